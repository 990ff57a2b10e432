import assert from "node:assert/strict";
import { scratch } from "../host/scratch";
import { CORRECT, FAULTY, filesOf, run } from "./command";

describe("checking from the command line", () => {
  const root = scratch({ "faulty.js": FAULTY, "correct.js": CORRECT });
  const status = (...args: string[]) => run(root, args).status;

  it("shows a finding with its frame and diagram, and no colour in a pipe", () => {
    const { stdout, stderr } = run(root, []);
    const [{ message, witness }] = filesOf(root, ["faulty.js"])[0].findings;
    assert.ok(stdout.startsWith(`faulty.js:4:10  warning  unsafe-lookahead\n${message}\n`), stdout);
    assert.match(stdout, /> 4 \| {3}while \(cur\.next\.next .*\n +\| {10}\^+\n/);
    for (const line of witness.diagram.split("\n")) assert.ok(stdout.includes(line));
    assert.ok(stdout.endsWith("\n1 warning. Checked 2 functions in 2 files.\n"), stdout);
    assert.ok(!stdout.includes("\x1b"));
    assert.equal(stderr, "");
  });

  it("says so when it finds no bug", () => {
    assert.equal(run(root, ["correct.js"]).stdout, "No bug found. Checked 1 function in 1 file.\n");
  });

  it("exits with 1 for an error, or for more warnings than allowed", () => {
    assert.equal(status("correct.js"), 0);
    assert.equal(status("faulty.js"), 1);
    assert.equal(status("--max-warnings", "1"), 0);
    assert.equal(status("--max-warnings", "-1"), 0);
    assert.equal(status("--max-warnings", "1", "--rule", "unsafe-lookahead=error"), 1);
    assert.equal(status("--rule", "unsafe-lookahead=info"), 0);
  });

  it("says only what fails the run when quiet, and what it checked when verbose", () => {
    assert.equal(run(root, ["--quiet", "--rule", "unsafe-lookahead=info"]).stdout, "");
    assert.match(run(root, ["--quiet"]).stdout, /^faulty\.js:4:10/);
    assert.match(run(root, ["--verbose"]).stdout, /^correct\.js:1 {2}checked {2}dropLast: \d+ small inputs$/m);
  });

  it("takes levels and exclusions from the nearest settings, under --rule", () => {
    const project = scratch({
      "loose-ends.json": '{ "rules": { "unsafe-lookahead": "error" }, "exclude": ["old"] } // ours',
      "a.js": FAULTY,
      "old/b.js": FAULTY,
      "other/c.js": FAULTY,
      "other/loose-ends.json": "{}",
    });
    const levels = (...args: string[]) =>
      filesOf(project, args).map((file) => `${file.path} ${file.findings[0].severity}`);
    assert.deepEqual(levels(), ["a.js error", "other/c.js warning"]);
    assert.deepEqual(levels("--rule", "unsafe-lookahead=info", "a.js", "./a.js"), ["a.js info"]);
    assert.equal(filesOf(project, ["old/b.js"])[0].skipped[0].reason, "loose-ends.json excludes it");
  });

  it("reads standard input", () => {
    const summary = (args: string[]) => filesOf(root, args, FAULTY).map((file) => [file.path, file.findings.length]);
    assert.deepEqual(summary(["-"]), [["<stdin>", 1]]);
    assert.deepEqual(summary(["--stdin-filename", "correct.js"]), [["correct.js", 1]]);
  });

  it("finds the same however a file is saved or named", () => {
    const text = `// café\n${FAULTY}`;
    const variants = {
      "plain.js": text,
      "mark.js": `\uFEFF${text}`,
      "crlf.js": text.replaceAll("\n", "\r\n"),
      "le.js": Buffer.from(`\uFEFF${text}`, "utf16le"),
      "be.js": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
      "latin.js": Buffer.from(text, "latin1"),
      "tabs.js": text.replaceAll("  ", "\t"),
      "emoji.js": text.replace("café", "🌳"),
      "shebang.js": `#!/usr/bin/env node\n${FAULTY}`,
      "view.jsx": `const view = <p>it's</p>;\n${FAULTY}`,
      "dé jà/[id] 2.js": text,
    };
    const files = filesOf(scratch(variants), Object.keys(variants));
    assert.deepEqual(
      files.map(({ path, findings }) => [path, ...findings.map(({ rule, line }) => `${rule}:${line}`)]),
      Object.keys(variants).map((path) => [path, "unsafe-lookahead:5"]),
    );
  });

  it("lists a file that it cannot take on as skipped, and goes on", () => {
    const project = scratch({ "a.js": Buffer.alloc(99), "b.js": " ".repeat(17e6), "c.js": FAULTY });
    const { status, stdout } = run(project, []);
    assert.equal(status, 1);
    assert.match(stdout, /^a\.js:1 {2}skipped .*binary\nb\.js:1 {2}skipped .*too large/m);
  });

  it("keeps a file's escape codes from the terminal", () => {
    const { stdout } = run(scratch({ "a.js": FAULTY.replace("= head;", "= head; // \x1b[2J") }), []);
    assert.ok(stdout.includes("// \uFFFD[2J"), stdout);
  });

  it("gives the same report on any number of threads", () => {
    const many = Array.from({ length: 400 }, (_, index) => [`${index}.js`, index % 3 ? CORRECT : FAULTY]);
    const project = scratch(Object.fromEntries(many));
    assert.deepEqual(filesOf(project, ["--threads", "3"]), filesOf(project, ["--threads", "1"]));
  });
});
