import { Accessor, ArrayObject, HeapObject, MapObject, Scope, type Value } from "../../machine";
import { keysOf } from "../../runs/entries";
import { isPlain, reachable } from "../../runs/view";

/** A copy of one object, which outlives a rollback. */
export class Snap {
  readonly fields = new Map<string, Held>();
  /** The items of an array, or the values of a Map. */
  readonly elements: Held[] = [];
  readonly plain: boolean;
  readonly isScope: boolean;
  readonly isArray: boolean;
  readonly proto: HeapObject | null;

  constructor(readonly object: HeapObject) {
    this.plain = isPlain(object);
    this.isScope = object instanceof Scope;
    this.isArray = object instanceof ArrayObject;
    this.proto = object.proto;
  }

  get(key: string | undefined): Held {
    return this.fields.get(key ?? "");
  }

  at(keys: readonly string[]): Held {
    return keys.reduce<Held>((held, key) => (held instanceof Snap ? held.get(key) : undefined), this);
  }
}

export type Held = Snap | Exclude<Value, HeapObject>;

export interface Snapshot {
  readonly roots: readonly Snap[];
  readonly all: readonly Snap[];
}

/** Copies the data that `roots` and `strays` lead to. Fields that hold functions are left out. */
export function snapshot(roots: readonly HeapObject[], strays: readonly HeapObject[] = []): Snapshot {
  const snaps = new Map(reachable([...roots, ...strays]).map((object) => [object, new Snap(object)]));
  const copy = (value: Value): Held => (value instanceof HeapObject ? snaps.get(value) : value);
  for (const [object, snap] of snaps) {
    // A class may keep the defaults of its fields on its prototype.
    for (const source of snap.plain && object.proto?.proto ? [object.proto, object] : [object]) {
      for (const key of keysOf(source)) {
        const held = source.slots[source.shape.indexOf(key)];
        // The variables behind a container's own getters are among its roots already.
        const slot =
          held instanceof Accessor && !roots.includes(object) && held.variable !== undefined ? held.variable : held;
        const isData = typeof slot !== "object" || slot === null || (slot instanceof HeapObject && snaps.has(slot));
        if (isData) snap.fields.set(key, copy(source.own(key)));
      }
    }
    if (object instanceof ArrayObject) snap.elements.push(...Array.from(object.items.slice(0, MOST_ELEMENTS), copy));
    if (object instanceof MapObject) snap.elements.push(...[...object.entries.values()].map(copy));
  }
  return { roots: roots.flatMap((root) => snaps.get(root) ?? []), all: [...snaps.values()] };
}

/** Wider than any hash table that starts small enough to explore. */
const MOST_ELEMENTS = 4096;
