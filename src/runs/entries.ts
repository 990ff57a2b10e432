import { FunctionObject, HeapObject, type Scope, type Value } from "../machine";
import { isIdentifier, memberCode } from "../source/lexicon";

/** A function, class or object that code at the end of the file can name. */
export interface Entry<T extends HeapObject = HeapObject> {
  readonly name: string;
  readonly code: string;
  readonly value: T;
  readonly exported: boolean;
  /** The object that holds it, unless it is a variable. */
  readonly holder?: HeapObject;
}

const MODULE_NAMES = ["module", "exports", "require"];
/** How far into namespaces to look: `module.exports.lists.reverse`. */
const DEEPEST_ENTRY = 2;

export function entriesOf(scope: Scope, exports: Value, isEsModule: boolean): Entry[] {
  const exported = new Set<Value>([
    exports,
    ...(exports instanceof HeapObject ? keysOf(exports).map((key) => exports.own(key)) : []),
  ]);
  const entries = new Map<HeapObject, Entry>();
  const add = (name: string, code: string, value: Value, holder?: HeapObject): void => {
    if (!(value instanceof HeapObject) || entries.has(value)) return;
    entries.set(value, { name, code, value, holder, exported: exported.has(value) || exported.has(holder) });
  };
  for (const name of keysOf(scope)) {
    if (!MODULE_NAMES.includes(name) && isIdentifier(name) && name !== "default") add(name, name, scope.own(name));
  }
  add("exports", isEsModule ? "exports" : "module.exports", exports);
  for (let depth = 0; depth < DEEPEST_ENTRY; depth++) {
    for (const { value, code } of [...entries.values()]) {
      for (const key of keysOf(value)) {
        const inner = value.own(key);
        const isNamespace =
          inner instanceof HeapObject &&
          key !== "prototype" &&
          inner.slots.some((slot) => slot instanceof FunctionObject);
        if (key !== "prototype" && (inner instanceof FunctionObject || isNamespace))
          add(key, code + memberCode(key), inner, value);
      }
    }
  }
  return [...entries.values()];
}

export const keysOf = (object: HeapObject): string[] => object.shape.keys.filter((key) => typeof key === "string");
