/** Binary trees as circles and arrows, with a stub for each missing child. */
import { isChildLink, isTreeNode } from "../witness/story/scene";
import type { Link, NodeView, Scene } from "../witness/story/story";
import { arrowCurving, arrowThrough } from "./arrows";
import type { Ends } from "./ends";
import {
  circle,
  classes,
  distance,
  group,
  label,
  largest,
  line,
  NOTE_FONT,
  rect,
  textWidth,
  towards,
  VALUE_FONT,
} from "./figure";
import type { Block, Figure, Point } from "./figure";
import { DIRECTIONS, drawTags, pointersTo, stackHeight, TAG_ARROW } from "./tags";
import { treePlacesOf, type TreePlace } from "./tree-places";

const MIN_RADIUS = 19;
const LEVEL_GAP = 36;
const STUB_LENGTH = 13;
const STUB_SIZE = 5;
/** Room around the tree for stubs, and for links that curve past its outer nodes. */
const FRINGE = 26;
const CLEARANCE = 7;
/** How far a link may bow out to pass the nodes in its way, in the order in which to try. */
const BOWS = [0, 24, -24, 44, -44, 64, -64, 84, -84];
const PARENT_BOWS = BOWS.slice(1);

export function layOutTrees(scenes: readonly Scene[], ends: Ends): Block<Scene> {
  const nodes = scenes.flatMap((scene) => scene.nodes.filter(isTreeNode));
  const radius = largest(
    nodes.map((node) => textWidth(node.label, VALUE_FONT) / 2 + 6),
    MIN_RADIUS,
  );
  const places = treePlacesOf(scenes, radius);
  const tallestStack = (wanted: (place: TreePlace) => boolean): number =>
    largest(
      [...places].flatMap(([id, place]) =>
        wanted(place) ? scenes.map((scene) => stackHeight(pointersTo(scene, id))) : [],
      ),
    );

  const sideStack = tallestStack(({ side }) => side !== "above") - TAG_ARROW;
  const levelHeight = Math.max(2 * radius + LEVEL_GAP, sideStack + LEVEL_GAP);
  const topStack = tallestStack(({ side }) => side === "above");
  const top = Math.max(radius + Math.max(FRINGE, topStack), ends.rise);
  const all = [...places.values()];
  const left = FRINGE - Math.min(...all.map(({ x, reach }) => x - reach.left));
  const right = left + Math.max(...all.map(({ x, reach }) => x + reach.right)) + FRINGE;
  const centreOf = ({ x, depth }: TreePlace): Point => ({ x: left + x, y: top + depth * levelHeight });
  const centres = new Map([...places].map(([id, place]) => [id, centreOf(place)]));

  // The root's row is mostly empty, so the ends stand beside the root if they fit above the next level.
  const endsStart = {
    x: left + Math.max(...all.filter(({ depth }) => depth === 0).map(({ x, reach }) => x + reach.right)) + 2 * FRINGE,
    y: top,
  };

  const draw = (scene: Scene): Figure[] => {
    const present = scene.nodes.flatMap(({ id }) => centres.get(id) ?? []);
    const figures = scene.nodes.flatMap((node) => {
      const place = places.get(node.id);
      const centre = centres.get(node.id);
      if (!place || !centre) return [];
      const links = node.links.flatMap((link) => {
        const target = typeof link.to === "number" ? centres.get(link.to) : undefined;
        const parts = target ? drawLink(link, centre, target, radius, present) : drawStub(link, centre, radius);
        const className = classes("link", link.role, link.mark, !target && "stub", node.lost && "lost");
        return group({ class: className, "data-from": node.id, "data-key": link.key, "data-to": link.to }, parts);
      });
      const { x: dx, y: dy } = DIRECTIONS[place.side];
      const tip = { x: centre.x + dx * (radius + 1), y: centre.y + dy * (radius + 1) };
      return [
        ...links,
        drawNode(node, centre, radius),
        ...drawTags(pointersTo(scene, node.id), tip, place.side, String(node.id)),
      ];
    });
    return [...figures, ...ends.draw(scene, endsStart)];
  };

  return {
    width: Math.max(right, ends.width > 0 ? endsStart.x + ends.width : 0),
    height: top + largest(all.map(({ depth }) => depth)) * levelHeight + Math.max(radius + FRINGE, sideStack / 2),
    draw,
  };
}

function drawNode(node: NodeView, centre: Point, radius: number): Figure {
  return group(
    { class: classes("node", node.mark, node.lost && "lost", node.removed && "removed"), "data-id": node.id },
    [
      circle("body", centre, radius),
      label("value", centre, node.label, VALUE_FONT),
      ...(node.removed ? [label("note", { ...centre, y: centre.y + radius + NOTE_FONT }, "removed", NOTE_FONT)] : []),
    ],
  );
}

function sideOf(link: Link): number {
  return link.role === "left" ? -1 : 1;
}

function drawStub(link: Link, centre: Point, radius: number): Figure[] {
  if (!isChildLink(link) && !link.mark) return [];
  const aim = { x: centre.x + sideOf(link) * 0.6, y: centre.y + (isChildLink(link) ? 0.8 : -0.8) };
  const end = towards(centre, aim, radius + STUB_LENGTH);
  return [
    line("shaft", towards(centre, aim, radius), end),
    rect("tip", { x: end.x - STUB_SIZE / 2, y: end.y - STUB_SIZE / 2, width: STUB_SIZE, height: STUB_SIZE }),
  ];
}

function drawLink(link: Link, from: Point, to: Point, radius: number, present: readonly Point[]): Figure[] {
  if (from === to) return drawLoop(link, from, radius);
  const obstacles = present.filter((centre) => centre !== from && centre !== to);
  const descends = to.y > from.y;
  // A link that does not descend always bows, or it would lie on the one that comes the other way.
  const bows = isChildLink(link) && descends ? BOWS : PARENT_BOWS;
  const controls = bows.map((bow) => controlPoint(from, to, to.x > from.x === descends ? bow : -bow));
  const isClear = (control: Point): boolean =>
    obstacles.every((obstacle) =>
      pointsAlong(from, control, to).every((point) => distance(point, obstacle) > radius + CLEARANCE),
    );
  const control = controls.find(isClear) ?? controls[0] ?? from;

  const start = towards(from, control, radius);
  const tip = towards(to, control, radius + 1);
  const twoThirds = (end: Point): Point => towards(end, control, (distance(end, control) * 2) / 3);
  const isStraight = bows === BOWS && control === controls[0];
  const arrow = isStraight ? arrowThrough(start, [], tip) : arrowCurving(start, twoThirds(start), twoThirds(tip), tip);

  // Nodes stay put when links change, so a left link may lead to the right. Then it says which it is.
  if (!isChildLink(link) || (descends && Math.sign(to.x - from.x) === sideOf(link))) return arrow;
  const middle = pointsAlong(start, control, tip)[SAMPLES / 2] ?? control;
  return [...arrow, label("key", middle, link.key, NOTE_FONT)];
}

function drawLoop(link: Link, centre: Point, radius: number): Figure[] {
  const [side, down] = [sideOf(link), isChildLink(link) ? 1 : -1];
  const at = (x: number, y: number, length: number): Point =>
    towards(centre, { x: centre.x + side * x, y: centre.y + down * y }, length);
  return arrowCurving(at(1, 4, radius), at(1, 4, radius + 32), at(3, 2, radius + 32), at(3, 2, radius + 1));
}

function controlPoint(from: Point, to: Point, bow: number): Point {
  const length = distance(from, to);
  return {
    x: (from.x + to.x) / 2 - ((to.y - from.y) / length) * bow * Math.sign(to.y - from.y || 1),
    y: (from.y + to.y) / 2 + ((to.x - from.x) / length) * bow * Math.sign(to.y - from.y || 1),
  };
}

const SAMPLES = 16;

/** Points on the quadratic curve, its ends included. */
function pointsAlong(from: Point, control: Point, to: Point): Point[] {
  return Array.from({ length: SAMPLES + 1 }, (_, i) => {
    const t = i / SAMPLES;
    const mix = (a: number, b: number, c: number): number => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
    return { x: mix(from.x, control.x, to.x), y: mix(from.y, control.y, to.y) };
  });
}
