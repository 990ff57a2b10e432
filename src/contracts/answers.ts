import { type Intent, says } from "../hints/intent";
import { isSiblingName } from "../hints/names";
import { type Item, sameItems, sorted } from "../runs/items";
import { heightOf } from "../runs/nodes";
import type { Plan } from "../runs/plans";
import { argOf, type Branch, type Call, type Contents, indexIn, targetOf } from "../runs/scenario";
import { rarely, type Setting } from "./effects";
import { type AnswerModel, exactly, type Want } from "./wants";
import { wellKnownModels } from "./well-known";

const model = (name: string, want: AnswerModel["want"]): AnswerModel => ({ name, want });
const itemOrNone = (item: Item | undefined): Want =>
  item === undefined || !Number.isFinite(item) ? { kind: "none" } : { kind: "item", item };
const picking = (name: string, pick: (items: readonly Item[], call: Call) => Item | undefined): AnswerModel =>
  model(name, ({ items }, call) => itemOrNone(pick(items, call)));
const sum = (items: readonly Item[]): number => items.reduce((total, item) => total + item, 0);

export const SIZE = model("size", ({ items }) => exactly(items.length));
const OCCURRENCES = model("count", ({ items }, call) =>
  exactly(items.filter((item) => item === targetOf(call)).length),
);
const EMPTY = model("empty", ({ items }) => exactly(items.length === 0));
export const LOOKUP = model("lookup", ({ items }, call) => ({
  kind: "found",
  found: items.includes(targetOf(call) ?? NaN),
  item: targetOf(call),
}));
const position = (find: "indexOf" | "lastIndexOf", base: number): AnswerModel =>
  model("position", ({ items }, call) => {
    const at = items[find](targetOf(call) ?? NaN);
    if (at >= 0) return exactly(at + base);
    return base === 0 ? { kind: "found", found: false, item: targetOf(call) } : { kind: "none" };
  });
const POSITIONS = [position("indexOf", 0), position("indexOf", 1)];
export const FIRST = picking("first", (items) => items[0]);
export const LAST = picking("last", (items) => items.at(-1));
const ROOT = model("root", ({ tree }) => (tree === undefined ? undefined : itemOrNone(tree?.item)));
export const MIN = model("min", ({ items }) => (items.length > 0 ? itemOrNone(Math.min(...items)) : undefined));
export const MAX = model("max", ({ items }) => (items.length > 0 ? itemOrNone(Math.max(...items)) : undefined));
const at = (base: number, backward: boolean): AnswerModel =>
  model("at", ({ items }, call) => {
    const place = indexIn(call) - base;
    return place >= 0 && place < items.length ? itemOrNone(items.at(backward ? -1 - place : place)) : undefined;
  });
const SUM = model("sum", ({ items }) => exactly(sum(items)));
export const MEAN = model("mean", ({ items }) => (items.length > 0 ? exactly(sum(items) / items.length) : undefined));
const HEIGHTS = [0, 1].map((less) =>
  model("height", ({ tree }) => (tree ? exactly(heightOf(tree) - less) : undefined)),
);
const MIDDLES = [0, 1].map((less) => picking("middle", (items) => items[(items.length - less) >> 1]));
const nearest = (name: string, isBeyond: (item: Item, target: Item) => boolean, end: 0 | -1): AnswerModel =>
  model(name, ({ items }, call) => {
    const target = targetOf(call) ?? NaN;
    const isPlain = new Set(items).size === items.length && (items.includes(target) || name === "bound");
    return isPlain
      ? itemOrNone(
          sorted(items)
            .filter((item) => isBeyond(item, target))
            .at(end),
        )
      : undefined;
  });
const IS_SEARCH_TREE = model("valid", ({ items }) =>
  new Set(items).size < items.length ? undefined : exactly(sameItems(items, sorted(items))),
);

const listing = (
  name: string,
  list: (contents: Contents, call: Call) => readonly Item[] | undefined,
  anyOrder = false,
): AnswerModel =>
  model(name, (contents, call) => {
    const items = list(contents, call);
    // A fold that has no start takes the first item for one.
    const folds = call.args.length === 1 && argOf(call, "callback")?.does === "fold";
    return items && { kind: "series", items: folds ? items.slice(1) : items, anyOrder };
  });
const walking = (name: string, walk: (tree: Branch | null) => Item[]): AnswerModel =>
  listing(name, ({ tree }) => (tree === undefined ? undefined : walk(tree)));
const preorder = (tree: Branch | null): Item[] =>
  tree ? [tree.item, ...preorder(tree.left), ...preorder(tree.right)] : [];
const postorder = (tree: Branch | null): Item[] =>
  tree ? [...postorder(tree.left), ...postorder(tree.right), tree.item] : [];
function levelorder(tree: Branch | null): Item[] {
  const queue = tree ? [tree] : [];
  for (const { left, right } of queue) queue.push(...[left, right].filter((side) => side !== null));
  return queue.map(({ item }) => item);
}
const FORWARD = listing("forward", ({ items }) => items);
const BACKWARD = listing("backward", ({ items }) => items.toReversed());
const EVERY = listing("every", ({ items }) => items, true);
const ORDERS = {
  preorder: walking("preorder", preorder),
  postorder: walking("postorder", postorder),
  levelorder: walking("levelorder", levelorder),
};
const slice = ({ items }: Contents, { args }: Call): Item[] | undefined => {
  const [from = 0, to = items.length] = args.flatMap((arg) => (arg.kind === "index" ? arg.value : []));
  return from < to && to <= items.length ? items.slice(from, to) : undefined;
};
const SLICES = [listing("slice", slice), listing("slice", (contents, call) => slice(contents, call)?.reverse())];
const FILTER = listing("filter", ({ items }, call) => items.filter((item) => item === targetOf(call)));

/** The models of which a query must follow one. None if its name promises no well-known result. */
export function answerModels(plan: Plan, setting: Setting): AnswerModel[] {
  const { intent } = plan.operation;
  const { form } = setting.subject;
  const slots = plan.slots.filter((slot) => !["omitted", "structure", "compare", "equal"].includes(slot)).join();
  const isTarget = slots === "target" || slots === "matcher";
  const hasOrder = !setting.orderless || form?.order !== undefined;
  if (plan.slots.filter((slot) => slot === "structure").length > 1) return [];
  if (plan.operation.parameters.some(({ uses }) => uses.getsIndexFirst)) return [];
  // A first child and a next sibling make a tree of another shape than the one that is seen.
  if (form?.kind === "tree" && form.links.some(isSiblingName)) return [];
  const wellKnown = wellKnownModels(plan, slots, form?.kind);
  if (wellKnown.length > 0) return wellKnown;
  if (slots === "index" && says(intent, "nth", "kth") && hasOrder && intent.verb !== "remove") {
    const wellKnown = intent.verb === "min" || intent.verb === "max" ? form?.order === 1 : intent.end === "back";
    return [0, 1].map((base) => ({ ...at(base, intent.end === "back" || intent.verb === "max"), wellKnown }));
  }
  const neighbour = form?.order === 1 && slots === "member" ? STEPS.get(intent.words.join()) : undefined;
  if (neighbour) return [neighbour];
  if (intent.fit === "narrowed") return [];
  const ifBare = (...models: AnswerModel[]): AnswerModel[] => (slots === "" ? models : []);
  switch (intent.verb) {
    case "size":
      if (isTarget) return intent.fit === "exact" ? [OCCURRENCES] : [];
      return says(intent, "max") ? [] : ifBare(SIZE);
    case "empty":
      return intent.words[0] === "is" ? ifBare(EMPTY) : [];
    case "find":
    case "get":
      if (slots === "index" && hasOrder) return positionModels(intent);
      return isTarget ? [LOOKUP, ...POSITIONS] : [];
    case "index":
      if (!hasOrder || says(intent, "sorted", "insertion", "insert")) return [];
      if (slots === "index") return [at(0, false), at(1, false)];
      return isTarget ? indexModels(intent) : [];
    case "peek":
      return slots === "target" && form?.payload ? [LOOKUP] : ifBare(...peekModels(intent, setting));
    case "min":
    case "max":
      if (says(intent, "size", "length", "len", "count")) return [];
      if (says(intent, "leftmost", "rightmost")) return ifBare(FIRST, LAST);
      return ifBare(intent.verb === "min" ? MIN : MAX);
    case "sum":
      return ifBare(SUM, SIZE);
    case "mean":
      return ifBare(MEAN);
    case "height":
      return says(intent, "min", "minimum") ? [] : ifBare(...HEIGHTS);
    case "middle":
      return ifBare(...MIDDLES);
    case "successor":
    case "predecessor":
    case "floor":
    case "ceiling":
      return form?.order && (slots === "target" || slots === "member") ? [NEIGHBOURS[intent.verb]] : [];
    case "valid": {
      const isOnTree = form?.kind === "tree" && setting.subject.kind === "function";
      return isOnTree && says(intent, "bst", "search") ? ifBare(IS_SEARCH_TREE) : [];
    }
    case "list":
      return listModels(plan, slots, setting);
    default:
      return intent.verb === undefined && setting.ordered ? ifBare(MAX, MIN) : [];
  }
}

/** `get(index)` counts from 0 and from the front, unless its name or its runs say otherwise. */
function positionModels(intent: Intent): AnswerModel[] {
  const isFromBack = says(intent, "reverse", "end", "back", "last");
  return [0, 1].flatMap((base) => [rarely(at(base, false), base > 0), rarely(at(base, true), !isFromBack)]);
}

function indexModels({ end, words }: Intent): AnswerModel[] {
  if (end === "back") return [position("lastIndexOf", 0)];
  return words.join() === "index,of" ? POSITIONS.slice(0, 1) : POSITIONS;
}

function peekModels({ end }: Intent, { subject: { form }, oriented, ordered }: Setting): AnswerModel[] {
  if (form?.kind === "scattered") return [];
  if (end && oriented && form?.kind === "list") return [end === "front" ? FIRST : LAST];
  return [FIRST, LAST, ...(ordered ? [MIN, MAX] : []), ...(form?.kind === "tree" ? [ROOT] : [])];
}

const NEIGHBOURS = {
  successor: nearest("successor", (item, target) => item > target, 0),
  predecessor: nearest("predecessor", (item, target) => item < target, -1),
  floor: nearest("bound", (item, target) => item <= target, -1),
  ceiling: nearest("bound", (item, target) => item >= target, 0),
};

/** `next(node)` in a search tree. */
const STEPS = new Map([
  ["next", NEIGHBOURS.successor],
  ["prev", NEIGHBOURS.predecessor],
]);

function listModels({ operation: { intent } }: Plan, slots: string, { subject, orderless }: Setting): AnswerModel[] {
  if (says(intent, "slice")) return /^(index,?)*$/.test(slots) && !orderless ? SLICES : [];
  if (says(intent, "filter")) return slots === "matcher" ? [FILTER] : [];
  if (!/^(visit|map|fold(,payload)?|accumulator)?$/.test(slots)) return [];
  if (subject.form?.kind !== "tree") return orderless ? [EVERY] : [FORWARD, BACKWARD];
  for (const order of ["preorder", "postorder", "levelorder"] as const) if (says(intent, order)) return [ORDERS[order]];
  if (says(intent, "inorder", "sorted")) return says(intent, "reverse", "reversed") ? [BACKWARD] : [FORWARD];
  return says(intent, "bfs") ? [ORDERS.levelorder] : [EVERY];
}
