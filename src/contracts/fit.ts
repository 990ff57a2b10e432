import type { Meanings } from "../hints/meanings";
import { isOrdinary } from "../runs/edges";
import type { Run } from "../runs/scenario";

export interface Model<Name> {
  readonly name: Name;
  /** A rare reading, such as counting from 1. It has to fit much better than the usual one. */
  readonly unusual?: boolean;
  /** A few small runs bear it out by chance, so only a name can speak for it. */
  readonly needsName?: boolean;
}

export type Edge = "first" | "last";

/** How well one model describes an operation's runs. */
export interface Fit<M, Expectation> {
  readonly model: M;
  /** The runs that bear the model out, the ordinary ones among them, and the runs that go against it. */
  readonly support: number;
  readonly ordinary: number;
  readonly deviations: readonly { readonly run: Run; readonly expected: Expectation }[];
  /** Further runs go against it, in a way that the operation is free to. */
  readonly isLoose?: boolean;
  /** The operation follows the model for every node but this one. */
  readonly skipped?: Edge;
}

/**
 * Why an operation is held to a model.
 * `name`: a wholly conventional name promises it. `runs`: every ordinary run bears it out.
 * `conservation`: what goes in must be there, beside what was there. `repair`: it is only a guess, until an edit proves it.
 */
export type Basis = "name" | "runs" | "conservation" | "repair";

/** A fit that an operation is held to. */
export type Binding<F> = F & { readonly basis: Basis };

/** A deviation counts this much more against a rare reading of a name. */
const UNUSUAL_WEIGHT = 4;

export const rarely = <M>(model: M, unusual = true): M => ({ ...model, unusual });

/** The models that a name suggests. */
export function meantAmong<Name, M extends Model<Name>>(models: readonly M[], { usual, rare }: Meanings<Name>): M[] {
  const likely = models.filter(({ name }) => usual.includes(name));
  const unlikely = models.filter(({ name }) => rare.includes(name) && !usual.includes(name));
  return [...likely, ...unlikely.map((model) => rarely(model, likely.length > 0))];
}

/** A model that is never wrong wins, unless it has little to say. Otherwise the one that is furthest ahead does. */
export function bestOf<F extends Fit<Model<unknown>, unknown>>(fits: readonly F[]): F | undefined {
  const most = Math.max(...fits.map(({ support }) => support));
  const perfect = fits.filter(({ support, deviations }) => deviations.length === 0 && support * 2 >= most);
  const score = ({ model, support, deviations }: F): number =>
    support - deviations.length * (model.unusual ? UNUSUAL_WEIGHT : 1);
  return (perfect.length > 0 ? perfect : fits).toSorted((a, b) => score(b) - score(a))[0];
}

/** Every ordinary run bears the model out. Where a fault elsewhere left no such run, every run that there is must. */
export function isBorneOut({ support, ordinary, deviations }: Fit<unknown, unknown>, runs: readonly Run[]): boolean {
  if (ordinary > 0) return !deviations.some(({ run }) => isOrdinary(run));
  return support > 0 && deviations.length === 0 && !runs.some(isOrdinary);
}

/** The fit with only some of its deviations. */
export function only<F extends Fit<unknown, unknown>>(
  fit: F,
  test: (deviation: F["deviations"][number]) => boolean,
): F {
  const deviations = fit.deviations.filter(test);
  return deviations.length < fit.deviations.length ? { ...fit, deviations, isLoose: true } : fit;
}
