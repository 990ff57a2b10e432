import { createHash } from "node:crypto";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import { version } from "../../../package.json";
import { pathWithin } from "../../host/files";
import { repositoryOf } from "../../host/gitignore";
import type { Finding, Fix, Region, Related } from "../../report";
import { LINE_ENDS, linesOf, regionOf } from "../../settings/region";
import { RULE_LIST, type RuleEntry } from "../../settings/rule-list";
import type { Result } from "../job";
import { asPlainText, pageOf } from "../rule-pages";

const LEVELS = { error: "error", warning: "warning", info: "note", off: "note" } as const;

const ROOT_ID = "%SRCROOT%";

/** `primaryLocationLineHash` is left to GitHub's upload-sarif, which works it out and warns of any other value. */
const FINGERPRINT = "looseEndsLineHash/v1";

export function asSarif(results: readonly Result[], failures: readonly string[]): string {
  // Code scanning takes a relative path to start at the repository's root, wherever the command ran.
  const root = repositoryOf(process.cwd()) ?? process.cwd();
  const files = results.map((result) => new FileLog(result, root));
  const notifications = [
    ...failures.map((failure): Sarif.Notification => ({ level: "error", message: messageOf(failure) })),
    ...files.flatMap((file) => file.skips()),
  ];
  const run: Sarif.Run = {
    tool: { driver: { name: "Loose Ends", version, semanticVersion: version, rules: RULE_LIST.map(descriptorOf) } },
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications }],
    originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(join(root, "/")).href } },
    columnKind: "utf16CodeUnits",
    newlineSequences: LINE_ENDS,
    results: files.flatMap((file) => file.results()),
  };
  const log: Sarif.Log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function descriptorOf({ name, summary, level }: RuleEntry): Sarif.ReportingDescriptor {
  const page = pageOf(name);
  const [, opening = summary] = page.split("\n\n");
  return {
    id: name,
    name: name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: `${summary}.` },
    fullDescription: { text: opening.replaceAll("\n", " ") },
    help: { text: asPlainText(page), markdown: page },
    defaultConfiguration: { enabled: level !== "off", level: LEVELS[level] },
    properties: {
      tags: ["correctness"],
      precision: "high",
      "problem.severity": LEVELS[level] === "note" ? "recommendation" : level,
    },
  };
}

/** In a message, braces mark placeholders and `[text](target)` is a link. Quoted code must be neither. */
const messageOf = (text: string): Sarif.Message => ({
  text: text.replace(/[{}]/g, "$&$&").replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]"),
});

function sarifRegion({ line, column, endLine, endColumn }: Region): Sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** One file's part of the log. */
class FileLog {
  private readonly occurrences = new Map<string, number>();

  constructor(
    private readonly result: Result,
    private readonly root: string,
  ) {}

  results(): Sarif.Result[] {
    const lines = linesOf(this.result.text);
    return this.result.report.findings.map((finding) => {
      const { rule, witness } = finding;
      const steps = witness.flow?.length ? witness.flow : [finding];
      return {
        ruleId: rule,
        ruleIndex: RULE_LIST.findIndex(({ name }) => name === rule),
        level: LEVELS[finding.severity],
        message: messageOf(finding.message),
        locations: [
          {
            physicalLocation: { artifactLocation: this.artifact(), region: sarifRegion(finding) },
            logicalLocations: [{ fullyQualifiedName: finding.function, kind: "function" }],
          },
        ],
        partialFingerprints: { [FINGERPRINT]: this.fingerprint(finding, lines[finding.line - 1] ?? "") },
        relatedLocations: finding.related.map((related, index) => ({ id: index + 1, ...this.location(related) })),
        codeFlows: [
          {
            message: messageOf(witness.summary),
            threadFlows: [{ locations: steps.map((step) => ({ location: this.location(step) })) }],
          },
        ],
        fixes: finding.fixes.map((fix) => this.fix(fix)),
        properties: { repro: witness.repro },
      };
    });
  }

  skips(): Sarif.Notification[] {
    return this.result.report.skipped.map(({ name, line, reason }) => ({
      level: "note",
      message: messageOf(`Skipped ${name}: ${reason}`),
      locations: [{ physicalLocation: { artifactLocation: this.artifact(), region: { startLine: line } } }],
    }));
  }

  /** It survives edits elsewhere in the file, and a change of spacing. */
  private fingerprint(finding: Finding, line: string): string {
    const identity = [this.artifact().uri, finding.rule, finding.function, line.replace(/\s/g, "")].join("\n");
    const occurrence = (this.occurrences.get(identity) ?? 0) + 1;
    this.occurrences.set(identity, occurrence);
    return `${createHash("sha256").update(identity).digest("hex").slice(0, 16)}:${occurrence}`;
  }

  private fix({ title, edits }: Fix): Sarif.Fix {
    const replacements = edits.map(({ start, end, text }) => ({
      deletedRegion: sarifRegion(regionOf(this.result.text, start, end)),
      insertedContent: { text },
    }));
    return { description: messageOf(title), artifactChanges: [{ artifactLocation: this.artifact(), replacements }] };
  }

  private location(place: Related): Sarif.Location {
    return {
      physicalLocation: { artifactLocation: this.artifact(place.path), region: sarifRegion(place) },
      message: messageOf(place.message),
    };
  }

  private artifact(path = this.result.job.path): Sarif.ArtifactLocation {
    const inside = pathWithin(this.root, path);
    if (inside === undefined) return { uri: pathToFileURL(path).href };
    return { uri: inside.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT_ID };
  }
}
