import { ts } from "ts-morph";
import type { Region } from "../report";
import { withoutThis } from "../this-parameter";
import { walk } from "./preorder";

export { countBefore, walk } from "./preorder";

/** A function with a body. */
export type Fn = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

export function isFn(node: ts.Node): node is Fn {
  return ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).body !== undefined;
}

export function descendants<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  walk(root, (node) => {
    if (test(node)) found.push(node);
  });
  return found;
}

/** `root` and everything in it, in the order of the text. */
export function partsOf(root: ts.Node): ts.Node[] {
  const parts: ts.Node[] = [];
  walk(root, (part) => parts.push(part));
  return parts;
}

export function holds(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

type Wrapper = ts.ParenthesizedExpression | ts.NonNullExpression | ts.AssertionExpression | ts.SatisfiesExpression;

/** Parentheses and type assertions, which change no value. */
export function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

export function unwrap(node: ts.Node): ts.Node {
  return isWrapper(node) ? unwrap(node.expression) : node;
}

/** The outermost wrapper around `node`, or `node` itself. */
export function wrapped(node: ts.Node): ts.Node {
  return isWrapper(node.parent) ? wrapped(node.parent) : node;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** Whether a node is the left side of an assignment. */
export function isAssigned(node: ts.Node): boolean {
  return isAssignment(node.parent) && node.parent.left === node;
}

/** Whether a node names its parent, and so is no value: the `b` of `a.b`, of `{ b: 1 }` and of `let b`. */
export function isName(node: ts.Node): boolean {
  return (node.parent as ts.NamedDeclaration).name === node;
}

/** Whether an identifier names a member, as in `x.name` or `{ name: 1 }`, rather than a variable or a type. */
export function isMemberName(name: ts.Node): boolean {
  const { parent } = name;
  const hasMemberName =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent);
  return hasMemberName && isName(name);
}

export const isLoop = (node: ts.Node): node is ts.IterationStatement => ts.isIterationStatement(node, false);

export function isNullish(node: ts.Node): boolean {
  const inner = unwrap(node);
  return (
    inner.kind === ts.SyntaxKind.NullKeyword ||
    ts.isVoidExpression(inner) ||
    (ts.isIdentifier(inner) && inner.text === "undefined")
  );
}

/** The last name of a variable or a property path: `head` for both `head` and `this.head`. */
export function lastName(node: ts.Node): string | undefined {
  const inner = unwrap(node);
  if (ts.isPropertyAccessExpression(inner)) return inner.name.text;
  return ts.isMemberName(inner) || ts.isStringLiteral(inner) ? inner.text : undefined;
}

/** A variable or property path as written, less its wrappers: `cur.next` for `cur!?.next`. */
export function pathText(node: ts.Node): string | undefined {
  const inner = unwrap(node);
  if (ts.isIdentifier(inner)) return inner.text;
  if (inner.kind === ts.SyntaxKind.ThisKeyword) return "this";
  if (!ts.isPropertyAccessExpression(inner)) return undefined;
  const base = pathText(inner.expression);
  return base && `${base}.${inner.name.text}`;
}

export function enclosingFunction(node: ts.Node): Fn | undefined {
  return ts.findAncestor(node.parent, isFn);
}

/** The statement that holds `node`, short of leaving its function. */
export function enclosingStatement(node: ts.Node): ts.Statement | undefined {
  return ts.findAncestor(node, (at) => (isFn(at) && at !== node ? "quit" : ts.isStatement(at) && !ts.isBlock(at))) as
    ts.Statement | undefined;
}

export function enclosingLoop(node: ts.Node): ts.IterationStatement | undefined {
  return ts.findAncestor(node, (at) => (isFn(at) ? "quit" : isLoop(at))) as ts.IterationStatement | undefined;
}

/** The key in `Object.defineProperty(owner, "size", { get() {} })`, given a member of the descriptor. */
function definedKeyOf({ parent: descriptor }: ts.Node): ts.Node | undefined {
  const call = descriptor && ts.isObjectLiteralExpression(descriptor) ? descriptor.parent : undefined;
  if (!call || !ts.isCallExpression(call) || lastName(call.expression) !== "defineProperty") return undefined;
  const [, key, given] = call.arguments;
  return given === descriptor && key && ts.isStringLiteral(key) ? key : undefined;
}

/** The name under which a function or class is declared, assigned or listed. */
export function nameNode(declaration: ts.Node): ts.Node | undefined {
  if (ts.isConstructorDeclaration(declaration)) return nameNode(declaration.parent);
  const { parent } = ts.isSourceFile(declaration) ? declaration : wrapped(declaration);
  const own = (declaration as ts.NamedDeclaration).name;
  if (!parent) return undefined;
  const defined = definedKeyOf(ts.isPropertyAssignment(parent) ? parent : declaration);
  if (defined) return defined;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) {
    return parent.name;
  }
  if (!isAssignment(parent) || (own && lastName(parent.left) === "exports")) return own;
  return ts.isPropertyAccessExpression(parent.left) ? parent.left.name : parent.left;
}

export function nameOf(declaration: ts.Node): string | undefined {
  const name = nameNode(declaration);
  return name && (lastName(name) ?? name.getText());
}

/** `dropLast`, `Queue.dequeue`: the innermost named function around `node`, with its class if it has one. */
export function qualifiedName(node: ts.Node): string {
  const fn = ts.findAncestor(node, (at) => (isFn(at) || ts.isClassLike(at)) && nameOf(at) !== undefined);
  if (!fn) return "top level";
  const owner = ts.isClassLike(fn.parent) && !ts.isConstructorDeclaration(fn) ? nameOf(fn.parent) : prototypeOwner(fn);
  return [owner, nameOf(fn)].filter(Boolean).join(".");
}

function prototypeOwner(fn: ts.Node): string | undefined {
  const { parent } = wrapped(fn);
  return isAssignment(parent) ? /(\w+)\.prototype\./.exec(pathText(parent.left) ?? "")?.[1] : undefined;
}

/** The parameters that a caller of a function or a class fills. */
export function parametersOf(declaration: ts.Node | undefined): readonly ts.ParameterDeclaration[] {
  if (declaration && ts.isClassLike(declaration)) return parametersOf(declaration.members.find(isConstructor));
  return declaration && isFn(declaration) ? withoutThis(declaration.parameters) : [];
}

const isConstructor = (member: ts.Node): boolean => ts.isConstructorDeclaration(member) && isFn(member);

/** The return statements of `fn` itself, not of the functions inside it. */
export function returnsOf(fn: Fn): ts.ReturnStatement[] {
  return descendants(fn.body, ts.isReturnStatement).filter((statement) => enclosingFunction(statement) === fn);
}

export function regionOf(node: ts.Node): Region {
  const file = node.getSourceFile();
  const start = file.getLineAndCharacterOfPosition(node.getStart(file));
  const end = file.getLineAndCharacterOfPosition(node.end);
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

export const withoutSemicolon = (code: string): string => code.replace(/;$/, "");

const LONGEST_QUOTE = 60;

/** Code as a message quotes it: on one line, and cut short if it is long. */
export function quote(node: ts.Node): string {
  const text = withoutSemicolon((pathText(node) ?? node.getText()).replace(/\s+/g, " "));
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text}\``;
}
