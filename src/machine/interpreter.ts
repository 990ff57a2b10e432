import { ts } from "ts-morph";
import { Frame, type Register, THIS, TO_HOST } from "./code";
import {
  ArrayObject,
  Closure,
  ErrorObject,
  FunctionObject,
  HeapObject,
  NativeFunction,
  Opaque,
  UNSET,
  type Value,
} from "./heap";
import type { Activation, Mishap, Outcome, Site } from "./outcome";
import { type ErrorName, GLOBALS, PROTOTYPES } from "./realm";
import { Watch } from "./repetition";
import { describe, toObject } from "./runtime/conversions";
import { startCoroutine } from "./runtime/coroutines";
import { prototypeFor } from "./runtime/functions";
import { Agenda } from "./runtime/agenda";
import { callOpaque } from "./runtime/opaques";
import { HIDDEN } from "./shape";
import { Halt, Thrown } from "./signals";
import type { Reach } from "./reach";
import { Store } from "./store";
import type { Tracer } from "./tracer";

/** Small inputs need few calls in progress. The limit also bounds the host's stack, where built-ins call back. */
const DEEPEST_CALL = 160;
/** From this depth on, a recursion is watched for repetition. */
const SUSPICIOUS_DEPTH = 100;
/** Built-ins that call built-ins, as `join` does on nested arrays, take host stack and no frame. */
const DEEPEST_BUILTIN = 400;
/** How long a run is watched once its budget is spent: several laps of a small ring, at a hundred steps a node. */
const WATCHED_STEPS = 2_500;
/** Filling or copying this many array cells or characters costs one step. */
const CELLS_PER_STEP = 32;

const OTHER: Mishap = { kind: "other" };
const NO_SITE: Site = ts.factory.createEmptyStatement();

/** What is done thousands of times for each file takes its input as a parameter, since a closure costs as much as a short run. */
export type Work<Input> = (vm: Interpreter, input: Input) => Value;

type Cause = Extract<Outcome, { kind: "inconclusive" }>["cause"];

/** Runs instructions, makes calls, and keeps a run within its budget. */
export class Interpreter {
  readonly store: Store = new Store();
  readonly agenda: Agenda = new Agenda();
  readonly global: HeapObject = new HeapObject(this.store, GLOBALS);
  /** Those of `Symbol.for`. */
  readonly symbols: Map<string, symbol> = new Map();
  frame: Frame | undefined = undefined;
  tracer: Tracer | undefined = undefined;
  watch: Watch | undefined = undefined;
  /** Tells the undeclared names that nothing can supply from those that are merely unknown. */
  isMissing: ((name: Site) => boolean) | undefined = undefined;
  reached: Reach | undefined = undefined;
  steps: number = 0;
  /** Whether top-level code is running, where an opaque value is taken for undefined rather than lose definitions. */
  guessing: boolean = false;
  /** The opaque value about which such a guess was last made. */
  guessed: Opaque | undefined = undefined;
  /** The step at which the budget is spent. */
  private deadline = 0;
  /** The step at which to stop and think. */
  private alarm = 0;
  private builtinDepth = 0;
  private result: Value = undefined;

  /** Runs `work` with a budget of its own, and turns however it ends into an outcome. */
  attempt(budget: number, work: (vm: Interpreter) => Value): Outcome;
  attempt<Input>(budget: number, work: Work<Input>, input: Input): Outcome;
  attempt<Input>(budget: number, work: Work<Input | undefined>, input?: Input): Outcome {
    const { frame, watch, deadline, alarm, builtinDepth, steps } = this;
    this.store.activate();
    this.watch = undefined;
    this.deadline = this.alarm = steps + budget;
    try {
      return { kind: "returned", value: work(this, input) };
    } catch (signal) {
      if (signal instanceof Thrown || signal instanceof Halt) return signal.outcome;
      const reason =
        signal instanceof RangeError ? "it is nested too deeply" : `the interpreter failed on it (${String(signal)})`;
      return { kind: "inconclusive", cause: "unsupported", reason, stack: this.stack() };
    } finally {
      this.frame = frame;
      this.watch = watch;
      this.deadline = deadline + this.steps - steps;
      this.alarm = alarm + this.steps - steps;
      this.builtinDepth = builtinDepth;
    }
  }

  /** Runs `entry`, and all that it calls, until it returns or pauses. */
  run(entry: Frame, site?: Site): Value {
    const base = this.frame;
    this.push(entry, TO_HOST, site);
    for (;;) {
      try {
        for (let frame = this.frame; frame !== base; frame = this.frame) {
          const { instructions } = frame!.code;
          do {
            if (++this.steps > this.alarm) this.overrun();
            instructions[frame!.pc++]!(frame!, this);
          } while (this.frame === frame);
        }
        return this.result;
      } catch (signal) {
        if (!(signal instanceof Thrown && this.unwind(signal, base))) throw signal;
      }
    }
  }

  /** A call by the host or a built-in, which waits for the result. */
  call(fn: Value, self: Value, args: readonly Value[], site?: Site): Value {
    if (fn instanceof Closure) {
      const { template } = fn;
      if (template.isClass) this.fail("TypeError", `Class constructor ${describe(fn)} cannot be invoked without 'new'`);
      const frame = this.frameFor(fn, self, args, undefined);
      return template.flavor === "plain" ? this.run(frame, site) : startCoroutine(this, fn, frame, site);
    }
    if (fn instanceof NativeFunction) return this.callNative(fn, self, args, undefined);
    if (fn instanceof Opaque) return callOpaque(this, fn, args);
    return this.fail("TypeError", `${describe(fn)} is not a function`, { kind: "not-callable" });
  }

  construct(fn: Value, args: readonly Value[], newTarget: Value = fn): Value {
    if (fn instanceof Opaque) return callOpaque(this, fn, args);
    if (!(
      fn instanceof FunctionObject &&
      fn.isConstructor &&
      newTarget instanceof FunctionObject &&
      newTarget.isConstructor
    )) {
      return this.fail("TypeError", `${describe(fn)} is not a constructor`, { kind: "not-callable" });
    }
    if (fn instanceof NativeFunction) return this.callNative(fn, undefined, args, newTarget);
    return this.run(this.constructorFrame(fn as Closure, args, newTarget));
  }

  frameFor(fn: Closure, self: Value, args: readonly Value[], newTarget: FunctionObject | undefined): Frame {
    const { code } = fn.template;
    if (code.boxesThis && !(self instanceof HeapObject || self instanceof Opaque)) {
      self = self === undefined || self === null ? this.global : toObject(this, self);
    }
    const frame = new Frame(code, fn, fn.scope, fn.module, self, args, newTarget);
    const { registers } = frame;
    registers[THIS] = self;
    const count = Math.min(args.length, code.parameters.length);
    for (let index = 0; index < count; index++) registers[index + 1] = args[index];
    return frame;
  }

  constructorFrame(fn: Closure, args: readonly Value[], newTarget: FunctionObject): Frame {
    if (fn.template.role === "derived class") return this.frameFor(fn, UNSET, args, newTarget);
    const self = new HeapObject(this.store, prototypeFor(this, newTarget, PROTOTYPES.Object), this.originOfNew());
    return this.frameFor(fn, this.allocated(self), args, newTarget);
  }

  /** The `new` that is being evaluated, looking past calls of `super`. */
  originOfNew(): Site | undefined {
    let { frame } = this;
    while (frame?.self === UNSET && frame.site.kind !== ts.SyntaxKind.NewExpression) frame = frame.caller;
    return frame?.site;
  }

  push(frame: Frame, destination: Register, site: Site | undefined): void {
    const caller = this.frame;
    frame.caller = caller;
    frame.destination = destination;
    frame.depth = caller === undefined ? 1 : caller.depth + 1;
    if (frame.depth >= SUSPICIOUS_DEPTH) this.descend(frame.depth);
    this.frame = frame;
    this.watch?.entered(frame);
    if (this.tracer !== undefined && frame.code.isFunction) announce(this.tracer, frame, site);
  }

  /** Ends or pauses the innermost call. */
  pop(frame: Frame, value: Value, site: Site | undefined): void {
    if (this.tracer !== undefined && frame.code.isFunction) this.tracer.leave?.(frame.code.node, site, value, false);
    this.frame = frame.caller;
    if (frame.destination === TO_HOST) this.result = value;
    else frame.caller!.registers[frame.destination] = value;
  }

  /** What is being evaluated. Outside the user's code, a node that belongs to no file. */
  get site(): Site {
    return this.frame?.site ?? NO_SITE;
  }

  /** The tracer, unless the host itself is at work, so that there is no site to report. */
  get listener(): Tracer | undefined {
    return this.frame === undefined ? undefined : this.tracer;
  }

  stack(): Activation[] {
    const stack: Activation[] = [];
    for (let frame = this.frame; frame; frame = frame.caller) stack.push({ fn: frame.code.node, site: frame.site });
    return stack;
  }

  allocated<T extends HeapObject>(object: T): T {
    if (this.tracer !== undefined && object.origin) this.tracer.allocate?.(object.origin, object);
    return object;
  }

  newObject(proto: HeapObject | null = PROTOTYPES.Object): HeapObject {
    return this.allocated(new HeapObject(this.store, proto, this.frame?.site));
  }

  newArray(items: Value[]): ArrayObject {
    return this.allocated(new ArrayObject(this.store, PROTOTYPES.Array, this.frame?.site, items));
  }

  /** An array that is the host's or the machine's own, of which a tracer does not hear. */
  newScratchArray(items: Value[]): ArrayObject {
    return new ArrayObject(this.store, PROTOTYPES.Array, undefined, items);
  }

  newError(name: ErrorName, message: string): ErrorObject {
    const error = new ErrorObject(this.store, PROTOTYPES[name]);
    this.store.define(error, "message", message, HIDDEN);
    return error;
  }

  /** Charges for work that is about to be done. */
  pay(steps: number): void {
    const affordable = Math.max(this.deadline + WATCHED_STEPS - this.steps, 0);
    this.steps += steps <= affordable ? steps : affordable + 1;
    if (this.steps > this.alarm) this.overrun();
  }

  payForCells(cells: number): void {
    if (cells >= CELLS_PER_STEP) this.pay(Math.floor(cells / CELLS_PER_STEP));
  }

  /** Throws a value of the program's. */
  raise(value: Value, mishap?: Mishap): never {
    if (!(value instanceof ErrorObject)) throw new Thrown(value, mishap, this.stack());
    if (!value.thrown) this.store.setField(value, "thrown", new Thrown(value, mishap, this.stack()));
    throw value.thrown;
  }

  /** Throws an error of the language's. */
  fail(name: ErrorName, message: string, mishap: Mishap = OTHER): never {
    return this.raise(this.newError(name, message), mishap);
  }

  /** Throws past the handlers of a frame that is already returning. */
  failInCaller(frame: Frame, name: ErrorName, message: string): never {
    this.pop(frame, undefined, undefined);
    return this.fail(name, message);
  }

  giveUp(cause: Cause, reason: string): never {
    throw new Halt({ kind: "inconclusive", cause, reason, stack: this.stack() });
  }

  /** `feature` ends the phrase "it uses …". */
  decline(feature: string): never {
    return this.giveUp("unsupported", `it uses ${feature}, which is not supported`);
  }

  private callNative(
    fn: NativeFunction,
    self: Value,
    args: readonly Value[],
    newTarget: FunctionObject | undefined,
  ): Value {
    if (++this.steps > this.alarm) this.overrun();
    if (this.builtinDepth >= DEEPEST_BUILTIN) this.giveUp("budget", "its calls are nested too deeply");
    this.listener?.builtin?.(this.site, fn.label, self, args);
    this.builtinDepth++;
    try {
      return fn.body(this, self, args, newTarget);
    } finally {
      this.builtinDepth--;
    }
  }

  /** Pops frames down to a handler, and says whether there was one above `base`. */
  private unwind(thrown: Thrown, base: Frame | undefined): boolean {
    for (let frame = this.frame; frame && frame !== base; frame = this.frame = frame.caller) {
      const at = frame.pc - 1;
      const handler = frame.code.handlers.find(({ from, to }) => from <= at && at < to);
      if (handler) {
        frame.registers[handler.exception] = thrown.value;
        frame.scope = frame.registers[handler.scope] as Frame["scope"];
        frame.pc = handler.target.pc;
        frame.caught = thrown;
        return true;
      }
      if (frame.code.isFunction) this.tracer?.leave?.(frame.code.node, undefined, undefined, true);
    }
    return false;
  }

  private descend(depth: number): void {
    if (depth > DEEPEST_CALL) this.stop(`it recurses more than ${DEEPEST_CALL} calls deep`);
    this.watch ??= new Watch(this.store);
  }

  /** The budget is spent: first watch the run for a while, then stop it. */
  private overrun(): void {
    if (this.alarm === this.deadline) {
      this.alarm += WATCHED_STEPS;
      const isDeep = (this.frame?.depth ?? 0) >= SUSPICIOUS_DEPTH;
      if (!isDeep || !this.watch) this.watch = new Watch(this.store);
    }
    if (this.steps > this.alarm) this.stop("it takes too many steps");
  }

  private stop(reason: string): never {
    const loops = this.watch?.endlessLoops() ?? [];
    // A consumer only goes on for ever because its generator does.
    const loop = loops.find((each) => ts.isIterationStatement(each, false) && !ts.isForOfStatement(each)) ?? loops[0];
    const site = loop ?? this.watch?.endlessCall(this.frame);
    if (!site || site === NO_SITE) return this.giveUp("budget", reason);
    throw new Halt({ kind: "endless", through: loop ? "loop" : "recursion", site, stack: this.stack() });
  }
}

function announce(tracer: Tracer, frame: Frame, site: Site | undefined): void {
  tracer.enter?.(frame.code.node, site, frame.self === UNSET ? undefined : frame.self, frame.args);
  if (frame.pc > 0 || !tracer.assign) return;
  for (const [index, parameter] of frame.code.parameters.entries()) {
    const isPlain = !parameter.initializer && !parameter.dotDotDotToken;
    if (isPlain && ts.isIdentifier(parameter.name)) tracer.assign(parameter, parameter.name.text, frame.args[index]);
  }
}
