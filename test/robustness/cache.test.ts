import assert from "node:assert/strict";
import { analyze, Cache, Cancelled, fixesFor, type Options, picturesFor } from "../../src/analyze";
import { DROP_LAST, QUEUE, randomFrom, readFile, runsOr, SAMPLES, SEED } from "./samples";

/** Cancellation is polled between runs, so the number of polls measures how much was explored. */
function pollsOf(work: (cancelled: () => boolean) => unknown): number {
  let polls = 0;
  work(() => ++polls < 0);
  return polls;
}

function session(options: Partial<Options> = {}) {
  const plain = { path: "/code.js", fixes: false, ...options };
  const cache = new Cache();
  return (text: string, more: Partial<Options> = {}) => {
    const expected = analyze(text, { ...plain, ...more });
    const polls = pollsOf((cancelled) =>
      assert.deepEqual(analyze(text, { ...plain, ...more, cache, cancelled }), expected, text),
    );
    return { polls, rules: expected.findings.map(({ rule }) => rule) };
  };
}

const SWAPS = [
  [".next", ".next.next"],
  ["!==", "==="],
  [" null", " undefined"],
  ["return ", ""],
  ["cur", "node"],
  ["3", "1"],
];

function edited(text: string, random: (limit: number) => number): string {
  const lines = text.split("\n");
  const at = random(lines.length);
  const line = lines[at] ?? "";
  const [from = "", to = ""] = SWAPS[random(SWAPS.length)] ?? [];
  const choices = [
    [],
    ["", line],
    ["// a note", line],
    [`  ${line}`],
    [line, line],
    ["/** Must not be empty. */", line],
  ];
  lines.splice(at, 1, ...(choices[random(choices.length + 4)] ?? [line.replace(from, to)]));
  return lines.join("\n");
}

describe("the cache", () => {
  const sum =
    "function sum(head) {\n  let total = 0;\n  for (let at = head; at; at = at.next) total += at.value;\n  return total;\n}\n";

  for (const [index, { path, text }] of SAMPLES.entries()) {
    it(`changes no report over a series of edits to ${path}`, function () {
      const edits = runsOr(12);
      this.timeout(edits * 5000);
      const [check, random] = [session({ path, readFile }), randomFrom(SEED * 100 + index)];
      let current = text;
      for (let edit = 0; edit < edits; edit++) {
        check(current);
        current = edited(edit % 4 === 3 ? text : current, random);
      }
    });
  }

  it("explores only the function that was edited, and moves the findings of the others", () => {
    const check = session();
    const copies = [1, 2, 3, 4, 5].map((copy) => DROP_LAST.replace("dropLast", `dropLast${copy}`)).join("");
    const first = check(sum + copies + QUEUE);
    const second = check(`\n\n${sum.replace("let total = 0;", "let total = 0;\n  total *= 1;")}${copies}\n${QUEUE}`);
    assert.equal(second.rules.length, 6);
    assert.ok(second.polls < first.polls / 4, `${second.polls} polls against ${first.polls}`);
  });

  it("sees an edit to a helper, to a caller and to the rules", () => {
    const check = session();
    const text = `const isShort = (head) => !head || !head.next;\nexport ${DROP_LAST.replace("head === null", "isShort(head)")}`;
    assert.deepEqual(check(text).rules, []);
    const faulty = text.replace(" || !head.next", "");
    assert.deepEqual(check(faulty).rules, ["unsafe-lookahead"]);
    assert.deepEqual(check(faulty, { rules: { "unsafe-lookahead": "off" } }).rules, []);

    const caller = "function shorten(head) {\n  return head && head.next ? head : null;\n}\n";
    assert.deepEqual(check(DROP_LAST + caller).rules, ["unsafe-lookahead"]);
    assert.deepEqual(check(DROP_LAST + caller.replace("? head", "? dropLast(head)")).rules, []);
  });

  it("sees an edit to an imported file", () => {
    const check = session();
    const text = `import { isShort } from "./short";\nexport ${DROP_LAST.replace("head === null", "isShort(head)")}`;
    const having = (test: string) => ({
      readFile: (path: string) => (path === "/short.js" ? `export const isShort = (head) => ${test};` : undefined),
    });
    assert.deepEqual(check(text, having("!head || !head.next")).rules, []);
    assert.deepEqual(check(text, having("!head")).rules, ["unsafe-lookahead"]);
  });

  it("is sound after a cancelled analysis", () => {
    const options = { path: "/code.js", fixes: false, cache: new Cache() };
    const text = sum + DROP_LAST + QUEUE;
    analyze(sum + DROP_LAST, options);
    for (const patience of [0, 20, 60]) {
      let polls = 0;
      assert.throws(() => analyze(text, { ...options, cancelled: () => polls++ >= patience }), Cancelled);
    }
    assert.deepEqual(analyze(text, options), analyze(text, { ...options, cache: undefined }));
  });

  it("gives the fixes that a whole analysis gives", () => {
    const text = sum + DROP_LAST + QUEUE;
    const options = { path: "/code.js", fixes: false, cache: new Cache() };
    const { findings } = analyze(text, { path: options.path });
    assert.equal(findings.filter(({ fixes }) => fixes.length > 0).length, 2);
    analyze(text, options);
    for (const finding of findings) {
      for (const cache of [options.cache, undefined])
        assert.deepEqual(fixesFor(text, { ...options, cache }, finding), finding.fixes);
    }
  });

  it("gives on request the pictures that a whole analysis gives", () => {
    const text = sum + DROP_LAST + QUEUE;
    const options = { path: "/code.js", fixes: false, pictures: false, cache: new Cache() };
    const pictured = analyze(text, { ...options, pictures: true }).findings;
    const { findings } = analyze(text, options);
    assert.equal(findings.length, 2);
    for (const [at, finding] of findings.entries()) {
      const { diagram, flow, ...rest } = pictured[at]!.witness;
      assert.ok(diagram && flow);
      assert.deepEqual(finding.witness, rest);
      for (const cache of [options.cache, undefined])
        assert.deepEqual(picturesFor(text, { ...options, cache }, finding), { diagram, flow });
    }
  });

  it("spares the search for a fix the analysis that found the fault", () => {
    const options = { path: "/code.js", fixes: false, cache: new Cache() };
    const [finding] = analyze(QUEUE, options).findings;
    const [warm = 0, cold = 0] = [options.cache, undefined].map((cache) =>
      pollsOf((cancelled) => fixesFor(QUEUE, { ...options, cache, cancelled }, finding!)),
    );
    assert.ok(warm > 0 && warm < cold, `${warm} polls against ${cold}`);
  });
});
