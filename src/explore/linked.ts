import { mayKeepBalance } from "../hints/balancing";
import { checksATree } from "../hints/meanings";
import { isHeadName, isLinkName } from "../hints/names";
import { SEVERAL } from "../runs/edges";
import { LISTS, TREES, TREES_TO_CHECK } from "../runs/inputs";
import type { Item } from "../runs/items";
import type { NodeForm } from "../runs/layout";
import { itemsOf } from "../runs/nodes";
import { planFor, simpleCall } from "../runs/plans";
import type { Call, Run, Subject } from "../runs/scenario";
import { type Candidate, subjectOf } from "../subjects/containers/candidate";
import { collidingCodec } from "../subjects/containers/collisions";
import { inferLayout } from "../subjects/containers/infer-layout";
import { openingsOf, startsEmpty } from "../subjects/containers/openings";
import { fieldsOfLayout, Planter } from "../subjects/containers/planting";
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
  const adder = adders.find(({ slots }) => slots.filter((slot) => slot !== "self").join() === "item");
  return adder && opening.operation.access.kind !== "existing" && !opening.setUp && startsEmpty(opening)
    ? { opening, fill: (items) => items.map((item) => simpleCall(adder, item)) }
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
  const planter = Planter.of(probed);
  const subject: Subject = {
    ...probed,
    codec: isTable ? collidingCodec(probed, openings[0] as Call, adder, found.form.key) : probed.codec,
    layout: { ...found.layout, ...handles },
    operations: [...plans.map(({ operation }) => operation), ...(planter?.operations ?? [])],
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
  const [usual] = openings;
  if (planter && usual && startsEmpty(usual)) {
    // What checks a tree must also see trees that are bad, or larger than insertions make them here.
    const checks =
      found.form.order === 1 && found.layout.head.open
        ? plans.filter(({ operation }) => checksATree(operation.intent))
        : [];
    search.onMade(
      usual,
      TREES_TO_CHECK.map((tree) => planter.tree(tree)),
      checks,
      true,
    );
    // One broken insertion must not hide the other operations.
    if (!search.runs.some(isSoundAndFull) && isFullyKnown(subject, probe))
      search.onMade(usual, smallStates(planter, found.form).slice(1), plans);
  }
  return { subject, plans, ordered, runs: search.runs };
}

/** A list or a tree that is made by hand has every shape up to this size. */
const LARGEST_MADE = 4;

function smallStates(planter: Planter, { kind }: NodeForm): Call[][] {
  if (kind === "tree")
    return TREES.filter((tree) => itemsOf(tree).length <= LARGEST_MADE).map((tree) => planter.tree(tree));
  return LISTS.slice(0, LARGEST_MADE + 1).map((items) => planter.list(items));
}

const isSound = ({ breaches, previous }: Run): boolean => breaches.length === 0 && (!previous || isSound(previous));

const isSoundAndFull = (run: Run): boolean =>
  run.after.items.length >= SEVERAL && !run.after.items.includes(NaN) && !run.after.cyclic && isSound(run);

/** A state that is made by hand is only as good as the reading, so that must leave nothing open. */
function isFullyKnown({ layout, form, world }: Subject, { empty, samples }: Probe): boolean {
  if (!layout || !form || form.balance || !isHeadName(layout.head.name) || !form.links.every(isLinkName)) return false;
  const known = [...fieldsOfLayout(layout), layout.capacity].map((field) => field?.name);
  const ofNodes = [form.key, form.back, ...form.links];
  const nodes = [
    ...world.outline.nodeTypes.map(({ fields }) => fields),
    ...samples.flatMap(({ all }) => all.map(({ fields }) => [...fields.keys()])),
  ];
  const isPlainNode = (fields: readonly string[]): boolean =>
    !fields.includes(form.key) || fields.every((field) => ofNodes.includes(field));
  return (
    [...(empty.roots[0]?.fields.keys() ?? [])].every((name) => known.includes(name)) &&
    nodes.every(isPlainNode) &&
    !mayKeepBalance(world.outline)
  );
}

export function exploreHolder({
  subject: holder,
  opening,
}: {
  subject: Subject;
  opening: Call;
}): Exploration | undefined {
  const planter = Planter.of(holder);
  if (!planter || !holder.form) return undefined;
  const ordered = holder.form.kind === "tree";
  const peer = ordered ? undefined : { opening, fill: (items: readonly Item[]) => planter.list(items) };
  const plans = holder.operations
    .map((operation) => planFor(operation, "target"))
    .filter(({ slots }) => peer || !slots.includes("peer"));
  const subject = { ...holder, peer, operations: [...holder.operations, ...planter.operations] };
  const search = new LinkedSearch(subject, { plans, ordered, handles: {} });
  search.onMade(opening, smallStates(planter, holder.form), plans);
  return { subject, plans, ordered, runs: search.runs };
}
