import { TextDocumentContentChangeEvent } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";

/** One replacement in a text, at a UTF-16 offset. */
export interface Change {
  readonly start: number;
  readonly removed: string;
  readonly inserted: string;
}

/** Both ends belong to it, since a cursor stands between characters. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

/** What an event will really change: some editors send a whole line, or the whole text, for one keystroke. */
export function changeOf(document: TextDocument, event: TextDocumentContentChangeEvent): Change {
  const range = TextDocumentContentChangeEvent.isIncremental(event) ? event.range : undefined;
  const [before, after] = [document.getText(range), event.text];
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    start: (range ? document.offsetAt(range.start) : 0) + head,
    removed: before.slice(head, before.length - tail),
    inserted: after.slice(head, after.length - tail),
  };
}

/** Where the character at an offset is after a change, or the change's start if it was removed. */
export function moved(offset: number, { start, removed, inserted }: Change): number {
  if (offset < start) return offset;
  return offset < start + removed.length ? start : offset - removed.length + inserted.length;
}

/** A key brings a character, a pair of brackets or indentation, and an editor may send a few keys as one change. */
const MOST_TYPED_AT_ONCE = 4;

/** A name that completion writes, or that one key deletes. */
const WORD = /^(this)?[#.?]*[\p{ID_Continue}$]+(\(\))?$/u;

const isShort = (text: string): boolean => text.replace(/\s/g, "").length <= MOST_TYPED_AT_ONCE || WORD.test(text);

/**
 * LSP does not say how a change was made, so its size has to. A paste or a fix brings more than a key can. Removing
 * much is typing only for someone who was typing already, or who types over a selection.
 */
export function isKeystroke({ removed, inserted }: Change, wasTyping: boolean): boolean {
  return isShort(inserted) && (wasTyping || isShort(removed) || inserted.length === 1);
}
