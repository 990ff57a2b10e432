import assert from "node:assert/strict";
import type { ts } from "ts-morph";
import { ArrayObject, FunctionObject, HeapObject, withStandIn } from "../../src/machine";
import { BUDGET, load, parse, returned, summary } from "./harness";

describe("a mishap", () => {
  function blame(code: string) {
    const outcome = load("const cur = { next: null };").run(code);
    assert.ok(outcome.kind === "threw", summary(outcome));
    const { mishap } = outcome;
    return mishap?.kind === "nullish" ? `${mishap.access} ${mishap.key} of ${mishap.base.getText()}` : mishap?.kind;
  }

  it("names the expression that gave null", () => {
    assert.equal(blame("(cur.next).val"), "read val of cur.next");
    assert.equal(blame("cur.next.val = 1"), "write val of cur.next");
    assert.equal(blame("cur.prev.go()"), "read go of cur.prev");
    assert.equal(blame("const { val } = cur.next"), "read val of cur.next");
    assert.equal(blame("(({ val }) => val)(null)"), "read val of { val }");
    assert.equal(blame("new (class { #v; constructor() { cur.next.#v; } })"), "read #v of cur.next");
  });

  it("is told from other errors, and from the code's own", () => {
    assert.deepEqual(["[...cur.next]", "cur.go()", "throw new TypeError()"].map(blame), [
      "not-iterable",
      "not-callable",
      undefined,
    ]);
  });

  it("survives a rethrow and a promise", () => {
    assert.equal(blame("try { cur.next.val } catch (error) { throw error; }"), "read val of cur.next");
    const outcome = load("async function f(node) { await 1; return node.next; }").call("f", null);
    assert.ok(outcome.kind === "threw");
    assert.deepEqual([outcome.mishap?.kind, outcome.stack[0].site.getText()], ["nullish", "node.next"]);
  });
});

describe("the host", () => {
  it("gets the result of a promise, timers and all", () => {
    const { call } = load(
      "const soon = () => new Promise((done) => setTimeout(done, 500, 7)), never = () => new Promise(() => {});",
    );
    assert.equal(returned(call("soon")), 7);
    assert.match(summary(call("never")), /^waiting/);
  });

  it("makes objects and callbacks, and uses accessors and iterators", () => {
    const { machine, scope, call } = load(`
      class Box { get v() { return this.w; } set v(x) { this.w = x * 2; } next() { return { value: this.w++, done: false }; } }
      const store = (box, x) => { box.v = x; };
      const sum = (node, items, f) => f(node.val + items[0]);`);
    const negate = machine.native("negate", (_self, [n]) => -Number(n));
    assert.equal(returned(call("sum", machine.object({ val: 1 }), machine.array([2]), negate)), -3);
    const box = returned(machine.construct(scope.own("Box"), [], BUDGET));
    returned(call("store", box, 2));
    assert.equal(returned(machine.get(box, "v", BUDGET)), 4);
    assert.deepEqual((returned(machine.iterate(box, 3, BUDGET)) as ArrayObject).items, [4, 5, 6]);
  });

  it("runs a stand-in for a function, with the variables around it, and then the function again", () => {
    const { value } = load("function counter() { let n = 10; return () => ++n; } const next = counter();");
    const { node } = value("next") as FunctionObject;
    const { expression } = parse("() => (n *= 2)").statements[0] as ts.ExpressionStatement;
    assert.equal(
      withStandIn(node!, expression as ts.ArrowFunction, () => value("next()")),
      20,
    );
    assert.equal(value("next()"), 21);
  });

  it("puts back the key 0 of a map that was deleted as -0", () => {
    const { machine, value } = load("const map = new Map([[0, 1]]);");
    const start = machine.checkpoint();
    assert.equal(value("map.delete(-0)"), true);
    machine.rollback(start);
    assert.equal(value("1 / [...map.keys()][0]"), Infinity);
  });

  it("sees captured variables, private fields and origins", () => {
    const { value } = load("function make() { let top = { v: 1 }; return () => top; } class A { #head = 5; }");
    const top = (value("make()") as FunctionObject).scope?.own("top");
    assert.ok(top instanceof HeapObject);
    assert.equal(top.origin?.getText(), "{ v: 1 }");
    const instance = value("new (class extends A {})()") as HeapObject;
    assert.deepEqual([instance.own("#head"), instance.origin?.getText()], [5, "new (class extends A {})()"]);
  });
});

describe("a checkpoint", () => {
  it("brings back prototypes, promises, random numbers, the clock and modules", () => {
    const others = { "./lazy": "globalThis.loads = (globalThis.loads ?? 0) + 1;" };
    const { machine, value } = load(
      "const o = {}, seen = []; let finish; new Promise((f) => (finish = f)).then((v) => seen.push(v));",
      { others },
    );
    const observe = () => {
      const before = value("[o.up, seen.length, Math.random(), Date.now(), (require('./lazy'), loads)].join()");
      value("Object.setPrototypeOf(o, { up: 1 }); Object.freeze(o); finish(1)");
      return [before, value("seen.join()")];
    };
    const start = machine.checkpoint();
    const first = observe();
    machine.rollback(start);
    assert.deepEqual(observe(), first);
    assert.equal(first[1], "1");
  });

  it("tells a query from a change", () => {
    const { machine, scope, call } = load(
      "const list = [1, 2]; function sum() { const all = []; for (const v of list) all.push(v); }",
    );
    const list = scope.own("list") as ArrayObject;
    const start = machine.checkpoint();
    call("sum");
    assert.equal(machine.changedSince(start), false);
    machine.poke(list, 2, 3);
    assert.equal(machine.changedSince(start), true);
    machine.rollback(start);
    assert.deepEqual(list.items, [1, 2]);
  });
});

describe("machines that are alive together", () => {
  it("each see only their own changes to the built-ins", () => {
    const probe = "[[].peek, typeof [].pop, Math.PI > 3, Object.isFrozen(Math)].join()";
    const first = load("Array.prototype.peek = 1; delete Array.prototype.pop;");
    const second = load("Array.prototype.peek = 2; Object.freeze(Math);");
    const start = first.machine.checkpoint();
    first.value("Array.prototype.peek = 3");
    assert.equal(second.value(probe), "2,function,true,true");
    first.machine.rollback(start);
    assert.equal(load("").value(probe), ",function,true,false");
    assert.equal(first.value(probe), "1,undefined,true,false");
  });
});

describe("a tracer", () => {
  it("hears a run in order, and sees its variables", () => {
    const { machine, call } = load(
      "function add(head, v) { if (head.size < 2) { const node = { v }; head.next = node; } return !v; }",
    );
    const heard: string[] = [];
    machine.tracer = {
      enter: (_fn, _site, _self, args) => heard.push(`enter ${args.length}`),
      leave: (_fn, site, value) => heard.push(`${site?.getText()} ${String(value)}`),
      assign: (_site, name) => heard.push(`assign ${name}`),
      read: (site, _owner, _key, value) => heard.push(`${site.getText()} is ${String(value)}`),
      compare: (site) => heard.push(`compare ${site.getText()}`),
      test: (site) => heard.push(`test ${site.getText()}`),
      allocate: (site) => heard.push(`make ${site.getText()}`),
      write: (site) => heard.push(`write ${site.getText()} with ${[...machine.frames()[0].locals.keys()].join()}`),
    };
    call("add", machine.object({ size: 1 }), 0);
    assert.deepEqual(heard, [
      "enter 2",
      "assign head",
      "assign v",
      "head.size is 1",
      "compare head.size < 2",
      "test head.size < 2",
      "make { v }",
      "write v with head,v",
      "assign node",
      "write head.next = node with head,v,node",
      "test v",
      "return !v; true",
    ]);
  });

  it("hears what a built-in changes", () => {
    const { machine, value } = load("const stack = [7];");
    const heard: unknown[] = [];
    machine.tracer = {
      builtin: (_site, name) => heard.push(name),
      write: (site, _owner, key, before, after) => heard.push([site.getText(), key, before, after]),
    };
    value("console.log(stack.pop())");
    assert.deepEqual(heard, [
      "Array.prototype.pop",
      ["stack.pop()", 0, 7, undefined],
      ["stack.pop()", "length", 1, 0],
      "console.log",
    ]);
  });
});
