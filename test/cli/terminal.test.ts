import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { scratch } from "../host/scratch";
import { CLI, FAULTY } from "./command";

/** Makes both pipes pass for a terminal, under a clock by which every step is slow enough for a progress bar. */
const PRETENCE = `
  const { hasColors, getColorDepth } = require("node:tty").WriteStream.prototype;
  for (const pipe of [process.stdout, process.stderr]) Object.assign(pipe, { isTTY: true, hasColors, getColorDepth });
  let now = 0;
  performance.now = () => (now += 1000);`;

describe("the command on a terminal", () => {
  const cwd = scratch({ "a.js": FAULTY, "b.js": FAULTY, ".pretence": PRETENCE });
  const run = (env: object, ...flags: string[]) =>
    spawnSync(process.execPath, ["--require=./.pretence", CLI, "--threads=1", ...flags], {
      cwd,
      env: { TERM: "xterm-256color", ...env },
      encoding: "utf8",
    });

  it("colours the report, and wipes its progress bar before it", () => {
    const { stdout, stderr } = run({});
    assert.ok(stdout.includes("\x1b[33mwarning\x1b[39m"), stdout);
    assert.ok(stderr.endsWith("██████████░░░░░░░░░░ 1/2 files\r\x1b[K"), stderr);
  });

  it("drops the colour for NO_COLOR, the bar for --quiet, and both on a dumb terminal", () => {
    assert.match(run({ NO_COLOR: "1" }).stdout, /^a\.js:4:10 {2}warning/);
    assert.equal(run({}, "--quiet").stderr, "");
    const { stdout, stderr } = run({ TERM: "dumb" });
    assert.match(stdout, /^a\.js:4:10 {2}warning/);
    assert.equal(stderr, "");
  });
});
