import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { analyze } from "../../src/analyze";
import { RULES } from "../../src/rules";

const FOLDER = join(__dirname, "../../docs/rules");

const sectionOf = (page: string, heading: string) => page.split(`\n## ${heading}\n\n`)[1].split("\n## ")[0];
const exampleOf = (page: string, heading: string) => /^```js\n([^]*?)^```/m.exec(sectionOf(page, heading))![1];

describe("the rules' pages", () => {
  it("are one for each rule", () => {
    assert.deepEqual(readdirSync(FOLDER).sort(), RULES.map(({ name }) => `${name}.md`).sort());
  });

  for (const { name, severity } of RULES) {
    describe(name, () => {
      const page = readFileSync(join(FOLDER, `${name}.md`), "utf8").replaceAll("\r\n", "\n");
      const rules = severity === "off" ? { [name]: "warning" as const } : {};
      const check = (heading: string) => analyze(exampleOf(page, heading), { path: "example.js", rules });

      it("gives the rule's name and level", () => {
        assert.ok(page.startsWith(`# ${name}\n\nReports `));
        assert.ok(page.includes(severity === "off" ? "Off by default." : `Default level: \`${severity}\`.`));
      });

      it("has an example with the bug that gets this rule and no other", () => {
        assert.deepEqual(
          check("With the bug").findings.map(({ rule }) => rule),
          [name],
        );
      });

      it("lists quick fixes only if that example gets one", () => {
        const listed = sectionOf(page, "Quick fixes").startsWith("- ");
        const offered = check("With the bug").findings.some(({ fixes }) => fixes.length > 0);
        assert.ok(offered || !listed);
      });

      it("has a fixed example that is checked and gets nothing", () => {
        const { findings, checked, skipped } = check("Fixed");
        assert.deepEqual({ findings, skipped }, { findings: [], skipped: [] });
        assert.notEqual(checked.length, 0);
      });
    });
  }
});
