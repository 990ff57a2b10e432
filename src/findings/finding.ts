import type { Site } from "../machine";
import type { Finding, Pictures, Related } from "../report";
import { documentedNode } from "../source/docs";
import { qualifiedName, regionOf } from "../source/syntax";
import { summaryOf } from "../witness/sentence";
import { illustrationOf } from "../witness/story/illustration";
import { Cancelled } from "./examine";
import type { Fault } from "./faults";
import type { Presentation } from "./load";

/** A fault as the report gives it, without fixes. Undefined if its rule is off. */
export function findingOf(fault: Fault, { rules, pictures = true }: Presentation): Finding | undefined {
  const { rule, at, run, evidence, precondition } = fault;
  const level = rules?.[rule.name] ?? rule.severity;
  if (level === "off") return undefined;
  const { declaration } = run.call.operation;
  const canState =
    precondition !== undefined &&
    run.subject.kind !== "top-level" &&
    declaration.getSourceFile() === at.getSourceFile();
  return {
    rule: rule.name,
    severity: fault.excused ? "info" : level,
    message: fault.message,
    ...regionOf(at),
    function: qualifiedName(at),
    witness: { summary: summaryOf(run, evidence.calls), repro: fault.repro, ...(pictures && picturesOf(fault)) },
    related: relatedTo(fault),
    fixes: [],
    ...(fault.excused && !fault.isHidden && { ruledOut: true }),
    ...(fault.reference && { reference: fault.reference }),
    precondition: canState
      ? { sentence: precondition, declaration: documentedNode(declaration).getStart() }
      : undefined,
  };
}

/** A finding stands without its pictures, so nothing that goes wrong in drawing them may cost it. */
export function picturesOf(fault: Fault): Pictures {
  try {
    return illustrationOf(fault);
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    return {};
  }
}

function relatedTo({ at, site, evidence }: Fault): Related[] {
  const related = (place: Site, message: string): Related => {
    const file = place.getSourceFile();
    return { ...regionOf(place), ...(file === at.getSourceFile() ? {} : { path: file.fileName }), message };
  };
  return [
    ...(site.getSourceFile() === at.getSourceFile() ? [] : [related(site, "The fault is here")]),
    ...(evidence.shows && evidence.shows !== at
      ? [related(evidence.shows, evidence.consequence ? `It shows here: ${evidence.consequence}` : "It throws here")]
      : []),
  ];
}
