import type { Frame, Instruction, Register } from "../code";
import { HeapObject, Opaque, Scope, UNSET, type Value } from "../heap";
import type { Interpreter } from "../interpreter";
import type { Site } from "../outcome";
import { getProperty, ownProperty, trySet } from "../runtime/properties";
import { type Layout, type Shape, WRITABLE } from "../shape";

/** Where a captured variable is: so many scopes out, in that slot. */
export interface Address {
  readonly name: string;
  readonly hops: number;
  readonly slot: number;
}

/** The machine's own variables, such as `this`, which a tracer does not hear of. */
export function isInternal(name: string): boolean {
  return name === "this" || name.startsWith("%");
}

export function move(to: Register, from: Register): Instruction {
  return ({ registers }) => {
    registers[to] = registers[from];
  };
}

export function assignLocal(to: Register, from: Register, name: string, site: Site): Instruction {
  return ({ registers }, vm) => {
    registers[to] = registers[from];
    vm.tracer?.assign?.(site, name, registers[to]);
  };
}

export function enterScope(layout: Layout, initial: readonly Value[]): Instruction {
  return (frame, { store }) => {
    const scope = new Scope(store, frame.scope);
    scope.shape = layout.shapeFrom(store.emptyShape);
    scope.slots = initial.slice();
    frame.scope = scope;
  };
}

/** Each round of a `for` loop has its own variables. */
export const renewScope: Instruction = (frame, { store }) => {
  const scope = new Scope(store, frame.scope.outer);
  scope.shape = frame.scope.shape;
  scope.slots = frame.scope.slots.slice();
  frame.scope = scope;
};

export function leaveScopes(hops: number): Instruction {
  return (frame) => {
    frame.scope = scopeAt(frame, hops);
  };
}

function scopeAt(frame: Frame, hops: number): Scope {
  let { scope } = frame;
  for (let hop = 0; hop < hops; hop++) scope = scope.outer!;
  return scope;
}

export function tooEarly(vm: Interpreter, name: string): never {
  return vm.fail("ReferenceError", `Cannot access '${name}' before initialization`);
}

export function constantAssigned(vm: Interpreter): never {
  return vm.fail("TypeError", "Assignment to constant variable.", { kind: "constant" });
}

function readVariable(vm: Interpreter, scope: Scope, slot: number, name: string): Value {
  const value = scope.slots[slot] as Value;
  if (value === UNSET) tooEarly(vm, name);
  if (vm.tracer !== undefined && !isInternal(name)) vm.tracer.read?.(vm.site, scope, name, value);
  return value;
}

function writeVariable(vm: Interpreter, scope: Scope, slot: number, name: string, value: Value, site: Site): void {
  const before = scope.slots[slot] as Value;
  vm.store.setSlot(scope, slot, value);
  if (vm.tracer === undefined || isInternal(name)) return;
  vm.tracer.write?.(site, scope, name, before === UNSET ? undefined : before, value);
  vm.tracer.assign?.(site, name, value);
}

export function loadCaptured(to: Register, { name, hops, slot }: Address): Instruction {
  return (frame, vm) => {
    frame.registers[to] = readVariable(vm, scopeAt(frame, hops), slot, name);
  };
}

export function storeCaptured(
  { name, hops, slot }: Address,
  from: Register,
  isFirst: boolean,
  site: Site,
): Instruction {
  return (frame, vm) => {
    const scope = scopeAt(frame, hops);
    if (!isFirst && scope.slots[slot] === UNSET) tooEarly(vm, name);
    writeVariable(vm, scope, slot, name, frame.registers[from], site);
  };
}

function surroundingHolder(frame: Frame, name: string): HeapObject | undefined {
  for (let holder: HeapObject | null = frame.module.surroundings; holder; holder = holder.proto) {
    if (holder.shape.indexOf(name) >= 0) return holder;
  }
  return undefined;
}

/** A top-level variable or a global. These go by name, since a later script can add to a module's scope. */
export function loadGlobal(to: Register, name: string, forTypeof: boolean): Instruction {
  const unknown = forTypeof ? undefined : new Opaque(name);
  let shape: Shape | undefined;
  let slot = -1;
  return (frame, vm) => {
    const { module } = frame;
    if (module.shape !== shape) {
      shape = module.shape;
      slot = shape.indexOf(name);
    }
    if (slot >= 0) {
      frame.registers[to] = readVariable(vm, module, slot, name);
      return;
    }
    const holder = surroundingHolder(frame, name);
    if (!holder && unknown && vm.isMissing?.(vm.site))
      vm.fail("ReferenceError", `${name} is not defined`, { kind: "undeclared" });
    frame.registers[to] = holder ? (holder.own(name) ?? getProperty(vm, holder, name)) : unknown;
  };
}

export function storeGlobal(
  name: string,
  from: Register,
  isFirst: boolean,
  isStrict: boolean,
  site: Site,
): Instruction {
  return (frame, vm) => {
    const { module } = frame;
    const value = frame.registers[from];
    const slot = module.shape.indexOf(name);
    if (slot >= 0) {
      if (!isFirst && module.slots[slot] === UNSET) tooEarly(vm, name);
      if (!isFirst && !(module.shape.flagsAt(slot) & WRITABLE)) constantAssigned(vm);
      return writeVariable(vm, module, slot, name, value, site);
    }
    if (isStrict && !surroundingHolder(frame, name)) {
      vm.fail("ReferenceError", `${name} is not defined`, { kind: "undeclared" });
    }
    const holder = ownProperty(module.surroundings, name) ? module.surroundings : vm.global;
    if (!trySet(vm, holder, name, value, site) && isStrict) constantAssigned(vm);
    vm.tracer?.assign?.(site, name, value);
  };
}
