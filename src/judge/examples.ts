/** Holds the runs of examples to their outputs. */
import { ts } from "ts-morph";
import type { Result } from "../explore/examples/results";
import { type Addressee, addresseesOf } from "../explore/examples/subject";
import {
  type ExampleExploration,
  type ExampleTrial,
  exploreExamples,
  type Observation,
} from "../explore/examples/trials";
import { type Brief, type Datum, datumText, isSeveral } from "../hints/examples/example";
import { wordsThatOpen } from "../hints/examples/latitude";
import type { Run } from "../runs/scenario";
import type { World } from "../runs/world";
import { isFn } from "../source/syntax";
import { conditionOf, headingOf } from "./blame/answers";
import type { Evidence, Failure, Suspicion } from "./failure";
import { singly, upheld } from "./gate";

/** What came of one example. `shown` is its call that failed, or else its last one, if it was run at all. */
export type Grade = { readonly text: string; readonly shown: Observation | undefined } & (
  | { readonly kind: "passed" | "failed" }
  /** `reason` ends the sentence "It is not judged, because …". */
  | { readonly kind: "open"; readonly reason: string }
);

export interface ExampleStudy extends ExampleExploration {
  readonly grades: readonly Grade[];
  readonly failures: readonly Failure[];
}

/** Hints only rank the functions that examples may be meant for. The first that passes one of them is taken. */
export function studyExamples(brief: Brief, world: World): ExampleStudy | undefined {
  let likeliest: ExampleStudy | undefined;
  for (const candidate of brief.candidates) {
    const readings = addresseesOf(candidate, brief, world).map((addressee) => studyOf(addressee, brief));
    const [study] = readings.toSorted((a, b) => passesOf(b) - passesOf(a) || answersOf(b) - answersOf(a));
    // A function further down that fails some has passed the others by chance.
    if (study && passesOf(study) > 0 && (!likeliest || study.failures.length === 0)) return study;
    likeliest ??= study;
  }
  return likeliest;
}

const passesOf = ({ grades }: ExampleStudy): number => grades.filter(({ kind }) => kind === "passed").length;

/** Code that gets arrays for nodes, or nodes for arrays, crashes or gives junk. */
function answersOf({ grades }: ExampleStudy): number {
  const isSound = (value: Datum): boolean =>
    isSeveral(value) ? value.every(isSound) : value !== undefined && !Number.isNaN(value);
  return grades.filter(({ shown }) => shown?.result?.kind === "datum" && isSound(shown.result.value)).length;
}

function studyOf(addressee: Addressee, brief: Brief): ExampleStudy {
  const exploration = exploreExamples(addressee, brief);
  const grades = exploration.attempts.map((attempt) => gradeOf(attempt, brief));
  const suspicions = grades.flatMap(({ kind, shown }) => (kind === "failed" && shown ? failureOf(shown) : []));
  return { ...exploration, grades, failures: upheld(singly(suspicions), exploration.runs) };
}

function gradeOf({ example: { text }, observations, obstacle }: ExampleTrial, brief: Brief): Grade {
  const shown = observations.find((each) => !isRight(each, brief.isExercise));
  const last = observations.at(-1);
  if (!last) return { kind: "open", text, shown, reason: obstacle ?? "it expects no result" };
  if (!shown) return { kind: "passed", text, shown: last };
  const reason = doubtAbout(shown, brief);
  return reason === undefined ? { kind: "failed", text, shown } : { kind: "open", text, shown, reason };
}

function doubtAbout(
  { run: { outcome, call, subject }, result, expected }: Observation,
  brief: Brief,
): string | undefined {
  if (isUnwritten(call.operation.declaration)) return `\`${call.operation.name}\` is not written yet`;
  if (outcome.kind === "inconclusive") return outcome.reason;
  if (outcome.kind === "threw" && outcome.mishap && outcome.mishap.kind !== "nullish")
    return "the code needs something that the example does not give it";
  if (brief.isCircular && subject.kind === "function" && subject.form) return "its list may be a ring";
  if (result?.kind === "other") return "the result is an object that the example has no notation for";
  if (result?.kind !== "datum" || !expected) return undefined;
  if (brief.isExercise && typeof result.value === "string" && isSeveral(expected.value))
    return "the function gives a text, and the output may be what another makes of that";
  const isCollection = (!result.nodes || result.nodes.isEach) && isReordered(result.value, expected.value);
  const words = wordsThatOpen(brief.latitude, expected.value) ?? (isCollection ? brief.latitude.collection : undefined);
  return words && `the text allows several answers ("${words}")`;
}

function isReordered(one: Datum, other: Datum): boolean {
  const inOrder = (value: Datum): string =>
    isSeveral(value) ? `[${value.map(inOrder).sort().join()}]` : datumText(value);
  return inOrder(one) === inOrder(other);
}

const isUnwritten = (fn: ts.Node): boolean => isFn(fn) && ts.isBlock(fn.body) && fn.body.statements.length === 0;

function isRight({ expected, result }: Observation, isLoose: boolean): boolean {
  if (result?.kind !== "datum" || !expected) return false;
  // An empty list is null, and is written either way.
  const isEmpty = (value: Datum): boolean => value == null || (isSeveral(value) && value.length === 0);
  if (isEmpty(expected.value) && isEmpty(result.value) && (isLoose || result.nodes)) return true;
  return isSame(result.value, expected.value, isLoose);
}

/** An output has five decimals at most. */
export const TOLERANCE = 1e-5;

function isSame(actual: Datum, expected: Datum, isLoose: boolean): boolean {
  if (isSeveral(expected))
    return (
      isSeveral(actual) &&
      actual.length === expected.length &&
      expected.every((each, at) => isSame(actual[at], each, isLoose))
    );
  if (isLoose && typeof expected === "boolean") return Boolean(actual) === expected;
  if (isSeveral(actual)) return false;
  if (typeof actual === "number" && typeof expected === "number" && Math.abs(actual - expected) <= TOLERANCE)
    return true;
  return isLoose ? String(actual ?? null) === String(expected) : Object.is(actual, expected);
}

/** How a script checks the call of an example against its output. */
export function evidenceOf({ expected, from, result }: Observation): Evidence {
  const nodes = result && result.kind !== "other" ? result.nodes : undefined;
  const check = expected && {
    look: { kind: "written", from, nodes } as const,
    expected: { kind: "written", value: expected.value } as const,
  };
  return { calls: [], check, got: result && resultText(result) };
}

const resultText = (result: Result): string =>
  result.kind === "datum" ? datumText(result.value) : result.kind === "cycle" ? "a cycle" : "an object";

function failureOf(shown: Observation): Suspicion {
  return {
    run: shown.run,
    problem: { kind: "example" },
    site: siteOf(shown.run),
    clues: {},
    evidence: [evidenceOf(shown)],
    basis: "name",
  };
}

function siteOf({ outcome, call }: Run): ts.Node {
  if (outcome.kind === "endless") return conditionOf(outcome.site);
  if (outcome.kind === "threw" && outcome.mishap?.kind === "nullish") return outcome.mishap.base;
  return headingOf(call.operation.declaration);
}
