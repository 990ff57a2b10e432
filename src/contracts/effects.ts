import { type EffectName, effectsMeantBy, type Meanings } from "../hints/meanings";
import { isSetting } from "../hints/traits";
import { type Item, sameItems, sorted } from "../runs/items";
import { adds, type Plan } from "../runs/plans";
import { argOf, type Call, indexIn, newItemOf, targetOf } from "../runs/scenario";
import { type Model, rarely } from "./fit";
import { type Setting, signatureOf, takesTwoStructures } from "./setting";

/** One way in which an operation may change the contents. It gives undefined where it says nothing. */
export interface EffectModel extends Model<EffectName> {
  after(items: readonly Item[], call: Call, second?: readonly Item[]): readonly Item[] | undefined;
  /** Only which items there are counts, not their order. */
  readonly anyOrder?: boolean;
}

const model = (name: EffectName, after: EffectModel["after"], anyOrder = false): EffectModel => ({
  name,
  after,
  anyOrder,
});
const isSorted = (items: readonly Item[]): boolean => sameItems(items, sorted(items));
const placeOf = (items: readonly Item[], call: Call): number =>
  argOf(call, "member")?.position ?? items.indexOf(targetOf(call) ?? NaN);

/** `place` gives the position of the new item, or -1 where the call has no answer. */
const inserting = (name: EffectName, place: (items: readonly Item[], call: Call) => number): EffectModel =>
  model(name, (items, call) => {
    const at = place(items, call);
    return at >= 0 && at <= items.length ? items.toSpliced(at, 0, newItemOf(call) ?? NaN) : undefined;
  });

const removing = (name: EffectName, place: (items: readonly Item[], call: Call) => number): EffectModel =>
  model(name, (items, call) => {
    const at = place(items, call);
    if (at >= 0 && at < items.length) return items.toSpliced(at, 1);
    // An index out of range may be clamped, but a target that is not there removes nothing.
    return argOf(call, "index") ? undefined : items;
  });

export const ADD_FRONT = inserting("add front", () => 0);
export const ADD_BACK = inserting("add back", (items) => items.length);
const ADD_ANYWHERE = model("add anywhere", (items, call) => [...items, newItemOf(call) ?? NaN], true);
const ADD_IN_ORDER = model("add in order", (items, call) =>
  isSorted(items) ? sorted([...items, newItemOf(call) ?? NaN]) : undefined,
);
const ADD_IN_REVERSE = model("add in order", (items, call) =>
  isSorted(items.toReversed()) ? sorted([...items, newItemOf(call) ?? NaN]).reverse() : undefined,
);
export const ADD_SORTED = [ADD_IN_ORDER, ADD_IN_REVERSE];
const ADD_AT = [0, -1].map((shift) =>
  rarely(
    inserting("add at", (_, call) => indexIn(call) + shift),
    shift < 0,
  ),
);
const ADD_AFTER_INDEX = inserting("add after index", (items, call) =>
  indexIn(call) < items.length ? indexIn(call) + 1 : -1,
);
const ADD_BEFORE = inserting("add before", placeOf);
const ADD_AFTER = inserting("add after", (items, call) => (placeOf(items, call) < 0 ? -1 : placeOf(items, call) + 1));
const REPLACE_AT = model("replace at", (items, call) =>
  indexIn(call) < items.length ? items.with(indexIn(call), newItemOf(call) ?? NaN) : undefined,
);

const REPLACE_MATCH = model("replace match", (items, call) => {
  const at = placeOf(items, call);
  return at >= 0 && at === items.lastIndexOf(targetOf(call) ?? NaN)
    ? items.with(at, newItemOf(call) ?? NaN)
    : undefined;
});

export const TAKE_FRONT = removing("take front", () => 0);
export const TAKE_BACK = removing("take back", (items) => items.length - 1);
const TAKE_MIN = removing("take min", (items) => items.indexOf(Math.min(...items)));
const TAKE_MAX = removing("take max", (items) => items.indexOf(Math.max(...items)));
const REMOVE_FIRST = removing("remove first match", placeOf);
const REMOVE_LAST = removing("remove last match", (items, call) => items.lastIndexOf(targetOf(call) ?? NaN));
const REMOVE_ALL = model("remove every match", (items, call) => items.filter((item) => item !== targetOf(call)));
const REMOVE_AT = [0, -1].map((shift) =>
  rarely(
    removing("remove at", (_, call) => indexIn(call) + shift),
    shift < 0,
  ),
);
const REMOVE_FROM_END = [0, -1].map((shift) =>
  removing("remove from the end", (items, call) =>
    indexIn(call) + shift < 0 ? -1 : items.length - 1 - indexIn(call) - shift,
  ),
);
const REMOVE_AFTER = removing("remove after", (items, call) =>
  placeOf(items, call) < 0 ? -1 : placeOf(items, call) + 1,
);
const REMOVE_MIDDLE = [0, 1].map((shift) => removing("remove middle", (items) => (items.length - shift) >> 1));
const DEDUPLICATE = [
  model("remove duplicates", (items) => (isSorted(items) ? [...new Set(items)] : undefined)),
  model("remove duplicates", (items) =>
    isSorted(items) ? items.filter((item) => items.indexOf(item) === items.lastIndexOf(item)) : undefined,
  ),
];
export const CLEAR = model("clear", () => []);
export const KEEP = model("keep", (items) => items, true);
export const KEEP_ORDER = model("keep order", (items) => items);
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
  model("add digits", (items, _, second = []) =>
    items.length * second.length > 0 ? sumOf(items, second).reverse() : undefined,
  ),
  model("add digits", (items, _, second = []) =>
    items.length * second.length > 0 ? sumOf(items.toReversed(), second.toReversed()) : undefined,
  ),
];
const UNITE = model("unite", (items, _, second = []) => [...items, ...second], true);
const BUILD = model("build", (items, call) => [...items, ...(argOf(call, "array")?.items ?? [])], true);

const ABSORB = model("absorb", (items, call) => [...items, ...(argOf(call, "peer")?.items ?? [])], true);
const REFILL = model("refill", (_, call) => argOf(call, "array")?.items, true);

/** Slots have no head to count a position from. A call that has no answer, on a full container too, is not judged. */
export function editsFromEitherEnd(inserts: boolean): EffectModel[] {
  const fromFront = inserts
    ? inserting("add at", (_, call) => indexIn(call))
    : removing("remove at", (_, call) => indexIn(call));
  const fromBack = model(fromFront.name, (items, call) => fromFront.after(items.toReversed(), call)?.toReversed());
  return [fromFront, fromBack].map(({ name, after }) =>
    model(name, (items, call) => (call.refusable ? undefined : after(items, call))),
  );
}

const byName = (...models: EffectModel[]): EffectModel[] => models.map((each) => ({ ...each, needsName: true }));

const BESIDE = [ADD_AFTER, ADD_BEFORE];
const BY_TARGET = [REMOVE_FIRST, REMOVE_ALL, REMOVE_LAST];

/** The models for each signature. */
const MODELS: Readonly<Record<string, readonly EffectModel[]>> = {
  "": [
    TAKE_FRONT,
    TAKE_BACK,
    TAKE_MIN,
    TAKE_MAX,
    REVERSE,
    ...SORT,
    ...byName(CLEAR, ...REMOVE_MIDDLE, ...DEDUPLICATE, ...ODD_EVEN),
  ],
  item: [ADD_BACK, ADD_FRONT, ...ADD_SORTED, ADD_ANYWHERE],
  "index,item": [...ADD_AT, ADD_AFTER_INDEX, REPLACE_AT],
  "item,target": [...BESIDE, ...byName(REPLACE_MATCH)],
  "item,member": [...BESIDE, ...byName(REPLACE_MATCH)],
  target: [...BY_TARGET, REMOVE_AFTER],
  matcher: BY_TARGET,
  member: [REMOVE_FIRST, REMOVE_AFTER],
  index: [...REMOVE_AT, ...REMOVE_FROM_END],
  peer: [ABSORB],
  array: byName(BUILD, REFILL),
};

/** These go by the place of an item, which means nothing where the order is not the caller's business. */
const NEED_ORDER: readonly EffectName[] = [
  "add front",
  "add back",
  "add in order",
  "add before",
  "add after",
  "remove after",
  "reverse",
  "sort",
];

/** Every model that could describe an operation with these parameters, whatever it is called. */
export function effectModelsFor(plan: Plan, { subject: { kind, form }, orderless, ordered }: Setting): EffectModel[] {
  const signature = signatureOf(plan);
  if (takesTwoStructures(plan))
    return signature === "" && form?.kind === "list" ? [...MERGE, ...byName(UNITE, ...ADD_DIGITS)] : [];
  // The places of a tree can be numbered in many ways, and a table or a heap has no ends.
  if (signature === "index,item" && form?.kind === "tree") return [];
  const hasEnds = form?.kind === "list" || !!form?.order;
  const applies = ({ name }: EffectModel): boolean => {
    if (name === "take min" || name === "take max") return ordered && hasEnds;
    if (name === "take front" || name === "take back") return hasEnds;
    return name === "clear" ? kind !== "function" : !(orderless && NEED_ORDER.includes(name));
  };
  const models = [...(MODELS[signature] ?? []).filter(applies), ...(adds(plan) ? [] : [KEEP_ORDER, KEEP])];
  return orderless ? models.map((each) => ({ ...each, anyOrder: true })) : models;
}

const MIRRORED: Partial<Record<EffectName, EffectName>> = {
  "add front": "add back",
  "add back": "add front",
  "add before": "add after",
  "add after": "add before",
  "take front": "take back",
  "take back": "take front",
};

/** What a name suggests for this structure, which may run backwards, keep an order of its own, or hand back copies. */
export function effectsMeantFor(plan: Plan, { subject, oriented, ordered, orderless }: Setting): Meanings<EffectName> {
  const meant = effectsMeantBy(plan.operation.intent);
  // `set(value)` gives a node or a container its one value.
  if (isSetting(plan.operation.intent) && plan.slots.join() === "item")
    return { usual: [], rare: [], isPromise: false };
  const { match } = plan.operation.promises;
  const usual = meant.usual.flatMap((name): EffectName[] => {
    const mirrored = MIRRORED[name];
    if (match && BY_TARGET.some((each) => each.name === name)) return [`remove ${match} match`];
    if ((ordered || orderless) && (name === "add front" || name === "add back")) return [name, "add anywhere"];
    if (orderless && name === "add in order") return ["add anywhere"];
    if (mirrored && !oriented) return ordered ? [name, mirrored, "take min", "take max"] : [name, mirrored];
    return (name === "reverse" && subject.kind !== "function") || (name === "absorb" && plan.slots.includes("peer"))
      ? [name, "keep order"]
      : [name];
  });
  const isBare = signatureOf(plan) === "" && !orderless;
  const rare = meant.rare.filter((name) => name !== "keep" || !isBare);
  const fromTheEnd: EffectName[] = !oriented && usual.includes("remove at") ? ["remove from the end"] : [];
  // With no end in its name, a function that removes may pick its nodes by any rule.
  const picksFreely = subject.kind === "function" && signatureOf(plan) === "" && usual.includes("take max");
  return { isPromise: meant.isPromise && !picksFreely, usual, rare: [...rare, ...fromTheEnd] };
}
