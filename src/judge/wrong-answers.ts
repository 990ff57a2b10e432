import type { Contract, Deviation } from "../contracts/contracts";
import { checkOf, wantText } from "../contracts/wants";
import { mentionsNaN } from "../hints/code";
import { isQuery } from "../hints/intent";
import { groupBy } from "../runs/grouping";
import { type Call, newItemOf, type Run } from "../runs/scenario";
import { type Trace, traceOf } from "../runs/trace";
import { answerText, callsText, callText } from "../runs/wording";
import { nameNode } from "../source/syntax";
import { blameAnswer, blameWalk } from "./blame/answers";
import { cluesOf } from "./blame/clues";
import { blameContents, blameSlots } from "./blame/writes";
import type { Inquiry } from "./evidence/context";
import type { Evidence, Suspicion } from "./failure";

type WrongAnswer = Deviation & { readonly kind: "answer" };

/** A wrong answer is the fault of the query that gave it, or of the operation that spoiled what the query reads. */
export function wrongAnswer(deviation: WrongAnswer, trace: Trace, inquiry: Inquiry): Suspicion {
  const culprit = spoilerOf(deviation, inquiry);
  if (culprit) return staleAnswer(deviation, culprit);

  const { run, want, skipped } = deviation;
  const { subject, answer } = run;
  const hasNoAnswer = want.kind === "none" || run.before.items.length === 0 || (want.kind === "found" && !want.found);
  const call = { ...run.call, refusable: hasNoAnswer };
  return {
    run: { ...run, call, calls: run.calls.with(-1, call) },
    problem: {
      kind: "answer",
      want,
      given: answerText(answer, subject, want.kind === "series"),
      skipped,
    },
    site: skipped !== undefined || want.kind === "series" ? blameWalk(trace) : blameAnswer(trace),
    clues: cluesOf(trace),
    evidence: [{ calls: [], check: checkOf(want, answer, subject) }],
  };
}

const isInsertion = (call: Call): boolean => newItemOf(call) !== undefined || call.operation.access.kind === "field";

/**
 * A query that is right wherever items were only added, and wrong after another operation, reads something that
 * that operation left stale: a stack of minimums, a cached node, the count of a subtree.
 */
function spoilerOf({ run, model }: WrongAnswer, { deviations }: Inquiry): Run | undefined {
  const { subject, call } = run;
  const own = deviations.filter((each) => each.run.call.operation === call.operation);
  if (!isQuery(call.operation.intent) || own.some((each) => each.run.calls.slice(0, -1).every(isInsertion)))
    return undefined;
  // Removals also give slots new places and trees new shapes, which a query may simply get wrong.
  const readsKeptState =
    subject.kind === "slots"
      ? model.name === "min" || model.name === "max"
      : subject.form?.kind === "list" ||
        !!subject.layout?.reader ||
        model.name === "size" ||
        run.previous?.call === call;
  if (!readsKeptState) return undefined;
  // Where it takes two equal items, it is the second insertion that went unrecorded.
  const added = run.calls.flatMap((each) => newItemOf(each) ?? []);
  const needsDuplicate = subject.kind === "slots" && new Set(added).size < added.length;
  let culprit = run.previous;
  while (culprit && isInsertion(culprit.call) !== needsDuplicate) culprit = culprit.previous;
  return culprit;
}

function staleAnswer({ run, want, model }: WrongAnswer, culprit: Run): Suspicion {
  const { subject, answer, call } = run;
  const trace = traceOf(culprit);
  const calls = run.calls.slice(culprit.calls.length);
  const lead = calls.length > 1 ? `after ${callsText(calls.slice(0, -1), subject)}, ` : "";
  const consequence = `${lead}${callText(call, subject)} gives ${answerText(answer, subject)}, not ${wantText(want, subject)}`;
  const blameWrite = subject.layout ? () => blameContents([], trace) : () => blameSlots(trace);
  return {
    run: culprit,
    problem: { kind: "stale", reader: call.operation.name, isSize: model.name === "size" },
    site: culprit.call === call ? blameAnswer(trace) : blameWrite(),
    clues: cluesOf(trace),
    evidence: [
      {
        calls,
        check: checkOf(want, answer, subject),
        consequence,
        got: answerText(answer, subject),
        shows: nameNode(call.operation.declaration),
      },
    ],
  };
}

/** A mean that is NaN for no items, unless its code or its comment says that it is meant to be. */
export function emptyMean(runs: readonly Run[], contracts: readonly Contract[]): Suspicion[] {
  const means = contracts.filter(({ model }) => model.name === "mean").map(({ operation }) => operation);
  const run = runs.find(
    ({ before, answer, call }) =>
      before.items.length === 0 &&
      Number.isNaN(answer.value) &&
      (call.operation.intent.verb === "mean" || means.includes(call.operation)),
  );
  if (!run || mentionsNaN(run.call.operation.declaration)) return [];
  const trace = traceOf(run);
  const division = trace.events.findLast((event) => event.kind === "compute" && event.right === 0);
  const evidence: Evidence[] = [
    { calls: [], check: { look: { kind: "answer" }, expected: { kind: "not", value: NaN } } },
  ];
  const site = division?.site ?? blameAnswer(trace);
  return [
    {
      run,
      problem: { kind: "answer", want: { kind: "none" }, given: "NaN" },
      site,
      clues: {},
      evidence,
    },
  ];
}

/** An iterator that hands out one of several items for ever is stuck, whatever its name means. */
export function stuckIterators(runs: readonly Run[]): Suspicion[] {
  const isStuck = ({ answer: { series }, before: { items } }: Run): boolean =>
    !!series?.endless &&
    new Set(items).size > 1 &&
    series.items.every((item) => item === series.items[0] && items.includes(item));
  return groupBy(runs, (run) => (isStuck(run) ? run.call.operation : undefined)).flatMap(([run]): Suspicion[] => {
    if (!run) return [];
    const trace = traceOf(run);
    const check = { look: { kind: "series", via: "result" }, expected: { kind: "including", values: [] } } as const;
    const problem = { kind: "answer", want: { kind: "series", items: run.before.items }, given: "" } as const;
    return [{ run, problem, site: blameWalk(trace), clues: cluesOf(trace), evidence: [{ calls: [], check }] }];
  });
}
