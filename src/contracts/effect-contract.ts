import type { EffectName, Meanings } from "../hints/meanings";
import { isSetting } from "../hints/traits";
import { hasPlainItems, refusesOpenly } from "../runs/edges";
import { sameBag, sameItems, without } from "../runs/items";
import { adds, type Plan } from "../runs/plans";
import { newItemOf, targetOf } from "../runs/scenario";
import { bestEffect, type EffectFit, fitEach, keeps } from "./effect-fit";
import type { EffectModel } from "./effects";
import { type Binding, isBorneOut, meantAmong, only } from "./fit";
import type { Reading } from "./results";

type Deviation = EffectFit["deviations"][number];

const losesItems = ({ run, expected }: Deviation): boolean =>
  without(expected, run.after.items).some((item) => run.before.items.includes(item));

/** Models that say less than their siblings, and so count only where none of those is borne out. */
const isWeak = ({ model }: EffectFit): boolean => keeps(model) || model.name === "add anywhere";

/** The model that an operation is held to for what it does to the contents, with the runs that break it. */
export function effectContract(
  plan: Plan,
  models: readonly EffectModel[],
  meant: Meanings<EffectName>,
  { runs, inPlace }: Reading,
): Binding<EffectFit> | undefined {
  const { intent, promises } = plan.operation;
  const fitsOf = (chosen: readonly EffectModel[]): EffectFit[] =>
    fitEach(chosen, runs, inPlace).map((fit) => (promises.consumes ? only(fit, (each) => !losesItems(each)) : fit));

  const suggested = meantAmong(models, meant);
  const named = fitsOf(suggested);
  const promised = meant.isPromise ? bestEffect(named) : undefined;
  // What never does a thing may be waiting for an argument that no run gave it.
  const isIdle =
    promised &&
    promised.support === 0 &&
    !adds(plan) &&
    plan.slots.includes("target") &&
    promised.deviations.every(({ run }) => sameItems(run.before.items, run.after.items));
  if (promised) return { ...promised, basis: isIdle ? "repair" : "name" };

  // A word that restricts the verb says that the edges are meant to differ.
  const others =
    intent.fit === "narrowed"
      ? []
      : models.filter(({ name, needsName }) => !needsName && !suggested.some((each) => each.name === name));
  const fits = [...named, ...fitsOf(others)];
  const borneOut = fits.filter((fit) => isBorneOut(fit, runs) || isBorneOutOnDuplicates(fit));
  const inferred = bestEffect(borneOut.filter((fit) => !isWeak(fit))) ?? bestEffect(borneOut);
  // On ordinary input, a filter of zeros, of duplicates or of a first node looks as if it kept everything.
  const isOwed = (each: Deviation): boolean =>
    inferred && keeps(inferred.model) ? breaksKeeping(each) : named.length > 0 || !refusesOpenly(each.run);
  if (inferred) return { ...only(inferred, isOwed), basis: "runs" };

  const best = bestEffect(fits.filter((fit) => adds(plan) || named.includes(fit) || !keeps(fit.model)));
  if (!best) return undefined;
  if (adds(plan) && isInsertion(best, plan))
    return {
      ...only(best, (each) => failsToStore(each) && (named.length > 0 || !refusesOpenly(each.run))),
      basis: "conservation",
    };
  // What rearranges nodes, in whatever way, keeps them.
  if (named.includes(best) && keeps(best.model) && best.support > best.deviations.length)
    return { ...only(best, breaksKeeping), basis: "conservation" };
  const isSuspect = best.support > 0 && best.deviations.some(losesItems) && (named.length > 0 || best.ordinary > 0);
  return isSuspect ? { ...only(best, ({ run }) => hasPlainItems(run)), basis: "repair" } : undefined;
}

/** For a removal of duplicates, lists that have some are the ordinary case. */
const isBorneOutOnDuplicates = ({ model, support }: EffectFit): boolean =>
  model.name === "remove duplicates" && support > 0;

function breaksKeeping({ run, expected }: Deviation): boolean {
  // A function that gives nothing for a lone node has not lost it.
  if (run.subject.kind === "function" && run.answer.kind === "nothing" && run.before.items.length === 1) return false;
  const lost = without(expected, run.after.items);
  return (
    hasPlainItems(run) &&
    (run.call.args.some(({ kind }) => kind === "index")
      ? lost.length > 1
      : lost.some((item) => item !== targetOf(run.call)))
  );
}

/** It brings nothing but its item, and either a run or its name shows that the item is meant to join the others. */
function isInsertion({ support, deviations }: EffectFit, { operation }: Plan): boolean {
  const bringsOnlyItem = deviations.every(({ run }) =>
    without(run.after.items, run.before.items).every((item) => item === newItemOf(run.call)),
  );
  // What gives a structure its one item works on the empty one too.
  const replaces =
    deviations.length > 0 && deviations.every(({ run }) => sameItems(run.after.items, [newItemOf(run.call) ?? NaN]));
  return (
    bringsOnlyItem && ((operation.intent.verb === "add" && !isSetting(operation.intent)) || (support > 0 && !replaces))
  );
}

const failsToStore = (deviation: Deviation): boolean =>
  !sameBag(deviation.expected, deviation.run.after.items) && (hasPlainItems(deviation.run) || losesItems(deviation));
