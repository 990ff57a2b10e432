import { ts } from "ts-morph";
import { docOf, documentedType } from "../source/docs";
import { parse } from "../source/parse";
import {
  descendants,
  enclosingFunction,
  isAssignment,
  isFn,
  isNullish,
  lastName,
  nameOf,
  parametersOf,
  unwrap,
} from "../source/syntax";
import { mentionsField } from "./code";
import { intentOf } from "./intent";
import * as names from "./names";
import type { Outline } from "./outline";
import { referencesIn, type Uses } from "./uses";

/** What a parameter stands for. Whether a `node` is a whole list, a member or a new node depends on the function. An `owner` is a whole container. */
type Role =
  | "node"
  | "value"
  | "index"
  | "array"
  | "callback"
  | "comparator"
  | "equality"
  | "flag"
  | "class"
  | "options"
  | "owner";

export interface Parameter {
  /** A trial showed that the comparator in it answers yes or no. */
  readonly isLessThan?: boolean;
  readonly declaration: ts.ParameterDeclaration;
  readonly name: string;
  readonly role: Role;
  /** The declared or documented type, or "". */
  readonly type: string;
  readonly optional: boolean;
  readonly uses: Uses;
}

const ARRAY_METHODS = [
  "forEach",
  "map",
  "reduce",
  "reduceRight",
  "slice",
  "filter",
  "shift",
  "pop",
  "push",
  "sort",
  "entries",
];

export function parametersFor(declaration: ts.Node | undefined, outline: Outline): Parameter[] {
  const doc = docOf(declaration);
  const declared = parametersOf(declaration);
  const all = declared.length > 0 || !declaration ? declared : impliedParameters(declaration);
  return all.map((parameter, position) => {
    const name = lastName(parameter.name) ?? "options";
    const type = outline.expand(
      withConstraints(parameter.type?.getText() ?? documentedType(doc, name) ?? "", parameter, outline),
    );
    const uses = outline.uses(parameter);
    const isKept =
      uses.arity < 0 &&
      uses.storedIn.size > 0 &&
      position === 0 &&
      (intentOf(nameOf(parameter.parent) ?? "").verb === "add" ||
        (!!declaration &&
          [...outline.links].some((link) => mentionsField(declaration, link)) &&
          !ts.isConstructorDeclaration(parameter.parent)));
    const typed = roleByType(parameter.dotDotDotToken ? type.replace(/\[\]$/, "") : type, name, outline);
    const declaredRole = (typed === "callback" && isKept) || isFreeTypeParameter(type, parameter) ? "value" : typed;
    const role =
      parameter.dotDotDotToken && typed !== "node"
        ? "value"
        : (declaredRole ?? roleByUse(parameter, name, type, uses, outline));
    const optional = !!parameter.initializer || !!parameter.questionToken || isLeftOutByCount(parameter, position);
    return { declaration: parameter, name, role, type, optional, uses };
  });
}

/** Nothing is known of a `T`, so it is an item whatever it is called. */
const isFreeTypeParameter = (type: string, parameter: ts.Node): boolean =>
  !!ts
    .findAncestor(parameter, ts.isClassLike)
    ?.typeParameters?.some(({ name, constraint }) => name.text === type && !constraint);

/** `M extends Linkable` stands for the node type that it extends. */
function withConstraints(type: string, parameter: ts.Node, { nodeTypes }: Outline): string {
  const generics = (ts.findAncestor(parameter, ts.isClassLike)?.typeParameters ?? []).filter(({ constraint }) =>
    nodeTypes.some(({ name }) => name === constraint?.getText()),
  );
  return type.replace(/\w+/g, (word) => generics.find(({ name }) => name.text === word)?.constraint?.getText() ?? word);
}

/** `if (arguments.length < 3) expires = Infinity`, or `arguments.length === 0` in a getter that can also set. */
function isLeftOutByCount({ parent: fn }: ts.ParameterDeclaration, position: number): boolean {
  const test = new RegExp(
    String.raw`arguments\.length ?(< ?${position + 1}|(===?|!==?|>|<=) ?${position})\b(?![^;]*\bthrow\b)`,
  );
  return isFn(fn) && referencesIn(fn).has("arguments") && test.test(fn.body.getText());
}

/** The name of `getByPos(t)` tells what its only parameter is. */
function isNamedPosition({ parent: fn }: ts.ParameterDeclaration): boolean {
  return parametersOf(fn).length === 1 && /(By|At)(Pos|Position|Index|Idx)$/.test(nameOf(fn) ?? "");
}

let standIns: readonly ts.ParameterDeclaration[] | undefined;

/** A constructor that reads `arguments[0]` takes a capacity, and an insertion that reads `arguments` takes a value. */
function impliedParameters(declaration: ts.Node): readonly ts.ParameterDeclaration[] {
  const name = nameOf(declaration) ?? "";
  if (!isFn(declaration) || !referencesIn(declaration).has("arguments")) return [];
  standIns ??= parametersOf(parse("implied.js", "function implied(capacity, value) {}").statements[0]);
  if (!names.isConstructorName(name)) return intentOf(name).verb === "add" ? standIns.slice(1) : [];
  // A loop over them is a compiled rest parameter, and takes items.
  const { body } = declaration;
  return /\barguments\[0\]/.test(body.getText()) && !/\barguments\[[^\d]/.test(body.getText())
    ? standIns.slice(0, 1)
    : [];
}

function roleByType(type: string, name: string, outline: Outline): Role | undefined {
  if (/class$|constructor/i.test(name) || names.wordsOf(name).includes("ctor")) return "class";
  if (/^\(\w+: (\w+), \w+: \1\) => number$/.test(type)) return "comparator";
  if (/=>|^function\b/i.test(type)) return callbackRole(name);
  // One item or several.
  if (/^(\w+) ?\| ?(\1\[\]|Array<\1>)$/.test(type)) return "value";
  if (/\[\]|\b(Array|ReadonlyArray|Iterable|ArrayLike)\b/.test(type)) return "array";
  if (/^boolean$/i.test(type)) return "flag";
  const head = /[A-Z][\w$]*/.exec(type)?.[0];
  if (head && !names.isValueName(name) && (/Node$/.test(head) || outline.nodeTypes.some(({ name }) => name === head)))
    return "node";
  return undefined;
}

function callbackRole(name: string): Role {
  if (names.isComparatorName(name)) return "comparator";
  return names.isEqualityName(name) ? "equality" : "callback";
}

function roleByUse(parameter: ts.ParameterDeclaration, name: string, type: string, uses: Uses, outline: Outline): Role {
  const fallback = parameter.initializer && unwrap(parameter.initializer);
  const primitive = /^(number|string)\b/i.test(type);
  const calledIndirectly = uses.methods.has("call") || uses.methods.has("apply");
  // The functions that these are handed to may take other things in their place too.
  if (/^(index|idx|pos|position)$/.test(name) && uses.links.size === 0) return "index";
  if ((isNamedPosition(parameter) && !names.isValueName(name)) || nameOf(parameter.parent) === "at") return "index";
  if (uses.arity >= 0 || calledIndirectly || names.isComparatorName(name)) return callbackRole(name);
  if (uses.constructed) return "class";
  if (names.isOptionsName(name) && uses.links.size === 0) return "options";
  if (fallback?.kind === ts.SyntaxKind.TrueKeyword || fallback?.kind === ts.SyntaxKind.FalseKeyword) return "flag";
  if (!primitive) {
    const isNamedItem =
      /^(value|val|data|key)$/.test(name) && !new RegExp(String.raw`\b${name}\.`).test(parameter.parent.getText());
    if (isNamedItem && uses.links.size > 0) return "value";
    if (uses.links.size > 0 || (uses.keyed && [...uses.fields].some(names.isValueName))) return "node";
    const isArray = uses.iterated || ARRAY_METHODS.some((method) => uses.methods.has(method));
    if ((fallback && ts.isArrayLiteralExpression(fallback)) || (isArray && !uses.methods.has("charCodeAt")))
      return "array";
    if (names.isCallbackName(name) && isVague(type) && uses.storedIn.size === 0) return "callback";
    if (name === "value") return "value";
    if ((isLinkedIn(uses, outline) && !uses.indexes) || names.isNodeName(name) || /^(head|root)\d?$/.test(name))
      return "node";
    if (
      ts.isConstructorDeclaration(parameter.parent) &&
      outline.links.size > 0 &&
      uses.storedIn.has(name) &&
      (names.isHeadName(name) || names.isTailName(name))
    )
      return "node";
    if (fallback && names.isHeadName(lastName(fallback) ?? "")) return "node";
    if (names.endsInArray(name)) return "array";
    if (names.isArrayName(name) && uses.storedIn.size === 0 && /s$|^arr|iterable/.test(name)) return "array";
  }
  return isIndex(name, uses) ? "index" : "value";
}

const isVague = (type: string): boolean => /^(object|any|unknown|\*)?$/i.test(type);

/** `tail.next = node`, `this.head = node`. */
function isLinkedIn(uses: Uses, outline: Outline): boolean {
  const isPlace = (key: string): boolean =>
    (outline.links.has(key) && names.isNextName(key)) || /^_?(head|root|tail)$/.test(key);
  return [...uses.storedIn].some(isPlace) && ![...uses.storedIn].some(names.isValueName);
}

function isIndex(name: string, uses: Uses): boolean {
  if (names.isIndexName(name) || uses.counts) return true;
  if (names.isValueName(name) || [...uses.storedIn].some(names.isValueName)) return false;
  const others = uses.comparedWith.map(unwrap).filter((other) => !isNullish(other));
  if (others.some(isCounter)) return true;
  return names.isCountName(name) && !others.some(ts.isPropertyAccessExpression) && uses.storedIn.size === 0;
}

/** A size, or a variable that its function counts with. */
function isCounter(node: ts.Node): boolean {
  if (ts.isPostfixUnaryExpression(node) || ts.isPrefixUnaryExpression(node)) return !ts.isNumericLiteral(node.operand);
  if (ts.isBinaryExpression(node)) return isCounter(unwrap(node.left));
  const name = lastName(ts.isCallExpression(node) ? node.expression : node);
  if (name === undefined) return false;
  if (!ts.isIdentifier(node)) return names.isSizeName(name);
  const steps = descendants(enclosingFunction(node) ?? node, ts.isExpression);
  return steps.some((step) => {
    if (ts.isPostfixUnaryExpression(step) || ts.isPrefixUnaryExpression(step)) {
      return step.operator === ts.SyntaxKind.PlusPlusToken && lastName(step.operand) === name;
    }
    return isAssignment(step) && lastName(step.left) === name && /^(\w+ ?\+ ?)?1$/.test(step.right.getText());
  });
}
