import { checksATree } from "../hints/meanings";
import { TREES, TREES_TO_CHECK } from "../runs/inputs";
import { itemsOf } from "../runs/nodes";
import { planFor, simpleCall } from "../runs/plans";
import type { Call, Subject } from "../runs/scenario";
import { type Candidate, subjectOf } from "../subjects/containers/candidate";
import { collidingCodec } from "../subjects/containers/collisions";
import { planterOf } from "../subjects/containers/holders";
import { inferLayout } from "../subjects/containers/infer-layout";
import { openingsOf, startsEmpty } from "../subjects/containers/openings";
import type { Probe } from "../subjects/containers/probe";
import { codecFor } from "../subjects/containers/records";
import { repertoireOf } from "../subjects/containers/repertoire";
import type { Exploration } from "./exploration";
import { LinkedSearch } from "./linked-search";

/** Every call is made on every state, so these bound the cost of a container. Trees have the most shapes. */
const MOST_STATES = { list: 48, scattered: 24, tree: 84 };
/** The first item of an ordered container leaves room for others on both sides. */
const MIDDLE_SEED = 50;
/** A container with a capacity is also tried with small ones, on fewer states. A cache gets twice as many, since it must be full to evict. */
const MOST_STATES_WHEN_SMALL = 8;

function peerOf({ opening, adders }: Probe): Subject["peer"] {
  const adder = adders.find(({ slots }) => slots.join() === "item");
  return adder && opening.operation.access.kind !== "existing" && !opening.setUp && startsEmpty(opening)
    ? { opening, add: (item) => simpleCall(adder, item) }
    : undefined;
}

export function exploreLinked(candidate: Candidate, probe: Probe): Exploration | undefined {
  const found = inferLayout(candidate, probe);
  if (!found) return undefined;
  const plain = subjectOf(candidate, { ...found, codec: probe.codec, peer: peerOf(probe) });
  const probed = { ...plain, codec: found.form.kind === "scattered" ? plain.codec : codecFor(plain, probe) };
  const repertoire = repertoireOf(probed, probe);
  const { plans, ordered, handles } = repertoire;
  const openings = openingsOf(probe.opening, ordered ? MIDDLE_SEED : 1);
  const [adder] = probe.adders;
  const isTable = found.form.kind === "scattered" && !ordered && adder && openings[0];
  // What checks a tree must also see trees that are bad, or larger than insertions make them here.
  const checks = plans.filter(({ operation }) => checksATree(operation.intent));
  const planter =
    found.form.order === 1 && checks.length > 0 && !found.layout.hasNil && !found.layout.size
      ? planterOf(candidate, found.layout)
      : undefined;
  const subject: Subject = {
    ...probed,
    codec: isTable ? collidingCodec(probed, openings[0] as Call, adder, found.form.key) : probed.codec,
    layout: { ...found.layout, ...handles },
    operations: [...plans.map(({ operation }) => operation), ...(planter ? [planter] : [])],
  };
  const search = new LinkedSearch(subject, repertoire);
  openings
    .slice(0, isTable ? 1 : undefined)
    .forEach((opening, at) =>
      search.from(
        opening,
        at === 0 ? MOST_STATES[found.form.kind] : MOST_STATES_WHEN_SMALL * (found.layout.index ? 2 : 1),
      ),
    );
  if (subject.world.services.goesFurther && openings[0]) search.further(openings[0]);
  if (planter && openings[0]) search.onMade(openings[0], planter, TREES_TO_CHECK, checks);
  return { subject, plans, ordered, runs: search.runs };
}

/** A class that only walks a tree sees every shape up to this size. */
const LARGEST_HELD = 4;

export function exploreHolder(
  candidate: Candidate,
  { subject: holder, opening }: { subject: Subject; opening: Call },
): Exploration | undefined {
  const planter = holder.layout && planterOf(candidate, holder.layout);
  if (!planter) return undefined;
  const plans = holder.operations.map((operation) => planFor(operation, "target"));
  const subject = { ...holder, operations: [...holder.operations, planter] };
  const search = new LinkedSearch(subject, { plans, ordered: true, handles: {} });
  search.onMade(
    opening,
    planter,
    TREES.filter((tree) => itemsOf(tree).length <= LARGEST_HELD),
    plans,
  );
  return { subject, plans, ordered: true, runs: search.runs };
}
