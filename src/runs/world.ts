import { ts } from "ts-morph";
import { type Exercise, exerciseIn, preludeOf } from "../hints/exercise";
import { Outline } from "../hints/outline";
import { isMisspelt } from "../hints/spelling";
import {
  type Checkpoint,
  FunctionObject,
  HeapObject,
  Machine,
  type ModuleSource,
  type Outcome,
  type Scope,
  type Tracer,
  type Value,
} from "../machine";
import type { Parse } from "../source/imports";
import { isIdentifier } from "../source/lexicon";
import { BUDGET } from "./budget";
import { entriesOf, type Entry } from "./entries";

/** What a world is lent by the analysis that it belongs to. */
export interface Services {
  /** Called between runs. It throws to cancel the analysis. */
  poll?: () => void;
  /** Hears how a function or a class was read and judged. */
  readonly explain?: (declaration: ts.Node, text: string) => void;
  /** Parses the analyzer's own scripts. The same one is run for each fix that is tried, and again after each edit. */
  readonly parseScript: Parse;
  /** Asks for larger inputs beside the small ones. A fix is held to them, since it was chosen without sight of them. */
  readonly goesFurther?: boolean;
}

/** One file, loaded on a machine of its own. */
export class World {
  readonly machine: Machine;
  readonly exercise: Exercise;
  readonly scope: Scope;
  readonly entries: readonly Entry[];
  /** The functions and classes that this file declares. */
  readonly functions: readonly Entry<FunctionObject>[];
  /** The top-level statements that did not run through. */
  readonly mishaps: readonly { readonly statement: ts.Statement; readonly outcome: Outcome }[];

  /** What kept a class or a factory from being run. Each ends the sentence "It was not checked, because …". */
  readonly obstacles: Map<ts.Node, string> = new Map();
  private readonly loaded: Checkpoint;

  constructor(
    readonly outline: Outline,
    readonly modules: ModuleSource,
    readonly services: Services,
    listen?: (machine: Machine) => Tracer,
  ) {
    this.machine = new Machine(modules, isMisspelt);
    this.exercise = exerciseIn(outline);
    if (preludeOf(this.exercise))
      this.machine.load(services.parseScript("implied.js", preludeOf(this.exercise)), BUDGET.topLevel);
    this.machine.tracer = listen?.(this.machine);
    const { scope, exports, failures } = this.machine.load(outline.file, BUDGET.topLevel);
    this.machine.tracer = undefined;
    this.scope = scope;
    this.mishaps = failures;
    if (ts.isExternalModule(outline.file)) this.exposeDefault(exports);
    this.entries = entriesOf(scope, exports, ts.isExternalModule(outline.file));
    this.functions = this.entries.filter(
      (entry): entry is Entry<FunctionObject> =>
        entry.value instanceof FunctionObject && entry.value.node?.getSourceFile() === outline.file,
    );
    this.loaded = this.machine.checkpoint();
  }

  /** An anonymous default export has no name but `exports.default`, which it gets when the file is compiled to CommonJS. */
  private exposeDefault(exports: Value): void {
    const value = exports instanceof HeapObject ? exports.own("default") : undefined;
    if (
      !(value instanceof HeapObject) ||
      this.scope.slots.some(
        (slot, at) =>
          slot === value && this.scope.shape.keys[at] !== "default" && isIdentifier(String(this.scope.shape.keys[at])),
      )
    )
      return;
    const outcome = this.machine.evaluate(this.services.parseScript("witness.js", "exports"), this.scope, BUDGET.call);
    if (outcome.kind === "returned" && outcome.value instanceof HeapObject)
      this.machine.poke(outcome.value, "default", value);
  }

  get file(): ts.SourceFile {
    return this.outline.file;
  }

  /** Whether looking for subjects has cost as much as it may. */
  get isWeary(): boolean {
    return this.machine.steps > BUDGET.recognition;
  }

  /** Undoes everything since the top-level code ran. */
  reset(): void {
    this.services.poll?.();
    this.machine.rollback(this.loaded);
  }

  /** Runs JavaScript as if it were appended to the file. Most scripts end or are seen to hang within a short budget. */
  evaluate(script: string, budget: number = BUDGET.script): Outcome {
    const file = this.services.parseScript("witness.js", script);
    this.reset();
    const outcome = this.machine.evaluate(file, this.scope, Math.min(budget, BUDGET.shortScript));
    if (outcome.kind !== "inconclusive" || outcome.cause !== "budget" || budget <= BUDGET.shortScript) return outcome;
    this.reset();
    return this.machine.evaluate(file, this.scope, budget);
  }

  /** Whether a repro runs through. One that the machine cannot finish does not. */
  passes(repro: string): boolean {
    return this.evaluate(repro).kind === "returned";
  }
}
