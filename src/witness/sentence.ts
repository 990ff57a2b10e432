import { datumText } from "../hints/examples/example";
import type { Evidence } from "../judge/failure";
import { isPayload } from "../runs/codec";
import {
  type Call,
  type Contents,
  type Expected,
  type Primitive,
  type Run,
  type Scenario,
  type Subject,
  targetOf,
} from "../runs/scenario";
import { callsText, callText, itemsText, itemText, literal, treeText } from "../runs/wording";
import { inWords } from "../source/wording";
import { isStructure } from "./expressions";

const UNSIZED = "this input";

/** What to call the structure: "list", "tree", "queue". */
export function nounOf({ subject }: Scenario): string {
  if (subject.form?.kind === "tree") return "tree";
  const named = /stack|deque(?!u)|queue|cache|buffer/i.exec(subject.name)?.[0];
  if (named && subject.kind !== "function") return named.toLowerCase();
  if (subject.layout?.index) return "cache";
  if (subject.form?.kind === "scattered") return "table";
  return subject.kind === "slots" ? "container" : "list";
}

/** "an empty list", "a one-node list", "a two-item stack". */
function inputPhraseOf(run: Run): string {
  const { before, second, subject } = run;
  const kind = nounOf(run);
  // What is no list, tree, stack or queue goes by its own name.
  const noun = kind === "container" || kind === "table" ? subject.name : kind;
  const { length } = before.items;
  if (subject.isFromExamples) return "its example";
  if (subject.kind === "top-level") return "the file's own input";
  if (subject.kind === "algorithm" || (subject.kind === "function" && !run.call.args.some(isStructure))) return UNSIZED;
  const unit = noun === "list" || noun === "tree" ? "node" : "item";
  const sized = (count: number): string =>
    count === 0 ? `an empty ${noun}` : `${count === 8 ? "an" : "a"} ${inWords(count)}-${unit} ${noun}`;
  if (!second) return sized(length);
  return length === second.items.length
    ? `two ${sized(length).replace(/^an? /, "")}s`
    : `${sized(length)} and ${sized(second.items.length)}`;
}

/** As `inputPhraseOf`, where the input has a size to speak of, and otherwise the call itself. */
export function inputOrCallOf(run: Run): string {
  const input = inputPhraseOf(run);
  return input === UNSIZED ? summaryOf(run) : input;
}

/** The calls of a scenario, with the constructor if its arguments matter. */
export function summaryOf({ subject, opening, calls }: Scenario, further: readonly Call[] = []): string {
  if (subject.kind === "top-level") return "the top-level code";
  const matters = opening?.args.some(
    ({ kind }) => kind === "capacity" || kind === "item" || kind === "options" || kind === "array",
  );
  return callsText(
    [...(opening && matters ? [opening] : []), ...(opening?.setUp ? [opening.setUp] : []), ...calls, ...further],
    subject,
  );
}

/** "On a one-node list `cur.next` is null, so reading `.next` throws: dropLast([1])". */
export const onInput = (run: Run, what: string): string => `On ${inputPhraseOf(run)} ${what}: ${summaryOf(run)}`;

/** What should have come out, and what did. `how` is the way to see it, where that is more than the last call. */
export interface Contrast {
  readonly expected: string;
  readonly got: string;
  readonly how?: string;
}

/** What the check of a witness expects and finds, if the judge noted what it finds. */
export function contrastOf({ call, subject }: Run, { calls, check, got }: Evidence): Contrast | undefined {
  if (!check || got === undefined) return undefined;
  const { look, expected } = check;
  const how = look.kind === "drain" ? `emptying it with ${callText(look.call, subject)}` : undefined;
  return { expected: expectedText(expected, got, calls.at(-1) ?? call, subject), got, how };
}

/** `got` is what `call` gave instead. */
export function expectedText(expected: Expected, got: string, call: Call, subject: Subject): string {
  const text = (value: Primitive | readonly Primitive[]): string =>
    typeof value === "object" && value ? `[${value.map(literal).join(", ")}]` : literal(value);
  switch (expected.kind) {
    case "one-of": {
      // Where a key and its value would both do, the one to name is of the kind that the call gave.
      const [key, payload = key] = expected.values;
      if (got.startsWith("node ")) return `node ${text(key)}`;
      return text(isPayload(Number(got)) ? payload : key);
    }
    case "written":
      return datumText(expected.value);
    case "any-order":
      return text(expected.values);
    case "including":
      return `at least ${text(expected.values)}`;
    case "lacking":
      return `no ${text(expected.value)}`;
    case "not":
      return "nothing";
    case "found": {
      if (got === "true" || got === "false") return String(expected.found);
      const target = targetOf(call);
      if (target === undefined) return expected.found ? "an answer" : "nothing";
      return `${expected.found ? "" : "not "}to find ${itemText(target, subject)}`;
    }
  }
}

/** A list as an array, and a tree level by level. */
export function contentsText({ items, tree, cyclic }: Contents, subject: Subject): string {
  return (tree ? treeText(tree, subject) : itemsText(items, subject)) + (cyclic ? " in a loop" : "");
}
