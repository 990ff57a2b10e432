import { loopsUntil } from "../../hints/chains";
import { isQuery } from "../../hints/intent";
import * as names from "../../hints/names";
import { groupBy } from "../../runs/grouping";
import type { Field, Layout, NodeForm } from "../../runs/layout";
import type { Operation } from "../../runs/operation";
import { descendants, isAssignment, lastName, pathText } from "../../source/syntax";
import { valueIn } from "./fields";
import { type Observations, sameHolder } from "./observations";
import type { Sample } from "./probe";
import { type Held, Snap } from "./snapshot";

/** The nodes that a sample's head leads to, and whether they lead back to it. */
interface Walk {
  readonly sample: Sample;
  readonly chain: readonly Snap[];
  readonly closes: boolean;
}

interface List extends Observations {
  readonly head: Field;
  readonly link: string;
  readonly walks: readonly Walk[];
}

type Ends = Pick<NodeForm, "back" | "ring"> &
  Pick<Layout, "tail" | "leading" | "trailing" | "heldByTail" | "roaming" | "lazyTail" | "backWraps">;

/** An empty list has at most a sentinel for each end. */
const MOST_SENTINELS = 2;
/** What code puts in a sentinel for want of an item. */
const BLANKS: readonly Held[] = [undefined, null, 0, -1];

/** How a list begins and ends, given its head and its forward link. */
export function inferList(head: Field, link: string, seen: Observations): Ends {
  const walks = seen.samples.map((sample) => ({ sample, ...chainFrom(valueIn(sample, head), link, sample) }));
  const list: List = { ...seen, head, link, walks };
  const ring = isRing(list);
  const { leading, trailing } = sentinelsOf(list);
  const tail = tailOf(list);
  const back = seen.nodes.directions.find((direction) => direction !== link);
  return {
    back,
    ring,
    tail,
    leading,
    trailing,
    heldByTail: ring && !tail && leading === 0 && names.isTailName(head.name),
    roaming: !ring && !!back && roams(list, back),
    lazyTail: !!tail && isLazy(tail, list),
    backWraps: !ring && walks.some(hasMiddle) && walks.every(({ chain }) => chain[0]?.get(back) === chain.at(-1)),
  };
}

const hasMiddle = ({ chain }: Walk): boolean => chain.length > 2;

function isRing({ candidate, nodes, head, walks, seeded }: List): boolean {
  const isMeant =
    names.isRingName(candidate.name) ||
    candidate.operations.some(({ declaration }) => loopsUntil(declaration, head.name));
  const isWhole = ({ sample, chain }: Walk): boolean =>
    sample.count > 1 && chain.filter(nodes.holdsItem).length === sample.count + seeded;
  return walks.some((walk) => walk.closes && (isMeant || isWhole(walk)));
}

function sentinelsOf({ probe, nodes, anchors, head, link, walks }: List): Pick<Layout, "leading" | "trailing"> {
  const { empty, opening } = probe;
  const initial = chainFrom(valueIn(empty, head), link, empty).chain;
  const isSentinel = (snap: Snap | undefined): boolean =>
    !!snap &&
    !nodes.holdsItem(snap) &&
    initial.length <= MOST_SENTINELS &&
    (opening.operation.access.kind !== "existing" || BLANKS.includes(snap.get(nodes.form.key)));
  const isUnlinkedTail = (field: Field): boolean =>
    names.isTailName(field.name) && valueIn(empty, field) instanceof Snap && valueIn(empty, field) !== initial[0];
  const leading = Number(isSentinel(initial[0]) && walks.every(({ chain }) => !nodes.holdsItem(chain[0])));
  const startsWithTrailer = initial.length > leading ? isSentinel(initial.at(-1)) : anchors.some(isUnlinkedTail);
  const endsWithoutItem = walks.some((walk) => hasMiddle(walk) && !nodes.holdsItem(walk.chain.at(-1)));
  return { leading, trailing: Number(startsWithTrailer && (endsWithoutItem || initial.length === MOST_SENTINELS)) };
}

function tailOf(list: List): Field | undefined {
  const { anchors, head, walks } = list;
  const others = anchors.filter((field) => field !== head && sameHolder(field, head));
  const isNamedOpposite = (field: Field): boolean =>
    names.isHeadName(head.name)
      ? names.isTailName(field.name) && isKept(field, list)
      : names.isHeadName(field.name) && isLast(field, list);
  const actsAsTail = (field: Field): boolean =>
    !names.isCursorName(field.name) && isLast(field, list) && walks.some(hasMiddle);
  return others.find(isNamedOpposite) ?? others.find(actsAsTail);
}

/** The field holds the last node whenever one of the insertions has added several items. */
function isLast(field: Field, { walks }: List): boolean {
  const long = walks.filter(({ sample }) => sample.count > 1);
  return groupBy(long, ({ sample }) => sample.adder).some((own) =>
    own.every(({ sample, chain }) => valueIn(sample, field) === chain.at(-1)),
  );
}

/** A `last` that only queries set remembers where they stopped. */
function isKept(field: Field, { samples, candidate }: List): boolean {
  const isSetByQuery = ({ intent, declaration }: Operation): boolean =>
    isQuery(intent) && descendants(declaration, isAssignment).some(({ left }) => lastName(left) === field.name);
  return samples.some((sample) => valueIn(sample, field) instanceof Snap) || !candidate.operations.some(isSetByQuery);
}

/** The tail is first set by the second item. */
function isLazy(tail: Field, list: List): boolean {
  const singles = list.samples.filter(({ count }) => count === 1);
  return list.seeded === 0 && singles.every((sample) => valueIn(sample, tail) == null) && isLast(tail, list);
}

/** What holds the list is a cursor, which moves both ways along it. */
function roams({ candidate, head, link }: List, back: string): boolean {
  if (names.isHeadName(head.name) || names.isTailName(head.name)) return false;
  const moves = (direction: string): boolean =>
    candidate.operations.some(({ declaration }) =>
      descendants(declaration, isAssignment).some(
        ({ left, right }) => lastName(left) === head.name && pathText(right) === `${pathText(left)}.${direction}`,
      ),
    );
  return names.isCursorName(head.name) || (moves(link) && moves(back));
}

function chainFrom(start: Held, link: string, { roots }: Sample): { chain: Snap[]; closes: boolean } {
  const chain: Snap[] = [];
  let at = start;
  while (at instanceof Snap && !chain.includes(at) && (at !== roots[0] || chain.length === 0)) {
    chain.push(at);
    at = at.get(link);
  }
  return { chain, closes: chain.length > 0 && at === start };
}
