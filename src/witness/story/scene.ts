/** Questions about a scene that both the text diagram and the drawing ask. */
import type { End, Link, LinkRole, Mark, NodeView, Scene, Target } from "./story";

export const ENDS: readonly End[] = ["…", "null", "undefined"];

export function linkOf(node: NodeView, role: LinkRole): Link | undefined {
  return node.links.find((link) => link.role === role);
}

export function nodeAt(scene: Scene, target: Target | undefined): NodeView | undefined {
  return scene.nodes.find((node) => node.id === target);
}

export function isChildLink(link: Link): boolean {
  return link.role === "left" || link.role === "right";
}

export function isTreeNode(node: NodeView): boolean {
  return node.links.some(isChildLink);
}

/** The list nodes of a scene as runs of forward links. Each is in one chain, and reachable chains come first. */
export function chainsOf(scene: Scene): NodeView[][] {
  const left = new Set(scene.nodes.filter((node) => !isTreeNode(node)));
  const chains: NodeView[][] = [];
  for (const first of startsAmong(scene, [...left], (link) => link.role === "next")) {
    const chain: NodeView[] = [];
    let node: NodeView | undefined = first;
    while (node && left.delete(node)) {
      chain.push(node);
      node = nodeAt(scene, linkOf(node, "next")?.to);
    }
    if (chain.length > 0) chains.push(chain);
  }
  return chains;
}

/** Every tree node, in the order in which to try them as the root of a walk that skips what it has seen. */
export function rootsOf(scene: Scene): NodeView[] {
  return startsAmong(scene, scene.nodes.filter(isTreeNode), isChildLink);
}

/** Reachable before lost, and then those that nothing links to. A ring has no such node, and starts at its oldest. */
function startsAmong(scene: Scene, nodes: readonly NodeView[], leadsOn: (link: Link) => boolean): NodeView[] {
  const linkedTo = (node: NodeView): boolean =>
    scene.nodes.some(
      (other) =>
        other !== node && other.lost === node.lost && other.links.some((link) => leadsOn(link) && link.to === node.id),
    );
  const ranks = new Map(nodes.map((node) => [node, (node.lost ? 2 : 0) + (linkedTo(node) ? 1 : 0)]));
  return nodes.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

export function nodeName(label: string): string {
  return label === "" ? "a node with no value" : `node ${label}`;
}

/** "node 2" or "null". */
export function targetName(scene: Scene, target: Target): string {
  const node = nodeAt(scene, target);
  return node ? nodeName(node.label) : String(target);
}

export function faultyIf<Part extends { readonly mark?: Mark }>(isFaulty: boolean, part: Part): Part {
  return isFaulty ? { ...part, mark: "faulty" } : part;
}

/** The scene with nothing marked as written or as wrong. */
export function unmarked({ nodes, arrays, pointers, values }: Scene): Scene {
  const plain = <Part extends { readonly mark?: Mark }>(part: Part): Part => ({ ...part, mark: undefined });
  return {
    nodes: nodes.map((node) => ({ ...plain(node), links: node.links.map(plain) })),
    arrays: arrays.map((array) => ({ ...array, slots: array.slots.map(plain), indexes: array.indexes.map(plain) })),
    pointers: pointers.map(plain),
    values: values.map(plain),
  };
}

export const isBlank = ({ nodes, arrays, pointers }: Scene): boolean =>
  nodes.length + arrays.length + pointers.length === 0;
