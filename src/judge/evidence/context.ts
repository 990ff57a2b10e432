import type { Behaviour } from "../../contracts/contracts";
import type { Exploration } from "../../explore/exploration";
import type { SlotExploration } from "../../explore/slots";
import type { Item } from "../../runs/items";
import { simpleCall } from "../../runs/plans";
import { Player } from "../../runs/player";
import type { Run } from "../../runs/scenario";
import { startsEmpty } from "../../subjects/containers/openings";
import type { Discipline } from "../../subjects/containers/slot-usage";
import type { Evidence } from "../failure";
import { consequenceOf, type Twin } from "./consequence";

/** What is known of a subject while its deviations and breaches are turned into failures. */
export interface Inquiry extends Behaviour {
  readonly exploration: Exploration;
  /** For a container whose items sit in slots. */
  readonly discipline: Discipline | undefined;
}

export function inquiryOf(
  exploration: Exploration | SlotExploration,
  { deviations, contracts, observers, builder }: Behaviour,
): Inquiry {
  return {
    deviations,
    contracts,
    observers,
    builder,
    exploration,
    discipline: "discipline" in exploration ? exploration.discipline : undefined,
  };
}

/** How the state after a run differs, for a caller, from a sound twin of it. */
export function against(run: Run, twin: Twin | undefined, { exploration, observers }: Inquiry): Evidence[] {
  const evidence = twin && consequenceOf(run, twin, exploration, observers);
  return evidence ? [evidence] : [];
}

/** A twin that got `items` by plain insertions. */
export function rebuilt(run: Run, items: readonly Item[], { builder }: Inquiry): Twin | undefined {
  if (!builder || (run.opening && !startsEmpty(run.opening))) return undefined;
  const calls = (builder.atFront ? items.toReversed() : items).map((item) => simpleCall(builder.plan, item));
  return () => Player.after({ ...run, calls });
}
