/** A function is held to no model that one of its examples contradicts. */
import { treeOf, Unfit } from "../explore/examples/arguments";
import { type Specimen, specimensOf } from "../explore/examples/specimens";
import { type Datum, isSeveral } from "../hints/examples/example";
import { type Item, sameBag, sameItems } from "../runs/items";
import { itemsOf } from "../runs/nodes";
import type { Plan } from "../runs/plans";
import type { Answer, Arg, Contents, Subject } from "../runs/scenario";
import type { EffectModel } from "./effects";
import { type AnswerModel, meets } from "./wants";

export function answersFittingExamples(models: readonly AnswerModel[], plan: Plan, subject: Subject): AnswerModel[] {
  return fitting(models, plan, subject, (model, { call, structures: [first, second], output }) => {
    const want = model.want(contentsOf(first), call, second && contentsOf(second));
    return !want || meets(answerOf(output, subject), want, false);
  });
}

export function effectsFittingExamples(models: readonly EffectModel[], plan: Plan, subject: Subject): EffectModel[] {
  return fitting(models, plan, subject, (model, { call, structures: [first, second], output }) => {
    const expected = model.after(contentsOf(first).items, call, second && contentsOf(second).items);
    const items = itemsIn(output, subject);
    return !expected || !items || (model.anyOrder ? sameBag : sameItems)(items, expected);
  });
}

function fitting<M>(
  models: readonly M[],
  plan: Plan,
  subject: Subject,
  fits: (model: M, specimen: Specimen) => boolean,
): M[] {
  const specimens = specimensOf(plan, subject).filter(({ isOneOfSeveral }) => !isOneOfSeveral);
  return models.filter((model) => specimens.every((specimen) => fits(model, specimen)));
}

function contentsOf(arg: Arg | undefined): Contents {
  if (arg?.kind === "tree") return { items: itemsOf(arg.tree), tree: arg.tree };
  return { items: arg?.kind === "list" ? arg.items : [] };
}

const itemOf = (value: Datum, { codec }: Subject): Item => (isSeveral(value) ? NaN : codec.decode(value));

/** An array may stand for a node with all that follows it, or for a series of items. */
function answerOf(output: Datum, subject: Subject): Answer {
  if (!isSeveral(output))
    return output == null
      ? { kind: "nothing", value: output }
      : { kind: "value", value: output, item: itemOf(output, subject) };
  const items = output.map((value) => itemOf(value, subject));
  return { kind: items.length > 0 ? "node" : "nothing", item: items[0], series: { via: "result", items } };
}

/** What the list or tree of an output holds. Undefined if it is neither. */
function itemsIn(output: Datum, subject: Subject): Item[] | undefined {
  if (!isSeveral(output)) return undefined;
  if (subject.form?.kind !== "tree") return output.map((value) => itemOf(value, subject));
  try {
    return itemsOf(treeOf(output.map((value) => (value === null ? null : itemOf(value, subject)))));
  } catch (error) {
    if (error instanceof Unfit) return undefined;
    throw error;
  }
}
