import { readFileSync } from "node:fs";
import { rulePagePath } from "../host/rule-page";
import { RULE_LIST } from "../settings/rule-list";
import type { Colours } from "./terminal";

/** The Markdown of a rule's page. */
export const pageOf = (rule: string): string => readFileSync(rulePagePath(rule), "utf8").replaceAll("\r\n", "\n");

/** A page without Markdown's marks: headings stand out, and examples are indented. */
export function asPlainText(page: string, emphasise: (heading: string) => string = String): string {
  return page
    .replace(/^#+ (.*)$/gm, (_, heading: string) => emphasise(heading))
    .replace(/^```\w*\n([^]*?)^```\n/gm, (_, example: string) => example.replace(/^(?=.)/gm, "    "));
}

export function ruleTable(colours: Colours): string {
  const width = Math.max(...RULE_LIST.map(({ name }) => name.length));
  const rows = RULE_LIST.map(
    ({ name, level, summary }) => `${colours.bold(name.padEnd(width))}  ${colours.dim(level.padEnd(7))}  ${summary}\n`,
  );
  return rows.join("");
}
