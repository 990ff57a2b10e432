import { isNegative } from "../runs/answer";
import { isOrdinary } from "../runs/edges";
import { type Item, sameBag, sameItems, without } from "../runs/items";
import { argOf, newItemOf, type Run, targetOf } from "../runs/scenario";
import type { EffectModel } from "./effects";
import { bestOf, type Edge, type Fit } from "./fit";
import { showsSpareNodes, statedLimit } from "./spare-room";

export type EffectFit = Fit<EffectModel, readonly Item[]>;
type Deviation = EffectFit["deviations"][number];

export const keeps = ({ name }: EffectModel): boolean => name === "keep" || name === "keep order";

/** `inPlace` is for a function that returns no head, and so cannot give its caller another first node. */
export function fitEffect(
  models: readonly EffectModel[],
  runs: readonly Run[],
  inPlace = false,
): EffectFit | undefined {
  return bestEffect(fitEach(models, runs, inPlace));
}

export function fitEach(models: readonly EffectModel[], runs: readonly Run[], inPlace: boolean): EffectFit[] {
  const readable = runs.filter((run) => !run.murky && !run.after.cyclic && !showsSpareNodes(run));
  return models.map((model) => fitOne(model, readable, inPlace));
}

export function bestEffect(fits: readonly EffectFit[]): EffectFit | undefined {
  const best = bestOf(fits);
  if (!best || best.deviations.length === 0) return best;
  // The ordinary case specifies the edge: a model that is wrong only at one end is the one that was meant.
  return [best, ...fits].map((fit) => ({ ...fit, skipped: skippedBy(fit) })).find(({ skipped }) => skipped) ?? best;
}

function fitOne(model: EffectModel, runs: readonly Run[], inPlace: boolean): EffectFit {
  const deviations: Deviation[] = [];
  let [support, ordinary] = [0, 0];
  for (const run of runs) {
    const { before, after, answer } = run;
    const expected = model.after(before.items, run.call, run.second?.items);
    if (!expected) {
      if (model.name !== "replace at" && model.name !== "replace match" && losesOnInsertion(run))
        deviations.push({ run, expected: before.items });
      continue;
    }
    if (isAcceptable(run, expected, model)) {
      const isTelling = keeps(model) || (sameBag(after.items, expected) && !sameItems(expected, before.items));
      support += Number(isTelling);
      ordinary += Number(isTelling && isOrdinary(run) && (model.anyOrder === true || sameItems(after.items, expected)));
    } else if (!inPlace || !needsNewHead(run, expected)) deviations.push({ run, expected });
    // Which item a removal hands out tells which one it meant to take.
    const takesOne = expected.length > 0 && expected.length === before.items.length - 1;
    if (takesOne && answer.item !== undefined && without(before.items, expected)[0] === answer.item) support += 0.5;
  }
  return { model, support, ordinary, deviations };
}

/** Even where a model has no place for the new item, the old ones must be kept. */
function losesOnInsertion({ call, capacity, answer, before, after }: Run): boolean {
  return (
    newItemOf(call) !== undefined &&
    capacity === undefined &&
    answer.kind !== "nothing" &&
    without(before.items, after.items).length > 0
  );
}

function needsNewHead({ before: { items, tree }, call }: Run, expected: readonly Item[]): boolean {
  if (items.length === 0 || expected.length === 0) return true;
  const first = tree ? tree.item : items[0];
  const takesFirst = expected.length < items.length && (targetOf(call) ?? first) === first;
  return tree ? takesFirst && !(tree.left && tree.right) : expected[0] !== first || (takesFirst && items[1] === first);
}

function isAcceptable(run: Run, expected: readonly Item[], model: EffectModel): boolean {
  const { before, after, call, subject } = run;
  if (sameItems(after.items, expected)) return true;
  // What is left after a removal may come in any order, and a ring may start anywhere.
  const isTurned =
    subject.form?.ring && !call.operation.intent.end && `,${[...expected, ...expected]},`.includes(`,${after.items},`);
  if (
    sameBag(after.items, expected) &&
    (model.anyOrder ||
      (expected.length < before.items.length && (model.name !== "remove at" || !subject.form)) ||
      isTurned)
  )
    return true;
  if (argOf(call, "array") && expected.length > (run.capacity ?? Infinity)) return true;
  // A set that is given several items skips those that it has.
  if (argOf(call, "array") && model.anyOrder && sameBag(after.items, [...new Set(expected)])) return true;
  const added = newItemOf(call);
  return added !== undefined && isPolicy(run, added, expected, model);
}

/** An insertion may skip a duplicate, refuse openly where it has no answer, and drop the oldest item when it is full. */
function isPolicy(
  { before, after, call, answer, capacity, subject, opening }: Run,
  added: Item,
  expected: readonly Item[],
  model: EffectModel,
): boolean {
  const { intent, promises } = call.operation;
  const isUnchanged = sameBag(after.items, before.items);
  if (
    before.items.includes(added) &&
    (isUnchanged ||
      (intent.verb !== "add" && before.items.every((item) => item === added || after.items.includes(item))))
  )
    return true;
  if (isUnchanged && before.items.length === 0 && answer.kind === "refused" && !!opening && !!argOf(opening, "array"))
    return true;
  if (isUnchanged && call.refusable && (answer.kind === "refused" || answer.value === false || answer.value === -1))
    return true;
  const isFull =
    subject.kind === "slots"
      ? call.refusable
      : before.items.length >= (capacity ?? statedLimit(call.operation, subject) ?? Infinity);
  if (!isFull) return false;
  // A list that keeps the best few may find that the new item is the one to go.
  if (
    isUnchanged &&
    subject.kind === "linked" &&
    (added < Math.min(...before.items) || (added > Math.max(...before.items) && added >= 10))
  )
    return true;
  if (isUnchanged)
    return isNegative(answer) && (answer.value !== undefined || promises.room || subject.world.exercise.promisesInput);
  if (subject.kind === "slots")
    return sameItems(after.items, model.name === "add back" ? expected.slice(1) : expected.slice(0, -1));
  return (
    after.items.includes(added) &&
    without(after.items, expected).length === 0 &&
    after.items.length >= expected.length - 1
  );
}

/** A removal that works in the middle and leaves its target at one end. */
function skippedBy({ model, support, deviations }: EffectFit): Edge | undefined {
  const leaves = (end: 0 | -1): boolean =>
    deviations.every(({ run: { before, after, call }, expected }) => {
      const kept = without(after.items, expected);
      const onlyKeeps =
        kept.length > 0 && after.items.length === expected.length + kept.length && newItemOf(call) === undefined;
      return onlyKeeps && before.tree === undefined && (targetOf(call) ?? kept[0]) === before.items.at(end);
    });
  // What goes wrong only on three of a kind is about runs of equal items, and not about an end.
  const isTelling =
    support > 0 &&
    deviations.some(
      ({
        run: {
          before: { items },
        },
      }) => items.length > 1 && items.length - new Set(items).size < 2,
    );
  if (!isTelling || ["take front", "take back", "clear"].includes(model.name)) return undefined;
  return leaves(0) ? "first" : leaves(-1) ? "last" : undefined;
}
