import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { RULES } from "../../src/rules";
import { scratch } from "../host/scratch";
import { FAULTY, run } from "./command";

const runOf = (cwd: string) => JSON.parse(run(cwd, ["--format", "sarif"]).stdout).runs[0];

describe("SARIF", () => {
  const root = scratch({ ".git/HEAD": "", "src/a list#é.js": FAULTY, "src/b.js": Buffer.alloc(99) });
  let log;
  before(() => (log = runOf(join(root, "src"))));

  it("describes every rule within code scanning's limits", () => {
    const { rules } = log.tool.driver;
    assert.deepEqual(
      rules.map(({ id }) => id),
      RULES.map(({ name }) => name),
    );
    for (const { shortDescription, fullDescription, help } of rules) {
      assert.match(shortDescription.text, /^.{1,1024}$/);
      assert.match(fullDescription.text, /^Reports .{1,1000}$/);
      assert.ok(help.text.includes("Why it matters") && help.markdown.includes("## Why it matters"));
    }
  });

  it("places a result by a URI from the repository's root and a full region, with the witness as a flow", () => {
    const [{ ruleIndex, level, locations, codeFlows }] = log.results;
    assert.deepEqual([log.tool.driver.rules[ruleIndex].id, level], ["unsafe-lookahead", "warning"]);
    assert.deepEqual(locations[0].physicalLocation, {
      artifactLocation: { uri: "src/a%20list%23%C3%A9.js", uriBaseId: "%SRCROOT%" },
      region: { startLine: 4, startColumn: 10, endLine: 4, endColumn: 23 },
    });
    assert.equal(codeFlows[0].message.text, "dropLast([1])");
    const lines = codeFlows[0].threadFlows[0].locations.map(
      ({ location }) => location.physicalLocation.region.startLine,
    );
    assert.ok(lines.length > 1 && lines.at(-1) === 4, String(lines));
  });

  it("tells of what was skipped", () => {
    assert.match(log.invocations[0].toolExecutionNotifications[0].message.text, /^Skipped .*binary/);
  });

  it("has a first fix that does what --fix does", () => {
    const offset = (line: number, column: number) =>
      FAULTY.split(/^/m)
        .slice(0, line - 1)
        .join("").length +
      column -
      1;
    const mended = log.results[0].fixes[0].artifactChanges[0].replacements.reduceRight(
      (text, { deletedRegion: { startLine, startColumn, endLine, endColumn }, insertedContent }) =>
        text.slice(0, offset(startLine, startColumn)) + insertedContent.text + text.slice(offset(endLine, endColumn)),
      FAULTY,
    );
    const copy = scratch({ "a.js": FAULTY });
    run(copy, ["--fix"]);
    assert.equal(mended, readFileSync(join(copy, "a.js"), "utf8"));
  });

  it("leaves primaryLocationLineHash to upload-sarif", () => {
    assert.deepEqual(Object.keys(log.results[0].partialFingerprints), ["looseEndsLineHash/v1"]);
  });

  it("keeps a fingerprint when the code moves, and gives its twin another", () => {
    const fingerprints = (text: string) =>
      runOf(scratch({ "a.js": text })).results.map((result) => result.partialFingerprints["looseEndsLineHash/v1"]);
    const [alone] = fingerprints(FAULTY);
    const [twin, moved] = fingerprints(FAULTY.replace("dropLast", "removeLast") + FAULTY.replaceAll("  ", "\t"));
    assert.equal(moved, alone);
    assert.notEqual(twin, alone);
  });
});
