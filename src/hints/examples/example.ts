import type { ts } from "ts-morph";

type Scalar = number | string | boolean | null | undefined;

/** A value as an example writes it. An array may stand for a list or a tree: the code that gets it decides. */
export type Datum = Scalar | readonly Datum[];

export const isSeveral = (datum: Datum): datum is readonly Datum[] => Array.isArray(datum);

/** One input of an example, with its label if it has one. */
export interface Given {
  readonly name?: string;
  readonly value: Datum;
}

export interface Output {
  readonly value: Datum;
  /** The value is the place of a node in the input, counted from 0. */
  readonly isPosition?: boolean;
}

/** One call of a method, or one look at a field if it has no `inputs`. Without an `output`, any result will do. */
export interface Step {
  readonly name: string;
  readonly inputs: readonly Given[] | undefined;
  readonly output: Output | undefined;
}

export type Content =
  | { readonly kind: "call"; readonly inputs: readonly Given[]; readonly output: Output }
  /** An object is made, and its methods are called in turn. */
  | { readonly kind: "session"; readonly inputs: readonly Given[]; readonly steps: readonly Step[] }
  /** `reason` ends the sentence "It was not run, because …". */
  | { readonly kind: "unread"; readonly reason: string };

export type Example = Content & {
  /** Its input as it is written, on one line. */
  readonly text: string;
  /** The function or class that it names. */
  readonly callee?: string;
};

/** The words by which a text allows another answer, allows any order, or asks for all that there are of something. */
export interface Latitude {
  readonly answer?: string;
  readonly order?: string;
  readonly collection?: string;
}

/** The examples of one problem or doc comment. */
export interface Brief {
  readonly examples: readonly Example[];
  /** The functions or classes that they may be meant for, the likeliest first. */
  readonly candidates: readonly [ts.Node, ...ts.Node[]];
  /** How many of the first are as likely as each other. */
  readonly peers: number;
  readonly latitude: Latitude;
  /** The text speaks of a ring, which an example writes as if it were a list. */
  readonly isCircular: boolean;
  /** A site compares the results, and takes "7" for 7 and anything truthy for true. */
  readonly isExercise: boolean;
}

export const unread = (reason: string): Content => ({ kind: "unread", reason });

/** A message has no room for more. */
const LONGEST_SHOWN = 200;

export const shortened = (text: string): string =>
  text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;

export function datumText(datum: Datum): string {
  if (isSeveral(datum)) return `[${datum.map(datumText).join(", ")}]`;
  return typeof datum === "string" ? JSON.stringify(datum) : String(datum);
}
