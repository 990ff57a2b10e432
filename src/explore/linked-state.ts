import { ArrayObject, HeapObject } from "../machine";
import { NUMBERS } from "../runs/codec";
import type { Item } from "../runs/items";
import { readField } from "../runs/layout";
import type { Operation } from "../runs/operation";
import { Player } from "../runs/player";
import { type Arg, type Call, type Contents, newItemOf, type Subject } from "../runs/scenario";
import { type Oddities, type Situation, situationWith } from "../runs/situation";
import { heldBy, isPlain, memberArgsOf, reachable, type View } from "../runs/view";
import { capacityIn } from "../subjects/containers/openings";

const LARGEST_WITH_DUPLICATES = 3;

export const isLegible = ({ cyclic, items, payloads }: View): boolean =>
  !cyclic && !items.includes(NaN) && !payloads?.includes(NaN);

export const contentsOf = ({ items, tree, payloads, cyclic }: View): Contents => ({ items, tree, payloads, cyclic });

/** A container's switches, which may change what its chain means. */
export function flagsOf({ roots }: Player): string {
  let flags = "";
  for (const slot of roots[0]?.slots ?? []) if (typeof slot === "boolean") flags += slot ? "+" : "-";
  return flags;
}

export function capacityOf(opening: Call, { subject: { layout }, roots }: Player): number | undefined {
  const stored = layout?.capacity && readField(roots, layout.capacity);
  if (typeof stored === "number" && stored > 0) return stored;
  return capacityIn(opening);
}

export function situationOf(
  view: View,
  history: readonly Call[],
  capacity: number | undefined,
  ordered: boolean,
  subject: Subject,
  oddities: Oddities = odditiesFor(view.items, ordered, subject),
): Situation {
  const { items } = view;
  const { form } = subject;
  let members: Arg[] | undefined;
  return situationWith(items, oddities, {
    ordered,
    highest: Math.max(0, ...items.filter(Number.isFinite), ...history.map((call) => newItemOf(call) ?? 0)),
    full: capacity !== undefined && items.length >= capacity,
    members: () => (members ??= form ? memberArgsOf(view, form) : []),
  });
}

export function odditiesFor(items: readonly Item[], ordered: boolean, subject: Subject): Oddities {
  const { form, layout, codec, operations } = subject;
  const mayTrackMaximum = ({ intent, parameters, access }: Operation): boolean =>
    access.kind !== "field" && parameters.length === 0 && (intent.verb === undefined || intent.verb === "max");
  return {
    duplicates:
      items.length < LARGEST_WITH_DUPLICATES + Number(new Set(items).size === items.length) &&
      !items.includes(0) &&
      !layout?.handle &&
      (!layout?.index || !!form?.payload),
    zero: !layout?.reader && items.length <= 1 && !items.some((item) => item < 0),
    negative: ordered && codec === NUMBERS && !layout?.index && !form?.payload && operations.some(mayTrackMaximum),
  };
}

/** What the nodes hold beside their items and links: tombstones, counts of duplicates, lists of payloads. */
export function marksOf({ nodes }: View, { form }: Subject): string {
  const known: unknown[] = [form?.key, form?.payload, form?.back, ...(form?.links ?? [])];
  let marks = "";
  for (const { shape, slots } of nodes) {
    for (let at = 0; at < slots.length; at++) if (!known.includes(shape.keyAt(at))) marks += `${markOf(slots[at])},`;
  }
  return marks;
}

function markOf(held: unknown): string {
  if (held instanceof ArrayObject) return `[${held.items.length}]`;
  if (!(held instanceof HeapObject)) return typeof held === "number" || typeof held === "boolean" ? String(held) : "";
  if (!isPlain(held) || held.slots.length > 2) return "";
  return heldBy(held)
    .map((inner) => (typeof inner === "object" ? "" : String(inner)))
    .join("");
}

/** Where the insides are not understood, any difference in them makes another state. */
export function insidesOf({ roots, subject }: Player): string {
  if (!subject.layout?.reader) return "";
  const objects = reachable(roots);
  return objects
    .map((object) =>
      heldBy(object).map((held) => (held instanceof HeapObject ? `#${objects.indexOf(held)}` : String(held))),
    )
    .join(" ");
}

/** Where links are keys, the places that hold each key tell one state from another. */
export function keyLinksOf({ nodes, items }: View, { roots, subject }: Player): string {
  if (!subject.form?.keyless || subject.form.kind !== "scattered") return "";
  const keys = items.map((item) => String(subject.codec.encode(item)));
  const placeOf = (held: unknown): number | string => (held == null ? "-" : keys.indexOf(String(held)));
  return [...roots.slice(0, 1), ...nodes]
    .map((holder) =>
      heldBy(holder)
        .filter((held) => !(held instanceof HeapObject))
        .map(placeOf),
    )
    .join(" ");
}
