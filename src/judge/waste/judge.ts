import type { Exploration } from "../../explore/exploration";
import type { SlotExploration } from "../../explore/slots";
import type { Suspicion } from "../failure";
import { deepRecursionsIn, spareNodesIn } from "./recursions";
import { resizesOf } from "./resizes";
import { staleSlotOf } from "./stale-slots";

const hasSlots = (exploration: Exploration): exploration is SlotExploration => "discipline" in exploration;

/** Code that gives the right answers, and wastes time or memory on the way. */
export function wasteIn(exploration: Exploration, measuresDepth: boolean): Suspicion[] {
  return hasSlots(exploration)
    ? [...resizesOf(exploration), ...staleSlotOf(exploration)]
    : [...spareNodesIn(exploration), ...(measuresDepth ? deepRecursionsIn(exploration) : [])];
}
