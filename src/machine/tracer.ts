import type { ts } from "ts-morph";
import type { HeapObject, Key, Value } from "./heap";
import type { Site } from "./outcome";

/** Hears what a run does. Setting a tracer changes neither the results nor the step count. */
export interface Tracer {
  /** A statement, or a loop's condition or update, is about to run. */
  statement?(site: Site): void;
  /** A function of the user's starts. `site` is the call, unless the host or a built-in made it. */
  enter?(fn: ts.Node, site: Site | undefined, self: Value, args: readonly Value[]): void;
  /** It ends, by a throw too. `site` is the return statement or concise body, if it left by one. */
  leave?(fn: ts.Node, site: Site | undefined, value: Value, threw: boolean): void;
  /** A data property, element or captured variable was read (a missing one gives undefined). */
  read?(site: Site, owner: HeapObject, key: Key | number, value: Value): void;
  /** A property was read from a primitive that has no such property. */
  miss?(site: Site, owner: Value): void;
  /**
   * A data property, element, entry or captured variable was written or deleted. `site` is the whole assignment,
   * update, property initializer or call of a built-in.
   */
  write?(site: Site, owner: HeapObject, key: Key | number, before: Value, after: Value): void;
  /** A local variable or parameter got a value. `site` is the assignment, declaration or parameter. */
  assign?(site: Site, name: string, value: Value): void;
  /** An object was made: by a literal, by `new`, or by the built-in called at `site`. */
  allocate?(site: Site, object: HeapObject): void;
  /** The truthiness of `value`, which the expression `site` gave, was tested (`if`, `!`, `&&`, `||`, `?:`, a loop). */
  test?(site: Site, value: Value): void;
  /** The operands of an equality or order comparison. */
  compare?(site: Site, left: Value, right: Value): void;
  /** The operands of a binary arithmetic operator or concatenation, plain or compound. */
  compute?(site: Site, left: Value, right: Value): void;
  /** A built-in such as `Array.prototype.pop` or `console.log` is about to run. */
  builtin?(site: Site, name: string, self: Value, args: readonly Value[]): void;
}
