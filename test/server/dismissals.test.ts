import assert from "node:assert/strict";
import type { Finding } from "../../src/report";
import { dismissalsOf } from "../../src/server/dismissals";

/** Applies the dismissal whose title matches, for a fault at `head.val` in the function or method `first`. */
function dismissed(title: RegExp, text: string): string {
  const before = text.slice(0, text.indexOf("head.val")).split("\n");
  const precondition = { sentence: "Never empty.", declaration: text.search(/(export )?(function )?first\(/) };
  const finding = { rule: "null-head", line: before.length, column: before.at(-1)!.length + 1, precondition };
  const [edit] = dismissalsOf(text, "a.jsx", finding as Finding).find((fix) => title.test(fix.title))!.edits;
  return text.slice(0, edit!.start) + edit!.text + text.slice(edit!.end);
}

describe("disabling a rule", () => {
  const inFunction = (body: string) => `function first(head) {\n${body}\n}\n`;

  for (const [name, before, after] of [
    [
      "with the line's indentation",
      "\treturn head.val;",
      "\t// loose-ends-disable-next-line null-head\n\treturn head.val;",
    ],
    [
      "in the comment that is there, before its reason",
      "  // loose-ends-disable-next-line stuck-loop -- known\n  return head.val;",
      "  // loose-ends-disable-next-line stuck-loop, null-head -- known\n  return head.val;",
    ],
    [
      "not as a template's text",
      "  return `\n${head.val}`;",
      "  return `\n${/* loose-ends-disable-line null-head */ head.val}`;",
    ],
    [
      "not as JSX text",
      "  return <p>\n    {head.val}</p>;",
      "  return <p>\n    {/* loose-ends-disable-line null-head */ head.val}</p>;",
    ],
    [
      "not inside another comment",
      "  /* a\n  b */ return head.val;",
      "  /* a\n  b */ return /* loose-ends-disable-line null-head */ head.val;",
    ],
  ] as const) {
    it(`on a line: ${name}`, () => assert.equal(dismissed(/this line/, inFunction(before)), inFunction(after)));
  }

  it("in a file: below the shebang, with the file's line ends", () => {
    assert.equal(
      dismissed(/this file/, "#!/usr/bin/env node\r\nfunction first(head) { return head.val; }"),
      "#!/usr/bin/env node\r\n/* loose-ends-disable null-head */\r\nfunction first(head) { return head.val; }",
    );
  });
});

describe("stating a precondition", () => {
  const FIRST = "export function first(head) { return head.val; }";

  for (const [name, before, after] of [
    ["writes a doc comment where there is none", "// Lists.\n", "// Lists.\n/** Never empty. */\n"],
    ["opens up a one-line comment", "/** The first. */\n", "/**\n * The first.\n * Never empty.\n */\n"],
    [
      "goes before the tags",
      "/**\r\n * The first.\r\n * @param head a list\r\n */\r\n",
      "/**\r\n * The first.\r\n * Never empty.\r\n * @param head a list\r\n */\r\n",
    ],
    ["leaves a comment that stands apart", "/** Lists. */\n\n", "/** Lists. */\n\n/** Never empty. */\n"],
    ["is not misled by a string", 'const a = "/** */";\n', 'const a = "/** */";\n/** Never empty. */\n'],
  ] as const) {
    it(name, () => assert.equal(dismissed(/in a comment/, before + FIRST), after + FIRST));
  }

  it("keeps a method's indentation", () => {
    assert.equal(
      dismissed(/in a comment/, "class A {\n\t/** @returns it */\n\tfirst(head) { return head.val; }\n}"),
      "class A {\n\t/**\n\t * Never empty.\n\t * @returns it\n\t */\n\tfirst(head) { return head.val; }\n}",
    );
  });
});
