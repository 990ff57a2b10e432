import { ts } from "ts-morph";
import type { StackUse } from "../hints/stacks";
import { ArrayObject, type HeapObject, MapObject, type Site, type Tracer, type Value } from "../machine";
import { answerOf } from "../runs/answer";
import { keysOf } from "../runs/entries";
import type { Player } from "../runs/player";
import { bareRun, type Call, type Primitive, type Run } from "../runs/scenario";
import { isPlain } from "../runs/view";
import { isIdentifier, memberCode, spellsAMissingValue } from "../source/lexicon";
import { holds } from "../source/syntax";

/** A run of an algorithm, with what became of its stack. */
export interface Trial {
  readonly run: Run;
  readonly pushes: number;
  /** How many of those were not popped again. */
  readonly left: number;
  readonly takes: readonly Take[];
  /** The return statement that ended it. */
  readonly exit: Site | undefined;
  /** The result if it is a primitive, or else the primitives that it holds. */
  readonly parts: readonly Part[];
  /** The part of the result that may say yes or no. Undefined if it did not return. */
  readonly verdict: Part | undefined;
  /** The part of the result that holds a NaN, or the word "undefined". */
  readonly junk: Part | undefined;
}

/** A pop or a peek. */
export interface Take {
  readonly site: Site;
  readonly isEmpty: boolean;
  /** Arithmetic takes a null for 0, and so leaves no NaN to show for it. */
  readonly isNull: boolean;
  /** The method of the stack's class that gave the value. */
  readonly method?: ts.Node;
}

/** A primitive within a result. `path` follows the result in a script: "", "?.ok". */
export interface Part {
  readonly path: string;
  readonly value: Primitive;
}

/** A list of records, each with a list. */
const DEEPEST_JUNK = 3;

export function trialOf(call: Call, player: Player, use: StackUse): Trial {
  const watch = new StackWatch(use);
  player.open(undefined);
  player.machine.tracer = watch;
  const performance = player.perform(call);
  player.machine.tracer = undefined;
  const { outcome } = performance;
  const scenario = { subject: player.subject, opening: undefined, calls: [call] };
  const run = bareRun(scenario, call, outcome, answerOf(performance, call, player));
  const partsTo = (depth: number): Part[] => (outcome.kind === "returned" ? partsOf(outcome.value, depth) : []);
  const parts = partsTo(1);
  return {
    run,
    pushes: watch.pushes,
    left: watch.pushes - watch.pops,
    takes: watch.takes,
    exit: watch.exit,
    parts,
    verdict: parts.find(({ value }) => typeof value === "boolean") ?? parts[0],
    junk: partsTo(DEEPEST_JUNK).find(isJunk),
  };
}

const isJunk = ({ value }: Part): boolean => spellsAMissingValue(String(value ?? ""));

const isPrimitive = (value: Value): value is Primitive =>
  value === null || ["undefined", "number", "string", "boolean"].includes(typeof value);

function partsOf(result: Value, depth: number): Part[] {
  if (isPrimitive(result)) return [{ path: "", value: result }];
  if (depth === 0) return [];
  return membersOf(result).flatMap(([step, member]) =>
    partsOf(member, depth - 1).map(({ path, value }) => ({ path: `?.${step}${path}`, value })),
  );
}

type Member = readonly [code: string, value: Value];

function membersOf(value: Value): Member[] {
  if (value instanceof ArrayObject)
    return [["length", value.items.length], ...Array.from(value.items, (item, at): Member => [`[${at}]`, item])];
  if (value instanceof MapObject && !value.isSet)
    return [...value.entries].flatMap(([key, held]): Member[] =>
      isPrimitive(key) ? [[`get(${JSON.stringify(key)})`, held]] : [],
    );
  return isPlain(value) ? keysOf(value).map((key) => [isIdentifier(key) ? key : memberCode(key), value.own(key)]) : [];
}

/** Hears the pushes, pops and peeks of one run, be the stack an array or an instance of a class. */
class StackWatch implements Tracer {
  pushes = 0;
  pops = 0;
  exit: Site | undefined;
  readonly takes: Take[] = [];
  private readonly calls: (Site | undefined)[] = [];
  /** The call that has just ended, if it filled the stack. */
  private lastScan: Site | undefined;

  constructor(private readonly use: StackUse) {}

  enter(_fn: ts.Node, site: Site | undefined): void {
    this.calls.push(site);
  }

  leave(fn: ts.Node, exit: Site | undefined, value: Value): void {
    const call = this.calls.pop();
    if (call) this.note(call, value, fn);
    // `return scan(text)` only passes on a result that was reached further in.
    const result = exit && (ts.isReturnStatement(exit) ? exit.expression : exit);
    if (!result || result !== this.lastScan) this.exit = exit;
    const pushesItself =
      this.use.code.includes(fn) && [...this.use.sites].some(([site, { does }]) => does === "push" && holds(fn, site));
    this.lastScan = pushesItself || (result && result === this.lastScan) ? call : undefined;
  }

  builtin(site: Site, _name: string, self: Value): void {
    if (self instanceof ArrayObject) this.note(site, self.items.length > 0 ? true : undefined);
  }

  read(site: Site, owner: HeapObject, _key: unknown, value: Value): void {
    if (owner instanceof ArrayObject && !ts.isCallExpression(site)) this.note(site, value);
  }

  write(site: Site, owner: HeapObject): void {
    if (owner instanceof ArrayObject && !ts.isCallExpression(site)) this.note(site, true);
  }

  private note(site: Site, value: Value, method?: ts.Node): void {
    const does = this.use.sites.get(site)?.does;
    if (does === "push") this.pushes++;
    else if (does) this.takes.push({ site, isEmpty: value == null, isNull: value === null, method });
    if (does === "pop" && value != null) this.pops++;
  }
}
