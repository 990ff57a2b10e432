import { FunctionObject, HeapObject, Opaque, UnknownBase, type Value } from "../heap";
import type { Interpreter } from "../interpreter";
import { PROTOTYPES } from "../realm";
import { HIDDEN } from "../shape";

/** Gives an object another prototype, and says whether that was allowed. */
export function relink(vm: Interpreter, object: HeapObject, proto: HeapObject | null): boolean {
  if (proto === object.proto) return true;
  if (!object.extensible || object === PROTOTYPES.Object) return false;
  for (let above = proto; above; above = above.proto) {
    vm.pay(1);
    if (above === object) return false;
  }
  vm.store.setField(object, "proto", proto);
  return true;
}

/** `util.inherits(Queue, Base)` is the old way to write `extends`. */
export function inherit(vm: Interpreter, heir: Value, base: Value): undefined {
  const [own, inherited] = [heir, base].map((each) => prototypeOf(vm, each));
  if (!(heir instanceof FunctionObject && own && inherited && relink(vm, own, inherited)))
    return vm.decline("`inherits` on something other than two classes");
  vm.store.define(heir, "super_", base, HIDDEN);
  return undefined;
}

function prototypeOf(vm: Interpreter, maker: Value): HeapObject | undefined {
  if (maker instanceof Opaque) return new UnknownBase(vm.store, PROTOTYPES.Object, maker.followedBy(".prototype"));
  const prototype = maker instanceof FunctionObject ? maker.own("prototype") : undefined;
  return prototype instanceof HeapObject ? prototype : undefined;
}
