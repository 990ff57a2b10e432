/** The places on the witness's path where a statement could be missing, and what can be named at each. */
import { ts } from "ts-morph";
import { HeapObject, type Value } from "../machine";
import { onceFor } from "../notes";
import type { Edit } from "../report";
import { isLoop, isName, pathText } from "../source/syntax";
import type { Context } from "./context";
import { holderIn } from "./expressions";
import { type Moment, momentsOf } from "./moments";
import { isElseIf, isJump, siblingsOf, statementsIn } from "./statements";

export interface Gap {
  /** The statement that it is beside, or in. */
  readonly statement: ts.Statement;
  /** `inside` is a body or a branch that is empty, or an `else` that is not there. */
  readonly side: "before" | "after" | "inside";
  readonly moments: readonly Moment[];
  readonly variables: readonly string[];
  /** The variables and the container's fields that hold a node or an end. */
  readonly pointers: readonly string[];
  put(...code: string[]): Edit[];
}

/** Every moment that the function's own run shows, by statement. */
const momentsIn = onceFor((context: Context) => momentsOf(context, pathsIn(context)));

/** The fields that the function names, and the parts of the structure. */
const pathsIn = onceFor((context: Context): string[] => {
  const named = context.all(ts.isExpression).flatMap((node) => (isName(node) ? [] : (pathText(node) ?? [])));
  const picked = context
    .all(ts.isElementAccessExpression)
    .filter(({ expression, argumentExpression }) => pathText(expression) && ts.isIdentifier(argumentExpression))
    .map(({ expression, argumentExpression }) => `${pathText(expression)}[${argumentExpression.getText()}]`);
  return [...new Set([...named, ...picked, ...anchorsOf(context), ...(context.size ? [context.size] : [])])];
});

/** The container's fields that hold nodes, as the function would write them. */
function anchorsOf({ head, tail, fault }: Context): string[] {
  const { layout } = fault.run.subject;
  if (!layout || !head) return [];
  const others = layout.anchors.filter(({ keys }) => keys.length === layout.head.keys.length);
  const beside = head.includes(".") ? others.map(({ name }) => `${holderIn(head)}.${name}`) : [];
  return [...new Set([head, ...(tail ? [tail] : []), ...beside])];
}

export function isNodeValue({ allLinks, fault }: Context, value: Value): boolean {
  const fields = [...allLinks, fault.run.subject.form?.key ?? ""];
  return value instanceof HeapObject && fields.some((field) => value.shape.indexOf(field) >= 0);
}

function gapAt(context: Context, statement: ts.Statement, side: Gap["side"], put: Gap["put"]): Gap | undefined {
  const { before, after } = momentsIn(context);
  const isEarly = side === "before" || (side === "inside" && isLoop(statement));
  const moments = (isEarly ? before : after).get(statement) ?? [];
  if (moments.length === 0) return undefined;
  const variables = context.variablesAt(statement, side === "after");
  const nodes = context.nodesAt(statement);
  const holdsNode = (path: string): boolean => moments.some(({ values }) => isNodeValue(context, values.get(path)));
  const mayHoldNode = (path: string): boolean => moments.every(({ values }) => values.get(path) == null);
  const all = [...before.values(), ...after.values()].flat();
  const isPointer = (name: string): boolean =>
    holdsNode(name) ||
    (mayHoldNode(name) && (nodes.includes(name) || all.some(({ values }) => isNodeValue(context, values.get(name)))));
  const isInReach = (path: string): boolean =>
    path.split(/[[\]]/, 2).every((name) => name.startsWith("this") || variables.includes(name));
  const isBeside = (path: string): boolean =>
    path.endsWith("]")
      ? isInReach(path)
      : !context.allLinks.includes(path.split(".").at(-1) ?? "") && /^this\.[^.]+$/.test(path);
  const pointers = new Set([
    ...variables.filter(isPointer),
    ...anchorsOf(context),
    ...["this", ...pathsIn(context).filter(isBeside)].filter(holdsNode),
  ]);
  return { statement, side, moments, variables, pointers: [...pointers], put };
}

const isEmpty = (body: ts.Statement): boolean => statementsIn(body).every(ts.isEmptyStatement);

function* gapsAround(context: Context, statement: ts.Statement): Generator<Gap | undefined> {
  const { place } = context;
  const fill = (body: ts.Statement): Gap | undefined =>
    gapAt(context, statement, "inside", (...code) =>
      ts.isBlock(body) ? place.atEnd(body, ...code) : place.instead(body, ...code),
    );
  if (isLoop(statement) && isEmpty(statement.statement)) yield fill(statement.statement);
  if (ts.isIfStatement(statement)) {
    for (const branch of [statement.thenStatement, statement.elseStatement])
      if (branch && isEmpty(branch)) yield fill(branch);
  }
  if (!isElseIf(statement) && !ts.isEmptyStatement(statement)) {
    if (!isJump(statement)) yield gapAt(context, statement, "after", (...code) => place.after(statement, ...code));
    if ((siblingsOf(statement)?.[0] ?? statement) === statement)
      yield gapAt(context, statement, "before", (...code) => place.before(statement, ...code));
  }
  if (ts.isIfStatement(statement) && !statement.elseStatement)
    yield gapAt(context, statement, "inside", (...code) => place.otherwise(statement, ...code));
}

/** The nearest to the underline come first, and those of the failing call before those of the calls that led to it. */
export const gapsIn = onceFor((context: Context): Gap[] => {
  const statements = context.suspects(ts.isStatement).filter((each) => !ts.isBlock(each) && each !== context.scope);
  const gaps = statements.flatMap((statement) => [...gapsAround(context, statement)].flatMap((gap) => gap ?? []));
  const rank = ({ moments, statement, side }: Gap): number =>
    Number(!moments.some(({ isInCulprit }) => isInCulprit)) * 2 +
    Number(
      side === "inside"
        ? ts.isIfStatement(statement) && !isEmpty(statement.elseStatement ?? statement.thenStatement)
        : 0,
    );
  return gaps.toSorted((a, b) => rank(a) - rank(b));
});

/** The gap right before a statement that ran. */
export const gapBefore = (context: Context, statement: ts.Statement): Gap | undefined =>
  gapAt(context, statement, "before", (...code) => context.place.before(statement, ...code));

/** The moments of the failing call, or else those of the calls that led to it. */
export function telling({ moments }: Gap): readonly Moment[] {
  const own = moments.filter(({ isInCulprit }) => isInCulprit);
  return own.length > 0 ? own : moments;
}
