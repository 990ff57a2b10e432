import assert from "node:assert/strict";
import { referenceView } from "../../src/server/reference-view";
import { parse, syntaxErrors } from "../../src/source/parse";

const NODE = "class Car {\n  constructor(cargo) {\n    this.cargo = cargo;\n    this.next = null;\n  }\n}\n";
const FUNCTION = "function turn(head) {\n  return /*here*/ head.next;\n}\n";
const CLASS = `class Train {
  head = null;
  add(cargo) {
    const car = new Car(cargo);
    car.next = this.head;
    this.head = car;
  }
  has(cargo) {
    return /*here*/ this.head.cargo === cargo;
  }
}
`;

describe("a reference implementation to read beside the code", () => {
  for (const [where, path, text, ending] of [
    ["a function", "train.js", NODE + FUNCTION, ".js"],
    ["a method", "train.js", NODE + CLASS, ".js"],
    ["a block", "train.js", `{\n${(NODE + FUNCTION).replace(/^(?=.)/gm, "\t")}}\n`, ".js"],
    ["a page", "train.html", `<p>Trains</p>\n<script>\n${NODE + FUNCTION}</script>\n`, ".js"],
    [
      "a component",
      "Train.vue",
      `<script lang="ts">\nclass Car { cargo = 0; next: Car | null = null; }\n${FUNCTION}</script>\n`,
      ".ts",
    ],
  ] as const) {
    it(`stands by itself and uses the file's node, for a bug in ${where}`, () => {
      const view = referenceView(text, { path }, "list-find", text.indexOf("/*here*/"));
      assert.ok(view.kind === "shown");
      assert.equal(view.ending, ending);
      assert.match(view.text, /^\S[^]*\.cargo\b/);
      assert.deepEqual(syntaxErrors(parse(`view${ending}`, view.text)), []);
    });
  }

  it("says so if there is none of that name", () => {
    const view = referenceView(NODE, { path: "train.js" }, "no-such", 0);
    assert.match(view.kind === "unavailable" ? view.message : "", /no-such/);
  });
});
