import { codeFrameColumns } from "@babel/code-frame";
import { counted } from "../../host/counted";
import type { Finding } from "../../report";
import { linesOf } from "../../settings/region";
import type { CheckCommand } from "../arguments";
import { countOf, type Result } from "../job";
import { labelOf } from "../targets";
import { harmless, type Colours } from "../terminal";

/** More skips than this would bury the findings, so they are only counted. */
const MOST_SKIPS_LISTED = 10;

/** A finding on a whole loop or function is framed by its first line, and no frame shows more of a line than this. */
const WIDEST_LINE = 200;

export function asPretty(results: readonly Result[], detail: CheckCommand["detail"], colours: Colours): string {
  const blocks = results.flatMap((result) => result.report.findings.map((finding) => block(finding, result, colours)));
  if (detail !== "quiet") {
    const skips = results.flatMap(skipLines);
    const listsSkips = detail === "verbose" || skips.length <= MOST_SKIPS_LISTED;
    const listed = [
      ...(detail === "verbose" ? results.flatMap(checkedLines) : []),
      ...(listsSkips ? skips : []),
      ...results.flatMap(explanationLines),
    ];
    if (listed.length > 0) blocks.push(colours.dim(harmless(listed.join("\n"))));
    blocks.push(summary(results, detail, listsSkips, colours));
  }
  return blocks.map((text) => `${text}\n`).join("\n");
}

function block(finding: Finding, { job, text }: Result, colours: Colours): string {
  const { line, column, severity, rule, message, witness, related } = finding;
  const tint = { error: colours.red, warning: colours.yellow, info: colours.cyan }[severity];
  const place = colours.bold(harmless(`${job.label}:${line}:${column}`));
  const notes = related.map(
    (note) => `${note.path ? labelOf(note.path) : job.label}:${note.line}:${note.column}  ${note.message}`,
  );
  const parts = [
    frame(text, finding).replace(/(?<=^ +\|\s+)\^+$/m, tint),
    harmless(witness.diagram?.trimEnd() ?? ""),
    harmless(notes.join("\n")),
  ];
  const details = parts.filter((part) => part !== "").map((part) => part.replace(/^(?=.)/gm, "  "));
  return [`${place}  ${tint(severity)}  ${colours.dim(rule)}\n${harmless(message)}`, ...details].join("\n\n");
}

function frame(text: string, { line, column, endLine, endColumn }: Finding): string {
  const lines = linesOf(text.trimEnd()).map((full) =>
    full.length > WIDEST_LINE ? `${full.slice(0, WIDEST_LINE)}…` : full,
  );
  const lineEnd = (lines[line - 1]?.length ?? 0) + 1;
  const start = { line, column: Math.min(column, lineEnd - 1) };
  const end = { line, column: endLine === line ? Math.min(endColumn, lineEnd) : lineEnd };
  return harmless(codeFrameColumns(lines.join("\n"), { start, end }, { linesAbove: 2, linesBelow: 1 }));
}

const explanationLines = ({ job, report }: Result): string[] =>
  (report.explanations ?? []).map(({ name, line, text }) => `${job.label}:${line}  why  ${name}: ${text}`);

const skipLines = ({ job, report }: Result): string[] =>
  report.skipped.map(({ name, line, reason }) => `${job.label}:${line}  skipped  ${name}: ${reason}`);

const checkedLines = ({ job, report }: Result): string[] =>
  report.checked.map(({ name, line, runs, unreached = [] }) => {
    const tried = `${name}: ${counted(runs, "small input")}`;
    if (unreached.length === 0) return `${job.label}:${line}  checked  ${tried}`;
    const lines = `${unreached.length === 1 ? "line" : "lines"} ${unreached.join(", ")}`;
    return `${job.label}:${line}  partly checked  ${tried}, and ${lines} never ran`;
  });

function summary(
  results: readonly Result[],
  detail: CheckCommand["detail"],
  listsSkips: boolean,
  colours: Colours,
): string {
  const total = (count: (result: Result) => number): number => results.reduce((sum, result) => sum + count(result), 0);
  const checked = total(({ report }) => report.checked.length);
  const partly = total(({ report }) => report.checked.filter(({ unreached }) => unreached?.length).length);
  const skipped = total(({ report }) => report.skipped.length);
  const fixes = total(({ mended }) => mended?.fixes ?? 0);
  const mendedFiles = results.filter(({ mended }) => mended).length;
  const found = [
    counted(countOf(results, "error"), "error"),
    counted(countOf(results, "warning"), "warning"),
    counted(countOf(results, "info"), "note"),
  ].filter((phrase) => !phrase.startsWith("0 "));

  const sentences = [
    fixes > 0 && `Applied ${counted(fixes, "fix", "fixes")} to ${counted(mendedFiles, "file")}.`,
    found.length > 0 && colours.bold(`${found.join(", ")}${fixes > 0 ? " left" : ""}.`),
    found.length === 0 && checked > 0 && colours.green(fixes > 0 ? "No bug is left." : "No bug found."),
    `Checked ${counted(checked, "function")} in ${counted(results.length, "file")}.`,
    partly > 0 &&
      `${counted(partly, "function is", "functions are")} only partly checked${detail === "verbose" ? "" : " (--verbose shows the lines)"}.`,
    checked + skipped === 0 && "Found no code that works on a list, stack, queue or tree.",
    skipped > 0 && `Skipped ${skipped}${listsSkips ? "" : " (--verbose says why)"}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
