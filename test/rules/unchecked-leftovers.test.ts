import { assertFinds, assertQuiet } from "./twins";

describe("unchecked-leftovers", () => {
  it("finds an ES5 matcher that switches on each character", () => {
    assertFinds(
      "unchecked-leftovers",
      `
var check = function (source) {
  var expected = [], i;
  for (i = 0; i < source.length; i += 1) {
    switch (source.charAt(i)) {
      case '(': expected.push(')'); break;
      case '[': expected.push(']'); break;
      case ')': case ']':
        if (expected.pop() !== source.charAt(i)) return 'NO';
    }
  }
-  «return 'YES';»
+  return expected.length ? 'NO' : 'YES';
};`,
      {
        message:
          'The stack is not empty at the end, so something was never closed. `check("(")` should reject the input, but gives "YES".',
      },
    );
  });

  it("finds a tag matcher that gives an object", () => {
    assertFinds(
      "unchecked-leftovers",
      `
const TAG = /<(\\/?)(\\w+)[^>]*>/g;
const VOID = new Set(["br", "img"]);
export function validateHtml(html: string): { problem?: string; ok: boolean } {
  const open: string[] = [];
  for (const [, slash, name] of html.matchAll(TAG)) {
    if (VOID.has(name)) continue;
    if (!slash) open.push(name);
    else if (open.pop() !== name) return { problem: \`unexpected </\${name}>\`, ok: false };
  }
-  «return { ok: true };»
+  return { ok: open.length === 0 };
}`,
      { path: "/code.ts", message: /validateHtml\("<a>"\)` should reject the input, but accepts it/ },
    );
  });

  it("gets past a test for odd length, in an exercise too", () => {
    assertFinds(
      "unchecked-leftovers",
      `
// https://leetcode.com/problems/valid-parentheses/
class Solution {
  pairs = new Map([["(", ")"], ["{", "}"]]);
  isValid(s) {
    if (s.length % 2) return false;
    const seen = [];
    for (const c of s) {
      if (this.pairs.has(c)) seen.push(c);
      else if (this.pairs.get(seen.pop()) !== c) return false;
    }
-    «return true;»
+    return !seen.length;
  }
}`,
      { message: /isValid\("\(\("\)/ },
    );
  });

  it("finds a checker of keywords that only throws", () => {
    assertFinds(
      "unchecked-leftovers",
      `
export function «assertNested»(tokens) {
  const blocks = [];
  tokens.forEach((token, line) => {
    if (token === "begin") blocks.push(line);
    if (token === "end" && blocks.pop() === undefined) throw new SyntaxError(\`stray end on line \${line}\`);
  });
+  if (blocks.length > 0) throw new SyntaxError("missing end");
}`,
    );
  });

  it("follows an imported stack class", () => {
    assertFinds(
      "unchecked-leftovers",
      `
import { Stack } from "./stack.js";
/** Tells whether the given text is balanced. */
export const parensMatch = (text) => {
  const stack = new Stack();
  for (const ch of text) {
    if (ch === "(") stack.push(ch);
    if (ch === ")") {
      if (stack.isEmpty()) return false;
      stack.pop();
    }
  }
-  «return true;»
+  return stack.isEmpty();
};`,
      {
        others: {
          "/stack.js": `
export class Stack {
  top = null;
  push(value) { this.top = { value, next: this.top }; }
  pop() { const { value, next } = this.top; this.top = next; return value; }
  isEmpty() { return this.top === null; }
}`,
        },
      },
    );
  });

  it("finds a matcher that is one call of every", () => {
    assertFinds(
      "unchecked-leftovers",
      `
const CLOSER = { "(": ")", "[": "]" };
-const balanced = (text, stack = []) => «[...text].every((c) => (CLOSER[c] ? stack.push(CLOSER[c]) : stack.pop() === c))»;
+const balanced = (text, stack = []) => [...text].every((c) => (CLOSER[c] ? stack.push(CLOSER[c]) : stack.pop() === c)) && !stack.length;
`,
    );
  });

  it("blames the helper that gives the verdict, once", () => {
    assertFinds(
      "unchecked-leftovers",
      `
function scan(text) {
  const stack = new Int32Array(text.length);
  let top = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 40 || code === 91) stack[top++] = code === 40 ? 41 : 93;
    else if ((code === 41 || code === 93) && (top === 0 || stack[--top] !== code)) return false;
  }
-  «return true;»
+  return top === 0;
}
export function isWellFormed(formula) {
  return scan(formula.trim());
}`,
    );
  });

  it("finds a matcher over tokens that are objects", () => {
    assertFinds(
      "unchecked-leftovers",
      `
type Token = { kind: "open" | "close" | "text"; name: string };
export function wellNested(tokens: Token[]): boolean {
  const open: string[] = [];
  for (const token of tokens) {
    if (token.kind === "open") open.push(token.name);
    else if (token.kind === "close" && open.pop() !== token.name) return false;
  }
-  «return true;»
+  return open.length === 0;
}`,
      { path: "/code.ts", message: /wellNested\(\[{ kind: "open", name: "a" }\]\)/ },
    );
  });

  it("reads a table of pairs in another file", () => {
    assertFinds(
      "unchecked-leftovers",
      `
const { PAIRS } = require("./pairs.js");
module.exports = function (text) {
  const due = [];
  for (const c of text) {
    if (PAIRS[c]) due.push(PAIRS[c]);
    else if (Object.values(PAIRS).includes(c) && due.pop() !== c) return false;
  }
-  «return true;»
+  return due.length === 0;
};`,
      { others: { "/pairs.js": 'exports.PAIRS = { "(": ")", "[": "]" };' } },
    );
  });

  it("leaves alone paths and commands, which need not come back to their start", () => {
    assertQuiet(`
export function isValidPath(path) {
  const kept = [];
  for (const part of path.split("/")) {
    if (part !== "..") kept.push(part);
    else if (kept.pop() === undefined) return false;
  }
  return true;
}
export function isValidHistory(commands) {
  const done = [];
  for (const command of commands) {
    if (command === "type") done.push(1);
    else if (command === "undo" && !done.pop()) return false;
  }
  return true;
}`);
  });

  it("leaves alone functions that ask a narrower question", () => {
    assertQuiet(`
const OPENER = { ")": "(", "]": "[" };
export function isValidPrefix(text) {
  const stack = [];
  for (const c of text) {
    if (c === "(" || c === "[") stack.push(c);
    else if (c in OPENER && stack.pop() !== OPENER[c]) return false;
  }
  return true;
}
/** Brackets may stay open: the user is still typing. */
export function checkDraft(text) {
  const stack = [];
  for (const c of text) {
    if (c === "(") stack.push(c);
    else if (c === ")" && !stack.pop()) return false;
  }
  return true;
}
export function closersNeeded(text) {
  const stack = [];
  for (const c of text) {
    if (c === "(") stack.push(")");
    else if (c === ")") stack.pop();
  }
  return stack.reverse().join("");
}
export function waitsForMore(line) {
  const stack = [];
  for (const c of line) {
    if (c === "{") stack.push(c);
    else if (c === "}") stack.pop();
  }
  return stack.length > 0;
}
export function hasMatchingPair(text) {
  const stack = [];
  for (const c of text) {
    if (c === "(") stack.push(c);
    else if (c === ")" && stack.pop()) return true;
  }
  return false;
}
export function isWrapped(text) {
  const stack = [];
  for (let i = 0; i < text.length - 1; i++) {
    if (text[i] === "(") stack.push(i);
    else if (text[i] === ")") stack.pop();
    if (stack.length === 0) return false;
  }
  return text.length > 1 && text.endsWith(")");
}
export function minSwapsToBalance(text) {
  const stack = [];
  for (const c of text) {
    if (c === "[") stack.push(c);
    else stack.pop();
  }
  return Math.ceil(stack.length / 2);
}
export function firstBadBracket(text) {
  const stack = [];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "(") stack.push(i);
    else if (text[i] === ")" && stack.pop() === undefined) return i;
  }
  return -1;
}`);
  });

  it("leaves alone a matcher with wildcards, and one with a sentinel", () => {
    assertQuiet(`
export function checkValidString(s) {
  const open = [], stars = [];
  for (let i = 0; i < s.length; i++) {
    if (s[i] === "(") open.push(i);
    else if (s[i] === "*") stars.push(i);
    else if (open.length) open.pop();
    else if (stars.length) stars.pop();
    else return false;
  }
  while (open.length && stars.length) if (open.pop() > stars.pop()) return false;
  return open.length === 0;
}
export function isBalanced(s) {
  const stack = ["#"];
  for (const c of s) {
    if ("([".includes(c)) stack.push(c);
    else if (!["()", "[]"].includes(stack.pop() + c)) return false;
  }
  return stack.length === 1;
}`);
  });
});
