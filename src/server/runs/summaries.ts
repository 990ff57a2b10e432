/** What the line above a function or a class says. */
import { counted } from "../../host/counted";
import type { Checked, Finding, Report } from "../../report";
import { unreachedIn } from "./unreached";

export interface Summary {
  readonly line: number;
  readonly title: string;
  readonly kind: "failing" | "ran" | "skipped";
  /** The lines that no run reached, if the title says that the code is partly checked. */
  readonly unreached: readonly number[];
  /** A class speaks for its methods, which need a line of their own only if they fail or were not checked. */
  readonly needsLine: boolean;
}

interface Bug {
  /** The function whose run failed. */
  readonly name: string;
  readonly input: string;
  readonly isNote: boolean;
}

export function summariesOf({ checked, skipped, findings }: Report): Summary[] {
  const containers = new Set(checked.flatMap(({ container }) => container?.line ?? []));
  const summaries: Summary[] = [
    ...[...containers].map((line) => {
      const methods = checked.filter(({ container }) => container?.line === line);
      return { line, ...verdictOn(methods, findings, true), needsLine: true };
    }),
    ...checked
      .filter(({ line }) => !containers.has(line))
      .map((each) => ({
        line: each.line,
        ...verdictOn([each], findings, false),
        needsLine: !each.container || bugsOf(each, findings).length > 0,
      })),
    ...skipped.map(({ line, reason }): Summary => {
      const title = `not checked: ${reason.replaceAll("`", "")}`;
      return { line, title, kind: "skipped", unreached: [], needsLine: true };
    }),
  ];
  return summaries.sort((a, b) => a.line - b.line);
}

function verdictOn(
  functions: readonly Checked[],
  findings: readonly Finding[],
  namesThem: boolean,
): Pick<Summary, "title" | "kind" | "unreached"> {
  const bugs = functions.flatMap((each) => bugsOf(each, findings));
  const [first, ...others] = bugs.filter(({ isNote }) => !isNote);
  if (first) {
    const name = namesThem ? `${first.name.split(".").at(-1)} ` : "";
    const more = others.length > 0 ? `, and ${counted(others.length, "more bug")}` : "";
    return { title: `${name}fails on ${first.input}${more}`, kind: "failing", unreached: [] };
  }
  const runs = functions.reduce((sum, each) => sum + each.runs, 0);
  const unreached = unreachedIn(functions);
  const remarks = [
    ...(bugs.length > 0 ? [counted(bugs.length, "note")] : []),
    ...(unreached.length > 0 ? ["partly checked"] : []),
  ];
  return { title: `${counted(runs, "small input")}, ${remarks.join(", ") || "no bug found"}`, kind: "ran", unreached };
}

/** Those of a function's failures that are reported, and so are neither switched off nor suppressed. */
function bugsOf({ name, failures = [] }: Checked, findings: readonly Finding[]): Bug[] {
  const byFinding = new Map<Finding, Bug>();
  for (const { rule, function: holder, input } of failures) {
    const finding = findings.find((each) => each.rule === rule && each.function === holder);
    if (finding && !byFinding.has(finding))
      byFinding.set(finding, { name, input, isNote: finding.severity === "info" });
  }
  return [...byFinding.values()];
}
