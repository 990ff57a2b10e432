import { HeapObject } from "../machine";
import type { Codec } from "./codec";
import type { Balance, NodeForm } from "./layout";
import type { Breach, Invariant } from "./scenario";
import type { View } from "./view";

/** The rule of its kind that a rebalancing tree breaks, if any. */
export function balanceBreaches({ chain }: View, { links, key }: NodeForm, balance: Balance, codec: Codec): Breach[] {
  const breaches: Breach[] = [];
  const childrenOf = (node: HeapObject): (HeapObject | undefined)[] =>
    links.map((link) => chain.find((each) => each === node.own(link)));
  const note = (invariant: Invariant, node: HeapObject, rest: Partial<Breach> = {}): void =>
    void breaches.push({ invariant, holder: codec.decode(node.own(key)), ...rest });

  /** The nodes on the longest way down, or the black ones on every way. */
  const measure = (node: HeapObject | undefined): number => {
    if (!node) return 0;
    const children = childrenOf(node);
    const [left = 0, right = 0] = children.map(measure);
    if (balance.by === "colour") {
      const isRed = (each: HeapObject | undefined): boolean => each?.own(balance.field) === balance.red;
      if (left !== right || (isRed(node) && children.some(isRed))) note("colour", node);
      return Math.max(left, right) + Number(!isRed(node));
    }
    const { field, leaf = 0 } = balance;
    const value = Math.max(left, right) + leaf;
    if (Math.abs(left - right) > 1) note("balance", node, { actual: Math.abs(left - right), expected: 1 });
    else if (field !== undefined && node.own(field) !== value)
      note("height", node, { actual: Number(node.own(field)), expected: value });
    return Math.max(left, right) + 1;
  };
  measure(chain[0]);
  return [breaches.find(({ invariant }) => invariant === "balance") ?? breaches[0] ?? []].flat();
}

export const isAboutBalance = ({ invariant }: Breach): boolean =>
  invariant === "balance" || invariant === "height" || invariant === "colour";
