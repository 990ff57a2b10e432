import { ts } from "ts-morph";
import { docOf, promisesOf } from "../source/docs";
import { syntaxErrors } from "../source/parse";
import { enclosingFunction, holds, lastName } from "../source/syntax";
import { intentOf } from "../structures/intent";
import { isPrivateName, patternOf } from "../structures/names";
import { parametersFor } from "../structures/roles";
import type { Access, Operation } from "./scenario";
import { outlineOf } from "./world";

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
