import assert from "node:assert/strict";
import { analyze, type Options } from "../src/analyze";

const reportOn = (text: string, options: Partial<Options> = {}) =>
  analyze(text, { path: "/project/list.js", fixes: false, ...options });

const QUEUE = `class Line {
  constructor() {
    this.first = null;
    this.last = null;
    this.count = 0;
  }
  join(value) {
    const node = { value, next: null };
    if (this.count > 5000) {
      throw new Error("the line is too long");
    }
    this.#attach(node);
    this.count++;
  }
  #attach(node) {
    if (this.last) this.last.next = node;
    else this.first = node;
    this.last = node;
  }
  serve() {
    if (!this.first) return undefined;
    const { value } = this.first;
    this.first = this.first.next;
    if (!this.first) this.last = null;
    this.count--;
    return value;
  }
}`;

describe("what was run", () => {
  const entry = (name: string) => reportOn(QUEUE).checked.find((each) => each.name === name);

  it("lists the lines that no run reached", () => {
    assert.deepEqual(entry("Line.join")?.unreached, [10]);
  });

  it("says nothing of the kind for a function that ran whole", () => {
    assert.ok(entry("Line.serve"));
    assert.equal(entry("Line.serve")?.unreached, undefined);
  });

  it("lists a helper that ran through its callers", () => {
    assert.equal(entry("Line.#attach")?.isHelper, true);
  });

  it("names what is missing when the nodes come from a package", () => {
    const { checked, skipped } = reportOn(`import { Cell } from "cells";
class Chain {
  head = null;
  add(value) {
    const cell = new Cell(value);
    cell.next = this.head;
    this.head = cell;
  }
}`);
    assert.deepEqual(checked, []);
    assert.match(skipped.map(({ reason }) => reason).join(), /Cell|cells/);
  });

  it("gives no entry to code that is no structure", () => {
    const { findings, checked, skipped } = reportOn(`function widthOf(box) {
  return box.right.x - box.left.x;
}`);
    assert.deepEqual([findings, checked, skipped], [[], [], []]);
  });
});

describe("explanations", () => {
  const faulty = QUEUE.replace("    if (!this.first) this.last = null;\n", "");
  const told = () => reportOn(faulty, { explain: true }).explanations?.map(({ name, text }) => `${name} ${text}`) ?? [];

  it("tell how a subject was read, its contracts, and what the gate ruled", () => {
    const text = told().join("\n");
    assert.match(text, /^Line read as own; list by next/m);
    assert.match(text, /^Line\.serve contract "take front"/m);
    assert.match(text, /^Line\.serve suspicion \(tail\) .*: warning/m);
  });

  it("are left out unless they are asked for, and change no finding", () => {
    const plain = reportOn(faulty);
    assert.equal(plain.explanations, undefined);
    assert.deepEqual(reportOn(faulty, { explain: true }).findings, plain.findings);
  });
});
