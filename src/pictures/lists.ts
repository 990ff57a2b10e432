/** Lists as boxes and arrows. Tags stand on one side of a row, and links that cannot go straight use the other. */
import { isTreeNode, linkOf } from "../witness/story/scene";
import type { Link, NodeView, Pointer, Scene } from "../witness/story/story";
import { arrowCurving, arrowThrough } from "./arrows";
import type { Ends } from "./ends";
import { circle, classes, group, label, largest, line, NOTE_FONT, rect, textWidth, VALUE_FONT } from "./figure";
import type { Block, Box, Figure, Point } from "./figure";
import { routesOf, type Route, type Seat } from "./list-routes";
import { rowsOf } from "./list-rows";
import { drawTags, pointersTo, stackHeight, stackWidth } from "./tags";

const BOX_HEIGHT = 38;
const LINK_WIDTH = 20;
const MIN_VALUE_WIDTH = 38;
const BOX_GAP = 34;
const LANE_PITCH = 11;
const LANE_START = 9;
const ROW_GAP = 18;
/** Between two rows that link to each other, so that the arrows slant enough to be followed. */
const CROSSING_HEIGHT = 52;

interface Grid {
  readonly doubly: boolean;
  readonly valueWidth: number;
  boxAt(seat: Seat): Box;
  /** Whether a row has its tags below it and its detours above. */
  isFlipped(row: number): boolean;
}

export function layOutLists(scenes: readonly Scene[], ends: Ends): Block<Scene> {
  const { rows, facing } = rowsOf(scenes);
  const seats = new Map(rows.flatMap((ids, row) => ids.map((id, column): [number, Seat] => [id, { row, column }])));
  const nodes = scenes.flatMap((scene) => scene.nodes.filter((node) => !isTreeNode(node)));
  const doubly = nodes.some((node) => linkOf(node, "prev"));
  const stacksOf = (ids: readonly number[]): Pointer[][] =>
    scenes.flatMap((scene) => ids.map((id) => pointersTo(scene, id)));

  const valueWidth = largest(
    nodes.map((node) => textWidth(node.label, VALUE_FONT) + 16),
    MIN_VALUE_WIDTH,
  );
  const boxWidth = valueWidth + LINK_WIDTH * (doubly ? 2 : 1);
  const valueCentre = (doubly ? LINK_WIDTH : 0) + valueWidth / 2;
  const tagWidth = largest(stacksOf(rows.flat()).map(stackWidth));
  const pitch = Math.max(boxWidth + BOX_GAP, tagWidth + 8);
  const left = Math.max(0, tagWidth / 2 - valueCentre);
  const rightOf = (ids: readonly number[] = []): number =>
    ids.length === 0 ? 0 : left + (ids.length - 1) * pitch + Math.max(boxWidth, valueCentre + tagWidth / 2);

  const isFlipped = (row: number): boolean => facing && row === 1;
  const routes = scenes.flatMap((scene) => routesOf(scene, seats, doubly));
  const tops: number[] = [];
  let height = 0;
  (rows.length > 0 ? rows : [[]]).forEach((ids, row) => {
    const tagRoom = largest(stacksOf(ids).map(stackHeight), row === 0 ? ends.rise - BOX_HEIGHT / 2 : 0);
    const lanes = largest(routes.filter(({ from }) => from.row === row).map(({ lane }) => lane));
    const laneRoom = lanes === 0 ? 0 : LANE_START + lanes * LANE_PITCH;
    if (row > 0) height += facing ? CROSSING_HEIGHT : ROW_GAP;
    tops.push(height + (isFlipped(row) ? laneRoom : tagRoom));
    height += tagRoom + BOX_HEIGHT + laneRoom;
  });

  const boxAt = ({ row, column }: Seat): Box => ({
    x: left + column * pitch,
    y: tops[row] ?? 0,
    width: boxWidth,
    height: BOX_HEIGHT,
  });
  const grid: Grid = { doubly, valueWidth, boxAt, isFlipped };
  const endsStart = { x: rows.length > 0 ? rightOf(rows[0]) + BOX_GAP / 2 : 0, y: (tops[0] ?? 0) + BOX_HEIGHT / 2 };

  return {
    width: largest(rows.map(rightOf), ends.width > 0 ? endsStart.x + ends.width : 0),
    height,
    draw: (scene) => [
      ...scene.nodes.flatMap((node) => {
        const seat = seats.get(node.id);
        if (!seat) return [];
        const box = boxAt(seat);
        const flipped = isFlipped(seat.row);
        const tip = { x: box.x + valueCentre, y: flipped ? box.y + BOX_HEIGHT + 1 : box.y - 1 };
        const tags = drawTags(pointersTo(scene, node.id), tip, flipped ? "below" : "above", String(node.id));
        return [drawNode(node, box, grid), ...tags];
      }),
      ...routesOf(scene, seats, doubly).map((route) => drawRoute(route, grid)),
      ...ends.draw(scene, endsStart),
    ],
  };
}

function valueCell(box: Box, grid: Grid): Box {
  return { ...box, x: box.x + (grid.doubly ? LINK_WIDTH : 0), width: grid.valueWidth };
}

function linkCell(box: Box, link: Link): Box {
  return { ...box, x: link.role === "next" ? box.x + box.width - LINK_WIDTH : box.x, width: LINK_WIDTH };
}

function linkGroup(node: NodeView, link: Link, children: readonly Figure[]): Figure {
  const className = classes("link", link.role, link.mark, node.lost && typeof link.to === "number" && "lost");
  return group({ class: className, "data-from": node.id, "data-key": link.key, "data-to": link.to }, children);
}

function drawNode(node: NodeView, box: Box, grid: Grid): Figure {
  const value = valueCell(box, grid);
  const wall = (x: number): Figure => line("wall", { x, y: box.y }, { x, y: box.y + box.height });
  const slashes = node.links
    .filter(({ to }) => typeof to !== "number")
    .map((link) => {
      const { x, y, width, height } = linkCell(box, link);
      return linkGroup(node, link, [
        rect("cell", { x: x + 1, y: y + 1, width: width - 2, height: height - 2 }, 3),
        link.to === "…"
          ? label("note", { x: x + width / 2, y: y + height / 2 }, link.to, VALUE_FONT)
          : line("shaft", { x: x + 4, y: y + height - 6 }, { x: x + width - 4, y: y + 6 }),
      ]);
    });
  return group(
    { class: classes("node", node.mark, node.lost && "lost", node.removed && "removed"), "data-id": node.id },
    [
      rect("body", box, 4),
      ...(grid.doubly ? [wall(value.x)] : []),
      wall(value.x + value.width),
      label("value", { x: value.x + value.width / 2, y: value.y + value.height / 2 }, node.label, VALUE_FONT),
      ...slashes,
      ...(node.removed
        ? [label("note", { x: box.x + box.width / 2, y: box.y + box.height + NOTE_FONT * 0.7 }, "removed", NOTE_FONT)]
        : []),
    ],
  );
}

function drawRoute(route: Route, grid: Grid): Figure {
  const { node, link, from } = route;
  const cell = linkCell(grid.boxAt(from), link);
  const level = !grid.doubly ? 0.5 : link.role === "next" ? 0.3 : 0.7;
  const start = { x: cell.x + cell.width / 2, y: cell.y + cell.height * level };
  return linkGroup(node, link, [circle("dot", start, 3), ...arrowOf(route, start, grid)]);
}

function arrowOf({ link, from, to, way, lane, port }: Route, start: Point, grid: Grid): Figure[] {
  const target = grid.boxAt(to);
  const value = valueCell(target, grid);
  const outward = (row: number): number => (grid.isFlipped(row) ? -1 : 1);
  const middle = target.y + BOX_HEIGHT / 2;
  const tip = { x: value.x + value.width * port, y: middle + outward(to.row) * (BOX_HEIGHT / 2 + 1) };
  const laneY = tip.y + outward(to.row) * (LANE_START + lane * LANE_PITCH - 1);
  const right = target.x + target.width + 1;

  switch (way) {
    case "straight":
      return arrowThrough(start, [], { x: link.role === "next" ? target.x - 1 : right, y: start.y });
    case "hook": {
      const [x, y] = [right + BOX_GAP * 0.6, middle + outward(to.row) * BOX_HEIGHT * 0.28];
      return arrowThrough(
        start,
        [
          { x: start.x, y: laneY },
          { x, y: laneY },
          { x, y },
        ],
        { x: right, y },
      );
    }
    case "detour":
      return arrowThrough(
        start,
        [
          { x: start.x, y: laneY },
          { x: tip.x, y: laneY },
        ],
        tip,
      );
    case "across": {
      const leaving = { x: start.x, y: start.y + outward(from.row) * CROSSING_HEIGHT * 1.2 };
      return arrowCurving(start, leaving, { x: tip.x, y: tip.y + outward(to.row) * CROSSING_HEIGHT * 0.8 }, tip);
    }
  }
}
