import { type FunctionObject, HeapObject, type Key, type Value } from "../machine";
import type { Entry } from "./entries";
import type { Operation } from "./operation";
import type { Plan } from "./plans";

export type Balance =
  /** `leaf` is the height that a node with no children stores. */
  | { readonly by: "height"; readonly field?: string; readonly leaf?: number }
  | { readonly by: "colour"; readonly field: string; readonly red: Value };

/** What the nodes of a structure look like. */
export interface NodeForm {
  /** `scattered` nodes hang in buckets or in arrays of links, and have no one order. */
  readonly kind: "list" | "tree" | "scattered";
  /** The forward links: one for a list, left and right for a tree. */
  readonly links: readonly string[];
  /** The link to the previous node, or to the parent. */
  readonly back?: string;
  /** The field that holds the item. */
  readonly key: string;
  readonly payload?: string;
  /** The nodes do not know their keys, so that their payloads must tell the items. */
  readonly keyless?: boolean;
  /** Further fields that a made node needs. */
  readonly extras: readonly string[];
  readonly end: null | undefined;
  readonly ring: boolean;
  /** The first node that functions get is a header, which holds no item and is always there. */
  readonly headed?: boolean;
  /** 1 if a tree's keys ascend from left to right, -1 if they descend. */
  readonly order?: 1 | -1;
  /** What a tree that rebalances goes by: the heights of its subtrees, which a field may keep, or the colours in a field. */
  readonly balance?: Balance;
  /** The class of the nodes, if they have one that can be named. */
  readonly maker?: Entry<FunctionObject>;
}

/** A part of a container's state: a path of keys from one of its roots. */
export interface Field {
  /** 0 is the container itself, and the others are the scopes that its methods close over. */
  readonly root: number;
  readonly keys: readonly string[];
  readonly name: string;
  /** Callers are meant to see it. */
  readonly open: boolean;
  /** A script can read it, meant to or not. */
  readonly reachable: boolean;
}

/** Where a linked container keeps what. */
export interface Layout {
  /** The head or the root. It has no keys when the container is its own first node. */
  readonly head: Field;
  readonly tail?: Field;
  readonly size?: Field;
  readonly capacity?: Field;
  /** A Map or an object from keys to nodes. */
  readonly index?: Field;
  /** Every field that holds a node. */
  readonly anchors: readonly Field[];
  /** How many nodes at the start and at the end of the chain are sentinels. */
  readonly leading: number;
  readonly trailing: number;
  /** A ring that is held by its last node. */
  readonly heldByTail: boolean;
  /** The head is a cursor that moves both ways, so that the chain from it is not the contents. */
  readonly roaming: boolean;
  /** Missing children are one shared node, which the empty tree has as its root. */
  readonly hasNil: boolean;
  /** The first node's back link leads to the last node, although the chain is no ring. */
  readonly backWraps: boolean;
  /** Every way of adding a first node leaves the tail empty. */
  readonly lazyTail: boolean;
  /** What the plainest insertion gives back, if later calls need it. */
  readonly handle?: "node" | "function";
  /** No chain tells the contents, so this query does: a lookup of each key, or a listing. */
  readonly reader?: Plan;
  /** Getters and methods that hand out the head and the tail, and one that finds a node by its item. */
  readonly headGetter?: Operation;
  readonly tailGetter?: Operation;
  readonly finder?: Operation;
}

/** No sentinels, and nothing unusual about the ends. */
export const BARE_LAYOUT = {
  leading: 0,
  trailing: 0,
  heldByTail: false,
  roaming: false,
  hasNil: false,
  backWraps: false,
  lazyTail: false,
} as const;

/** The container is its own first node. */
export const isOwnNode = (layout: Layout | undefined): boolean => layout?.head.keys.length === 0;

/** Reads a data field, inherited or not, without running code. */
export function peek(owner: Value, key: Key): Value {
  for (let at = owner instanceof HeapObject ? owner : null; at; at = at.proto) {
    const value = at.own(key);
    if (value !== undefined || at.shape.indexOf(key) >= 0) return value;
  }
  return undefined;
}

export function readField(roots: readonly HeapObject[], { root, keys }: Field): Value {
  let value: Value = roots[root];
  for (const key of keys) value = peek(value, key);
  return value;
}

/** The object that holds a field. */
export function ownerOf(roots: readonly HeapObject[], field: Field): Value {
  return readField(roots, { ...field, keys: field.keys.slice(0, -1) });
}
