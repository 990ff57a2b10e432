import { ts } from "ts-morph";
import { recurs } from "../hints/code";
import { intentOf } from "../hints/intent";
import { isValueName } from "../hints/names";
import { outlineOf } from "../hints/outline";
import { misspeltMember } from "../hints/spelling";
import { isRotation } from "../hints/traits";
import { ArrayObject, HeapObject, type Mishap, Scope, type Site } from "../machine";
import { groupBy } from "../runs/grouping";
import { peek } from "../runs/layout";
import type { Run } from "../runs/scenario";
import { type Slip, slipIn } from "../runs/slips";
import { countBeforeThrow, type Trace, traceOf } from "../runs/trace";
import { nameOf, parametersOf, wrapped } from "../source/syntax";
import { conditionOf } from "./blame/answers";
import { cluesOf } from "./blame/clues";
import { type Origin, originOf } from "./blame/origin";
import type { Alternatives, Suspicion } from "./failure";
import { isOnDoubtfulInput } from "./objections";

/** Runs that crash at one place may do so for different reasons, so a few are traced. */
const MOST_TRACED_PER_SITE = 3;

/** Something missing was used as a node. */
export function crashesIn(runs: readonly Run[]): Alternatives[] {
  const groups = groupBy(runs, ({ outcome }) =>
    outcome.kind === "threw" && outcome.mishap?.kind === "nullish" ? outcome.mishap.base : undefined,
  );
  // A function that trips over its argument may have been handed a wrong one by each of its callers.
  const byCaller = (group: readonly Run[]): (readonly Run[])[] =>
    group.some(tripsOverAnArgument) ? groupBy(group, ({ call }) => call.operation) : [group];
  return groups
    .map(directFirst)
    .flatMap(byCaller)
    .map((group) => {
      // Where nodes run out too, the empty structure is only one case of that, and a guard for it would not be enough.
      const [doubtful, fair] = [group.filter(isOnDoubtfulInput), group.filter((run) => !isOnDoubtfulInput(run))];
      const onNodes = fair.filter(({ before }) => before.items.length > 0);
      const chosen = new Set([
        ...onNodes.slice(0, MOST_TRACED_PER_SITE - 1),
        ...fair.slice(0, 1),
        ...doubtful.slice(0, 1),
      ]);
      const suspicions = [...chosen].flatMap((run) => crashOf(traceOf(run)) ?? []);
      // A helper that fails on its own account is at fault, even if a caller also hands it an empty structure.
      const isInPlace = ({ problem, site }: Suspicion): number =>
        Number(problem.kind === "crash" && site === useOf(problem.mishap));
      return suspicions.toSorted((a, b) => isInPlace(b) - isInPlace(a));
    });
}

function tripsOverAnArgument({ outcome, call }: Run): boolean {
  const fn = outcome.kind === "threw" ? outcome.stack[0]?.fn : undefined;
  return fn !== call.operation.declaration && parametersOf(fn).length > 0;
}

/** The plainest witness calls the very function that trips, if a call of it alone will do. */
function directFirst(runs: readonly Run[]): readonly Run[] {
  const direct = runs.filter(
    ({ call, outcome }) =>
      outcome.kind === "threw" && outcome.stack[0]?.fn === call.operation.declaration && call.args.length === 0,
  );
  return direct.length > 0 ? direct : runs;
}

/** A loop or a recursion that never ends. */
export function hangsIn(runs: readonly Run[]): Suspicion[] {
  return groupBy(runs, ({ outcome }) => (outcome.kind === "endless" ? outcome.site : undefined)).flatMap((group) => {
    const run = group.find((each) => !isOnDoubtfulInput(each)) ?? group[0];
    if (run?.outcome.kind !== "endless") return [];
    const { site: loop, through } = run.outcome;
    const trace = traceOf(run);

    return {
      run,
      problem: { kind: "hang", through, loop },
      site: conditionOf(loop),
      clues: cluesOf(trace),
      evidence: [{ calls: [] }],
    };
  });
}

/** The code throws for a reason of its own making. */
export function slipsIn(runs: readonly Run[]): Suspicion[] {
  return groupBy(runs, (run) => slipIn(run)?.site).flatMap((group) => {
    const run = group.find((each) => !isOnDoubtfulInput(each)) ?? (group[0] as Run);
    const slip = slipIn(run);
    return slip ? slipped(run, slip) : [];
  });
}

export const slipped = (run: Run, slip: Slip): Suspicion => ({
  run,
  problem: { kind: "slip", slip },
  site: slip.site,
  clues: {},
  evidence: [{ calls: [] }],
});

/** A node that the code made is closed: a link that it lacks, beside a similar one that it has, is misspelt. */
function misspeltLink(origin: Origin, { before }: Trace): Slip | undefined {
  const { site } = origin;
  if (origin.kind !== "field" || !ts.isPropertyAccessExpression(site) || !before.chain.includes(origin.owner))
    return undefined;
  const misspelling = misspeltMember(site);
  const isSo = misspelling && origin.owner.shape.indexOf(misspelling.meant) >= 0;
  return isSo ? { kind: "member", site: site.name, ...misspelling } : undefined;
}

/** The expression that used the missing value. */
function useOf({ base }: Mishap & { kind: "nullish" }): Site {
  const { parent } = wrapped(base);
  return ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent) ? parent : base;
}

export function crashOf(trace: Trace): Suspicion | undefined {
  const { run, events } = trace;
  const { outcome } = trace.performance;
  if (outcome.kind !== "threw" || outcome.mishap?.kind !== "nullish") return undefined;
  const { mishap } = outcome;
  const origin = originOf(mishap.base, events, countBeforeThrow(events));
  const slip = misspeltLink(origin, trace);
  if (slip) return slipped(run, slip);
  if (!isAboutNodes(mishap, origin, trace)) return undefined;
  const problem = { kind: "crash" as const, mishap, origin };
  return {
    run,
    problem,
    site: callAtFault(origin, run) ?? useOf(mishap),
    clues: cluesOf(trace, origin),
    evidence: [{ calls: [], shows: useOf(mishap) }],
  };
}

function isAboutNodes(
  { key }: Mishap & { kind: "nullish" },
  origin: Origin,
  { run, before, player, events }: Trace,
): boolean {
  const { form, layout, world } = run.subject;
  if (origin.kind === "unknown") return false;
  if (layout?.reader) return origin.kind === "field" || origin.kind === "builtin";
  // Slots may come in linked chunks.
  if (!form && origin.kind === "field" && world.outline.links.has(String(origin.key))) return true;
  if (!form)
    return (
      run.before.items.length === 0 &&
      ((origin.kind === "builtin" && origin.onEmptyArray) ||
        (origin.kind === "field" && origin.owner instanceof ArrayObject))
    );
  const links = [...form.links, form.back];
  const made = events.flatMap((event) =>
    event.kind === "allocate" && event.value.shape.indexOf(form.key) >= 0 ? event.value : [],
  );
  const isNodeField =
    [...links, form.key, form.payload, ...form.extras].includes(key) ||
    world.outline.links.has(key) ||
    [...before.chain, ...made, form.maker?.value.own("prototype")].some(
      (node) => peek(node, key) !== undefined || (node instanceof HeapObject && node.shape.indexOf(key) >= 0),
    );
  if (origin.kind !== "field") return isNodeField || (origin.kind === "input" && isValueName(key));
  const isAnchor = layout?.anchors.some(({ name }) => name === origin.key) ?? false;
  if (isAnchor || links.includes(origin.key as string)) return isNodeField || (isAnchor && before.nodes.length === 0);
  // A bucket, an index, a variable of the module, or an object that the run made to hand back several nodes.
  const isOurs =
    typeof origin.key === "number" ||
    origin.owner instanceof Scope ||
    (origin.owner.id >= 0 && !player.roots.includes(origin.owner) && !before.chain.includes(origin.owner));
  return isNodeField && isOurs;
}

/** Where a helper needs a node and its caller hands it an empty structure, the call is at fault. */
function callAtFault({ handovers, kind }: Origin, { before, second }: Run): Site | undefined {
  const isEmpty = before.items.length === 0 || second?.items.length === 0;
  const outermost = handovers.at(-1);
  if (
    !outermost ||
    !(
      isEmpty ||
      (handovers.length === 1 && !recurs(outermost.fn) && !isRotation(intentOf(nameOf(outermost.fn) ?? "")))
    ) ||
    (kind !== "field" && kind !== "input") ||
    !outermost.call ||
    ts.isNewExpression(outermost.call)
  )
    return undefined;
  const parameter = parametersOf(outermost.fn)[outermost.args.findIndex((arg) => arg == null)];
  const isReady = parameter && outlineOf(parameter.getSourceFile()).uses(parameter).tested;
  return isReady ? undefined : outermost.call;
}
