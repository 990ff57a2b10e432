import { mayThrow, returnsSomeField } from "../hints/code";
import type { AnswerName, Meanings } from "../hints/meanings";
import { isTakingName } from "../hints/names";
import { isNegative } from "../runs/answer";
import { hasPlainItems, isOrdinary } from "../runs/edges";
import { sameBag } from "../runs/items";
import type { Plan } from "../runs/plans";
import { type Answer, type Run, targetOf } from "../runs/scenario";
import { type AnswerFit, fitAnswer, isWritten } from "./answer-fit";
import { bestOf, type Binding, isBorneOut, meantAmong, only } from "./fit";
import type { AnswerModel } from "./wants";

type Deviation = AnswerFit["deviations"][number];

/** One ordinary run fits a model by chance: the last of the items 1, 2, 3 is also their count. */
const FEWEST_ORDINARY = 2;

/** The model that a query is held to for what it answers, with the runs that break it. */
export function answerContract(
  { operation: { intent, answersAloud, declaration } }: Plan,
  models: readonly AnswerModel[],
  meant: Meanings<AnswerName>,
  runs: readonly Run[],
): Binding<AnswerFit> | undefined {
  const suggested = meantAmong(models, meant);
  const best = fitAnswer(suggested, runs);
  const named = best && withOwnWayToSayNo(best, runs);
  // What a query prints or spells out may be a drawing, with numbers of its own.
  const isDrawing =
    named &&
    named.support < named.deviations.length &&
    !named.skipped &&
    named.deviations.some(
      ({ run }) => isWritten(run.answer) && !showsObjects(run.answer) && !isOnlyOutOfOrder(run, named.model),
    );
  if (named && showsRawSlots(named)) return undefined;
  // A query that turns every call down with an error of its own needs a set-up that it was not given.
  const isNeverAnswered = runs.every(({ answer, outcome }) => answer.kind === "refused" && outcome.kind === "threw");
  if (isNeverAnswered && !(named && isNeverRight(named))) return undefined;
  // A check that never has a result may say no by an error.
  if (
    runs.every(({ answer }) => answer.kind === "nothing" || answer.kind === "refused") &&
    intent.verb === "valid" &&
    mayThrow(declaration)
  )
    return undefined;
  // A number among other words may be anything, so it must be the answer at least on ordinary runs.
  if (answersAloud)
    return named && named.ordinary > 0 && isBorneOut(named, runs)
      ? { ...only(named, ({ run }) => run.before.items.length > 0 && hasPlainItems(run)), basis: "runs" }
      : undefined;
  if (named && meant.isPromise && !isDrawing)
    return { ...named, basis: named.support > 0 || isNeverRight(named) ? "name" : "repair" };

  const others = intent.fit === "narrowed" ? [] : models.filter(({ needsName }) => !needsName);
  const sample = runs.find(isOrdinary);
  const fits = [...suggested, ...others.filter((model) => sample && fitAnswer([model], [sample])?.support)]
    .flatMap((model) => fitAnswer([model], runs) ?? [])
    .filter(
      (fit) =>
        isBorneOut(fit, runs) && (suggested.includes(fit.model) ? !givesLists(fit, runs) : isUnmistakable(fit, runs)),
    );
  // Of the models that ordinary runs cannot tell apart, the one that the other runs bear out most often was meant.
  const inferred = bestOf(fits);
  if (inferred)
    return {
      ...only(
        withOwnWayToSayNo(inferred, runs),
        (each) => isOnPlainItems(each, inferred) && each.run.answer.kind !== "refused",
      ),
      basis: "runs",
    };
  if (!named || isDrawing) return undefined;
  const isSuspect = !givesLists(named, runs) && (named.support > named.deviations.length || named.skipped);
  if (!isSuspect) return undefined;
  return named.deviations.some(repeatsAnItem)
    ? { ...only(named, repeatsAnItem), basis: "conservation" }
    : { ...only(named, (each) => isOnPlainItems(each, named)), basis: "repair" };
}

/** A walk whose name gives its order printed each item once, and nothing else. */
const isOnlyOutOfOrder = ({ answer, before }: Run, { name }: AnswerModel): boolean =>
  (name === "preorder" || name === "postorder" || name === "levelorder") &&
  sameBag(answer.series?.items ?? [], before.items);

/** Whatever a listing picks, it does not give one node twice. */
function repeatsAnItem({ run, expected }: Deviation): boolean {
  const { series } = run.answer;
  const items = series?.via === "result" && expected.kind === "series" && hasPlainItems(run) ? series.items : [];
  return items.every((item) => run.before.items.includes(item)) && new Set(items).size < items.length;
}

/** A lookup that never says "not there" follows some other convention for absent targets. */
function withOwnWayToSayNo(fit: AnswerFit, runs: readonly Run[]): AnswerFit {
  const saysNo = runs.some(
    ({ answer, before }) => isNegative(answer) && (before.items.length > 0 || answer.value === -1),
  );
  return saysNo
    ? fit
    : only(fit, ({ expected, run }) => expected.kind !== "found" || expected.found || run.answer.value === true);
}

/** With no name to go by, a lookup must say no to what is absent, and give a yes or the very item for what is not. */
function isUnmistakable({ model, ordinary, deviations }: AnswerFit, runs: readonly Run[]): boolean {
  const findsAbsent = deviations.some(({ expected }) => expected.kind === "found" && !expected.found);
  const givesOtherThings = ({ answer, call }: Run): boolean =>
    !isNegative(answer) && answer.value !== true && answer.item !== targetOf(call);
  const [sample, ...others] = runs.filter(({ before }) => before.items.length > 0).map(({ answer }) => answer);
  const isConstant =
    !sample?.series && others.every(({ value, item }) => value === sample?.value && Object.is(item, sample?.item));
  // A function that has worked on a list hands back its head, and is not asked for the first item.
  const handsBackHead =
    model.name === "first" && runs.some(({ subject, answer }) => subject.kind === "function" && answer.kind === "node");
  return (
    ordinary >= FEWEST_ORDINARY &&
    !isConstant &&
    !handsBackHead &&
    !findsAbsent &&
    !(model.name === "lookup" && runs.some(givesOtherThings))
  );
}

/** A query with a meaning of its own may treat a duplicate or a 0 as it likes, but an extreme is one of the items. */
const isOnPlainItems = ({ run }: Deviation, { model }: AnswerFit): boolean =>
  hasPlainItems(run) || (run.answer.value === 0 && (model.name === "min" || model.name === "max"));

/** A yes or a no has no other meaning, and no listing gives the items in another order, only the first few, or as objects. */
function isNeverRight({ deviations }: AnswerFit): boolean {
  return deviations.every(({ run: { answer, before }, expected }) => {
    const { series, value } = answer;
    if (expected.kind === "exactly")
      return typeof expected.value === "boolean" && (typeof value === "boolean" || answer.kind !== "value");
    if (expected.kind !== "series") return false;
    return (
      showsObjects(answer) ||
      (series?.via === "result" && (series.endless || series.items.every((item) => before.items.includes(item))))
    );
  });
}

const showsObjects = ({ value }: Answer): boolean => typeof value === "string" && value.includes("[object Object]");

const givesLists = ({ model }: AnswerFit, runs: readonly Run[]): boolean =>
  model.name === "lookup" && runs.some(({ answer }) => answer.series);

/** A copy of all the slots, the unused ones among them, is no listing of the items. */
const showsRawSlots = ({ deviations }: AnswerFit): boolean =>
  deviations.length > 0 &&
  deviations.every(
    ({
      run: {
        subject,
        answer: { series },
        before,
        capacity,
      },
    }) =>
      subject.kind === "slots" &&
      !!series &&
      series.items.length === (capacity ?? series.items.length) &&
      sameBag(series.items.filter(Number.isFinite), before.items) &&
      deviations.some(({ run }) => run.before.items.length === 0),
  );

/** A removal that hands out the removed item on ordinary runs owes it on all, and none hands out another item. */
export function removalContract(model: AnswerModel, runs: readonly Run[]): Binding<AnswerFit> | undefined {
  const fit = fitAnswer([model], runs);
  if (!fit) return undefined;
  const isReport = ({ run: { answer, after } }: Deviation): boolean =>
    answer.value === after.items.length || typeof answer.value === "boolean" || answer.kind === "self";
  const givesAnother = ({ run: { answer, before } }: Deviation): boolean =>
    answer.kind === "value" && before.items.includes(answer.item ?? NaN);
  if (fit.deviations.length > 0 && fit.deviations.every(isReport)) return undefined;
  if (fit.support > 0 && (fit.support >= fit.deviations.length || isBorneOut(fit, runs)))
    return { ...fit, basis: "runs" };
  if (runs[0]?.call.operation.answersAloud) return undefined;
  const isTaking = runs.some(({ call }) => isTakingName(call.operation.name));
  // It means to hand out a field of the node, and never gives anything.
  const isBlank = fit.support === 0 && fit.deviations.every(({ run }) => run.answer.kind === "nothing");
  if (isTaking && isBlank && runs.some(({ call }) => returnsSomeField(call.operation.declaration)))
    return { ...fit, basis: "repair" };
  return fit.deviations.some(givesAnother) && (isTaking || fit.support > 0)
    ? { ...fit, basis: "conservation" }
    : undefined;
}
