import { HeapObject, type Site, type Tracer, type Value } from "../machine";
import { isQuery } from "../structures/intent";
import { isValueName } from "../structures/names";
import { isOrdering } from "../structures/uses";
import { type Codec, colliding, NUMBERS, payloadOf, STRINGS } from "./codec";
import { type Candidate, subjectOf } from "./containers";
import { formFrom, keyOfClass } from "./forms";
import type { NodeForm } from "./layout";
import { AMPLE_CAPACITY, openingOf } from "./openings";
import { adds, type Plan, planFor, simpleCall } from "./plans";
import { Player } from "./player";
import type { Call, Item, Operation, Subject } from "./scenario";
import { Snap, snapshot, type Snapshot } from "./snapshot";
import { heldBy, reachable } from "./view";

/** Items that no size or index is mistaken for, in an order that gives a search tree both children. */
export const MARKERS: readonly Item[] = [41, 23, 67, 31];
export const SEED: Item = 53;

/** A container after one operation has added `count` markers to it. */
export interface Sample extends Snapshot {
  readonly adder: Plan | undefined;
  readonly count: number;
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
  const plans = candidate.operations.filter(mayAdd).map((operation) => planFor(operation, "item"));
  const simple = plans.filter((plan) => adds(plan) && !plan.slots.includes("member"));
  const wantsText = simple.some(({ operation }) =>
    operation.parameters.some(({ role, type }) => role === "value" && /^string\b/i.test(type)),
  );
  const probes = (wantsText ? [STRINGS, NUMBERS] : [NUMBERS, STRINGS]).map(
    (codec) => () => probeWith(candidate, simple, codec),
  );
  const first = probes[0]?.();
  const grows = (found: Probe | undefined): boolean => !!found?.samples.some(({ count }) => count > 1);
  const treatsAsText = first?.adders.some(
    ({
      operation: {
        parameters: [item],
      },
    }) =>
      item?.role === "value" &&
      !item.declaration.dotDotDotToken &&
      (item.uses.fields.has("length") ||
        item.uses.iterated ||
        [...item.uses.methods].some((method) => method in String.prototype && !(method in Number.prototype))),
  );
  if (grows(first) && !treatsAsText) return first;
  const second = probes[1]?.();
  return grows(second) ? second : first;
}

const mayAdd = ({ intent, access, parameters }: Operation): boolean =>
  access.kind !== "getter" && parameters.length > 0 && !isQuery(intent) && intent.verb !== "remove";

function probeWith(candidate: Candidate, plans: readonly Plan[], codec: Codec): Probe | undefined {
  const opening = openingOf(candidate.maker, { capacity: AMPLE_CAPACITY, seed: SEED });
  const taker = plans
    .find(({ slots }) => slots.includes("fresh-node"))
    ?.operation.parameters.findLast(({ role }) => role === "node");
  const given =
    taker && formFrom(candidate.world, { links: taker.uses.links, fields: new Set(), type: taker.type, code: [] });
  // A node class that stores no value of its own gets one from its users.
  const givenForm = given && {
    ...given,
    key: isValueName(given.key) || !given.maker ? given.key : (keyOfClass(candidate.world, given) ?? "value"),
  };
  const player = new Player(subjectOf(candidate, { codec, form: givenForm }));
  player.open(opening);
  const empty: Sample = { ...snapshot(player.roots), adder: undefined, count: 0 };
  const adders: Plan[] = [];
  const samples: Sample[] = [];
  for (const adder of plans) {
    if (adder.slots.includes("fresh-node") && !givenForm) continue;
    const own = sample(player, opening, adder);
    if (!own) continue;
    adders.push(adder);
    samples.push(...own);
  }
  return adders.length > 0 ? { codec, opening, adders, empty, samples, givenForm } : undefined;
}

/** Undefined if the operation is no way to add an item. */
function sample(player: Player, opening: Call, adder: Plan): Sample[] | undefined {
  const { machine, subject } = player;
  const named = adder.operation.intent.verb === "add" && adder.operation.intent.fit !== "narrowed";
  const samples: Sample[] = [];
  const made: HeapObject[] = [];
  let stored = 0;
  player.open(opening);
  for (const marker of MARKERS) {
    machine.tracer = { allocate: (_site, object) => void made.push(object) };
    const { outcome } = player.perform(simpleCall(adder, marker));
    machine.tracer = undefined;
    const held = new Set(reachable(player.roots).flatMap(heldBy));
    stored = MARKERS.filter((each) => held.has(subject.codec.encode(each))).length;
    const isOnlyPayload = stored === 0 && held.has(subject.codec.encode(payloadOf(marker)));
    // A persistent structure answers with a new container, and stays as it was.
    const isPersistent =
      stored === 0 &&
      outcome.kind === "returned" &&
      outcome.value instanceof HeapObject &&
      outcome.value !== player.roots[0] &&
      outcome.value.proto === player.roots[0]?.proto &&
      outcome.value.proto?.proto;
    const isStranger =
      stored === 0 &&
      outcome.kind === "returned" &&
      adder.slots.includes("fresh-node") &&
      (adder.slots.length > 1 || adder.operation.intent.fit !== "exact");
    if (isPersistent || isStranger) return undefined;
    const isWrongGuess =
      outcome.kind === "inconclusive" || (outcome.kind === "threw" && outcome.mishap?.kind !== "nullish");
    if (isOnlyPayload || (isWrongGuess && samples.length === 0)) return undefined;
    const count = outcome.kind === "returned" ? samples.length + 1 : 0;
    if (count > 0 || samples.length === 0)
      samples.push({ ...snapshot(player.roots, stored === 0 ? made : []), adder, count });
    if (count === 0 || (stored === 0 && !named)) break;
  }
  const keeps =
    stored > 1 ||
    (named &&
      (stored > 0 ||
        adder.slots.length === 1 ||
        (adder.slots[1] === "payload" &&
          made.some((object) => heldBy(object).includes(subject.codec.encode(payloadOf(MARKERS[0] ?? NaN)))))));
  return keeps && (adder.operation.intent.fit !== "narrowed" || stored > 1) ? samples : undefined;
}

/** A player whose container holds the first three markers, as far as its first adder works. */
export function filled(subject: Subject, { opening, adders: [adder] }: Probe): Player {
  const calls = adder ? MARKERS.slice(0, 3).map((marker) => simpleCall(adder, marker)) : [];
  return Player.after({ subject, opening, calls });
}

/** Hears whether a run compares items by order. */
export class OrderDetector implements Tracer {
  found = false;
  private readonly values: ReadonlySet<Value>;

  constructor(codec: Codec) {
    this.values = new Set([...MARKERS, SEED, ...MARKERS.map(payloadOf)].map(codec.encode));
  }

  compare(site: Site, left: Value, right: Value): void {
    if (this.values.has(left) && this.values.has(right) && isOrdering(site)) this.found = true;
  }

  compute(site: Site, left: Value, right: Value): void {
    if (this.values.has(left) && this.values.has(right) && site.getText().includes("-")) this.found = true;
  }

  builtin(_site: Site, name: string, _self: Value, args: readonly Value[]): void {
    if (/^Math\.m(in|ax)$|localeCompare|^compare$/.test(name) && args.some((arg) => this.values.has(arg)))
      this.found = true;
  }
}

/** How many keys are tried in the search for four that share a bucket. */
const MOST_KEYS = 160;

/** A codec whose first items fall into one bucket, if the container is a hash table that is narrow enough. */
export function collidingCodec(subject: Subject, opening: Call, adder: Plan, key: string): Codec {
  const player = new Player(subject);
  const buckets = new Map<number, Item[]>();
  for (let item = 1; item <= MOST_KEYS; item++) {
    player.open(opening);
    player.perform(simpleCall(adder, item));
    const value = subject.codec.encode(item);
    const leadsTo = (held: unknown, depth: number): boolean =>
      held instanceof Snap &&
      (held.get(key) === value || (depth > 0 && [...held.fields.values()].some((inner) => leadsTo(inner, depth - 1))));
    const table = snapshot(player.roots).all.find(
      (snap) => snap.isArray && snap.elements.some((held) => leadsTo(held, 2)),
    );
    if (!table) break;
    const bucket = table.elements.findIndex((held) => leadsTo(held, 2));
    const keys = [...(buckets.get(bucket) ?? []), item];
    if (keys.length === MARKERS.length) return colliding(subject.codec, keys);
    buckets.set(bucket, keys);
  }
  return subject.codec;
}
