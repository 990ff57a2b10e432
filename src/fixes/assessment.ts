/** Which runs of a subject are wrong, and what its contracts say of a run. */
import { behaviourOf, type Contract, type Deviation } from "../contracts/contracts";
import { meets } from "../contracts/wants";
import type { AlgorithmExploration } from "../explore/algorithms";
import type { Study } from "../findings/prospects";
import { onceFor } from "../notes";
import { sameBag, sameItems } from "../runs/items";
import type { Call, Run } from "../runs/scenario";
import { isUntouched } from "./results";

export interface Assessment {
  /** The runs that crash, hang, or break an invariant or a contract. */
  readonly wrong: ReadonlySet<Run>;
  /** The runs that start from a state that a wrong run left. They say nothing either way. */
  readonly spoilt: ReadonlySet<Run>;
  readonly deviations: ReadonlyMap<Run, Deviation>;
  readonly contracts: readonly Contract[];
}

/** It crashed, hung or broke an invariant. A function that only looks at a tree is not to blame for its disorder. */
export const isBroken = (run: Run): boolean =>
  run.answer.kind === "failed" ||
  run.breaches.some(({ invariant }) => invariant !== "order" || run.subject.kind !== "function" || !isUntouched(run));

/** Some lists have no tail while they have one node. If nothing comes of that, what follows is as telling as any run. */
function habitOfOneNode({ failures }: Study): (run: Run) => boolean {
  const isFirstItem = ({ before, after }: Run): boolean => before.items.length === 0 && after.items.length === 1;
  const isHarmless = !failures.some(({ run, excused }) => !excused && isFirstItem(run));
  return (run) => isHarmless && isFirstItem(run) && run.answer.kind !== "failed" && run.breaches.length > 0;
}

export const assessmentOf = onceFor((study: Study): Assessment => {
  const wrong = new Set(study.runs.filter(isBroken));
  const isHabit = habitOfOneNode(study);
  const follows = ({ previous }: Run): boolean =>
    !!previous && ((wrong.has(previous) && !isHabit(previous)) || follows(previous));
  const trials = "trials" in study ? (study as Study & AlgorithmExploration).trials : undefined;
  const sound = study.runs.filter((run) => !follows(run));
  const { deviations = [], contracts = [] } = trials ? {} : behaviourOf(study, sound);
  const starved = trials?.filter(({ junk, takes }) => takes.some(({ isEmpty, isNull }) => isEmpty && (junk || isNull)));
  for (const { run } of [...deviations, ...(starved ?? []), ...study.failures]) wrong.add(run);
  return {
    wrong,
    spoilt: new Set(study.runs.filter(follows)),
    deviations: new Map(deviations.map((deviation) => [deviation.run, deviation])),
    contracts,
  };
});

export const contractsOf = ({ contracts }: Assessment, { operation }: Call): Contract[] =>
  contracts.filter((contract) => contract.operation.name === operation.name);

/** Whether a contract has something to say of a run. None has of an index out of range, for one. */
export function speaksOf(contract: Contract, { before, call, second, murky }: Run): boolean {
  if (murky) return false;
  return contract.kind === "contents"
    ? contract.model.after(before.items, call, second?.items) !== undefined
    : contract.model.want(before, call, second) !== undefined;
}

/** Whether a run now gives what was expected of it when it deviated. */
export function makesGood(deviation: Deviation, { answer, after, returned, subject }: Run): boolean {
  if (deviation.kind === "answer") return meets(answer, deviation.want, !!subject.form?.payload);
  const { items } = deviation.reading === "result" ? (returned ?? after) : after;
  const wasOnlyOrder = sameBag(deviation.actual, deviation.expected);
  return (wasOnlyOrder ? sameItems : sameBag)(items, deviation.expected);
}
