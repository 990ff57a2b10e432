import type { ts } from "ts-morph";
import { docOf } from "../source/docs";

/** What a doc comment lets the code assume, or says that it does on purpose. */
export interface Promises {
  /** The fewest nodes that callers may pass. */
  readonly fewest: number;
  readonly inRange: boolean;
  readonly present: boolean;
  readonly sorted: boolean;
  readonly distinct: boolean;
  readonly positive: boolean;
  /** The text or tokens are well formed. */
  readonly wellFormed: boolean;
  /** Callers do not push on a full structure, or know that the item is dropped. */
  readonly room: boolean;
  /** It takes its input apart, or drops nodes. */
  readonly consumes: boolean;
  readonly cyclic: boolean;
  readonly throwsWhenEmpty: boolean;
  /** Which of several equal items it acts on. */
  readonly match: "first" | "every" | undefined;
  /** It is there for other functions, not for users. */
  readonly internal: boolean;
}

const DEMAND = String.raw`(?:must|should|has to|have to|needs?|requires?|required|assum\w+|expects?|expected|precondition|guarantee\w*|caller\w*|only|given)`;

const demands = (what: string): RegExp => new RegExp(String.raw`\b${DEMAND}\b[^.;]*(?:${what})`);

const COUNT_WORDS = ["zero", "one", "two", "three", "four", "five"];

const AT_LEAST = new RegExp(String.raw`(?:at least|minimum of) (\d+|${COUNT_WORDS.join("|")})\b`);

const NOT_EMPTY = [
  /\bnon-? ?(empty|null)\b|\b(never|cannot be|can't be|may not be) (empty|null)\b/,
  /\b(do not|don't|never|must not) (be )?call\w*\b[^.;]*\bempty/,
  /\bundefined behaviou?r\b|\bcheck\b[^.;]*empty[^.;]*\b(first|before)/,
  demands(String.raw`(not|n't) (be )?(empty|null)|!\w*\.?isempty|(size|length|count)(\(\))? ?> ?0`),
];

const IN_RANGE = demands(String.raw`valid|in range|in bounds|within|less than|between|at most|exceed|<=? ?\w`);

const PRESENT = demands(String.raw`present|exists?|contains?|occurs?|(be|is) (in|stored|a member)`);

const WELL_FORMED = demands("valid|well.formed|balanced|matched");

const ROOM = demands(String.raw`(not|n't) (be )?full|room|capacity|isfull`);

const DROPS_WHEN_FULL =
  /\b(ignor|drop|discard|no-?op|does nothing|overwrit)\w*\b.*\bfull|\bfull\b.*\b(ignor|drop|discard|no-?op|nothing|overwrit)/;

export function promisesOf(declaration: ts.Node): Promises {
  const text = docOf(declaration)
    .toLowerCase()
    .replace(/[\s*`]+|\/\//g, " ");
  return {
    fewest: fewestNodes(text),
    inRange: IN_RANGE.test(text),
    throwsWhenEmpty: /\bthrows?\b[^.;]*\b(empty|no (items?|elements?|nodes?))/.test(text),
    match: /\bfirst (match|occurr?ence)/.test(text)
      ? "first"
      : /\b(all|every) (match|occurr?ence)/.test(text)
        ? "every"
        : undefined,
    present: PRESENT.test(text),
    sorted: /\b(sorted|ascending|non-?decreasing)\b/.test(text),
    distinct: /\b(distinct|unique|no duplicates)\b/.test(text),
    positive:
      /\b(non-?negative|positive)\b|\b(zero|0) (if|when|for) (all|every|none)|never (below|less than) (zero|0)/.test(
        text,
      ),
    wellFormed: WELL_FORMED.test(text) || /\b(valid|well.formed) (\w+ )?(expression|input)/.test(text),
    room: ROOM.test(text) || DROPS_WHEN_FULL.test(text),
    consumes: /\b(consum|destr[ou]|drain|empties|discard|evict|truncat|overwrit|taken? (\w+ )?apart|not be used)/.test(
      text,
    ),
    internal: /\b(internal (use|method|function|only)|(only|used) internally|(private|internal) helper)\b/.test(text),
    cyclic: /\b(cycl|circular|ring\b|loops? back)/.test(text),
  };
}

function fewestNodes(text: string): number {
  const count = AT_LEAST.exec(text)?.[1];
  if (count) return COUNT_WORDS.includes(count) ? COUNT_WORDS.indexOf(count) : Number(count);
  return NOT_EMPTY.some((phrase) => phrase.test(text)) ? 1 : 0;
}
