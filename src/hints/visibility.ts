/** Who a function or a field is there for: the container's users, or its own code. */

import { ts } from "ts-morph";
import { docOf } from "../source/docs";
import { syntaxErrors } from "../source/parse";
import {
  descendants,
  enclosingFunction,
  holds,
  isAssigned,
  isAssignment,
  isFn,
  lastName,
  parametersOf,
  wrapped,
} from "../source/syntax";
import { isUnfinished } from "./code";
import { declaredFields } from "./declared-fields";
import { intentOf } from "./intent";
import { isComparatorName, isNodeClassName, isPrivateName, isSetterName, patternOf } from "./names";
import { Outline, outlineOf } from "./outline";
import { usesOfName } from "./spelling";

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
export function isHook(name: string, declaration: ts.Node): boolean {
  const { verb, fit } = intentOf(name);
  if (verb && fit === "exact") return false;
  const handedOn = String.raw`(=|:|\(|,) ?this\.${patternOf(name)}\s*[;,)\n]`;
  return ts.isArrowFunction(declaration) && outlineOf(declaration.getSourceFile()).mentions(new RegExp(handedOn));
}

/** Whether a class keeps a field from callers, by a modifier or a comment. */
export function hidesField(declaration: ts.Node, name: string): boolean {
  if (declaredFields(declaration).some((field) => lastName(field.name) === name && isPrivate(name, field))) return true;
  if (!declaration.getSourceFile().text.includes("@pr")) return false;
  const assignments = descendants(declaration, isAssignment).filter(
    ({ left }) => ts.isPropertyAccessExpression(left) && left.name.text === name,
  );
  return assignments.some((assignment) => /@(private|protected)/.test(docOf(assignment)));
}

/** `setLeft(node)` and `setValue(value)` promise one write, and nothing about the structure around it. */
const isSetter = (name: string, node: ts.Node): boolean => isSetterName(name) && parametersOf(node).length === 1;

/** The default of an option: `this.onEvict = onEvict || function () {}`. */
function isStandIn(fn: ts.Node): boolean {
  const { parent } = wrapped(fn);
  return (
    ts.isParameter(parent) ||
    ts.isBindingElement(parent) ||
    ts.isConditionalExpression(parent) ||
    (ts.isBinaryExpression(parent) && !isAssignment(parent))
  );
}

/** Whether a member is there for the container's users to call. */
export function isOffered(name: string, node: ts.Node): boolean {
  const isEquipment = isComparatorName(name) || /equality/i.test(name) || isNodeClassName(name);
  return (
    !isEquipment &&
    !isSetter(name, node) &&
    !isStandIn(node) &&
    !isPrivate(name, node) &&
    !isHalfTyped(node) &&
    !isUnfinished(node)
  );
}

/** Whether a declaration has a syntax error, as it does while it is being typed. */
export function isHalfTyped(declaration: ts.Node): boolean {
  const start = declaration.getStart();
  return syntaxErrors(declaration.getSourceFile()).some((at) => at >= start && at <= declaration.end + 1);
}

export const isCalledOnAnEnd = (outline: Outline, method: string): boolean =>
  outline.mentions(new RegExp(String.raw`this\.[_#]?(root|head)[!?]?\.${patternOf(method)}\(`));

/** The file's own top-level code reads the field, so its author takes it to be there for callers. */
export const isReadByDemo = (file: ts.SourceFile, field: string): boolean =>
  usesOfName(file, field).some(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) &&
      ts.isIdentifier(parent.expression) &&
      !isAssigned(parent) &&
      !ts.findAncestor(parent, (at) => isFn(at) || ts.isClassLike(at)),
  );
