import type { ts } from "ts-morph";
import { mayPrint, printsItsAnswer } from "../hints/code";
import { type Intent, intentOf } from "../hints/intent";
import { outlineOf } from "../hints/outline";
import { type Promises, promisesOf } from "../hints/promises";
import { type Parameter, parametersFor } from "../hints/roles";
import { FunctionObject, type Key, type Value } from "../machine";

/** How an operation is reached. `code` is an expression that is valid at the end of the file. */
export type Access =
  | {
      readonly kind: "function";
      readonly fn: FunctionObject;
      readonly self: Value;
      /** The class of which each call gets a fresh instance as its `this`. */
      readonly maker?: FunctionObject;
      /** So many of the first arguments are not passed. They hold the nodes that are. */
      readonly skips?: number;
      readonly code: string;
    }
  /** A function that takes the container first. */
  | { readonly kind: "record"; readonly fn: FunctionObject; readonly code: string }
  | { readonly kind: "new"; readonly fn: FunctionObject; readonly code: string }
  /** A container that top-level code has already made. The module's own variables have the code "". */
  | { readonly kind: "existing"; readonly value: Value; readonly code: string }
  /** A container that is no more than a record, which callers write out. */
  | {
      readonly kind: "literal";
      readonly fields: Readonly<Record<string, number | null | undefined>>;
      readonly code: string;
    }
  | { readonly kind: "method"; readonly key: Key }
  | { readonly kind: "getter"; readonly key: Key }
  /** No code of the user's: it hangs a made tree or list in a field, as `tree.root = …` does. */
  | { readonly kind: "field"; readonly key: string }
  /** The function that an insertion gave back, which is its first argument. */
  | { readonly kind: "handle"; readonly key: string }
  /** A method of the member node that is its first argument. */
  | { readonly kind: "node-method"; readonly key: Key; readonly skips?: number };

/** Something that a user can call. */
export interface Operation {
  readonly name: string;
  readonly access: Access;
  readonly declaration: ts.Node;
  readonly parameters: readonly Parameter[];
  readonly intent: Intent;
  readonly promises: Promises;
  /** It writes to the console, so that what it prints may be its answer. */
  readonly prints: boolean;
  /** It hands out a new node, and stores no item. Its last argument is not passed, but put on that node under this key. */
  readonly label?: string;
  /** It has no result, and prints one value instead. That value is taken for its result. */
  readonly answersAloud: boolean;
  /** For what makes a container: a method that sets it up. */
  readonly setUp?: Operation;
}

export function operationOf(
  name: string,
  access: Access,
  declaration: ts.Node,
  signature: ts.Node | undefined = declaration,
): Operation {
  return {
    name,
    access,
    declaration,
    parameters: signature ? parametersFor(signature, outlineOf(signature.getSourceFile())) : [],
    intent: intentOf(name),
    promises: promisesOf(declaration),
    prints: mayPrint(declaration),
    answersAloud: printsItsAnswer(declaration, intentOf(name)),
  };
}
