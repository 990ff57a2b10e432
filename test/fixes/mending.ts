import assert from "node:assert/strict";
import { analyze } from "../../src/analyze";
import { applyEdits } from "../../src/source/edits";

/** The fixes of the only warning in a text: each one's title, and the text after it. */
export function mendings(path: string, text: string, files: Record<string, string> = {}) {
  const { findings } = analyze(text, { path, readFile: (other) => files[other] });
  const warnings = findings.filter(({ severity }) => severity === "warning");
  assert.equal(warnings.length, 1, `expected one warning: ${warnings.map(({ message }) => message).join("; ")}`);
  return warnings[0].fixes.map(({ title, edits }) => ({ title, text: applyEdits(text, edits) }));
}

/** A text less the lines that start with `mark`, and less the marks of the others. */
export const without = (mark: "+" | "-", marked: string, lineEnd = "\n"): string =>
  marked
    .split("\n")
    .filter((line) => !line.startsWith(mark))
    .map((line) => line.replace(/^[+-]/, ""))
    .join(lineEnd);

/** Asserts that the best fix adds the lines marked `+`, removes those marked `-`, and changes nothing else. */
export function assertMends(path: string, marked: string, lineEnd = "\n"): string {
  const mended = without("-", marked, lineEnd);
  assert.equal(mendings(path, without("+", marked, lineEnd))[0]?.text, mended);
  return mended;
}
