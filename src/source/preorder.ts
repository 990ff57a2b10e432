import { ts } from "ts-morph";
import { Notes } from "../notes";

/** The nodes of a file, parents first. Many passes look through a function, and a loop costs a tenth of a recursive walk. */
interface Preorder {
  readonly nodes: readonly ts.Node[];
  /** For each node, the index of the first that is not below it. */
  readonly ends: readonly number[];
}

const orders = new Notes<ts.Node, Preorder>();

/** Gives each node of a file its parent, and notes their order. */
export function adopt(file: ts.SourceFile): ts.SourceFile {
  if (orders.has(file)) return file;
  const [nodes, ends]: [ts.Node[], number[]] = [[], []];
  let parent: ts.Node | undefined;
  const add = (node: ts.Node): void => {
    const [at, outer] = [nodes.length, parent];
    (node as { parent: ts.Node | undefined }).parent = outer;
    nodes.push(node);
    ends.push(at);
    parent = node;
    ts.forEachChild(node, add);
    parent = outer;
    ends[at] = nodes.length;
  };
  add(file);
  orders.set(file, { nodes, ends });
  return file;
}

/** Visits `root` and everything below it, parents first. */
export function walk(root: ts.Node, visit: (node: ts.Node) => void): void {
  const file = root.getSourceFile() as ts.SourceFile | undefined;
  const order = file && orders.get(file);
  const start = order?.nodes.indexOf(root, countBefore(order.nodes, root.pos)) ?? -1;
  if (!order || start < 0) return walkUnlisted(root, visit);
  const { nodes, ends } = order;
  for (let at = start, end = ends[start] as number; at < end; at++) visit(nodes[at] as ts.Node);
}

function walkUnlisted(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  ts.forEachChild(node, (child) => walkUnlisted(child, visit));
}

/** How many of the nodes, which are in the order of the text, start before an offset. */
export function countBefore(nodes: readonly ts.Node[], offset: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((nodes[middle] as ts.Node).pos < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
