import type { ts } from "ts-morph";
import type { HeapObject, Key, Site, Tracer, Value } from "../machine";
import { type Performance, Player } from "./player";
import type { Run } from "./scenario";
import type { View } from "./view";

/** One call of a function of the user's. */
export interface Frame {
  readonly fn: ts.Node;
  /** The call that made it, unless the explorer or a built-in did. */
  readonly call: Site | undefined;
  readonly caller: Frame | undefined;
  readonly self: Value;
  readonly args: readonly Value[];
}

type Happening =
  | { readonly kind: "statement" }
  | {
      readonly kind: "leave";
      readonly value: Value;
      readonly exit: Site | undefined;
      readonly callee: Frame;
      readonly threw: boolean;
    }
  | { readonly kind: "read"; readonly owner: HeapObject; readonly key: Key | number; readonly value: Value }
  | {
      readonly kind: "write";
      readonly owner: HeapObject;
      readonly key: Key | number;
      readonly before: Value;
      readonly value: Value;
    }
  | { readonly kind: "assign"; readonly name: string; readonly value: Value }
  | { readonly kind: "allocate"; readonly value: HeapObject }
  | { readonly kind: "test"; readonly value: Value }
  | { readonly kind: "compare" | "compute"; readonly left: Value; readonly right: Value }
  | { readonly kind: "builtin"; readonly name: string; readonly self: Value; readonly args: readonly Value[] };

/** `frame` is the call in which it happened: for a `leave`, the caller. */
export type Event = Happening & { readonly site: Site; readonly frame: Frame | undefined };
export type Write = Event & { readonly kind: "write" };
export type Leave = Event & { readonly kind: "leave" };

/** Writes down everything that a run does. */
export class Recorder implements Tracer {
  readonly events: Event[] = [];
  private frame: Frame | undefined;

  private note(site: Site, happening: Happening): void {
    this.events.push(Object.assign(happening, { site, frame: this.frame }));
  }

  statement(site: Site): void {
    this.note(site, { kind: "statement" });
  }
  enter(fn: ts.Node, call: Site | undefined, self: Value, args: readonly Value[]): void {
    this.frame = { fn, call, caller: this.frame, self, args: [...args] };
  }
  leave(fn: ts.Node, exit: Site | undefined, value: Value, threw: boolean): void {
    const callee = this.frame;
    this.frame = callee?.caller;
    if (callee) this.note(callee.call ?? fn, { kind: "leave", value, exit, callee, threw });
  }
  read(site: Site, owner: HeapObject, key: Key | number, value: Value): void {
    this.note(site, { kind: "read", owner, key, value });
  }
  write(site: Site, owner: HeapObject, key: Key | number, before: Value, value: Value): void {
    this.note(site, { kind: "write", owner, key, before, value });
  }
  assign(site: Site, name: string, value: Value): void {
    this.note(site, { kind: "assign", name, value });
  }
  allocate(site: Site, value: HeapObject): void {
    this.note(site, { kind: "allocate", value });
  }
  test(site: Site, value: Value): void {
    this.note(site, { kind: "test", value });
  }
  compare(site: Site, left: Value, right: Value): void {
    this.note(site, { kind: "compare", left, right });
  }
  compute(site: Site, left: Value, right: Value): void {
    this.note(site, { kind: "compute", left, right });
  }
  builtin(site: Site, name: string, self: Value, args: readonly Value[]): void {
    this.note(site, { kind: "builtin", name, self, args: [...args] });
  }
}

/** A run made again with tracing on. The machine stays in the state after it until something else runs. */
export interface Trace {
  readonly run: Run;
  readonly player: Player;
  readonly events: readonly Event[];
  readonly performance: Performance;
  readonly before: View;
  /** The id of the first object that the call made. */
  readonly firstNew: number;
}

export function traceOf(run: Run): Trace {
  const player = Player.after(run, run.calls.length - 1);
  const args = player.argsOf(run.call);
  const input = args[run.call.args.findIndex(({ kind }) => kind === "list" || kind === "tree")];
  const before = run.subject.layout ? player.view() : player.viewFrom(input);
  const recorder = new Recorder();
  const firstNew = player.machine.nextId;
  player.machine.tracer = recorder;
  const performance = player.perform(run.call, args);
  player.machine.tracer = undefined;
  return { run, player, events: recorder.events, performance, before, firstNew };
}

/** How many of the events came before the error that ended the run. A call that returned just before it is among them. */
export const countBeforeThrow = (events: readonly Event[]): number =>
  events.findLastIndex((event) => event.kind !== "leave" || !event.threw) + 1;

/** A frame and its callers, innermost first. */
export function framesOf(frame: Frame | undefined): Frame[] {
  return frame ? [frame, ...framesOf(frame.caller)] : [];
}

/** Cheaper than a whole trace. */
export function functionsEnteredBy(run: Run): ReadonlySet<ts.Node> {
  const entered = new Set<ts.Node>();
  const player = Player.after(run, run.calls.length - 1);
  player.machine.tracer = { enter: (fn) => void entered.add(fn) };
  player.perform(run.call);
  player.machine.tracer = undefined;
  return entered;
}
