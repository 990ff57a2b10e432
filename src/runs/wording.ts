import { memberCode } from "../source/lexicon";
import type { Item } from "./items";
import {
  type Answer,
  type Arg,
  type Branch,
  type Call,
  isRecordArg,
  type Primitive,
  type Subject,
  type Token,
} from "./scenario";

/** Puts values, calls and answers into the words of a message. */

export const literal = (value: Primitive): string =>
  typeof value === "string" ? JSON.stringify(value) : String(value);

export function tokenText(token: Token): string {
  if (!token || typeof token !== "object") return literal(token);
  const fields = Object.entries(token).map(([key, value]) => `${key}: ${literal(value)}`);
  return `{ ${fields.join(", ")} }`;
}

export const itemText = (item: Item, { codec }: Subject): string =>
  Number.isNaN(item) ? "undefined" : literal(codec.encode(item));

const MOST_ITEMS_SHOWN = 8;

export function itemsText(items: readonly Item[], subject: Subject): string {
  const texts = items.map((item) => itemText(item, subject));
  return `[${(texts.length > MOST_ITEMS_SHOWN ? [...texts.slice(0, 3), "…", ...texts.slice(-2)] : texts).join(", ")}]`;
}

/** A tree in level order, with null for a missing child, as LeetCode writes it. */
export function treeText(tree: Branch | null, subject: Subject): string {
  const queue = [tree];
  for (const branch of queue) if (branch) queue.push(branch.left, branch.right);
  const shown = queue.slice(0, queue.findLastIndex((branch) => branch !== null) + 1);
  return `[${shown.map((branch) => (branch ? itemText(branch.item, subject) : "null")).join(", ")}]`;
}

function argText(arg: Arg, subject: Subject): string {
  switch (arg.kind) {
    case "item":
    case "target":
    case "payload":
      return itemText(arg.item, subject);
    case "index":
    case "capacity":
    case "plain":
      return literal(arg.value);
    case "array":
      return itemsText(arg.items, subject);
    case "peer":
      return `another ${itemsText(arg.items, subject)}`;
    case "self":
      return subject.form?.kind === "tree" ? "tree" : "list";
    case "tokens":
      return `[${arg.tokens.map(tokenText).join(", ")}]`;
    case "list":
      if (arg.into !== undefined) return `${itemsText(arg.items, subject)} linked to position ${arg.into}`;
      return arg.items.length === 0 ? literal(subject.form?.end) : itemsText(arg.items, subject);
    case "group":
      return `[${arg.args.map((each) => argText(each, subject)).join(", ")}]`;
    case "tree":
      return arg.tree ? treeText(arg.tree, subject) : literal(subject.form?.end);
    case "member":
      return Number.isNaN(arg.item) && subject.layout
        ? subject.layout.head.name
        : `node ${itemText(arg.item, subject)}`;
    case "fresh-node":
      return `new node ${itemText(arg.item, subject)}`;
    case "callback":
      return arg.does === "compare" || arg.does === "less" || arg.does === "equal" ? arg.does : "fn";
    case "matcher":
      return `x => x === ${itemText(arg.item, subject)}`;
    case "handle":
      return `handle${arg.item}`;
    case "global":
      return arg.name;
    case "options":
      if (arg.text) return arg.text;
      return `{ ${Object.entries(arg.fields)
        .map(([key, field]) => `${key}: ${argText(field, subject)}`)
        .join(", ")} }`;
  }
}

export function callText(call: Call, subject: Subject): string {
  const { args } = call;
  const { name, access } = call.operation;
  if (access.kind === "getter") return name;
  if (access.kind === "field") return `${name} = ${argText(args[0] as Arg, subject)}`;
  if (name === "[Symbol.iterator]") return "iterating";
  const keyed = (text: string): string =>
    subject.codec.record?.isCalled ? `fn${text}` : `{ ${subject.codec.record?.keys[0]}: ${text} }`;
  const texts = args.map((arg, at) =>
    isRecordArg(call, at, subject.codec) ? keyed(argText(arg, subject)) : argText(arg, subject),
  );
  if (call.operation.label !== undefined) return `${name}(${texts.slice(0, -1).join(", ")}) as node ${texts.at(-1)}`;
  if (access.kind === "handle") return `${texts[0]}()`;
  if (access.kind === "node-method" && access.skips)
    return `(${texts[1]}).${name}(${texts.slice(2).join(", ")}) in ${texts[0]}`;
  if (access.kind === "node-method") return `(${texts[0]}).${name}(${texts.slice(1).join(", ")})`;
  return `${access.kind === "new" ? "new " : ""}${name}(${texts.join(", ")})`;
}

/** A call with plain arguments as an expression of a witness, in which `$` stands for the container. */
export function callCode({ operation: { access }, args }: Call, subject: Subject): string {
  const texts = args.map((arg) => (arg.kind === "callback" ? CALLBACKS[arg.does] : argText(arg, subject)));
  if (!("code" in access)) {
    const member = typeof access.key === "string" ? memberCode(access.key) : `[${access.key.description}]`;
    return access.kind === "getter" ? `$${member}` : `$${member}(${texts.join(", ")})`;
  }
  return `${access.code}(${(access.kind === "record" ? ["$", ...texts] : texts).join(", ")})`;
}

const CALLBACKS = {
  visit: "() => {}",
  map: "(x) => x",
  fold: "(x) => x",
  compare: "(a, b) => a - b",
  less: "(a, b) => a < b",
  equal: "Object.is",
};

const MOST_CALLS_SHOWN = 7;

export function callsText(calls: readonly Call[], subject: Subject): string {
  const texts = calls.map((call) => callText(call, subject));
  return (texts.length > MOST_CALLS_SHOWN ? [...texts.slice(0, 3), "…", ...texts.slice(-3)] : texts).join(", ");
}

export function answerText(answer: Answer, subject: Subject, asSeries = !!answer.series): string {
  if (answer.kind === "refused" || answer.kind === "failed") return "an error";
  if (asSeries && answer.series)
    return answer.series.endless ? "items without end" : itemsText(answer.series.items, subject);
  if (answer.kind === "node") return `node ${itemText(answer.item ?? NaN, subject)}`;
  return answer.kind === "value" || answer.kind === "nothing" ? literal(answer.value) : "an object";
}
