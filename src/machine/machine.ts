import type { ts } from "ts-morph";
import { installBuiltins } from "./builtins";
import type { Frame } from "./code";
import {
  ArrayObject,
  FunctionObject,
  HeapObject,
  type Key,
  ModuleScope,
  PromiseObject,
  type Scope,
  UNSET,
  type Value,
} from "./heap";
import { isInternal } from "./instructions/variables";
import { Interpreter, type Work } from "./interpreter";
import { type LoadedModule, Loader, type ModuleSource } from "./loader";
import type { Activation, Outcome, Site } from "./outcome";
import { GLOBALS, PROTOTYPES } from "./realm";
import type { AgendaState } from "./runtime/agenda";
import { makeNative } from "./runtime/functions";
import { DONE, Iteration, openIteration } from "./runtime/iteration";
import { runJobs, waitFor } from "./runtime/promises";
import { getProperty, indexOf, keyOf } from "./runtime/properties";
import { ACCESSOR, HIDDEN, PLAIN } from "./shape";
import type { Mark } from "./store";
import { Reach } from "./reach";
import type { Tracer } from "./tracer";

export interface Checkpoint {
  readonly mark: Mark;
  readonly agenda: AgendaState;
  readonly modules: Loader["modules"];
}

export interface FrameView {
  readonly fn: ts.Node;
  readonly site: Site;
  readonly self: Value;
  /** The parameters and initialised variables in scope. Top-level variables count only for top-level code. */
  readonly locals: ReadonlyMap<string, Value>;
}

/** Runs JavaScript and TypeScript on a heap of its own. A budget is a number of steps. */
export class Machine {
  private readonly vm = new Interpreter();
  private readonly loader: Loader;

  /** A global that is declared nowhere is opaque, unless `isMissing` says that reading it throws. */
  constructor(modules: ModuleSource, isMissing?: (name: Site) => boolean) {
    installBuiltins();
    this.vm.isMissing = isMissing;
    this.loader = new Loader(this.vm, modules);
    for (const name of ["globalThis", "global"]) this.vm.store.define(this.vm.global, name, this.vm.global, HIDDEN);
  }

  get tracer(): Tracer | undefined {
    return this.vm.tracer;
  }

  set tracer(tracer: Tracer | undefined) {
    this.vm.tracer = tracer;
  }

  /** Does the work, and gives the statements that it ran with its result. */
  covering<T>(work: () => T): { result: T; reached: ReadonlySet<Site> } {
    const reach = (this.vm.reached = new Reach());
    try {
      return { result: work(), reached: reach.statements };
    } finally {
      this.vm.reached = undefined;
    }
  }

  /** All steps so far. A rollback leaves it alone. */
  get steps(): number {
    return this.vm.steps;
  }

  /** The id that the next object will get. */
  get nextId(): number {
    return this.vm.store.nextId;
  }

  /** Runs a file's top-level code, once. `budget` is for each statement, and one that fails stops no other. */
  load(file: ts.SourceFile, budget: number): LoadedModule {
    this.vm.store.activate();
    return this.loader.load(file, budget);
  }

  /** Runs a script as if appended to the module that owns `scope`, and returns its last expression's value. */
  evaluate(file: ts.SourceFile, scope: Scope, budget: number): Outcome {
    let module = scope;
    while (module.outer) module = module.outer;
    return this.perform(budget, (_vm, home) => this.loader.evaluate(file, home), module as ModuleScope);
  }

  /** If the call makes a promise and returns it, the outcome is that of the promise. */
  call(fn: Value, self: Value, args: readonly Value[], budget: number): Outcome {
    return this.perform(budget, makeCall, { fn, self, args });
  }

  construct(fn: Value, args: readonly Value[], budget: number): Outcome {
    return this.perform(budget, (vm, given) => vm.construct(fn, given), args);
  }

  get(target: Value, key: Key, budget: number): Outcome {
    return this.perform(budget, (vm, owner) => getProperty(vm, owner, key), target);
  }

  /** Takes at most `limit` items from an iterable or a bare iterator, and returns them as an array. */
  iterate(iterable: Value, limit: number, budget: number): Outcome {
    return this.perform(budget, takeItems, { iterable, limit });
  }

  global(name: string): Value {
    this.vm.store.activate();
    return this.vm.global.own(name) ?? GLOBALS.own(name);
  }

  object(fields: Readonly<Record<string, Value>>, proto: HeapObject | null = PROTOTYPES.Object): HeapObject {
    const { store } = this.vm;
    const object = new HeapObject(store, proto);
    for (const key of Object.keys(fields)) store.growTo(object, object.shape.with(key, PLAIN), fields[key]);
    return object;
  }

  array(items: readonly Value[]): ArrayObject {
    return this.vm.newScratchArray(items.slice());
  }

  native(name: string, body: (self: Value, args: readonly Value[]) => Value): FunctionObject {
    return makeNative(this.vm, name, 0, (_vm, self, args) => body(self, args));
  }

  /** Writes a property, an item or a variable without running any code. A rollback undoes it. */
  poke(owner: HeapObject, key: Key | number, value: Value): void {
    const { store } = this.vm;
    store.activate();
    if (owner instanceof ArrayObject && indexOf(key) >= 0) return store.setItem(owner, indexOf(key), value);
    if (owner instanceof ArrayObject && key === "length") return store.setLength(owner, Number(value));
    const index = owner.shape.indexOf(keyOf(key));
    if (index >= 0 && !(owner.shape.flagsAt(index) & ACCESSOR)) store.setSlot(owner, index, value);
    else store.define(owner, keyOf(key), value, PLAIN);
  }

  /** Good for any number of rollbacks, until there is one to an earlier checkpoint. */
  checkpoint(): Checkpoint {
    return { mark: this.vm.store.mark(), agenda: this.vm.agenda.state, modules: this.loader.modules };
  }

  /** Undoes all that happened since. Objects made since then may still be read, but must not be used again. */
  rollback(to: Checkpoint): void {
    const { store, agenda } = this.vm;
    store.activate();
    store.rollback(to.mark);
    agenda.state = to.agenda;
    this.loader.modules = to.modules;
  }

  /** Whether any object that existed at the checkpoint has been written. */
  changedSince(to: Checkpoint): boolean {
    return this.vm.store.changedSince(to.mark);
  }

  /** The calls in progress, innermost first. For a tracer's hooks. */
  frames(): readonly FrameView[] {
    const views: FrameView[] = [];
    for (let frame = this.vm.frame; frame; frame = frame.caller) {
      const self = frame.self === UNSET ? undefined : frame.self;
      views.push({ fn: frame.code.node, site: frame.site, self, locals: localsOf(frame) });
    }
    return views;
  }

  stack(): readonly Activation[] {
    return this.vm.stack();
  }

  /** Does the work, and then whatever it left for later. */
  private perform<Input>(budget: number, work: Work<Input>, input: Input): Outcome {
    const { vm } = this;
    if (vm.frame) return vm.attempt(budget, work, input);
    const outcome = vm.attempt(budget, withJobs<Input>, { work, input });
    vm.agenda.abandon();
    return outcome;
  }
}

function withJobs<Input>(vm: Interpreter, { work, input }: { work: Work<Input>; input: Input }): Value {
  const value = work(vm, input);
  runJobs(vm);
  return value;
}

function makeCall(vm: Interpreter, { fn, self, args }: { fn: Value; self: Value; args: readonly Value[] }): Value {
  const { nextId } = vm.store;
  const result = vm.call(fn, self, args);
  return result instanceof PromiseObject && result.id >= nextId ? waitFor(vm, result) : result;
}

function takeItems(vm: Interpreter, { iterable, limit }: { iterable: Value; limit: number }): Value {
  const isBare =
    iterable instanceof HeapObject &&
    getProperty(vm, iterable, Symbol.iterator) === undefined &&
    getProperty(vm, iterable, "next") instanceof FunctionObject;
  const iteration = isBare ? new Iteration(vm, iterable) : openIteration(vm, iterable);
  const items: Value[] = [];
  while (items.length < limit) {
    vm.pay(1);
    const item = iteration.step(vm);
    if (item === DONE) break;
    items.push(item);
  }
  return vm.newScratchArray(items);
}

function localsOf(frame: Frame): Map<string, Value> {
  const locals = new Map<string, Value>();
  const scopes: Scope[] = [];
  for (let scope: Scope | undefined = frame.scope; scope; scope = scope.outer) {
    if (!scope.isModule || !frame.callee) scopes.unshift(scope);
  }
  for (const scope of scopes) {
    for (const [index, name] of scope.shape.keys.entries()) {
      const isVisible = typeof name === "string" && !isInternal(name) && scope.slots[index] !== UNSET;
      if (isVisible) locals.set(name, scope.own(name));
    }
  }
  const at = Math.max(frame.pc - 1, 0);
  for (const { name, register, from, to } of frame.code.locals) {
    if (from <= at && at < to) locals.set(name, frame.registers[register]);
  }
  return locals;
}
