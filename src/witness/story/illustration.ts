/** The story of a finding, and the parts of it that go into a report. */
import type { Evidence, Problem } from "../../judge/failure";
import type { Site } from "../../machine";
import type { Related, Witness } from "../../report";
import type { Run } from "../../runs/scenario";
import { summaryOf } from "../sentence";
import { diagramOf } from "./diagram";
import type { Blame } from "./steps";
import type { Story } from "./story";
import { storyOf } from "./tell";
import { topLevelStoryOf } from "./top-level";

/** A longer flow keeps its end, which is where the failure is. */
const LONGEST_FLOW = 30;

/** What a story needs to know of a finding. */
export interface Accusation {
  readonly run: Run;
  readonly problem: Problem;
  readonly evidence: Evidence;
  readonly site: Site;
  readonly message: string;
  readonly rule: { readonly name: string; readonly summary: string };
}

export function causeOf({ site, rule }: Pick<Accusation, "site" | "rule">): Blame["cause"] {
  return { site, why: `${rule.summary} (${rule.name}).` };
}

/** An algorithm's stack is empty too soon, or not empty at the end. */
export const isInStack = (problem: Problem): boolean =>
  problem.kind === "underflow" ||
  (problem.kind === "verdict" && (problem.input === "unclosed" || problem.tookFromEmpty));

export function witnessStoryOf(accusation: Accusation): Story {
  const { run, problem, evidence, message } = accusation;
  const call = `: ${summaryOf(run)}`;
  const field = problem.kind === "breach" ? problem.breach.repair : undefined;
  const blame: Blame = {
    cause: causeOf(accusation),
    consequence: `${message.endsWith(call) ? message.slice(0, -call.length) : message.replace(/\.$/, "")}.`,
    broken: field && { field, call: run.calls.length - 1 },
    isInStack: isInStack(problem),
  };
  if (run.subject.kind === "top-level") return topLevelStoryOf(run, accusation.site, blame);
  return storyOf({ ...run, calls: [...run.calls, ...evidence.calls] }, run.calls.length - 1, blame);
}

export function illustrationOf(accusation: Accusation): Pick<Witness, "diagram" | "flow"> {
  const story = witnessStoryOf(accusation);
  const flow = story.steps
    .slice(story.start)
    .flatMap(({ place, sentence }): Related[] => (place ? [{ ...place, message: sentence }] : []));
  return { diagram: diagramOf(story), flow: flow.slice(-LONGEST_FLOW) };
}
