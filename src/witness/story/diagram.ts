/** A story's first and failing scenes as a few lines of fixed-width text, for the hover and the command line. */
import { chainsOf, ENDS, isChildLink, linkOf, nodeAt, rootsOf } from "./scene";
import type { ArrayView, End, NodeView, Scene, Story, Target } from "./story";

/** A hover should not need to scroll. The panel shows the rest. */
const MAX_LINES_PER_SCENE = 12;
const MAX_VALUES = 5;
/** The two scenes stand side by side if that fits a hover, and a terminal of 80 columns. */
const WIDEST = 72;
const COLUMN_GAP = 6;

/** A piece of a line, with the names that point at it. */
interface Piece {
  readonly text: string;
  readonly names?: readonly string[];
}

/** Undefined when the run has nothing to draw. */
export function diagramOf(story: Story): string | undefined {
  // A broken link tells more than the state that it leads to some calls later.
  const failing = story.steps.find(({ scene }) => hasFaultyLink(scene)) ?? story.steps.at(-1);
  const before = linesOf(story.steps[story.start]?.scene);
  const after = linesOf(failing?.scene);
  if (after.length === 0) return undefined;
  if (before.join() === after.join()) return section("Before, and at the failure:", after).join("\n");
  const [left, right] = [section("Before:", before), section("At the failure:", after)];
  const column = widthOf(left) + COLUMN_GAP;
  if (left.length === 0 || column + widthOf(right) > WIDEST) return [...left, ...right].join("\n");
  const rows = Math.max(left.length, right.length);
  return Array.from({ length: rows }, (_, at) => ((left[at] ?? "").padEnd(column) + (right[at] ?? "")).trimEnd()).join(
    "\n",
  );
}

function hasFaultyLink({ nodes, pointers }: Scene): boolean {
  return [...pointers, ...nodes.flatMap(({ links }) => links)].some(({ mark }) => mark === "faulty");
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [title, ...lines.map((line) => `  ${line}`.trimEnd())];
}

function widthOf(lines: readonly string[]): number {
  return Math.max(0, ...lines.map(({ length }) => length));
}

function linesOf(scene: Scene | undefined): string[] {
  if (!scene) return [];
  const drawnEnds = new Set<End>();
  const lines = [
    ...chainsOf(scene).flatMap((chain) => chainLines(scene, chain, drawnEnds)),
    ...treeLines(scene),
    ...endLines(scene, drawnEnds),
    ...scene.arrays.flatMap(arrayLines),
  ];
  const values = scene.values.slice(0, MAX_VALUES).map(({ name, text }) => `${name} = ${text}`);
  const shown = lines.length > MAX_LINES_PER_SCENE ? [...lines.slice(0, MAX_LINES_PER_SCENE - 1), "…"] : lines;
  return values.length > 0 ? [...shown, values.join(", ")] : shown;
}

function namesAt(scene: Scene, target: Target): string[] {
  return scene.pointers.filter(({ to, kind }) => to === target && kind !== "waiting").map(({ name }) => name);
}

const absenceOf = ({ removed }: NodeView): string => (removed ? "   (removed)" : "   (lost)");

function box(node: NodeView): string {
  return `[${node.label || " "}]`;
}

function targetText(scene: Scene, target: Target): string {
  const node = nodeAt(scene, target);
  return node ? box(node) : String(target);
}

function chainLines(scene: Scene, chain: readonly NodeView[], drawnEnds: Set<End>): string[] {
  const pieces: Piece[] = [];
  const notes: string[] = [];
  chain.forEach((node, i) => {
    const previous = chain[i - 1];
    const back = linkOf(node, "prev");
    const mirrors = previous !== undefined && back?.to === previous.id;
    if (previous) pieces.push({ text: mirrors ? " ⇄ " : " → " });
    pieces.push({ text: box(node), names: namesAt(scene, node.id) });
    if (back && !mirrors && !node.lost && (previous || typeof back.to === "number")) {
      notes.push(`${box(node)}.${back.key} → ${targetText(scene, back.to)}`);
    }
  });

  const last = chain.at(-1);
  const end = last && linkOf(last, "next")?.to;
  if (typeof end === "number") {
    const target = targetText(scene, end);
    pieces.push({ text: chain.some((node) => node.id === end) ? ` → back to ${target}` : ` → the ${target} above` });
  } else if (end && last.lost) {
    pieces.push({ text: ` → ${end}` });
  } else if (end) {
    pieces.push({ text: " → " }, { text: end, names: drawnEnds.has(end) ? [] : namesAt(scene, end) });
    drawnEnds.add(end);
  }
  if (chain[0]?.lost) pieces.push({ text: absenceOf(chain[0]) });
  return [...withNamesBelow(pieces), ...notes];
}

function treeLines(scene: Scene): string[] {
  const lines: string[] = [];
  const seen = new Set<NodeView>();
  const draw = (node: NodeView, lead: string, indent: string, parent?: NodeView): void => {
    seen.add(node);
    const names = namesAt(scene, node.id);
    const up = linkOf(node, "parent");
    const astray = up && (parent ? up.to !== parent.id : typeof up.to === "number");
    lines.push(
      lead +
        box(node) +
        (names.length > 0 ? ` ← ${names.join(", ")}` : "") +
        (astray ? `   (${up.key} → ${targetText(scene, up.to)})` : "") +
        (node.lost && !parent ? absenceOf(node) : ""),
    );
    const children = node.links.filter((link) => isChildLink(link) && (typeof link.to === "number" || link.mark));
    children.forEach((link, i) => {
      const isLast = i === children.length - 1;
      const branch = `${indent}${isLast ? " └─" : " ├─"} ${link.key}: `;
      const child = nodeAt(scene, link.to);
      if (child && !seen.has(child)) draw(child, branch, indent + (isLast ? "    " : " │  "), node);
      else lines.push(branch + targetText(scene, link.to) + (child ? " again" : ""));
    });
  };
  for (const root of rootsOf(scene)) if (!seen.has(root)) draw(root, "", "");
  return lines;
}

function endLines(scene: Scene, drawnEnds: ReadonlySet<End>): string[] {
  return ENDS.filter((end) => !drawnEnds.has(end) && namesAt(scene, end).length > 0).map(
    (end) => `${namesAt(scene, end).join(", ")} → ${end}`,
  );
}

function arrayLines({ name, slots, more, indexes }: ArrayView): string[] {
  const pieces: Piece[] = [{ text: `${name} [` }];
  slots.forEach((slot, i) => {
    const names = indexes.filter(({ at }) => at === i).map((index) => index.name);
    pieces.push({ text: i === 0 ? " " : " | " }, { text: slot.text || "_", names });
  });
  pieces.push({ text: more > 0 ? ` | … ${more} more ]` : " ]" });
  const outside = indexes.filter(({ at }) => slots[at] === undefined).map((index) => `${index.name} = ${index.at}`);
  if (outside.length > 0) pieces.push({ text: `   ${outside.join(", ")}` });
  return withNamesBelow(pieces);
}

/** The pieces on one line, and under each an arrow and its names. Names that would collide go a line lower. */
function withNamesBelow(pieces: readonly Piece[]): string[] {
  let line = "";
  const labels: { column: number; text: string }[] = [];
  for (const { text, names = [] } of pieces) {
    const column = line.length + Math.floor((text.length - 1) / 2);
    if (names.length > 0) labels.push({ column, text: names.join(", ") });
    line += text;
  }
  if (labels.length === 0) return [line];

  const lines = [line, labels.reduce((row, { column }) => `${row.padEnd(column)}↑`, "")];
  let waiting = labels;
  while (waiting.length > 0) {
    const crowded = waiting.filter(
      ({ column, text }, i) => column + text.length + 2 > (waiting[i + 1]?.column ?? Infinity),
    );
    lines.push(
      waiting.reduce((row, label) => row.padEnd(label.column) + (crowded.includes(label) ? "│" : label.text), ""),
    );
    waiting = crowded;
  }
  return lines;
}
