/** A scene in words, for those who cannot see the drawing. */
import { chainsOf, isTreeNode, linkOf, targetName } from "../witness/story/scene";
import type { ArrayView, NodeView, Scene } from "../witness/story/story";

export function describeScene(scene: Scene): string {
  const listed = (title: string, nodes: readonly NodeView[]): string[] =>
    nodes.length > 0 ? [`${title}: ${nodes.map(({ id }) => targetName(scene, id)).join(", ")}.`] : [];
  const sentences = [
    ...chainsOf(scene).map((chain) => describeChain(scene, chain)),
    ...scene.nodes.filter(isTreeNode).map((node) => describeLinks(scene, node)),
    ...scene.arrays.map(describeArray),
    ...scene.pointers.map(
      ({ name, to }) => `${name} ${typeof to === "number" ? "points to" : "is"} ${targetName(scene, to)}.`,
    ),
    ...listed(
      "Removed",
      scene.nodes.filter(({ removed }) => removed),
    ),
    ...listed(
      "Lost",
      scene.nodes.filter(({ lost, removed }) => lost && !removed),
    ),
  ];
  return sentences.join(" ") || "There is no structure yet.";
}

function describeChain(scene: Scene, chain: readonly NodeView[]): string {
  const last = chain.at(-1);
  const end = (last && linkOf(last, "next")?.to) ?? "undefined";
  const ending = `${chain.some(({ id }) => id === end) ? "back to " : ""}${targetName(scene, end)}`;
  const backLinks = chain.flatMap((node) => {
    const back = linkOf(node, "prev");
    return back ? [` The ${back.key} of ${targetName(scene, node.id)} is ${targetName(scene, back.to)}.`] : [];
  });
  return `A list: ${chain.map(({ id }) => targetName(scene, id)).join(", ")}, then ${ending}.${backLinks.join("")}`;
}

function describeLinks(scene: Scene, node: NodeView): string {
  const links = node.links.map(({ key, to }) => `${key} is ${targetName(scene, to)}`);
  return `At ${targetName(scene, node.id)}, ${links.join(", ")}.`;
}

function describeArray({ name, role, slots, more, indexes }: ArrayView): string {
  const contents = [...slots.map(({ text }) => text || "nothing"), ...(more > 0 ? [`and ${more} more`] : [])];
  const positions = indexes.map((index) => ` ${index.name} is at ${index.at}.`);
  return `The ${role ?? "array"} ${name} ${slots.length > 0 ? `holds ${contents.join(", ")}` : "is empty"}.${positions.join("")}`;
}
