/** Lays a whole story out once, so that every node keeps its place, and then draws any of its scenes. */
import { isTreeNode } from "../witness/story/scene";
import type { Scene } from "../witness/story/story";
import { layOutArrays } from "./arrays";
import { layOutEnds } from "./ends";
import { group, largest, type Block, type Figure } from "./figure";
import { withHeapTree } from "./heaps";
import { layOutLists } from "./lists";
import { layOutTrees } from "./trees";

const MARGIN = 12;
const BLOCK_GAP = 16;

export interface Picture {
  readonly width: number;
  readonly height: number;
  draw(scene: Scene): Figure;
}

export function layOut(told: readonly Scene[]): Picture {
  const scenes = told.map(withHeapTree);
  const nodes = scenes.flatMap((scene) => scene.nodes);
  const hasTrees = nodes.some(isTreeNode);
  const ends = layOutEnds(scenes);
  const blocks: Block<Scene>[] = [];
  if (hasTrees) blocks.push(layOutTrees(scenes, ends));
  if (!nodes.every(isTreeNode) || (!hasTrees && ends.width > 0)) {
    blocks.push(layOutLists(scenes, hasTrees ? layOutEnds([]) : ends));
  }
  blocks.push(...layOutArrays(scenes));

  let bottom = MARGIN - BLOCK_GAP;
  const placed = blocks.map((block) => {
    const top = bottom + BLOCK_GAP;
    bottom = top + block.height;
    return { block, top };
  });
  const width = Math.ceil(largest(blocks.map((block) => block.width))) + 2 * MARGIN;
  const height = Math.ceil(bottom) + MARGIN;

  const draw = (scene: Scene): Figure => ({
    tag: "svg",
    attributes: { viewBox: `0 0 ${width} ${height}`, width, height },
    children: placed.map(({ block, top }) =>
      group({ transform: `translate(${MARGIN} ${top})` }, block.draw(withHeapTree(scene))),
    ),
  });
  return { width, height, draw };
}
