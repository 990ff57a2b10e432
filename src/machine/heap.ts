import { ts } from "ts-morph";
import type { Frame, Template } from "./code";
import type { Interpreter } from "./interpreter";
import type { Site } from "./outcome";
import { type Key, PLAIN, type Shape } from "./shape";
import type { Thrown } from "./signals";

export { type Key, Shape } from "./shape";

export type Primitive = undefined | null | boolean | number | string | bigint | symbol;
export type Value = Primitive | HeapObject | Opaque;

/** What a variable holds before its declaration has run. */
export const UNSET: unique symbol = Symbol("unset");

/** Long chains such as `a.b().c().d()` stop growing their name here. */
const LONGEST_OPAQUE_NAME = 60;

/** Something from outside the program, of which only the name is known. */
export class Opaque {
  constructor(readonly name: string) {}

  /** What a property or a call of it gives. */
  followedBy(suffix: string): Opaque {
    return this.name.length + suffix.length > LONGEST_OPAQUE_NAME ? this : new Opaque(this.name + suffix);
  }
}

export class Accessor {
  constructor(
    readonly get: FunctionObject | undefined,
    readonly set: FunctionObject | undefined,
  ) {}

  /** The value of the variable that the getter does nothing but return, as in `get left() { return left; }`. */
  get variable(): Value {
    const name = this.get?.node && returnedVariable(this.get.node);
    for (let scope = this.get?.scope; scope && name !== undefined; scope = scope.outer)
      if (scope.shape.indexOf(name) >= 0) return scope.own(name);
    return undefined;
  }
}

function returnedVariable(getter: ts.Node): string | undefined {
  const [only, other] = (ts.isGetAccessor(getter) && getter.body?.statements) || [];
  return only && !other && ts.isReturnStatement(only) && only.expression && ts.isIdentifier(only.expression)
    ? only.expression.text
    : undefined;
}

/** Hands out identities. */
export interface Allocator {
  nextId: number;
  readonly emptyShape: Shape;
}

/** Once an object is set up, every change to it goes through the `Store`, which can undo it. */
export class HeapObject {
  /** The order of allocation. Negative for the built-ins, which all machines share. */
  readonly id: number;
  /** The literal or `new` that made it. */
  readonly origin: Site | undefined;
  proto: HeapObject | null;
  shape: Shape;
  /** Parallel to `shape.keys`. */
  slots: (Value | Accessor)[];
  extensible: boolean;

  constructor(allocator: Allocator, proto: HeapObject | null, origin?: Site) {
    this.id = allocator.nextId++;
    this.origin = origin;
    this.proto = proto;
    this.shape = allocator.emptyShape;
    this.slots = [];
    this.extensible = true;
  }

  /** An own data property, or the variable behind a plain getter, or undefined. Runs no code. */
  own(key: Key): Value {
    const index = this.shape.indexOf(key);
    if (index < 0) return undefined;
    const slot = this.slots[index];
    return slot === UNSET ? undefined : slot instanceof Accessor ? slot.variable : slot;
  }
}

export class ArrayObject extends HeapObject {
  /** The attributes that all items have: fewer once the array is sealed or frozen. */
  itemFlags: number = PLAIN;

  constructor(
    allocator: Allocator,
    proto: HeapObject | null,
    origin: Site | undefined,
    /** Holes are holes here too. */
    public items: Value[],
    /** The kind of a typed array: "Int32Array". */
    readonly typed: string | undefined = undefined,
  ) {
    super(allocator, proto, origin);
  }
}

/** The `arguments` of a call. */
export class ArgumentsObject extends ArrayObject {
  /** How many of its items are other names for parameters. */
  aliased: number = 0;
}

/** A Map, Set, WeakMap or WeakSet. In a set each member is its own value. */
export class MapObject extends HeapObject {
  entries: Map<Value, Value> = new Map();
  /** Every key ever added, with UNSET for those deleted since, so that an iterator is just a position. */
  readonly history: Value[] = [];
  readonly positions: Map<Value, number> = new Map();
  readonly isSet: boolean;

  constructor(
    allocator: Allocator,
    proto: HeapObject | null,
    origin: Site | undefined,
    readonly collection: "Map" | "Set" | "WeakMap" | "WeakSet",
  ) {
    super(allocator, proto, origin);
    this.isSet = collection === "Set" || collection === "WeakSet";
  }
}

/** The variables that functions capture, as slots keyed by name. `this` is among them if an arrow uses it. */
export class Scope extends HeapObject {
  constructor(
    allocator: Allocator,
    readonly outer: Scope | undefined,
    readonly isModule: boolean = false,
  ) {
    super(allocator, null);
  }
}

/** The top-level bindings of a file. */
export class ModuleScope extends Scope {
  /** What each `import` of the file gave, by specifier. Filled while the file loads. */
  readonly imported: Map<string, Value> = new Map();

  constructor(
    allocator: Allocator,
    /** Holds `module`, `exports`, `require` and `this`, and inherits the globals. */
    readonly surroundings: HeapObject,
    /** The ES exports. */
    readonly namespace: HeapObject,
  ) {
    super(allocator, undefined, true);
  }
}

export abstract class FunctionObject extends HeapObject {
  constructor(
    allocator: Allocator,
    proto: HeapObject | null,
    /** The function, arrow, method, accessor or class. Undefined for built-ins and bound functions. */
    readonly node: ts.Node | undefined,
    /** What it closes over. */
    readonly scope: Scope | undefined,
    readonly isConstructor: boolean,
    /** What a bound function calls. */
    readonly target: FunctionObject | undefined = undefined,
  ) {
    super(allocator, proto);
  }
}

/** A function of the user's. */
export class Closure extends FunctionObject {
  /** The object whose prototype `super` means. */
  home: HeapObject | undefined = undefined;
  /** For a class, what sets up the fields of an instance. */
  fields: Closure | undefined = undefined;
  /** For a class with private methods, the objects that have them. */
  instances: WeakSet<HeapObject> | undefined = undefined;

  constructor(
    allocator: Allocator,
    proto: HeapObject | null,
    readonly template: Template,
    override readonly scope: Scope,
    readonly module: ModuleScope,
  ) {
    super(allocator, proto, template.node, scope, template.isConstructor);
  }
}

export type NativeBody = (
  vm: Interpreter,
  self: Value,
  args: readonly Value[],
  newTarget: FunctionObject | undefined,
) => Value;

export class NativeFunction extends FunctionObject {
  constructor(
    allocator: Allocator,
    proto: HeapObject | null,
    /** As a tracer hears it: "Array.prototype.pop". */
    readonly label: string,
    readonly body: NativeBody,
    isConstructor: boolean = false,
    target: FunctionObject | undefined = undefined,
  ) {
    super(allocator, proto, undefined, undefined, isConstructor, target);
  }
}

/** A call that can be suspended: that of a generator or of an async function. */
export class GeneratorObject extends HeapObject {
  state: "fresh" | "suspended" | "running" | "done" = "fresh";

  constructor(
    allocator: Allocator,
    proto: HeapObject | null,
    public frame: Frame,
  ) {
    super(allocator, proto, undefined);
  }
}

export class PromiseObject extends HeapObject {
  state: "pending" | "fulfilled" | "rejected" = "pending";
  value: Value = undefined;
  reactions: readonly (() => void)[] = [];
}

export class ErrorObject extends HeapObject {
  /** How it was first thrown. */
  thrown: Thrown | undefined = undefined;
}

/** `new Number(1)` and its kin. */
export class BoxObject extends HeapObject {
  constructor(
    allocator: Allocator,
    proto: HeapObject | null,
    readonly primitive: NonNullable<Primitive>,
  ) {
    super(allocator, proto);
  }
}

export class DateObject extends HeapObject {
  time: number = NaN;
}

export class RegExpObject extends HeapObject {
  source: string = "";
  flags: string = "";
}

/** Stands in a prototype chain for an unknown base class: whatever is looked up in it is opaque. */
export class UnknownBase extends HeapObject {
  constructor(
    allocator: Allocator,
    proto: HeapObject | null,
    readonly base: Opaque,
  ) {
    super(allocator, proto);
  }
}

/** State that a built-in keeps between calls, where a rollback can reach it. */
export class Cell<T> extends HeapObject {
  constructor(
    allocator: Allocator,
    public content: T,
  ) {
    super(allocator, null);
  }
}
