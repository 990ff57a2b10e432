import { type Item, sameItems, sorted } from "../runs/items";
import { heightOf, itemsOf } from "../runs/nodes";
import type { Plan } from "../runs/plans";
import { type Branch, type Call, targetOf } from "../runs/scenario";
import { type AnswerModel, exactly } from "./wants";

/** Reference models for the textbook questions whose names leave no doubt about the answer. */
interface Question {
  /** Matches the words of the name, joined by spaces. */
  readonly name: RegExp;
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

const ASKS = "^(is|has|contains|detect|check)( is| for| if)?( linked)?( list| tree)?";
const QUESTIONS: readonly Question[] = [
  {
    name: new RegExp(`${ASKS} (cycle|loop|cyclic)$`),
    slots: "",
    kind: "list",
    readings: [({ items }) => (items.length > 0 ? { kind: "found", found: false } : undefined)],
  },
  {
    name: new RegExp(`${ASKS} palindrom(e|ic)( list)?$`),
    slots: "",
    kind: "list",
    readings: [({ items }) => (items.length > 1 ? exactly(sameItems(items, items.toReversed())) : undefined)],
  },
  {
    name: new RegExp(`${ASKS} sorted$`),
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
    name: new RegExp(`${ASKS}( height)? balanced$`),
    slots: "",
    kind: "tree",
    readings: [onTree(isBalanced), onTree((tree) => heightOf(tree) - shortestGap(tree) <= 1)],
  },
  {
    name: /^(get |find )?min(imum)? depth$/,
    slots: "",
    kind: "tree",
    readings: [0, 1].flatMap((less) => [onTree((tree) => shortestPath(tree) - less)]),
  },
  {
    name: /^(count leaves|count leaf nodes|(get )?leaf count|(num|number) (of )?leaves)$/,
    slots: "",
    kind: "tree",
    readings: [onTree(leavesOf)],
  },
  {
    name: /^(get )?diameter( of( binary)? tree)?$/,
    slots: "",
    kind: "tree",
    readings: [0, 1].map((more) => onTree((tree) => diameterOf(tree) + more)),
  },
  {
    name: /^(get )?rank( of)?$/,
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
    name: /^(get |find |keys |values )?(in )?(range|between)( query| search)?$/,
    slots: "target,target",
    kind: "tree",
    readings: [between("closed", "closed"), between("closed", "open"), between("open", "open")],
  },
  ...["member,member", "target,target"].map((slots): Question => ({
    name: /^(find |get )?(lowest common ancestor|lca)( bst)?$/,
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

export function wellKnownModels({ operation }: Plan, slots: string, kind: string | undefined): AnswerModel[] {
  const name = operation.intent.words.join(" ");
  const question = QUESTIONS.find((each) => each.name.test(name) && each.slots === slots && each.kind === kind);
  return question?.readings.map((want) => ({ name, want, wellKnown: true })) ?? [];
}
