import { Accessor, ArrayObject, FunctionObject, HeapObject, MapObject, Scope, type Value } from "../machine";
import { type Codec, keyOfPayload } from "./codec";
import type { Item } from "./items";
import { isOwnNode, type Layout, type NodeForm, readField } from "./layout";
import type { Arg, Branch, Contents } from "./scenario";

/** Contents, with the nodes that hold them. It is good until the machine rolls back. */
export interface View extends Contents {
  readonly nodes: readonly HeapObject[];
  /** For a list, the nodes with the sentinels. For a tree, parents before children. */
  readonly chain: readonly HeapObject[];
  /** What the last node of a list links to. */
  readonly beyond?: Value;
}

/** More objects than any small structure has. */
const MOST_OBJECTS = 600;

export function viewFrom(start: Value, form: NodeForm, codec: Codec, stop?: Value): View {
  return form.kind === "tree" ? viewTree(start, form, codec, stop) : viewList(start, form, codec, stop, 0, () => false);
}

/** `nil` is the node that stands for a missing child, in a tree that has one. */
export function viewContainer(
  roots: readonly HeapObject[],
  layout: Layout,
  form: NodeForm,
  codec: Codec,
  nil: Value,
): View {
  if (form.kind === "scattered") {
    const nodes = reachable(roots).filter(
      (object) => isPlain(object) && !roots.includes(object) && !Number.isNaN(codec.decode(object.own(form.key))),
    );
    const real = nodes.filter((node) => Number.isFinite(codec.decode(node.own(form.key))));
    return withItems(real, real, form, codec, undefined, false, undefined);
  }
  const head = readField(roots, layout.head);
  if (form.kind === "tree") return viewTree(head, form, codec, nil);
  const start = layout.heldByTail && head instanceof HeapObject ? head.own(form.links[0] ?? "") : head;
  return viewList(
    start ?? head,
    form,
    codec,
    isOwnNode(layout) ? undefined : roots[0],
    layout.leading,
    (last) => layout.trailing > 0 && (!layout.tail || last === readField(roots, layout.tail)),
  );
}

function viewList(
  start: Value,
  form: NodeForm,
  codec: Codec,
  stop: Value,
  leading: number,
  isLastSentinel: (node: Value) => boolean,
): View {
  const [link = ""] = form.links;
  const chain: HeapObject[] = [];
  let beyond = start;
  while (beyond instanceof HeapObject && beyond !== stop && !chain.includes(beyond) && chain.length < MOST_OBJECTS) {
    chain.push(beyond);
    beyond = beyond.own(link);
  }
  const cyclic = beyond instanceof HeapObject && beyond !== stop && !(form.ring && beyond === start);
  const endsInSentinel = chain.length > leading && isLastSentinel(chain.at(-1));
  const nodes = leading > 0 || endsInSentinel ? chain.slice(leading, endsInSentinel ? -1 : undefined) : chain;
  return withItems(nodes, chain, form, codec, undefined, cyclic, beyond);
}

function viewTree(root: Value, form: NodeForm, codec: Codec, nil: Value): View {
  const walk = new TreeWalk(form, codec, nil);
  const tree = walk.descend(root);
  const { nodes, chain, cyclic } = walk;
  // A node that is its own tree is empty while it has no key.
  if (nodes.length === 1 && nodes[0]?.own(form.key) == null)
    return withItems([], [], form, codec, null, false, undefined);
  return withItems(nodes, chain, form, codec, tree, cyclic, undefined);
}

class TreeWalk {
  readonly nodes: HeapObject[] = [];
  readonly chain: HeapObject[] = [];
  cyclic = false;
  private readonly path: HeapObject[] = [];

  constructor(
    private readonly form: NodeForm,
    private readonly codec: Codec,
    private readonly nil: Value,
  ) {}

  descend(node: Value): Branch | null {
    if (!(node instanceof HeapObject) || node === this.nil) return null;
    const { path, chain, form } = this;
    if (path.includes(node) || chain.length >= MOST_OBJECTS) {
      this.cyclic = true;
      return null;
    }
    chain.push(node);
    path.push(node);
    const left = this.descend(node.own(form.links[0] ?? ""));
    this.nodes.push(node);
    const right = this.descend(node.own(form.links[1] ?? ""));
    path.pop();
    return { item: this.codec.decode(node.own(form.key)), left, right };
  }
}

function withItems(
  nodes: readonly HeapObject[],
  chain: readonly HeapObject[],
  { key, payload, keyless }: NodeForm,
  codec: Codec,
  tree: Branch | null | undefined,
  cyclic: boolean,
  beyond: Value,
): View {
  const payloads = payload === undefined ? undefined : itemsIn(nodes, payload, codec);
  const items = keyless && payloads ? payloads.map(keyOfPayload) : itemsIn(nodes, key, codec);
  return { nodes, chain, items, payloads, tree, cyclic, beyond };
}

function itemsIn(nodes: readonly HeapObject[], field: string, codec: Codec): Item[] {
  const items = new Array<Item>(nodes.length);
  for (let at = 0; at < nodes.length; at++) items[at] = codec.decode(nodes[at]?.own(field));
  return items;
}

export function isPlain(value: Value): value is HeapObject {
  return (
    value instanceof HeapObject &&
    !(
      value instanceof ArrayObject ||
      value instanceof MapObject ||
      value instanceof FunctionObject ||
      value instanceof Scope
    )
  );
}

/** The values that an object holds directly. */
export function heldBy(object: HeapObject): Value[] {
  const held: Value[] = [];
  for (const slot of object.slots) {
    const value = slot instanceof Accessor ? slot.variable : slot;
    if (typeof value !== "object" || value instanceof HeapObject) held.push(value);
  }
  if (object instanceof ArrayObject) return held.concat(object.items.filter((item) => item !== undefined));
  return object instanceof MapObject ? held.concat([...object.entries].flat()) : held;
}

/** The data that `roots` lead to, nearest first. Functions are not entered. */
export function reachable(roots: readonly Value[]): HeapObject[] {
  const found = new Set(roots.filter((root) => root instanceof HeapObject));
  // A prototype may hold data too.
  for (const { proto } of [...found])
    if (proto && proto.id >= 0)
      for (const value of heldBy(proto))
        if (value instanceof HeapObject && !(value instanceof FunctionObject)) found.add(value);
  for (const object of found) {
    if (found.size > MOST_OBJECTS) break;
    for (const value of heldBy(object)) {
      if (value instanceof HeapObject && value.id >= 0 && !(value instanceof FunctionObject)) found.add(value);
    }
  }
  return [...found];
}

/** Each node of a view, as an argument. */
export function memberArgsOf(view: View, form: NodeForm): Arg[] {
  return view.nodes.map((node, position) => ({
    kind: "member",
    position,
    item: view.items[position] ?? NaN,
    route: routeTo(node, view, form),
  }));
}

/** The links that lead from the start of a view's chain to one of its nodes. */
export function routeTo(node: HeapObject, { chain }: View, form: NodeForm): string[] {
  if (form.kind !== "tree") return Array<string>(chain.indexOf(node)).fill(form.links[0] ?? "");
  for (const parent of chain.slice(0, chain.indexOf(node))) {
    const link = form.links.find((each) => parent.own(each) === node);
    if (link) return [...routeTo(parent, { chain } as View, form), link];
  }
  return [];
}
