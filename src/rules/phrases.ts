import { sorted } from "../explore/items";
/** Wording that several rules share. */
import { argOf, type Run, targetOf } from "../explore/scenario";
import type { Misjudgement, Problem } from "../judge/failure";
import { callText, itemsText, itemText, literal, wantText } from "../judge/telling";
import { quote } from "../source/syntax";
import { nounOf, onInput, summaryOf } from "../witness/sentence";
import type { Case } from "./rule";

export function crashMessage({ run }: Case, { mishap }: Problem & { kind: "crash" }): string {
  return onInput(
    run,
    `${quote(mishap.base)} is ${mishap.value}, so ${mishap.access === "read" ? "reading" : "setting"} \`.${mishap.key}\` throws`,
  );
}

/** A message that states a cause, and then what the witness shows of it. */
export function explaining(cause: string, { run, problem, evidence }: Case): string {
  const { subject } = run;
  const summary = summaryOf(run);
  const isCall = subject.kind === "function";
  if (subject.kind === "top-level") return cause;
  if (evidence.consequence) return `${cause}: after ${summary}, ${evidence.consequence.replace(/^after /, "")}`;
  switch (problem.kind) {
    case "answer":
      return `${cause}: ${answerClause(run, problem)}`;
    case "contents": {
      const expected = subject.form?.order === 1 ? sorted(problem.expected) : problem.expected;
      const contents = `${itemsText(problem.actual, subject)}, not ${itemsText(expected, subject)}`;
      return isCall ? `${cause}: ${summary} leaves ${contents}` : `${cause}: after ${summary}, it holds ${contents}`;
    }
    case "crash":
      return `${cause}: ${summary} throws at ${quote(problem.mishap.base)}`;
    case "hang":
      return `${cause}: ${summary} never ends`;
    default:
      return `${cause}: ${isCall ? "" : "after "}${summary}`;
  }
}

function answerClause(run: Run, { given, want }: Problem & { kind: "answer" }): string {
  const lead = run.calls.length > 1 ? `after ${summaryOf({ ...run, calls: run.calls.slice(0, -1) })}, ` : "";
  const answer = `${lead}${callText(run.call, run.subject)} gives ${given}`;
  if (want.kind !== "found") return `${answer}, not ${wantText(want, run.subject)}`;
  return want.found
    ? `${answer} although ${itemText(want.item ?? NaN, run.subject)} is there`
    : `${answer} for something that is not there`;
}

/** "node 2", "nodes 2 and 3". */
export function nodesText(items: readonly number[], { run }: Case): string {
  const texts = items.slice(0, 4).map((item) => itemText(item, run.subject));
  return texts.length === 1 ? `node ${texts[0]}` : `nodes ${texts.slice(0, -1).join(", ")} and ${texts.at(-1)}`;
}

export const mustNotBeEmpty = (run: Run): string => `The ${nounOf(run)} must not be empty.`;

/** The sentence that rules out the input of a crash. `source/docs.ts` understands each of these. */
export function preconditionFor({ run }: Case): string | undefined {
  const { length } = run.before.items;
  const [index, target] = [argOf(run.call, "index"), targetOf(run.call)];
  if (index && index.value >= length) return "The index must be in range.";
  if (length > 0 && target !== undefined && !run.before.items.includes(target)) return "The value must be present.";
  if (run.call.args.some(({ kind }) => kind === "item") && run.subject.kind !== "function") return undefined;
  if (length === 0) return mustNotBeEmpty(run);
  return length <= 2 && !index && target === undefined
    ? `The ${nounOf(run)} must have at least ${length + 1} nodes.`
    : undefined;
}

/** `isBalanced("(") gives true`. */
export function verdictClause(run: Run, { given, input }: Misjudgement): string {
  const reply = input === "balanced" ? "finds a fault" : "finds no fault";
  return `${summaryOf(run)} ${given?.value === undefined ? reply : `gives ${literal(given.value)}`}`;
}
