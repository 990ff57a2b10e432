import type { Exploration } from "../explore/exploration";
import { says } from "../hints/intent";
import { isHeadName, isPrevName } from "../hints/names";
import { type Item, sameItems, sorted } from "../runs/items";
import { isOwnNode } from "../runs/layout";
import type { Plan } from "../runs/plans";
import { argOf, type Call, indexIn, newItemOf, type Subject, targetOf } from "../runs/scenario";

/** One way in which an operation of its name may change the contents. It gives undefined where it says nothing. */
export interface EffectModel {
  readonly name: string;
  after(items: readonly Item[], call: Call, second?: readonly Item[]): readonly Item[] | undefined;
  /** Only which items there are counts, not their order. */
  readonly anyOrder?: boolean;
  /** A rare reading of the name, such as counting from 1. It has to fit much better than the usual one. */
  readonly unusual?: boolean;
}

const model = (name: string, after: EffectModel["after"], anyOrder = false): EffectModel => ({ name, after, anyOrder });
export const rarely = <Model>(each: Model, unusual = true): Model => ({ ...each, unusual });
const isSorted = (items: readonly Item[]): boolean => sameItems(items, sorted(items));
const placeOf = (items: readonly Item[], call: Call): number =>
  argOf(call, "member")?.position ?? items.indexOf(targetOf(call) ?? NaN);

/** `place` gives the position of the new item, or -1 where the call has no answer. */
const inserting = (name: string, place: (items: readonly Item[], call: Call) => number): EffectModel =>
  model(name, (items, call) => {
    const at = place(items, call);
    return at >= 0 && at <= items.length ? items.toSpliced(at, 0, newItemOf(call) ?? NaN) : undefined;
  });

const removing = (name: string, place: (items: readonly Item[], call: Call) => number): EffectModel =>
  model(name, (items, call) => {
    const at = place(items, call);
    if (at >= 0 && at < items.length) return items.toSpliced(at, 1);
    // An index out of range may be clamped, but a target that is not there removes nothing.
    return argOf(call, "index") ? undefined : items;
  });

export const ADD_FRONT = inserting("front", () => 0);
export const ADD_BACK = inserting("back", (items) => items.length);
const ADD_ANYWHERE = model("anywhere", (items, call) => [...items, newItemOf(call) ?? NaN], true);
const ADD_IN_ORDER = model("in order", (items, call) =>
  isSorted(items) ? sorted([...items, newItemOf(call) ?? NaN]) : undefined,
);
const ADD_IN_REVERSE = model("in order", (items, call) =>
  isSorted(items.toReversed()) ? sorted([...items, newItemOf(call) ?? NaN]).reverse() : undefined,
);
export const ADD_SORTED = [ADD_IN_ORDER, ADD_IN_REVERSE];
const ADD_AT = [0, -1].map((shift) =>
  rarely(
    inserting("at", (_, call) => indexIn(call) + shift),
    shift < 0,
  ),
);
const ADD_AFTER_INDEX = inserting("after", (items, call) => (indexIn(call) < items.length ? indexIn(call) + 1 : -1));
const ADD_BEFORE = inserting("before", placeOf);
const ADD_AFTER = inserting("after", (items, call) => (placeOf(items, call) < 0 ? -1 : placeOf(items, call) + 1));
const REPLACE_AT = model("replace", (items, call) =>
  indexIn(call) < items.length ? items.with(indexIn(call), newItemOf(call) ?? NaN) : undefined,
);

export const TAKE_FRONT = removing("front", () => 0);
export const TAKE_BACK = removing("back", (items) => items.length - 1);
const TAKE_MIN = removing("min", (items) => items.indexOf(Math.min(...items)));
const TAKE_MAX = removing("max", (items) => items.indexOf(Math.max(...items)));
const REMOVE_FIRST = removing("first match", placeOf);
const REMOVE_LAST = removing("last match", (items, call) => items.lastIndexOf(targetOf(call) ?? NaN));
const REMOVE_ALL = model("every match", (items, call) => items.filter((item) => item !== targetOf(call)));
const REMOVE_AT = [0, -1].map((shift) =>
  rarely(
    removing("at", (_, call) => indexIn(call) + shift),
    shift < 0,
  ),
);
const REMOVE_FROM_END = [0, -1].map((shift) =>
  removing("from the end", (items, call) =>
    indexIn(call) + shift < 0 ? -1 : items.length - 1 - indexIn(call) - shift,
  ),
);
const REMOVE_AFTER = removing("after", (items, call) => (placeOf(items, call) < 0 ? -1 : placeOf(items, call) + 1));
const REMOVE_MIDDLE = [0, 1].map((shift) => removing("middle", (items) => (items.length - shift) >> 1));
const DEDUPLICATE = [
  model("unique", (items) => (isSorted(items) ? [...new Set(items)] : undefined)),
  model("unique", (items) =>
    isSorted(items) ? items.filter((item) => items.indexOf(item) === items.lastIndexOf(item)) : undefined,
  ),
];
export const CLEAR = model("clear", () => []);
export const KEEP = model("keep", (items) => items, true);
export const KEEP_ORDER = model("keep", (items) => items);
const REVERSE = model("reverse", (items) => items.toReversed());
const SORT = [model("sort", sorted), model("sort", (items) => sorted(items).reverse())];
const grouping = (isFirst: (item: Item, at: number) => boolean): EffectModel =>
  model("group", (items) => [...items.filter(isFirst), ...items.filter((item, at) => !isFirst(item, at))]);
/** By position, or by value. */
const ODD_EVEN = [
  grouping((_, at) => at % 2 === 0),
  ...[0, 1].map((rest) => rarely(grouping((item) => Math.abs(item % 2) === rest))),
];
const MERGE = [
  model("merge", (items, _, second = []) => sorted([...items, ...second])),
  model("concat", (items, _, second = []) => [...items, ...second]),
];
const numberOf = (digits: readonly Item[]): number => Number(digits.toReversed().join(""));
const sumOf = (one: readonly Item[], other: readonly Item[]): Item[] =>
  [...String(numberOf(one) + numberOf(other))].map(Number);
/** The digits of two numbers, the least significant first or last. */
const ADD_DIGITS = [
  model("sum", (items, _, second = []) =>
    items.length * second.length > 0 ? sumOf(items, second).reverse() : undefined,
  ),
  model("sum", (items, _, second = []) =>
    items.length * second.length > 0 ? sumOf(items.toReversed(), second.toReversed()) : undefined,
  ),
];
const UNITE = model("unite", (items, _, second = []) => [...items, ...second], true);
const BUILD = model("build", (items, call) => [...items, ...(argOf(call, "array")?.items ?? [])], true);

const ABSORB = model("absorb", (items, call) => [...items, ...(argOf(call, "peer")?.items ?? [])], true);
const REFILL = model("refill", (_, call) => argOf(call, "array")?.items, true);

/** Slots have no head to count a position from. A call that has no answer, on a full container too, is not judged. */
export function editsFromEitherEnd(inserts: boolean): EffectModel[] {
  const fromFront = inserts ? inserting("at", (_, call) => indexIn(call)) : removing("at", (_, call) => indexIn(call));
  const fromBack = model("at", (items, call) => fromFront.after(items.toReversed(), call)?.toReversed());
  return [fromFront, fromBack].map(({ name, after }) =>
    model(name, (items, call) => (call.refusable ? undefined : after(items, call))),
  );
}

export const anyOrder = (each: EffectModel): EffectModel => ({ ...each, anyOrder: true });

/** What is known of a subject before any of its operations is judged. */
export interface Setting {
  readonly subject: Subject;
  readonly ordered: boolean;
  /** The order of the chain is the order that names like `first` and `append` speak of. */
  readonly oriented: boolean;
  /** The order of the contents is not the caller's business: a tree, a table, a cache. */
  readonly orderless: boolean;
}

export function settingOf({ subject, ordered }: Exploration): Setting {
  const { kind, form, layout } = subject;
  const startsAtFront = !!layout && (layout.heldByTail || (isHeadName(layout.head.name) && layout.head.name !== "top"));
  // A node that stands for its ring inserts beside itself, whatever it calls that.
  const isNodeOfRing = !!form?.ring && isOwnNode(layout);
  return {
    subject,
    ordered,
    oriented: kind === "function" || (startsAtFront && !layout.index && !isPrevName(form?.links[0] ?? "")),
    orderless: form?.kind === "tree" || form?.kind === "scattered" || !!layout?.index || isNodeOfRing,
  };
}

/** The models of which an operation must follow one. None if its name and its parameters promise nothing. */
export function effectModels(plan: Plan, setting: Setting): EffectModel[] {
  const structures = plan.slots.filter((slot) => slot === "structure").length;
  const slots = plan.slots.filter(
    (slot) => !["structure", "omitted", "payload", "compare", "equal", "flag"].includes(slot),
  );
  const models = structures === 2 ? pairModels(plan, slots, setting) : singleModels(plan, slots, setting);
  return setting.orderless ? models.map(anyOrder) : models;
}

function pairModels({ operation: { intent } }: Plan, slots: readonly string[], { subject }: Setting): EffectModel[] {
  if (slots.length > 0 || subject.form?.kind !== "list") return [];
  if (intent.words.join(" ") === "add two numbers") return ADD_DIGITS;
  if (intent.verb !== "merge" || intent.fit === "narrowed") return [];
  return says(intent, "sorted") ? MERGE.slice(0, 1) : [...MERGE, UNITE];
}

function singleModels(plan: Plan, slots: readonly string[], setting: Setting): EffectModel[] {
  const { intent } = plan.operation;
  const isFunction = setting.subject.kind === "function";
  const isOnList = isFunction && setting.subject.form?.kind === "list";
  if (slots.includes("item") || slots.includes("fresh-node")) return addModels(plan, slots, setting);
  if (intent.verb === "remove" || says(intent, "dedupe", "dedup", "deduplicate"))
    return removeModels(plan, slots, setting);
  // It may also hand back a third list, and leave its own as it is.
  if (slots.join() === "peer") return intent.verb === "merge" || intent.verb === "add" ? [ABSORB, KEEP] : [];
  if (slots.join() === "array") {
    if (intent.fit === "narrowed") return [];
    return intent.verb === "build" ? [BUILD, REFILL] : intent.verb === "add" ? [BUILD] : [];
  }
  if (isOnList && slots.join() === "map" && says(intent, "map")) return [KEEP_ORDER];
  if (isOnList && slots.length === 0 && /^odd even( linked)? list$/.test(intent.words.join(" "))) return ODD_EVEN;
  switch (intent.verb) {
    case "clear":
      return (intent.fit === "exact" || intent.words.join() === "reset") && slots.length === 0 && !isFunction
        ? [CLEAR]
        : [];
    case "reverse":
      if (intent.fit === "narrowed" || slots.length > 0) return [KEEP];
      // A method may hand back a reversed copy.
      return isFunction ? [REVERSE] : [REVERSE, KEEP_ORDER];
    case "sort":
      return intent.fit === "exact" ? SORT : [KEEP];
    case "reorder":
      // `moveTo` may move nodes to another structure, and `moveToFront` does not.
      return !says(intent, "to", "into") || says(intent, "front", "back", "head", "tail", "end") ? [KEEP] : [];
    default:
      return [];
  }
}

function addModels(
  { operation: { intent } }: Plan,
  slots: readonly string[],
  { subject, ordered, oriented, orderless }: Setting,
): EffectModel[] {
  // The places of a tree can be numbered in many ways.
  if (slots.includes("index") && subject.form?.kind === "tree") return [];
  const replaces =
    says(intent, "set", "update", "replace", "change", "edit") || (intent.verb !== "add" && slots.length > 1);
  if (slots.length > 2) return [];
  if (slots.includes("index"))
    return replaces
      ? [REPLACE_AT, ...ADD_AT]
      : says(intent, "after")
        ? [ADD_AFTER_INDEX, ...ADD_AT]
        : [...ADD_AT, rarely(ADD_AFTER_INDEX)];
  if (slots.includes("target") || slots.includes("member")) {
    if (replaces || orderless) return [];
    return says(intent, "after") && oriented
      ? [ADD_AFTER]
      : says(intent, "before") && oriented
        ? [ADD_BEFORE]
        : [ADD_AFTER, ADD_BEFORE];
  }
  if (slots.length > 1) return [];
  if (says(intent, "sorted", "ordered", "order", "inorder") && !orderless) return ADD_SORTED;
  if (intent.fit === "narrowed") return says(intent, "before", "after", "unique") ? [ADD_ANYWHERE] : [];
  if (intent.end && !ordered)
    return !oriented ? [ADD_FRONT, ADD_BACK] : [intent.end === "front" ? ADD_FRONT : ADD_BACK];
  return orderless ? [ADD_ANYWHERE] : [ADD_BACK, ADD_FRONT, ADD_ANYWHERE];
}

function removeModels(
  { operation: { intent } }: Plan,
  slots: readonly string[],
  { ordered, oriented, subject }: Setting,
): EffectModel[] {
  if (slots.length === 0 && says(intent, "duplicate", "duplicates", "dups", "dupes", "dedupe", "dedup", "deduplicate"))
    return DEDUPLICATE;
  if (slots.length > 1) return [];
  const [slot] = slots;
  if (says(intent, "after") && (slot === "member" || slot === "target") && subject.form?.kind === "list")
    return [REMOVE_AFTER];
  if (slot === "index" && says(intent, "nth", "kth") && intent.end === "back") return REMOVE_FROM_END;
  if (intent.fit === "narrowed" && !(slot === "matcher" && says(intent, "if", "where"))) return [];
  if (slot === "index")
    return intent.end || (says(intent, "drop", "take", "pop", "evict") && !says(intent, "at"))
      ? []
      : [...REMOVE_AT, ...(oriented ? [] : REMOVE_FROM_END.slice(0, 1).map((each) => rarely(each)))];
  if (slot === "member") return [REMOVE_FIRST];
  if (slot === "target" || slot === "matcher")
    return says(intent, "all", "if", "where") ? [REMOVE_ALL] : [REMOVE_FIRST, REMOVE_ALL, REMOVE_LAST];
  if (slot !== undefined) return [];
  if (says(intent, "all", "list", "tree")) return [CLEAR];
  if (says(intent, "middle", "mid")) return REMOVE_MIDDLE;
  if (says(intent, "min", "minimum", "smallest")) return [TAKE_MIN];
  if (says(intent, "max", "maximum", "largest")) return [TAKE_MAX];
  if (
    subject.form?.kind === "scattered" ||
    (subject.form?.kind === "tree" && !subject.form.order) ||
    (subject.kind === "function" && !intent.end && !says(intent, "pop", "dequeue"))
  )
    return [];
  if (intent.end && oriented) return [intent.end === "front" ? TAKE_FRONT : TAKE_BACK];
  const mayClear = !intent.end && says(intent, "drop", "delete", "erase", "discard");
  return [TAKE_FRONT, TAKE_BACK, ...(ordered ? [TAKE_MIN, TAKE_MAX] : []), ...(mayClear ? [CLEAR] : [])];
}
