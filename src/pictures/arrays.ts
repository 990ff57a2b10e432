/** An array as numbered slots, with tags for the indexes into it. An index just outside gets a dashed slot. */
import type { ArrayView, Index, Scene } from "../witness/story/story";
import { classes, group, label, largest, NAME_FONT, NOTE_FONT, rect, textWidth, VALUE_FONT } from "./figure";
import type { Block, Figure } from "./figure";
import { drawTags, stackHeight, stackWidth } from "./tags";

const SLOT_HEIGHT = 36;
const MIN_SLOT_WIDTH = 42;
const NUMBER_HEIGHT = 18;
const NAME_GAP = 12;
/** How many dashed slots may stand on either side. */
const OUTSIDE_SLOTS = 2;

/** One block for each array, in the order in which they appear. */
export function layOutArrays(scenes: readonly Scene[]): Block<Scene>[] {
  const views = scenes.flatMap((scene) => scene.arrays);
  const nameWidth = largest(views.map(({ name }) => textWidth(name, NAME_FONT))) + NAME_GAP;
  return [...new Set(views.map(({ id }) => id))].map((id) =>
    layOutArray(
      id,
      views.filter((view) => view.id === id),
      nameWidth,
    ),
  );
}

/** The indexes by the slot that they are drawn at. One far outside is drawn just outside, and says its value. */
function stacksOf({ slots, indexes }: ArrayView): Map<number, Index[]> {
  const stacks = new Map<number, Index[]>();
  for (const index of indexes) {
    const at = Math.max(-OUTSIDE_SLOTS, Math.min(index.at, slots.length + OUTSIDE_SLOTS - 1));
    const tag = at === index.at ? index : { ...index, name: `${index.name} = ${index.at}` };
    stacks.set(at, [...(stacks.get(at) ?? []), tag]);
  }
  return stacks;
}

/** Those of its slots, and those outside it up to the furthest index. */
function positionsOf(view: ArrayView): number[] {
  const used = [...view.slots.keys(), ...stacksOf(view).keys()];
  const first = Math.min(0, ...used);
  return Array.from({ length: largest(used, -1) - first + 1 }, (_, at) => first + at);
}

function noteOf(view: ArrayView): string {
  if (view.more > 0) return `… ${view.more} more`;
  return view.slots.length === 0 && view.indexes.length === 0 ? "empty" : "";
}

function layOutArray(id: number, views: readonly ArrayView[], nameWidth: number): Block<Scene> {
  const stacks = views.flatMap((view) => [...stacksOf(view)]);
  const texts = views.flatMap(({ slots }) => slots.map(({ text }) => textWidth(text, VALUE_FONT) + 14));
  const slotWidth = largest([...texts, ...stacks.map(([, tags]) => stackWidth(tags) + 4)], MIN_SLOT_WIDTH);
  const top = largest(stacks.map(([, tags]) => stackHeight(tags)));
  const first = Math.min(0, ...stacks.map(([at]) => at));
  const leftOf = (at: number): number => nameWidth + (at - first) * slotWidth;
  const noteLeft = (view: ArrayView): number => leftOf(largest(positionsOf(view), -1) + 1);
  const noteWidth = (view: ArrayView): number => (noteOf(view) ? textWidth(noteOf(view), NAME_FONT) + NAME_GAP : 0);
  const middle = top + SLOT_HEIGHT / 2;

  const drawSlot = (view: ArrayView, at: number): Figure => {
    const slot = view.slots[at];
    const x = leftOf(at) + slotWidth / 2;
    return group(
      {
        class: classes("slot", slot ? (view.mark ?? slot.mark) : "outside", slot?.isCurrent && "current"),
        "data-index": at,
      },
      [
        rect("body", { x: leftOf(at), y: top, width: slotWidth, height: SLOT_HEIGHT }),
        label("value", { x, y: middle }, slot?.text ?? "", VALUE_FONT),
        label("number", { x, y: top + SLOT_HEIGHT + NUMBER_HEIGHT * 0.6 }, String(at), NOTE_FONT),
      ],
    );
  };

  const draw = (scene: Scene): Figure[] => {
    const view = scene.arrays.find((array) => array.id === id);
    if (!view) return [];
    const tags = [...stacksOf(view)];
    // A marked slot comes last, so that its neighbours do not paint over its outline.
    const positions = positionsOf(view);
    const layerOf = (at: number): number =>
      (view.slots[at] ? 1 : 0) + (view.slots[at]?.mark || view.slots[at]?.isCurrent ? 1 : 0);
    positions.sort((a, b) => layerOf(a) - layerOf(b));
    const nameX = nameWidth - NAME_GAP - textWidth(view.name, NAME_FONT) / 2;
    return [
      group({ class: classes("array", view.role, view.mark), "data-name": view.name }, [
        label("name", { x: nameX, y: middle }, view.name, NAME_FONT),
        ...positions.map((at) => drawSlot(view, at)),
        label("note", { x: noteLeft(view) + noteWidth(view) / 2, y: middle }, noteOf(view), NAME_FONT),
        ...tags.flatMap(([at, stack]) =>
          drawTags(stack, { x: leftOf(at) + slotWidth / 2, y: top - 1 }, "above", `slot ${at}`),
        ),
      ]),
    ];
  };

  return {
    width: largest(views.map((view) => noteLeft(view) + noteWidth(view))),
    height: top + SLOT_HEIGHT + NUMBER_HEIGHT,
    draw,
  };
}
