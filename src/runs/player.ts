import { isComparatorName, isEqualityName } from "../hints/names";
import {
  ArrayObject,
  FunctionObject,
  GeneratorObject,
  HeapObject,
  type Machine,
  type Outcome,
  type Scope,
  type Site,
  type Tracer,
  type Value,
} from "../machine";
import { loneNumbersIn } from "../source/lexicon";
import { BUDGET, LONGEST_SERIES } from "./budget";
import { keyOfPayload, payloadOf } from "./codec";
import type { Item } from "./items";
import { peek, readField } from "./layout";
import { NodeFactory } from "./nodes";
import { type Plan, simpleCall } from "./plans";
import { type Arg, type Call, isRecordArg, newItemOf, type Scenario, type Subject, type Token } from "./scenario";
import { slipOf } from "./slips";
import { isPlain, type View, viewContainer, viewFrom } from "./view";

/** One call as the machine ran it. It is good until the machine rolls back. */
export interface Performance {
  readonly outcome: Outcome;
  readonly args: readonly Value[];
  /** What the call passed to its callback, and what it printed. */
  readonly visited: readonly Value[];
  readonly printed: readonly Value[];
  /** The result was an iterator, and the outcome holds what it gave. */
  readonly drained: boolean;
}

const NOTHING: readonly Value[] = [];

/** A container that is read by lookups is asked for each key up to this one. */
export const HIGHEST_KEY_READ = 6;
const KEYS: readonly Item[] = Array.from({ length: HIGHEST_KEY_READ }, (_, at) => at + 1);

/** Hears what a call prints. */
class Console implements Tracer {
  readonly printed: Value[] = [];

  /** The one value that was printed. Among words, a number counts only if it cannot be an argument that is said back. */
  answer(mayEcho: boolean): Value {
    const text = this.printed
      .filter((each) => typeof each !== "object")
      .map(String)
      .join(" ")
      .trim()
      .toLowerCase();
    if (text === "true" || text === "false") return text === "true";
    const [number, other] = loneNumbersIn(text);
    return other === undefined && (!mayEcho || text === String(number)) ? number : undefined;
  }

  builtin(_site: Site, name: string, _self: Value, values: readonly Value[]): void {
    if (name.startsWith("console.")) this.printed.push(...values);
  }
}

/** Makes a subject's calls on the machine. */
export class Player {
  readonly machine: Machine;
  /** The container, and the scopes that its methods close over. */
  roots: readonly HeapObject[] = [];
  private nil: Value;
  /** What each item's insertion gave back. It is on the machine, so that a rollback undoes it too. */
  private handles: HeapObject | undefined;
  private visited: Value[] | undefined;
  private readonly factory: NodeFactory | undefined;

  constructor(
    readonly subject: Subject,
    private readonly budget: number = BUDGET.call,
  ) {
    this.machine = subject.world.machine;
    this.factory = subject.form && new NodeFactory(this.machine, subject.form, subject.codec);
  }

  /** A player that has made the first `count` calls of a scenario, starting from the freshly loaded file. */
  static after({ subject, opening, calls }: Scenario, count = calls.length, budget?: number): Player {
    const player = new Player(subject, budget);
    player.open(opening);
    for (const call of calls.slice(0, count)) player.perform(call);
    return player;
  }

  /** What an action gives, with all that it wrote taken back. */
  undone<T>(action: () => T): T {
    const checkpoint = this.machine.checkpoint();
    const result = action();
    this.machine.rollback(checkpoint);
    return result;
  }

  open(opening: Call | undefined): Outcome | undefined {
    const { world, layout } = this.subject;
    world.reset();
    if (!opening) return undefined;
    const { outcome } = this.perform(opening);
    const container = outcome.kind === "returned" ? outcome.value : undefined;
    this.roots = container instanceof HeapObject ? [container, ...scopesOf(container)] : [];
    this.handles = layout?.handle && this.machine.object({});
    if (opening.setUp && container instanceof HeapObject) this.perform(opening.setUp);
    this.nil = layout?.hasNil ? readField(this.roots, layout.head) : undefined;
    return outcome;
  }

  /** The container's nodes. */
  view(roots = this.roots): View {
    const { layout, form, codec } = this.subject;
    if (layout?.reader) return this.viewThrough(layout.reader);
    return layout && form ? viewContainer(roots, layout, form, codec, this.nil) : { items: [], nodes: [], chain: [] };
  }

  private viewThrough(reader: Plan): View {
    const {
      machine,
      subject: { codec, form },
    } = this;
    const { tracer } = machine;
    machine.tracer = undefined;
    const ask = (key: Item): Value =>
      this.undone(() => {
        const { outcome } = this.perform(simpleCall(reader, key));
        // A lookup that gets as far as a slip of its own has found its key.
        if (slipOf(outcome) && form?.payload) return codec.encode(payloadOf(key));
        const value = outcome.kind === "returned" ? outcome.value : undefined;
        return value instanceof ArrayObject ? machine.array(value.items) : value;
      });
    const isLookup = reader.slots.includes("target");
    const answers = isLookup ? KEYS.map(ask) : [ask(0)];
    machine.tracer = tracer;
    const [listing] = answers;
    if (!isLookup)
      return { items: listing instanceof ArrayObject ? listing.items.map(codec.decode) : [], nodes: [], chain: [] };
    const items = KEYS.filter(
      (key) => answers[key - 1] === true || keyOfPayload(codec.decode(answers[key - 1])) === key,
    );
    return {
      items,
      payloads: form?.payload ? items.map((key) => codec.decode(answers[key - 1])) : undefined,
      nodes: [],
      chain: [],
    };
  }

  /** The nodes that a function's input or result leads to. */
  viewFrom(start: Value): View {
    const { form, codec } = this.subject;
    return form ? viewFrom(start, form, codec, this.nil) : { items: [], nodes: [], chain: [] };
  }

  argsOf(call: Call): Value[] {
    const args = new Array<Value>(call.args.length);
    for (let at = 0; at < args.length; at++) {
      const arg = call.args[at] as Arg;
      args[at] =
        isRecordArg(call, at, this.subject.codec) && "item" in arg ? this.record(arg.item) : this.make(arg, args[0]);
    }
    return args;
  }

  perform(call: Call, args: readonly Value[] = this.argsOf(call)): Performance {
    const { machine } = this;
    const { operation } = call;
    const { tracer } = machine;
    const console = operation.prints && !tracer ? new Console() : undefined;
    if (console) machine.tracer = console;
    this.visited = undefined;
    let outcome = this.invoke(call, operation.label === undefined ? args : args.slice(0, -1));
    if (outcome.kind === "returned" && operation.label !== undefined && isPlain(outcome.value))
      machine.poke(outcome.value, operation.label, args.at(-1));
    if (outcome.kind === "returned" && operation.answersAloud && console)
      outcome = { kind: "returned", value: console.answer(args.length > 0) };
    const drained = outcome.kind === "returned" && this.isIterator(outcome.value, call);
    if (outcome.kind === "returned" && drained)
      outcome = machine.iterate(outcome.value, LONGEST_SERIES, BUDGET.opening);
    machine.tracer = tracer;
    if (this.handles && outcome.kind === "returned" && newItemOf(call) !== undefined)
      machine.poke(this.handles, String(newItemOf(call)), outcome.value);
    return { outcome, args, visited: this.visited ?? NOTHING, printed: console?.printed ?? NOTHING, drained };
  }

  private invoke({ operation: { access } }: Call, args: readonly Value[]): Outcome {
    const { machine } = this;
    const container = this.roots[0];
    switch (access.kind) {
      case "existing":
        return { kind: "returned", value: access.value };
      case "literal":
        return { kind: "returned", value: machine.object(access.fields) };
      case "new":
        return machine.construct(access.fn, args, BUDGET.opening);
      case "function":
        return machine.call(
          access.fn,
          access.maker ? this.instanceOf(access.maker) : access.self,
          access.skips ? args.slice(access.skips) : args,
          container || this.subject.kind === "function" || this.subject.kind === "algorithm"
            ? this.budget
            : BUDGET.opening,
        );
      case "record":
        return machine.call(access.fn, undefined, [container, ...args], this.budget);
      case "method":
        return machine.call(peek(container, access.key), container, args, this.budget);
      case "field":
        if (container) machine.poke(container, access.key, args[0]);
        return { kind: "returned", value: undefined };
      case "handle":
        return machine.call(args[0], undefined, [], this.budget);
      case "getter":
        return machine.get(container, access.key, this.budget);
      case "node-method": {
        const [node, ...others] = args.slice(access.skips);
        return machine.call(peek(node, access.key), node, others, this.budget);
      }
    }
  }

  private instanceOf(maker: FunctionObject): Value {
    const made = this.machine.construct(maker, [], BUDGET.opening);
    return made.kind === "returned" ? made.value : undefined;
  }

  private isIterator(value: Value, { operation }: Call): boolean {
    if (value instanceof GeneratorObject) return true;
    if (operation.intent.verb !== "list" || !isPlain(value) || value.proto === this.roots[0]?.proto) return false;
    const isMadeToIterate = value.own(Symbol.iterator) instanceof FunctionObject;
    return isMadeToIterate || peek(value, "next") instanceof FunctionObject;
  }

  private make(arg: Arg, first: Value): Value {
    const { machine, factory } = this;
    const { codec } = this.subject;
    switch (arg.kind) {
      case "item":
      case "target":
      case "payload":
        return codec.encode(arg.item);
      case "index":
      case "capacity":
      case "plain":
        return arg.value;
      case "array":
        return machine.array(arg.items.map(codec.encode));
      case "tokens":
        return this.tokens(arg.tokens);
      case "peer":
        return this.peer(arg.items);
      case "self":
        return this.roots[0];
      case "list":
        return arg.into === undefined ? factory?.list(arg.items) : factory?.joined(arg.items, first, arg.into);
      case "group":
        return machine.array(arg.args.map((each) => this.make(each, first)));
      case "tree":
        return factory?.tree(arg.tree);
      case "fresh-node":
        return factory?.fresh(arg.item);
      case "member": {
        const { layout } = this.subject;
        const { nodes } = layout ? this.view() : this.viewFrom(first);
        return layout && nodes.length === 0 ? readField(this.roots, layout.head) : nodes[arg.position];
      }
      case "callback":
        return this.callback(arg.does);
      case "matcher":
        return this.matcher(arg.item);
      case "handle":
        return this.handles?.own(String(arg.item));
      case "global":
        return machine.global(arg.name);
      case "options":
        return this.options(arg.fields);
    }
  }

  private record(item: Item): Value {
    const { machine } = this;
    const { record, encode, decode } = this.subject.codec;
    const key = encode(item);
    const reply = (name: string, other: Value): Value =>
      isComparatorName(name) ? item - decode(other) : isEqualityName(name) ? item === decode(other) : key;
    const methods = (record?.methods ?? []).map((name) => [
      name,
      machine.native(name, (_self, [other]) => reply(name, other)),
    ]);
    if (!record?.isCalled)
      return machine.object(Object.fromEntries([...(record?.keys ?? []).map((name) => [name, key]), ...methods]));
    const listener = machine.native("listener", () => void (this.visited ??= []).push(key));
    machine.poke(listener, record.keys[0], key);
    return listener;
  }

  private peer(items: readonly Item[]): Value {
    const { peer } = this.subject;
    if (!peer) return undefined;
    const other = new Player(this.subject);
    const { outcome } = other.perform(peer.opening);
    if (outcome.kind !== "returned" || !(outcome.value instanceof HeapObject)) return undefined;
    other.roots = [outcome.value];
    for (const call of peer.fill(items)) other.perform(call);
    return outcome.value;
  }

  private tokens(tokens: readonly Token[]): Value {
    const { machine } = this;
    return machine.array(tokens.map((token) => (token && typeof token === "object" ? machine.object(token) : token)));
  }

  private options(fields: Readonly<Record<string, Arg>>): Value {
    const entries = Object.entries(fields).map(([key, field]) => [key, this.make(field, undefined)]);
    return this.machine.object(Object.fromEntries(entries));
  }

  private matcher(item: Item): Value {
    const wanted = this.subject.codec.encode(item);
    return this.machine.native("matches", (_self, args) => this.valueOf(args[0]) === wanted || undefined);
  }

  private callback(does: (Arg & { kind: "callback" })["does"]): Value {
    const { codec } = this.subject;
    return this.machine.native(does, (_self, args) => {
      if (does === "equal") return args[0] === args[1];
      if (does === "less") return codec.decode(args[0]) < codec.decode(args[1]);
      if (does === "compare") return codec.decode(args[0]) - codec.decode(args[1]);
      (this.visited ??= []).push(args[does === "fold" ? 1 : 0]);
      return does === "visit" ? undefined : args[0];
    });
  }

  /** A node's item, or any other value as it is. */
  valueOf(value: Value): Value {
    const key = this.subject.form?.key;
    const [recordKey] = this.subject.codec.record?.keys ?? [];
    const held =
      key !== undefined && isPlain(value) && (recordKey === undefined || value.shape.indexOf(key) >= 0)
        ? value.own(key)
        : value;
    return recordKey !== undefined && (isPlain(held) || held instanceof FunctionObject) ? held.own(recordKey) : held;
  }
}

function scopesOf(container: HeapObject): Scope[] {
  const scopes = new Set<Scope>();
  // `Object.create({ … })` keeps the methods one level up.
  for (const slot of [
    ...container.slots,
    ...(container.proto?.own("constructor") ? [] : (container.proto?.slots ?? [])),
  ]) {
    const fn =
      slot instanceof FunctionObject ? slot : typeof slot === "object" && slot && "get" in slot ? slot.get : undefined;
    for (let scope = fn?.scope; scope && !scope.isModule; scope = scope.outer) scopes.add(scope);
  }
  return [...scopes];
}
