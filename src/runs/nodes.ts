import { isFurtherLinkName, isHeightName, isLinkName, isSizeName } from "../hints/names";
import { HeapObject, type Machine, type Value } from "../machine";
import { BUDGET } from "./budget";
import { type Codec, payloadOf } from "./codec";
import type { Item } from "./items";
import type { NodeForm } from "./layout";
import type { Branch, Primitive } from "./scenario";

/** What a made node holds in a field beyond its item and links. */
export type ExtraKind = "height" | "size" | "link" | "item";

export function extraKind(field: string): ExtraKind {
  if (isHeightName(field)) return "height";
  if (isSizeName(field) && field !== "count") return "size";
  return isLinkName(field) || isFurtherLinkName(field) ? "link" : "item";
}

/** Makes the nodes that functions get as input. */
export class NodeFactory {
  constructor(
    private readonly machine: Machine,
    private readonly form: NodeForm,
    private readonly codec: Codec,
  ) {}

  list(items: readonly Item[]): Value {
    const [link = ""] = this.form.links;
    const nodes = items.map((item, at) => this.node(item, items.length - at, items.length - at));
    nodes.forEach((node, at) => {
      const next = nodes[at + 1] ?? (this.form.ring ? nodes[0] : undefined);
      if (next) this.join(node, link, next);
    });
    return nodes[0] ?? this.form.end;
  }

  /** A list that runs on into a node of `other`, or of itself if there is no other. */
  joined(items: readonly Item[], other: Value, into: number): Value {
    const [link = ""] = this.form.links;
    const nodeAt = (node: Value, at: number): Value =>
      at > 0 && node instanceof HeapObject ? nodeAt(node.own(link), at - 1) : node;
    const head = this.list(items);
    const [last, target] = [nodeAt(head, items.length - 1), nodeAt(other ?? head, into)];
    if (last instanceof HeapObject) this.machine.poke(last, link, target);
    return head ?? target;
  }

  tree(branch: Branch | null): Value {
    if (!branch) return this.form.end;
    const node = this.node(branch.item, heightOf(branch), itemsOf(branch).length);
    [branch.left, branch.right].forEach((side, at) => {
      const child = this.tree(side);
      if (child instanceof HeapObject) this.join(node, this.form.links[at] ?? "", child);
    });
    return node;
  }

  /** A node as a user of a container would make one: by its class, with nothing else touched. */
  fresh(item: Item): HeapObject {
    return this.form.maker ? this.made({ [this.form.key]: this.codec.encode(item) }) : this.node(item, 1, 1);
  }

  private node(item: Item, height: number, size: number): HeapObject {
    const { key, payload, links, back, extras, end } = this.form;
    const value = this.codec.encode(item);
    const fields: Record<string, Primitive> = { [key]: value };
    if (payload) fields[payload] = this.codec.encode(payloadOf(item));
    for (const extra of extras) fields[extra] = { height, size, link: end, item: value }[extraKind(extra)];
    for (const link of back ? [...links, back] : links) fields[link] = end;
    return this.made(fields);
  }

  private made(fields: Record<string, Primitive>): HeapObject {
    const { maker, key } = this.form;
    const outcome = maker && this.machine.construct(maker.value, [fields[key]], BUDGET.call);
    if (outcome?.kind !== "returned" || !(outcome.value instanceof HeapObject)) return this.machine.object(fields);
    for (const [field, value] of Object.entries(fields)) this.machine.poke(outcome.value, field, value);
    return outcome.value;
  }

  private join(node: HeapObject, link: string, next: HeapObject): void {
    this.machine.poke(node, link, next);
    if (this.form.back) this.machine.poke(next, this.form.back, node);
  }
}

export const heightOf = (branch: Branch | null): number =>
  branch ? 1 + Math.max(heightOf(branch.left), heightOf(branch.right)) : 0;

export const itemsOf = (branch: Branch | null): Item[] =>
  branch ? [...itemsOf(branch.left), branch.item, ...itemsOf(branch.right)] : [];
