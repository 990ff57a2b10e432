import { ts } from "ts-morph";
import { isStructural } from "../hints/structural";
import { callersOf, isPrivate } from "../hints/visibility";
import type { Site } from "../machine";
import { onceFor } from "../notes";
import type { Checked, Skipped } from "../report";
import { groupsOf } from "../runs/grouping";
import type { Run } from "../runs/scenario";
import { World } from "../runs/world";
import {
  descendants,
  enclosingFunction,
  type Fn,
  isFn,
  nameOf,
  parametersOf,
  qualifiedName,
  quote,
  regionOf,
} from "../source/syntax";
import { inputOrCallOf } from "../witness/sentence";
import type { Fault } from "./faults";
import { entryFor } from "./places";
import type { Study } from "./prospects";

export interface Coverage {
  readonly checked: readonly Checked[];
  readonly skipped: readonly Skipped[];
}

/** A subject's runs, and the statements that they reached. */
interface Covered {
  readonly study: Study | undefined;
  readonly reached: ReadonlySet<Site>;
}

const declarationOf = ({ call }: Run): ts.Node => call.operation.declaration;
const hasNodes = ({ before }: Run): boolean => before.items.length > 0;

/** A function is checked if some run of it says something about it. A helper is checked through its callers. */
export function coverageOf(accounts: readonly Covered[], faults: readonly Fault[], { file, outline }: World): Coverage {
  const checked: Checked[] = [];
  const skipped: Skipped[] = [];
  const studied = accounts.filter(({ study }) => study);
  const runsBy = groupsOf(
    studied.flatMap(({ study }) => study?.runs ?? []),
    declarationOf,
  );
  const faultsBy = groupsOf(faults, ({ run }) => declarationOf(run));
  const isReached = (statement: Site): boolean => studied.some(({ reached }) => reached.has(statement));
  const unreachedIn = (fn: ts.Node): Pick<Checked, "unreached"> => {
    const unreached = [
      ...new Set(
        stepsOf(fn)
          .filter((step) => !isReached(step))
          .map((step) => regionOf(step).line),
      ),
    ];
    return unreached.length > 0 ? { unreached } : {};
  };
  const containerOf = ({ opening, subject }: Run): Pick<Checked, "container"> =>
    opening ? { container: { name: subject.name, line: entryFor(subject.declaration).line } } : {};

  for (const [declaration, runs] of runsBy) {
    if (declaration.getSourceFile() !== file) continue;
    const onNodes = runs.find(hasNodes);
    const isTold = runs.some((run) => run.answer.kind !== "failed" && (!onNodes || hasNodes(run)));
    const failures = (faultsBy.get(declaration) ?? []).map(({ rule, at, run }) => ({
      rule: rule.name,
      function: qualifiedName(at),
      input: inputOrCallOf(run),
    }));
    const details = {
      ...containerOf(runs[0] as Run),
      ...(failures.length > 0 && { failures }),
      ...unreachedIn(declaration),
    };
    if (isTold || failures.length > 0) checked.push({ ...entryFor(declaration), runs: runs.length, ...details });
    else skipped.push({ ...entryFor(declaration), reason: reasonFor((onNodes ?? runs[0]) as Run) });
  }
  for (const fn of outline.callees.functions.filter((each) => !runsBy.has(each) && isStructural(each, outline))) {
    const runs = studied.flatMap(({ study, reached }) =>
      study && stepsOf(fn).some((step) => reached.has(step)) ? study.runs : [],
    );
    if (runs[0])
      checked.push({ ...entryFor(fn), runs: runs.length, isHelper: true, ...containerOf(runs[0]), ...unreachedIn(fn) });
  }
  return { checked: checked.toSorted((a, b) => a.line - b.line), skipped };
}

/** The statements of a function that do something when they run. */
const stepsOf = onceFor((fn: ts.Node): ts.Node[] =>
  descendants(fn, ts.isStatement).filter(
    (step) =>
      ts.isExpressionStatement(step) ||
      ts.isReturnStatement(step) ||
      ts.isThrowStatement(step) ||
      ts.isIfStatement(step) ||
      ts.isBreakOrContinueStatement(step),
  ),
);

function reasonFor({ outcome, call }: Run): string {
  if (outcome.kind === "inconclusive") return outcome.reason;
  const site =
    outcome.kind === "threw"
      ? outcome.mishap?.kind === "nullish"
        ? outcome.mishap.base
        : outcome.stack[0]?.site
      : undefined;
  return site
    ? `no input that was tried gets past ${quote(site)}`
    : `no call of \`${call.operation.name}\` that was tried comes to an end`;
}

/** The code of a structure that is neither checked nor skipped, each with what kept it from being run. */
export function passedOver({ checked, skipped }: Coverage, world: World): Skipped[] {
  const { outline } = world;
  if (skipped.some(({ line, name }) => line === 1 && !outline.callees.named(name).length)) return [];
  const listed = new Set([...checked, ...skipped].map(({ line }) => line));
  const wholes = new Set(skipped.map(({ name }) => name));
  // The skip of a container stands for its methods.
  const isListed = (fn: ts.Node): boolean => {
    const [owner = "", member] = qualifiedName(fn).split(".");
    return listed.has(entryFor(fn).line) || (member !== undefined && wholes.has(owner));
  };
  return outline.callees.functions
    .filter(
      (fn) =>
        isStructural(fn, outline) &&
        !isListed(fn) &&
        !ts.findAncestor(fn.parent, (outer) => isFn(outer) && isListed(outer)),
    )
    .map((fn) => ({ ...entryFor(fn), reason: obstacleTo(fn, world) }));
}

function obstacleTo(fn: Fn, { obstacles, outline }: World): string {
  const owner = ts.findAncestor(fn, (around) => obstacles.has(around));
  if (owner) return obstacles.get(owner) as string;
  const name = nameOf(fn) ?? "";
  const [caller] = callersOf(fn, name);
  if (caller) return `it is only run through \`${qualifiedName(caller)}\`, and no run got there`;
  const outer = enclosingFunction(fn);
  if (outer) return `it is inside \`${qualifiedName(outer)}\`, and no way to call it was found`;
  if (isPrivate(name, fn)) return "it is private, and nothing in the file calls it";
  const wanted = parametersOf(fn).find((parameter) => outline.uses(parameter).fields.size > 0) ?? parametersOf(fn)[0];
  return wanted
    ? `no value that was tried for ${quote(wanted.name)} made it work on a list, stack, queue or tree`
    : "no way to put items into its structure was found";
}
