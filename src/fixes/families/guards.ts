/** Guard clauses: leave before the harm is done. */
import { ts } from "ts-morph";
import type { Edit } from "../../report";
import { argOf, targetOf } from "../../runs/scenario";
import { replace } from "../../source/edits";
import {
  descendants,
  enclosingLoop,
  enclosingStatement,
  holds,
  isLoop,
  isNullish,
  parametersOf,
} from "../../source/syntax";
import { inWords, lowered } from "../../source/wording";
import { nounOf } from "../../witness/sentence";
import { type Candidate, guard } from "../candidate";
import type { Context } from "../context";
import { type Exit, exitsOf, type Reason, returning } from "../exits";
import { conditionIn, isInequality } from "../expressions";
import { missingIn } from "../missing";
import { codeOf } from "../placing";
import { callOf, emptinessTests } from "../questions";
import { chainOf, leadingGuards, statementsIn } from "../statements";

/** A guard among those at the start of the function. It joins the one before it, if that leaves in the same way. */
function* atStart(context: Context, condition: string, exit: Exit): Generator<Edit[]> {
  const { style, place, body, fn } = context;
  const clause = style.if(condition, [exit.code]);
  if (fn && !ts.isBlock(fn.body)) {
    const value = /^return (.*?);?$/.exec(exit.code)?.[1];
    if (value) yield [replace(fn.body, `${condition} ? ${value} : ${fn.body.getText()}`)];
    return;
  }
  const statements = body.filter((each) => !(ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression)));
  const last = leadingGuards(statements).findLast(({ end }) => end <= context.fault.at.pos);
  const leavesAlike =
    last &&
    statementsIn(last.thenStatement)
      .map((each) => codeOf(each))
      .join() === exit.code;
  if (leavesAlike) yield [replace(last.expression, `${last.expression.getText()} || ${condition}`)];
  else if (last) yield place.after(last, clause);
  if (statements[0]) yield place.before(statements[0], clause);
}

export function* guardEmpty(context: Context): Generator<Candidate> {
  const fix = guard("With no items there is nothing to work on, so the function now leaves before it looks for one.");
  const { run } = context.fault;
  if (run.subject.kind === "algorithm" || (run.before.items.length > 0 && run.second?.items.length !== 0)) return;
  for (const exit of exitsOf(context, "empty")) {
    const title = `Guard the empty ${nounOf(run)}: ${lowered(exit.phrase)}`;
    for (const test of emptinessTests(context)) {
      const placings = [...atStart(context, test, exit)];
      // The guards that are there already may be what trips.
      for (const edits of placings.toReversed()) yield fix(title, edits);
    }
  }
}

/** `concat(other)` has nothing to do when the other list is empty. */
export function* guardEmptyPeer(context: Context): Generator<Candidate> {
  const fix = guard("The other list has no nodes to hand over, so there is nothing to do.");
  const { fault, fn, style } = context;
  const { call, subject } = fault.run;
  const other = call.operation.parameters[0]?.name;
  if (argOf(call, "peer")?.items.length !== 0 || !other || fn !== call.operation.declaration) return;
  for (const exit of exitsOf(context, "absent")) {
    const [edits] = atStart(context, style.missing(`${other}.${subject.layout?.head.name}`), exit);
    if (edits) yield fix(`Guard the empty \`${other}\`: ${lowered(exit.phrase)}`, edits);
  }
}

/** A list with more nodes than this is no special case. */
const LONGEST_SHORT_LIST = 3;

export function* guardShort(context: Context): Generator<Candidate> {
  const fix = guard(
    "The code below looks further ahead than so short a list goes, so this case is now answered first.",
  );
  const { fault, style, head, link } = context;
  const { length } = fault.run.before.items;
  if (!head || !link || length === 0 || length > LONGEST_SHORT_LIST) return;
  const paths = Array.from({ length: length + 1 }, (_, steps) => head + `.${link}`.repeat(steps));
  const exits = exitsOf(context, "short");
  const rest = paths.slice(1, -1).map((path) => returning(context, path));
  for (const exit of [...exits.slice(0, -1), ...(fault.run.returned ? rest : []), ...exits.slice(-1)]) {
    for (let from = length; from >= 0; from--) {
      const condition = paths
        .slice(from)
        .map((path) => style.missing(path))
        .join(" || ");
      const [edits] = atStart(context, condition, exit);
      if (edits) yield fix(`Guard the ${inWords(length)}-node ${nounOf(fault.run)}: ${lowered(exit.phrase)}`, edits);
    }
  }
}

function reasonOf({ fault: { run } }: Context): Reason {
  if (argOf(run.call, "index")) return "range";
  if (targetOf(run.call) !== undefined) return "absent";
  return run.before.items.length === 0 ? "empty" : "short";
}

/** Tests the very thing that was null, right before it is used. */
export function* guardUse(context: Context): Generator<Candidate> {
  const fix = guard("There is no such node, so the function now stops before it uses one.");
  const { style, place } = context;
  const missing = missingIn(context);
  const statement = missing && enclosingStatement(missing.node);
  if (!missing || !statement) return;
  const test = style.missing(missing.path, missing.none);
  const jumps = enclosingLoop(statement)
    ? [
        { code: style.statement("break"), phrase: "Leave the loop" },
        { code: style.statement("continue"), phrase: "Go on to the next round" },
      ]
    : [];
  const reason = reasonOf(context);
  const exits = exitsOf(context, reason);
  // As soon as a variable has its value, nothing has been changed yet.
  const declared = enclosingStatement(context.declarationOf(missing.path) ?? statement);
  const isSettled =
    declared &&
    ts.isVariableStatement(declared) &&
    holds(context.scope, declared) &&
    !context.writes.some(({ target }) => target === missing.path);
  const loop = context.all(isLoop).findLast((each) => each.end <= statement.pos && holds(each.parent, statement));

  // A variable that is chosen in several branches is tested once they are all past.
  const chosen = context.body.findLast(
    (each) =>
      each.end <= statement.pos &&
      context.writes.some((write) => write.target === missing.path && holds(each, write.statement)),
  );

  for (const exit of reason === "range" ? [...exits, ...jumps] : [...jumps, ...exits]) {
    const title = `${exit.phrase} when \`${missing.path}\` is ${missing.none}`;
    const clause = style.if(test, [exit.code]);
    if (isSettled) yield fix(title, place.after(declared, clause));
    else if (loop) yield fix(title, place.after(loop, clause));
    else if (chosen && jumps.length === 0) yield fix(title, place.after(chosen, clause));
    yield fix(title, place.before(chainOf(statement), clause));
  }
}

/** Asks the container whether it has the item before anything is changed. */
export function* guardAbsent(context: Context): Generator<Candidate> {
  const fix = guard("A call that has nothing to do now leaves before it changes anything.");
  const { fault, fn, style } = context;
  const { call, subject, before } = fault.run;
  const item = targetOf(call) ?? argOf(call, "item")?.item;
  const name = parametersOf(fn)[call.operation.access.kind === "record" ? 1 : 0]?.name.getText();
  if (item === undefined || !name || fn !== call.operation.declaration) return;
  const isThere = before.items.includes(item);
  const finders = subject.operations.filter(({ intent, declaration }) => intent.verb === "find" && declaration !== fn);
  for (const finder of finders) {
    const found = callOf(context, finder, name);
    for (const exit of exitsOf(context, "absent").filter(({ code }) => code !== style.throw("Not found"))) {
      const [edits] = atStart(context, isThere ? found : `!${found}`, exit);
      if (edits) yield fix(`${exit.phrase} when \`${name}\` is ${isThere ? "already" : "not"} there`, edits);
    }
  }
}

/** A search loop also stops when it has run out of nodes. What follows it is for the case that it found one. */
export function* guardNotFound(context: Context): Generator<Candidate> {
  const fix = guard("The search also ends when it runs out of nodes, and the code below is only for a match.");
  const { style, place, fault, body } = context;
  const target = targetOf(fault.run.call);
  const loop = body.find(isLoop);
  if (!loop || target === undefined || fault.run.before.items.includes(target)) return;
  const passing = descendants(conditionIn(loop) ?? loop, isInequality).filter(({ right }) => !isNullish(right));
  for (const test of passing) {
    for (const exit of exitsOf(context, "absent").slice(0, 2))
      yield fix(`${exit.phrase} when nothing was found`, place.after(loop, style.if(test.getText(), [exit.code])));
  }
}
