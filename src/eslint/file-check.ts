import { extname, resolve } from "node:path";
import type { Rule } from "eslint";
import { analyze, Cache, type Finding, type Level } from "../analyze";
import { readFile, withForwardSlashes } from "../host/files";
import { RULE_LIST } from "../settings/rule-list";
import { isMarkup } from "../source/scripts/markup";

/** One for all files, since they share imports. What it holds is checked against the disk before each use. */
const cache = new Cache();

const checks = new WeakMap<object, FileCheck>();

/** The one analysis of a file, which all of our rules share. */
export class FileCheck {
  private readonly enabled = new Set<string>();
  private findings: readonly Finding[] | undefined;

  /** ESLint creates every rule before it runs any, so all have joined by the time that one asks for its findings. */
  static join(context: Rule.RuleContext, rule: string): FileCheck {
    const check = checks.get(context.sourceCode) ?? new FileCheck(context);
    checks.set(context.sourceCode, check);
    check.enabled.add(rule);
    return check;
  }

  private constructor(private readonly context: Rule.RuleContext) {}

  findingsOf(rule: string): Finding[] {
    this.findings ??= this.analyzed();
    return this.findings.filter((finding) => finding.rule === rule);
  }

  private analyzed(): Finding[] {
    const { sourceCode } = this.context;
    // A caller may lint the same source again, with other rules.
    checks.delete(sourceCode);
    const levels = RULE_LIST.map(({ name }): [string, Level] => [name, this.enabled.has(name) ? "warning" : "off"]);
    const options = { path: pathOf(this.context), readFile, rules: Object.fromEntries(levels), pictures: false, cache };
    // What stays information under a rule that warns is not known to be a bug, and ESLint has no level for it.
    return analyze(sourceCode.text, options).findings.filter(({ severity }) => severity !== "info");
  }
}

/** A path in the file's folder, whose ending says what the text is. */
function pathOf({ cwd, filename, physicalFilename, sourceCode }: Rule.RuleContext): string {
  const path = withForwardSlashes(resolve(cwd, physicalFilename));
  // A processor hands over one block of a file, under a name of its own: `notes.md/0.ts`.
  if (filename !== physicalFilename) return `${path}#block${extname(filename)}`;
  // eslint-plugin-html hands over a page's script under the page's name.
  return isMarkup(path) && !/<\/script/i.test(sourceCode.text) ? `${path}#block.js` : path;
}
