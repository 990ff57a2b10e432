import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import compiler from "typescript";
import { generatedFiles } from "../../scripts/snippets/generate";
import { CATALOG, referenceNamed } from "../../src/reference/catalog";
import { lastDeclaration, typeErrors } from "./compiler";
import { besideItsNode, expand, LANGUAGES, snippetsOf } from "./expanded";
import { MODELS } from "./models";
import { LIBRARY_SPELLING, Nodes, type Untyped } from "./models/model";

const ROOT = join(__dirname, "../..");
const RENAMED = { ListNode: "Cell", TreeNode: "Fork", val: "data", next: "link", left: "low", right: "high" };

describe("the snippet files", () => {
  it("are up to date", async () => {
    for (const [path, text] of await generatedFiles()) {
      assert.ok(readFileSync(path, "utf8").replaceAll("\r\n", "\n") === text, `${path} is stale: run npm run build`);
    }
  });

  // The build that precedes the tests rewrites stale files, so only git can tell that they were committed stale.
  it("were committed up to date", function () {
    const changed = (...paths: string[]) => spawnSync("git", ["diff", "--name-only", "HEAD", "--", ...paths], { cwd: ROOT, encoding: "utf8" });
    const sources = changed("library", "scripts", "src/reference/*.ts");
    if (sources.status !== 0 || sources.stdout !== "") {
      this.test!.title += " (not known: no git checkout, or the sources have uncommitted changes)";
      this.skip();
    }
    assert.equal(changed("snippets", "src/reference/catalog.json").stdout, "", "commit what the build generated");
  });

  it("are contributed for their languages", () => {
    const { contributes } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    const pathOf = (id: string) => contributes.snippets.find(({ language }: { language: string }) => language === id)?.path;
    for (const language of LANGUAGES) {
      assert.equal(pathOf(language), `./dist/snippets/${language}.json`);
      assert.equal(pathOf(`${language}react`), `./dist/snippets/${language}.json`);
    }
  });

  it("are all listed in the manual", () => {
    const manual = readFileSync(join(ROOT, "docs/snippets.md"), "utf8");
    assert.deepEqual(CATALOG.map(({ prefix }) => prefix).filter((prefix) => !manual.includes(`\`${prefix}\``)), []);
  });

  it("compile under strict, each beside its node", () => {
    const files = snippetsOf("typescript").map((snippet) => [`${snippet.prefix}.ts`, besideItsNode(snippet, "typescript")]);
    assert.deepEqual(typeErrors(Object.fromEntries(files)), []);
  });

  it("compile all in one script, so no two declare the same name and none clashes with a global", () => {
    const script = snippetsOf("typescript").map((snippet) => expand(snippet));
    const options = { moduleDetection: compiler.ModuleDetectionKind.Legacy };
    assert.deepEqual(typeErrors({ "all.ts": script.join("\n") }, options), []);
  });

  it("still compile with other names typed over the tab stops", () => {
    const script = snippetsOf("typescript").map((snippet) => expand(snippet, RENAMED));
    assert.doesNotMatch(script.join(), /ListNode|\bTreeNode|\.(val|next|left|right)\b/);
    assert.deepEqual(typeErrors({ "all.ts": script.join("\n") }), []);
  });

  for (const language of LANGUAGES) {
    describe(`in ${language}`, () => {
      const snippets = snippetsOf(language);

      it("expand to the library's code", () => {
        const expanded = snippets.map((snippet) => expand(snippet).replaceAll("\t", "  "));
        assert.deepEqual(expanded, CATALOG.map(({ code }) => code[language]));
      });

      it("link every placeholder of one name under one number, the declared name first", () => {
        for (const { prefix, body } of snippets) {
          const stops = new Set(body.join().match(/\$\{\d+:\w+\}/g));
          const parts = [...stops].map((stop) => stop.split(":"));
          for (const side of [0, 1]) assert.equal(new Set(parts.map((part) => part[side])).size, stops.size, prefix);
          assert.match(body.findLast((line) => /^(function|class) /.test(line))!, /^\w+ \$\{1:/, prefix);
        }
      });
    });
  }

  for (const [prefix, add, take] of [["stack-array", "push", "pop"], ["stack-growing", "push", "pop"], ["queue-ring-buffer", "enqueue", "dequeue"]]) {
    it(`${prefix} keeps no removed value in its array`, () => {
      const opened = referenceNamed(prefix)!.code.javascript.replaceAll("#", "_");
      const container = new (lastDeclaration(opened, "javascript") as Untyped)(4);
      for (const value of "abcd") container[add](value);
      const removed = container[take]();
      assert.deepEqual(container._items.filter(Boolean), [..."abcd".replace(removed, "")]);
    });
  }

  for (const snippet of snippetsOf("javascript")) {
    it(`${snippet.prefix} in JavaScript agrees with its model`, () => {
      const subject = lastDeclaration(besideItsNode(snippet, "javascript"), "javascript");
      MODELS[snippet.prefix](subject, new Nodes(LIBRARY_SPELLING));
    });
  }
});
