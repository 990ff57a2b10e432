/** A step that other operations take on a node, and this one forgets: unlinking it, or recounting its subtree. */
import { ts } from "ts-morph";
import type { Fix } from "../../report";
import { replace } from "../../source/edits";
import { descendants, enclosingFunction, isName, parametersOf, withoutSemicolon } from "../../source/syntax";
import { type Context, fix, isVariable } from "../context";
import { codeOf } from "../placing";
import { assignmentIn, completes } from "../statements";

export function* borrowUpkeep(context: Context): Generator<Fix> {
  const { place, block } = context;
  const own = context.all(ts.isExpressionStatement).map((statement) => statement.getText());
  // The step comes last on a path that ran, when the function's own work is done.
  const ends = [
    ...context.executed(ts.isReturnStatement),
    ...(block && completes(block) ? block.statements.slice(-1) : []),
  ];
  for (const { statement, mentions } of upkeepIn(context)) {
    for (const end of ends) {
      for (const node of context.nodesAt(end)) {
        const code = codeOf(
          statement,
          mentions.map((mention) => replace(mention, node)),
        );
        const title = `Do as the other operations do: \`${withoutSemicolon(code)}\``;
        if (!own.includes(code)) yield fix(title, place.atEnd(end, code));
      }
    }
  }
}

/** A statement about one node, and where it names that node. */
interface Upkeep {
  readonly statement: ts.Statement;
  readonly mentions: readonly ts.Identifier[];
}

/** Such statements in the other functions of the file. They use no other local, so they mean the same anywhere. */
function upkeepIn(context: Context): Upkeep[] {
  return descendants(context.file, ts.isExpressionStatement).flatMap((statement) => {
    const fn = enclosingFunction(statement);
    if (!fn || fn === context.scope || !isUpkeep(context, statement) || statement.getText().includes("\n")) return [];
    const locals = descendants(fn, isVariable).map(({ name }) => name.getText());
    const mentions = descendants(statement, ts.isIdentifier).filter(
      (name) => !isName(name) && locals.includes(name.text),
    );
    return new Set(mentions.map(({ text }) => text)).size === 1 ? { statement, mentions } : [];
  });
}

/** A call of a function that takes a node, or a write of a field that is neither a link nor what the node stores. */
function isUpkeep(context: Context, statement: ts.ExpressionStatement): boolean {
  const { form, world } = context.fault.run.subject;
  const { expression } = statement;
  if (ts.isCallExpression(expression)) {
    return parametersOf(world.outline.callees.of(expression)).some(({ name }) => context.isNode(name));
  }
  const target = assignmentIn(statement)?.left;
  if (!target || !ts.isPropertyAccessExpression(target) || !context.isNode(target.expression)) return false;
  return !context.isNode(target) && target.name.text !== form?.key && target.name.text !== form?.payload;
}
