export {
  Accessor,
  ArrayObject,
  ErrorObject,
  FunctionObject,
  GeneratorObject,
  HeapObject,
  type Key,
  MapObject,
  Opaque,
  Scope,
  type Value,
} from "./heap";
export type { ImportKind, ModuleSource } from "./loader";
export { withStandIn } from "./lower/functions";
export { type Checkpoint, Machine } from "./machine";
export type { Mishap, Outcome, Site } from "./outcome";
export type { Tracer } from "./tracer";
