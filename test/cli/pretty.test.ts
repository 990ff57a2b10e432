import assert from "node:assert/strict";
import picocolors from "picocolors";
import { asPretty } from "../../src/cli/formats/pretty";

describe("the command's summary", () => {
  const checked = [
    { name: "push", line: 1, runs: 9, unreached: [] },
    { name: "pop", line: 3, runs: 9, unreached: [4, 7] },
  ];
  const report = { findings: [], checked, skipped: [], imports: [] };
  const results = [{ job: { path: "/a.js", label: "a.js", rules: {} }, text: "", report }];
  const shown = (detail: "normal" | "verbose") => asPretty(results, detail, picocolors.createColors(false));

  it("counts what is only partly checked", () => {
    assert.equal(
      shown("normal"),
      "No bug found. Checked 2 functions in 1 file. 1 function is only partly checked (--verbose shows the lines).\n",
    );
  });

  it("names the lines that never ran when it is verbose", () => {
    assert.deepEqual(shown("verbose").split("\n", 2), [
      "a.js:1  checked  push: 9 small inputs",
      "a.js:3  partly checked  pop: 9 small inputs, and lines 4, 7 never ran",
    ]);
  });
});
