import { ts } from "ts-morph";
import { type Intent, intentOf } from "../hints/intent";
import { isPrivateName, patternOf } from "../hints/names";
import { type Promises, promisesOf } from "../hints/promises";
import { type Parameter, parametersFor } from "../hints/roles";
import { FunctionObject, type Key, type Value } from "../machine";
import { docOf } from "../source/docs";
import { syntaxErrors } from "../source/parse";
import { enclosingFunction, holds, lastName } from "../source/syntax";
import { outlineOf } from "./world";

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
  | { readonly kind: "method"; readonly key: Key }
  | { readonly kind: "getter"; readonly key: Key }
  /** No code of the user's: it hangs a made tree or list in a field, as `tree.root = …` does. */
  | { readonly kind: "field"; readonly key: string }
  /** The function that an insertion gave back, which is its first argument. */
| { readonly kind: "handle"; readonly key: string }
/** A method of the member node that is its first argument. */
  | { readonly kind: "node-method"; readonly key: Key };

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
  /** For what makes a container: a method that sets it up. */
  readonly setUp?: Operation;
}

export function operationOf(
  name: string,
  access: Access,
  declaration: ts.Node,
  signature: ts.Node | undefined = declaration,
): Operation {
  const outline = outlineOf(declaration.getSourceFile());
  return {
    name,
    access,
    declaration,
    parameters: signature ? parametersFor(signature, outlineOf(signature.getSourceFile())) : [],
    intent: intentOf(name),
    promises: promisesOf(docOf(declaration)),
    prints:
      outline.mentions(/console\./) &&
      [...outline.callees.reachedFrom(declaration)].some((fn) => fn.getText().includes("console.")),
  };
}

/** Whether its name, a modifier or its doc comment keeps a member from callers. */
export function isPrivate(name: string | symbol, declaration: ts.Node | undefined): boolean {
  if (isPrivateName(name)) return true;
  if (!declaration) return false;
  const flags = ts.getCombinedModifierFlags(declaration as ts.Declaration);
  const { parent } = declaration;
  const holder = parent && ts.isPropertyDeclaration(parent) ? ts.getCombinedModifierFlags(parent) : 0;
  if ((flags | holder) & ts.ModifierFlags.NonPublicAccessibilityModifier) return true;
  return /@(private|protected|internal|ignore)\b|@(api|access) private/.test(docOf(declaration));
}

/** The other functions of its file that call a function. */
export function callersOf(declaration: ts.Node, name: string): ts.Node[] {
  const { callees } = outlineOf(declaration.getSourceFile());
  const direct = callees.callsOf(declaration).filter((call) => lastName(call.expression) === name);
  return [...direct, ...callees.indirectCallsOf(declaration)]
    .filter((call) => !holds(declaration, call))
    .flatMap((call) => enclosingFunction(call) ?? []);
}

/** A method with no conventional name that its own class hands to others, who are to call it back. */
export function isHook({ name, intent, declaration }: Operation): boolean {
  if (intent.verb && intent.fit === "exact") return false;
  const handedOn = String.raw`(=|:|\(|,) ?this\.${patternOf(name)}\s*[;,)\n]`;
  return ts.isArrowFunction(declaration) && outlineOf(declaration.getSourceFile()).mentions(new RegExp(handedOn));
}

/** Whether a declaration has a syntax error, as it does while it is being typed. */
export function isHalfTyped(declaration: ts.Node): boolean {
  const start = declaration.getStart();
  return syntaxErrors(declaration.getSourceFile()).some((at) => at >= start && at <= declaration.end + 1);
}
