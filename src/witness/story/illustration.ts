/** The story of a finding, and the parts of it that go into a report. */
import type { Evidence, Problem } from "../../judge/failure";
import type { Site } from "../../machine";
import type { Related, Witness } from "../../report";
import type { Run } from "../../runs/scenario";
import { callsText, callText } from "../../runs/wording";
import { contrastOf, nounOf, summaryOf } from "../sentence";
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

/** What the calls after the faulty one make of the state that it left. */
function laterHarmOf({ run, evidence }: Accusation): string {
  const later = `\`${callsText(evidence.calls, run.subject)}\``;
  const contrast = contrastOf(run, evidence);
  const harm = contrast
    ? `After ${[later, contrast.how].filter(Boolean).join(", ")}: expected ${contrast.expected}, got ${contrast.got}.`
    : `Then ${evidence.consequence ?? `${later} goes wrong`}.`;
  return `\`${callText(run.call, run.subject)}\` left the ${nounOf(run)} broken. ${harm}`;
}

export function witnessStoryOf(accusation: Accusation): Story {
  const { run, problem, evidence, message } = accusation;
  const call = `: ${summaryOf(run)}`;
  const field = problem.kind === "breach" ? problem.breach.repair : undefined;
  const said = `${message.endsWith(call) ? message.slice(0, -call.length) : message.replace(/\.$/, "")}.`;
  // The message speaks of the state that the faulty call left, and the last picture is of a later one.
  const isPast = problem.kind === "breach" && evidence.calls.length > 0;
  const blame: Blame = {
    cause: causeOf(accusation),
    consequence: isPast ? laterHarmOf(accusation) : said,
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
