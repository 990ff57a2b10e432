/** The name tags of pointers and indexes, stacked beside what they point at, with one arrow for the stack. */
import type { Mark, Pointer, Scene, Target } from "../witness/story/story";
import { arrowThrough } from "./arrows";
import { classes, group, label, largest, NAME_FONT, rect, textWidth, type Figure, type Point } from "./figure";

export interface Tag {
  readonly name: string;
  readonly kind?: Pointer["kind"];
  readonly mark?: Mark;
}

export type Side = "above" | "below" | "left" | "right";

/** One step towards each side. */
export const DIRECTIONS: Readonly<Record<Side, Point>> = {
  above: { x: 0, y: -1 },
  below: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};

const TAG_HEIGHT = 19;
const TAG_PITCH = TAG_HEIGHT + 3;
const TAG_PADDING = 7;
export const TAG_ARROW = 18;

export function pointersTo(scene: Scene, target: Target): Pointer[] {
  return scene.pointers.filter(({ to }) => to === target);
}

export function stackWidth(tags: readonly Tag[]): number {
  return largest(tags.map(({ name }) => textWidth(name, NAME_FONT) + 2 * TAG_PADDING));
}

/** With the arrow, when it stands above or below. */
export function stackHeight(tags: readonly Tag[]): number {
  return tags.length === 0 ? 0 : tags.length * TAG_PITCH + TAG_ARROW;
}

/** `target` names what they point at, for those who read the drawing's elements. */
export function drawTags(tags: readonly Tag[], tip: Point, side: Side, target: string): Figure[] {
  if (tags.length === 0) return [];
  const { x: dx, y: dy } = DIRECTIONS[side];
  const foot = { x: tip.x + dx * TAG_ARROW, y: tip.y + dy * TAG_ARROW };
  const height = tags.length * TAG_PITCH - (TAG_PITCH - TAG_HEIGHT);
  const top = foot.y + ((dy - 1) * height) / 2;
  const mark = tags.find((tag) => tag.mark === "faulty")?.mark ?? tags.find((tag) => tag.mark)?.mark;

  const figures = tags.map((tag, i) => {
    const width = stackWidth([tag]);
    const centre = { x: foot.x + (dx * width) / 2, y: top + i * TAG_PITCH + TAG_HEIGHT / 2 };
    const frame = { x: centre.x - width / 2, y: centre.y - TAG_HEIGHT / 2, width, height: TAG_HEIGHT };
    return group({ class: classes("tag", tag.kind, tag.mark), "data-name": tag.name, "data-to": target }, [
      rect("frame", frame, TAG_HEIGHT / 2),
      label("name", centre, tag.name, NAME_FONT),
    ]);
  });
  return [group({ class: classes("tag-arrow", mark) }, arrowThrough(foot, [], tip)), ...figures];
}
