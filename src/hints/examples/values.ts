/** Reads the values in an example. They are data: no part of an example is ever run as code. */
import type { Datum, Given } from "./example";

const NUMBER = /[-+]?(?:\d{1,30}(?:\.\d{1,30})?|\.\d{1,30})(?:e[-+]?\d+)?(?![\w.]*\w)/iy;
const WORD = /(?:true|false|null|none|nil|undefined|-?infinity|nan)\b/iy;
const TEXT = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\\n]|\\.)*)'|“([^”\n]*)”/y;
const ARROW = /[ \t]*(?:-+>|→)[ \t]*/y;
const COMMA = /\s*[,，]\s*/y;
const LABEL = /([A-Za-z_$][\w$]*)[ \t]*[=:：]\s*/y;

const WORDS = new Map<string, Datum>([
  ["true", true],
  ["false", false],
  ["undefined", undefined],
  ["infinity", Infinity],
  ["-infinity", -Infinity],
  ["nan", NaN],
]);

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", 0: "\0" };

/** Deeper than any example nests its arrays. */
const DEEPEST = 20;

type Found = { readonly value: Datum } | undefined;

/** Each method takes what it reads from the front of the text, and takes nothing if it gives undefined. */
export class Reader {
  private at = 0;

  constructor(private readonly text: string) {}

  get rest(): string {
    return this.text.slice(this.at);
  }

  /** `pattern` must be sticky. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text) ?? undefined;
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  value(depth = 0): Found {
    const start = this.at;
    const found = this.take(/\[\s*/y) ? this.array(depth) : this.chain();
    if (!found) this.at = start;
    return found;
  }

  /** `head = [1,2], n = 2`, with or without labels, on one line or on several. */
  givens(): Given[] {
    const givens: Given[] = [];
    for (;;) {
      const start = this.at;
      const gap = this.take(/\s*(?:[,，;+]\s*)?(?:and\s+)?/y)?.[0] ?? "";
      const name = this.take(LABEL)?.[1];
      // A bare number on a line of its own is the top of a drawn tree.
      const isDrawn = givens.length > 0 && name === undefined && gap.trim() === "" && !/^["[]/.test(this.rest);
      const found = isDrawn ? undefined : this.value();
      if (!found) {
        this.at = start;
        return givens;
      }
      givens.push({ name, value: found.value });
    }
  }

  private array(depth: number): Found {
    const value: Datum[] = [];
    while (!this.take(/\s*\]/y)) {
      const item = depth < DEEPEST && (value.length === 0 || this.take(COMMA)) ? this.value(depth + 1) : undefined;
      if (!item) return value.length > 0 && this.take(/\]/y) ? { value } : undefined;
      value.push(item.value);
    }
    return { value };
  }

  /** One value, or a list that is drawn with arrows: `1->2->NULL`, `(2 -> 4)`. */
  private chain(): Found {
    const isEnclosed = this.take(/\(/y);
    const first = this.scalar();
    if (!first) return undefined;
    const items = [first.value];
    while (this.take(ARROW)) {
      const next = this.scalar();
      if (!next) return undefined;
      items.push(next.value);
    }
    if (isEnclosed && !this.take(/\)/y)) return undefined;
    if (items.length === 1 && !isEnclosed) return first;
    return { value: items.at(-1) === null ? items.slice(0, -1) : items };
  }

  private scalar(): Found {
    const number = this.take(NUMBER);
    if (number) return { value: Number(number[0]) };
    const word = this.take(WORD)?.[0].toLowerCase();
    if (word) return { value: WORDS.has(word) ? WORDS.get(word) : null };
    const text = this.take(TEXT);
    // A header is wrapped at a fixed width, and whether a break in a text stood for a space cannot be told.
    return text && !text[0].includes("\n") ? { value: unescaped(text[1] ?? text[2] ?? text[3] ?? "") } : undefined;
  }
}

const unescaped = (text: string): string =>
  text.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_whole, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );
