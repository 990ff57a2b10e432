import { ts } from "ts-morph";
import { mentionsField } from "../hints/code";
import type { Outline } from "../hints/outline";
import { HeapObject, type Outcome } from "../machine";
import { NUMBERS } from "../runs/codec";
import type { NodeForm } from "../runs/layout";
import { operationOf } from "../runs/operation";
import { Player } from "../runs/player";
import { bareRun, type Call, type Check, type Run, type Subject } from "../runs/scenario";
import { slipOf } from "../runs/slips";
import { type Event, Recorder } from "../runs/trace";
import { reachable } from "../runs/view";
import { World } from "../runs/world";
import { descendants, enclosingFunction, pathText } from "../source/syntax";
import { formFrom, NO_USE } from "../subjects/functions/forms";
import { conditionOf } from "./blame/answers";
import { droppedResults } from "./blame/dropped-results";
import { crashOf, slipped } from "./crashes";
import type { Suspicion } from "./failure";

/** Top-level code, run again with tracing on. */
interface Replay {
  readonly subject: Subject & { readonly form: NodeForm };
  readonly events: readonly Event[];
}

/** Top-level code runs once, on input of its own. A crash, a hang or a dropped head there is a witness too. */
export function judgeTopLevel(loaded: World): Suspicion[] {
  const { outline, file, modules, services } = loaded;
  const isSuspect =
    outline.links.size > 0 && (loaded.mishaps.some(({ outcome }) => isTelling(outcome)) || mayDrop(outline));
  const form = isSuspect ? formFrom(loaded, NO_USE) : undefined;
  if (!form) return [];

  const recorder = new Recorder();
  const world = new World(outline, modules, services, () => recorder);
  const subject = {
    kind: "top-level" as const,
    name: "top level",
    declaration: file,
    world,
    operations: [],
    codec: NUMBERS,
    form,
  };
  const replay = { subject, events: recorder.events };
  const failure = droppedHead(replay) ?? firstMishap(replay);
  return failure ? [failure] : [];
}

const isTelling = (outcome: Outcome): boolean =>
  outcome.kind === "endless" ||
  (outcome.kind === "threw" && outcome.mishap?.kind === "nullish") ||
  slipOf(outcome)?.kind === "name";

/** In a statement of the file itself, or in a callback that such a statement passes. */
function runsOnLoading(call: ts.Node): boolean {
  const around = enclosingFunction(call);
  return !around || ts.isCallExpression(around.parent);
}

/** Whether top-level code hands a variable to a function of the file. */
function mayDrop({ file, callees }: Outline): boolean {
  return file.statements
    .filter((statement) => !ts.isFunctionLike(statement) && !ts.isClassLike(statement))
    .flatMap((statement) => descendants(statement, ts.isCallExpression))
    .some((call) => runsOnLoading(call) && call.arguments.some(ts.isIdentifier) && callees.of(call) !== undefined);
}

function runOf(subject: Subject, outcome: Outcome): Run {
  const { scope, file } = subject.world;
  const call: Call = {
    operation: operationOf("", { kind: "existing", value: scope, code: "" }, file),
    args: [],
    refusable: false,
  };
  return bareRun({ subject, opening: call, calls: [] }, call, outcome, { kind: "failed" });
}

/** A call made a new head or took the old one out, and the variable that it was given still holds the old one. */
function droppedHead({ subject, events }: Replay): Suspicion | undefined {
  const { scope } = subject.world;
  for (const dropped of droppedResults(events)) {
    const name = pathText(dropped.argument) ?? "";
    if (scope.shape.indexOf(name) < 0 || !runsOnLoading(dropped.call)) continue;
    const isLost = dropped.result instanceof HeapObject && !reachable([scope.own(name)]).includes(dropped.result);
    const value = new Player(subject).valueOf(isLost ? dropped.result : dropped.given);
    if (typeof value !== "number" && typeof value !== "string") continue;
    const check: Check = {
      look: { kind: "walk", from: { root: 0, keys: [name], name, open: true, reachable: true } },
      expected: isLost ? { kind: "including", values: [value] } : { kind: "lacking", value },
    };
    return {
      run: runOf(subject, { kind: "returned", value: undefined }),
      problem: { kind: "dropped" },
      site: dropped.call,
      clues: { dropped },
      evidence: [{ calls: [], check }],
    };
  }
  return undefined;
}

function firstMishap({ subject, events }: Replay): Suspicion | undefined {
  const { mishaps, file } = subject.world;
  if (!mishaps[0]) return undefined;
  const { outcome, statement } = mishaps[0];
  const run = runOf(subject, outcome);
  const slip = slipOf(outcome);
  if (slip) return enclosingFunction(slip.site) ? undefined : slipped(run, slip);
  if (outcome.kind === "endless") {
    const { site: loop, through } = outcome;
    const code = ts.findAncestor(loop, ts.isFunctionLike) ?? loop;
    if (!subject.form.links.some((link) => mentionsField(code, link))) return undefined;
    const problem = { kind: "hang", through, loop } as const;
    return { run, problem, site: conditionOf(loop), clues: {}, evidence: [{ calls: [] }] };
  }
  const end = events.findIndex(
    ({ kind, site }) => kind === "statement" && site.parent === file && site.pos >= statement.end,
  );
  const player = new Player(subject);
  return crashOf({
    run,
    player,
    events: end < 0 ? events : events.slice(0, end),
    performance: { outcome, args: [], visited: [], printed: [], drained: false },
    before: player.view(),
    firstNew: 0,
  });
}
