import { ArrayObject, ErrorObject, FunctionObject, HeapObject, MapObject, Opaque, type Value } from "../heap";
import type { Interpreter } from "../interpreter";
import { inherit } from "./prototypes";

/** Code relies on these to stop it, so a run must not go on past one that fails. */
const ASSERTIONS: ReadonlySet<string> = new Set(["assert", "assert.ok", "assert.strict", "invariant"]);

/** So may these, for input that the machine cannot tell. */
const COMPLAINT = /(^|\.)(throw|illegal|outOf)[A-Z]\w*$/;
const CHECK = /(^|\.)(ensure|check|validate|verify|assert)\w*(Index|Range|Bounds|Empty|Position)\w*$/;

/** `lodash.isequal`, `deepEqual`, `comparer.equals`: whatever these make of objects, they agree on numbers and strings. */
const EQUALITY = /(^|[./-])(is|are|deep|shallow|strict|fast|[-_])*equals?$/i;
const isNumberOrText = (value: Value): boolean => typeof value === "number" || typeof value === "string";

/** Ends a run that cannot go on without knowing the value. */
export function dependOn(vm: Interpreter, opaque: Opaque): never {
  return vm.giveUp("opaque", `it depends on \`${opaque.name}\`, which is unknown`);
}

export function known(vm: Interpreter, value: Value): Exclude<Value, Opaque> {
  return value instanceof Opaque ? dependOn(vm, value) : value;
}

/** The value to branch on. Top-level code takes an opaque one for undefined, as it would an unset variable. */
export function decidable(vm: Interpreter, value: Value): Exclude<Value, Opaque> {
  if (!(value instanceof Opaque)) return value;
  if (!vm.guessing) dependOn(vm, value);
  vm.guessed = value;
  return undefined;
}

/** Unknown code could do anything to an object of the program's. */
export function handOver(vm: Interpreter, receiver: Opaque, value: Value): void {
  if (!(value instanceof HeapObject) || value instanceof FunctionObject || value instanceof ErrorObject) return;
  if (vm.guessing) {
    vm.guessed = receiver;
    return;
  }
  const what = value instanceof ArrayObject ? "an array" : value instanceof MapObject ? "a collection" : "an object";
  vm.giveUp("opaque", `it hands ${what} to \`${receiver.name}\`, which is unknown`);
}

export function callOpaque(vm: Interpreter, callee: Opaque, args: readonly Value[]): Value {
  if (callee.name === "process.exit") vm.giveUp("opaque", "it calls `process.exit`");
  if (ASSERTIONS.has(callee.name))
    return decidable(vm, args[0]) ? undefined : vm.raise(vm.newError("Error", "Assertion failed"));
  if (COMPLAINT.test(callee.name) || CHECK.test(callee.name)) dependOn(vm, callee);
  if (
    args.length === 2 &&
    args.every(isNumberOrText) &&
    EQUALITY.test(callee.name) &&
    !/assert|expect/.test(callee.name)
  ) {
    vm.watch?.compared(vm.site, args[0], args[1]);
    return args[0] === args[1];
  }
  // `Base.call(this)` is the old way to write `super()`.
  if (vm.frame?.newTarget && args[0] === vm.frame.self && /\.(call|apply)$/.test(callee.name)) return undefined;
  if (/(^|\.)inherits$/.test(callee.name)) return inherit(vm, args[0], args[1]);
  // What an event carries goes to listeners, which are the caller's business.
  if (callee.name.endsWith(".emit")) return callee.followedBy("()");
  for (const argument of args) handOver(vm, callee, argument);
  return callee.followedBy("()");
}
