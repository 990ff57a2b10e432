import assert from "node:assert/strict";
import { HeapObject, Opaque } from "../../src/machine";
import { load, summary } from "./harness";

describe("loading a file", () => {
  it("links ES modules, with live bindings and re-exports", () => {
    const others = {
      "./count": "export let n = 0; export default function bump() { n++; }",
      "./all": `export * from "./count"; export { default as bump } from "./count";`,
    };
    const main = `import { n } from "./count"; import * as all from "./all"; all.bump(); export const seen = n; export default 7;`;
    const { exports } = load(main, { others });
    assert.ok(exports instanceof HeapObject);
    assert.deepEqual([exports.own("seen"), exports.own("default")], [1, 7]);
  });

  it("mixes CommonJS and ES modules, and survives cycles", () => {
    const others = {
      "./old": `const main = require("./main.js"); module.exports = () => main.base() + 1;`,
      "./new": `import { base } from "./main.js"; export const early = base();`,
    };
    const { value } = load(
      `import old from "./old"; import { early } from "./new"; export function base() { return 1; } [old, early];`,
      { others },
    );
    assert.equal(value("old() + early"), 3);
  });

  it("takes the CommonJS branch of a UMD wrapper", () => {
    const { exports } = load(`(function (root, make) {
      if (typeof define === "function" && define.amd) define(make);
      else if (typeof module === "object") module.exports = make();
      else root.lib = make();
    })(typeof self !== "undefined" ? self : this, () => 5);`);
    assert.equal(exports, 5);
  });

  it("goes on after a statement that fails, and makes its bindings opaque", () => {
    const { failures, scope } = load("const a = null.x; while (true); const b = 2;");
    assert.deepEqual(
      failures.map(({ outcome }) => outcome.kind),
      ["threw", "endless"],
    );
    assert.ok(scope.own("a") instanceof Opaque);
    assert.equal(scope.own("b"), 2);
  });

  it("guesses about opaque values, and then blames no failure on the code", () => {
    const { failures, scope } = load(
      "const limit = process.env.LIMIT || 10; let head = null; if (window.x) head = {}; head.next;",
    );
    assert.equal(scope.own("limit"), 10);
    assert.deepEqual(
      failures.map(({ outcome }) => outcome.kind),
      ["inconclusive"],
    );
  });

  it("lets a later script declare what the file's functions use", () => {
    const { value } = load("function make() { return new ListNode(4).val; }");
    assert.equal(value("function ListNode(val) { this.val = val; } make()"), 4);
  });
});

describe("an opaque value", () => {
  const { run, value } = load(`
    const db = require("db"), assert = require("node:assert"), { EventEmitter } = require("events");
    class Queue extends EventEmitter { constructor() { super(); this.size = 0; } add() { this.emit("add", 1); return ++this.size; } [db.inspect]() {} }
    function Old() { EventEmitter.call(this); this.size = 2; }`);

  it("may be called with primitives and computed with", () => {
    assert.deepEqual(value("db.open(1).rows + 1"), new Opaque("db.open().rows"));
  });

  it("ends a run that branches on it or hands it an object", () => {
    assert.equal(summary(run("if (db.ready) 1;")), "opaque: it depends on `db.ready`, which is unknown");
    assert.equal(summary(run("db.save({})")), "opaque: it hands an object to `db.save`, which is unknown");
  });

  it("compares numbers and strings if it is named as a test of equality", () => {
    assert.deepEqual(["db.isEqual(1, 1)", "db.equals('a', 'b')"].map(value), [true, false]);
    assert.deepEqual(value("assert.equal(1, 2)"), new Opaque("assert.equal()"));
    assert.match(summary(run("db.isEqual({}, 1)")), /^opaque/);
  });

  it("has a type in a constructor, and nowhere else", () => {
    assert.equal(value("new (class { constructor() { this.type = typeof db.ready; } })().type"), "object");
    assert.match(summary(run("if (typeof db.ready === 'object') 1;")), /^opaque/);
  });

  it("can be a base class", () => assert.equal(value("new Queue().add() + new Old().size"), 3));

  it("joins two classes if it is `inherits`", () => {
    const classes = "function Base() {} Base.prototype.size = 4; function Heir() {}";
    assert.equal(value(`{ ${classes} require("util").inherits(Heir, Base); } new Heir().size`), 4);
    assert.match(summary(run(`require("inherits")(Old, Old)`)), /^unsupported/);
  });

  it("may be handed an object as the payload of an event", () => {
    assert.equal(summary(run("new Queue().emit('evict', { key: 1 })")), "returned");
  });

  it("ends a run if it is named as a check that may throw", () => {
    assert.equal(summary(run("db.ensureIndex(1, 0)")), "opaque: it depends on `db.ensureIndex`, which is unknown");
  });

  it("stops the run if it is an assertion that fails", () => {
    assert.deepEqual([run("assert({})"), run("assert(null)")].map(summary), ["returned", "threw Assertion failed"]);
  });
});
