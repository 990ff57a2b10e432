import { CodeLensRefreshRequest, Range, type CodeLens } from "vscode-languageserver/node";
import { counted } from "../../host/counted";
import type { Checked, Finding, Report } from "../../report";
import type { Session } from "../session";
import { SHOW_EDGE_CASES } from "./protocol";

interface Summary {
  readonly line: number;
  readonly title: string;
  /** Whether there is a table to open. */
  readonly hasRuns: boolean;
}

interface Fault {
  /** The function whose run failed. */
  readonly name: string;
  readonly input: string;
  readonly isNote: boolean;
}

/** A line over each function and class that says what was tried on it. */
export function serveCodeLens(session: Session): void {
  const { connection, checker, configuration, documents, capabilities } = session;
  connection.onCodeLens(async ({ textDocument: { uri } }): Promise<CodeLens[]> => {
    const { codeLens } = await configuration.forFile(uri);
    // While the user types, the last report stands in, since lenses that come and go make the text jump.
    const report = checker.latest(uri)?.report;
    if (!codeLens || !report) return [];
    return summariesOf(report).map(({ line, title, hasRuns }) => ({
      range: Range.create(line - 1, 0, line - 1, 0),
      command: { title, command: hasRuns && session.hasOwnCommands ? SHOW_EDGE_CASES : "", arguments: [uri, line] },
    }));
  });
  checker.onReport((uri) => {
    if (!capabilities.workspace?.codeLens?.refreshSupport || !documents.get(uri)) return;
    connection.sendRequest(CodeLensRefreshRequest.type).catch((error: Error) => connection.console.warn(error.message));
  });
}

/** A class speaks for its methods, which get a line of their own only if they fail or were not checked. */
function summariesOf({ checked, skipped, findings }: Report): Summary[] {
  const containers = new Set(checked.flatMap(({ container }) => container?.line ?? []));
  const summaries: Summary[] = [
    ...[...containers].map((line) => {
      const methods = checked.filter(({ container }) => container?.line === line);
      return { line, title: titleOf(methods, findings, true), hasRuns: true };
    }),
    ...checked
      .filter((each) => !containers.has(each.line) && (!each.container || faultsOf(each, findings).length > 0))
      .map((each) => ({ line: each.line, title: titleOf([each], findings, false), hasRuns: true })),
    ...skipped.map(({ line, reason }) => ({
      line,
      title: `not checked: ${reason.replaceAll("`", "")}`,
      hasRuns: false,
    })),
  ];
  // The editor draws `$(name)` as an icon.
  return summaries
    .map((summary) => ({ ...summary, title: summary.title.replaceAll("$(", "\\$(") }))
    .sort((a, b) => a.line - b.line);
}

function titleOf(functions: readonly Checked[], findings: readonly Finding[], namesThem: boolean): string {
  const faults = functions.flatMap((each) => faultsOf(each, findings));
  const [first, ...others] = faults.filter(({ isNote }) => !isNote);
  if (first) {
    const more = others.length > 0 ? `, and ${counted(others.length, "more fault")}` : "";
    return `${namesThem ? `${first.name.split(".").at(-1)} ` : ""}fails on ${first.input}${more}`;
  }
  const runs = functions.reduce((sum, each) => sum + each.runs, 0);
  return `${counted(runs, "small input")}, ${faults.length > 0 ? counted(faults.length, "note") : "no fault found"}`;
}

/** Those of a function's failures that are reported, and so are neither switched off nor suppressed. */
function faultsOf({ name, failures = [] }: Checked, findings: readonly Finding[]): Fault[] {
  const byFinding = new Map<Finding, Fault>();
  for (const { rule, function: holder, input } of failures) {
    const finding = findings.find((each) => each.rule === rule && each.function === holder);
    if (finding && !byFinding.has(finding))
      byFinding.set(finding, { name, input, isNote: finding.severity === "info" });
  }
  return [...byFinding.values()];
}
