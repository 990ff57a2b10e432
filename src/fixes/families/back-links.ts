import { ts } from "ts-morph";
import type { Edit, Fix } from "../../report";
import { holds, isAssignment, isNullish, lastName, pathText } from "../../source/syntax";
import { type Context, fix } from "../context";
import { holderIn } from "../expressions";
import { relinkings, settings } from "../relinkings";
import { ownerOf } from "../statements";

/** Making `prev` or `parent` mirror the forward link. */
export function* setBackLink(context: Context): Generator<Fix> {
  const { back } = context;
  if (!back) return;
  const options = [...redirections(context), ...afterBranches(context), ...besideWrites(context)];
  for (const { holder, value, put } of options) {
    for (const code of settings(context, holder, back, value))
      yield fix(`Set the back link \`${holder}.${back}\``, put(code));
  }
}

/** A back link to set, and where. */
interface Setting {
  readonly holder: string;
  readonly value: string;
  readonly put: (code: string) => Edit[];
}

/** The back link of the wrong neighbour is set. */
function* redirections(context: Context): Generator<Setting> {
  const { place, back, fault } = context;
  for (const { statement, assignment } of context.writes) {
    if (lastName(assignment.left) !== back || (context.ran(assignment) && !holds(assignment, fault.at))) continue;
    const isAlone = ts.isBlock(statement.parent) && statement.parent.statements.length === 1;
    const { parent } = isAlone ? statement.parent : statement;
    const whole = ts.isIfStatement(parent) && !parent.elseStatement ? parent : statement;
    for (const holder of context.nodesAt(statement))
      yield { holder, value: assignment.right.getText(), put: (code) => place.instead(whole, code) };
  }
}

/** Where every branch links the same node in, one write after them serves all. */
function* afterBranches(context: Context): Generator<Setting> {
  const { place, links } = context;
  const forward = relinkings(context).filter(({ key }) => key === undefined || links.includes(key));
  for (const { statement, owner, assignment } of forward) {
    const branch = outermostBranch(statement);
    const holder = isNullish(assignment.right) ? undefined : pathText(assignment.right);
    const sibling = context.writes.find(
      (other) => holds(branch, other.statement) && links.includes(lastName(other.assignment.left) ?? ""),
    );
    const value = owner ?? (sibling && holderIn(sibling.target));
    if (branch !== statement && holder && value) yield { holder, value, put: (code) => place.after(branch, code) };
  }
}

/** The whole `if … else` of which a statement is a branch, or else the statement. */
function outermostBranch(statement: ts.Statement): ts.Statement {
  const parent = ownerOf(statement);
  const isChain = ts.isIfStatement(parent) && (parent.elseStatement || ts.isIfStatement(parent.parent));
  return isChain ? outermostBranch(parent) : statement;
}

function* besideWrites(context: Context): Generator<Setting> {
  const { style, place, head, tail, links, link, back } = context;
  for (const { statement, target, owner, key, node, variable } of relinkings(context)) {
    const after = (holder: string, value: string): Setting => ({
      holder,
      value,
      put: (code) => place.after(statement, code),
    });
    const before = (holder: string, value: string): Setting => ({
      holder,
      value,
      put: (code) => place.before(statement, code),
    });
    if (owner && key && links.includes(key)) yield after(node, owner);
    if (target === head && variable) yield before(head, variable);
    if (target === head) yield after(head, style.none);
    if (target === tail && variable) yield before(variable, tail);
    if (!link) continue;
    if (key !== back) yield after(`${node}.${link}`, node);
    if (owner && key === link) yield before(owner, target);
    if (owner && key === back) yield after(`${owner}.${link}`, owner);
    for (const other of context.nodesAt(statement).filter((name) => name !== node))
      yield* [after(other, node), after(node, other)];
  }
  // A child that is picked by a computed key.
  for (const { left, parent: statement } of context.suspects(isAssignment)) {
    if (ts.isElementAccessExpression(left) && context.isNode(left.expression) && ts.isExpressionStatement(statement))
      yield { holder: left.getText(), value: left.expression.getText(), put: (code) => place.after(statement, code) };
  }
}
