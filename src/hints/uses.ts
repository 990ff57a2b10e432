import { ts } from "ts-morph";
import { onceFor } from "../notes";
import { descendants, isFn, isNullish, lastName, parametersOf, unwrap, wrapped } from "../source/syntax";
import { Callees } from "./callees";
import { isHeadName, isIndexName } from "./names";

/** What code does with a parameter, under any alias and in the functions that it is handed to. */
export class Uses {
  /** The fields that are read or written on it, or on the nodes that it links to. */
  readonly fields = new Set<string>();
  readonly methods = new Set<string>();
  /** The links that are followed from it. */
  readonly links = new Set<string>();
  /** The fields and variables that it is stored in. */
  readonly storedIn = new Set<string>();
  /** What it is compared with. */
  readonly comparedWith: ts.Node[] = [];
  /** What the nodes that it links to are compared with. */
  readonly endsAt: ts.Node[] = [];
  /** The most arguments that it is called with, or -1 if it is never called. */
  arity = -1;
  /** It is called only for its effect, so that it decides nothing. */
  unheeded: boolean | undefined;
  /** It is called with an index first, and the item after it. */
  getsIndexFirst = false;
  constructed = false;
  iterated = false;
  /** It counts down, or picks an element of an array. */
  counts = false;
  /** Something other than a link is read from it, not only from the nodes that follow it. */
  opened = false;
  /** Its fields are picked by a computed name, as in `node[side]`. */
  keyed = false;
  /** It is the index or the key of an element. */
  indexes = false;
  /** It gives the length of a new array. */
  sizes = false;
  /** Its class is looked at, or a field of it is compared with a word, which tells one kind of record from another. */
  tagged = false;
  /** The function itself asks whether it is missing. */
  tested = false;
}

const { SyntaxKind: K } = ts;
const EQUALITIES = [
  K.EqualsEqualsToken,
  K.EqualsEqualsEqualsToken,
  K.ExclamationEqualsToken,
  K.ExclamationEqualsEqualsToken,
];
const ORDERS = [K.LessThanToken, K.LessThanEqualsToken, K.GreaterThanToken, K.GreaterThanEqualsToken];
const CHOICES = [K.BarBarToken, K.QuestionQuestionToken, K.AmpersandAmpersandToken];

export const isComparison = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && (EQUALITIES.includes(node.operatorToken.kind) || isOrdering(node));
export const isOrdering = (node: ts.Node): boolean =>
  ts.isBinaryExpression(node) && ORDERS.includes(node.operatorToken.kind);

export function usesOf(parameter: ts.ParameterDeclaration, links: ReadonlySet<string>, callees: Callees): Uses {
  const uses = new Uses();
  const seen = new Set<string>();

  /** `linked` is true once the value is no longer the parameter, but a node that it leads to. */
  const variable = (name: ts.Node, linked: boolean): void => {
    if (ts.isObjectBindingPattern(name)) {
      for (const element of name.elements) {
        const key = lastName(element.propertyName ?? element.name) ?? "";
        if (field(key)) variable(element.name, true);
      }
    }
    const scope = ts.findAncestor(name, isFn);
    if (!ts.isIdentifier(name) || !scope) return;
    const id = `${scope.pos} ${name.text} ${linked}`;
    if (seen.has(id)) return;
    seen.add(id);
    for (const reference of referencesIn(scope).get(name.text) ?? []) value(reference, linked);
  };

  const field = (key: string): boolean => {
    uses.fields.add(key);
    if (links.has(key)) uses.links.add(key);
    return links.has(key);
  };

  const value = (inner: ts.Node, linked: boolean): void => {
    const node = wrapped(inner);
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent)) {
      const user = wrapped(parent).parent;
      if (parent.questionDotToken && !linked) uses.tested = true;
      if (ts.isCallExpression(user) && unwrap(user.expression) === parent) uses.methods.add(parent.name.text);
      else if (field(parent.name.text)) value(parent, true);
      else {
        uses.opened ||= !linked;
        uses.tagged ||=
          parent.name.text === "constructor" ||
          ts.isSwitchStatement(user) ||
          (isComparison(user) && [user.left, user.right].some(isWord));
      }
    } else if (ts.isVariableDeclaration(parent) && parent.initializer === node) variable(parent.name, linked);
    else if (ts.isBinaryExpression(parent)) operand(parent, node, linked);
    else if (ts.isConditionalExpression(parent) && parent.condition !== node) value(parent, linked);
    else if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) called(parent, node, linked);
    else if (!linked) plainUse(parent, node);
  };

  const operand = (parent: ts.BinaryExpression, node: ts.Node, linked: boolean): void => {
    const { kind } = parent.operatorToken;
    const other = parent.left === node ? parent.right : parent.left;
    if (EQUALITIES.includes(kind) || ORDERS.includes(kind)) {
      (linked ? uses.endsAt : uses.comparedWith).push(other);
      if (!linked && isNullish(other)) uses.tested = true;
    } else if (CHOICES.includes(kind)) {
      if (!linked && parent.left === node) uses.tested = true;
      value(parent, linked);
    } else if (kind === K.EqualsToken || kind === K.QuestionQuestionEqualsToken) {
      if (parent.left === node) return;
      if (!linked) uses.storedIn.add(lastName(other) ?? "");
      variable(other, linked);
    } else if (!linked && kind === K.PlusToken && isHeadName(lastName(other) ?? "")) {
      // An offset from where a ring buffer starts.
      uses.counts = true;
    } else if (
      !linked &&
      [K.MinusToken, K.PlusToken, K.MinusEqualsToken].includes(kind) &&
      lastName(other) === undefined
    ) {
      if (kind === K.MinusEqualsToken) uses.counts = true;
      else if (ts.isNumericLiteral(other)) value(parent, false);
    }
  };

  const called = (call: ts.CallExpression | ts.NewExpression, node: ts.Node, linked: boolean): void => {
    if (call.expression === node) {
      if (ts.isNewExpression(call)) uses.constructed = true;
      else if (!linked) {
        uses.arity = Math.max(uses.arity, call.arguments.length);
        const [first, second] = call.arguments;
        uses.getsIndexFirst ||= !!first && !!second && ts.isIdentifier(first) && isIndexName(first.text);
        uses.unheeded = uses.unheeded !== false && ts.isExpressionStatement(call.parent);
      }
      return;
    }
    const receiver = parametersOf(callees.of(call))[call.arguments?.indexOf(node as ts.Expression) ?? -1];
    if (receiver) variable(receiver.name, linked);
    else if (/^(Array\.from|Set)$/.test(call.expression.getText())) uses.iterated = true;
    else if (call.expression.getText().endsWith("Array")) uses.sizes = true;
  };

  const plainUse = (parent: ts.Node, node: ts.Node): void => {
    if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
      if (parent.operator === K.MinusMinusToken) uses.counts = true;
      if (parent.operator === K.ExclamationToken) uses.tested = true;
    } else if (ts.isForOfStatement(parent) || ts.isSpreadElement(parent)) uses.iterated = true;
    else if (ts.isElementAccessExpression(parent) && parent.expression === node) {
      if (isPosition(parent.argumentExpression)) uses.iterated = true;
      else uses.keyed = true;
    } else if (ts.isElementAccessExpression(parent)) {
      uses.indexes = true;
    } else if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent)) {
      uses.storedIn.add(lastName(parent.name) ?? "");
    } else if (
      ts.isIfStatement(parent) ||
      ts.isIterationStatement(parent, false) ||
      ts.isConditionalExpression(parent)
    ) {
      uses.tested = true;
    }
  };

  variable(parameter.name, false);
  return uses;
}

const isWord = (node: ts.Node): boolean => ts.isStringLiteralLike(node) && /^[A-Za-z]{2}/.test(node.text);

function isPosition(key: ts.Node): boolean {
  if (ts.isIdentifier(key))
    return isIndexName(key.text) || /^([a-z]|mid(dle)?|lo|hi|low|high|start|end)$/.test(key.text);
  return (
    ts.isNumericLiteral(key) ||
    ts.isBinaryExpression(key) ||
    ts.isPostfixUnaryExpression(key) ||
    ts.isPrefixUnaryExpression(key)
  );
}

/** Every identifier below `scope` that reads or writes a variable, by name. */
export const referencesIn = onceFor((scope: ts.Node): ReadonlyMap<string, readonly ts.Identifier[]> => {
  const references = new Map<string, ts.Identifier[]>();
  for (const identifier of descendants(scope, ts.isIdentifier)) {
    const { parent } = identifier;
    if ((parent as ts.NamedDeclaration).name === identifier && !ts.isShorthandPropertyAssignment(parent)) continue;
    const known = references.get(identifier.text);
    if (known) known.push(identifier);
    else references.set(identifier.text, [identifier]);
  }
  return references;
});
