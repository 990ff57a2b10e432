import { isQuery } from "../hints/intent";
import { asksAboutSubtree } from "../hints/meanings";
import { isRangeStartName, isRootName } from "../hints/names";
import { countsPlaces } from "../hints/traits";
import { namesAType } from "../hints/types";
import { payloadOf } from "./codec";
import type { Item } from "./items";
import type { Operation } from "./operation";
import { adds, argFor, callOf, type Plan, type Slot } from "./plans";
import type { Arg, Call } from "./scenario";
import type { Situation } from "./situation";

/** An operation with several parameters gets at most this many calls on one structure. */
const MOST_CALLS = 30;

type Row = readonly Arg[];
const NO_ARGS: Row = [];

/** Every call of a plan that is worth making in a situation, the plainest first. */
export function callsFor(plan: Plan, situation: Situation): Call[] {
  const { operation, slots } = plan;
  let rows = [NO_ARGS];
  for (const slot of slots) rows = extended(rows, slot, choicesFor(slot, plan, situation), situation);
  if (isRange(plan)) rows = rows.filter(isAscending);
  // What an operation does by default is a case of its own.
  const [first] = operation.parameters;
  const optional =
    slots[0] === "array"
      ? first?.uses.tested && isQuery(operation.intent)
      : first?.optional && slots.includes("index") && slots.every(isIndexOrOmitted);
  const folds = slots[0] === "fold" && slots[1] === "payload" && operation.parameters[1]?.uses.tested;
  if (optional || folds) rows.push(rows[0]?.slice(0, Number(folds)) ?? NO_ARGS);

  const calls: Call[] = [];
  for (const row of rows) calls.push(callOf(operation, row, hasNoAnswer(plan, row, situation)));
  return calls;
}

function extended(rows: readonly Row[], slot: Slot, choices: readonly Arg[], situation: Situation): Row[] {
  const longer: Row[] = [];
  for (const row of rows) {
    for (const choice of choices) {
      if (longer.length === MOST_CALLS) return longer;
      const arg = slot === "payload" ? payloadFor(row, situation) : choice;
      longer.push(row.length === 0 ? [arg] : [...row, arg]);
    }
  }
  return longer;
}

const isIndexOrOmitted = (slot: Slot): boolean => slot === "index" || slot === "omitted";
const isPlace = (slot: Slot): boolean => slot === "index" || slot === "target" || slot === "member";

function argsFor(slot: Slot, ...groups: (readonly Item[])[]): Arg[] {
  const args: Arg[] = [];
  for (const items of groups) for (const item of items) args.push(argFor(slot, item));
  return args;
}

function choicesFor(slot: Slot, { operation, slots, constant }: Plan, situation: Situation): Arg[] {
  const { items, present, absent, ordered } = situation;
  switch (slot) {
    case "item":
    case "fresh-node":
      if (!slots.some(isPlace)) return argsFor(slot, absent, situation.oddities);
      return argsFor(slot, absent.slice(0, ordered && slots.includes("member") ? 2 : 1));
    case "target":
    case "matcher":
      if (operation.promises.present || !situation.asksForAbsent) return argsFor(slot, present);
      // An absent target is not the new item.
      return argsFor(slot, present, slots.includes("item") ? absent.map((item) => item + 1) : absent);
    case "index": {
      const beyond = operation.promises.inRange ? Number(slots.includes("item")) : items.length === 0 ? 3 : 2;
      const args: Arg[] = [];
      for (let value = 0; value < items.length + beyond; value++) args.push({ kind: "index", value });
      return args;
    }
    case "peer": {
      const fresh = Math.max(situation.highest, ...present) + 1;
      return [[fresh], [], [fresh, fresh + 1]].map((chosen) => ({ kind: "peer", items: chosen }));
    }
    case "handle": {
      // A function that removes its item may be called again. A node that has been removed is no member any more.
      const spent =
        operation.access.kind === "handle" && situation.highest > 0 && !items.includes(situation.highest)
          ? [situation.highest]
          : [];
      return argsFor(slot, present, spent);
    }
    case "constant":
      return [{ kind: "plain", value: constant }];
    case "member":
      // `tree.min(tree.root)` is how such a method is called, on the empty tree too.
      return items.length === 0 && slots[0] === "member" && takesTheRoot(operation)
        ? [{ kind: "member", position: 0, item: NaN, route: [] }]
        : situation.members();
    case "array": {
      const fresh = absent[0] ?? 1;
      const three = ordered ? [fresh, fresh + 1, fresh + 2] : [fresh + 1, fresh + 2, fresh];
      const arrays =
        operation.intent.verb === "remove"
          ? [[], present.slice(0, 2), [fresh]]
          : [[], [fresh], [fresh, fresh + 1], three];
      return arrays.map((chosen) => ({ kind: "array", items: chosen }));
    }
    default:
      return [argFor(slot, 1)];
  }
}

const takesTheRoot = ({ intent, parameters: [first], access }: Operation): boolean =>
  access.kind === "method" && !!first && isRootName(first.name) && !namesAType(first.type) && asksAboutSubtree(intent);

const isRange = ({ slots, operation }: Plan): boolean =>
  slots.length > 1 && slots.includes("index") && operation.parameters.some(({ name }) => isRangeStartName(name));

function isAscending(row: Row): boolean {
  const [from = 0, to = Infinity] = row.flatMap((arg) => (arg.kind === "index" ? arg.value : []));
  return from <= to;
}

/** A key that is stored again comes with another payload. */
function payloadFor(row: Row, { items }: Situation): Arg {
  const key = row.find((arg) => arg.kind === "item");
  const item = key?.kind === "item" ? key.item : 1;
  return { kind: "payload", item: payloadOf(item) + Number(!!key && items.includes(item)) };
}

function hasNoAnswer(plan: Plan, args: Row, { items, full }: Situation): boolean {
  const isAdder = adds(plan);
  for (const arg of args) if (misses(arg, items, isAdder)) return true;
  if (isAdder) return full;
  const { intent } = plan.operation;
  const isUnderstood = intent.verb !== undefined && intent.fit !== "narrowed" && !countsPlaces(intent);
  return items.length === 0 || !isUnderstood;
}

/** An index out of range, an absent target, or a new item that the code may refuse. */
function misses(arg: Arg, items: readonly Item[], isAdder: boolean): boolean {
  if (arg.kind === "index") return arg.value >= items.length + Number(isAdder);
  if (arg.kind === "target" || arg.kind === "matcher" || arg.kind === "handle") return !items.includes(arg.item);
  return arg.kind === "item" && (items.includes(arg.item) || arg.item === 0);
}
