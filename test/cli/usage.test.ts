import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { RULES } from "../../src/rules";
import { scratch } from "../host/scratch";
import { PROJECT, run } from "./command";

describe("the command's usage", () => {
  const root = scratch({
    "a.js": "",
    "notes/a.md": "",
    "bad/a.js": "",
    "bad/loose-ends.json": '{ "rules": { "null-head": "loud" } }',
  });

  it("shows the version, the rules and a rule's page", () => {
    assert.deepEqual(run(root, ["--version"]), { status: 0, stdout: `${version}\n`, stderr: "" });
    const listed = run(root, ["--list-rules"]).stdout.match(/^\S+/gm);
    assert.deepEqual(
      listed,
      RULES.map(({ name }) => name),
    );
    assert.match(run(root, ["--explain", "stale-tail"]).stdout, /^stale-tail\n[^]*\nFixed\n\n {4}class Queue/);
  });

  it("has the same options in its help as in the manual", () => {
    const manual = readFileSync(join(PROJECT, "docs/command-line.md"), "utf8");
    const inManual = manual.match(/(?<=^\| (`-\w`, )?`)--[\w-]+/gm)!;
    const inHelp = run(root, ["--help"]).stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm);
    assert.deepEqual(inHelp, inManual);
  });

  const MISUSES = {
    "missing.js": "missing.js: no such file or directory",
    "a.js *.ts": "*.ts: no JavaScript or TypeScript file matches",
    notes: "found no JavaScript or TypeScript file to check in notes",
    "notes/a.md": "found no JavaScript or TypeScript file to check in notes/a.md",
    "--stdin-filename a.py": "a.py: it is not a JavaScript or TypeScript file",
    "- a.js": "give either standard input or paths, not both",
    "--fromat json": 'there is no option --fromat (did you mean "--format"?)',
    "--constructor": "there is no option --constructor (see --help)",
    "--format": "--format needs a value",
    "--format --fix": "--format needs a value",
    "--format xml": '--format must be pretty, json or sarif, not "xml"',
    "--fix=false": "--fix takes no value",
    "--rule nothing=off": 'there is no rule "nothing"; --list-rules lists them',
    "--explain ../settings": 'there is no rule "../settings"; --list-rules lists them',
    "--rule null-head": '--rule takes NAME=LEVEL, such as stale-slot=off, not "null-head"',
    "--rule null-head=2": 'in --rule null-head, the level must be "off", "info", "warning" or "error", not "2"',
    "--max-warnings few": '--max-warnings takes a whole number from -1 up, not "few"',
    "--threads 0": '--threads takes a whole number from 1 up, not "0"',
    bad: `${join(root, "bad/loose-ends.json")}:1:27: in "rules.null-head", the level must be "off", "info", "warning" or "error", not "loud"`,
  };
  for (const [args, message] of Object.entries(MISUSES)) {
    it(`answers "${args}" with one line and exit code 2`, () => {
      assert.deepEqual(run(root, args.split(" ")), { status: 2, stdout: "", stderr: `loose-ends: ${message}\n` });
    });
  }
});
