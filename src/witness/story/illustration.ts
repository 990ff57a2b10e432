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

export const causeOf = ({ name, summary }: Accusation["rule"]): string => `${summary} (${name}).`;

export function witnessStoryOf({ run, problem, evidence, site, message, rule }: Accusation): Story {
  const call = `: ${summaryOf(run)}`;
  const blame: Blame = {
    site,
    cause: causeOf(rule),
    consequence: `${message.endsWith(call) ? message.slice(0, -call.length) : message.replace(/\.$/, "")}.`,
    broken: problem.kind === "breach" ? problem.breach.repair : undefined,
  };
  if (run.subject.kind === "top-level") return topLevelStoryOf(run, blame);
  return storyOf({ ...run, calls: [...run.calls, ...evidence.calls] }, run.calls.length - 1, blame);
}

export function illustrationOf(accusation: Accusation): Pick<Witness, "diagram" | "flow"> {
  const story = witnessStoryOf(accusation);
  const flow = story.steps
    .slice(story.start)
    .flatMap(({ place, sentence }): Related[] => (place ? [{ ...place, message: sentence }] : []));
  return { diagram: diagramOf(story), flow: flow.slice(-LONGEST_FLOW) };
}
