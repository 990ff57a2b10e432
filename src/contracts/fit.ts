import type { Run } from "../runs/scenario";

/** How well one model describes an operation's runs. */
export interface Fit<Model, Expectation> {
  readonly model: Model;
  /** The runs that bear the model out, and those that go against it. */
  readonly support: number;
  readonly deviations: readonly { readonly run: Run; readonly expected: Expectation }[];
}

/** A deviation counts this much more against a rare reading of a name. */
const UNUSUAL_WEIGHT = 4;

/** A model that is never wrong wins, unless it has little to say. Otherwise the one that is furthest ahead does. */
export function bestOf<F extends Fit<{ readonly unusual?: boolean }, unknown>>(fits: readonly F[]): F | undefined {
  const most = Math.max(...fits.map(({ support }) => support));
  const perfect = fits.filter(({ support, deviations }) => deviations.length === 0 && support * 2 >= most);
  const score = ({ model, support, deviations }: F): number =>
    support - deviations.length * (model.unusual ? UNUSUAL_WEIGHT : 1);
  return (perfect.length > 0 ? perfect : fits).toSorted((a, b) => score(b) - score(a))[0];
}

/** Duplicates, zeros and negative values say little about a name that has words of its author's own. */
export const isPlainRun = ({ before: { items } }: Run): boolean =>
  new Set(items).size === items.length && items.every((item) => item > 0);

export type Edge = "first" | "last";
