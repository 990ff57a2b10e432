import type { ts } from "ts-morph";
import type { Basis, Edge } from "../contracts/fit";
import type { Want } from "../contracts/wants";
import type { Mishap, Site } from "../machine";
import type { Item } from "../runs/items";
import type { Breach, Call, Check, Primitive, Run } from "../runs/scenario";
import type { Slip } from "../runs/slips";
import type { Origin } from "./blame/origin";

/** What went wrong in a run, by the general test that caught it. */
export type Problem =
  | { readonly kind: "crash"; readonly mishap: Mishap & { kind: "nullish" }; readonly origin: Origin }
  | { readonly kind: "hang"; readonly through: "loop" | "recursion"; readonly loop: Site }
  | { readonly kind: "slip"; readonly slip: Slip }
  | { readonly kind: "breach"; readonly breach: Breach }
  | {
      readonly kind: "contents";
      readonly expected: readonly Item[];
      readonly actual: readonly Item[];
      readonly missing: readonly Item[];
      readonly extra: readonly Item[];
      /** The operation handles every node but this one. */
      readonly skipped?: Edge;
      /** The structure had no room for the new item. */
      readonly full?: boolean;
    }
  | {
      readonly kind: "answer";
      readonly want: Want;
      /** What it gave, as a message says it. */
      readonly given: string;
      /** The same call is right when it is the first. */
      readonly isSecond?: boolean;
      readonly skipped?: Edge;
    }
  /** The contents are right, but something else that a query reads was not kept up to date. */
  | { readonly kind: "stale"; readonly reader: string; readonly isSize?: boolean }
  /** Two containers hold the same nodes or slots. */
  | { readonly kind: "shared"; readonly by: "copy" | "instances" }
  /** A result that nothing was done with, in code that has no contract of its own. The call is among the clues. */
  | { readonly kind: "dropped" }
  /** An algorithm took from its empty stack, and used what it got. `mayAssume`: callers could promise it better input. */
  | { readonly kind: "underflow"; readonly effect: Underflow; readonly mayAssume: boolean }
  | ({ readonly kind: "verdict" } & Misjudgement)
  /** The run is that of an example in a comment, and does not give its output. */
  | { readonly kind: "example" }
  | { readonly kind: "waste"; readonly waste: Waste };

/** What the missing result of an empty pop or peek leads to. A crash has a key where the code names one. */
export type Underflow =
  | { readonly kind: "crash"; readonly key: string | undefined }
  | { readonly kind: "hang" }
  | { readonly kind: "result"; readonly value: Primitive; readonly isPart: boolean };

/** A matcher of brackets or tags said no to balanced input, or yes to any other. */
export interface Misjudgement {
  readonly input: "balanced" | "unclosed" | "stray" | "mismatched";
  /** Its answer, where that is a primitive. */
  readonly given: { readonly value: Primitive } | undefined;
  readonly tookFromEmpty: boolean;
}

/** Work or memory that a run spent for nothing. */
export type Waste =
  | { readonly kind: "spare-nodes"; readonly made: number }
  | { readonly kind: "linear-growth"; readonly from: number; readonly step: number }
  | { readonly kind: "resize-thrash"; readonly small: number; readonly large: number; readonly add: Call }
  | { readonly kind: "stale-slot"; readonly slot: string; readonly item: Item }
  | { readonly kind: "depth"; readonly depth: number; readonly nodes: number };

/** What the trace of the run shows about the cause. */
export interface Clues {
  /** A call whose result, the new head or subtree, is not used, and the argument that it should replace. */
  readonly dropped?: { readonly call: ts.CallExpression; readonly argument: ts.Expression };
  /** A function that gave nothing to a caller that wanted a node: its bare `return`, or else its name. */
  readonly silent?: { readonly fn: ts.Node; readonly site: Site };
  /** A stored 0 or "" that was tested for truth. */
  readonly falsy?: Site;
  /** The declaration of a best-so-far that starts at 0. */
  readonly zero?: Site;
  /** The code read a field that a made-up item lacks, and went on to compare or compute with it. */
  readonly lacksField?: boolean;
  /** A read of a field that the code's own nodes do not have. */
  readonly misread?: Site;
  /** The statements that ran, in order. */
  readonly statements?: readonly Site[];
}

/** Calls after the culprit, and a last look, that show a failure to a user. */
export interface Evidence {
  readonly calls: readonly Call[];
  /** Without one, the last call must merely not crash or hang. */
  readonly check?: Check;
  /** The check is waived if the culprit call says no: by an error of its own, or by a reply that the call before did not give. */
  readonly unlessRefused?: boolean;
  /** Ends the sentence "then …": "the next `dequeue()` throws". */
  readonly consequence?: string;
  /** What the check finds in place of what it expects: "[2, 1]". */
  readonly got?: string;
  /** Where the consequence shows. */
  readonly shows?: Site;
}

/** What a judge saw. Only the gate makes a finding of it. */
export interface Suspicion {
  /** The run whose last call is the culprit. */
  readonly run: Run;
  readonly problem: Problem;
  /** The code at fault. */
  readonly site: Site;
  readonly clues: Clues;
  /** Ways to show it, the best first. The first whose script fails on the machine becomes the witness. */
  readonly evidence: readonly Evidence[];
  /** For a broken contract: why the operation is held to it. */
  readonly basis?: Basis;
  /** No public call or field shows the harm. */
  readonly isHidden?: boolean;
}

/** Suspicions with one cause, the best witness first. They are worked out only as far as the gate asks for them. */
export type Alternatives = Iterable<Suspicion>;

/** Why an outcome is wrong. `repair` is no more than a claim, until an edit is found that proves it. */
export type Contradiction = "crash" | "edge" | "parts" | "written" | "repair";

/** A suspicion that has passed the gate. */
export interface Failure extends Suspicion {
  readonly contradiction: Contradiction;
  /** It needs input that the code may rule out, or nothing public shows it: information, not a warning. */
  readonly excused: boolean;
}

export const kindOf = (problem: Problem): string =>
  problem.kind === "breach" ? problem.breach.invariant : problem.kind;
