/** A heap is an array in the code and a tree in the mind, so it is drawn as both. */
import type { ArrayView, NodeView, Pointer, Scene, Target } from "../witness/story/story";

/** Below every id of the machine's, so that a slot is never taken for a node. */
const FIRST_ID = -1000;

export function withHeapTree(scene: Scene): Scene {
  const heap = scene.arrays.find(({ role }) => role === "heap");
  return heap && scene.nodes.length === 0 ? { ...scene, ...treeOf(heap) } : scene;
}

function treeOf({ slots, indexes }: ArrayView): Pick<Scene, "nodes" | "pointers"> {
  // A heap that counts from 1 leaves its first slot unused.
  const base = ["", "null"].includes(slots[0]?.text ?? "") ? 1 : 0;
  const targetAt = (at: number): Target => (at >= base && slots[at]?.text ? FIRST_ID - at : "null");
  const nodes = slots.flatMap(({ text, mark }, at): NodeView[] => {
    if (targetAt(at) === "null") return [];
    const links = (["left", "right"] as const).map((role, side) => ({
      key: role,
      role,
      to: targetAt(2 * at + 1 - base + side),
    }));
    return [{ id: FIRST_ID - at, label: text, links, lost: false, mark }];
  });
  const pointers = indexes.flatMap(({ name, at, mark }): Pointer[] =>
    targetAt(at) === "null" ? [] : [{ name, kind: "local", to: targetAt(at), mark }],
  );
  return { nodes, pointers };
}
