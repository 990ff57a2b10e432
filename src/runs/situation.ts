import { type Item, sorted } from "./items";
import type { Arg } from "./scenario";

/** What the arguments of a call depend on. */
export interface Situation {
  readonly items: readonly Item[];
  /** The code compares items by order, so a new item has a place among the others. */
  readonly ordered: boolean;
  /** The highest item that the scenario has used so far. */
  readonly highest: Item;
  readonly full: boolean;
  /** Each item once, and items that are not there: one for each place that a new item could take. */
  readonly present: readonly Item[];
  readonly absent: readonly Item[];
  /** Whether targets include the absent items. */
  readonly asksForAbsent: boolean;
  /** The new items to try beside the absent ones: duplicates, 0, a negative number. */
  readonly oddities: readonly Item[];
  members(): Arg[];
}

/** Which of the unusual new items to try. */
export interface Oddities {
  readonly duplicates: boolean;
  readonly zero: boolean;
  readonly negative: boolean;
}

export const NO_ODDITIES: Oddities = { duplicates: false, zero: false, negative: false };

type Settings = Partial<Pick<Situation, "ordered" | "highest" | "full" | "members">>;

const FIRST_KEY = 50;
const KEY_STEP = 20;
const NEGATIVE_KEY = -10;
const noMembers = (): Arg[] => [];

export function situationWith(items: readonly Item[], odd: Oddities, settings: Settings): Situation {
  const { ordered = false, highest = 0, full = false, members = noMembers } = settings;
  const present = items.filter((item, at) => items.indexOf(item) === at);
  const oddities = odd.duplicates ? present.slice() : [];
  if (odd.zero && !items.includes(0)) oddities.push(0);
  if (odd.negative && items.length === 0) oddities.push(NEGATIVE_KEY);
  const absent = ordered ? gapsBetween(present) : [highest + 1];
  return { items, ordered, highest, full, present, absent, asksForAbsent: true, oddities, members };
}

/** One new item in each gap between the items, in the round numbers of a textbook tree. */
function gapsBetween(items: readonly Item[]): Item[] {
  const keys = sorted(items.filter((item) => item > 0));
  const [lowest, highest] = [keys[0], keys.at(-1)];
  if (lowest === undefined || highest === undefined) return [FIRST_KEY];
  const halfway = (low: number, high: number): number => Math.floor((low + high) / 2);
  // Keys of two digits are in the same order as numbers and as text.
  const above = highest + KEY_STEP < 100 || highest >= 99 ? highest + KEY_STEP : halfway(highest, 100);
  const below = lowest - KEY_STEP > 10 ? lowest - KEY_STEP : halfway(lowest > 10 ? 10 : 0, lowest);
  const between = keys.slice(1).map((key, at) => halfway(keys[at] ?? key, key));
  return [above, below].concat(between).filter((item) => item > 0 && !items.includes(item));
}
