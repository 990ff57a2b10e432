import { type Intent, says } from "../hints/intent";
import { isNegative } from "../runs/answer";
import type { Plan } from "../runs/plans";
import type { Answer, Contents, Run } from "../runs/scenario";
import { bestOf, type Edge, type Fit, isPlainRun } from "./fit";
import { type AnswerModel, isTelling, meets, type Want } from "./wants";

/** Contract, for what an operation answers. */
export type AnswerFit = Fit<AnswerModel, Want> & { readonly skipped?: Edge };
type Deviation = AnswerFit["deviations"][number];

export function fitAnswer(models: readonly AnswerModel[], runs: readonly Run[]): AnswerFit | undefined {
  const best = bestOf(models.map((model) => fitOne(model, runs)));
  if (!best || best.deviations.length === 0) return best;
  // The ordinary case specifies the edge: is it right about all but one end?
  const hasMiddle = runs.some(({ before }) => before.items.length > 2 && before.tree === undefined);
  for (const model of hasMiddle ? [best.model, ...models].filter(({ name }) => !PICKS_ONE.includes(name)) : []) {
    for (const skipped of ["last", "first"] as const) {
      const blind = fitOne(model, runs, ({ items }) => ({
        items: skipped === "last" ? items.slice(0, -1) : items.slice(1),
      }));
      if (blind.support > 0 && blind.deviations.every(({ run }) => run.before.items.length <= 1))
        return { ...fitOne(model, runs), skipped };
    }
  }
  return best;
}

/** Models that pick by position. Leaving out an end only shifts them. */
const PICKS_ONE = ["at", "first", "last", "middle"];

const isWritten = ({ series }: Answer): boolean => series?.via === "text" || series?.via === "console";

function fitOne(
  model: AnswerModel,
  runs: readonly Run[],
  seen = (contents: Contents): Contents => contents,
): AnswerFit {
  const deviations: Deviation[] = [];
  let support = 0;
  for (const run of runs) {
    const { answer, before, subject } = run;
    // A minus sign in a text cannot be told from a dash.
    const isUnreadable = run.murky || (isWritten(answer) && before.items.some((item) => item < 0));
    const expected = isUnreadable ? undefined : model.want(seen(before), run.call, run.second);
    if (!expected) continue;
    const isPolicy = before.items.length === 0 && (answer.kind === "refused" || answer.kind === "nothing");
    if (meets(answer, expected, !!subject.form?.payload)) support += Number(isTelling(expected));
    else if (!isPolicy) deviations.push({ run, expected });
  }
  return { model, support, deviations };
}

/** The deviations that are the operation's fault, and not a sign that its name means something else. */
export function faultsOfAnswer(
  fit: AnswerFit,
  { operation: { intent } }: Plan,
  runs: readonly Run[],
): readonly Deviation[] {
  const { support, deviations, skipped, model } = fit;
  if (deviations.length === 0) return [];
  // A lookup that never says "not there" follows some other convention for absent targets.
  const saysNo = runs.some(
    ({ answer, before }) => isNegative(answer) && (before.items.length > 0 || answer.value === -1),
  );
  const counted = deviations.filter(
    ({ expected, run }) => saysNo || expected.kind !== "found" || expected.found || run.answer.value === true,
  );
  const isSeeded = ({ run }: Deviation): boolean =>
    run.answer.value === 0 && (model.name === "min" || model.name === "max");

  if (model.wellKnown) return support > 0 ? counted : [];
  if (intent.verb === undefined && intent.fit !== "narrowed")
    return support > counted.length && counted.every(isSeeded) ? counted : [];
  if (skipped && (intent.fit === "exact" || !["size", "sum"].includes(model.name))) return counted;
  const isDrawing = support < counted.length && counted.some(({ run }) => isWritten(run.answer));
  if (intent.fit === "exact" && !isDrawing)
    return support > 0 || isKnownSlip(counted, model) || isAlwaysEmpty(counted, intent) ? counted : [];
  const plain = counted.filter((each) => isPlainRun(each.run) || isSeeded(each));
  return support > 1 && support >= plain.length * 2 ? plain : [];
}

/** A query that is never right most likely means something else, unless it is wrong in one of these ways. */
function isKnownSlip(deviations: readonly Deviation[], { name }: AnswerModel): boolean {
  const standsStill = ({
    run: {
      answer: { series },
    },
    expected,
  }: Deviation): boolean =>
    !!series &&
    expected.kind === "series" &&
    (!!series.endless ||
      (series.items.length > 1 &&
        series.items.length === expected.items.length &&
        series.items.every((item) => item === series.items[0] && expected.items.includes(item))));
  const isOtherOrder = ({ run, expected }: Deviation): boolean =>
    run.before.tree !== undefined &&
    name !== "backward" &&
    expected.kind === "series" &&
    meets(run.answer, { ...expected, anyOrder: true }, true);
  const isOffByOne = ({ run: { answer, subject, before } }: Deviation): boolean =>
    name === "position"
      ? typeof answer.value === "number"
      : PICKS_ONE.includes(name) &&
        subject.kind === "slots" &&
        (answer.kind === "nothing" || before.items.length === 0);
  const stopsEarly = ({
    run: {
      answer: { series },
    },
    expected,
  }: Deviation): boolean =>
    series?.via === "result" &&
    expected.kind === "series" &&
    series.items.length > 0 &&
    series.items.length < expected.items.length &&
    series.items.every((item, at) => item === expected.items[at]);
  return (
    deviations.some(standsStill) ||
    deviations.every(stopsEarly) ||
    deviations.every(isOtherOrder) ||
    deviations.every(isOffByOne)
  );
}

/** Whatever else a copy or a list of the values may mean, it is not nothing. */
function isAlwaysEmpty(deviations: readonly Deviation[], { words }: Intent): boolean {
  const isOfAllItems = /^(clone|copy|values|to array|symbol iterator)$/.test(words.join(" "));
  return isOfAllItems && deviations.every(({ run }) => run.answer.series?.items.length === 0);
}

/** A removal that hands out the removed item on most runs owes it on all, and a `pop` never hands out another. */
export function faultsOfRemoval(
  { support, deviations }: AnswerFit,
  { operation: { intent } }: Plan,
): readonly Deviation[] {
  const isReport = ({ run: { answer, after } }: Deviation): boolean =>
    answer.value === after.items.length || typeof answer.value === "boolean" || answer.kind === "self";
  const givesAnother = ({ run: { answer, before } }: Deviation): boolean =>
    answer.kind === "value" && before.items.includes(answer.item ?? NaN);
  if (deviations.every(isReport)) return [];
  const isTaking = says(intent, "pop", "dequeue", "shift", "poll");
  return (support > 0 && support >= deviations.length) || (deviations.some(givesAnother) && (isTaking || support > 0))
    ? deviations
    : [];
}
