import {
  Accessor,
  ArgumentsObject,
  ArrayObject,
  BoxObject,
  DateObject,
  ErrorObject,
  FunctionObject,
  HeapObject,
  type NativeBody,
  Opaque,
  RegExpObject,
  UnknownBase,
  type Value,
} from "../heap";
import type { Interpreter } from "../interpreter";
import { PROTOTYPES } from "../realm";
import { expectObject, isNullish, toKey, toObject } from "../runtime/conversions";
import { prototypeFor } from "../runtime/functions";
import { drain, openIteration } from "../runtime/iteration";
import { known } from "../runtime/opaques";
import { inherits } from "../runtime/operators";
import {
  enumerableNames,
  getProperty,
  invoke,
  isEnumerable,
  type Name,
  ownKeys,
  ownProperty,
  restrict,
  setProperty,
  writeProperty,
} from "../runtime/properties";
import { relink } from "../runtime/prototypes";
import { ACCESSOR, CONFIGURABLE, WRITABLE } from "../shape";
import { declined, globalClass, type Methods, methods, native, put } from "./define";
import { applyDescriptor, type Descriptor, describeProperty, readDescriptor } from "./descriptors";

function asPrototype(vm: Interpreter, value: Value): HeapObject | null {
  if (value instanceof Opaque) return new UnknownBase(vm.store, PROTOTYPES.Object, value);
  return value === null ? null : expectObject(vm, value);
}

/** Says whether the change was allowed. */
export function trySetPrototype(vm: Interpreter, object: HeapObject, value: Value): boolean {
  return relink(vm, object, asPrototype(vm, value));
}

function setPrototype(vm: Interpreter, target: Value, proto: Value): Value {
  if (!trySetPrototype(vm, toObject(vm, target), proto)) vm.fail("TypeError", "Cannot set the prototype");
  return target;
}

function defineProperty(vm: Interpreter, owner: HeapObject, name: Name, descriptor: Descriptor): HeapObject {
  if (!applyDescriptor(vm, owner, name, descriptor)) vm.fail("TypeError", `Cannot redefine property: ${String(name)}`);
  return owner;
}

function defineProperties(vm: Interpreter, owner: HeapObject, all: Value): HeapObject {
  const source = toObject(vm, all);
  const keys = ownKeys(vm, source).filter((key) => isEnumerable(source, key));
  const descriptors = keys.map((key) => readDescriptor(vm, getProperty(vm, source, key)));
  keys.forEach((key, index) => defineProperty(vm, owner, key, descriptors[index]!));
  return owner;
}

function listing(item: (vm: Interpreter, object: HeapObject, key: string) => Value): NativeBody {
  return (vm, _self, [target]) => {
    const object = toObject(vm, target);
    // A getter may take away a later key.
    const items = enumerableNames(vm, object).flatMap((key) =>
      isEnumerable(object, key) ? [item(vm, object, key)] : [],
    );
    return vm.newArray(items);
  };
}

function restricting(lost: number): NativeBody {
  return (vm, _self, [target]) => {
    if (target instanceof HeapObject) restrict(vm, target, lost);
    return target;
  };
}

function lacking(flags: number): NativeBody {
  return (vm, _self, [target]) => {
    const object = known(vm, target);
    if (!(object instanceof HeapObject)) return true;
    return !object.extensible && ownKeys(vm, object).every((key) => !(ownProperty(object, key)!.flags & flags));
  };
}

function hasOwn(vm: Interpreter, target: Value, key: Value): boolean {
  vm.watch?.lookedUp(vm.site, key);
  return ownProperty(toObject(vm, target), toKey(vm, key)) !== undefined;
}

const STATICS: Methods = {
  keys: listing((_vm, _object, key) => key),
  values: listing(getProperty),
  entries: listing((vm, object, key) => vm.newArray([key, getProperty(vm, object, key)])),
  assign(vm, _self, [target, ...sources]) {
    const object = toObject(vm, target);
    for (const source of sources.filter((each) => !isNullish(each)).map((each) => toObject(vm, each))) {
      for (const key of ownKeys(vm, source)) {
        if (isEnumerable(source, key)) setProperty(vm, object, key, getProperty(vm, source, key));
      }
    }
    return object;
  },
  create(vm, _self, [proto, properties]) {
    const object = vm.newObject(asPrototype(vm, proto));
    return properties === undefined ? object : defineProperties(vm, object, properties);
  },
  fromEntries(vm, _self, [entries]) {
    const object = vm.newObject();
    drain(vm, openIteration(vm, entries), (entry) => {
      writeProperty(vm, object, toKey(vm, getProperty(vm, expectObject(vm, entry), 0)), getProperty(vm, entry, 1));
    });
    return object;
  },
  defineProperty: (vm, _self, [target, key, descriptor]) =>
    defineProperty(vm, expectObject(vm, target), toKey(vm, key), readDescriptor(vm, descriptor)),
  defineProperties: (vm, _self, [target, all]) => defineProperties(vm, expectObject(vm, target), all),
  getOwnPropertyDescriptor: (vm, _self, [target, key]) => describeProperty(vm, toObject(vm, target), toKey(vm, key)),
  getOwnPropertyDescriptors(vm, _self, [target]) {
    const [source, all] = [toObject(vm, target), vm.newObject()];
    for (const key of ownKeys(vm, source)) writeProperty(vm, all, key, describeProperty(vm, source, key));
    return all;
  },
  getOwnPropertyNames: (vm, _self, [target]) =>
    vm.newArray(ownKeys(vm, toObject(vm, target)).filter((key) => typeof key === "string")),
  getOwnPropertySymbols: (vm, _self, [target]) =>
    vm.newArray(ownKeys(vm, toObject(vm, target)).filter((key) => typeof key === "symbol")),
  getPrototypeOf: (vm, _self, [target]) => toObject(vm, target).proto,
  setPrototypeOf: (vm, _self, [target, proto]) => setPrototype(vm, target, proto),
  hasOwn: (vm, _self, [target, key]) => hasOwn(vm, target, key),
  is(vm, _self, [left, right]) {
    vm.watch?.compared(vm.site, left, right);
    return Object.is(known(vm, left), known(vm, right));
  },
  preventExtensions: restricting(0),
  seal: restricting(CONFIGURABLE),
  freeze: restricting(CONFIGURABLE | WRITABLE),
  isExtensible: (vm, _self, [target]) => known(vm, target) instanceof HeapObject && (target as HeapObject).extensible,
  isSealed: lacking(CONFIGURABLE),
  isFrozen: lacking(CONFIGURABLE | WRITABLE),
  ...declined("Object.", "groupBy"),
};

function classOf(object: HeapObject): string {
  if (object instanceof ArgumentsObject) return "Arguments";
  if (object instanceof ArrayObject) return object.typed ?? "Array";
  if (object instanceof FunctionObject) return "Function";
  if (object instanceof ErrorObject) return "Error";
  if (object instanceof DateObject) return "Date";
  if (object instanceof RegExpObject) return "RegExp";
  return object instanceof BoxObject
    ? (typeof object.primitive).replace(/^./, (first) => first.toUpperCase())
    : "Object";
}

function definingAccessor(half: string): NativeBody {
  return (vm, self, [key, fn]) => {
    const source = vm.newObject();
    for (const [name, value] of Object.entries({ [half]: fn, enumerable: true, configurable: true })) {
      writeProperty(vm, source, name, value);
    }
    return void defineProperty(vm, toObject(vm, self), toKey(vm, key), readDescriptor(vm, source));
  };
}

const INHERITED: Record<string, NativeBody> = {
  hasOwnProperty: (vm: Interpreter, self: Value, [key]: readonly Value[]) => hasOwn(vm, self, key),
  isPrototypeOf: (vm: Interpreter, self: Value, [value]: readonly Value[]) =>
    value instanceof HeapObject && inherits(vm, value, toObject(vm, self)),
  propertyIsEnumerable: (vm: Interpreter, self: Value, [key]: readonly Value[]) =>
    isEnumerable(toObject(vm, self), toKey(vm, key)),
  valueOf: (vm: Interpreter, self: Value) => toObject(vm, self),
  toLocaleString: (vm: Interpreter, self: Value) => invoke(vm, self, "toString", []),
  toString(vm: Interpreter, self: Value) {
    if (isNullish(self)) return self === null ? "[object Null]" : "[object Undefined]";
    const tag = getProperty(vm, self, Symbol.toStringTag);
    return `[object ${typeof tag === "string" ? tag : classOf(toObject(vm, self))}]`;
  },
  __defineGetter__: definingAccessor("get"),
  __defineSetter__: definingAccessor("set"),
};

export function installObject(): void {
  const construct: NativeBody = (vm, _self, [value], newTarget) => {
    const proto = prototypeFor(vm, newTarget, PROTOTYPES.Object);
    return isNullish(value) || proto !== PROTOTYPES.Object ? vm.newObject(proto) : toObject(vm, value);
  };
  globalClass("Object", PROTOTYPES.Object, construct, STATICS);
  methods(PROTOTYPES.Object, "Object.prototype", INHERITED);
  methods(PROTOTYPES.Object, "Object.prototype", declined("", "__lookupGetter__ __lookupSetter__"));
  const get = native("Object.prototype.__proto__", "get __proto__", (vm, self) => toObject(vm, self).proto);
  const set = native("Object.prototype.__proto__", "set __proto__", (vm, self, [proto]) =>
    typeof proto === "object" ? void setPrototype(vm, self, proto) : undefined,
  );
  put(PROTOTYPES.Object, "__proto__", new Accessor(get, set), CONFIGURABLE | ACCESSOR);
}
