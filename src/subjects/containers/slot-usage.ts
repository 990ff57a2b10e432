import { comparesByOrder, mentionsField } from "../../hints/code";
import { isAddOrRemove, isQuery } from "../../hints/intent";
import * as names from "../../hints/names";
import { type End, endByName, opposite, returnsField } from "../../hints/slots";
import { isPlainPop, isPlainReset, isPush, storesByKey } from "../../hints/traits";
import { callersOf } from "../../hints/visibility";
import { answerOf } from "../../runs/answer";
import { isPayload } from "../../runs/codec";
import { type Item, sameItems } from "../../runs/items";
import type { Field } from "../../runs/layout";
import { type Plan, planFor, simpleCall } from "../../runs/plans";
import { Player } from "../../runs/player";
import type { Subject } from "../../runs/scenario";
import { fieldsIn, valueIn } from "./fields";
import { startsEmpty } from "./openings";
import { OrderDetector } from "./order-detector";
import { filled, MARKERS, type Probe } from "./probe";
import { Snap } from "./snapshot";

export type Effect = "add-back" | "add-front" | "take-back" | "take-front" | "clear";

/** How a stack, a queue or a deque is used. Its back is where `add` puts items. */
export interface Discipline {
  readonly add: Plan;
  readonly take: Plan;
  /** First in, first out. */
  readonly takesFront: boolean;
  /** Shows the next item, for a `take` that does not return it. */
  readonly peek: Plan | undefined;
  readonly size: Plan | undefined;
  readonly plans: readonly Plan[];
  readonly effects: ReadonlyMap<Plan, Effect>;
  /** The fields that hold numbers or arrays, and the one that callers see as the count of items. */
  readonly fields: readonly Field[];
  readonly counter: Field | undefined;
  /** For a priority queue: 1 if the least item comes out first, -1 if the greatest does. */
  readonly priority?: 1 | -1;
  /** It tracks a minimum or a maximum. */
  readonly ordered: boolean;
}

const [FIRST = 0, SECOND = 0, THIRD = 0, FRESH = 0] = MARKERS;

/** A removal, and the end that it takes from. */
interface Taker {
  readonly take: Plan;
  readonly end: End;
  readonly peek: Plan | undefined;
}

/** A container's operations, sorted for trying. */
interface Bench {
  readonly subject: Subject;
  readonly probe: Probe;
  readonly add: Plan;
  readonly otherAdders: readonly Plan[];
  /** What adds nothing, those of them that need no argument, and the plain removals among those. */
  readonly others: readonly Plan[];
  readonly bare: readonly Plan[];
  readonly removals: readonly Plan[];
}

export function disciplineOf(subject: Subject, probe: Probe): Discipline | undefined {
  const whole = benchOf(subject, probe);
  if (!whole) return undefined;
  const bench = withoutNeighbours(whole);
  const { add, otherAdders, others, bare, removals } = bench;
  const behaving = bare
    .filter(({ operation }) => !isQuery(operation.intent))
    .flatMap((take) => takerOf(take, bench) ?? []);
  const compares = removalsCompare(bench);
  if (removals.some(({ operation }) => mentionsField(operation.declaration, "random"))) return undefined;
  const tracksExtreme = others.some(({ operation: { intent } }) => intent.verb === "min" || intent.verb === "max");
  const isHeap =
    (compares && !names.isStackName(subject.name) && !tracksExtreme) || names.isReorderingName(subject.name);
  if (isHeap || add.slots.includes("payload")) return priorityDisciplineOf(bench, compares);

  const named = removals.flatMap((take) => {
    const end = endByName(
      subject.name,
      add.operation.intent,
      take.operation.intent,
      removals.map(({ operation }) => operation.intent),
    );
    return end
      ? { take, end, peek: behaving.find((each) => each.take === take)?.peek ?? namedPeek(take, end, bench) }
      : [];
  });
  const main =
    named.find(({ take }) => behaving.some((each) => each.take === take)) ??
    behaving[0] ??
    (compares ? undefined : named[0]);
  if (!main || (!main.peek && givesItself(main.take, bench))) return undefined;

  const effects = effectsOf([...named, ...behaving], main, bench);
  const fields = bookkeepingIn(bench);
  const size = bare.find(isSizeQuery);
  return {
    add,
    take: main.take,
    takesFront: main.end === "front",
    peek: main.peek,
    size: countsFromZero(size, bench) ? size : undefined,
    plans: [add, ...otherAdders, ...others],
    effects,
    fields,
    counter: counterOf(fields, size, main, bench),
    ordered: tracksExtreme,
  };
}

/** Undefined unless the container starts without an item and stores any item that it is given. */
function benchOf(subject: Subject, probe: Probe): Bench | undefined {
  const adders = probe.adders.filter(({ slots }) =>
    ["item", "item,payload"].includes(slots.filter((slot) => slot !== "omitted").join()),
  );
  const add = adders.find(({ operation }) => operation.intent.end !== "front") ?? adders[0];
  const inspectsItems = add?.operation.parameters.some(
    ({ uses }, at) =>
      add.slots[at] !== "omitted" &&
      (uses.indexes || [...uses.fields].some((field) => !subject.codec.record?.keys.includes(field))),
  );
  const isStored = probe.samples.some(({ all }) =>
    all.some(({ fields, elements }) => [...fields.values(), ...elements].includes(subject.codec.encode(FIRST))),
  );
  if (!add || !isStored || inspectsItems || !startsEmpty(probe.opening)) return undefined;
  const others = subject.operations
    .filter((operation) => !adders.some((adder) => adder.operation === operation))
    .map((operation) => [planFor(operation, "item")].find(editsByPosition) ?? planFor(operation, "target"))
    .filter((plan) => !isHelper(plan) && !plan.slots.includes("member"));
  const bare = others.filter(({ slots }) => slots.every((slot) => slot === "omitted"));
  const removals = bare.filter(({ operation: { intent } }) => intent.verb === "remove" && intent.fit === "exact");
  return { subject, probe, add, otherAdders: adders.filter((each) => each !== add), others, bare, removals };
}

/** Two stacks may share one array. An insertion and a removal that see only each other's items belong to the other one. */
function withoutNeighbours(bench: Bench): Bench {
  const apart = bench.otherAdders.flatMap((adder) =>
    bench.removals.flatMap((take) => {
      const [, own, further = NaN] = answers(bench, adder, take, take);
      const seesMarkers = MARKERS.includes(further) || MARKERS.includes(answers(bench, take)[0] ?? NaN);
      return own === FRESH && !seesMarkers ? [adder, take] : [];
    }),
  );
  const kept = (plans: readonly Plan[]): Plan[] => plans.filter((plan) => !apart.includes(plan));
  const removals = kept(bench.removals);
  // What the other queries ask about is not known.
  return apart.length > 0
    ? { ...bench, otherAdders: kept(bench.otherAdders), others: removals, bare: removals, removals }
    : bench;
}

/** `insert(index, item)` or `removeAt(index)`, where the number is a position and not a count. */
export function editsByPosition({ operation: { intent, parameters }, slots }: Plan): boolean {
  const isEdit = intent.fit === "exact" && !intent.end && isAddOrRemove(intent.verb) && !storesByKey(intent);
  const others = slots.filter((slot) => slot !== "index").join();
  const position = parameters[slots.indexOf("index")];
  return (
    isEdit &&
    slots.length <= 2 &&
    others === (intent.verb === "add" ? "item" : "") &&
    slots.indexOf("index") === slots.lastIndexOf("index") &&
    !!position &&
    names.isIndexName(position.name)
  );
}

function isHelper(plan: Plan): boolean {
  const { intent, parameters, declaration, name } = plan.operation;
  const isInner = !isQuery(intent) && (parameters.length > 0 || !intent.verb) && !editsByPosition(plan);
  return isInner && callersOf(declaration, name).length > 0;
}

const isSizeQuery = ({ operation: { intent } }: Plan): boolean => intent.verb === "size" && intent.fit === "exact";

/** The items that calls give, one after another, on a container that holds the first three markers. */
function answers({ subject, probe, add }: Bench, ...plans: Plan[]): Item[] {
  const player = filled(subject, { ...probe, adders: [add] });
  return plans
    .map((plan) => simpleCall(plan, FRESH))
    .map((call) => answerOf(player.perform(call), call, player).item ?? NaN);
}

/** A removal that is made for chaining hands out nothing. With no peek beside it, no call tells the contents. */
function givesItself(take: Plan, { subject, probe, add }: Bench): boolean {
  const [player, call] = [filled(subject, { ...probe, adders: [add] }), simpleCall(take, FRESH)];
  return answerOf(player.perform(call), call, player).kind === "self";
}

function endOf(taken: readonly Item[]): End | undefined {
  if (sameItems(taken, [FIRST, SECOND])) return "front";
  return sameItems(taken, [THIRD, SECOND]) ? "back" : undefined;
}

/** The end that an operation is seen to take from: by what it returns, or else by what a peek shows. */
function takerOf(take: Plan, bench: Bench): Taker | undefined {
  const end = endOf(answers(bench, take, take));
  if (end) return { take, end, peek: undefined };
  const isSilent = !MARKERS.includes(answers(bench, take)[0] ?? NaN);
  if (!isSilent) return undefined;
  const peeks = bench.bare.filter(({ operation }) => operation.intent.verb === "peek");
  return peeks.flatMap((peek) => {
    const [one = NaN, , two = NaN, , three] = answers(bench, peek, take, peek, take, peek);
    const seen = endOf([one, two]);
    return seen && three === (seen === "front" ? THIRD : FIRST) ? { take, end: seen, peek } : [];
  })[0];
}

/** A removal that hands out nothing is watched through the query for its end, even if the two disagree. */
function namedPeek(take: Plan, end: End, bench: Bench): Plan | undefined {
  const next = end === "front" ? FIRST : THIRD;
  const isSilent = !MARKERS.includes(answers(bench, take)[0] ?? NaN);
  return isSilent
    ? bench.bare.find((plan) => plan.operation.intent.verb === "peek" && answers(bench, plan)[0] === next)
    : undefined;
}

/** Whether items are compared by order while the container is filled and its removals run. */
function removalsCompare(bench: Bench): boolean {
  const { codec, world } = bench.subject;
  const detector = new OrderDetector(codec);
  world.machine.tracer = detector;
  answers(bench, ...bench.removals);
  world.machine.tracer = undefined;
  return detector.found;
}

function priorityDisciplineOf(bench: Bench, compares: boolean): Discipline | undefined {
  const { subject, add, bare, removals } = bench;
  const take = removals.find(({ operation }) => !operation.intent.end);
  if (!take) return undefined;
  const priority = priorityOf(answers(bench, take, take));
  const orders = compares || comparesByOrder(add.operation.declaration);
  if (!priority || !orders || !names.mayBePriorityQueueName(subject.name)) return undefined;
  const effects = new Map<Plan, Effect>([
    [add, "add-back"],
    [take, "take-front"],
  ]);
  // Beside the peek at the next item there may be one at its priority.
  const queries = bare
    .filter(({ operation: { intent } }) => ["size", "empty", "peek"].includes(intent.verb ?? "") && !intent.end)
    .filter((query) => !isPayload(answers(bench, query)[0]));
  return {
    add,
    take,
    takesFront: true,
    priority,
    peek: undefined,
    size: undefined,
    plans: [add, take, ...queries],
    effects,
    fields: [],
    counter: undefined,
    ordered: true,
  };
}

/** The first marker lies between the second, which is the least, and the third. */
function priorityOf(taken: readonly Item[]): Discipline["priority"] {
  if (sameItems(taken, [SECOND, FIRST])) return 1;
  return sameItems(taken, [THIRD, FIRST]) ? -1 : undefined;
}

function effectsOf(takers: readonly Taker[], main: Taker, bench: Bench): Map<Plan, Effect> {
  const effects = new Map<Plan, Effect>([[bench.add, "add-back"]]);
  for (const { take, end } of [...takers, main]) effects.set(take, `take-${end}`);
  for (const adder of bench.otherAdders) {
    const pop = isPush(adder.operation.intent)
      ? takers.find(({ take }) => isPlainPop(take.operation.intent))
      : undefined;
    const end = endAddedTo(adder, main, bench) ?? pop?.end;
    if (end) effects.set(adder, `add-${end}`);
  }
  for (const plan of bench.bare) {
    const { verb, fit } = plan.operation.intent;
    const resets = isPlainReset(plan.operation.intent) && Number.isNaN(answers(bench, plan, main.peek ?? main.take)[1]);
    if (verb === "clear" && (fit === "exact" || resets)) effects.set(plan, "clear");
  }
  return effects;
}

/** Goes by whether the new item comes out first or last, and failing that by the adder's name. */
function endAddedTo(adder: Plan, { take, end }: Taker, bench: Bench): End | undefined {
  const taken = answers(bench, adder, take, take, take, take).slice(1);
  if (taken[0] === FRESH) return end;
  if (taken.at(-1) === FRESH) return opposite(end);
  const { intent } = adder.operation;
  return intent.fit === "exact" ? intent.end : undefined;
}

/** The fields that hold numbers or arrays. */
function bookkeepingIn({ probe: { empty }, subject }: Bench): Field[] {
  return fieldsIn([empty], () => false, subject.world.file).filter((field) => {
    const held = valueIn(empty, field);
    return typeof held === "number" || (held instanceof Snap && held.isArray);
  });
}

/** The field that follows the count of items, and that callers see through the size query or by its name. */
function counterOf(
  fields: readonly Field[],
  size: Plan | undefined,
  main: Taker,
  { probe, add }: Bench,
): Field | undefined {
  const samples = probe.samples.filter(({ adder }) => adder === add);
  const counts = (field: Field): boolean =>
    valueIn(probe.empty, field) === 0 &&
    samples.every((sample) => [sample.count, 0].includes(valueIn(sample, field) as number));
  const isNamedCount = ({ open, name }: Field): boolean =>
    open &&
    names.isSizeName(name) &&
    !fields.some((other) => names.isOffsetName(other.name)) &&
    (main.end === "back" || names.isLengthName(name));
  return fields
    .toSorted((a, b) => a.keys.length - b.keys.length)
    .find(
      (field) => counts(field) && (size ? returnsField(size.operation.declaration, field.name) : isNamedCount(field)),
    );
}

function countsFromZero(size: Plan | undefined, { subject, probe }: Bench): boolean {
  const player = Player.after({ subject, opening: probe.opening, calls: [] });
  const call = size && simpleCall(size, 0);
  return !call || answerOf(player.perform(call), call, player).value === 0;
}
