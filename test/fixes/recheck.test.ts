import assert from "node:assert/strict";
import { analyze, Cancelled, fixesFor } from "../../src/analyze";
import { examine } from "../../src/findings/examine";
import { load } from "../../src/findings/load";
import type { Grounds } from "../../src/fixes/candidate";
import { Recheck } from "../../src/fixes/recheck";
import { parse } from "../../src/source/parse";
import { mendings } from "./mending";

const DROP_LAST = `
function dropLast(head) {
  if (head === null) return null;
  let cur = head;
  while (cur.next.next) cur = cur.next;
  cur.next = null;
  return head;
}`;

const REORDER = `
function reorderList(head) {
  const nodes = [];
  for (let cur = head; cur; cur = cur.next) nodes.push(cur);
  let i = 0, j = nodes.length - 1;
  while (i < j) {
    nodes[i].next = nodes[j];
    if (++i === j) break;
    nodes[j--].next = nodes[i];
  }
  return head;
}`;

/** What the re-check says when `from` becomes `to` in a text with one fault. */
function verdictOn(text: string, from: string, to: string, grounds: Grounds = "idiom") {
  const loaded = load(text, { path: "/list.js", parseImport: parse, parseScript: parse })!;
  const examination = examine(loaded);
  const [fault] = examination.faults;
  const recheck = new Recheck(loaded, examination);
  const edited = text.replace(from, to);
  if (!recheck.screen(edited, [fault.repro])) return "screened out";
  const start = text.indexOf(from);
  return recheck.judge(fault, [{ start, end: start + from.length, text: to }], grounds).kind;
}

describe("the re-check", () => {
  const guarded = (guard: string) => verdictOn(DROP_LAST, "let cur", `${guard} let cur`);

  it("accepts an edit that mends", () => assert.equal(guarded("if (!head.next) return null;"), "sound"));
  it("refuses one that does not parse", () => assert.equal(guarded("if (!head.next) return null; )"), "screened out"));
  it("refuses one that leaves the repro failing", () => assert.equal(guarded("head.val;"), "screened out"));

  it("refuses one that changes a run that was right", () => {
    assert.equal(guarded("if (!head.next?.next) return null;"), "harmful");
  });

  it("does not take doing nothing for a mend", () => {
    assert.notEqual(guarded("if (!head.next) return head;"), "sound");
    assert.equal(verdictOn(REORDER, "i < j", "i > j"), "harmful");
    assert.equal(verdictOn(REORDER, "return head", "if (head) nodes[i].next = null; return head"), "sound");
  });

  it("holds an edit to inputs that are larger than those of the search", () => {
    const isLong = "head.next?.next?.next?.next?.next?.next";
    assert.equal(guarded(`if (!head.next || ${isLong}) return null;`), "harmful");
  });

  it("tells an edit that mends only the witness", () => {
    const middle = `
function middle(head) {
  let slow = head;
  for (let fast = head; fast; fast = fast.next.next) slow = slow.next;
  return slow;
}`;
    assert.equal(verdictOn(middle, "let slow", "if (head && !head.next) return head; let slow"), "partial");
  });
});

describe("the fixes of a finding", () => {
  it("are both a guard and a dummy node where both mend", () => {
    const titles = mendings("/list.js", DROP_LAST).map(({ title }) => title);
    assert.equal(titles.length, 2);
    assert.match(titles[0], /^Guard the one-node list/);
    assert.match(titles[1], /dummy node/);
  });

  it("are the same on request as in the report", () => {
    const path = "/list.js";
    const [bare] = analyze(DROP_LAST, { path, fixes: false }).findings;
    assert.deepEqual(bare.fixes, []);
    assert.deepEqual(fixesFor(DROP_LAST, { path }, bare), analyze(DROP_LAST, { path }).findings[0].fixes);
  });

  it("can be cancelled", () => {
    let polls = 0;
    analyze(DROP_LAST, { path: "/list.js", fixes: false, cancelled: () => ++polls < 0 });
    assert.throws(() => analyze(DROP_LAST, { path: "/list.js", cancelled: () => --polls < 0 }), Cancelled);
  });
});
