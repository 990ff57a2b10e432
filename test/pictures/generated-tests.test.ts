import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { readFile, withForwardSlashes } from "../../src/host/files";
import { testsFor } from "../../src/inspect";
import { applyEdits } from "../../src/source/edits";
import * as samples from "./samples";

const MOCHA = [require.resolve("mocha/bin/mocha.js"), "--no-config", "--reporter=tap"];
const NODE_TEST = ["--test-reporter=tap"];
const TSX = ["--import", pathToFileURL(require.resolve("tsx")).href];

describe("generated tests", () => {
  let folder: string;
  beforeEach(() => (folder = withForwardSlashes(mkdtempSync(join(tmpdir(), "loose-ends-generated-")))));
  afterEach(() => rmSync(folder, { recursive: true }));

  function write(path: string, text: string) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }

  function generate(name: string, text: string, manifest: object = {}, line = 1) {
    write(`${folder}/package.json`, JSON.stringify(manifest));
    const file = testsFor(text, { path: `${folder}/${name}`, readFile }, line);
    assert.equal(file.kind, "written");
    write(file.path, file.text);
    return file;
  }

  function assertFailsUntilMended(
    { faulty, mended }: { faulty: string; mended: string },
    name: string,
    manifest: object,
    runner: string[],
  ) {
    const file = generate(name, faulty, manifest);
    const run = (text: string) => {
      write(`${folder}/${name}`, text + (file.exporting?.edits[0]?.text ?? ""));
      return spawnSync(process.execPath, [...runner, file.path], { cwd: folder, encoding: "utf8" });
    };
    const before = run(faulty);
    assert.equal(before.status === 0, false, before.stdout);
    assert.match(before.stdout, /not ok \d+ .*fails until the bug is fixed/, before.stdout + before.stderr);
    assert.doesNotMatch(before.stdout, /not ok \d+ .*(as it behaves today|gives the expected result)/, before.stdout);
    assert.match(before.stdout, /^ok \d+ .*(as it behaves today|gives the expected result)/m);
    const after = run(mended);
    assert.equal(after.status, 0, after.stdout + after.stderr);
  }

  for (const [name, sample] of Object.entries(samples.FAULTY)) {
    it(`fail on the faulty file and pass on the mended one: ${name}`, () =>
      assertFailsUntilMended(sample, "list.js", {}, NODE_TEST));
  }

  it("do so under mocha, from its test folder, in a package of ES modules", () => {
    assertFailsUntilMended(samples.DOUBLY, "src/deque.js", { type: "module", scripts: { test: "mocha" } }, MOCHA);
  });

  it("do so for TypeScript with a default export", () => {
    const typed = (text: string) =>
      `export default ${text.replace("(head)", "(head: Item | null)")}interface Item { val: number; next: Item | null }\n`;
    const { faulty, mended } = samples.DROP_LAST;
    assertFailsUntilMended({ faulty: typed(faulty), mended: typed(mended) }, "list.ts", {}, [...TSX, ...NODE_TEST]);
  });

  it("do so for a class that is the whole CommonJS module", () => {
    const exported = (text: string) => `${text}module.exports = Stack;\n`;
    const { faulty, mended } = samples.ARRAY_STACK;
    assertFailsUntilMended({ faulty: exported(faulty), mended: exported(mended) }, "stack.js", {}, NODE_TEST);
  });

  const outputOf = (path: string) =>
    spawnSync(process.execPath, [...NODE_TEST, path], { cwd: folder, encoding: "utf8" });

  it("assert the right result of every row that has one, and leave nothing to do", () => {
    const { text } = generate("list.js", samples.LOST_NODES.faulty);
    assert.doesNotMatch(text, /it\.todo/);
    const failing = text.slice(text.indexOf("fails until"), text.indexOf("gives the expected result"));
    assert.ok(failing.match(/assert\.deepEqual\(walk\(result\), \[[\d, ]+\]\)/g)!.length > 1, failing);
  });

  it("hold a checker of brackets to the right answers", () =>
    assertFailsUntilMended(samples.BRACKETS, "brackets.js", {}, NODE_TEST));

  it("cannot pass while the code is not exported", () => {
    const file = generate("stack.js", samples.ARRAY_STACK.mended);
    write(`${folder}/stack.js`, samples.ARRAY_STACK.mended);
    const { status, stdout, stderr } = outputOf(file.path);
    assert.notEqual(status, 0);
    assert.doesNotMatch(stdout, /^\s*ok /m);
    assert.match(stderr, /stack\.js must export Stack.* end of stack\.js:\nmodule\.exports = \{ Stack \};/);
  });

  it("give the line that exports the code in their first lines, if it is missing", () => {
    const { faulty } = samples.DROP_LAST;
    assert.match(generate("a.js", faulty).text, /end of a\.js.*\n\/\/ {3}module\.exports = \{ dropLast \};\n/);
    assert.match(generate("b.mjs", faulty).text, /end of b\.mjs.*\n\/\/ {3}export \{ dropLast \};\n/);
    assert.doesNotMatch(generate("c.mjs", `export ${faulty}`).text, /at the end of/);
  });

  it("never pass on a run whose result is right but which leaves a link broken", () => {
    const { text } = generate(
      "list.js",
      `class List {
  head = null;
  tail = null;
  append(value) {
    const node = { value, next: null };
    if (this.head) this.tail.next = node;
    else this.head = node;
    this.tail = node;
  }
  remove(value) {
    if (!this.head) return;
    if (this.head.value === value) {
      this.head = this.head.next;
      if (!this.head) this.tail = null;
      return;
    }
    let cur = this.head;
    while (cur.next && cur.next.value !== value) cur = cur.next;
    if (cur.next) cur.next = cur.next.next;
  }
}
`,
    );
    assert.match(text, /fails until the bug is fixed.*\n.*stale-tail/);
    assert.doesNotMatch(text, /it\("last: .*remove\(3\) leaves/);
    assert.match(text, /it\.todo\("last: .*remove\(3\) \(fails in the table: it has the bug stale-tail, line 19/);
  });

  it("say how to run them", () => {
    const commandIn = (name: string, manifest: object) =>
      /^\/\/ {3}(.*)$/m.exec(generate(name, `export ${samples.DROP_LAST.faulty}`, manifest).text)?.[1];
    assert.equal(commandIn("src/a.mjs", {}), "node --test src/a.dropLast.edge-cases.test.mjs");
    assert.equal(commandIn("Lab #3/b.ts", {}), "npx tsx --test 'Lab #3/b.dropLast.edge-cases.test.ts'");
    assert.equal(commandIn("c.js", { scripts: { test: "vitest" } }), "npx vitest run c.dropLast.edge-cases.test.js");
  });

  it("include the examples of the function's comment", () => {
    const documented = (text: string) =>
      `/**\n * @example twiddle([1, 2]) // => [2, 1]\n * @example twiddle([1, 2, 3, 4]) // => [2, 1, 4, 3]\n */\n${text}`;
    const file = generate("list.js", documented(samples.TWIDDLE.faulty), {}, 5);
    const examplesOn = (text: string) => {
      write(`${folder}/list.js`, documented(text) + file.exporting!.edits[0]!.text);
      return outputOf(file.path).stdout.match(/(not )?ok(?= \d+ - example: )/g);
    };
    assert.deepEqual(examplesOn(samples.TWIDDLE.faulty), ["ok", "not ok"]);
    assert.deepEqual(examplesOn(samples.TWIDDLE.mended), ["ok", "ok"]);
  });

  for (const type of ["commonjs", "module"]) {
    it(`load a source that keeps its own items again for each test: ${type}`, () => {
      const queue = (step: string) => `let front = null;
let back = null;
function enqueue(value) {
  const node = { value, next: null };
  if (back) back.next = node;
  else front = node;
  back = node;
}
function dequeue() {
  if (!front) return undefined;
  const { value } = front;
  front = front.next;
  ${step}
  return value;
}
`;
      const sample = { faulty: queue(""), mended: queue("if (!front) back = null;") };
      assertFailsUntilMended(sample, "queue.js", { type }, NODE_TEST);
    });
  }

  it("speak jest and vitest where the project does", () => {
    const jest = generate("a.js", samples.DROP_LAST.faulty, { devDependencies: { jest: "*" } }).text;
    assert.match(jest, /expect\(walk\(result\)\)\.toEqual\(\[1\]\);/);
    assert.doesNotMatch(jest, /node:test|import /);
    const vitest = generate("b.ts", `export ${samples.DROP_LAST.faulty}`, {
      scripts: { test: "vitest run" },
      devDependencies: { mocha: "*" },
    }).text;
    assert.match(vitest, /import \{ describe, expect, it \} from "vitest";\nimport \{ dropLast \} from "\.\/b";/);
  });

  it("never take the name of a file that exists", () => {
    const names = [1, 2].map(() => basename(generate("dropLast.js", samples.DROP_LAST.faulty).path));
    assert.deepEqual(names, ["dropLast.edge-cases.test.js", "dropLast.edge-cases-2.test.js"]);
  });

  it("offer an export only for what they cannot reach", () => {
    const { faulty } = samples.DROP_LAST;
    assert.equal(generate("a.js", `export ${faulty}`).exporting, undefined);
    const withOthers = `${faulty}module.exports = { other: 1 };\n`;
    const { title, edits } = generate("b.js", withOthers).exporting!;
    assert.equal(title, "Export dropLast");
    assert.equal(applyEdits(withOthers, edits), `${withOthers}\nmodule.exports.dropLast = dropLast;\n`);
  });

  it("keep an error's text inside the title that quotes it", () => {
    const odd = (text: string) => text.replace('"the stack is full"', String.raw`'full"); \n */ $` + "{x} `'");
    const { faulty, mended } = samples.ARRAY_STACK;
    assertFailsUntilMended({ faulty: odd(faulty), mended: odd(mended) }, "stack.js", {}, NODE_TEST);
  });
});
