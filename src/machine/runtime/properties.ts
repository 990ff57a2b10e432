import {
  Accessor,
  ArgumentsObject,
  ArrayObject,
  BoxObject,
  HeapObject,
  type Key,
  Opaque,
  UnknownBase,
  type Value,
} from "../heap";
import type { Interpreter } from "../interpreter";
import type { Site } from "../outcome";
import { CONFIGURABLE, ENUMERABLE, PLAIN, PRIVATE, WRITABLE } from "../shape";
import { describe, isNullish, prototypeOfPrimitive, toNumber } from "./conversions";
import { decidable, handOver } from "./opaques";
import { toElement } from "./typed-elements";

/** A key as the program gave it. */
export type Name = Key | number;

export interface Property {
  readonly slot: Value | Accessor;
  readonly flags: number;
}

/** Looking further up a chain of prototypes than this costs steps. */
export const USUAL_CHAIN = 8;
const LONGEST_ARRAY = 2 ** 32 - 1;

export function keyOf(name: Name): Key {
  return typeof name === "number" ? String(name) : name;
}

/** The array index that a name stands for, or -1. */
export function indexOf(name: Name): number {
  if (typeof name === "number") return name >>> 0 === name && name < LONGEST_ARRAY ? name >>> 0 : -1;
  if (typeof name === "symbol") return -1;
  const first = name.charCodeAt(0);
  if (!(first >= 48 && first <= 57)) return -1;
  return String(Number(name)) === name ? indexOf(Number(name)) : -1;
}

/** The characters and length of a string, and the items and length of an array, are in no slot. */
function slotlessProperty(object: HeapObject, name: Name): Property | undefined {
  if (object instanceof ArrayObject) {
    if (name === "length") return { slot: object.items.length, flags: object.typed ? 0 : object.itemFlags & WRITABLE };
    const index = indexOf(name);
    if (index >= 0 && index in object.items) return { slot: object.items[index], flags: object.itemFlags };
  } else if (object instanceof BoxObject && typeof object.primitive === "string") {
    if (name === "length") return { slot: object.primitive.length, flags: 0 };
    const character = object.primitive[indexOf(name)];
    if (character !== undefined) return { slot: character, flags: ENUMERABLE };
  }
  return undefined;
}

export function ownProperty(object: HeapObject, name: Name): Property | undefined {
  const slotless = slotlessProperty(object, name);
  if (slotless) return slotless;
  const index = object.shape.indexOf(keyOf(name));
  if (index < 0) return undefined;
  const flags = object.shape.flagsAt(index);
  return flags & PRIVATE ? undefined : { slot: object.slots[index], flags };
}

function findProperty(vm: Interpreter, start: HeapObject, name: Name): Property | undefined {
  let unknown: Opaque | undefined;
  let length = 0;
  for (let object: HeapObject | null = start; object; object = object.proto) {
    if (++length > USUAL_CHAIN) vm.pay(1);
    const property = ownProperty(object, name);
    if (property) return property;
    if (object instanceof UnknownBase) unknown = object.base;
  }
  return unknown && typeof name === "string" ? { slot: unknown.followedBy(`.${name}`), flags: PLAIN } : undefined;
}

/** How a tracer hears a name: the positions of an array are numbers, all else is a key. */
function heard(owner: HeapObject, name: Name): Name {
  if (!(owner instanceof ArrayObject)) return keyOf(name);
  return typeof name === "string" && indexOf(name) >= 0 ? Number(name) : name;
}

export function getProperty(vm: Interpreter, target: Value, name: Name, receiver: Value = target): Value {
  if (target instanceof ArrayObject && typeof name === "number") {
    vm.watch?.compared(vm.site, name, name < 0 ? 0 : target.items.length);
    vm.watch?.compared(vm.site, Math.min(name, target.items.length), 0);
    const item = target.items[name];
    if (item !== undefined) {
      vm.listener?.read?.(vm.site, target, name, item);
      return item;
    }
  }
  if (target instanceof Opaque) return target.followedBy(typeof name === "string" ? `.${name}` : "[…]");
  if (isNullish(target)) vm.fail("TypeError", `Cannot read properties of ${target} (reading '${String(name)}')`);
  if (typeof target === "string") {
    if (name === "length") return target.length;
    const index = indexOf(name);
    if (index >= 0) vm.watch?.compared(vm.site, index, target.length);
    if (index >= 0) return target[index];
  }
  const slot = findProperty(vm, target instanceof HeapObject ? target : prototypeOfPrimitive(target), name)?.slot;
  if (slot instanceof Accessor) return slot.get && vm.call(slot.get, receiver, [], vm.frame?.site);
  if (target instanceof HeapObject) vm.listener?.read?.(vm.site, target, heard(target, name), slot);
  else if (slot === undefined) vm.listener?.miss?.(vm.site, target);
  return slot;
}

export function hasProperty(vm: Interpreter, object: HeapObject, name: Name): boolean {
  if (object instanceof ArrayObject && typeof name === "number" && name in object.items) return true;
  const property = findProperty(vm, object, name);
  vm.watch?.lookedUp(vm.site, name);
  if (property?.slot instanceof Opaque && !ownProperty(object, name)) return Boolean(decidable(vm, property.slot));
  return property !== undefined;
}

/** Assigns as the language does, and says whether that was allowed. */
export function trySet(
  vm: Interpreter,
  target: Value,
  name: Name,
  value: Value,
  site: Site = vm.site,
  receiver: Value = target,
): boolean {
  if (target instanceof ArrayObject && target === receiver && (target.extensible || target.typed)) {
    const index = indexOf(name);
    if (index >= 0) return writeItem(vm, target, index, value, site);
    if (target.typed && typeof name === "number") return writeItem(vm, target, name, value, site);
  }
  if (target instanceof Opaque) {
    handOver(vm, target, value);
    return true;
  }
  if (isNullish(target)) vm.fail("TypeError", `Cannot set properties of ${target} (setting '${String(name)}')`);
  const found = findProperty(vm, target instanceof HeapObject ? target : prototypeOfPrimitive(target), name);
  if (found?.slot instanceof Accessor) {
    if (found.slot.set) vm.call(found.slot.set, receiver, [value], vm.frame && site);
    return found.slot.set !== undefined;
  }
  if ((found && !(found.flags & WRITABLE)) || !(receiver instanceof HeapObject)) return false;
  const own = ownProperty(receiver, name);
  if (own ? !(own.flags & WRITABLE) : !receiver.extensible) return false;
  return writeProperty(vm, receiver, name, value, own?.flags ?? PLAIN, site);
}

/** Assigns as strict code does. */
export function setProperty(vm: Interpreter, target: Value, name: Name, value: Value, site?: Site): void {
  if (!trySet(vm, target, name, value, site)) refuseWrite(vm, target, name);
}

export function refuseWrite(vm: Interpreter, target: Value, name: Name): never {
  return vm.fail("TypeError", `Cannot assign to property '${String(name)}' of ${describe(target)}`);
}

/** Adds or replaces an own property without asking whether that is allowed. */
export function writeProperty(
  vm: Interpreter,
  owner: HeapObject,
  name: Name,
  slot: Value | Accessor,
  flags: number = PLAIN,
  site: Site = vm.site,
): boolean {
  if (owner instanceof ArrayObject && (name === "length" || indexOf(name) >= 0)) {
    const usual = name === "length" ? owner.itemFlags & WRITABLE : owner.itemFlags;
    if (slot instanceof Accessor || flags !== usual) vm.decline("attributes on the items or the length of an array");
    return name === "length" ? resize(vm, owner, slot, site) : writeItem(vm, owner, indexOf(name), slot, site);
  }
  const key = keyOf(name);
  const index = owner.shape.indexOf(key);
  if (index >= 0 && owner.shape.flagsAt(index) & PRIVATE) vm.decline("one name for a public and a private member");
  if (index >= 0 && owner.shape.flagsAt(index) !== flags) vm.pay(owner.shape.size >> 2);
  else vm.payForCells(owner.shape.size >> 3);
  const before = vm.tracer && owner.own(key);
  vm.store.define(owner, key, slot, flags);
  if (!(slot instanceof Accessor)) vm.listener?.write?.(site, owner, heard(owner, name), before, slot);
  return true;
}

function writeItem(vm: Interpreter, array: ArrayObject, index: number, value: Value, site: Site): boolean {
  if (array instanceof ArgumentsObject && (index < array.aliased || index >= array.items.length)) {
    vm.decline("an assignment to an item of `arguments`");
  }
  const before = array.items[index];
  if (array.typed) value = toElement(vm, array.typed, value);
  // A typed array ignores a write past its ends. A tracer hears it, since a value was lost.
  if (!array.typed || before !== undefined) {
    vm.payForCells(index - array.items.length);
    vm.store.setItem(array, index, value);
  }
  vm.listener?.write?.(site, array, index, before, value);
  return true;
}

function resize(vm: Interpreter, array: ArrayObject, value: Value, site: Site): boolean {
  if (array instanceof ArgumentsObject) vm.decline("a change of `arguments.length`");
  const length = toNumber(vm, value);
  if (length >>> 0 !== length) vm.fail("RangeError", "Invalid array length");
  const before = array.items.length;
  if (length < before && !(array.itemFlags & CONFIGURABLE)) return false;
  vm.payForCells(Math.abs(length - before));
  const dropped = vm.tracer ? array.items.slice(length) : undefined;
  vm.store.setLength(array, length);
  dropped?.forEach((item, offset) => vm.listener?.write?.(site, array, length + offset, item, undefined));
  if (length !== before) vm.listener?.write?.(site, array, "length", before, length);
  return true;
}

export function deleteProperty(vm: Interpreter, owner: HeapObject, name: Name): boolean {
  const property = ownProperty(owner, name);
  if (!property && owner === vm.global) vm.decline("`delete` on a global");
  if (!property) return true;
  if (owner instanceof ArgumentsObject && name === "length") vm.decline("a change of `arguments.length`");
  if (!(property.flags & CONFIGURABLE)) return false;
  if (owner instanceof ArrayObject && indexOf(name) >= 0) {
    if (owner.typed) return false;
    vm.store.deleteItem(owner, indexOf(name));
  } else {
    const index = owner.shape.indexOf(keyOf(name));
    vm.pay(owner.shape.size >> 2);
    vm.store.reshape(owner, (flags, at) => (at === index ? undefined : flags));
  }
  if (!(property.slot instanceof Accessor)) {
    vm.listener?.write?.(vm.site, owner, heard(owner, name), property.slot, undefined);
  }
  return true;
}

/** In the language's order: indexes, other strings, symbols. */
export function ownKeys(vm: Interpreter, object: HeapObject): Key[] {
  const { shape } = object;
  const text = object instanceof BoxObject && typeof object.primitive === "string" ? object.primitive : undefined;
  const indexed = object instanceof ArrayObject ? object.items : text;
  vm.pay((shape.size + (indexed?.length ?? 0)) >> 2);
  const keys = shape.keys.filter((_, index) => !(shape.flagsAt(index) & PRIVATE));
  return [
    ...Object.keys(indexed ?? []),
    ...keys.filter((key) => indexOf(key) >= 0).sort((a, b) => indexOf(a) - indexOf(b)),
    ...(indexed === undefined || (object instanceof ArrayObject && object.typed) ? [] : ["length"]),
    ...keys.filter((key) => typeof key === "string" && indexOf(key) < 0),
    ...keys.filter((key) => typeof key === "symbol"),
  ];
}

export function isEnumerable(object: HeapObject, name: Name): boolean {
  return Boolean((ownProperty(object, name)?.flags ?? 0) & ENUMERABLE);
}

/** What `Object.keys` gives. */
export function enumerableNames(vm: Interpreter, object: HeapObject): string[] {
  return ownKeys(vm, object).filter((key): key is string => typeof key === "string" && isEnumerable(object, key));
}

export function invoke(vm: Interpreter, target: Value, name: Name, args: readonly Value[]): Value {
  return vm.call(getProperty(vm, target, name), target, args);
}

/** Closes an object to new properties, and takes the attributes `lost` from those that it has. */
export function restrict(vm: Interpreter, object: HeapObject, lost: number): void {
  vm.pay(object.shape.size >> 2);
  vm.store.setField(object, "extensible", false);
  if (lost === 0) return;
  vm.store.reshape(object, (flags) => (flags & PRIVATE ? flags : flags & ~lost));
  if (object instanceof ArrayObject) vm.store.setField(object, "itemFlags", object.itemFlags & ~lost);
}
