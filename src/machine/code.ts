import type { ts } from "ts-morph";
import type { Closure, FunctionObject, ModuleScope, Scope, Value } from "./heap";
import type { Interpreter } from "./interpreter";
import type { Site } from "./outcome";
import type { Thrown } from "./signals";

/** An index into a frame's registers, which hold `this`, then parameters, variables, constants and temporaries. */
export type Register = number;
export const THIS: Register = 0;
/** As the destination of a call: the result goes to the host. */
export const TO_HOST: Register = -1;

/** One step. Its operands are bound when it is lowered. */
export type Instruction = (frame: Frame, vm: Interpreter) => void;

export interface Label {
  pc: number;
}

/** Where an exception raised by the instructions `from` up to `to` goes. */
export interface Handler {
  readonly from: number;
  readonly to: number;
  readonly target: Label;
  readonly exception: Register;
  /** Holds the scope to go back to. */
  readonly scope: Register;
}

/** A variable that lives in a register, and the instructions during which it has a value. */
export interface Local {
  readonly name: string;
  readonly register: Register;
  readonly from: number;
  to: number;
}

/** A lowered function or top-level statement. It belongs to no machine. */
export interface Code {
  readonly node: ts.Node;
  readonly instructions: readonly Instruction[];
  /** Parallel to `instructions`. */
  readonly sites: readonly Site[];
  /** What the registers start with. */
  readonly registers: readonly Value[];
  /** The arguments for these go to the registers after `THIS`. */
  readonly parameters: readonly ts.ParameterDeclaration[];
  /** Innermost first. */
  readonly handlers: readonly Handler[];
  readonly locals: readonly Local[];
  /** Sloppy code that uses `this` gets an object for it. */
  readonly boxesThis: boolean;
  /** False for top-level code and field initializers, which a tracer does not hear as calls. */
  readonly isFunction: boolean;
}

export type Flavor = "plain" | "generator" | "async" | "async generator";

/** All that the closures of one function have in common. Its body is lowered when first called. */
export class Template {
  /** Whether calling it just runs its body. */
  readonly isPlainCall: boolean;
  private lowered: Code | undefined = undefined;

  constructor(
    readonly node: ts.Node,
    readonly role: "function" | "method" | "base class" | "derived class",
    readonly flavor: Flavor,
    readonly arity: number,
    private readonly lower: () => Code,
  ) {
    this.isPlainCall = flavor === "plain" && !this.isClass;
  }

  get code(): Code {
    return (this.lowered ??= this.lower());
  }

  /** Does the work while its closures run other code. */
  running<T>(code: Code, work: () => T): T {
    const { lowered } = this;
    this.lowered = code;
    try {
      return work();
    } finally {
      this.lowered = lowered;
    }
  }

  get isClass(): boolean {
    return this.role === "base class" || this.role === "derived class";
  }

  get isConstructor(): boolean {
    return this.role !== "method" && this.flavor === "plain";
  }
}

/** A "relay" is a `yield*` that hands on the very result of the inner iterator. */
export type Pause = "yield" | "relay" | "await";
export type Resumption = "next" | "throw" | "return";

/** One call in progress. */
export class Frame {
  pc: number = 0;
  registers: Value[];
  caller: Frame | undefined = undefined;
  depth: number = 0;
  /** The caller's register for the result. */
  destination: Register = TO_HOST;
  /** Why it last gave up control without ending. */
  pause: Pause | undefined = undefined;
  /** How it was last resumed, and with what. */
  resumption: Resumption = "next";
  received: Value = undefined;
  /** The exception that a handler of this frame last got. */
  caught: Thrown | undefined = undefined;
  /** What a copy was made from. */
  original: Frame = this;

  constructor(
    readonly code: Code,
    readonly callee: Closure | undefined,
    public scope: Scope,
    readonly module: ModuleScope,
    public self: Value,
    readonly args: readonly Value[],
    readonly newTarget: FunctionObject | undefined,
  ) {
    this.registers = code.registers.slice();
  }

  get site(): Site {
    return this.code.sites[this.pc - 1] ?? this.code.node;
  }

  copy(): Frame {
    const copy = new Frame(this.code, this.callee, this.scope, this.module, this.self, this.args, this.newTarget);
    copy.pc = this.pc;
    copy.original = this.original;
    copy.registers = this.registers.slice();
    return copy;
  }
}
