import type { Plan } from "../runs/plans";
import type { AnswerModel } from "./wants";

/** The operations that were right on every sound state, and so can be asked what a container holds. */
export interface Observers {
  readonly queries: readonly { readonly plan: Plan; readonly model: AnswerModel; readonly proven: boolean }[];
  /** Removals that hand out the item at one end. */
  readonly takers: readonly { readonly plan: Plan; readonly fromFront: boolean }[];
}
