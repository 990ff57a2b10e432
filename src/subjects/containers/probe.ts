import { isQuery } from "../../hints/intent";
import { isNextName, isValueName } from "../../hints/names";
import { isSetting } from "../../hints/traits";
import { isTextType, typeNamesIn } from "../../hints/types";
import { HeapObject, Opaque, type Value } from "../../machine";
import { type Codec, NUMBERS, payloadOf, STRINGS } from "../../runs/codec";
import { keysOf } from "../../runs/entries";
import type { Item } from "../../runs/items";
import type { NodeForm } from "../../runs/layout";
import type { Operation } from "../../runs/operation";
import { adds, type Plan, planFor, simpleCall } from "../../runs/plans";
import { Player } from "../../runs/player";
import type { Call, Subject } from "../../runs/scenario";
import { slipOf } from "../../runs/slips";
import { heldBy, isPlain, reachable } from "../../runs/view";
import { World } from "../../runs/world";
import { formFrom, keyOfClass } from "../functions/forms";
import { type Candidate, subjectOf } from "./candidate";
import { ComparatorWatch, withLessThan, withOwnComparator } from "./comparators";
import { labellingPlans } from "./labels";
import { AMPLE_CAPACITY, givesComparator, openingOf, takesAnArray } from "./openings";
import { snapshot, type Snapshot } from "./snapshot";

/** Items that no size or index is mistaken for, in an order that gives a search tree both children. */
export const MARKERS: readonly Item[] = [41, 23, 67, 31];
export const SEED: Item = 53;

/** A container after one operation has added `count` markers to it. */
export interface Sample extends Snapshot {
  readonly adder: Plan | undefined;
  readonly count: number;
  /** Nothing was stored, and it shows the objects that were made in vain. */
  readonly strays?: boolean;
}

/** What a few ordinary calls show of a container. */
export interface Probe {
  readonly codec: Codec;
  readonly opening: Call;
  /** The operations that add an item and need nothing else, and those that are named as if they did. */
  readonly adders: readonly Plan[];
  readonly empty: Sample;
  readonly samples: readonly Sample[];
  /** The form of the nodes that callers make, if an operation takes new nodes. */
  readonly givenForm: NodeForm | undefined;
}

export function probe(candidate: Candidate): Probe | undefined {
  const probed = probeItems(candidate);
  const watch = probed && watchComparator(candidate, probed);
  if (!watch?.isMisused) return probed;
  const maker = withOwnComparator(candidate.maker) ?? (watch.isLessThan ? withLessThan(candidate.maker) : undefined);
  return maker && probeItems({ ...candidate, maker });
}

function watchComparator(candidate: Candidate, probed: Probe): ComparatorWatch | undefined {
  if (!givesComparator(probed.opening)) return undefined;
  const { machine } = candidate.world;
  const watch = new ComparatorWatch(probed.codec);
  machine.tracer = watch;
  filled(subjectOf(candidate, { codec: probed.codec, form: probed.givenForm }), probed);
  machine.tracer = undefined;
  return watch;
}

/** Tries numbers and strings for items. */
function probeItems(candidate: Candidate): Probe | undefined {
  const plans = candidate.operations.filter(mayAdd).map((operation) => planFor(operation, "item"));
  const simple = plans.filter((plan) => adds(plan) && !plan.slots.includes("member"));
  const wantsText = simple.some(({ operation }) =>
    operation.parameters.some(({ role, type }) => role === "value" && isTextType(type)),
  );
  const [likelier, other] = wantsText ? [STRINGS, NUMBERS] : [NUMBERS, STRINGS];
  const first = probeWith(candidate, simple, likelier);
  const maySeed =
    takesAnArray(candidate.maker) &&
    candidate.world.outline.links.size > 0 &&
    mostHeld(first?.samples ?? [], likelier) < 2;
  const seeded = maySeed ? probeWith(candidate, simple, likelier, true) : undefined;
  if (seeded && mostHeld(seeded.samples, likelier) > 1) return seeded;
  if (first && grows(first) && !first.adders.some(treatsItemAsText)) return first;
  const second = probeWith(candidate, simple, other);
  if (second && grows(second)) return second;
  if (candidate.world.outline.links.size === 0) return first;
  // The items may be the caller's own nodes, or there may be no items at all.
  const asNodes = simple
    .filter(({ slots }) => slots.join() === "item")
    .map((plan): Plan => ({ ...plan, slots: ["fresh-node"] }));
  for (const plans of [labellingPlans(candidate), asNodes].filter(({ length }) => length > 0)) {
    const probed = probeWith(candidate, plans, NUMBERS);
    if (probed && mostHeld(probed.samples, NUMBERS) > 1) return probed;
  }
  return first;
}

const grows = ({ samples }: Probe): boolean => samples.some(({ count }) => count > 1);

/** The most markers that any of the samples holds. */
function mostHeld(samples: readonly Sample[], codec: Codec): number {
  const heldIn = ({ all, strays }: Sample): number => {
    const held = new Set(strays ? [] : all.flatMap(({ fields, elements }) => [...fields.values(), ...elements]));
    return MARKERS.filter((marker) => held.has(codec.encode(marker))).length;
  };
  return Math.max(0, ...samples.map(heldIn));
}

function treatsItemAsText({ operation }: Plan): boolean {
  const [item] = operation.parameters;
  if (item?.role !== "value" || item.declaration.dotDotDotToken) return false;
  const { fields, iterated, methods } = item.uses;
  const isOfStrings = (method: string): boolean => method in String.prototype && !(method in Number.prototype);
  return fields.has("length") || iterated || [...methods].some(isOfStrings);
}

const mayAdd = ({ intent, access, parameters }: Operation): boolean =>
  access.kind !== "getter" && parameters.length > 0 && !isQuery(intent) && intent.verb !== "remove";

function probeWith(candidate: Candidate, plans: readonly Plan[], codec: Codec, isSeeded = false): Probe | undefined {
  const opening = openingOf(candidate.maker, { capacity: AMPLE_CAPACITY, seed: SEED, isSeeded });
  const taking = plans.find(({ slots }) => slots.includes("fresh-node"));
  const taker = taking?.operation.parameters[taking.slots.indexOf("fresh-node")];
  // A type that is worked out from the container's, as in `List<T>["head"]`, does not make the container its own node.
  const type = taker && !typeNamesIn(taker.type).includes(candidate.name) ? taker.type : "";
  const given = taker && formFrom(candidate.world, { links: taker.uses.links, fields: new Set(), type, code: [] });
  // A node class that stores no value of its own gets one from its users.
  const givenForm = given && {
    ...given,
    key: isValueName(given.key) || !given.maker ? given.key : (keyOfClass(candidate.world, given) ?? "value"),
  };
  const player = new Player(subjectOf(candidate, { codec, form: givenForm }));
  if (player.open(opening)?.kind !== "returned") return undefined;
  const empty: Sample = { ...snapshot(player.roots), adder: undefined, count: 0 };
  const adders: Plan[] = [];
  const samples: Sample[] = [];
  for (const plan of plans.filter(({ slots }) => givenForm || !slots.includes("fresh-node"))) {
    const tried = [plan, ...withoutPayload(plan, empty)].flatMap((adder) => {
      const own = sample(player, opening, adder);
      return own ? { adder, own } : [];
    });
    const best = tried.toSorted((a, b) => mostHeld(b.own, codec) - mostHeld(a.own, codec))[0];
    if (best) adders.push(best.adder);
    samples.push(...(best?.own ?? []));
  }
  return adders.length > 0 ? { codec, opening, adders, empty, samples, givenForm } : undefined;
}

/** A second value may be better left out, or name the node to insert after: `insert(item, "head")`. */
function withoutPayload(plan: Plan, { all }: Sample): Plan[] {
  if (plan.slots[0] !== "item" || plan.slots[1] !== "payload") return [];
  if (plan.operation.parameters[1]?.optional) return [{ ...plan, slots: plan.slots.with(1, "omitted") }];
  const words = all
    .flatMap(({ fields }) => [...fields.values()])
    .filter((held) => typeof held === "string" && held !== "");
  return words.slice(0, 1).map((value) => ({ ...plan, slots: ["item", "constant"], constant: value as string }));
}

export const isLinkedEntry = (value: Value): boolean =>
  isPlain(value) && value.shape.keys.some((key) => typeof key === "string" && isNextName(key));

/** Undefined if the operation is no way to add an item. */
function sample(player: Player, opening: Call, adder: Plan): Sample[] | undefined {
  const { machine, subject } = player;
  let named = adder.operation.intent.verb === "add" && adder.operation.intent.fit !== "narrowed";
  const samples: Sample[] = [];
  const made: HeapObject[] = [];
  let stored = 0;
  player.open(opening);
  for (const marker of MARKERS) {
    const opened = new Set<Value>();
    machine.tracer = { allocate: (_site, object) => void made.push(object), miss: (_site, owner) => opened.add(owner) };
    const { outcome } = player.perform(simpleCall(adder, marker));
    machine.tracer = undefined;
    const objects = reachable(player.roots);
    const held = new Set(objects.flatMap(heldBy));
    const unknown = stored === 0 && objects.flatMap(({ slots }) => slots).find((value) => value instanceof Opaque);
    if (unknown)
      subject.world.obstacles.set(subject.declaration, `it keeps what \`${unknown.name}\` makes, which is unknown`);
    const isStored = (item: Value): boolean =>
      held.has(item) || objects.some((table) => isLinkedEntry(table.own(String(item))));
    stored = MARKERS.map(subject.codec.encode).filter(isStored).length;
    // Whatever it is called, what puts its item into a node and that node into the container is meant to add it.
    const isInNode = (object: HeapObject): boolean =>
      heldBy(object).includes(subject.codec.encode(marker)) && hasLink(object, subject.world);
    named ||= !adder.operation.intent.verb && made.some(isInNode) && stored > 0;
    const isOnlyPayload = stored === 0 && held.has(subject.codec.encode(payloadOf(marker)));
    if (stored === 0 && outcome.kind === "returned" && worksElsewhere(adder, outcome.value, player)) return undefined;
    // It took the item for a pair or a record, and stored the parts that it lacks.
    if (stored === 0 && outcome.kind === "returned" && opened.has(subject.codec.encode(marker))) return undefined;
    const isWrongGuess =
      outcome.kind === "inconclusive" ||
      (outcome.kind === "threw" && outcome.mishap?.kind !== "nullish" && !slipOf(outcome));
    if (outcome.kind === "inconclusive") subject.world.obstacles.set(subject.declaration, outcome.reason);
    if (isOnlyPayload || (isWrongGuess && samples.length === 0)) return undefined;
    const count = outcome.kind === "returned" ? samples.length + 1 : 0;
    if (count > 0 || samples.length === 0)
      samples.push({ ...snapshot(player.roots, stored === 0 ? made : []), adder, count, strays: stored === 0 });
    if (count === 0 || (stored === 0 && !named)) break;
  }
  if (stored > 1) return samples;
  // An insertion that loses its items is still one, if its name says so and nothing suggests a wrong guess at its arguments.
  const payload = subject.codec.encode(payloadOf(MARKERS[0] ?? NaN));
  const madeANode = adder.slots[1] === "payload" && made.some((object) => heldBy(object).includes(payload));
  const given = adder.slots.filter((slot) => slot !== "omitted" && slot !== "self");
  const isSetter = isSetting(adder.operation.intent) && given.length === 1 && stored === 1 && made.length === 0;
  if (isSetter) return undefined;
  const tripsAtOnce =
    samples[0]?.count === 0 && adder.operation.intent.fit === "exact" && given.join() === "item,payload";
  return named && (stored > 0 || given.length === 1 || madeANode || tripsAtOnce) ? samples : undefined;
}

/** Whether a call that stored nothing answers with a new container, as a persistent one does, or works on nodes of its caller's. */
function worksElsewhere({ slots, operation }: Plan, result: Value, { roots: [container] }: Player): boolean {
  const isNewContainer =
    result instanceof HeapObject && result !== container && result.proto === container?.proto && !!result.proto?.proto;
  return (
    isNewContainer ||
    (slots.includes("fresh-node") &&
      (slots.filter((slot) => slot !== "omitted").length > 1 || operation.intent.fit !== "exact"))
  );
}

/** A player whose container holds the first three markers, as far as its first adder works. */
export function filled(subject: Subject, { opening, adders }: Probe): Player {
  // What takes a node, beside something that takes an item, may do only a part of an insertion.
  const adder = adders.find(({ slots }) => !slots.includes("fresh-node")) ?? adders[0];
  const calls = adder ? MARKERS.slice(0, 3).map((marker) => simpleCall(adder, marker)) : [];
  return Player.after({ subject, opening, calls });
}

const hasLink = (object: HeapObject, { outline }: World): boolean =>
  keysOf(object).some((key) => outline.links.has(key));
