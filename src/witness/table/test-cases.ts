/** One test for each edge case, as source text. */
import { datumText } from "../../hints/examples/example";
import type { Expected, Primitive, Subject } from "../../runs/scenario";
import { literal } from "../../runs/wording";
import { withoutSemicolon } from "../../source/syntax";
import { indented, reproOf, type Script, scriptOf } from "../script";
import { summaryOf } from "../sentence";
import type { Case } from "./cases";
import type { Dialect } from "./dialects";
import { observationOf, scriptFor, valuesOf } from "./observation";
import { outcomeOf, resultOf } from "./outcome";
import type { Fault } from "./referee";

/** The function in a generated file that turns an endless loop into a failure. */
export const GUARD = "mustEnd";

export interface Test {
  /** It fails until a bug is fixed, holds the code to a known result, records today's result, or is left to write. */
  readonly kind: "failing" | "expected" | "recorded" | "to-do";
  readonly lines: readonly string[];
  readonly aids: readonly string[];
}

/** `subject` is the run's own, as the test file can reach it. */
export function testOf(each: Case, subject: Subject, dialect: Dialect): Test {
  const { name, run, fault, verdict, demands, spoiler } = each;
  const todo = (reason: string): Test => ({
    kind: "to-do",
    lines: [dialect.todo(quoted(`${name}: ${summaryOf(run)} (${reason})`))],
    aids: [],
  });
  const hasFailed = run.answer.kind === "failed";
  const isMet = demands.every((demand) => demand.isMet);
  if (each.doubt) return todo(each.doubt);
  if (verdict === "fault" && fault?.run === run && !hasFailed) {
    // A witness asks only for what any correction would do. A contract may know the very result.
    const isPlain = !isMet && fault.evidence.calls.length === 0 && !fault.evidence.unlessRefused;
    return (isPlain && contractTest(each, subject, dialect)) || witnessTest(each, fault, subject, dialect);
  }
  const test = verdict === "fault" || (isMet && !hasFailed) ? contractTest(each, subject, dialect) : undefined;
  // The call gives the right result and leaves something broken, which only the finding's own test can see.
  if (verdict === "fault" && test?.kind === "expected") {
    const bug = fault ? `the bug ${fault.finding.rule}, line ${fault.finding.line}` : "a bug";
    return todo(`fails in the table: it has ${bug}, which its result alone does not show`);
  }
  if (test) return test;
  if (verdict === "note")
    return todo(`decide what it should do: see the note ${fault?.finding.rule ?? "on this code"}`);
  if (verdict === "fault" || spoiler) return todo("the right result is not known, and today's may come from a bug");
  return recordedTest(each, subject, dialect) ?? todo("its result cannot be compared");
}

/** Undefined if no script can see what the contract asks for. */
function contractTest(each: Case, subject: Subject, dialect: Dialect): Test | undefined {
  const { name, run, demands, fault } = each;
  const hasFailed = run.answer.kind === "failed";
  // A check that goes through another method could fail for a bug in that one, or miss one in this.
  const seen = demands.filter(
    ({ check, isMet }) =>
      check && (hasFailed || run.subject.world.passes(reproOf(run, { calls: [], check })) === isMet),
  );
  const isFailing = hasFailed || demands.some(({ isMet }) => !isMet);
  if (!hasFailed && !seen.some(({ isMet }) => isMet !== isFailing)) return undefined;

  const checks = seen.flatMap(({ check }) => check ?? []);
  const { aids, lines, isAsync, scripts } = scriptFor({ ...run, subject }, checks);
  const assertions = scripts.map((script, at) => assertionsOf(script, checks[at]?.expected, dialect));
  const body = [
    ...lines,
    ...assertions.flatMap((own, at) => (own.length > 1 && at > 0 ? ["{", ...indented(own), "}"] : own)),
  ];
  const due =
    seen.map(({ expected }) => expected).join(" and ") || (run.outcome.kind === "endless" ? "ends" : "does not crash");
  const why = fault?.run === run ? findingNote(fault) : `Today it ${outcomeOf(each).got}.`;
  return {
    kind: isFailing ? "failing" : "expected",
    aids,
    lines: [
      ...(isFailing ? commented(why) : []),
      ...testBlock(
        `${name}: ${summaryOf(run)} ${due}`,
        run.outcome.kind === "endless" && !isAsync ? guarded(body) : body,
        isAsync,
      ),
    ],
  };
}

function recordedTest({ name, run }: Case, subject: Subject, dialect: Dialect): Test | undefined {
  const observation = observationOf({ ...run, subject });
  const { aids, lines, looks, isAsync } = observation;
  const values = valuesOf(observation, subject.world);
  const test = (body: readonly string[]): Test => ({
    kind: "recorded",
    aids,
    lines: testBlock(`${name}: ${summaryOf(run)} ${resultOf(run)}`, body, isAsync),
  });
  if (values === "threw" && run.answer.kind === "refused" && !isAsync)
    return test([...lines.slice(0, -1), dialect.throws(withoutSemicolon(lines.at(-1) ?? ""))]);
  if (typeof values === "string" || looks.length === 0) return undefined;
  return test([...lines, ...looks.map((look, at) => dialect.equal(look, values[at] ?? ""))]);
}

function witnessTest(each: Case, fault: Fault, subject: Subject, dialect: Dialect): Test {
  const { name, run } = each;
  const { evidence } = fault;
  const script = scriptOf({ ...run, subject }, evidence);
  const { aids, lines, isAsync } = script;
  const body = [
    ...lines,
    ...assertionsOf(script, evidence.unlessRefused ? undefined : evidence.check?.expected, dialect),
  ];
  const mayHang = !isAsync && run.subject.world.evaluate(reproOf(run, evidence)).kind !== "threw";
  const due = (evidence.calls.length === 0 && !evidence.consequence && outcomeOf(each).expected) || "works";
  const title = `${name}: ${summaryOf(run, evidence.calls)} ${due}`;
  return {
    kind: "failing",
    aids,
    lines: [...commented(findingNote(fault)), ...testBlock(title, mayHang ? guarded(body) : body, isAsync)],
  };
}

const findingNote = ({ finding }: Fault): string => `${finding.rule}, line ${finding.line}. ${finding.message}`;

const guarded = (body: readonly string[]): string[] => [`${GUARD}(() => {`, ...indented(body), "});"];

/** Where just one value is right, the runner's own comparison says best what differs. */
function assertionsOf(
  { actual, condition, expectation }: Script,
  expected: Expected | undefined,
  dialect: Dialect,
): string[] {
  if (actual === undefined || condition === undefined) return [];
  // An example rounds its fractions, so those take the script's own comparison.
  if (expected?.kind === "written" && !/\d\.\d/.test(datumText(expected.value)))
    return [dialect.equal(actual, datumText(expected.value))];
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
