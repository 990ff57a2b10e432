/** What a sibling branch or method does and this one does not: the same statement, or its mirror image. */
import { ts } from "ts-morph";
import { onceFor } from "../../notes";
import { newItemOf } from "../../runs/scenario";
import { replace } from "../../source/edits";
import {
  descendants,
  enclosingFunction,
  holds,
  isFn,
  isLoop,
  isMemberName,
  lastName,
  parametersOf,
  qualifiedName,
  quote,
  withoutSemicolon,
} from "../../source/syntax";
import { type Candidate, guard, guess, longShot } from "../candidate";
import { type Context, isVariable } from "../context";
import { testsAt } from "../edge-tests";
import { type Gap, gapsIn } from "../gaps";
import { caseOf } from "../habits";
import { imageOf, mirroring, orderings } from "../mirror";
import { codeOf } from "../placing";
import { callOf } from "../questions";
import { assignmentIn, branchesOf, completes, isElseIf, isJump, siblingsOf, statementsIn } from "../statements";

/** A longer statement is no step of upkeep, but another function's own work. */
const LONGEST_BORROWED = 220;
/** Each variable of a borrowed statement may stand for any of the borrower's, so it must not have many. */
const MOST_RENAMED = 2;
/** A title has room for about this much code. */
const LONGEST_SHOWN = 60;

/** A statement that could be borrowed, as it is or mirrored. */
interface Loan {
  readonly statement: ts.Statement;
  readonly isMirrored: boolean;
  /** Where it names the variables of its own function, or the node that it hands to a helper. */
  readonly mentions: readonly ts.Node[];
  /** The higher, the more its function is like the borrower. */
  readonly likeness: number;
}

/** Upkeep that has a function of its own: unlinking a node, updating a height, a rotation. */
export function borrowCall(context: Context): Iterable<Candidate> {
  const { callees } = context.fault.run.subject.world.outline;
  const isOwn = ({ statement }: Loan): boolean =>
    descendants(statement, ts.isCallExpression).some((call) => {
      const callee = callees.of(call);
      return callee !== undefined && callee !== context.scope;
    });
  return borrowing(
    context,
    loansFor(context).filter((loan) => !ts.isIfStatement(loan.statement) && isOwn(loan)),
  );
}

export const borrowStatement = (context: Context): Iterable<Candidate> => borrowing(context, loansFor(context));

function* borrowing(context: Context, loans: readonly Loan[]): Generator<Candidate> {
  const gaps = gapsIn(context);
  const offered = new Set<string>();
  // Most often the two functions have the same names for things, which also takes the fewest tries.
  for (const renames of [false, true]) {
    for (const loan of loans) {
      for (const [at, gap] of gaps.entries()) {
        if (!fits(context, loan, gap)) continue;
        for (const code of renderings(context, loan, gap, renames)) {
          if (offered.has(`${at} ${code}`) || codeOf(gap.statement) === code) continue;
          offered.add(`${at} ${code}`);
          yield borrowed(context, loan, gap, code);
        }
      }
    }
  }
}

function borrowed(context: Context, { statement, isMirrored }: Loan, gap: Gap, code: string): Candidate {
  const lender = holds(context.scope, statement) ? "another branch" : `\`${qualifiedName(statement)}\``;
  const isGuard = ts.isIfStatement(statement) && statementsIn(statement.thenStatement).every(isJump);
  const fix = (isGuard && context.fault.problem.kind === "crash" ? guard : guess)(
    isMirrored
      ? `This is the mirror image of a step that ${lender} takes, and this side needs it too.`
      : `This is a step that ${lender} takes, and this path needs it too.`,
  );
  const line = withoutSemicolon(code.replace(/\s+/g, " "));
  const title = `Add \`${line.length > LONGEST_SHOWN ? `${line.slice(0, LONGEST_SHOWN - 1)}…` : line}\``;
  const unfrozen = context.assignable(/^([\w$]+) =/.exec(code)?.[1] ?? "");
  const under = (test: string): Candidate =>
    longShot(fix(title).why)(`${title} if \`${test}\``, unfrozen, gap.put(context.style.if(test, [code])));
  const narrower = (): Candidate[] => (ts.isIfStatement(statement) ? [] : testsAt(context, gap, true).map(under));
  return { ...fix(title, unfrozen, gap.put(code)), narrower, standsAlone: true };
}

/** A `return` ends a block. A guard goes before the trouble, and is no use in place of an `else`. */
function fits({ fault }: Context, { statement }: Loan, gap: Gap): boolean {
  if (ts.isReturnStatement(statement))
    return gap.side !== "before" && (siblingsOf(gap.statement)?.at(-1) ?? gap.statement) === gap.statement;
  const isGuard = ts.isIfStatement(statement) && !completes(statement.thenStatement);
  return (
    !isGuard ||
    (gap.side !== "inside" &&
      (fault.problem.kind !== "crash" ||
        gap.statement.pos <= fault.at.pos ||
        !holds(enclosingFunction(gap.statement) ?? gap.statement, fault.at)))
  );
}

const loansFor = onceFor((context: Context): Loan[] => {
  const { file, scope } = context;
  const wordsIn = (code: ts.Node, isMirrored: boolean): Set<string> =>
    new Set(descendants(code, ts.isMemberName).map(({ text }) => (isMirrored && imageOf(context, text)) || text));
  const own = wordsIn(scope, false);
  const loans = descendants(file, isFn).flatMap((fn) => {
    const locals = descendants(fn, isVariable).map(({ name }) => name.getText());
    const steps = descendants(fn, ts.isStatement).filter(
      (each) => enclosingFunction(each) === fn && isStep(context, each),
    );
    return [false, true].flatMap((isMirrored) => {
      const words = wordsIn(fn, isMirrored);
      const likeness = [...words].filter((word) => own.has(word)).length / new Set([...words, ...own]).size;
      return steps
        .filter((statement) => !isMirrored || mirroring(context, statement).length > 0)
        .map((statement) => {
          const inner = descendants(statement, isVariable).map(({ name }) => name.getText());
          const mentions = descendants(statement, ts.isIdentifier).filter(
            (name) => !isMemberName(name) && locals.includes(name.text) && !inner.includes(name.text),
          );
          const handed = handedNode(context, statement);
          return { statement, isMirrored, mentions: handed && mentions.length === 0 ? [handed] : mentions, likeness };
        });
    });
  });
  return loans.toSorted((a, b) => b.likeness - a.likeness);
});

function handedNode(context: Context, statement: ts.Statement): ts.Node | undefined {
  const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return call && ts.isCallExpression(call) ? call.arguments.find((each) => context.isNode(each)) : undefined;
}

/** A short statement that changes something or leaves. Calls of what the file does not define are left out. */
function isStep({ fault }: Context, statement: ts.Statement): boolean {
  if (statement.getWidth() > LONGEST_BORROWED || descendants(statement, isFn).length > 0) return false;
  if (ts.isIfStatement(statement)) return !isElseIf(statement) && descendants(statement, isLoop).length === 0;
  if (ts.isReturnStatement(statement)) return !!statement.expression && ts.isCallExpression(statement.expression);
  if (!ts.isExpressionStatement(statement) || ts.isStringLiteral(statement.expression)) return false;
  const { expression } = statement;
  if (!ts.isCallExpression(expression)) return !ts.isFunctionLike(assignmentIn(statement)?.right);
  return (
    !!fault.run.subject.world.outline.callees.of(expression) || !/^(console|super|Object)\b/.test(expression.getText())
  );
}

/** The statement in the borrower's variables: the same names, or else any that hold the same kind of thing. */
function* renderings(context: Context, loan: Loan, gap: Gap, renames: boolean): Generator<string> {
  const { statement, isMirrored, mentions } = loan;
  // A test means something else on another number, so only a step is given other values.
  const others = ts.isIfStatement(statement) ? [] : gap.variables.filter((name) => !gap.pointers.includes(name));
  const choices = [...new Map(mentions.map((mention) => [mention.getText(), mention])).values()].map((mention) => {
    const text = mention.getText();
    const namesakes = [(isMirrored && imageOf(context, text)) || text, text].filter(
      (name) => gap.variables.includes(name) || name.startsWith("this."),
    );
    const isPointer = context.isNode(mention) || gap.pointers.includes(text);
    const pool = isPointer ? gap.pointers.filter((path) => !path.includes(".")) : others;
    // A node that the code only ever calls methods of is not known for one by its name.
    const mayBePointer = !isPointer && ts.isPropertyAccessExpression(mention.parent);
    const wider = mayBePointer ? [...gap.variables, ...gap.pointers.filter((path) => path === "this")] : pool;
    return { text, names: renames ? [...new Set([...namesakes, ...wider])] : namesakes.slice(0, 1) };
  });
  const hasShorthand = mentions.some(({ parent }) => ts.isShorthandPropertyAssignment(parent));
  if (renames && (hasShorthand || choices.length > MOST_RENAMED || choices.length === 0)) return;
  const mirrored = (isMirrored ? mirroring(context, statement) : []).filter(
    ({ start }) => !mentions.some((mention) => mention.getStart() <= start && start < mention.end),
  );
  let namings: ReadonlyMap<string, string>[] = [new Map()];
  for (const { text, names } of choices) {
    namings = namings.flatMap((naming) =>
      names.filter((name) => ![...naming.values()].includes(name)).map((name) => new Map(naming).set(text, name)),
    );
  }
  for (const naming of namings)
    for (const flips of isMirrored ? orderings(statement) : [[]])
      yield codeOf(statement, [
        ...flips,
        ...mirrored,
        ...mentions.map((each) => replace(each, naming.get(each.getText()) ?? each.getText())),
      ]);
}

/** One of two branches that should mirror each other was copied and not quite turned round. */
export function* mirrorBranch(context: Context): Generator<Candidate> {
  const fix = guess("The two sides now do the same, each with left and right, or front and back, exchanged.");
  for (const choice of context.executed(ts.isIfStatement).filter((each) => !isElseIf(each))) {
    const branches = branchesOf(choice).filter(ts.isBlock);
    for (const branch of branches.filter(({ statements: [first] }) => first && context.ran(first))) {
      for (const twin of branches.filter((each) => each !== branch)) {
        const names = mirroring(context, twin);
        if (names.length === 0 || Math.abs(statementsIn(twin).length - statementsIn(branch).length) > 1) continue;
        for (const flips of orderings(twin))
          yield fix(
            "Make this branch the mirror image of the other",
            context.place.rewritten(branch, codeOf(twin, [...names, ...flips])),
          );
      }
    }
  }
  for (const statement of context.executed(ts.isExpressionStatement)) {
    const edits = mirroring(context, statement);
    if (edits.length > 1) yield fix(`Turn ${quote(statement)} round`, edits);
  }
}

/** An edge of one operation is the whole job of another: inserting at 0 is prepending. */
export function* handEdgeOver(context: Context): Generator<Candidate> {
  const { fault, fn, style } = context;
  const { subject, call } = fault.run;
  const hasWork =
    fault.problem.kind !== "answer" && (caseOf(fault.run) === "ordinary" || newItemOf(call) !== undefined);
  if (!fn || fn !== call.operation.declaration || subject.kind === "function" || !hasWork) return;
  const names = parametersOf(fn).map(({ name }) => name.getText());
  const item = names.slice(-call.operation.parameters.length)[call.args.findIndex(({ kind }) => kind === "item")];
  const siblings = subject.operations.filter(
    ({ declaration, parameters, access }) =>
      access.kind !== "getter" &&
      parameters.filter(({ optional }) => !optional).length === Number(item !== undefined) &&
      parameters.length < names.length &&
      !subject.world.outline.callees.reachedFrom(declaration).has(fn),
  );
  const givesValues = context
    .all(ts.isReturnStatement)
    .some(({ expression }) => expression && lastName(expression) !== "undefined");
  const gaps = gapsIn(context).filter(({ statement, side }) => side !== "inside" && context.body.includes(statement));
  const early = gaps.filter(({ statement, side }) => side === "before" || ts.isIfStatement(statement));
  for (const gap of early.toSorted((a, b) => b.statement.pos - a.statement.pos)) {
    const tests = testsAt(context, gap, true, [...names, context.size ?? ""]).filter(
      (test) => !test.includes(style.differs) && /[=!]/.test(test),
    );
    for (const sibling of siblings) {
      const fix = guard(`\`${sibling.name}\` already does the right thing in this case.`);
      const code = callOf(context, sibling, ...(item ? [item] : []));
      const last = context.body.at(-1);
      const ending = last && ts.isReturnStatement(last) ? codeOf(last) : style.return();
      const bodies = [[style.return(code)], [style.statement(code), ending]];
      for (const test of tests) {
        for (const body of givesValues ? bodies : bodies.toReversed())
          yield fix(`Leave it to \`${sibling.name}\` if \`${test}\``, gap.put(style.if(test, body)));
      }
    }
  }
}
