/** The core works on one script. A file may hold several, in script blocks, and its callers know only the file. */
import { inOrder } from "./findings/reuse";
import type { Fix, Report, Skipped } from "./report";
import type { ReadFile } from "./source/modules/files";
import { fileFixOf } from "./source/scripts/file-fix";
import { type Script, scriptsIn } from "./source/scripts/scripts";

interface Place {
  readonly path: string;
  readonly readFile?: ReadFile;
}

/** Each with its end, as the parser counts them. */
const linesOf = (text: string): string[] => text.split(/(?<=[\n\u2028\u2029]|\r(?!\n))/);

/** One script of a file, with the options for it. */
export class ScriptOfFile<Options extends Place> {
  readonly text: string;
  readonly options: Options;

  static all<Options extends Place>(text: string, options: Options): ScriptOfFile<Options>[] {
    return scriptsIn(text, options.path).map((script) => new ScriptOfFile(script, text, options));
  }

  /** The one that has code at a place, or else on its line. */
  static at<Options extends Place>(
    text: string,
    options: Options,
    { line, column = 1 }: { readonly line: number; readonly column?: number },
  ): ScriptOfFile<Options> | undefined {
    const all = ScriptOfFile.all(text, options);
    if (all.length <= 1) return all[0];
    const lines = linesOf(text).slice(0, line);
    const lineEnd = lines.join("").length;
    const offset = lineEnd - (lines.at(-1)?.length ?? 0) + column - 1;
    const reaching = (last: number): ScriptOfFile<Options> | undefined =>
      all.find(({ script }) => script.spans.some(({ start, end }) => start <= last && offset < end));
    return reaching(offset) ?? reaching(lineEnd - 1);
  }

  private constructor(
    private readonly script: Script,
    private readonly fileText: string,
    options: Options,
  ) {
    this.text = script.text;
    this.options = script.path === options.path ? options : { ...options, ...standingFor(options, script.path) };
  }

  /** The script's fixes as fixes of the file. */
  inFile(fixes: readonly Fix[]): Fix[] {
    return fixes.flatMap((fix) => fileFixOf(fix, this.script, this.fileText) ?? []);
  }

  /** The script's skips as those of the file. Where the core skips "the file", it has skipped only this script. */
  skipsInFile(skips: readonly Skipped[]): readonly Skipped[] {
    const { spans, refusal } = this.script;
    if (this.text === this.fileText) return skips;
    const whole = (reason: string): Skipped => ({
      name: "the script",
      line: linesOf(this.fileText.slice(0, spans[0]?.start)).length,
      reason: reason.replace(/^the file(?! is too large)/, "it"),
    });
    return refusal ? [whole(refusal)] : skips.map((skip) => (skip.name === "the file" ? whole(skip.reason) : skip));
  }
}

/** A script's path names no file, so it leads where the file's does. */
function standingFor({ path: filePath, readFile }: Place, path: string): Place {
  const realPath = (other: string): string => readFile?.realPath?.(other === path ? filePath : other) ?? other;
  return { path, readFile: readFile && Object.assign((other: string) => readFile(other), { realPath }) };
}

/** The reports on all the scripts of a file, as one. */
export function reportByScript<Options extends Place>(
  text: string,
  options: Options,
  check: (text: string, options: Options) => Report,
): Report {
  const reports = ScriptOfFile.all(text, options).map((each): Report => {
    const report = check(each.text, each.options);
    const findings = report.findings.map((finding) => ({ ...finding, fixes: each.inFile(finding.fixes) }));
    return { ...report, findings, skipped: each.skipsInFile(report.skipped) };
  });
  const results = {
    findings: reports.flatMap(({ findings }) => findings),
    checked: reports.flatMap(({ checked }) => checked),
    skipped: reports.flatMap(({ skipped }) => skipped),
  };
  const explanations = reports.flatMap((report) => report.explanations ?? []);
  const imports = [...new Set(reports.flatMap((report) => report.imports))];
  return { ...inOrder(results), imports, ...(explanations.length > 0 && { explanations }) };
}
