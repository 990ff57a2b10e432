import type { Call, Run, Scenario } from "../explore/scenario";
import { callsText } from "../judge/telling";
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
  const noun = nounOf(run);
  const { length } = before.items;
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
  const matters = opening?.args.some(({ kind }) => kind === "capacity" || kind === "item" || kind === "options");
  return callsText([...(opening && matters ? [opening] : []), ...calls, ...further], subject);
}

/** "On a one-node list `cur.next` is null, so reading `.next` throws: dropLast([1])". */
export const onInput = (run: Run, what: string): string => `On ${inputPhraseOf(run)} ${what}: ${summaryOf(run)}`;
