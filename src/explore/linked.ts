import { simpleCall } from "../runs/plans";
import { argOf, type Call, type Subject } from "../runs/scenario";
import { type Candidate, subjectOf } from "../subjects/containers/candidate";
import { collidingCodec } from "../subjects/containers/collisions";
import { inferLayout } from "../subjects/containers/infer-layout";
import { openingsOf } from "../subjects/containers/openings";
import type { Probe } from "../subjects/containers/probe";
import { repertoireOf } from "../subjects/containers/repertoire";
import type { Exploration } from "./exploration";
import { LinkedSearch } from "./linked-search";

/** Every call is made on every state, so these bound the cost of a container. Trees have the most shapes. */
const MOST_STATES = { list: 48, scattered: 24, tree: 84 };
/** The first item of an ordered container leaves room for others on both sides. */
const MIDDLE_SEED = 50;
/** A container with a capacity is also tried with small ones, on fewer states. */
const MOST_STATES_WHEN_SMALL = 8;

function peerOf({ opening, adders }: Probe): Subject["peer"] {
  const adder = adders.find(({ slots }) => slots.join() === "item");
  const startsEmpty = opening.operation.access.kind !== "existing" && !argOf(opening, "item");
  return adder && startsEmpty ? { opening, add: (item) => simpleCall(adder, item) } : undefined;
}

export function exploreLinked(candidate: Candidate, probe: Probe): Exploration | undefined {
  const found = inferLayout(candidate, probe);
  if (!found) return undefined;
  const probed = subjectOf(candidate, { ...found, codec: probe.codec, peer: peerOf(probe) });
  const repertoire = repertoireOf(probed, probe);
  const { plans, ordered, handles } = repertoire;
  const openings = openingsOf(probe.opening.operation, ordered ? MIDDLE_SEED : 1);
  const [adder] = probe.adders;
  const isTable = found.form.kind === "scattered" && !ordered && adder && openings[0];
  const subject: Subject = {
    ...probed,
    codec: isTable ? collidingCodec(probed, openings[0] as Call, adder, found.form.key) : probe.codec,
    layout: { ...found.layout, ...handles },
    operations: plans.map(({ operation }) => operation),
  };
  const search = new LinkedSearch(subject, repertoire);
  openings
    .slice(0, isTable ? 1 : undefined)
    .forEach((opening, at) => search.from(opening, at === 0 ? MOST_STATES[found.form.kind] : MOST_STATES_WHEN_SMALL));
  if (subject.world.services.goesFurther && openings[0]) search.further(openings[0]);
  return { subject, plans, ordered, runs: search.runs };
}
