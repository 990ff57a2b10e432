import type { ts } from "ts-morph";
import type { Datum } from "../hints/examples/example";
import { isComparatorName } from "../hints/names";
import { HeapObject, type Outcome, type Value } from "../machine";
import type { Codec } from "./codec";
import type { Item } from "./items";
import type { Field, Layout, NodeForm } from "./layout";
import type { Operation } from "./operation";
import type { World } from "./world";
export type Primitive = number | string | boolean | null | undefined;

export type Token = Primitive | Readonly<Record<string, Primitive>>;

export interface Branch {
  readonly item: Item;
  readonly left: Branch | null;
  readonly right: Branch | null;
}

/** An argument, as data from which both a run and a script can make it. */
export type Arg =
  | { readonly kind: "item" | "target" | "payload" | "fresh-node"; readonly item: Item }
  | { readonly kind: "index" | "capacity"; readonly value: number }
  | { readonly kind: "plain"; readonly value: Primitive }
  /** The last node of a list with `into` links on to the node in that place of the call's first list. */
  | { readonly kind: "array" | "list"; readonly items: readonly Item[]; readonly into?: number }
  /** An array of other arguments. */
  | { readonly kind: "group"; readonly args: readonly Arg[] }
  /** Another container of the same type, with these items added to it. */
  | { readonly kind: "peer"; readonly items: readonly Item[] }
  /** The container itself. */
  | { readonly kind: "self" }
  | { readonly kind: "tokens"; readonly tokens: readonly Token[] }
  | { readonly kind: "tree"; readonly tree: Branch | null }
  /** A node of the structure: its place in the contents, and the links that lead to it from the head or root. */
  | { readonly kind: "member"; readonly position: number; readonly item: Item; readonly route: readonly string[] }
  | { readonly kind: "callback"; readonly does: "visit" | "map" | "fold" | "compare" | "less" | "equal" }
  | { readonly kind: "matcher"; readonly item: Item }
  /** What the insertion of an item gave back: its node, or a function that removes it. */
  | { readonly kind: "handle"; readonly item: Item }
  | { readonly kind: "global"; readonly name: string }
  /** `text` is how an example writes it. */
  | { readonly kind: "options"; readonly fields: Readonly<Record<string, Arg>>; readonly text?: string };

export interface Call {
  readonly operation: Operation;
  readonly args: readonly Arg[];
  /** No answer exists (empty, full, absent, out of range), so an error of the code's own is a fair reply. */
  readonly refusable: boolean;
  /** For the call that makes a container: one that it needs once, before any other. */
  readonly setUp?: Call;
  /** The constraints of its problem allow it, so it has an answer. */
  readonly isPromised?: boolean;
}

/**
 * What a subject owes. An `own` structure owes everything: the empty case, one node, two, duplicates, an absent target.
 * Code on `borrowed` nodes must keep their links whole. What is `none` owes nothing, and is not mentioned.
 */
export interface Standing {
  readonly kind: "own" | "borrowed" | "none";
  readonly because: string;
}

/** A function, or a container with its operations: the unit that is explored. */
export interface Subject {
  readonly kind: "function" | "linked" | "slots" | "algorithm" | "top-level";
  readonly name: string;
  readonly declaration: ts.Node;
  readonly world: World;
  readonly operations: readonly Operation[];
  readonly codec: Codec;
  /** Settled once ordinary use has been tried. */
  readonly standing?: Standing;
  readonly form?: NodeForm;
  readonly layout?: Layout;
  /** Its runs are those of the examples in a comment. */
  readonly isFromExamples?: boolean;

  /** A function that works somewhere inside a list, behind its first node, and is not handed the list itself. */
  readonly isSplice?: boolean;
  /** How to make a second container, and put items into it. */
  readonly peer?: { readonly opening: Call; fill(items: readonly Item[]): Call[] };
}

/** Calls that a user could write. */
export interface Scenario {
  readonly subject: Subject;
  /** Makes the container. A function has none. */
  readonly opening: Call | undefined;
  readonly calls: readonly Call[];
}

/** What a structure holds, from head to tail or in order. */
export interface Contents {
  readonly items: readonly Item[];
  readonly tree?: Branch | null;
  readonly payloads?: readonly Item[];
  /** The walk came back to a node that it had seen. */
  readonly cyclic?: boolean;
}

/** Items that a call handed out one after another. */
export interface Series {
  readonly via: "result" | "callback" | "console" | "text" | "links";
  readonly items: readonly Item[];
  /** An iterator that did not stop. */
  readonly endless?: boolean;
}

/** What a call gave back, as plain data. */
export interface Answer {
  /** `refused` is an error of the code's own, and `failed` any other way of not returning. */
  readonly kind: "failed" | "refused" | "nothing" | "value" | "node" | "self" | "other";
  readonly value?: Primitive;
  /** The value or node as an item, where it is one. */
  readonly item?: Item;
  readonly series?: Series;
}

/** How a call ended. What it returned is in its `Answer`, so that a run does not keep the machine's objects alive. */
export type Ending = Exclude<Outcome, { kind: "returned" }> | { readonly kind: "returned" };

const RETURNED: Ending = { kind: "returned" };
export const endingOf = (outcome: Outcome): Ending => (outcome.kind === "returned" ? RETURNED : outcome);

export type Invariant =
  "ends" | "ring" | "order" | "payload" | "tail" | "back" | "size" | "index" | "link" | "balance" | "height" | "colour";

/** A broken invariant. Objects are named by their ids, which are the same in every replay of a scenario. */
export interface Breach {
  readonly invariant: Invariant;
  /** The write that would repair it, where one would. */
  readonly repair?: Repair;
  /** What the field holds and what it should: an item for a node, a number for a size, null for no node. */
  readonly actual?: number | null;
  readonly expected?: number | null;
  /** The item of the node whose back link is wrong. */
  readonly holder?: number;
}

export interface Repair {
  readonly owner: HeapObject;
  readonly key: string;
  readonly value: Value;
}

/** The last call of a scenario, and what came of it. */
export interface Run extends Scenario {
  readonly call: Call;
  readonly outcome: Ending;
  readonly answer: Answer;
  readonly before: Contents;
  /** For a function, what its first input leads to afterwards. */
  readonly after: Contents;
  /** For a function: its second input, and what its result leads to if that is a node or nothing. */
  readonly second?: Contents;
  readonly returned?: Contents;
  /** The invariants that held before this call and not after it. */
  readonly breaches: readonly Breach[];
  readonly capacity?: number;
  /** Nodes carry marks or counts of their own, so that the chain alone does not tell the contents. */
  readonly murky?: boolean;
  /** The run that made the state on which this one started. */
  readonly previous?: Run;
}

/** How nodes are written as an example writes them: by one value, or all in level order. */
export interface NodeLook {
  readonly key: string;
  readonly links: readonly string[];
  readonly reach: "node" | "all";
  /** They come in an array. */
  readonly isEach?: boolean;
}

/** Where a witness looks, after its last call. */
export type Look =
  | { readonly kind: "answer" }
  | { readonly kind: "series"; readonly via: Series["via"] }
  | { readonly kind: "field"; readonly field: Field }
  /** Along links from the last call's result, from its first input, or from a field of the container. */
  | { readonly kind: "walk"; readonly from: "result" | "input" | Field; readonly backward?: boolean }
  /** Each member's back link against its forward link. */
  | { readonly kind: "mirror"; readonly from: "result" | "input" | Field }
  /** What comes out when a removal is called so many times. */
  | { readonly kind: "drain"; readonly call: Call; readonly times: number }
  /** What a call gives on a second container, made as the first was. */
  | { readonly kind: "another"; readonly call: Call }
  | { readonly kind: "written"; readonly from: "result" | "input"; readonly nodes?: NodeLook }
  /** Any expression. `$` stands for the container, and `$result` for the last call's result. */
  | { readonly kind: "expression"; readonly code: string };

/** What a witness must find there. Values are as the code stores them, and a node counts as its value. */
export type Expected =
  | { readonly kind: "one-of"; readonly values: readonly (Primitive | readonly Primitive[])[] }
  | { readonly kind: "any-order"; readonly values: readonly Primitive[] }
  | { readonly kind: "including"; readonly values: readonly Primitive[] }
  | { readonly kind: "lacking"; readonly value: Primitive }
  | { readonly kind: "not"; readonly value: Primitive | readonly Primitive[] }
  /** The output of an example. */
  | { readonly kind: "written"; readonly value: Datum }
  /** Found or not found, where null, undefined, false, -1 and [] all mean not. */
  | { readonly kind: "found"; readonly found: boolean };

export interface Check {
  readonly look: Look;
  readonly expected: Expected;
}

/** A run whose contents were not read. They are taken to be `items`, before and after. */
export function bareRun(
  { subject, opening, calls }: Scenario,
  call: Call,
  outcome: Outcome,
  answer: Answer,
  items: readonly Item[] = [],
): Run {
  return { subject, opening, calls, call, outcome, answer, before: { items }, after: { items }, breaches: [] };
}

export function argOf<K extends Arg["kind"]>(call: Call, kind: K): (Arg & { kind: K }) | undefined {
  for (const arg of call.args) if (arg.kind === kind) return arg as Arg & { kind: K };
  return undefined;
}

/** Which argument is a call's list or tree, or else its array. -1 if none is. */
export function inputIndexOf(args: readonly Arg[]): number {
  const at = args.findIndex(({ kind }) => kind === "list" || kind === "tree");
  return at >= 0 ? at : args.findIndex(({ kind }) => kind === "group");
}

/** The item that a call brings in, if it brings one. */
export const newItemOf = (call: Call): Item | undefined => (argOf(call, "item") ?? argOf(call, "fresh-node"))?.item;

/** The item that a call asks for, if it asks for one. */
export const targetOf = (call: Call): Item | undefined =>
  (argOf(call, "target") ?? argOf(call, "matcher") ?? argOf(call, "member") ?? argOf(call, "handle"))?.item;

/** The index that a call passes, or 0. */
export const indexIn = (call: Call): number => argOf(call, "index")?.value ?? 0;

/** Where items are records, a new one is, and so is a target whose own fields are read. Any other target is a key. */
export function isRecordArg({ args, operation }: Call, at: number, { record }: Codec): boolean {
  const kind = record && args[at]?.kind;
  const uses = kind === "target" ? operation.parameters[at]?.uses : undefined;
  return (
    kind === "item" ||
    (!!uses &&
      (uses.fields.size > 0 || !!record?.methods.some((name) => isComparatorName(name) || uses.methods.has(name))))
  );
}
