// The page that VS Code shows for the extension. It can load neither a picture nor a page from the package, so it has none.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../programs.mjs";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** media/extension-page.md, with the tables that the manifest knows in place of their comments. */
export function extensionPage() {
  const settings = JSON.parse(read("package.json")).contributes.configuration.properties;
  const settingRows = Object.entries(settings).map(([name, setting]) => [
    `\`${name}\``,
    `\`${JSON.stringify(setting.default)}\``,
    setting.markdownDescription ?? setting.description,
  ]);
  const ruleRows = Object.entries(settings["looseEnds.rules"].properties).map(([name, rule]) => [
    `\`${name}\``,
    rule.description,
    rule.default,
  ]);
  return read("media/extension-page.md")
    .replace("<!-- settings -->", () => table(["Setting", "Default", "What it does"], settingRows))
    .replace("<!-- rules -->", () => table(["Rule", "What it finds", "Level"], ruleRows));
}

function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
