import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs, { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { mock } from "node:test";
import { fileURLToPath } from "node:url";
import { Linter, type ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { analyze } from "../../src/analyze";
import { RULES } from "../../src/rules";
import { applyEdits } from "../../src/source/edits";
import { CORRECT, FAULTY, PROJECT } from "../cli/command";
import { installIn } from "../cli/installed";
import { scratch } from "../host/scratch";

const manual = readFileSync(join(PROJECT, "docs/eslint.md"), "utf8");
const IMPORTING = `import { isEmpty } from "@/empty";\nexport ${FAULTY.replace("head === null", "isEmpty(head)")}`;

describe("the ESLint plugin, from the packed tarball", function () {
  this.timeout(180_000);
  const user = scratch({
    "package.json": "{}",
    "eslint.config.mjs": /```js\n([^]*?)```/.exec(manual)![1],
    "tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "@/*": ["./src/*"] } } }),
    "src/faulty.js": FAULTY,
    "src/correct.js": CORRECT,
    "src/empty.js": "export const isEmpty = (head) => head === null;",
  });
  let plugin;

  before(() => {
    installIn(user);
    // The ESLint of this repository stands in for the user's own.
    symlinkSync(join(PROJECT, "node_modules/eslint"), join(user, "node_modules/eslint"), "junction");
    plugin = createRequire(join(user, "package.json"))("loose-ends/eslint");
  });

  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: user, encoding: "utf8" });
  const lint = (text: string, name = "src/a.js", ...more: Linter.Config[]) =>
    new Linter({ cwd: user }).verify(text, [plugin.configs.recommended, ...more], join(user, name));
  const told = (messages: Linter.LintMessage[]) => messages.map(({ ruleId, line }) => `${ruleId}:${line}`);

  it("warns with the manual's config, and leaves the fix to the user", () => {
    const { status, stdout } = node(
      "node_modules/eslint/bin/eslint.js",
      "--fix",
      "--max-warnings=0",
      "--format=json",
      "src",
    );
    const results: ESLint.LintResult[] = JSON.parse(stdout);
    assert.deepEqual(told(results.flatMap(({ messages }) => messages)), ["loose-ends/unsafe-lookahead:4"]);
    assert.equal(status, 1);
    assert.equal(readFileSync(join(user, "src/faulty.js"), "utf8"), FAULTY);
  });

  it("has a rule with a page for each of ours, and recommends those that warn", () => {
    assert.deepEqual(
      Object.keys(plugin.rules),
      RULES.map(({ name }) => name),
    );
    for (const { name } of RULES)
      assert.ok(readFileSync(fileURLToPath(plugin.rules[name].meta.docs.url), "utf8").startsWith(`# ${name}`));
    assert.deepEqual(
      Object.entries(plugin.configs.recommended.rules),
      RULES.filter(({ severity }) => severity === "warning").map(({ name }) => [`loose-ends/${name}`, "warn"]),
    );
  });

  it("reports the first example of each rule's page under that rule", () => {
    for (const { name } of RULES) {
      const page = readFileSync(join(PROJECT, `docs/rules/${name}.md`), "utf8");
      const messages = lint(/^```js\r?\n([^]*?)^```/m.exec(page)![1], "a.js", {
        rules: { [`loose-ends/${name}`]: "error" },
      });
      assert.deepEqual([...new Set(messages.map(({ ruleId }) => ruleId))], [`loose-ends/${name}`]);
    }
  });

  it("gives the analyzer's place and words, and its fixes as suggestions", () => {
    const text = `// 🌳\u2028${FAULTY}`.replaceAll("\n", "\r\n");
    const [finding] = analyze(text, { path: "a.js" }).findings;
    const [problem] = lint(`\uFEFF${text}`);
    for (const key of ["message", "line", "column", "endLine", "endColumn"])
      assert.equal(problem[key], finding[key], key);
    assert.notEqual(finding.fixes.length, 0);
    assert.deepEqual(
      problem.suggestions!.map(({ desc, fix }) => [
        desc,
        text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]),
      ]),
      finding.fixes.map(({ title, edits }) => [title, applyEdits(text, edits)]),
    );
  });

  it("checks TypeScript and its imports with no type information", () => {
    const typed = { files: ["**/*.ts"], languageOptions: { parser: tseslint.parser } };
    assert.deepEqual(told(lint(IMPORTING.replace("(head)", "(head: any)"), "src/a.ts", typed)), [
      "loose-ends/unsafe-lookahead:5",
    ]);
  });

  it("analyses a file once, however many rules are on", () => {
    const readsWith = (rules: Linter.RulesRecord) => {
      const reading = mock.method(fs, "readFileSync");
      new Linter({ cwd: user }).verify(IMPORTING, { plugins: { "loose-ends": plugin }, rules }, join(user, "src/a.js"));
      const { calls } = reading.mock;
      reading.mock.restore();
      return calls.filter((call) => String(call.arguments[0]).endsWith("empty.js")).length;
    };
    const alone = readsWith({ "loose-ends/unsafe-lookahead": "warn" });
    assert.notEqual(alone, 0);
    assert.equal(readsWith(plugin.configs.recommended.rules), alone);
  });

  it("checks the blocks that a processor takes out of another file", () => {
    const processor: Linter.Processor = {
      preprocess: (text) => [{ text: text.split("```")[1], filename: "0.js" }],
      postprocess: (lists) => lists.flat(),
    };
    const messages = lint(`\`\`\`${IMPORTING}\`\`\``, "src/notes.md", { files: ["**/*.md"], processor });
    assert.deepEqual(told(messages), ["loose-ends/unsafe-lookahead:5"]);
  });

  it("checks a page's script that comes without its markup", () => {
    assert.deepEqual(told(lint(FAULTY, "a.html", { files: ["**/*.html"] })), ["loose-ends/unsafe-lookahead:4"]);
  });

  it("honours both kinds of suppression comment", () => {
    for (const comment of ["eslint-disable-next-line loose-ends/", "loose-ends-disable-next-line "])
      assert.deepEqual(lint(FAULTY.replace("  while", `// ${comment}unsafe-lookahead\nwhile`)), []);
  });

  it("has types that fit ESLint's", () => {
    const use = `import { defineConfig } from "eslint/config";
      import looseEnds from "loose-ends/eslint";
      export default defineConfig(looseEnds.configs.recommended, { plugins: { "loose-ends": looseEnds } });
      // @ts-expect-error
      looseEnds.configs.missing;`;
    writeFileSync(join(user, "typed.mts"), use);
    const flags = ["--ignoreConfig", "--strict", "--noEmit", "--module", "nodenext"];
    const { stdout, status } = node(require.resolve("typescript/bin/tsc"), ...flags, "typed.mts");
    assert.deepEqual([stdout, status], ["", 0]);
  });
});
