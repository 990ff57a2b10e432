// The small mistakes that are planted, one at a time. They come from the syntax alone, and know nothing of the rules.
import { ts } from "ts-morph";
import type { Source } from "../corpus";

export interface Slip extends Source {
  readonly kind: keyof typeof KINDS;
  readonly line: number;
}

/** The code that takes the place of a stretch of the text. */
type Edit = readonly [start: number, end: number, code: string];

const bothWays = (pairs: [string, string][]): Map<string, string> =>
  new Map([...pairs, ...pairs.map(([one, other]): [string, string] => [other, one])]);

const OTHER_BOUND = bothWays([
  ["<", "<="],
  [">", ">="],
]);
const OTHER_LINK = bothWays([
  ["next", "prev"],
  ["left", "right"],
  ["head", "tail"],
]);

const replace = (node: ts.Node, code: string): Edit => [node.getStart(), node.end, code];

/** The body of an `if` or a loop cannot be left out, only emptied. */
const drop = (statement: ts.Statement): Edit => replace(statement, ts.isBlock(statement.parent) ? "" : "{}");

function leaves(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return leaves(statement.statements.at(-1));
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement) || ts.isBreakOrContinueStatement(statement);
}

const isWrite = (node: ts.Node | undefined): node is ts.ExpressionStatement =>
  node !== undefined &&
  ts.isExpressionStatement(node) &&
  ts.isBinaryExpression(node.expression) &&
  node.expression.operatorToken.kind === ts.SyntaxKind.EqualsToken;

export const KINDS = {
  "a dropped statement": (node) => (ts.isExpressionStatement(node) ? drop(node) : undefined),

  "a dropped guard": (node) =>
    ts.isIfStatement(node) && !node.elseStatement && leaves(node.thenStatement) ? drop(node) : undefined,

  "a dropped return": (node) =>
    ts.isReturnStatement(node) && node.expression && ts.isCallExpression(node.expression)
      ? replace(node, `${node.expression.getText()};`)
      : undefined,

  "two swapped writes": (node) => {
    if (!isWrite(node) || !ts.isBlock(node.parent)) return undefined;
    const next = node.parent.statements[node.parent.statements.indexOf(node) + 1];
    if (!isWrite(next)) return undefined;
    return [node.getStart(), next.end, `${next.expression.getText()}; ${node.expression.getText()};`];
  },

  "a bound that is off by one": (node) => {
    if (!ts.isBinaryExpression(node)) return undefined;
    const other = OTHER_BOUND.get(node.operatorToken.getText());
    return other ? replace(node.operatorToken, other) : undefined;
  },

  "the wrong link": (node) => {
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    const link = node.name.text.replace(/^[_#]/, "");
    const other = node.name.text.replace(link, OTHER_LINK.get(link) ?? link);
    const exists = other !== node.name.text && node.getSourceFile().text.includes(`.${other}`);
    return exists ? replace(node.name, other) : undefined;
  },
} satisfies Record<string, (node: ts.Node) => Edit | undefined>;

/** Every slip that can be made inside the functions of a file, each with the whole text that it gives. */
export function slipsIn({ path, text }: Source): Slip[] {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const slips: Slip[] = [];
  const visit = (node: ts.Node): void => {
    const edits = ts.findAncestor(node.parent, ts.isFunctionLike) ? Object.entries(KINDS) : [];
    for (const [kind, editOf] of edits) {
      const edit = editOf(node);
      if (!edit) continue;
      const [start, end, code] = edit;
      const line = file.getLineAndCharacterOfPosition(start).line + 1;
      slips.push({ kind: kind as Slip["kind"], line, path, text: text.slice(0, start) + code + text.slice(end) });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return slips;
}
