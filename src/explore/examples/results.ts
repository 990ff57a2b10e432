/** Writes what a call gave in the notation of an example. */
import { type Datum, isSeveral } from "../../hints/examples/example";
import { linksAmong, USUAL } from "../../hints/examples/signature";
import { ArrayObject, HeapObject, Opaque, type Value } from "../../machine";
import { keysOf } from "../../runs/entries";
import { type NodeForm, peek } from "../../runs/layout";
import type { NodeLook } from "../../runs/scenario";
import { isPlain } from "../../runs/view";

export type Result =
  | { readonly kind: "datum"; readonly value: Datum; readonly nodes?: NodeLook }
  /** Links that never end. */
  | { readonly kind: "cycle"; readonly nodes: NodeLook }
  /** An object for which an example has no notation. */
  | { readonly kind: "other" };

class Endless extends Error {}
class Unwritable extends Error {}

/** More values than the output of any example has. */
const MOST_VALUES = 5000;

/** `expected` tells whether a node stands for its value or for all that it leads to. */
export function resultOf(value: Value, expected: Datum, form: NodeForm | undefined): Result {
  // `return node && …` gives a node for yes.
  if (typeof expected === "boolean" && isPlain(value)) return { kind: "other" };
  const nodes = typeof expected === "boolean" ? undefined : nodeLookFor(value, expected, form);
  try {
    return { kind: "datum", value: new Writer(nodes, form?.ring ?? false).write(value), nodes };
  } catch (error) {
    if (error instanceof Endless && nodes) return { kind: "cycle", nodes };
    if (error instanceof Endless || error instanceof Unwritable) return { kind: "other" };
    throw error;
  }
}

function nodeLookFor(value: Value, expected: Datum, form: NodeForm | undefined): NodeLook | undefined {
  const isArray = value instanceof ArrayObject;
  const values = isArray ? value.items : [value];
  const sample = values.find(isPlain);
  const fields = sample ? keysOf(sample) : [];
  const isOwn =
    form && (!sample || form.links.some((link) => fields.includes(link)) || linksAmong(fields).length === 0);
  const links = isOwn ? form.links : linksAmong(fields);
  const key = [form?.key, USUAL.key].find((each) => each !== undefined && (!sample || fields.includes(each)));
  if (key === undefined || links.length === 0) return undefined;
  if (!isSeveral(expected)) return !isArray && (sample || value == null) ? { key, links, reach: "node" } : undefined;
  if (!isArray) return sample || value == null ? { key, links, reach: "all" } : undefined;
  const holdsNodes = sample || (values.includes(null) && expected.every(isSeveral));
  return holdsNodes ? { key, links, reach: expected.every(isSeveral) ? "all" : "node", isEach: true } : undefined;
}

class Writer {
  private count = 0;

  constructor(
    private readonly nodes: NodeLook | undefined,
    private readonly isRing: boolean,
  ) {}

  write(value: Value): Datum {
    const { nodes } = this;
    if (!nodes) return this.data(value, 0);
    return nodes.isEach && value instanceof ArrayObject
      ? Array.from(value.items, (each) => this.structure(each, nodes))
      : this.structure(value, nodes);
  }

  private data(value: Value, depth: number): Datum {
    if (this.count++ > MOST_VALUES || depth > MOST_VALUES / 100) throw new Endless();
    if (value instanceof ArrayObject) return Array.from(value.items, (each) => this.data(each, depth + 1));
    if (typeof value === "bigint") return Number(value);
    if (value instanceof HeapObject || value instanceof Opaque || typeof value === "symbol") throw new Unwritable();
    return value;
  }

  private structure(start: Value, { key, links, reach }: NodeLook): Datum {
    if (!isPlain(start)) return start === null && reach === "all" ? [] : this.data(start, 0);
    if (reach === "node") return this.data(peek(start, key), 0);
    const queue: Value[] = [start];
    const values: Datum[] = [];
    for (const node of queue) {
      if (node instanceof HeapObject) queue.push(...links.map((link) => peek(node, link)));
      values.push(node instanceof HeapObject ? this.data(peek(node, key), 0) : null);
      if (this.isRing && queue.at(-1) === start) return values;
    }
    return values.slice(0, queue.findLastIndex((node) => node instanceof HeapObject) + 1);
  }
}
