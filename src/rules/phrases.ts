/** Wording that several rules share. */
import type { Misjudgement, Problem } from "../judge/failure";
import { sameItems, sorted } from "../runs/items";
import { argOf, type Run, targetOf } from "../runs/scenario";
import { itemsText, itemText, literal } from "../runs/wording";
import { quote } from "../source/syntax";
import { type Contrast, contrastOf, expectedText, nounOf, onInput, summaryOf } from "../witness/sentence";
import type { Case } from "./rule";

export function crashMessage({ run }: Case, { mishap }: Problem & { kind: "crash" }): string {
  return onInput(
    run,
    `${quote(mishap.base)} is ${mishap.value}, so ${mishap.access === "read" ? "reading" : "setting"} \`.${mishap.key}\` throws`,
  );
}

/**
 * A message that says what is wrong, on which input, and what was expected. `field` is what a broken field holds, which
 * is said where no later call shows the harm.
 */
export function explaining(cause: string, found: Case, field?: Contrast): string {
  return found.run.subject.kind === "top-level" ? `${cause}.` : `${cause}. ${shownBy(found, field)}.`;
}

function shownBy({ run, problem, evidence }: Case, field: Contrast | undefined): string {
  const calls = run.opening ? `After ${summaryOf(run, evidence.calls)}` : `\`${summaryOf(run, evidence.calls)}\``;
  const versus = ({ expected, got }: Contrast): string => `expected ${expected}, got ${got}`;
  const later = contrastOf(run, evidence);
  if (later) return `${calls}${later.how ? `, ${later.how}` : ""}: ${versus(later)}`;
  if (evidence.consequence) return `After ${summaryOf(run)}, ${evidence.consequence.replace(/^after /, "")}`;
  if (field) return `${calls}: ${versus(field)}`;
  const pause = run.opening ? ", it" : "";
  switch (problem.kind) {
    case "answer": {
      const expected = evidence.check && expectedText(evidence.check.expected, problem.given, run.call, run.subject);
      return `${calls}: ${versus({ expected: problem.want.kind === "none" ? "nothing" : (expected ?? "another answer"), got: problem.given })}`;
    }
    case "contents":
      return `${calls}: ${versus(contentsContrast(run, problem))}`;
    case "crash":
      return `${calls}${pause} crashes at ${quote(problem.mishap.base)}`;
    case "hang":
      return `${calls}${pause} never ends`;
    default:
      return `It happens ${run.opening ? `after ${summaryOf(run)}` : `in ${calls}`}`;
  }
}

function contentsContrast({ subject, before }: Run, { expected, actual }: Problem & { kind: "contents" }): Contrast {
  const items = itemsText(subject.form?.order === 1 ? sorted(expected) : expected, subject);
  const got = itemsText(actual, subject);
  if (subject.form?.kind === "tree") return { expected: `the keys ${items}`, got };
  // Of a function that moves its nodes about, it may only be known that it must keep them all.
  const kept = before.items.filter((item) => actual.includes(item));
  const isShuffled = sameItems(expected, before.items) && kept.length === actual.length && !sameItems(kept, actual);
  return { expected: isShuffled && actual.length < expected.length ? `all of ${items}` : items, got };
}

/** The function or method that the witness calls, as code. */
export const calledIn = ({ run }: Case): string => `\`${run.call.operation.name}\``;

/** "node 2", "nodes 2 and 3". */
export function nodesText(items: readonly number[], { run }: Case): string {
  const texts = items.slice(0, 4).map((item) => itemText(item, run.subject));
  return texts.length === 1 ? `node ${texts[0]}` : `nodes ${texts.slice(0, -1).join(", ")} and ${texts.at(-1)}`;
}

export const mustNotBeEmpty = (run: Run): string => `The ${nounOf(run)} must not be empty.`;

/** The sentence that rules out the input of a crash. `hints/promises.ts` understands each of these. */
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

/** A matcher's wrong verdict, as a sentence: `isBalanced("(")`: expected false, got true. */
export function verdictSentence(run: Run, { given, input }: Misjudgement): string {
  const call = `\`${summaryOf(run)}\``;
  if (typeof given?.value === "boolean") return `${call}: expected ${!given.value}, got ${given.value}.`;
  const [due, done] = input === "balanced" ? ["accept", "rejects"] : ["reject", "accepts"];
  const outcome = given?.value === undefined ? `${done} it` : `gives ${literal(given.value)}`;
  return `${call} should ${due} the input, but ${outcome}.`;
}
