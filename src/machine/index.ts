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
  PromiseObject,
  Scope,
  Shape,
  type Value,
} from "./heap";
export type { Failure, ImportKind, LoadedModule, ModuleSource } from "./loader";
export { withStandIn } from "./lower/functions";
export { type Checkpoint, type FrameView, Machine } from "./machine";
export type { Activation, Mishap, Outcome, Site } from "./outcome";
export type { Tracer } from "./tracer";
