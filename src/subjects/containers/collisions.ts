import { type Codec, colliding } from "../../runs/codec";
import type { Item } from "../../runs/items";
import { type Plan, simpleCall } from "../../runs/plans";
import { Player } from "../../runs/player";
import type { Call, Subject } from "../../runs/scenario";
import { MARKERS } from "./probe";
import { Snap, snapshot } from "./snapshot";

/** How many keys are tried in the search for four that share a bucket. */
const MOST_KEYS = 160;

/** A codec whose first items fall into one bucket, if the container is a hash table that is narrow enough. */
export function collidingCodec(subject: Subject, opening: Call, adder: Plan, key: string): Codec {
  const player = new Player(subject);
  const buckets = new Map<number, Item[]>();
  for (let item = 1; item <= MOST_KEYS; item++) {
    player.open(opening);
    player.perform(simpleCall(adder, item));
    const value = subject.codec.encode(item);
    const leadsTo = (held: unknown, depth: number): boolean =>
      held instanceof Snap &&
      (held.get(key) === value || (depth > 0 && [...held.fields.values()].some((inner) => leadsTo(inner, depth - 1))));
    const table = snapshot(player.roots).all.find(
      (snap) => snap.isArray && snap.elements.some((held) => leadsTo(held, 2)),
    );
    if (!table) break;
    const bucket = table.elements.findIndex((held) => leadsTo(held, 2));
    const keys = [...(buckets.get(bucket) ?? []), item];
    if (keys.length === MARKERS.length) return colliding(subject.codec, keys);
    buckets.set(bucket, keys);
  }
  return subject.codec;
}
