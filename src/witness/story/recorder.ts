/** A tracer that takes one step for each statement, showing the state that the statement left behind. */
import { ts } from "ts-morph";
import type { HeapObject, Key, Machine, Site, Tracer, Value } from "../../machine";
import { holds, isFn, nameNode, nameOf, unwrap } from "../../source/syntax";
import type { Anatomy } from "./anatomy";
import type { Camera, Variables } from "./camera";
import { changesBetween } from "./changes";
import type { Hints } from "./hints";
import { printedBy } from "./printing";
import type { Scene } from "./story";

/** Nobody presses a key more often than this. It also bounds the cost of recording a run that never ends. */
const MOST_STEPS = 300;

/** A step, while it still knows its syntax. */
export interface Take {
  /** Absent for a step of the caller's. */
  readonly site?: Site;
  readonly code?: string;
  /** What the statement called, decided or returned, as sentences. It may be empty. */
  readonly decision: string;
  readonly changes: readonly string[];
  readonly calls: readonly string[];
  readonly scene: Scene;
  readonly printed: readonly string[];
  /** The properties that it read and found to be null or undefined. */
  readonly misses: readonly Miss[];
}

export interface Miss {
  readonly site: Site;
  readonly owner: number;
  readonly key: Key | number;
}

/** What is running, and has no step yet. */
type Pending =
  | { readonly kind: "statement" | "call"; readonly site: Site }
  | { readonly kind: "resumed"; readonly site: Site; readonly news: string };

interface Activation {
  readonly serial: number;
  readonly title: string;
  /** The statement that waits for it. */
  readonly caller: Site | undefined;
}

export class Recorder implements Tracer {
  takes: Take[] = [];
  /** Steps were left out, because there were too many. */
  overflowed = false;
  /** What the caller has handed to the call in progress, and its words for that call. */
  private caller: { readonly held: readonly Value[]; readonly title?: string } = { held: [] };
  private stack: Activation[] = [];
  private pending: Pending | undefined;
  private misses: Miss[] = [];
  /** How deep the run is inside a call that is not stepped into. */
  private hidden = 0;
  private serial = 0;
  private printed: string[] = [];
  private leftBehind: ReadonlyMap<string, Value> | undefined;
  /** The top-level statements to record. The others run unseen. */
  private only: readonly Site[] | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly camera: Camera,
    private readonly anatomy: Anatomy,
    private readonly hints: Hints,
  ) {}

  /** Records the steps of whatever `perform` runs. */
  during<Result>(title: string, held: readonly Value[], perform: () => Result): Result {
    this.caller = { title, held };
    this.stack = [];
    this.pending = undefined;
    this.hidden = 0;
    this.machine.tracer = this;
    try {
      return perform();
    } finally {
      this.machine.tracer = undefined;
    }
  }

  /** Records top-level statements, in the first of which the machine is about to run `site`. */
  startAt(site: Site, statements: readonly Site[]): void {
    this.camera.settle(this.machine.frames().flatMap(({ locals }) => [...locals.values()]));
    this.take(site, "This statement is about to run.", undefined, false);
    this.only = statements;
    this.machine.tracer = this;
    this.statement(site);
  }

  /** The file has ended, and its variables with it, so the last statement's step is taken from `values`. */
  finish(values: ReadonlyMap<string, Value>): void {
    this.leftBehind = values;
    this.flush(undefined);
  }

  /** A step of the caller's, between calls. */
  aside(code: string, sentence: string, values: ReadonlyMap<string, Value>, withChanges: boolean): void {
    const scene = this.camera.take([{ serial: ++this.serial, values, isGiven: true, isOfFile: !!this.only }], []);
    const changes = withChanges ? changesBetween(this.takes.at(-1)?.scene, scene) : [];
    this.takes.push({
      code,
      decision: sentence,
      changes,
      calls: [],
      scene,
      misses: [],
      printed: this.printed.splice(0),
    });
  }

  statement(site: Site): void {
    if (this.hidden > 0) return;
    this.flush(site);
    if (this.only && this.stack.length === 0 && !this.only.some((statement) => holds(statement, site))) {
      if (this.only.every(({ end }) => end <= site.pos)) this.machine.tracer = undefined;
      return;
    }
    this.hints.study(site);
    this.pending = { kind: "statement", site };
  }

  enter(fn: ts.Node, site: Site | undefined, self: Value, args: readonly Value[]): void {
    // A long demo goes on one top-level statement at a time.
    const isUnseen =
      this.only !== undefined &&
      (this.takes.length >= MOST_STEPS || (this.stack.length === 0 && !this.pending && site !== undefined));
    if (this.hidden > 0 || isUnseen || this.pending?.kind === "call" || this.isSteppedOver(fn, site, self)) {
      this.hidden++;
      return;
    }
    this.hints.study(fn);
    const given = this.stack.length === 0 ? this.caller.title : undefined;
    const title = given ?? `${nameOf(fn) ?? "callback"}(${args.map((arg) => this.anatomy.textOf(arg)).join(", ")})`;
    const caller = this.pending?.site;
    this.stack.push({ serial: ++this.serial, title, caller });
    this.pending = { kind: "call", site: caller ?? nameNode(fn) ?? fn };
  }

  leave(fn: ts.Node, site: Site | undefined, value: Value): void {
    if (this.hidden > 0) {
      this.hidden--;
      return;
    }
    if (this.pending?.kind === "call" || (site && this.pending && !holds(site, this.pending.site))) this.flush(site);
    const name = `\`${nameOf(fn) ?? "the callback"}\``;
    const text = this.anatomy.textOf(value);
    if (site) this.take(site, `${name} returns ${text}.`, this.anatomy.isNode(value) ? value : undefined);
    else this.flush(undefined);
    const caller = this.stack.pop()?.caller;
    this.pending = caller && {
      kind: "resumed",
      site: caller,
      news: value === undefined ? `${name} has ended.` : `${name} gave ${text}.`,
    };
  }

  builtin(_site: Site, name: string, _self: Value, args: readonly Value[]): void {
    const line = printedBy(name, args);
    if (line !== undefined && this.printed.length < MOST_STEPS) this.printed.push(line);
  }

  assign(site: Site, name: string, value: Value): void {
    this.camera.tape?.follow(site, name, value);
  }

  read(site: Site, owner: HeapObject, key: Key | number, value: Value): void {
    if (!this.overflowed && (value === null || value === undefined)) this.misses.push({ site, owner: owner.id, key });
  }

  /** Making a node, and reading or setting one of its fields through a method, are not worth steps of their own. */
  private isSteppedOver(fn: ts.Node, site: Site | undefined, self: Value): boolean {
    if (this.stack.length === 0 && !this.pending) return false;
    if (ts.isClassLike(fn) || ts.isConstructorDeclaration(fn) || (site && ts.isNewExpression(site))) return true;
    if (!isFn(fn)) return false;
    const statements = ts.isBlock(fn.body) ? fn.body.statements : [fn.body];
    const [only] = statements;
    const result = only && (ts.isReturnStatement(only) ? only.expression : only);
    const makesLiteral = result !== undefined && ts.isObjectLiteralExpression(unwrap(result));
    const callsNothing = (): boolean => !/\w\(/.test(fn.body.getText());
    return (
      statements.length === 1 &&
      (makesLiteral || ts.isAccessor(fn) || this.anatomy.isNode(self)) &&
      !(only && ts.isIfStatement(only)) &&
      callsNothing()
    );
  }

  /** Ends the pending step. `next` is what runs after it, which tells how a condition came out. */
  private flush(next: Site | undefined): void {
    const { pending } = this;
    this.pending = undefined;
    if (!pending) return;
    if (pending.kind === "call")
      return this.take(pending.site, `The call \`${this.stack.at(-1)?.title}\` starts.`, undefined, false);
    const sentences = [pending.kind === "resumed" ? pending.news : undefined, decisionAt(pending.site, next)];
    this.take(pending.site, sentences.filter(Boolean).join(" "));
  }

  private take(site: Site, decision: string, returned?: Value, withChanges = true): void {
    const { misses } = this;
    this.misses = [];
    this.overflowed ||= this.takes.length >= MOST_STEPS * (this.only ? 2 : 1);
    if (this.overflowed) return;
    const scene = this.camera.take(
      this.variables(returned, !withChanges && this.stack.length <= (this.only ? 0 : 1)),
      this.caller.held,
    );
    const changes = withChanges ? changesBetween(this.takes.at(-1)?.scene, withoutReturned(scene)) : [];
    if (isMereFrame(site) && changes.length === 0 && decision === "") return;
    const calls = this.stack.map(({ title }) => title);
    this.takes.push({ site, decision, changes, calls, scene, misses, printed: this.printed.splice(0) });
  }

  private variables(returned: Value, isGiven: boolean): Variables[] {
    if (this.leftBehind) return [{ serial: 0, values: this.leftBehind, isGiven, isOfFile: true }];
    return this.machine.frames().map(({ self, locals }, depth, frames) => {
      const values = new Map(this.anatomy.isNode(self) ? [["this", self], ...locals] : locals);
      if (depth === 0 && returned !== undefined) values.set(RETURNED, returned);
      return {
        serial: this.stack.at(-1 - depth)?.serial ?? 0,
        values,
        isGiven,
        isOfFile: this.only !== undefined && depth === frames.length - 1,
      };
    });
  }
}

/** The tag on the node that a function hands back. No variable can have this name. */
const RETURNED = "return";

function withoutReturned(scene: Scene): Scene {
  return { ...scene, pointers: scene.pointers.filter(({ name }) => name !== RETURNED) };
}

/** A statement that only holds others. */
function isMereFrame(site: Site): boolean {
  return (
    ts.isIterationStatement(site, true) ||
    ts.isBlock(site) ||
    ts.isTryStatement(site) ||
    ts.isLabeledStatement(site) ||
    ts.isFunctionDeclaration(site) ||
    ts.isClassDeclaration(site)
  );
}

function decisionAt(site: Site, next: Site | undefined): string | undefined {
  const leadsInto = (...parts: (ts.Node | undefined)[]): boolean =>
    parts.some((part) => part && next && holds(part, next));
  if (ts.isIfStatement(site)) return `The condition is ${leadsInto(site.thenStatement)}.`;
  const loop = site.parent;
  if (ts.isForOfStatement(loop) || ts.isForInStatement(loop)) {
    return site === loop.initializer && !leadsInto(loop.statement, site)
      ? "There are no more items, so the loop ends."
      : undefined;
  }
  const isCondition = ts.isForStatement(loop)
    ? loop.condition === site
    : (ts.isWhileStatement(loop) || ts.isDoStatement(loop)) && loop.expression === site;
  if (!isCondition || !ts.isIterationStatement(loop, false)) return undefined;
  const goesOn = leadsInto(loop.statement, site, ts.isForStatement(loop) ? loop.incrementor : undefined);
  return goesOn ? "The condition is true, so the loop goes on." : "The condition is false, so the loop ends.";
}
