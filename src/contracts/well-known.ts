import type { AnswerName } from "../hints/meanings";
import { type Item, sameItems, sorted } from "../runs/items";
import { heightOf, itemsOf } from "../runs/nodes";
import { type Branch, type Call, targetOf } from "../runs/scenario";
import { type AnswerModel, exactly } from "./wants";

/** Reference models for the textbook questions whose names leave no doubt about the answer. */
interface Question {
  readonly name: AnswerName;
  /** The arguments beside the structure. */
  readonly slots: string;
  readonly kind?: "list" | "tree";
  /** Each is a fair reading. */
  readonly readings: readonly AnswerModel["want"][];
}

const onTree =
  (answer: (tree: Branch) => number | boolean): AnswerModel["want"] =>
  ({ tree }) =>
    tree ? exactly(answer(tree)) : undefined;
const targetsOf = ({ args }: Call): Item[] =>
  args.flatMap((arg) => (arg.kind === "target" || arg.kind === "member" ? arg.item : []));
const children = ({ left, right }: Branch): Branch[] => [left, right].filter((child) => child !== null);

const shortestPath = (tree: Branch): number =>
  1 + (children(tree).length > 0 ? Math.min(...children(tree).map(shortestPath)) : 0);
const leavesOf = (tree: Branch): number =>
  children(tree).reduce((count, child) => count + leavesOf(child), Number(children(tree).length === 0));
const isBalanced = (tree: Branch): boolean =>
  Math.abs(heightOf(tree.left) - heightOf(tree.right)) <= 1 && children(tree).every(isBalanced);
const diameterOf = (tree: Branch): number =>
  Math.max(heightOf(tree.left) + heightOf(tree.right), ...children(tree).map(diameterOf));

function commonAncestor(tree: Branch, items: readonly Item[]): Item {
  const below = children(tree).find((child) => items.every((item) => itemsOf(child).includes(item)));
  return below ? commonAncestor(below, items) : tree.item;
}

function between(low: "closed" | "open", high: "closed" | "open"): AnswerModel["want"] {
  return ({ items }, call) => {
    const [from = NaN, to = NaN] = targetsOf(call);
    const inside = items.filter(
      (item) =>
        (item > from || (item === from && low === "closed")) && (item < to || (item === to && high === "closed")),
    );
    return from < to ? { kind: "series", items: inside, anyOrder: true } : undefined;
  };
}

function inPlace(place: number): AnswerModel["want"] {
  return ({ items }) => {
    const item = new Set(items).size === items.length ? sorted(items).at(place) : undefined;
    return item === undefined ? undefined : { kind: "item", item };
  };
}

const QUESTIONS: readonly Question[] = [
  {
    name: "has cycle",
    slots: "",
    kind: "list",
    readings: [({ items }) => (items.length > 0 ? { kind: "found", found: false } : undefined)],
  },
  {
    name: "is palindrome",
    slots: "",
    kind: "list",
    readings: [({ items }) => (items.length > 0 ? exactly(sameItems(items, items.toReversed())) : undefined)],
  },
  {
    name: "is sorted",
    slots: "",
    kind: "list",
    readings: [1, -1].map(
      (sign) =>
        ({ items }) =>
          items.length > 1 && new Set(items).size === items.length
            ? exactly(sameItems(sign > 0 ? items : items.toReversed(), sorted(items)))
            : undefined,
    ),
  },
  {
    name: "is balanced",
    slots: "",
    kind: "tree",
    readings: [onTree(isBalanced), onTree((tree) => heightOf(tree) - shortestGap(tree) <= 1)],
  },
  {
    name: "min depth",
    slots: "",
    kind: "tree",
    readings: [0, 1].flatMap((less) => [onTree((tree) => shortestPath(tree) - less)]),
  },
  {
    name: "leaves",
    slots: "",
    kind: "tree",
    readings: [onTree(leavesOf)],
  },
  {
    name: "diameter",
    slots: "",
    kind: "tree",
    readings: [0, 1].map((more) => onTree((tree) => diameterOf(tree) + more)),
  },
  {
    name: "rank",
    slots: "target",
    kind: "tree",
    readings: [0, 1].map(
      (base) =>
        ({ items }, call) =>
          items.includes(targetOf(call) ?? NaN) && new Set(items).size === items.length
            ? exactly(sorted(items).indexOf(targetOf(call) ?? NaN) + base)
            : undefined,
    ),
  },
  {
    name: "range",
    slots: "target,target",
    kind: "tree",
    readings: [between("closed", "closed"), between("closed", "open"), between("open", "open")],
  },
  ...(["second", "third"] as const).flatMap((place, at): Question[] => [
    { name: `${place} least`, slots: "", kind: "tree", readings: [inPlace(at + 1)] },
    { name: `${place} greatest`, slots: "", kind: "tree", readings: [inPlace(-at - 2)] },
  ]),
  ...["member,member", "target,target"].map((slots): Question => ({
    name: "common ancestor",
    slots,
    kind: "tree",
    readings: [
      ({ tree, items }, call) =>
        tree &&
        new Set(items).size === items.length &&
        new Set(targetsOf(call)).size === 2 &&
        targetsOf(call).every((item) => items.includes(item))
          ? { kind: "item", item: commonAncestor(tree, targetsOf(call)) }
          : undefined,
    ],
  })),
];

/** The depth of the nearest missing child. Some courses call a tree balanced by this. */
const shortestGap = (tree: Branch | null): number =>
  tree ? 1 + Math.min(shortestGap(tree.left), shortestGap(tree.right)) : 0;

export const textbookModelsFor = (slots: string, kind: string | undefined): AnswerModel[] =>
  QUESTIONS.filter((each) => each.slots === slots && each.kind === kind).flatMap(({ name, readings }) =>
    readings.map((want) => ({ name, want })),
  );
