import assert from "node:assert/strict";
import { analyze, Cache, fixesFor, picturesFor, type Options } from "../../src/analyze";
import { applyEdits } from "../../src/source/edits";
import { fileFixOf } from "../../src/source/scripts/file-fix";
import { scriptsIn } from "../../src/source/scripts/scripts";
import { CORRECT, FAULTY } from "../cli/command";

const TYPED = `interface Item { value: number; next: Item | null }\n${FAULTY.replace("(head)", "(head: Item | null)").replace("cur.next.next", "cur.next!.next").replace("cur = cur.next", "cur = cur.next!")}`;
const ONE_LINE = FAULTY.replace(/\n\s*/g, " ").trim();
const indented = (code: string) => code.replace(/^(?=.)/gm, "    ");
const script = (code: string, attributes = "") => `<script${attributes}>\n${code}</script>\n`;

/** The rule of each finding, and the text of the file that it marks. */
function marked(text: string, path: string, options: Partial<Options> = {}): string[] {
  const lines = text.split(/\r?\n/);
  return analyze(text, { path, fixes: false, ...options }).findings.map(
    ({ rule, line, column, endColumn }) =>
      `${rule} ${lines[line - 1].slice(column - 1, endColumn - 1).replace("!", "")}`,
  );
}
const BUG = "unsafe-lookahead cur.next.next";

describe("a script block", () => {
  const FILES: Record<string, string> = {
    "page.html": `<!doctype html>\n<title>a <script> 🌳</title>\n<body>\n  <script>\n${indented(FAULTY)}  </script>\n</body>\n`,
    "OLD.HTM": `<SCRIPT LANGUAGE=JavaScript TYPE='text/javascript'><!--\n${FAULTY}//--></SCRIPT >`.replaceAll(
      "\n",
      "\r\n",
    ),
    "one-line.html": `<p>é 🌳</p><script type=module>${ONE_LINE}</script><p>after</p>`,
    "List.vue": `<template>\n  <textarea v-if="a > b" />{{ a<b }}\n</template>\n${script(TYPED, ' setup lang="ts" generic="T extends Array<number>"')}<style>a > b {}</style>\n`,
    "List.svelte": `${script("export const most = 3;\n", ' context="module"')}${script(FAULTY)}{#if a < b}<p>it's {a}</p>{/if}\n`,
  };
  for (const [path, text] of Object.entries(FILES)) {
    it(`in ${path} is marked and fixed in the outer file`, () => {
      assert.deepEqual(marked(text, path), [BUG]);
      const [finding] = analyze(text, { path }).findings;
      assert.notEqual(finding.fixes.length, 0);
      const markup = (whole: string) => whole.replace(/function dropLast[^]*return [\w.]+;/, "");
      for (const { edits } of finding.fixes) {
        const fixed = applyEdits(text, edits);
        const { findings, checked } = analyze(fixed, { path });
        assert.deepEqual([findings, checked.length, markup(fixed)], [[], 1, markup(text)]);
      }

      const later = { path, fixes: false, pictures: false, cache: new Cache() };
      const [bare] = analyze(text, later).findings;
      assert.deepEqual(fixesFor(text, later, bare), finding.fixes);
      assert.deepEqual(picturesFor(text, later, bare).flow, finding.witness.flow);
    });
  }

  it("is passed over if it is not code that runs", () => {
    const texts = [
      `<!-- ${script(FAULTY)} -->`,
      `<textarea>${script(FAULTY)}</textarea>`,
      `<pre>${FAULTY}</pre>`,
      `<script src="a.js" />${FAULTY}`,
      ...[' type="text/template"', ' type="importmap"', ' lang="coffee"', ' src="a.js"'].map((each) =>
        script(FAULTY, each),
      ),
    ];
    for (const text of texts)
      assert.deepEqual(
        analyze(text, { path: "a.html" }),
        { findings: [], checked: [], skipped: [], imports: [] },
        text,
      );
  });

  it("sees the other blocks of its scope, though the one before ends in no semicolon", () => {
    const helper = script("const isEmpty = (head) => head === null\n");
    const user = script(`[1].forEach(String)\n${FAULTY.replace("head === null", "isEmpty(head)")}`);
    for (const path of ["a.html", "a.vue"]) assert.deepEqual(marked(`${helper}<p>text</p>${user}`, path), [BUG]);
  });

  it("has a scope of its own if it is a page's module", () => {
    const text = [FAULTY, CORRECT, FAULTY].map((code) => script(code, ' type="module"')).join("");
    const options = { path: "a.html", fixes: false, cache: new Cache() };
    const { findings, checked } = analyze(text, options);
    assert.deepEqual([findings.map(({ line }) => line), checked.length], [[5, 23], 3]);
    const edits = findings.flatMap((finding) => fixesFor(text, options, finding)[0].edits);
    assert.deepEqual(marked(applyEdits(text, edits), "a.html"), []);
  });

  it("has its imports followed, to a file that is named after the component too", () => {
    const text = script(
      `import { isEmpty } from "./List.svelte.js";\n${FAULTY.replace("head === null", "isEmpty(head)")}`,
    );
    const readFile = (path: string) =>
      path === "/List.svelte.js" ? "export const isEmpty = (head) => !head;" : undefined;
    assert.deepEqual(marked(text, "/List.svelte", { readFile }), [BUG]);
  });

  it("honours a suppression comment", () => {
    assert.deepEqual(marked(script(FAULTY.replace("  while", "// loose-ends-disable-next-line\nwhile")), "a.vue"), []);
  });

  it("is skipped alone if it is minified", () => {
    const text = script(FAULTY) + script(`${ONE_LINE.repeat(30)}\n`);
    assert.deepEqual(marked(text, "a.html"), [BUG]);
    assert.deepEqual(analyze(text, { path: "a.html" }).skipped, [
      { name: "the script", line: 10, reason: "it is minified" },
    ]);
  });

  it("is not taken for minified at the end of a long line of markup", () => {
    assert.deepEqual(marked(`<p>${"word ".repeat(400)}</p><script>${ONE_LINE}</script>`, "a.html"), [BUG]);
  });

  it("is skipped if a hundred others come before it", () => {
    const { skipped } = analyze(script("", ' type="module"').repeat(3000), { path: "a.html" });
    assert.deepEqual(skipped, [
      { name: "the script", line: 201, reason: "only the first 100 scripts of a page are checked" },
    ]);
  });

  it("does not take for undefined what Svelte fills in", () => {
    const length = "function length(head) { let n = 0; for (; head !== null; head = head.next) n++; return n; }\n";
    const findingsWith = (code: string) => marked(script(length + code), "a.svelte").length;
    assert.equal(findingsWith("let list;\nconst size = length(list);"), 1);
    assert.equal(findingsWith("export let list;\nconst size = length(list);"), 0);
    assert.equal(findingsWith("let list;\n$: size = length(list);\n$: list = null;"), 0);
  });
});

describe("a fix of a script, in its file", () => {
  const placed = (text: string, path: string, start: number, end: number, added: string) => {
    const fix = fileFixOf({ title: "", edits: [{ start, end, text: added }] }, scriptsIn(text, path)[0], text);
    return fix && applyEdits(text, fix.edits);
  };

  it("keeps the tags on the lines that it rewrites", () => {
    assert.equal(placed("<script>a();</script>", "a.html", 0, 12, "        b(); a();"), "<script>b(); a();</script>");
  });

  it("is dropped if it reaches over markup, or would end the block", () => {
    const text = "<script>a();</script><script>b();</script>";
    assert.equal(placed(text, "a.html", 8, 33, "c();"), undefined);
    assert.equal(placed(text, "a.html", 8, 12, 'c("</script>");'), undefined);
  });

  it("takes the line end of its place, and leaves old lines theirs", () => {
    const text = "a\nb\r\nc\nd\r\n";
    assert.equal(placed(text, "a.js", 2, 2, "x\n"), "a\nx\r\nb\r\nc\nd\r\n");
    assert.equal(placed(text, "a.js", 6, 6, "\r\nx"), "a\nb\r\nc\nx\nd\r\n");
    assert.equal(placed(text, "a.js", 2, 10, "x\nc\ny\n"), "a\nx\r\nc\ny\r\n");
  });
});
