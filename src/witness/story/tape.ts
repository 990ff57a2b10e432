/** The text or tokens that an algorithm reads, and how far it has come. */
import { ts } from "ts-morph";
import { ArrayObject, type Site, type Value } from "../../machine";
import { isFn } from "../../source/syntax";
import type { ArrayView, Index } from "./story";

/** Characters are narrow, so more of them fit than slots of an array. */
const MOST_CHARACTERS = 24;
/** A text is no object of the machine's, so it has no id of its own. */
const TEXT_ID = -1;

export class Tape {
  /** The token that a loop or a callback was last handed. The end is exclusive. */
  private token: { readonly name: string; readonly start: number; readonly end: number } | undefined;
  /** The first loop that was handed a token. An inner loop over something else must not move the position. */
  private reader: ts.Node | undefined;

  private constructor(
    readonly name: string,
    readonly source: string | ArrayObject,
  ) {}

  static of(name: string, source: Value): Tape | undefined {
    return typeof source === "string" || source instanceof ArrayObject ? new Tape(name, source) : undefined;
  }

  /** Hears that a variable got a value. Code that reads by an index shows its position through that. */
  follow(site: Site, name: string, value: Value): void {
    const reader = readerAt(site);
    if (!reader || (this.reader ?? reader) !== reader) return;
    const { source } = this;
    const from = this.token?.end ?? 0;
    const text = typeof value === "string" || typeof value === "number" ? String(value) : "";
    const start =
      typeof source !== "string" ? source.items.indexOf(value, from) : text ? source.indexOf(text, from) : -1;
    if (start < 0) return;
    this.reader = reader;
    this.token = { name, start, end: start + (typeof source === "string" ? text.length : 1) };
  }

  /** A text as a row of characters, with the variables that are positions in it. */
  textView(text: string, indexes: readonly Index[]): ArrayView {
    const slots = text
      .slice(0, MOST_CHARACTERS)
      .split("")
      .map((character) => ({ text: /\s/.test(character) ? "␣" : character }));
    return this.withPosition({ id: TEXT_ID, name: this.name, slots, more: text.length - slots.length, indexes });
  }

  withPosition(view: ArrayView): ArrayView {
    const { token } = this;
    const own = view.indexes.filter(({ implied }) => !implied);
    const indexes = own.length === 0 && token ? [{ name: token.name, at: token.start, implied: true }] : own;
    const isCurrent = (at: number): boolean =>
      own.length > 0 ? at === own[0]?.at : token !== undefined && token.start <= at && at < token.end;
    const slots = view.slots.map((slot, at) => (isCurrent(at) ? { ...slot, isCurrent: true } : slot));
    return { ...view, role: "input", slots, indexes };
  }
}

/** The `for … of` loop or the callback that gets its next item at `site`. */
function readerAt(site: Site): ts.Node | undefined {
  if (ts.isParameter(site))
    return isFn(site.parent) && ts.isCallExpression(site.parent.parent) ? site.parent : undefined;
  const loop = ts.findAncestor(site, ts.isForOfStatement);
  return loop && site.end <= loop.initializer.end ? loop : undefined;
}
