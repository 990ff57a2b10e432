import assert from "node:assert/strict";
import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { mend } from "../../src/cli/mend";
import type { Report } from "../../src/report";
import { LINKS } from "../host/links";
import { scratch } from "../host/scratch";
import { CORRECT, FAULTY, filesOf, run } from "./command";

const UNGUARDED = "function last(head) {\n  while (head.next !== null) head = head.next;\n  return head.value;\n}\n";

describe("--fix", () => {
  it("mends each function, so that its repro passes, and leaves a correct file untouched", () => {
    const root = scratch({ "a.js": FAULTY + FAULTY.replace("dropLast", "removeLast"), "b.js": CORRECT });
    const repros = filesOf(root, ["a.js"])[0].findings.map(({ witness }) => witness.repro);
    const untouched = statSync(join(root, "b.js")).mtimeMs;
    const runs = (repro: string) => () => runInNewContext(readFileSync(join(root, "a.js"), "utf8") + repro);
    for (const repro of repros) assert.throws(runs(repro));

    const { status, stdout } = run(root, ["--fix"]);
    assert.equal(stdout, "Applied 2 fixes to 1 file. No bug is left. Checked 3 functions in 2 files.\n");
    assert.equal(status, 0);
    for (const repro of repros) assert.doesNotThrow(runs(repro));
    assert.equal(statSync(join(root, "b.js")).mtimeMs, untouched);
  });

  it("keeps the encoding, the line ends and the mode", () => {
    const saved = (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le").swap16();
    const root = scratch({ "plain.js": FAULTY, "odd.js": saved(FAULTY) });
    chmodSync(join(root, "odd.js"), 0o751);
    const { mode } = statSync(join(root, "odd.js"));
    assert.deepEqual(
      filesOf(root, ["--fix"]).map(({ fixed }) => fixed),
      [1, 1],
    );
    assert.deepEqual(readFileSync(join(root, "odd.js")), saved(readFileSync(join(root, "plain.js"), "utf8")));
    assert.equal(statSync(join(root, "odd.js")).mode, mode);
  });

  it("gives new lines the line end of their place, in a file that has both kinds", () => {
    const fixedAfter = (heading: string, lineEnd: string) => {
      const root = scratch({ "a.js": heading + UNGUARDED.replaceAll("\n", lineEnd) });
      run(root, ["--fix"]);
      return readFileSync(join(root, "a.js"), "utf8");
    };
    const fixed = fixedAfter("", "\n");
    assert.ok(fixed.split("\n").length > UNGUARDED.split("\n").length);
    assert.equal(fixedAfter("// a\r\n", "\n"), `// a\r\n${fixed}`);
    assert.equal(fixedAfter("// a\n", "\r\n"), `// a\n${fixed.replaceAll("\n", "\r\n")}`);
  });

  it("fixes a file whatever the case of its ending, and the script blocks in a folder", () => {
    const typed = FAULTY.replace("(head)", "(head: any)");
    const block = `<p>a</p>\n<script>\n${FAULTY}</script>\n`;
    const root = scratch({ "Q.TS": typed, "R.JS": FAULTY, "a.html": block, "b.vue": block, "c.svelte": block });
    assert.equal(
      run(root, ["--fix"]).stdout,
      "Applied 5 fixes to 5 files. No bug is left. Checked 5 functions in 5 files.\n",
    );
    assert.equal(
      readFileSync(join(root, "a.html"), "utf8"),
      block.replace(FAULTY, readFileSync(join(root, "R.JS"), "utf8")),
    );
  });

  for (const [way, link] of LINKS) {
    it(`fixes a file once, under its own path, if ${way} is there too`, () => {
      const root = scratch({ "real/a.js": FAULTY });
      const linked = link(join(root, "real/a.js"), join(root, "linked"));
      const { status, stdout, stderr } = run(root, ["--fix", "--format", "json", linked, "."]);
      assert.deepEqual([status, stderr], [0, ""]);
      assert.deepEqual(
        JSON.parse(stdout).files.map(({ path, fixed }) => [path, fixed]),
        [["real/a.js", 1]],
      );
    });
  }

  it("reports a file that it cannot write as it still is", () => {
    const bytes = Buffer.concat([Buffer.from(`\uFEFF${FAULTY}// `), Buffer.from([0xe9])]);
    const root = scratch({ "a.js": bytes });
    const { status, stdout, stderr } = run(root, ["--fix"]);
    assert.equal(status, 2);
    assert.match(stdout, /^a\.js:4:10 {2}warning/);
    assert.match(stderr, /^loose-ends: a\.js: it was not fixed: /);
    assert.deepEqual(readFileSync(join(root, "a.js")), bytes);
  });

  it("filters standard input, and writes no file", () => {
    const root = scratch({ "a.js": FAULTY });
    const { stdout, stderr } = run(root, ["--fix", "--stdin-filename", "a.js"], FAULTY);
    assert.notEqual(stdout, FAULTY);
    assert.match(stderr, /^Applied 1 fix/);
    assert.equal(readFileSync(join(root, "a.js"), "utf8"), FAULTY);
    assert.equal(run(root, ["--fix", "-"], stdout).stdout, stdout);
  });
});

describe("the rounds of fixing", () => {
  /** A checker that takes each match of a pattern for a finding, mended by its replacement. */
  const checkerOf = (rules: [RegExp, string?][]) => (text: string) => {
    const findings = rules.flatMap(([pattern, replacement]) =>
      [...text.matchAll(pattern)].map(({ index, 0: match }) => ({
        function: pattern.source,
        fixes: replacement ? [{ edits: [{ start: index, end: index + match.length, text: replacement }] }] : [],
      })),
    );
    return { findings, checked: [] } as unknown as Report;
  };

  it("never apply edits that overlap", () => {
    assert.equal(
      mend(
        "abc",
        checkerOf([
          [/ab/g, "X"],
          [/bc/g, "Y"],
        ]),
      ).text,
      "Xc",
    );
  });

  it("take one fix alone where two together would make a new finding", () => {
    const { text, report } = mend("a b", checkerOf([[/a(?= b)/g, "X"], [/(?<=a )b/g, "Y"], [/X Y/g]]));
    assert.deepEqual([text, report.findings], ["X b", []]);
  });

  it("stop after ten, and report what remains", () => {
    const { text, fixes, report } = mend("a".repeat(12), checkerOf([[/a/g, "b"]]));
    assert.deepEqual([text, fixes, report.findings.length], ["bbbbbbbbbbaa", 10, 2]);
  });
});
