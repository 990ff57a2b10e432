import { holds, isKeystroke, moved, type Change, type Span } from "./change";
import type { Outline } from "./outline";

/** What is in the works at one moment. */
export interface Unfinished {
  /** The top-level statement that is being typed. */
  readonly statement: Span;
  /** The functions that were edited and then left. Whatever is new in them is no longer unfinished. */
  readonly left: readonly Span[];
}

/** Where the user is typing in one document, if at all. Offsets follow the edits. */
export class Typing {
  /** The end of the last keystroke, unless something that is not typing has happened since. */
  private at: number | undefined;
  private cursors: readonly number[] = [];
  private isPaused = false;
  /** What the last edit brought, if that was too much for a key. */
  private inserted: Span | undefined;
  /** Where the text was edited since `unfinished` was last asked. */
  private touched: number[] = [];

  edited(changes: readonly Change[]): void {
    const wasTyping = this.at !== undefined && !this.isPaused;
    for (const change of changes) {
      this.at = change.start + change.inserted.length;
      this.touched = [...this.touched.map((offset) => moved(offset, change)), change.start, this.at];
      this.cursors = [this.at];
    }
    this.isPaused = false;
    this.inserted = undefined;
    if (changes.every((change) => isKeystroke(change, wasTyping))) return;
    const [last] = changes.slice(-1).map(({ start, inserted }) => ({ start, end: start + inserted.length }));
    this.finished();
    this.inserted = last;
  }

  selected(selections: readonly Span[]): void {
    const { inserted } = this;
    this.inserted = undefined;
    this.cursors = selections.map(({ end }) => end);
    // A paste leaves the cursor after it. A template such as `while` selects a part of itself, to be typed over.
    const placeholder = selections.find(
      ({ start, end }) => inserted && inserted.start < start && start < end && end < inserted.end,
    );
    if (placeholder) this.at = placeholder.end;
  }

  paused(): void {
    this.isPaused = true;
  }

  finished(): void {
    this.at = this.inserted = undefined;
  }

  /** Undefined once the user has paused, or the cursor has left the function. */
  unfinished({ functions, statements }: Outline): Unfinished | undefined {
    const { at, touched } = this;
    this.touched = [];
    if (at === undefined || this.isPaused) return undefined;
    const typed = around(functions, at);
    if (!this.hasCursor(typed)) return undefined;
    this.touched = [at];
    const left = touched.flatMap((offset) => innermost(functions, offset) ?? []).filter((span) => !holds(span, at));
    return { statement: around(statements, at), left };
  }

  /** Whether more keys may well follow: the user has not paused, or is only thinking in the middle of a declaration. */
  isUnderWay({ statements }: Outline): boolean {
    const { at } = this;
    if (at === undefined) return false;
    // Half-typed code may hide the file's only structure, and then there is no outline.
    return !this.isPaused || statements.length === 0 || this.hasCursor(innermost(statements, at));
  }

  private hasCursor(span: Span | undefined): boolean {
    return span !== undefined && this.cursors.some((cursor) => holds(span, cursor));
  }
}

const innermost = (spans: readonly Span[], offset: number): Span | undefined =>
  spans.findLast((span) => holds(span, offset));

/** After a keystroke outside any function, the cursor may be this far off: inside the brackets that the key brought. */
const REACH = 2;

function around(spans: readonly Span[], offset: number): Span {
  return innermost(spans, offset) ?? { start: offset - REACH, end: offset + REACH };
}
