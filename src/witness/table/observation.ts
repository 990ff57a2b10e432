/** What a caller can see of a run, as JavaScript. A recorded test asserts it, and a fix is measured against it. */
import { BUDGET } from "../../runs/budget";
import type { Call, Check, Look, Run, Scenario } from "../../runs/scenario";
import type { World } from "../../runs/world";
import { isStructure } from "../expressions";
import { type Script, scriptOf } from "../script";

export interface Observation {
  readonly aids: readonly string[];
  /** Statements that make the calls. The last makes the last call. */
  readonly lines: readonly string[];
  /** Expressions for the answer and for the contents afterwards. A call that throws has none. */
  readonly looks: readonly string[];
  readonly isAsync: boolean;
}

export function observationOf(run: Run): Observation {
  const checks = looksAt(run).map((look): Check => ({ look, expected: { kind: "one-of", values: [] } }));
  return scriptFor({ ...run, calls: run.calls.map(unguarded) }, checks);
}

/** One script that makes the calls once, and can then make all the checks. `scripts` has what each check needs. */
export function scriptFor(scenario: Scenario, checks: readonly Check[]): Observation & { scripts: Script[] } {
  const scripts = checks.map((check) => scriptOf(scenario, { calls: [], check }));
  // The script that declares the most serves every look.
  const declared = (lines: readonly string[]): number => lines.filter((line) => line.startsWith("const ")).length;
  const [fullest = scriptOf(scenario, { calls: [] })] = scripts.toSorted(
    (a, b) => declared(b.lines) - declared(a.lines),
  );
  return {
    aids: [...new Set([fullest, ...scripts].flatMap(({ aids }) => aids))],
    lines: fullest.lines,
    looks: scripts.flatMap(({ actual }) => actual ?? []),
    isAsync: fullest.isAsync,
    scripts,
  };
}

const unguarded = (call: Call): Call => ({ ...call, refusable: false });

function looksAt(run: Run): Look[] {
  if (run.outcome.kind !== "returned") return [];
  const contents = contentsLook(run);
  const isSilent =
    run.answer.kind === "nothing" &&
    run.answer.value === undefined &&
    !run.answer.series &&
    run.call.operation.intent.verb === "add";
  return [contents && isSilent ? undefined : answerLook(run), contents].filter((look) => look !== undefined);
}

function answerLook({ answer, returned, subject }: Run): Look | undefined {
  if (answer.series && answer.series.via !== "text") return { kind: "series", via: answer.series.via };
  if (answer.kind === "node")
    return returned && !returned.cyclic && !subject.layout ? { kind: "walk", from: "result" } : { kind: "answer" };
  return answer.kind === "value" || answer.kind === "nothing" ? { kind: "expression", code: "$result" } : undefined;
}

/** The walk through a container's nodes, if a test can make it. A module's own variables are exported only as they start. */
export function walkOf({ subject: { layout, form }, opening }: Run): Look | undefined {
  const access = opening?.operation.access;
  const isModule = access?.kind === "existing" && access.code === "";
  const isOpen = layout && form?.kind !== "scattered" && !isModule && (layout.head.reachable || layout.headGetter);
  return isOpen ? { kind: "walk", from: layout.head } : undefined;
}

function contentsLook(run: Run): Look | undefined {
  const { subject, answer, call, after, before } = run;
  const { operations, kind } = subject;
  if (after.cyclic || kind === "algorithm") return undefined;
  if (kind === "function") {
    const isReplaced = answer.kind === "node" || answer.value === null;
    return !isReplaced && before.items.length > 0 && call.args.some(isStructure)
      ? { kind: "walk", from: "input" }
      : undefined;
  }
  const walk = walkOf(run);
  if (walk) return walk;
  const taker = operations.find(({ intent, parameters }) => intent.verb === "remove" && parameters.length === 0);
  return taker && after.items.length > 0
    ? { kind: "drain", call: { operation: taker, args: [], refusable: true }, times: after.items.length }
    : undefined;
}

/** What each look gives in a world, as JavaScript literals. `threw` if a call does, and `unknown` if the run says nothing. */
export function valuesOf(
  { aids, lines, looks, isAsync }: Observation,
  world: World,
): readonly string[] | "threw" | "unknown" {
  const spell =
    '(x) => (Array.isArray(x) ? `[${x.map(spell_).join(", ")}]` : typeof x === "string" || (x && typeof x === "object") ? JSON.stringify(x) : Object.is(x, -0) ? "-0" : String(x))';
  const body = [...aids, ...lines, `const spell_ = ${spell};`, `return [${looks.join(", ")}].map(spell_).join("\\n");`];
  const made = world.evaluate(`(${isAsync ? "async " : ""}() => {\n${body.join("\n")}\n})`);
  const outcome = made.kind === "returned" ? world.machine.call(made.value, undefined, [], BUDGET.script) : made;
  if (outcome.kind === "threw") return "threw";
  return outcome.kind === "returned" && typeof outcome.value === "string"
    ? outcome.value.split("\n").slice(0, looks.length)
    : "unknown";
}
