import { isLowered, isUsedAfterSetUp } from "../../hints/code";
import * as names from "../../hints/names";
import { outlineOf } from "../../hints/outline";
import { answerOf, isNegative } from "../../runs/answer";
import { groupBy } from "../../runs/grouping";
import type { Item } from "../../runs/items";
import { BARE_LAYOUT, type Field, type Layout, type NodeForm } from "../../runs/layout";
import { type Plan, planFor, simpleCall } from "../../runs/plans";
import { numbersIn } from "../../source/lexicon";
import { type Candidate, subjectOf } from "./candidate";
import { fieldsIn, valueIn } from "./fields";
import { inferBalance } from "./infer-balance";
import { inferNodes, type Nodes } from "./infer-form";
import { inferList } from "./infer-list";
import { type Observations, sameHolder } from "./observations";
import { filled, MARKERS, type Probe, type Sample } from "./probe";
import { type Held, Snap } from "./snapshot";

const SELF: Field = { root: 0, keys: [], name: "this", open: true, reachable: true };

/** Deeper than any sample's tree, so only a cycle reaches it. */
const DEEPEST = 6;
/** How well a field's name suits a head. */
const NAMED = { asHead: 2, freely: 1, asOther: 0 };

/** Finds the head, tail, size and sentinels of a linked container from what its adders do, and from their names. */
export function inferLayout(candidate: Candidate, probe: Probe): { form: NodeForm; layout: Layout } | undefined {
  const nodes = inferNodes(candidate, probe);
  if (!nodes) return undefined;
  const { empty } = probe;
  const samples = probe.samples.filter(({ count }) => count > 0);
  const ownsItself = samples.some((sample) => nodes.itemsIn(sample).includes(sample.roots[0] as Snap));
  const fields = ownsItself ? [] : fieldsIn([empty, ...probe.samples], nodes.isNode, candidate.world.file);
  const anchors = ownsItself ? [SELF] : fields.filter((field) => isAnchor(field, [empty, ...samples], nodes));
  const start = nodes.form.kind === "scattered" ? undefined : startOf(anchors, samples, nodes);
  if (!start && samples.length > 0 && samples.every((sample) => nodes.itemsIn(sample).length === 0)) return undefined;

  const seen: Observations = { candidate, probe, nodes, samples, fields, anchors, seeded: nodes.itemsIn(empty).length };
  if (!start)
    return { form: { ...nodes.form, kind: "scattered" }, layout: { ...plainLayout(SELF, seen), index: undefined } };
  const { head, links } = start;
  const layout = plainLayout(head, seen);
  if (nodes.form.kind === "tree")
    return {
      form: { ...nodes.form, ...sidesOf(nodes.form, orderOf(head, seen)), balance: inferBalance(seen) },
      layout: { ...layout, hasNil: hasNil(head, seen) },
    };
  const { back, ring, ...ends } = inferList(head, links[0] ?? "", seen);
  return { form: { ...nodes.form, links, back, ring }, layout: { ...layout, ...ends } };
}

/** A head with its counters and its index, and no sentinels or tail. */
function plainLayout(head: Field, seen: Observations): Layout {
  const { anchors, fields, samples, nodes, probe } = seen;
  return {
    head,
    anchors,
    ...BARE_LAYOUT,
    size: sizeOf(head, seen),
    capacity: fields.find((field) => names.isLimitName(field.name) && typeof valueIn(probe.empty, field) === "number"),
    index: fields.find((field) => isIndex(field, samples, nodes)),
  };
}

/** An empty tree has an object for a root, and the first item replaces it. */
function hasNil(head: Field, { probe, samples, nodes, seeded }: Observations): boolean {
  const nil = valueIn(probe.empty, head);
  if (!(nil instanceof Snap) || seeded > 0) return false;
  return samples
    .map((sample) => valueIn(sample, head))
    .some((root) => nodes.holdsItem(root) && (root as Snap).object.id !== nil.object.id);
}

function isAnchor(field: Field, samples: readonly Sample[], { isNode, form }: Nodes): boolean {
  const values = samples.map((sample) => valueIn(sample, field));
  // An object from keys to nodes is an index, and its entries are no anchors.
  if (field.keys.length > 1 && (field.name.length === 1 || numbersIn(field.name).length > 0)) return false;
  if (!values.every((held) => held == null || isNode(held))) return false;
  const isNamed = names.isHeadName(field.name) || (form.kind === "list" && names.isTailName(field.name));
  // Where no item could be added, any empty field may be the one that the adder tripped over.
  return isNamed || values.some(isNode) || (samples.length === 1 && values[0] === null);
}

function below(start: Held, links: readonly string[], found = new Set<Snap>()): Set<Snap> {
  if (!(start instanceof Snap) || found.has(start)) return found;
  found.add(start);
  for (const link of links) below(start.get(link), links, found);
  return found;
}

/** The anchor from which the links lead to every item. Conventional names win even where a fault keeps them from that. */
function startOf(
  anchors: readonly Field[],
  samples: readonly Sample[],
  nodes: Nodes,
): { head: Field; links: readonly string[] } | undefined {
  const { form, directions, holdsItem } = nodes;
  const options = anchors.flatMap((head) =>
    (form.kind === "tree" ? [form.links] : directions.map((link) => [link])).map((links) => {
      const covered = samples.map((sample) => [...below(valueIn(sample, head), links)].filter(holdsItem).length);
      const whole = covered.filter((count, at) => count > 1 && count >= (samples[at]?.count ?? 0)).length;
      const isOther = names.isTailName(head.name) || names.isCursorName(head.name);
      const named = names.isHeadName(head.name) ? NAMED.asHead : isOther ? NAMED.asOther : NAMED.freely;
      return { head, links, whole, named, forward: links[0] === form.links[0] };
    }),
  );
  // An object may keep a copy of a variable of its closure, which its methods do not keep up.
  const isCopy = (field: Field): boolean =>
    field.root === 0 && anchors.some(({ root, name }) => root > 0 && name === field.name);
  const conventional = options
    .filter(({ named, head }) => named === NAMED.asHead && !isCopy(head))
    .toSorted(
      (a, b) => Math.sign(b.whole) - Math.sign(a.whole) || Number(b.forward) - Number(a.forward) || b.whole - a.whole,
    )[0];
  const widest = options.toSorted(
    (a, b) => b.whole - a.whole || Number(b.forward) - Number(a.forward) || b.named - a.named,
  )[0];
  if (conventional && (conventional.whole > 0 || !widest?.whole || (widest.named === NAMED.asOther && !widest.forward)))
    return conventional;
  const inTable = samples.some(({ all }) => all.some(({ elements }) => elements.some((held) => held instanceof Snap)));
  return widest && (widest.whole > 0 || !inTable) ? widest : undefined;
}

/** Where the names of the links do not say which is left, it is the one that the lesser keys go down. */
function sidesOf({ links }: NodeForm, order: NodeForm["order"]): Pick<NodeForm, "links" | "order"> {
  return order === -1 && !links.some(names.isLeftName) ? { links: links.toReversed(), order: 1 } : { links, order };
}

function orderOf(head: Field, { samples, nodes, probe, candidate }: Observations): 1 | -1 | undefined {
  const { form, holdsItem } = nodes;
  const inOrder = (held: Held, depth: number): number[] =>
    held instanceof Snap && holdsItem(held) && depth < DEEPEST
      ? [
          ...inOrder(held.get(form.links[0]), depth + 1),
          probe.codec.decode(held.get(form.key) as number),
          ...inOrder(held.get(form.links[1]), depth + 1),
        ]
      : [];
  const walksOf = (chosen: readonly Sample[]): number[][] =>
    chosen.map((sample) => inOrder(valueIn(sample, head), 0)).filter((items) => items.length > 2);
  const isSorted = (items: readonly number[], sign: number): boolean =>
    items.every((item, at) => at === 0 || (item - (items[at - 1] ?? 0)) * sign > 0);
  const walks = walksOf(samples);
  // One insertion that keeps the order is enough, since another may be the one at fault.
  const runs = (sign: number): boolean =>
    groupBy(samples, ({ adder }) => adder)
      .map(walksOf)
      .some((own) => own.length > 0 && own.every((items) => isSorted(items, sign)));
  // The markers arrive in an order that fills a level-order tree in key order up to three, so the fourth decides.
  if (runs(1)) return 1;
  if (runs(-1)) return form.links.some(names.isLeftName) && missesItsItems(candidate, probe) ? 1 : -1;
  const searches = candidate.operations.some(({ intent }) => intent.verb === "find") && walks.length === 0;
  return names.isSearchTreeName(candidate.name) || searches ? 1 : undefined;
}

/** Where the lookups go the usual way and the insertion goes the other, it is the insertion that is wrong. */
function missesItsItems(candidate: Candidate, probe: Probe): boolean {
  const lookups = candidate.operations
    .filter(({ intent }) => intent.verb === "find")
    .map((operation) => planFor(operation, "target"))
    .filter(({ slots }) => slots.filter((slot) => slot !== "omitted").join() === "target");
  const player = filled(subjectOf(candidate, { codec: probe.codec }), probe);
  const finds = (plan: Plan, item: Item): boolean => {
    const call = simpleCall(plan, item);
    return !isNegative(answerOf(player.perform(call), call, player));
  };
  const [root = 0, ...below] = MARKERS.slice(0, 3);
  return lookups.length > 0 && lookups.every((plan) => finds(plan, root) && !below.some((item) => finds(plan, item)));
}

/** A number that follows the count of items. One with a conventional name may also be a little off, which is the fault to find. */
function sizeOf(
  head: Field,
  { fields, samples, seeded, probe: { empty }, candidate: { operations } }: Observations,
): Field | undefined {
  const file = operations[0]?.declaration.getSourceFile();
  const lowered = (name: string): boolean => !!file && isLowered(outlineOf(file), name);
  // A number that no operation ever touches counts nothing.
  const counters = fields.filter(
    (field) =>
      (valueIn(empty, field) === seeded ||
        (names.isSizeName(field.name) && seeded === 1 && valueIn(empty, field) === 0)) &&
      (samples.some((sample) => valueIn(sample, field) !== valueIn(empty, field)) ||
        (!!file && isUsedAfterSetUp(file, field.name))),
  );
  const error = (field: Field, sample: Sample): number =>
    Math.abs(Number(valueIn(sample, field)) - sample.count - seeded);
  const exact = (field: Field): boolean => samples.length > 0 && samples.every((sample) => error(field, sample) === 0);
  const near = (field: Field): boolean => samples.every((sample) => error(field, sample) <= sample.count + 1);
  const byPlace = counters.toSorted((a, b) => Number(sameHolder(b, head)) - Number(sameHolder(a, head)));
  const named = byPlace.filter(
    (field) =>
      names.isSizeName(field.name) &&
      near(field) &&
      (field.name !== "total" || lowered(field.name) || operations.some(({ intent }) => intent.verb === "size")),
  );
  return named.find(exact) ?? named[0] ?? byPlace.find((field) => exact(field) && lowered(field.name));
}

function isIndex(field: Field, samples: readonly Sample[], { holdsItem }: Nodes): boolean {
  return samples.some((sample) => {
    const held = valueIn(sample, field);
    if (!(held instanceof Snap) || held.isArray || sample.count < 3) return false;
    const entries = held.plain ? [...held.fields.values()] : held.elements;
    return (
      entries.length === sample.count &&
      entries.every(holdsItem) &&
      !holdsItem(held) &&
      (!held.plain || [...held.fields.keys()].every((key) => numbersIn(key).length > 0))
    );
  });
}
