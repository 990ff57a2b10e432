import { ts } from "ts-morph";
import type { Edit } from "../../report";
import { insert, replace } from "../../source/edits";
import { isTypeScript } from "../../source/parse";
import {
  descendants,
  enclosingStatement,
  holds,
  isLoop,
  isNullish,
  lastName,
  parametersOf,
  pathText,
} from "../../source/syntax";
import { type Candidate, idiom } from "../candidate";
import type { Context } from "../context";
import { completes, leadingGuards, statementsIn } from "../statements";

/** A dummy node in front of the first, so that the head is no special case. */
export function* addDummy(context: Context): Generator<Candidate> {
  const { link, head, fault } = context;
  if (!link || !context.fn || fault.run.subject.form?.ring || (fault.run.subject.layout?.leading ?? 0) > 0) return;
  const variables = context
    .all(ts.isVariableDeclaration)
    .filter(({ name }) => ts.isIdentifier(name) && context.isNode(name))
    .filter(
      (variable) =>
        context.body.includes(enclosingStatement(variable) as ts.Statement) ||
        ts.isForStatement(variable.parent.parent),
    );
  const isUnset = ({ initializer }: ts.VariableDeclaration): boolean =>
    !initializer ||
    isNullish(initializer) ||
    variables.some(
      (other) => other.name.getText() === pathText(initializer) && other.end <= initializer.pos && isUnset(other),
    );
  const isLinkedFrom = ({ name }: ts.VariableDeclaration): boolean =>
    context.writes.some(({ target }) => target === `${name.getText()}.${link}`);
  const trailing = variables.filter((variable) => isUnset(variable) && isLinkedFrom(variable));
  const leading = variables.filter(({ initializer }) => initializer && pathText(initializer) === head);
  const results = variables.filter((variable) => isUnset(variable) && isReturned(context, variable.name.getText()));

  for (const cursor of trailing) {
    for (const result of results.filter((each) => each !== cursor)) yield* withDummy(context, [cursor], result);
    if (head) yield* withDummy(context, [cursor], head);
  }
  if (!head) return;
  for (const cursor of leading.filter(isLinkedFrom)) yield* withDummy(context, [cursor], head);
  if (leading.length > 1 && leading.some(isLinkedFrom)) yield* withDummy(context, leading, head);
}

const isReturned = (context: Context, name: string): boolean =>
  context.all(ts.isReturnStatement).some(({ expression }) => expression && pathText(expression) === name);

/** Starts `cursors` at a dummy that stands before `first`: the head, or the variable for the head of a new list. */
function* withDummy(
  context: Context,
  cursors: readonly ts.VariableDeclaration[],
  first: string | ts.VariableDeclaration,
): Generator<Candidate> {
  const fix = idiom(
    "With a dummy in front, every real node has a node before it, so the same steps work for the first one.",
  );
  const { place, style, link, body, fault } = context;
  const result = typeof first === "string" ? undefined : first;
  const head = typeof first === "string" ? first : first.name.getText();
  const [earliest] = [...cursors, ...(result ? [result] : [])].toSorted((a, b) => a.pos - b.pos);
  const start = earliest && enclosingStatement(earliest);
  if (!start || (result && (result.parent as ts.VariableDeclarationList).declarations.length > 1)) return;

  const name = context.freshName("dummy", "sentinel", "dummyHead");
  const next = `${name}.${link}`;
  const starts = cursors.map(({ initializer, end }) =>
    initializer ? replace(initializer, name) : insert(end, ` = ${name}`),
  );
  const isField = !result && fault.run.subject.layout !== undefined && !context.inputs.includes(head);
  const mentions = context.mentionsOf(head, start).filter((node) => !cursors.some((cursor) => holds(cursor, node)));
  const uses = isField
    ? writingBack(context, start, style.assign(head, next))
    : readingThrough(result ? mentions : movingHeads(context, head, mentions), next);
  if (!uses) return;

  const title = "Start from a dummy node, so that the first node is no special case";
  const declared = result && enclosingStatement(result);
  const guard = isField || declared ? undefined : emptinessGuard(context, head);
  for (const making of dummies(context, name, result ? undefined : head)) {
    if (guard && body[body.indexOf(guard) + 1] === start)
      yield fix(title, place.instead(guard, ...making), starts, uses);
    const made =
      declared === start
        ? place.instead(start, ...making)
        : [...place.before(start, ...making), ...(declared ? place.remove(declared) : [])];
    yield fix(title, made, starts, uses);
  }
}

/** Those mentions of a parameter that mean the first node, wherever it is by then. None do if it serves as a cursor. */
function movingHeads(context: Context, head: string, mentions: readonly ts.Node[]): ts.Node[] {
  if (context.writes.some(({ target }) => target === head) && !isReturned(context, head)) return [];
  // Until the first loop nothing has moved, so the head is still the head.
  const firstMove = context.all(isLoop)[0]?.statement.pos ?? 0;
  return mentions.filter(({ parent }) => !ts.isVariableDeclaration(parent) || parent.pos >= firstMove);
}

/** Puts the dummy's successor in place of each mention. That is of use only if the function returns one of them. */
function readingThrough(mentions: readonly ts.Node[], next: string): Edit[] | undefined {
  if (!mentions.some((node) => ts.findAncestor(node, ts.isReturnStatement))) return undefined;
  return mentions.map((node) => {
    const isAsserted = ts.isNonNullExpression(node.parent) && !ts.isPropertyAccessExpression(node.parent.parent);
    return replace(isAsserted ? node.parent : node, next);
  });
}

/** `if (head === null) return null`, which a dummy makes needless. */
function emptinessGuard({ body, style }: Context, head: string): ts.IfStatement | undefined {
  return leadingGuards(body).find(
    ({ expression, thenStatement }) =>
      expression.getText() === style.missing(head) && statementsIn(thenStatement).every(ts.isReturnStatement),
  );
}

/** A container's head is taken from the dummy on every way out after a link has changed. */
function writingBack(context: Context, start: ts.Statement, code: string): Edit[] {
  const { place, link, body } = context;
  const changes = context.writes.filter(
    ({ assignment }) => lastName(assignment.left) === link && assignment.pos > start.pos,
  );
  const exits = context
    .all(ts.isReturnStatement)
    .filter((exit) => changes.some(({ statement }) => statement.end <= exit.pos && holds(statement.parent, exit)));
  const staysIn = changes.some(({ statement }) => !exits.some((exit) => holds(statement.parent, exit)));
  const last = body.at(-1);
  const beforeExits = exits.flatMap((exit) => place.before(exit, code));
  if (!staysIn || !last || exits.some((exit) => exit === last)) return beforeExits;
  return [...beforeExits, ...(completes(last) ? place.after(last, code) : place.before(last, code))];
}

/** The ways to make the dummy: as the file makes its nodes, or else as a bare object, which needs no declaration. */
function* dummies(context: Context, name: string, next: string | undefined): Generator<string[]> {
  const { style, link, file, fault } = context;
  const { form, world, codec } = fault.run.subject;
  const value = typeof codec.encode(0) === "string" ? style.string("") : "0";
  const type = isTypeScript(file) ? nodeTypeOf(context) : undefined;
  const maker = form?.maker;
  const implied = world.exercise.implied.find((each) => each.name === maker?.name || file.text.includes(each.name));
  const isMade = descendants(file, ts.isNewExpression).some(({ expression }) => expression.getText() === implied?.name);
  const declaration = maker?.value.node;
  const constructor = implied ? isMade && implied.name : maker?.name;
  if (constructor && !type?.includes("<")) {
    const owner = declaration && ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
    const parameters = implied?.fields ?? parametersOf(owner).map((parameter) => parameter.name.getText());
    if (next && parameters[1] === link) yield [style.declare("const", name, `new ${constructor}(${value}, ${next})`)];
    yield [
      style.declare("const", name, `new ${constructor}(${value})`),
      ...(next ? [style.assign(`${name}.${link}`, next)] : []),
    ];
  }
  const field = `${link}: ${next ?? style.none}`;
  if (type && !type.includes("<") && !constructor && !implied)
    yield [style.declare("const", `${name}: ${type}`, `{ ${form?.key}: ${value}, ${field} }`)];
  yield [style.declare("const", name, `{ ${field} }${type ? ` as ${type}` : ""}`)];
}

/** The type of a node, from the annotation of something that holds one. */
function nodeTypeOf(context: Context): string | undefined {
  const isTyped = (node: ts.Node): node is ts.ParameterDeclaration | ts.VariableDeclaration | ts.PropertyDeclaration =>
    ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node);
  const scopes = [context.scope, context.fault.run.subject.declaration, context.file];
  const types = scopes
    .flatMap((scope) => descendants(scope, isTyped))
    .flatMap(({ name, type }) => (type && context.isNode(name) ? type : []));
  const [type] = types
    .flatMap((each) => (ts.isUnionTypeNode(each) ? [...each.types] : [each]))
    .filter(ts.isTypeReferenceNode);
  if (!type) return undefined;
  const isNullable = /\b(null|undefined)\b/.test(context.fault.run.subject.world.outline.expand(type.getText()));
  return isNullable ? `NonNullable<${type.getText()}>` : type.getText();
}
