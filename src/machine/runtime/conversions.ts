import {
  ArrayObject,
  BoxObject,
  FunctionObject,
  HeapObject,
  type Key,
  Opaque,
  type Primitive,
  type Value,
} from "../heap";
import type { Interpreter } from "../interpreter";
import { PROTOTYPES } from "../realm";
import { decidable, dependOn, known } from "./opaques";
import { getProperty } from "./properties";

export function isNullish(value: Value): value is null | undefined {
  return value === undefined || value === null;
}

export function toBoolean(vm: Interpreter, value: Value): boolean {
  return Boolean(decidable(vm, value));
}

export function toPrimitive(vm: Interpreter, value: Value, hint: "default" | "number" | "string"): Primitive {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Opaque) return dependOn(vm, value);
  const custom = getProperty(vm, value, Symbol.toPrimitive);
  if (isNullish(custom) || custom instanceof Opaque) {
    for (const name of hint === "string" ? ["toString", "valueOf"] : ["valueOf", "toString"]) {
      const method = known(vm, getProperty(vm, value, name));
      if (!(method instanceof FunctionObject)) continue;
      const result = known(vm, vm.call(method, value, []));
      if (!(result instanceof HeapObject)) return result;
    }
  } else {
    const result = known(vm, vm.call(custom, value, [hint]));
    if (!(result instanceof HeapObject)) return result;
  }
  return vm.fail("TypeError", "Cannot convert object to primitive value");
}

export function toNumeric(vm: Interpreter, value: Value): number | bigint {
  if (typeof value === "number") return value;
  const primitive = toPrimitive(vm, value, "number");
  if (typeof primitive === "symbol") vm.fail("TypeError", "Cannot convert a Symbol value to a number");
  if (typeof primitive === "string") vm.payForCells(primitive.length);
  return typeof primitive === "bigint" ? primitive : Number(primitive);
}

export function toNumber(vm: Interpreter, value: Value): number {
  const numeric = toNumeric(vm, value);
  return typeof numeric === "number" ? numeric : vm.fail("TypeError", "Cannot convert a BigInt value to a number");
}

/** An integer or an infinity. */
export function toInteger(vm: Interpreter, value: Value): number {
  return Math.trunc(toNumber(vm, value)) || 0;
}

export function toText(vm: Interpreter, value: Value): string {
  if (typeof value === "string") return value;
  const primitive = toPrimitive(vm, value, "string");
  if (typeof primitive === "symbol") vm.fail("TypeError", "Cannot convert a Symbol value to a string");
  return String(primitive);
}

/** Numbers stay numbers, for the sake of arrays. */
export function toKey(vm: Interpreter, value: Value): Key | number {
  if (typeof value === "number" || typeof value === "string") return value;
  // As in `[inspect.custom]() {}`, which must not cost the class.
  if (value instanceof Opaque && vm.guessing) return Symbol(value.name);
  const primitive = toPrimitive(vm, value, "string");
  return typeof primitive === "symbol" ? primitive : String(primitive);
}

export function prototypeOfPrimitive(value: NonNullable<Primitive>): HeapObject {
  switch (typeof value) {
    case "string":
      return PROTOTYPES.String;
    case "number":
      return PROTOTYPES.Number;
    case "boolean":
      return PROTOTYPES.Boolean;
    case "bigint":
      return PROTOTYPES.BigInt;
    case "symbol":
      return PROTOTYPES.Symbol;
  }
}

export function toObject(vm: Interpreter, value: Value): HeapObject {
  if (value instanceof HeapObject) return value;
  if (value instanceof Opaque) return dependOn(vm, value);
  if (isNullish(value)) return vm.fail("TypeError", "Cannot convert undefined or null to object");
  return new BoxObject(vm.store, prototypeOfPrimitive(value), value);
}

export function expectObject(vm: Interpreter, value: Value): HeapObject {
  if (value instanceof HeapObject) return value;
  return vm.fail("TypeError", `${describe(known(vm, value))} is not an object`);
}

export function expectFunction(vm: Interpreter, value: Value): FunctionObject {
  if (value instanceof FunctionObject) return value;
  return vm.fail("TypeError", `${describe(known(vm, value))} is not a function`, { kind: "not-callable" });
}

/**
 * Compiled subclasses check that their base is a function, so top-level code takes `events.EventEmitter` for one.
 * A constructor that sorts out its imported defaults gets unknown values either way.
 */
export function typeOf(vm: Interpreter, value: Value): string | Opaque {
  if (!(value instanceof Opaque)) return value instanceof FunctionObject ? "function" : typeof value;
  const isSettingUp = vm.frame?.newTarget !== undefined;
  if ((vm.guessing || isSettingUp) && /\b[A-Z][a-z]\w*$/.test(value.name)) return "function";
  return isSettingUp ? "object" : value;
}

/** For error messages. Runs no code. */
export function describe(value: Value): string {
  if (value instanceof Opaque) return value.name;
  if (value instanceof FunctionObject) {
    const name = value.own("name");
    return typeof name === "string" && name !== "" ? name : "(anonymous)";
  }
  if (value instanceof HeapObject) return value instanceof ArrayObject ? "#<Array>" : "#<Object>";
  return typeof value === "string" ? `"${value}"` : String(value);
}

/** Runs an operation of the host's on primitives, and makes its errors the program's. */
export function onHost<T>(vm: Interpreter, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    for (const kind of [RangeError, SyntaxError, TypeError, URIError]) {
      if (error instanceof kind) vm.fail(kind.name as "RangeError", error.message);
    }
    throw error;
  }
}
