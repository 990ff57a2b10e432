import { type AnswerName, answersMeantBy, type Meanings } from "../hints/meanings";
import { isSiblingName } from "../hints/names";
import { type Item, sameItems, sorted } from "../runs/items";
import { heightOf } from "../runs/nodes";
import type { Plan } from "../runs/plans";
import { argOf, type Branch, type Call, type Contents, indexIn, targetOf } from "../runs/scenario";
import { type Setting, signatureOf, takesTwoStructures } from "./setting";
import { type AnswerModel, exactly, type Want } from "./wants";
import { textbookModelsFor } from "./well-known";

const model = (name: AnswerName, want: AnswerModel["want"]): AnswerModel => ({ name, want });
const itemOrNone = (item: Item | undefined): Want =>
  item === undefined || !Number.isFinite(item) ? { kind: "none" } : { kind: "item", item };
const picking = (name: AnswerName, pick: (items: readonly Item[], call: Call) => Item | undefined): AnswerModel =>
  model(name, ({ items }, call) => itemOrNone(pick(items, call)));
const sum = (items: readonly Item[]): number => items.reduce((total, item) => total + item, 0);

const SIZE = model("size", ({ items }) => exactly(items.length));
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
  model(find === "lastIndexOf" ? "last position" : base === 0 ? "position" : "position from 1", ({ items }, call) => {
    const at = items[find](targetOf(call) ?? NaN);
    if (at >= 0) return exactly(at + base);
    return base === 0 ? { kind: "found", found: false, item: targetOf(call) } : { kind: "none" };
  });
const POSITIONS = [position("indexOf", 0), position("indexOf", 1)];
export const FIRST = picking("first", (items) => items[0]);
export const LAST = picking("last", (items) => items.at(-1));
const ROOT = model("root", ({ tree }) => (tree === undefined ? undefined : itemOrNone(tree?.item)));
const MIN = model("min", ({ items }) => (items.length > 0 ? itemOrNone(Math.min(...items)) : undefined));
const MAX = model("max", ({ items }) => (items.length > 0 ? itemOrNone(Math.max(...items)) : undefined));
const at = (base: number, backward: boolean): AnswerModel =>
  model(backward ? "at from the end" : "at", ({ items }, call) => {
    const place = indexIn(call) - base;
    return place >= 0 && place < items.length ? itemOrNone(items.at(backward ? -1 - place : place)) : undefined;
  });
const SUM = model("sum", ({ items }) => exactly(sum(items)));
const MEAN = model("mean", ({ items }) => (items.length > 0 ? exactly(sum(items) / items.length) : undefined));
const HEIGHTS = [0, 1].map((less) =>
  model("height", ({ tree }) => (tree ? exactly(heightOf(tree) - less) : undefined)),
);
const MIDDLES = [0, 1].map((less) => picking("middle", (items) => items[(items.length - less) >> 1]));
const nearest = (name: AnswerName, isBeyond: (item: Item, target: Item) => boolean, end: 0 | -1): AnswerModel =>
  model(name, ({ items }, call) => {
    const target = targetOf(call) ?? NaN;
    const isPlain =
      new Set(items).size === items.length && (items.includes(target) || name === "floor" || name === "ceiling");
    return isPlain
      ? itemOrNone(
          sorted(items)
            .filter((item) => isBeyond(item, target))
            .at(end),
        )
      : undefined;
  });
const IS_SEARCH_TREE = model("is search tree", ({ items }) =>
  new Set(items).size < items.length ? undefined : exactly(sameItems(items, sorted(items))),
);

const listing = (
  name: AnswerName,
  list: (contents: Contents, call: Call) => readonly Item[] | undefined,
  anyOrder = false,
): AnswerModel =>
  model(name, (contents, call) => {
    const items = list(contents, call);
    // A fold that has no start takes the first item for one.
    const folds = call.args.length === 1 && argOf(call, "callback")?.does === "fold";
    return items && { kind: "series", items: folds ? items.slice(1) : items, anyOrder };
  });
const walking = (name: AnswerName, walk: (tree: Branch | null) => Item[]): AnswerModel =>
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

const NEIGHBOURS = [
  nearest("successor", (item, target) => item > target, 0),
  nearest("predecessor", (item, target) => item < target, -1),
  nearest("floor", (item, target) => item <= target, -1),
  nearest("ceiling", (item, target) => item >= target, 0),
];

const byName = (...models: AnswerModel[]): AnswerModel[] => models.map((each) => ({ ...each, needsName: true }));

const LISTINGS = [FORWARD, BACKWARD, ...Object.values(ORDERS), EVERY];
const SEARCHES = [LOOKUP, ...POSITIONS, position("lastIndexOf", 0), ...byName(OCCURRENCES)];

/** The models for each signature. */
const MODELS: Readonly<Record<string, readonly AnswerModel[]>> = {
  "": [
    SIZE,
    FIRST,
    LAST,
    MIN,
    MAX,
    SUM,
    MEAN,
    ...HEIGHTS,
    ...LISTINGS,
    ...byName(EMPTY, ROOT, IS_SEARCH_TREE, ...MIDDLES, ...SLICES),
  ],
  visit: LISTINGS,
  map: LISTINGS,
  fold: LISTINGS,
  accumulator: LISTINGS,
  target: [...SEARCHES, ...byName(...NEIGHBOURS)],
  matcher: [...SEARCHES, FILTER],
  member: byName(...NEIGHBOURS),
  index: [...[false, true].flatMap((backward) => [at(0, backward), at(1, backward)]), ...byName(...SLICES)],
  "index,index": byName(...SLICES),
};

const NEED_PLACES: readonly AnswerName[] = [
  "at",
  "at from the end",
  "position",
  "position from 1",
  "last position",
  "slice",
  "first",
  "last",
  "forward",
  "backward",
];
const NEED_TREE: readonly AnswerName[] = ["root", "height", "preorder", "postorder", "levelorder", "is search tree"];

/** Every model that could describe a query with these parameters, whatever it is called. */
export function answerModelsFor(plan: Plan, { subject: { form }, orderless, ordered }: Setting): AnswerModel[] {
  const signature = signatureOf(plan);
  if (takesTwoStructures(plan) || plan.operation.parameters.some(({ uses }) => uses.getsIndexFirst)) return [];
  // A first child and a next sibling make a tree of another shape than the one that is seen.
  if (form?.kind === "tree" && form.links.some(isSiblingName)) return [];
  const isTree = form?.kind === "tree";
  const applies = ({ name }: AnswerModel): boolean => {
    if (NEIGHBOURS.some((each) => each.name === name)) return !!form?.order;
    if (name === "forward" || name === "backward") return isTree || !orderless;
    if (name === "first" || name === "last") return form?.kind !== "scattered";
    if (name === "every") return orderless;
    return NEED_TREE.includes(name) ? isTree : !NEED_PLACES.includes(name) || !orderless || (ordered && !!form?.order);
  };
  return [...(MODELS[signature] ?? []).filter(applies), ...byName(...textbookModelsFor(signature, form?.kind))];
}

/** What a name suggests for this structure, whose chain may run backwards or be kept in order. */
export function answersMeantFor(plan: Plan, { subject: { form }, oriented, ordered }: Setting): Meanings<AnswerName> {
  const { intent } = plan.operation;
  const meant = answersMeantBy(intent);
  if (intent.verb !== "peek" || signatureOf(plan) !== "")
    return intent.verb === "peek" && !form?.payload ? { ...meant, usual: [] } : meant;
  if (intent.end && oriented && form?.kind === "list") return meant;
  return { ...meant, usual: ordered ? ["first", "last", "min", "max", "root"] : ["first", "last", "root"] };
}
