import type { AnswerName } from "../hints/meanings";
import { isOrdinary } from "../runs/edges";
import type { Answer, Contents, Run } from "../runs/scenario";
import { bestOf, type Fit } from "./fit";
import { type AnswerModel, isTelling, meets, type Want } from "./wants";

export type AnswerFit = Fit<AnswerModel, Want>;

export function fitAnswer(models: readonly AnswerModel[], runs: readonly Run[]): AnswerFit | undefined {
  const fits = models.map((model) => fitOne(model, runs));
  const best = bestOf(fits);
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
  // Whether a height counts nodes or links is settled by the smallest trees, on which little can go wrong.
  const heights = best.model.name === "height" && best.support < best.deviations.length ? fits : [];
  return heights.find((fit) => fit.model.name === "height" && isRightOnOneNode(fit, runs)) ?? best;
}

const hasOneItem = ({ before }: Run): boolean => before.items.length === 1;

const isRightOnOneNode = ({ deviations }: AnswerFit, runs: readonly Run[]): boolean =>
  runs.some(hasOneItem) && !deviations.some(({ run }) => hasOneItem(run));

/** Models that pick by position. Leaving out an end only shifts them. */
const PICKS_ONE: readonly AnswerName[] = ["at", "at from the end", "first", "last", "middle"];

export const isWritten = ({ series }: Answer): boolean => series?.via === "text" || series?.via === "console";

function fitOne(
  model: AnswerModel,
  runs: readonly Run[],
  seen = (contents: Contents): Contents => contents,
): AnswerFit {
  const deviations: { run: Run; expected: Want }[] = [];
  let [support, ordinary] = [0, 0];
  for (const run of runs) {
    const { answer, before, subject } = run;
    // A minus sign in a text cannot be told from a dash, nor an item from a label that was made of it.
    const isDecorated =
      !!answer.series?.items.length &&
      answer.series.items.every(Number.isNaN) &&
      !answer.series.endless &&
      answer.series.via === "result";
    const isUnreadable =
      run.murky ||
      (isDecorated && answer.series?.items.length === before.items.length) ||
      (isWritten(answer) && before.items.some((item) => item < 0));
    const expected = isUnreadable ? undefined : model.want(seen(before), run.call, run.second);
    if (!expected) continue;
    const isYesOrNo = model.name === "empty" && answer.kind === "nothing";
    const isPolicy =
      before.items.length === 0 && !isYesOrNo && (answer.kind === "refused" || answer.kind === "nothing");
    if (!meets(answer, expected, !!subject.form?.payload)) {
      if (!isPolicy) deviations.push({ run, expected });
    } else if (isTelling(expected)) {
      support++;
      ordinary += Number(isOrdinary(run));
    }
  }
  return { model, support, ordinary, deviations };
}
