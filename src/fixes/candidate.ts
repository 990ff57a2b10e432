import type { Edit, Fix } from "../report";

/**
 * What speaks for an edit before it is run, which settles how much the runs must prove.
 * - `guess`: nothing. A contract or an invariant must vouch for each run that it changes and that has an answer.
 * - `guard`: it leaves early. Where no contract vouches for that, the call must be one that has no answer.
 * - `idiom`: it is how this kind of fault is mended. It is enough that those runs are like the operation's others.
 * - `evident`: the code says what was meant, as with a misspelt name.
 */
export type Grounds = "guess" | "guard" | "idiom" | "evident";

/** An edit that may turn out to be a fix. */
export interface Candidate extends Fix {
  readonly why: string;
  readonly grounds: Grounds;
  /** It is one of very many of its kind. Two such edits together would fit the runs by chance, so it is never combined. */
  readonly standsAlone?: boolean;
  /** The same step under a condition. They are asked for if it mends the failing run and spoils another. */
  narrower?(): Iterable<Candidate>;
}

type Maker = (title: string, ...edits: (Edit | readonly Edit[])[]) => Candidate;

const maker =
  (grounds: Grounds) =>
  (why: string): Maker =>
  (title, ...edits) => ({ title, why, grounds, edits: edits.flat() });

/** Each takes the sentence on why a kind of edit works, and gives a way to make candidates of that kind. */
export const guess = maker("guess");
export const longShot =
  (why: string): Maker =>
  (title, ...edits) => ({ ...guess(why)(title, ...edits), standsAlone: true });
export const guard = maker("guard");
export const idiom = maker("idiom");
export const evident = maker("evident");
