import { ts } from "ts-morph";
import { type Code, Frame } from "./code";
import { HeapObject, ModuleScope, Opaque, type Scope, UNSET, type Value } from "./heap";
import type { Interpreter } from "./interpreter";
import { declaredBy } from "./lower/names";
import { Program } from "./lower/program";
import type { Outcome } from "./outcome";
import { PROTOTYPES } from "./realm";
import { makeNative } from "./runtime/functions";
import { importedValue, Namespace } from "./runtime/imports";
import { runJobs } from "./runtime/promises";
import { enumerableNames, getProperty } from "./runtime/properties";
import { ENUMERABLE, PLAIN } from "./shape";

/** A package can name one file for `import` and another for `require`. */
export type ImportKind = "import" | "require";

export interface ModuleSource {
  /** Undefined makes the import opaque. */
  resolve(specifier: string, from: ts.SourceFile, kind?: ImportKind): ts.SourceFile | undefined;
}

interface Failure {
  readonly statement: ts.Statement;
  readonly outcome: Outcome;
}

export interface LoadedModule {
  readonly scope: Scope;
  /** `module.exports`, or an object of the ES exports, "default" among them. */
  readonly exports: Value;
  readonly failures: readonly Failure[];
}

interface Module {
  readonly program: Program;
  readonly scope: ModuleScope;
  /** CommonJS's `module`. */
  readonly record: HeapObject;
  readonly failures: Failure[];
}

/** The statements of one file may together spend this many budgets. An import is run for its definitions, on half of one. */
const BUDGETS_PER_FILE = 4;
/** After that each gets only what a definition needs. */
const DEFINITION_BUDGET = 500;
/** Files further down a chain of imports are opaque. Each link takes host stack. */
const DEEPEST_IMPORT = 32;

/** Runs the top-level code of files, a statement at a time, so that one failure costs no other definition. */
export class Loader {
  /** Replaced and never changed, so a checkpoint just keeps it. */
  modules: ReadonlyMap<ts.SourceFile, Module> = new Map();
  private budget = 0;
  private depth = 0;

  constructor(
    private readonly vm: Interpreter,
    private readonly source: ModuleSource,
  ) {}

  load(file: ts.SourceFile, budget: number): LoadedModule {
    this.budget = budget;
    const module = this.require(file);
    this.vm.attempt(budget, () => void runJobs(this.vm));
    this.vm.agenda.abandon();
    return { scope: module.scope, exports: exportsOf(module), failures: module.failures };
  }

  /** Runs a script in the scope of a module, and gives the value of its last expression statement. */
  evaluate(file: ts.SourceFile, scope: ModuleScope): Value {
    const program = Program.of(file);
    let result: Value;
    this.declare(program, scope);
    this.run(program.prologue, scope);
    for (const statement of program.statements) {
      const value = this.run(program.codeOf(statement), scope);
      if (ts.isExpressionStatement(statement)) result = value;
    }
    return result;
  }

  private require(file: ts.SourceFile): Module {
    const known = this.modules.get(file);
    if (known) return known;
    const { vm } = this;
    const { guessing, guessed } = vm;
    const module = this.create(file);
    const { program, scope } = module;
    this.modules = new Map(this.modules).set(file, module);
    this.depth++;
    vm.guessing = true;
    vm.guessed = undefined;
    try {
      this.declare(program, scope);
      vm.attempt(Infinity, () => this.run(program.prologue, scope));
      for (const specifier of program.dependencies)
        scope.imported.set(specifier, this.import(specifier, file, "import"));
      vm.attempt(this.budget, () => this.link(program, scope));
      this.runStatements(module);
    } finally {
      this.depth--;
      Object.assign(vm, { guessing, guessed });
    }
    return module;
  }

  private import(specifier: string, from: ts.SourceFile, kind: ImportKind): Value {
    const file = this.depth < DEEPEST_IMPORT ? this.source.resolve(specifier, from, kind) : undefined;
    const opaque = new Opaque(specifier.replace(/^node:/, ""));
    if (!file || file.fileName.endsWith(".json")) return opaque;
    const outcome = this.vm.attempt(this.budget, () => exportsOf(this.require(file)));
    return outcome.kind === "returned" ? outcome.value : opaque;
  }

  private create(file: ts.SourceFile): Module {
    const { vm } = this;
    const { store } = vm;
    const exports = new HeapObject(store, PROTOTYPES.Object);
    const record = new HeapObject(store, PROTOTYPES.Object);
    const require = makeNative(vm, "require", 1, (_vm, _self, [specifier]) =>
      typeof specifier === "string" ? this.import(specifier, file, "require") : new Opaque("require()"),
    );
    const surroundings = new HeapObject(store, vm.global);
    store.define(record, "exports", exports, PLAIN);
    for (const [name, value] of Object.entries({ module: record, exports, require, this: exports })) {
      store.define(surroundings, name, value, PLAIN);
    }
    const scope = new ModuleScope(store, surroundings, new Namespace(store, null));
    return { program: Program.of(file), scope, record, failures: [] };
  }

  private declare(program: Program, scope: ModuleScope): void {
    const { store } = this.vm;
    for (const [name, kind] of program.declarations) {
      const initial = kind === "var" ? (scope.own(name) ?? scope.surroundings.own(name)) : UNSET;
      store.define(scope, name, initial, kind === "const" ? ENUMERABLE : PLAIN);
    }
    for (const name of [...program.exports.values()].flat()) store.define(scope.namespace, name, undefined, PLAIN);
  }

  /** Copies what was imported into the scope, for those who look there, and what is passed on into the exports. */
  private link(program: Program, scope: ModuleScope): undefined {
    const { vm } = this;
    const { namespace } = scope;
    for (const [name, each] of program.imports)
      vm.store.define(scope, name, importedValue(vm, scope, each), ENUMERABLE);
    for (const [name, each] of program.forwarded)
      vm.store.define(namespace, name, importedValue(vm, scope, each), PLAIN);
    for (const specifier of program.stars) {
      const source = scope.imported.get(specifier);
      for (const name of source instanceof HeapObject ? enumerableNames(vm, source) : []) {
        if (name === "default" || namespace.shape.indexOf(name) >= 0) continue;
        vm.store.define(namespace, name, getProperty(vm, source, name), PLAIN);
      }
    }
  }

  private runStatements({ program, scope, failures }: Module): void {
    const { vm, budget } = this;
    let allowance = this.depth > 1 ? budget / 2 : budget * BUDGETS_PER_FILE;
    for (const statement of program.statements) {
      const start = vm.steps;
      const share = Math.min(budget, Math.max(allowance, DEFINITION_BUDGET));
      const outcome = vm.attempt(share, () => this.run(program.codeOf(statement), scope));
      allowance -= Math.min(vm.steps - start, share);
      if (outcome.kind === "returned") continue;
      failures.push({ statement, outcome: this.doubted(outcome) });
      this.obscure(program, statement, scope);
    }
  }

  /** After a guess about an opaque value, a failure may be the guess's fault. */
  private doubted(outcome: Exclude<Outcome, { kind: "returned" }>): Outcome {
    const { guessed } = this.vm;
    if (!guessed || outcome.kind === "inconclusive") return outcome;
    const reason = `it depends on \`${guessed.name}\`, which is unknown`;
    return { kind: "inconclusive", cause: "opaque", reason, stack: outcome.stack };
  }

  /** Makes opaque what a failed statement did not get to define. */
  private obscure(program: Program, statement: ts.Statement, scope: ModuleScope): void {
    const { store } = this.vm;
    for (const name of declaredBy(statement).keys()) {
      if (scope.own(name) !== undefined) continue;
      const opaque = new Opaque(name);
      store.setSlot(scope, scope.shape.indexOf(name), opaque);
      for (const exported of program.exports.get(name) ?? []) store.define(scope.namespace, exported, opaque, PLAIN);
    }
  }

  private run(code: Code, scope: ModuleScope): Value {
    return this.vm.run(new Frame(code, undefined, scope, scope, undefined, [], undefined));
  }
}

function exportsOf({ program, scope, record }: Module): Value {
  return program.hasExports ? scope.namespace : record.own("exports");
}
