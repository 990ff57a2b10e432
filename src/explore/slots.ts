import { answerOf } from "../runs/answer";
import { Player } from "../runs/player";
import { bareRun, type Run } from "../runs/scenario";
import { type Candidate, subjectOf } from "../subjects/containers/candidate";
import { AMPLE_CAPACITY, openingOf, openingsOf } from "../subjects/containers/openings";
import { type Probe, SEED } from "../subjects/containers/probe";
import { codecFor } from "../subjects/containers/records";
import { type Discipline, disciplineOf } from "../subjects/containers/slot-usage";
import type { Exploration } from "./exploration";
import { SlotSearch } from "./slot-search";

/** A stack, a queue or a deque whose items sit in slots, with how it behaves. */
export interface SlotExploration extends Exploration {
  readonly discipline: Discipline;
}

/** Such a container has no chain to read. Its contents are what comes out when it is emptied. */
export function exploreSlots(candidate: Candidate, probe: Probe): Exploration | SlotExploration | undefined {
  const plain = subjectOf(candidate, { kind: "slots", codec: probe.codec });
  const draft = { ...plain, codec: codecFor(plain, probe) };
  const discipline = disciplineOf(draft, probe);
  if (!discipline) return undefined;
  const subject = { ...draft, operations: discipline.plans.map(({ operation }) => operation) };
  const search = new SlotSearch(new Player(subject), discipline);
  const openings = openingsOf(probe.opening, 1);
  for (const opening of openings) search.from(opening);
  const [usual] = openings;
  if (usual && !discipline.priority) search.atBoundaries(usual);
  const runs = search.runs.toSorted((a, b) => a.calls.length - b.calls.length);
  return { subject, plans: discipline.plans, ordered: discipline.ordered, runs, discipline };
}

/** A window of the latest values has no removal to read it by. What it can still get wrong is the mean of none. */
export function exploreWindow(candidate: Candidate): Exploration | undefined {
  const draft = subjectOf(candidate, { kind: "slots" });
  const opening = openingOf(candidate.maker, { capacity: AMPLE_CAPACITY, seed: SEED });
  const operations = draft.operations.filter(
    ({ intent, parameters }) => intent.verb === "mean" && parameters.length === 0,
  );
  const subject = { ...draft, operations };
  const runs = operations.map((operation): Run => {
    const call = { operation, args: [], refusable: true };
    const player = Player.after({ subject, opening, calls: [] });
    const performance = player.perform(call);
    return bareRun({ subject, opening, calls: [call] }, call, performance.outcome, answerOf(performance, call, player));
  });
  return runs.length > 0 ? { subject, plans: [], runs, ordered: false } : undefined;
}
