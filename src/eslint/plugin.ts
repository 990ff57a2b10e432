/** The entry of `loose-ends/eslint`. It takes only types from ESLint, which the package does not depend on. */
import { pathToFileURL } from "node:url";
import type { Linter, Rule } from "eslint";
import { name as NAME, version } from "../../package.json";
import { rulePagePath } from "../host/rule-page";
import type { Finding } from "../report";
import { RULE_LIST, type RuleEntry } from "../settings/rule-list";
import { FileCheck } from "./file-check";

interface Plugin {
  readonly meta: { readonly name: string; readonly version: string; readonly namespace: string };
  readonly rules: Record<string, Rule.RuleModule>;
  readonly configs: { readonly recommended: Linter.Config };
}

const isRecommended = ({ level }: RuleEntry): boolean => level === "warning" || level === "error";

function ruleOf(entry: RuleEntry): Rule.RuleModule {
  const recommended = isRecommended(entry);
  return {
    meta: {
      type: recommended ? "problem" : "suggestion",
      docs: { description: entry.summary, recommended, url: pathToFileURL(rulePagePath(entry.name)).href },
      // A fix changes what the code does, so `eslint --fix` must not apply it.
      hasSuggestions: true,
      schema: [],
      messages: { bug: "{{ text }}", fix: "{{ text }}" },
    },
    create(context) {
      const check = FileCheck.join(context, entry.name);
      return { Program: () => check.findingsOf(entry.name).forEach((finding) => context.report(problemOf(finding))) };
    },
  };
}

function problemOf({ message, line, column, endLine, endColumn, fixes }: Finding): Rule.ReportDescriptor {
  return {
    messageId: "bug",
    data: { text: message },
    loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
    suggest: fixes.map(({ title, edits }) => ({
      messageId: "fix",
      data: { text: title },
      fix: (fixer) => edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text)),
    })),
  };
}

const recommended: Linter.Config = {
  name: `${NAME}/recommended`,
  rules: Object.fromEntries(RULE_LIST.filter(isRecommended).map(({ name }) => [`${NAME}/${name}`, "warn"])),
};

const plugin: Plugin = {
  meta: { name: NAME, version, namespace: NAME },
  rules: Object.fromEntries(RULE_LIST.map((entry) => [entry.name, ruleOf(entry)])),
  configs: { recommended },
};
recommended.plugins = { [NAME]: plugin };

// This way `require` and a default import both give the plugin itself.
export = plugin;
