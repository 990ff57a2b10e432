/** One test for each edge case, as source text. */
import type { Expected, Primitive, Subject } from "../../runs/scenario";
import { literal } from "../../runs/wording";
import { indented, reproOf, type Script, scriptOf } from "../script";
import { summaryOf } from "../sentence";
import type { Case, Fault } from "./cases";
import type { Dialect } from "./dialects";
import { observationOf, valuesOf } from "./observation";
import { resultOf } from "./table";

/** The function in a generated file that turns an endless loop into a failure. */
export const GUARD = "mustEnd";

export interface Test {
  readonly lines: readonly string[];
  readonly aids: readonly string[];
}

/** `subject` is the run's own, as the test file can reach it. */
export function testOf(each: Case, subject: Subject, dialect: Dialect): Test {
  const { name, run, fault } = each;
  const title = `${name}: ${summaryOf(run)}`;
  const todo = (reason: string): Test => ({ lines: [dialect.todo(quoted(`${title} (${reason})`))], aids: [] });
  if (fault?.finding.severity === "info") return todo(`not recorded, because of a note from ${fault.finding.rule}`);
  if (fault && (fault.run === run || run.answer.kind === "failed")) return failingTest(each, fault, subject, dialect);
  if (fault) return todo(`not recorded, because ${fault.finding.rule} spoils it`);

  const observation = observationOf({ ...run, subject });
  const { aids, lines, looks, isAsync } = observation;
  const values = valuesOf(observation, subject.world);
  const recorded = `${title} ${resultOf(run)}`;
  if (values === "threw" && run.answer.kind === "refused" && !isAsync) {
    return {
      aids,
      lines: testBlock(recorded, [...lines.slice(0, -1), dialect.throws(lines.at(-1)?.replace(/;$/, "") ?? "")], false),
    };
  }
  if (typeof values === "string" || looks.length === 0) return todo("nothing could be recorded");
  return {
    aids,
    lines: testBlock(recorded, [...lines, ...looks.map((look, at) => dialect.equal(look, values[at] ?? ""))], isAsync),
  };
}

function failingTest({ name, run }: Case, fault: Fault, subject: Subject, dialect: Dialect): Test {
  const { finding, evidence } = fault;
  const isWitness = fault.run === run;
  const shown = isWitness ? evidence : { calls: [] };
  const script = scriptOf({ ...run, subject }, shown);
  const { aids, lines, isAsync } = script;
  const check = assertionsOf(script, shown.unlessRefused ? undefined : shown.check?.expected, dialect);

  const mayHang = !isAsync && run.subject.world.evaluate(reproOf(run, shown)).kind !== "threw";
  const body = mayHang ? [`${GUARD}(() => {`, ...indented([...lines, ...check]), "});"] : [...lines, ...check];
  const outcome = run.outcome.kind === "endless" ? "should end" : "should not crash";
  const demand = check.length > 0 ? `should show no ${finding.rule}` : outcome;
  const title = `${name}: ${summaryOf(run, shown.calls)} ${demand}`;
  const why = isWitness ? finding.message : `It ${resultOf(run)}.`;
  return {
    aids,
    lines: [...commented(`${finding.rule}, line ${finding.line}. ${why}`), ...testBlock(title, body, isAsync)],
  };
}

/** Where just one value is right, the runner's own comparison says best what differs. */
function assertionsOf(
  { actual, condition, expectation }: Script,
  expected: Expected | undefined,
  dialect: Dialect,
): string[] {
  if (actual === undefined || condition === undefined) return [];
  const [only, ...others] = expected?.kind === "one-of" ? expected.values : [];
  if (only !== undefined && others.length === 0) {
    return [
      dialect.equal(actual, Array.isArray(only) ? `[${only.map(literal).join(", ")}]` : literal(only as Primitive)),
    ];
  }
  const complaint = `${JSON.stringify(`expected ${expectation}, got `)} + JSON.stringify(actual)`;
  return [`const actual = ${actual};`, dialect.holds(condition, complaint)];
}

function testBlock(title: string, body: readonly string[], isAsync: boolean): string[] {
  return [`it(${quoted(title)}, ${isAsync ? "async " : ""}() => {`, ...indented(body), "});"];
}

export function quoted(title: string): string {
  return JSON.stringify(title.replaceAll("`", ""));
}

/** Every kind of line break becomes a space first, so that no text can leave its comment. */
export function commented(text: string): string[] {
  const lines = text.replace(/\s+/g, " ").match(/\S.{0,100}(?= |$)|\S+/g) ?? [];
  return lines.map((line) => `// ${line}`);
}
