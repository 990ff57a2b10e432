import { HeapObject, MapObject, type Value } from "../machine";
import { balanceBreaches, isAboutBalance } from "./balance";
import { isPayload, keyOfPayload } from "./codec";
import { type NodeForm, ownerOf, readField } from "./layout";
import type { Player } from "./player";
import type { Breach } from "./scenario";
import type { View } from "./view";

const NONE: readonly Breach[] = [];

/** What is wrong with the links of a list or a tree, whoever holds it. `outside` is what the first node's back link may point at. */
export function breachesOfNodes(view: View, player: Player, outside?: Value): Breach[] {
  const { form } = player.subject;
  if (!form || form.kind === "scattered") return [];
  if (view.cyclic) return [{ invariant: "ends" }];
  const breaches: Breach[] = [];
  const [first, last] = [view.chain[0], view.chain.at(-1)];
  if (form.ring && first && last && view.beyond !== first) {
    breaches.push({ invariant: "ring", repair: { owner: last, key: form.links[0] ?? "", value: first } });
  }
  const { items, payloads } = view;
  if (form.order && !isInOrder(items, form.order)) breaches.push({ invariant: "order" });
  if (payloads?.some((payload, at) => isPayload(payload) && keyOfPayload(payload) !== items[at]))
    breaches.push({ invariant: "payload" });
  if (
    player.subject.layout &&
    form.kind === "list" &&
    last &&
    view.beyond !== form.end &&
    !(view.beyond instanceof HeapObject) &&
    !form.ring &&
    (form.end === null || view.beyond !== null)
  )
    breaches.push({
      invariant: "link",
      holder: items.at(-1),
      repair: { owner: last, key: form.links[0] ?? "", value: form.end },
    });
  if (form.balance && breaches.length === 0)
    breaches.push(...balanceBreaches(view, form, form.balance, player.subject.codec));
  if (form.back !== undefined) breaches.push(...backBreaches(view, form, form.back, player, outside));
  return breaches;
}

function isInOrder(items: readonly number[], order: number): boolean {
  for (let at = 1; at < items.length; at++)
    if (((items[at] as number) - (items[at - 1] as number)) * order < 0) return false;
  return true;
}

function backBreaches({ chain }: View, form: NodeForm, back: string, player: Player, outside: Value): Breach[] {
  const breaches: Breach[] = [];
  const beforeFirst = form.ring || player.subject.layout?.backWraps ? chain.at(-1) : form.end;
  for (let at = Number(chain[0] === outside); at < chain.length; at++) {
    const owner = chain[at] as HeapObject;
    const value = at === 0 ? beforeFirst : form.kind === "list" ? chain[at - 1] : parentOf(owner, chain, form);
    const actual = owner.own(back);
    if (actual === value || (value == null && (actual == null || actual === outside))) continue;
    breaches.push({
      invariant: "back",
      repair: { owner, key: back, value },
      holder: itemOf(owner, player) ?? NaN,
      actual: itemOf(actual, player),
      expected: itemOf(value, player),
    });
  }
  return breaches;
}

function parentOf(node: HeapObject, chain: readonly HeapObject[], { links }: NodeForm): HeapObject | undefined {
  for (const parent of chain) for (const link of links) if (parent.own(link) === node) return parent;
  return undefined;
}

function itemOf(node: Value, player: Player): number | null {
  if (!(node instanceof HeapObject)) return null;
  const { codec, form } = player.subject;
  const item = codec.decode(player.valueOf(node));
  return form?.keyless ? keyOfPayload(item) : item;
}

export function breachesOf(view: View, player: Player): readonly Breach[] {
  const { layout, form } = player.subject;
  if (!layout || !form) return NONE;
  const { roots } = player;
  const [first] = view.chain;
  // A first node may point back at the container, at the nil node, or, under a roaming cursor, anywhere.
  const outside =
    layout.roaming || (layout.leading > 0 && !form.ring)
      ? first
      : layout.hasNil
        ? first?.own(form.back ?? "")
        : roots[0] === first
          ? undefined
          : roots[0];
  const breaches = breachesOfNodes(view, player, outside);
  if (view.cyclic || layout.roaming) return breaches;

  const { head, tail, size, index } = layout;
  const [start, headOwner] = [readField(roots, head), ownerOf(roots, head)];
  if (start != null && typeof start !== "object" && headOwner instanceof HeapObject)
    breaches.push({ invariant: "link", repair: { owner: headOwner, key: head.name, value: form.end } });
  const tailOwner = tail && ownerOf(roots, tail);
  if (tail && tailOwner instanceof HeapObject) {
    const [actual, value] = [readField(roots, tail), view.chain.at(-1) ?? form.end];
    const isUnset = actual == null && (view.nodes.length === 0 || (layout.lazyTail && view.nodes.length === 1));
    // An empty container may be its own last node, and may leave its two sentinels unlinked.
    const isIdle = view.nodes.length === 0 && (actual === roots[0] || (layout.trailing > 0 && view.chain.length === 1));
    if (actual !== value && !isIdle && !(isUnset && layout.trailing === 0)) {
      breaches.unshift({
        invariant: "tail",
        repair: { owner: tailOwner, key: tail.name, value },
        actual: itemOf(actual, player),
        expected: itemOf(value, player),
      });
    }
  }
  const sizeOwner = size && ownerOf(roots, size);
  const count = view.nodes.length;
  if (size && sizeOwner instanceof HeapObject && readField(roots, size) !== count) {
    const actual = Number(readField(roots, size));
    breaches.push({
      invariant: "size",
      repair: { owner: sizeOwner, key: size.name, value: count },
      actual,
      expected: count,
    });
  }
  if (index) {
    const indexed = indexedNodes(readField(roots, index));
    const stray = indexed.find((node) => !view.nodes.includes(node));
    const missing = view.nodes.find((node) => !indexed.includes(node));
    if (stray || missing)
      breaches.unshift({ invariant: "index", actual: itemOf(stray, player), expected: itemOf(missing, player) });
  }
  return breaches;
}

/** The items that a container's index knows of. */
export function indexedItems(player: Player): number[] {
  const index = player.subject.layout?.index;
  return indexedNodes(index && readField(player.roots, index)).map((node) => itemOf(node, player) ?? NaN);
}

function indexedNodes(index: Value): HeapObject[] {
  const held =
    index instanceof MapObject ? [...index.entries.values()] : index instanceof HeapObject ? index.slots : [];
  return held.filter((each) => each instanceof HeapObject);
}

/** The items are all there and in order, and one write or one rotation would put the rest right. */
export const isLesserBreach = (breach: Breach): boolean => breach.repair !== undefined || isAboutBalance(breach);
