import { type Instruction, type Register, THIS } from "../code";
import { ArrayObject, BoxObject, HeapObject, Opaque, type Value } from "../heap";
import type { Interpreter } from "../interpreter";
import type { Site } from "../outcome";
import { PROTOTYPES } from "../realm";
import { describe, isNullish, toKey } from "../runtime/conversions";
import { getProperty, type Name, refuseWrite, trySet, USUAL_CHAIN } from "../runtime/properties";
import { ACCESSOR, type Layout, PLAIN, PRIVATE, type Shape, WRITABLE } from "../shape";

/** `base` is the expression that gave the value. */
export function ensurePresent(vm: Interpreter, value: Value, key: Value, access: "read" | "write", base: Site): void {
  if (!isNullish(value)) return;
  const name = typeof key === "string" ? key : describe(key);
  const message =
    access === "read"
      ? `Cannot read properties of ${value} (reading '${name}')`
      : `Cannot set properties of ${value} (setting '${name}')`;
  vm.fail("TypeError", message, { kind: "nullish", value, base, key: name, access });
}

/** Remembers where the last shape it saw keeps one key. */
class SlotCache {
  private shape: Shape | undefined = undefined;
  /** ABSENT, or SPECIAL for an accessor or a private name. */
  private index = 0;
  flags: number = 0;

  constructor(private readonly key: string) {}

  indexIn(shape: Shape): number {
    if (shape !== this.shape) {
      const index = shape.indexOf(this.key);
      this.shape = shape;
      this.flags = index < 0 ? 0 : shape.flagsAt(index);
      this.index = this.flags & (ACCESSOR | PRIVATE) ? SPECIAL : index;
    }
    return this.index;
  }
}

const ABSENT = -1;
const SPECIAL = -2;

/** `object.key`, where the key is no array index. */
export function getNamed(to: Register, object: Register, key: string, base: Site, site: Site): Instruction {
  const own = new SlotCache(key);
  const inherited = new SlotCache(key);
  const isLength = key === "length";
  return ({ registers }, vm) => {
    const target = registers[object];
    if (target instanceof HeapObject) {
      let holder = target;
      let index = own.indexIn(target.shape);
      if (index === ABSENT && target.proto !== null && !isLength) {
        holder = target.proto;
        index = inherited.indexIn(holder.shape);
      }
      if (index >= 0 || (isLength && target instanceof ArrayObject)) {
        const value = index >= 0 ? (holder.slots[index] as Value) : (target as ArrayObject).items.length;
        vm.tracer?.read?.(site, target, key, value);
        registers[to] = value;
        return;
      }
    }
    ensurePresent(vm, target, key, "read", base);
    registers[to] = getProperty(vm, target, key);
  };
}

export function getComputed(to: Register, object: Register, key: Register, base: Site, site: Site): Instruction {
  return ({ registers }, vm) => {
    const target = registers[object];
    const name = registers[key];
    ensurePresent(vm, target, name, "read", base);
    if (!(target instanceof ArrayObject) && typeof target !== "string") vm.watch?.lookedUp(site, name);
    registers[to] =
      target instanceof Opaque && name instanceof Opaque ? target : getProperty(vm, target, toKey(vm, name));
  };
}

/** How an assignment to a property is to be reported, and whether it may fail in silence. */
export interface Write {
  readonly base: Site;
  readonly assignment: Site;
  readonly isStrict: boolean;
}

function assign(vm: Interpreter, target: Value, name: Name, value: Value, write: Write): void {
  if (!trySet(vm, target, name, value, write.assignment) && write.isStrict) refuseWrite(vm, target, name);
}

/** Whether assigning to a key that the object lacks simply adds it. */
function isFree(object: HeapObject, key: string): boolean {
  for (let proto = object.proto, length = 0; proto !== null; proto = proto.proto) {
    if (proto.shape.indexOf(key) >= 0 || ++length > USUAL_CHAIN) return false;
  }
  return object.extensible && (key !== "length" || !(object instanceof ArrayObject || object instanceof BoxObject));
}

export function setNamed(object: Register, key: string, from: Register, write: Write): Instruction {
  const own = new SlotCache(key);
  let smaller: Shape | undefined;
  let larger: Shape | undefined;
  return ({ registers }, vm) => {
    const target = registers[object];
    const value = registers[from];
    if (target instanceof HeapObject) {
      const index = own.indexIn(target.shape);
      if (index >= 0 && own.flags & WRITABLE) {
        const before = target.slots[index] as Value;
        vm.store.setSlot(target, index, value);
        vm.tracer?.write?.(write.assignment, target, key, before, value);
        return;
      }
      if (index === ABSENT && isFree(target, key)) {
        if (target.shape !== smaller) {
          smaller = target.shape;
          larger = smaller.with(key, PLAIN);
        }
        vm.store.growTo(target, larger!, value);
        vm.tracer?.write?.(write.assignment, target, key, undefined, value);
        return;
      }
    }
    ensurePresent(vm, target, key, "write", write.base);
    assign(vm, target, key, value, write);
  };
}

/** A class field with a fixed name. `otherwise` defines it where the instance has that name already, or is closed. */
export function defineNamed(key: string, from: Register, site: Site, otherwise: Instruction): Instruction {
  let smaller: Shape | undefined;
  let larger: Shape | undefined;
  return (frame, vm) => {
    const self = frame.registers[THIS];
    if (!(self instanceof HeapObject) || !self.extensible || key === "length") return otherwise(frame, vm);
    if (self.shape !== smaller) {
      if (self.shape.indexOf(key) >= 0) return otherwise(frame, vm);
      smaller = self.shape;
      larger = smaller.with(key, PLAIN);
    }
    vm.store.growTo(self, larger!, frame.registers[from]);
    vm.tracer?.write?.(site, self, key, undefined, frame.registers[from]);
  };
}

export function setComputed(object: Register, key: Register, from: Register, write: Write): Instruction {
  return ({ registers }, vm) => {
    ensurePresent(vm, registers[object], registers[key], "write", write.base);
    assign(vm, registers[object], toKey(vm, registers[key]), registers[from], write);
  };
}

/** An object literal with fixed keys. `sites` are its properties. */
export function makeRecord(
  to: Register,
  layout: Layout,
  values: readonly Register[],
  sites: readonly Site[],
  site: Site,
): Instruction {
  return ({ registers }, vm) => {
    const object = new HeapObject(vm.store, PROTOTYPES.Object, site);
    object.shape = layout.shapeFrom(vm.store.emptyShape);
    object.slots = values.map((register) => registers[register]);
    registers[to] = vm.allocated(object);
    if (vm.tracer?.write) {
      for (const [index, key] of layout.keys.entries()) {
        vm.tracer.write(sites[index]!, object, key, undefined, object.slots[index] as Value);
      }
    }
  };
}
