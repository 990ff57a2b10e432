import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { ts } from "ts-morph";
import { analyze, type Finding, type Level } from "../../src/analyze";

interface Setting {
  readonly path?: string;
  /** The files that the program may import, by path. */
  readonly others?: Record<string, string>;
  readonly rules?: Record<string, Level>;
}

/** Long enough for any repro that ends, on a busy computer. */
const PATIENCE_MS = 20_000;
const HANG_MS = 300;

export function findingsIn(text: string, { path = "/code.js", others = {}, rules }: Setting = {}) {
  const report = analyze(text, { path, rules, fixes: false, readFile: (file) => others[file] });
  assert.deepEqual(
    report.skipped.filter(({ reason }) => reason.includes("internal")),
    [],
  );
  return report.findings;
}

const listed = (findings: readonly Finding[]) => findings.map(({ rule, message }) => `${rule}: ${message}`);

export function assertQuiet(text: string, setting?: Setting) {
  assert.deepEqual(listed(findingsIn(text, setting)), []);
}

/**
 * Checks two programs that are written as one: a line that starts with `-` is only in the faulty one, and a line that
 * starts with `+` only in the mended one. The faulty one must get just this finding, on the code between « and », and
 * the mended one none. On Node, the repro must fail on the first and run through on the second.
 */
export function assertFinds(
  rule: string,
  twins: string,
  { message, unseen, ...setting }: Setting & { message?: string | RegExp; unseen?: boolean } = {},
) {
  const side = (dropped: string) =>
    twins
      .split("\n")
      .filter((line) => !line.startsWith(dropped))
      .map((line) => line.replace(/^[-+]/, ""))
      .join("\n");
  const [faulty, mended] = [side("+"), side("-")].map((text) => text.replace(/[«»]/g, ""));
  const findings = findingsIn(faulty, setting);
  assert.deepEqual(
    findings.map((finding) => finding.rule),
    [rule],
    listed(findings).join("\n") || "nothing was found",
  );
  const [finding] = findings;
  const lines = faulty.split("\n");
  lines[finding.endLine - 1] = inserted(lines[finding.endLine - 1], finding.endColumn, "»");
  lines[finding.line - 1] = inserted(lines[finding.line - 1], finding.column, "«");
  assert.equal(lines.join("\n"), side("+"));
  if (typeof message === "string") assert.equal(finding.message, message);
  else if (message) assert.match(finding.message, message);
  assertQuiet(mended, setting);

  const { repro } = finding.witness;
  const hangs = finding.message.includes("never ends");
  // Waste behind a private field is `unseen`: the repro then only makes the calls.
  if (!unseen) assert.throws(() => runOnNode(`${faulty}\n${repro}`, setting, hangs ? HANG_MS : PATIENCE_MS), repro);
  runOnNode(`${mended}\n${repro}`, setting, PATIENCE_MS);
  return finding;
}

const inserted = (line: string, column: number, mark: string) =>
  line.slice(0, column - 1) + mark + line.slice(column - 1);

export function runOnNode(text: string, { others = {} }: Setting = {}, timeout = PATIENCE_MS) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const module = { exports: {} };
  const require = (specifier: string): unknown => runOnNode(others[specifier.slice(1)], { others }, timeout);
  const { outputText } = ts.transpileModule(text, { compilerOptions });
  runInNewContext(outputText, { module, exports: module.exports, require, console: { log() {} } }, { timeout });
  return module.exports;
}
