// Runs a package on Node, to see whether a slip changes what its callers get. The analyzer has no part in this.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { compileFunction } from "node:vm";
import { ts } from "ts-morph";
import type { Source } from "../corpus";
import { repeat } from "../measure";
import { seeded } from "./random";

/**
 * How a structure is used, as JavaScript expressions. In them, `m` is the module and `s` the structure. `k` and `v` are
 * numbers from 0 to 11, `i` is one from 0 to 3, and `each(f)` lists what `f` passes to the callback that it is given.
 */
export interface Usage {
  readonly make: string;
  /** Calls that put an item in. Half of all calls are drawn from these, so that structures grow. */
  readonly adds: readonly string[];
  readonly others: readonly string[];
  /** What is read after each call. */
  readonly view: string;
}

const SEQUENCES = 60;
const CALLS = 40;
/** A call that takes this many turns of loops, on 40 items at most, is stuck. Turns are counted so that time plays no part. */
const MOST_TURNS = 5000;

class Stuck extends Error {
  override readonly name = "Stuck";
}
let turns = 0;
function turn(): void {
  if (++turns > MOST_TURNS) throw new Stuck();
}

function countingTurns(text: string): string {
  const insertions: [at: number, code: string][] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isIterationStatement(node, false))
      insertions.push([node.statement.pos, "{$turn();"], [node.statement.end, "}"]);
    ts.forEachChild(node, visit);
  };
  const file = ts.createSourceFile("module.js", text, ts.ScriptTarget.Latest);
  visit(file);
  const counting = insertions
    .toSorted(([a], [b]) => b - a)
    .reduce((code, [at, added]) => code.slice(0, at) + added + code.slice(at), text);
  if (!ts.isExternalModule(file)) return counting;
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  return ts.transpileModule(counting, { compilerOptions }).outputText;
}

/** Loads a module and the other files of its package afresh, with `slip` in the place of its file. */
function load(path: string, slip: Source | undefined, modules = new Map<string, { exports: unknown }>()): unknown {
  const known = modules.get(path);
  if (known) return known.exports;
  const module = { exports: {} };
  modules.set(path, module);
  const native = createRequire(path);
  const require = (name: string): unknown =>
    name.startsWith(".") ? load(native.resolve(name), slip, modules) : native(name);
  const text = slip && resolve(slip.path) === path ? slip.text : readFileSync(path, "utf8");
  const run = compileFunction(countingTurns(text), ["module", "exports", "require", "$turn"]);
  run.call(module.exports, module, module.exports, require, turn);
  return module.exports;
}

/** The inside of an object is the package's own business. */
function shown(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(shown).join()}]`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function outcomeOf(call: () => unknown): string {
  turns = 0;
  try {
    return shown(call());
  } catch (error) {
    return `throws ${(error as Error).name}`;
  }
}

function each(visit: (callback: (item: unknown) => void) => void): unknown[] {
  const items: unknown[] = [];
  visit((item) => void items.push(item));
  return items;
}

/** Makes the seeded calls, and gives each with its outcome. */
function* transcript(entry: string, usage: Usage, slip?: Source): Generator<[code: string, outcome: string]> {
  const { make, adds, others, view } = usage;
  const compiled = (code: string) =>
    compileFunction(`return (${code});`, ["m", "each", "k", "v", "i"], { contextExtensions: [scope] });
  const scope: { s: unknown } = { s: undefined };
  const creation = `s = ${make}`;
  const calls = new Map([creation, ...adds, ...others, view].map((code) => [code, compiled(code)]));
  const random = seeded(1);
  let module: unknown;
  const call = (code: string): [string, string] => {
    const args = [random(12), random(12), random(4)];
    return [code, outcomeOf(() => calls.get(code)!(module, each, ...args))];
  };

  yield ["loading", outcomeOf(() => void (module = load(resolve(entry), slip)))];
  for (let sequence = 0; sequence < SEQUENCES; sequence++) {
    yield call(creation);
    for (const choices of repeat(CALLS, () => (random(2) === 0 ? adds : others))) {
      yield call(choices[random(choices.length)]!);
      yield call(view);
    }
  }
}

/** Gives a test of whether a slip changes the outcome of any call, against the package as it is. */
export function changesBehaviour(entry: string, usage: Usage): (slip: Source) => boolean {
  const expected = [...transcript(entry, usage)];
  const working = new Set(expected.filter(([, outcome]) => !outcome.startsWith("throws")).map(([code]) => code));
  const broken = expected.find(([code]) => !working.has(code));
  if (broken) throw new Error(`${broken[0]} never works in ${entry}: it ${broken[1]}`);

  return (slip) => {
    let step = 0;
    for (const [, outcome] of transcript(entry, usage, slip)) if (outcome !== expected[step++]![1]) return true;
    return false;
  };
}
