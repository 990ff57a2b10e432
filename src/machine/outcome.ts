import type { ts } from "ts-morph";
import type { Value } from "./heap";

/** A place in the user's code. Lowered from the syntax tree, so `getSourceFile()` and `parent` work. */
export type Site = ts.Node;

/** One call in progress. */
export interface Activation {
  /** The function's declaration, or the source file for top-level code. */
  readonly fn: ts.Node;
  /** What it was evaluating: for all but the innermost, the call. */
  readonly site: Site;
}

/** Why the machine itself raised an error, as opposed to a `throw` in the user's code. */
export type Mishap =
  | {
      /** A property of null or undefined was read, written, called or destructured. */
      readonly kind: "nullish";
      readonly value: null | undefined;
      /** The expression that gave the missing value: `cur.next` in `cur.next.next`. */
      readonly base: Site;
      readonly key: string;
      readonly access: "read" | "write";
    }
  | { readonly kind: "not-callable" | "not-iterable" | "undeclared" | "constant" | "other" };

/** How a run ended. Each `stack` lists the calls in progress at that moment, innermost first. */
export type Outcome =
  | { readonly kind: "returned"; readonly value: Value }
  | {
      readonly kind: "threw";
      readonly value: Value;
      /** Undefined when the user's code threw an error of its own. A rethrown error keeps its mishap and stack. */
      readonly mishap: Mishap | undefined;
      readonly stack: readonly Activation[];
    }
  | {
      /** A loop or a recursion that was shown never to end. */
      readonly kind: "endless";
      readonly through: "loop" | "recursion";
      /** The loop statement, or the recursive call. */
      readonly site: Site;
      readonly stack: readonly Activation[];
    }
  | {
      /** The run says nothing about the code. */
      readonly kind: "inconclusive";
      readonly cause: "budget" | "opaque" | "unsupported" | "waiting";
      /** Ends the sentence "It was not checked, because …": "it hands its list to `db.save`, which is unknown". */
      readonly reason: string;
      readonly stack: readonly Activation[];
    };
