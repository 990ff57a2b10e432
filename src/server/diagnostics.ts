import { DiagnosticSeverity, Range, type Diagnostic, type Position } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { rulePagePath } from "../host/rule-page";
import type { Finding, Region, Severity } from "../report";
import { SOURCE } from "./protocol";

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function rangeOf({ line, column, endLine, endColumn }: Region): Range {
  return Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

/** Whether a finding's underline overlaps a range, or meets it end to end. */
export function touches(finding: Finding, range: Range): boolean {
  const isBefore = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) < 0;
  const { start, end } = rangeOf(finding);
  return !isBefore(end, range.start) && !isBefore(range.end, start);
}

export const pageUriOf = (rule: string): string => URI.file(rulePagePath(rule)).toString();

export function diagnosticOf(finding: Finding, uri: string): Diagnostic {
  return {
    range: rangeOf(finding),
    severity: SEVERITIES[finding.severity],
    source: SOURCE,
    code: finding.rule,
    codeDescription: { href: pageUriOf(finding.rule) },
    message: finding.message,
    relatedInformation: finding.related.map((related) => ({
      location: { uri: related.path === undefined ? uri : URI.file(related.path).toString(), range: rangeOf(related) },
      message: related.message,
    })),
  };
}
