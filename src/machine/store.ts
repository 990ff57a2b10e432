import {
  type Accessor,
  type Allocator,
  type ArrayObject,
  type HeapObject,
  type MapObject,
  UNSET,
  type Value,
} from "./heap";
import { type Key, Shape } from "./shape";

/** A moment to which the store can go back. */
export interface Mark {
  readonly length: number;
  readonly nextId: number;
}

type Contents = Pick<HeapObject, "proto" | "shape" | "slots" | "extensible">;

/** How an entry of the journal is undone. */
const RESTORE_ELEMENT = 0;
const REMOVE_LAST_ITEM = 1;
const REMOVE_LAST_SLOT = 2;
const RESTORE_FIELD = 3;
const RUN = 4;
/** An entry is five cells of one flat array: how, the owner, a target, a key, and the old value. */
const ENTRY = 5;

/** For the store whose changes the shared built-ins now show: what they were like before. */
let displaced: Map<HeapObject, Contents> | undefined;

function exchange(others: Map<HeapObject, Contents>): void {
  for (const [object, other] of others) {
    const { proto, shape, slots, extensible } = object;
    Object.assign(object, other);
    others.set(object, { proto, shape, slots, extensible });
  }
}

/**
 * Makes every change to the heap, and keeps a journal to undo them. Objects younger than the latest mark need none:
 * after a rollback nothing refers to them.
 */
export class Store implements Allocator {
  nextId: number = 1;
  readonly emptyShape: Shape = Shape.root(true);
  private firstYoungId = 0;
  private readonly journal: unknown[] = [];
  private readonly changedBuiltins = new Map<HeapObject, Contents>();

  /** Makes the shared built-ins show this store's changes and no other's. */
  activate(): void {
    if (displaced === this.changedBuiltins) return;
    if (displaced) exchange(displaced);
    displaced = this.changedBuiltins;
    exchange(displaced);
  }

  mark(): Mark {
    this.firstYoungId = this.nextId;
    return { length: this.journal.length, nextId: this.nextId };
  }

  rollback(to: Mark): void {
    const { journal } = this;
    while (journal.length > to.length) {
      const old = journal.pop();
      const key = journal.pop();
      const target = journal.pop();
      const owner = journal.pop() as HeapObject;
      switch (journal.pop()) {
        case RESTORE_ELEMENT:
          (target as unknown[])[key as number] = old;
          break;
        case REMOVE_LAST_ITEM:
          (target as unknown[]).pop();
          break;
        case REMOVE_LAST_SLOT:
          owner.slots.pop();
          owner.shape = old as Shape;
          break;
        case RESTORE_FIELD:
          (target as Record<string, unknown>)[key as string] = old;
          break;
        default:
          (target as () => void)();
      }
    }
    this.nextId = this.firstYoungId = to.nextId;
  }

  changedSince(mark: Mark): boolean {
    for (let at = mark.length; at < this.journal.length; at += ENTRY) {
      if ((this.journal[at + 1] as HeapObject).id < mark.nextId) return true;
    }
    return false;
  }

  isOld(object: HeapObject): boolean {
    return object.id < this.firstYoungId;
  }

  setSlot(owner: HeapObject, index: number, value: Value | Accessor): void {
    if (owner.id < this.firstYoungId) this.record(RESTORE_ELEMENT, owner, owner.slots, index, owner.slots[index]);
    owner.slots[index] = value;
  }

  /** `shape` is the owner's with one more key. */
  growTo(owner: HeapObject, shape: Shape, value: Value | Accessor): void {
    if (owner.id < this.firstYoungId) this.record(REMOVE_LAST_SLOT, owner, undefined, 0, owner.shape);
    owner.shape = shape;
    owner.slots.push(value);
  }

  /** Adds the property or replaces it, whatever its attributes. */
  define(owner: HeapObject, key: Key, value: Value | Accessor, flags: number): void {
    const index = owner.shape.indexOf(key);
    if (index < 0) return this.growTo(owner, owner.shape.with(key, flags), value);
    if (owner.shape.flagsAt(index) !== flags) this.reshape(owner, (old, at) => (at === index ? flags : old));
    this.setSlot(owner, index, value);
  }

  /** Gives each property new attributes, or removes it where `change` gives none. */
  reshape(owner: HeapObject, change: (flags: number, index: number) => number | undefined): void {
    let shape = this.emptyShape;
    const slots = owner.slots.filter((_, index) => {
      const flags = change(owner.shape.flagsAt(index), index);
      if (flags !== undefined) shape = shape.with(owner.shape.keyAt(index), flags);
      return flags !== undefined;
    });
    this.setField(owner, "shape", shape);
    this.setField(owner, "slots", slots);
  }

  setField<T extends HeapObject, K extends keyof T>(owner: T, field: K, value: T[K]): void {
    if (owner.id < this.firstYoungId) this.record(RESTORE_FIELD, owner, owner, field, owner[field]);
    owner[field] = value;
  }

  setItem(owner: ArrayObject, index: number, value: Value): void {
    const { items } = owner;
    if (index > items.length) this.setLength(owner, index);
    if (owner.id < this.firstYoungId) {
      if (index === items.length) this.record(REMOVE_LAST_ITEM, owner, items, 0, undefined);
      else if (index in items) this.record(RESTORE_ELEMENT, owner, items, index, items[index]);
      else this.onRollback(owner, () => delete items[index]);
    }
    items[index] = value;
  }

  deleteItem(owner: ArrayObject, index: number): void {
    const { items } = owner;
    if (this.isOld(owner) && index in items) this.record(RESTORE_ELEMENT, owner, items, index, items[index]);
    delete items[index];
  }

  setLength(owner: ArrayObject, length: number): void {
    const { items } = owner;
    if (length === items.length) return;
    if (this.isOld(owner)) {
      if (length > items.length || !(items.length - 1 in items)) {
        this.record(RESTORE_FIELD, owner, items, "length", items.length);
      }
      for (let index = items.length - 1; index >= length; index--) {
        if (index in items) this.record(RESTORE_ELEMENT, owner, items, index, items[index]);
      }
    }
    if (length === items.length - 1) items.pop();
    else items.length = length;
  }

  setEntry(owner: MapObject, key: Value, value: Value): void {
    const { history, positions } = owner;
    if (owner.entries.has(key)) {
      const old = owner.entries.get(key);
      if (this.isOld(owner)) this.onRollback(owner, () => owner.entries.set(key, old));
    } else {
      positions.set(key, history.push(key) - 1);
      if (this.isOld(owner)) {
        this.onRollback(owner, () => {
          history.pop();
          positions.delete(key);
          owner.entries.delete(key);
        });
      }
    }
    owner.entries.set(key, value);
  }

  deleteEntry(owner: MapObject, key: Value): void {
    const { history, positions, entries } = owner;
    const position = positions.get(key);
    if (position === undefined) return;
    if (this.isOld(owner)) {
      // The key that was asked for may be -0, where the stored one is 0.
      const [stored, old] = [history[position], entries.get(key)];
      this.onRollback(owner, () => {
        history[position] = stored;
        positions.set(key, position);
        entries.set(key, old);
        // The entries that followed it go behind it again.
        for (const later of history.slice(position + 1)) {
          const value = entries.get(later);
          if (entries.delete(later)) entries.set(later, value);
        }
      });
    }
    history[position] = UNSET;
    positions.delete(key);
    entries.delete(key);
  }

  onRollback(owner: HeapObject, undo: () => void): void {
    this.record(RUN, owner, undo, 0, undefined);
  }

  private record(how: number, owner: HeapObject, target: unknown, key: unknown, old: unknown): void {
    if (owner.id < 0 && !this.changedBuiltins.has(owner)) {
      const { proto, shape, slots, extensible } = owner;
      this.changedBuiltins.set(owner, { proto, shape, slots: slots.slice(), extensible });
    }
    this.journal.push(how, owner, target, key, old);
  }
}
