import { ts } from "ts-morph";
import { descendants, holds, pathText, unwrap } from "../source/syntax";
import type { Context } from "./context";

/** The expression that was null, as a path that can be tested, and what it held. */
export interface Missing {
  readonly node: ts.Node;
  readonly path: string;
  readonly none: string;
}

export function missingIn({ fault: { problem, at }, scope }: Context): Missing | undefined {
  if (problem.kind !== "crash") return undefined;
  const { base, value } = problem.mishap;
  const handed = problem.origin.handovers.find(({ call }) => call && holds(scope, call) && holds(at, call));
  const argument =
    handed?.call && ts.isCallExpression(handed.call) && handed.call.arguments[handed.args.indexOf(value)];
  const node = argument || base;
  const isPure = !descendants(node, ts.isExpression).some((each) =>
    /^(\+\+|--)|(\+\+|--)$|\.(pop|shift)\(/.test(each.getText()),
  );
  return holds(scope, node) && isPure
    ? { node, path: pathText(node) ?? unwrap(node).getText(), none: String(value) }
    : undefined;
}
