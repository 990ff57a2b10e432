/** Mistakes that only a tree allows. */
import { ts } from "ts-morph";
import { isLeftName } from "../../hints/names";
import { isOrdering } from "../../hints/uses";
import type { Edit } from "../../report";
import { replace } from "../../source/edits";
import { enclosingLoop, enclosingStatement, isNullish, lastName, parametersOf, pathText } from "../../source/syntax";
import { type Candidate, guess, idiom } from "../candidate";
import type { Context } from "../context";
import { holderIn, operatorOf } from "../expressions";
import { imageOf } from "../mirror";
import { codeOf } from "../placing";
import { assignmentIn, isElseIf } from "../statements";

/** Code that takes a child to be on one side of its parent must ask which side it is on. */
export function* askWhichSide(context: Context): Generator<Candidate> {
  const fix = idiom("The node can be either child of its parent, and the link on that side is the one to change.");
  const { style, place, links } = context;
  if (links.length !== 2) return;
  for (const statement of context.executed(ts.isExpressionStatement)) {
    const { expression } = statement;
    const sided = ts.isCallExpression(expression) ? expression.expression : assignmentIn(statement)?.left;
    if (!sided || !ts.isPropertyAccessExpression(sided) || !/left|right/i.test(sided.name.text)) continue;
    const parent = pathText(sided.expression);
    if (!parent) continue;
    const mirrored = codeOf(statement, [replace(sided.name, imageOf(context, sided.name.text) ?? sided.name.text)]);
    const side = links.find((link) => isLeftName(link) === /left/i.test(sided.name.text));
    const variables = context.nodesAt(statement).filter((name) => name !== parent);
    const tests = [
      ...variables.map((child) => style.same(`${parent}.${side}`, child)),
      ...variables.map((other) => `${parent} ${style.differs} ${other}`),
    ];
    for (const test of tests)
      yield fix(
        `Check on which side of \`${parent}\` the node hangs`,
        place.instead(statement, style.if(test, [codeOf(statement)], [mirrored])),
      );
  }
}

/** The successor of a node is the leftmost of its right subtree, not the top of it. */
export function* descendToSuccessor(context: Context): Generator<Candidate> {
  const fix = guess("Only the nearest key can take the removed key's place and keep the order.");
  const { style, place, links } = context;
  if (links.length !== 2) return;
  for (const variable of context.suspects(ts.isVariableDeclaration)) {
    const { initializer } = variable;
    const side = initializer ? links.indexOf(lastName(initializer) ?? "") : -1;
    const statement = enclosingStatement(variable);
    if (side < 0 || !statement) continue;
    const name = variable.name.getText();
    const step = `${name}.${links[1 - side]}`;
    const descent = style.while(style.present(step), [style.assign(name, step)]);
    yield fix(
      `Go down to the true ${side === 1 ? "successor" : "predecessor"}`,
      context.assignable(name),
      place.after(statement, descent),
    );
  }
}

/** A loop that descends on less and on greater stands still on equal. */
export function* stopOnEqual(context: Context): Generator<Candidate> {
  const fix = idiom("An equal key is neither less nor greater, so no branch moved on; now the loop ends there.");
  if (context.links.length !== 2) return;
  // The loop returns once it has done its work. This path has done none, so it must not say `true`.
  const done = context.all(ts.isReturnStatement).find(enclosingLoop);
  const exit = done ? codeOf(done).replace(/\btrue\b/, "false") : context.style.statement("break");
  for (const branch of context.suspects(ts.isIfStatement)) {
    if (isElseIf(branch) && !branch.elseStatement && enclosingLoop(branch))
      yield fix("Stop at an equal key", context.place.otherwise(branch, exit));
  }
}

/** Where a key is copied from another node, its value must come with it. */
export function* copyPayload(context: Context): Generator<Candidate> {
  const fix = idiom("The key moves to another node, so its value must move with it.");
  const { key, payload } = context.fault.run.subject.form ?? {};
  if (!payload) return;
  for (const { statement, target, assignment } of context.writes) {
    const paths = [target, pathText(assignment.right) ?? ""];
    if (!paths.every((path) => path.endsWith(`.${key}`))) continue;
    const [to = "", from = ""] = paths.map((path) => `${holderIn(path)}.${payload}`);
    yield fix(
      `Copy \`${payload}\` along with \`${key}\``,
      context.place.after(statement, context.style.assign(to, from)),
    );
  }
}

/** A recursion that starts a bound afresh at each level checks a node only against its parent. */
export function* handBoundsOn(context: Context): Generator<Candidate> {
  const fix = guess("A key must lie within the bounds of all its ancestors, not only of its parent.");
  const { fn, fault } = context;
  const { callees } = fault.run.subject.world.outline;
  const parameters = parametersOf(fn).map(({ name }) => name.getText());
  const isNoBound = (value: ts.Node): boolean =>
    isNullish(value) || /^-?(Infinity|Number\.[A-Z_]+)$/.test(value.getText());
  const edits = context
    .all(ts.isCallExpression)
    .filter((call) => callees.of(call) === fn)
    .flatMap((call) =>
      parameters.flatMap((name, at) => {
        const argument = call.arguments[at];
        return argument && isNoBound(argument) ? replace(argument, name) : [];
      }),
    );
  if (edits.length > 0) yield fix("Hand the bounds on to the recursive calls", edits);
}

/** `remove(key, node = this.root)` gives each level its new subtree, and the outermost call has nobody to save that. */
export function* saveNewRoot(context: Context): Generator<Candidate> {
  const fix = idiom("Each inner call's result is saved by its caller, but nothing saved the result for the root.");
  const { fn, head, style, place } = context;
  const start = parametersOf(fn)
    .find(({ initializer }) => initializer && pathText(initializer) === head)
    ?.name.getText();
  if (!head || !start) return;
  const others = context
    .all(ts.isReturnStatement)
    .filter(({ expression }) => expression && pathText(expression) !== start);
  const saving = (each: ts.ReturnStatement): Edit[] =>
    place.before(
      each,
      style.if(style.same(start, head), [style.return(`(${head} = ${codeOf(each.expression ?? each)})`)]),
    );
  if (others.length > 0) yield fix(`Save the new root in \`${head}\``, others.flatMap(saving));
}

/** Both tests of a descent send their keys down the wrong side. */
export function* swapSides(context: Context): Generator<Candidate> {
  const fix = idiom(
    "Lesser keys belong on the left and greater ones on the right, where the rest of the code looks for them.",
  );
  const turned = ({ operatorToken }: ts.BinaryExpression): Edit =>
    replace(
      operatorToken,
      operatorToken.getText().replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<")),
    );
  for (const branch of context.executed(ts.isIfStatement)) {
    const tests = [branch, branch.elseStatement]
      .flatMap((each) => (each && ts.isIfStatement(each) ? each.expression : []))
      .filter(ts.isBinaryExpression)
      .filter(isOrdering);
    if (tests.length === 2) yield fix("Turn both comparisons round", tests.map(turned));
  }
}

/** A height comes from the higher side, not from both. */
export function* takeHigherSide(context: Context): Generator<Candidate> {
  const fix = guess("The longest way down goes through one side only.");
  if (context.links.length !== 2) return;
  for (const sum of context.executed(ts.isBinaryExpression).filter((node) => operatorOf(node) === "+")) {
    const [left, right] = [sum.left.getText(), sum.right.getText()];
    if (ts.isBinaryExpression(sum.left) || [sum.left, sum.right].some(ts.isNumericLiteral)) continue;
    const isInMax = ts.isCallExpression(sum.parent) && pathText(sum.parent.expression) === "Math.max";
    yield fix(
      `Take the greater of \`${left}\` and \`${right}\`, not their sum`,
      replace(sum, isInMax ? `${left}, ${right}` : `Math.max(${left}, ${right})`),
    );
  }
}
