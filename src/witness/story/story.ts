/** A run told step by step. It is plain data, so it crosses from the analyzer to the panel as JSON. */
import type { Region } from "../../report";

export interface Story {
  /** The call or calls: `dropLast([1])`. */
  readonly title: string;
  /** Never empty. */
  readonly steps: readonly Step[];
  /** The step at which the call of interest is about to start. Those before it build its input. */
  readonly start: number;
}

/** Something that ran, and the state that it left behind. */
export interface Step {
  /** Absent also for a step that the caller takes, such as making a call or looking at its answer. */
  readonly place?: Place;
  /** It is in code that a fix brings in, and so has no place in the text as it is. */
  readonly isAdded?: boolean;
  /** The source text that ran, on one line. */
  readonly code: string;
  /** What happened. Code stands between backticks. */
  readonly sentence: string;
  /** The calls in progress, outermost first. */
  readonly calls: readonly string[];
  readonly scene: Scene;
  /** The lines that this step prints. */
  readonly printed: readonly string[];
  /** `cause` is where the state goes wrong, and `failure` where that shows. A story has at most one of each. */
  readonly trouble?: { readonly kind: "cause" | "failure"; readonly why: string };
}

export interface Place extends Region {
  /** Present when the place is in another file. */
  readonly path?: string;
}

export interface Scene {
  readonly nodes: readonly NodeView[];
  readonly arrays: readonly ArrayView[];
  readonly pointers: readonly Pointer[];
  /** The variables and fields that are neither pointers nor arrays. */
  readonly values: readonly NamedValue[];
}

/** `written` was set by this step. `faulty` is what the failing step tripped over. */
export type Mark = "written" | "faulty";

/** The id of a node, or the end that stands in place of one. */
export type Target = number | End;
/** "…" stands for a node beyond those that can be drawn. */
export type End = "null" | "undefined" | "…";

export interface NodeView {
  /** The same in every step of a story. */
  readonly id: number;
  readonly label: string;
  readonly links: readonly Link[];
  /** No variable leads to it any more, or it is `removed`. */
  readonly lost: boolean;
  /** It was taken out, and only a back link or the tail still leads to it. */
  readonly removed?: boolean;
  readonly mark?: Mark;
}

export type LinkRole = "next" | "prev" | "left" | "right" | "parent";

export interface Link {
  /** The field's name in the user's code. */
  readonly key: string;
  readonly role: LinkRole;
  readonly to: Target;
  readonly mark?: Mark;
}

export interface Pointer {
  readonly name: string;
  /** A field of the container, a variable of the running function, or one of a function that waits for it. */
  readonly kind: "field" | "local" | "waiting";
  readonly to: Target;
  readonly mark?: Mark;
}

export interface ArrayView {
  /** The same in every step of a story. */
  readonly id: number;
  readonly name: string;
  /** `input` is the text or the tokens that an algorithm reads. */
  readonly role?: "input" | "stack" | "heap";
  /** The array as a whole is what is wrong: it is empty, or should be. */
  readonly mark?: "faulty";
  readonly slots: readonly Slot[];
  /** How many slots follow those that are listed. */
  readonly more: number;
  readonly indexes: readonly Index[];
}

interface Slot {
  /** Empty for a slot that holds nothing. */
  readonly text: string;
  /** It is the part of the input that is being read. */
  readonly isCurrent?: boolean;
  readonly mark?: Mark;
}

/** A number that stands for a position in an array, such as `top`. It may lie outside the array. */
export interface Index {
  readonly name: string;
  readonly at: number;
  /** No variable holds this number: it is the top of a stack, or the place of the token that is being read. */
  readonly implied?: boolean;
  readonly mark?: Mark;
}

export interface NamedValue {
  readonly name: string;
  readonly text: string;
  readonly mark?: Mark;
}
