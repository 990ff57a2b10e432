/** What the variables of a function held between its statements, while the witness ran. */
import { ts } from "ts-morph";
import { ArrayObject, HeapObject, type Site, type Tracer, type Value } from "../machine";
import { peek } from "../runs/layout";
import { Player } from "../runs/player";
import { enclosingFunction, holds, isLoop } from "../source/syntax";
import type { Context } from "./context";
import { isJump } from "./statements";

/** The value of each variable, of each path that the function uses, and of the links that lead on from these. */
export interface Moment {
  readonly values: ReadonlyMap<string, Value>;
  /** It came in the call that failed, and not in one that led up to it. */
  readonly isInCulprit: boolean;
}

export interface Moments {
  readonly before: ReadonlyMap<Site, readonly Moment[]>;
  readonly after: ReadonlyMap<Site, readonly Moment[]>;
}

/** A loop that hangs comes to the same statement for ever. */
const MOST_PER_CALL = 4;
/** `node.next.prev` is as far as a statement reaches. */
const DEEPEST = 2;

/** One call of the function. */
interface Activation {
  readonly variables: Map<string, Value>;
  /** The statements that have begun and not ended, the innermost last. */
  readonly open: Site[];
}

export function momentsOf(context: Context, paths: readonly string[]): Moments {
  const { run, evidence } = context.fault;
  const player = new Player(run.subject);
  const watch = new Watch(context, player, paths);
  run.subject.world.reset();
  player.machine.tracer = watch;
  try {
    player.open(run.opening);
    for (const [at, call] of [...run.calls, ...evidence.calls].entries()) {
      watch.begin(at === run.calls.length - 1);
      player.perform(call);
    }
  } finally {
    player.machine.tracer = undefined;
  }
  return watch;
}

class Watch implements Tracer, Moments {
  readonly before = new Map<Site, Moment[]>();
  readonly after = new Map<Site, Moment[]>();
  private readonly activations: Activation[] = [];
  private readonly visits = new Map<readonly Moment[], number>();
  private isInCulprit = false;

  constructor(
    private readonly context: Context,
    private readonly player: Player,
    private readonly paths: readonly string[],
  ) {}

  begin(isCulprit: boolean): void {
    this.isInCulprit = isCulprit;
    this.activations.length = 0;
    this.visits.clear();
  }

  enter(fn: ts.Node, _site: Site | undefined, self: Value): void {
    if (fn === this.context.scope) this.activations.push({ variables: new Map([["this", self]]), open: [] });
  }

  leave(fn: ts.Node, _site: Site | undefined, _value: Value, threw: boolean): void {
    if (fn !== this.context.scope) return;
    if (!threw) this.close(undefined);
    this.activations.pop();
  }

  assign(site: Site, name: string, value: Value): void {
    if (enclosingFunction(site) === this.context.scope) this.activations.at(-1)?.variables.set(name, value);
  }

  statement(site: Site): void {
    if (enclosingFunction(site) !== this.context.scope) return;
    // A generator goes on without being entered again.
    if (this.activations.length === 0) this.enter(this.context.scope, undefined, undefined);
    const { variables, open } = this.activations.at(-1) as Activation;
    const [frame] = this.player.machine.frames();
    if (frame?.self !== undefined) variables.set("this", frame.self);
    for (const [name, value] of frame?.locals ?? []) variables.set(name, value);
    this.close(site);
    if (!ts.isStatement(site)) return;
    this.note(this.before, site);
    open.push(site);
  }

  /** Ends the statements that `next` is outside of. A jump leaves them without coming to their ends. */
  private close(next: Site | undefined): void {
    const open = this.activations.at(-1)?.open ?? [];
    const last = open.at(-1);
    let jump = last && isJump(last) ? last : undefined;
    for (let top = last; top && (!next || top === next || !holds(top, next)); top = open.at(-1)) {
      if (jump && ts.isBreakStatement(jump) && (isLoop(top) || ts.isSwitchStatement(top))) jump = undefined;
      if (!jump) this.note(this.after, top);
      open.pop();
    }
  }

  private note(moments: Map<Site, Moment[]>, site: Site): void {
    const known = moments.get(site) ?? [];
    moments.set(site, known);
    const visits = this.visits.get(known) ?? 0;
    this.visits.set(known, visits + 1);
    if (visits < MOST_PER_CALL) known.push({ values: this.values(), isInCulprit: this.isInCulprit });
  }

  private values(): Map<string, Value> {
    const { variables } = this.activations.at(-1) as Activation;
    const { scope } = this.player.subject.world;
    const values = new Map<string, Value>();
    const follow = (path: string, value: Value, depth: number): void => {
      values.set(path, value);
      if (depth === DEEPEST || !(value instanceof HeapObject)) return;
      for (const link of this.context.allLinks) follow(`${path}.${link}`, peek(value, link), depth + 1);
    };
    const variable = (name: string): Value => (variables.has(name) ? variables.get(name) : scope.own(name));
    const field = (owner: Value, key: string): Value => {
      const computed = key.startsWith("[") ? variable(key.slice(1, -1)) : key;
      return owner instanceof ArrayObject && typeof computed === "number"
        ? owner.items[computed]
        : peek(owner, String(computed));
    };
    for (const path of new Set([...variables.keys(), ...this.paths])) {
      const [name = "", ...keys] = path.split(/\.|(?=\[)/);
      const owner = keys.slice(0, -1).reduce(field, variable(name));
      const key = keys.at(-1);
      if (key === undefined) follow(path, owner, 0);
      else if (owner instanceof HeapObject) follow(path, field(owner, key), 0);
    }
    return values;
  }
}
