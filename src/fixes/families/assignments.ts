/** An assignment that is missing among the pointers in scope: any of them, or a link of one, set to any other. */
import { ts } from "ts-morph";
import { HeapObject, type Value } from "../../machine";
import { replace } from "../../source/edits";
import { descendants, enclosingLoop, isAssignment, isLoop, lastName, pathText, quote } from "../../source/syntax";
import { type Candidate, guess, longShot } from "../candidate";
import type { Context } from "../context";
import { testsAt } from "../edge-tests";
import { holderIn } from "../expressions";
import { type Gap, gapsIn, telling } from "../gaps";

interface Assignment {
  readonly gap: Gap;
  readonly target: string;
  readonly value: string;
  /** The lower, the likelier. */
  readonly cost: number;
  /** It is the write that the broken invariant asks for. */
  readonly repairs: boolean;
}

/** What makes an assignment less likely, or with a minus more likely, in units of one more link to follow. */
const COSTS = {
  /** It is the very write that would restore the broken invariant. */
  repairs: -6,
  /** It sets the field that is wrong. */
  sameField: -2,
  /** It makes a link agree with the one that leads the other way. */
  agrees: -3,
  /** The file has the same assignment elsewhere. */
  familiar: -1.5,
  /** It sets a variable where nothing points to one. */
  variable: 1,
  /** `null` says more plainly what a pointer that happens to be null would. */
  none: -0.1,
  perGap: 0.15,
};

export function* addAssignment(context: Context): Generator<Candidate> {
  const familiar = new Set(
    descendants(context.file, isAssignment).map(
      ({ left, right }) => `${pathText(left)} = ${pathText(right) ?? right.getText()}`,
    ),
  );
  const all = gapsIn(context).flatMap((gap, rank) =>
    assignmentsAt(context, gap).map((each) => ({
      ...each,
      cost: each.cost + rank * COSTS.perGap + (familiar.has(`${each.target} = ${each.value}`) ? COSTS.familiar : 0),
    })),
  );
  for (const assignment of all.toSorted((a, b) => a.cost - b.cost)) yield* candidatesFor(context, assignment);
}

/** Those that would change something while the witness runs. */
function assignmentsAt(context: Context, gap: Gap): Assignment[] {
  const { allLinks, style, fault } = context;
  const { pointers, statement } = gap;
  const moments = telling(gap);
  const onward = (paths: readonly string[]): string[] =>
    paths
      .flatMap((path) => allLinks.map((link) => `${path}.${link}`))
      .filter((path) => moments.some(({ values }) => values.has(path)));
  const [near, far] = [onward(pointers), onward(onward(pointers))];
  const isInLoop = !!enclosingLoop(statement) || (isLoop(statement) && gap.side === "inside");
  const isReadLater = (name: string): boolean =>
    isInLoop || context.mentionsOf(name, statement).some(({ pos }) => gap.side !== "after" || pos >= statement.end);
  const targets = [
    ...pointers.filter((path) => path !== "this" && (!gap.variables.includes(path) || isReadLater(path))),
    ...near,
    ...far,
  ];
  const repair = fault.problem.kind === "breach" ? fault.problem.breach.repair : undefined;
  const depthOf = (path: string): number => Number(near.includes(path)) + 2 * Number(far.includes(path));
  const isSame = (one: Value, other: Value): boolean =>
    one instanceof HeapObject && other instanceof HeapObject ? one.id === other.id : one == null && other == null;

  return targets.flatMap((target) =>
    [...pointers, style.none, ...near].flatMap((value): Assignment | [] => {
      const changing = moments.filter(
        ({ values }) =>
          values.has(target) &&
          (value === style.none || values.has(value)) &&
          !isSame(values.get(target), values.get(value)),
      );
      // Clearing a variable only switches off the code that follows, and any node in place of none only stops a crash.
      const isSwitch =
        gap.variables.includes(target) &&
        changing.every(({ values }) => values.get(value) == null) &&
        !near.includes(value);
      const isCrutch =
        gap.variables.includes(target) &&
        fault.problem.kind === "crash" &&
        changing.some(({ values }) => values.get(target) === null);
      if (
        changing.length === 0 ||
        isSwitch ||
        isCrutch ||
        (far.includes(target) && near.includes(value) && allLinks.length === 1)
      )
        return [];
      const isSameField = repair?.key === target.split(".").at(-1);
      const repairs = changing.some(
        ({ values }) =>
          isSameField &&
          isSame(values.get(value), repair?.value) &&
          (pointers.includes(target) || isSame(values.get(holderIn(target)), repair?.owner)),
      );
      const opposites = target.endsWith(`.${context.back}`)
        ? context.links
        : context.back && !pointers.includes(target)
          ? [context.back]
          : [];
      const agrees = changing.some(({ values }) =>
        opposites.some(
          (link) =>
            values.has(`${value}.${link}`) && isSame(values.get(`${value}.${link}`), values.get(holderIn(target))),
        ),
      );
      const isVariable = gap.variables.includes(target);
      const cost =
        Math.max(0, depthOf(target) - 0.5) +
        depthOf(value) +
        (value === style.none ? COSTS.none : 0) +
        (repairs ? COSTS.repairs : isSameField ? COSTS.sameField : 0) +
        (agrees ? COSTS.agrees : 0) +
        (isVariable ? (fault.problem.kind === "hang" ? COSTS.sameField : isInLoop ? 0 : COSTS.variable) : 0);
      return { gap, target, value, cost, repairs };
    }),
  );
}

function* candidatesFor(context: Context, { gap, target, value, repairs }: Assignment): Generator<Candidate> {
  const { style, head, tail } = context;
  const fix = (repairs ? guess : longShot)(reasonFor(context, gap, target));
  const unfrozen = gap.variables.includes(target) ? context.assignable(target) : [];
  const owner = gap.pointers.includes(target) ? undefined : holderIn(target);
  const setting = (...targets: string[]): Candidate => {
    const title = `Set ${targets.map((each) => `\`${each}\``).join(" and ")} to \`${value}\``;
    const code = targets.map((each) => style.assign(each, value));
    const under = (test: string): Candidate => fix(`${title} if \`${test}\``, unfrozen, gap.put(style.if(test, code)));
    const ownerTest = owner && owner !== "this" ? [style.present(owner)] : [];
    const written = descendants(gap.statement, isAssignment).flatMap(({ left }) => pathText(left) ?? []);
    const tests = (): string[] => [
      ...ownerTest,
      ...testsAt(context, gap, true, [target, value, holderIn(value), ...written]),
    ];
    const mayLackOwner =
      owner !== undefined && gap.moments.some(({ values }) => values.has(owner) && values.get(owner) == null);
    const plainest = mayLackOwner ? under(style.present(owner)) : fix(title, unfrozen, gap.put(...code));
    return { ...plainest, narrower: () => [...new Set(tests())].map(under) };
  };
  const { statement, side } = gap;
  const [last, ...earlier] = side === "after" ? descendants(statement, isAssignment) : [];
  if (last && earlier.length === 0 && pathText(last.left) === target && !isLoop(statement))
    yield fix(`Set \`${target}\` to \`${value}\`, not to ${quote(last.right)}`, replace(last.right, value));
  yield setting(target);
  // The right value may have gone into the wrong node.
  const stray = repairs && earlier.length === 0 && !isLoop(statement) ? last : undefined;
  if (stray && lastName(stray.left) === target.split(".").at(-1) && pathText(stray.left) !== target)
    yield fix(
      `Set \`${target}\`, not ${quote(stray.left)}`,
      context.place.instead(statement, style.assign(target, value)),
    );
  // The only node is both ends.
  const isOnlyNode = Math.min(context.fault.run.before.items.length, context.fault.run.after.items.length) <= 1;
  if (target === head && tail && isOnlyNode && !value.includes(".")) yield setting(head, tail);
}

function reasonFor({ head, tail, back, links }: Context, { variables, statement }: Gap, target: string): string {
  const first = links.length === 1 ? "first node" : "root";
  if (target === head) return `\`${head}\` must follow when the ${first} changes, and on this path it did not.`;
  if (target === tail) return `\`${tail}\` must follow when the last node changes, and on this path it did not.`;
  if (variables.includes(target)) {
    return enclosingLoop(statement) || ts.isIterationStatement(statement, false)
      ? `\`${target}\` now moves on in each round, instead of staying on the same node.`
      : `The code that follows needs \`${target}\` to be on that node.`;
  }
  return target.endsWith(`.${back}`)
    ? "The link back now agrees with the link forward."
    : `This path left \`${target}\` pointing to the wrong place.`;
}
