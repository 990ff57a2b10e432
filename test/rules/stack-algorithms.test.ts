import assert from "node:assert/strict";
import { assertFinds, assertQuiet, findingsIn } from "./twins";

describe("algorithms over a stack", () => {
  it("finds a missing operand in a table of operators", () => {
    assertFinds(
      "stack-underflow",
      `
const OPERATORS: Record<string, (a: number, b: number) => number> = { "+": (a, b) => a + b, "*": (a, b) => a * b };
export function evaluate(tokens: readonly (string | number)[]): number | undefined {
  const values: number[] = [];
  for (const token of tokens) {
    if (typeof token === "number") { values.push(token); continue; }
+    if (values.length < 2) throw new RangeError("too few operands");
    const [right, left] = [«values.pop()»!, values.pop()!];
    values.push(OPERATORS[token](left, right));
  }
  return values.pop();
}`,
      {
        path: "/code.ts",
        message:
          'The stack is empty at `values.pop()`, so the code computes with a missing value, and the result is NaN: evaluate(["+"])',
      },
    );
  });

  it("finds the loop of a shunting yard that waits for an opener", () => {
    assertFinds(
      "stack-underflow",
      `
const RANK = { "+": 1, "*": 2 };
function toPostfix(infix) {
  const waiting = [];
  let out = "";
  for (const c of infix) {
    if (c === "(") waiting.push(c);
    else if (c === ")") {
-      while («waiting[waiting.length - 1]» !== "(") out += waiting.pop();
+      while (waiting.length && waiting[waiting.length - 1] !== "(") out += waiting.pop();
      waiting.pop();
    } else if (RANK[c]) {
      while (RANK[waiting.at(-1)] >= RANK[c]) out += waiting.pop();
      waiting.push(c);
    } else out += c;
  }
  return out + waiting.reverse().join("");
}`,
      { message: /never ends/ },
    );
  });

  it("finds a pop that is taken apart", () => {
    assertFinds(
      "stack-underflow",
      `
export function expand(text) {
  const outer = [];
  let [done, count] = ["", 0];
  for (const c of text) {
    if (/\\d/.test(c)) count = count * 10 + Number(c);
    else if (c === "[") { outer.push([done, count]); [done, count] = ["", 0]; }
    else if (c === "]") {
+      if (!outer.length) return null;
      const [before, times] = «outer.pop()»;
      done = before + done.repeat(times);
    } else done += c;
  }
  return done;
}`,
    );
  });

  it("finds a peek after a closing tag took the root", () => {
    assertFinds(
      "stack-underflow",
      `
export function parse(xml) {
  const root = { children: [] };
  const path = [root];
  for (const token of xml.split(/(<[^>]+>)/).filter(Boolean)) {
    if (token.startsWith("</")) {
-      path.pop();
+      if (path.length > 1) path.pop();
    } else {
      const node = { text: token, children: [] };
      const parent = «path[path.length - 1]»;
      parent.children.push(node);
      if (token.startsWith("<")) path.push(node);
    }
  }
  return root;
}`,
    );
  });

  it("finds a path that climbs above its root", () => {
    assertFinds(
      "stack-underflow",
      `
exports.lengthOf = function (path) {
  const kept = [];
  let length = 0;
  path.split("/").forEach(function (part) {
-    if (part === "..") length -= «kept.pop()».length;
+    if (part === "..") length -= (kept.pop() || "").length;
    else if (part && part !== ".") { kept.push(part); length += part.length; }
  });
  return length;
};`,
    );
  });

  it("finds a pop in a helper, through its caller", () => {
    assertFinds(
      "stack-underflow",
      `
function apply(operands, sign) {
+  if (operands.length < 2) throw new Error("missing operand");
  const right = «operands.pop()»;
  const left = operands.pop();
  operands.push(\`(\${left} \${sign} \${right})\`);
}
export function toInfix(postfix) {
  const parts = [];
  for (const word of postfix.trim().split(/\\s+/)) {
    if (/^[-+*/]$/.test(word)) apply(parts, word);
    else parts.push(word);
  }
  return parts[0];
}`,
    );
  });

  it("finds arithmetic on the null of an empty stack class", () => {
    assertFinds(
      "stack-underflow",
      `
class Stack {
  #items = [];
  push(item) { this.#items.push(item); }
  pop() { return this.#items.length ? this.#items.pop() : null; }
  get size() { return this.#items.length; }
}
function run(program) {
  const stack = new Stack();
  for (const line of program.split("\\n")) {
    const [command, operand] = line.split(" ");
    if (command === "PUSH") stack.push(Number(operand));
+    if (command === "ADD" && stack.size < 2) throw new Error("ADD needs two values");
    if (command === "ADD") stack.push(«stack.pop()» + stack.pop());
  }
  return stack.pop();
}`,
    );
  });

  it("finds a NaN inside the result, and passes a table of variables", () => {
    assertFinds(
      "stack-underflow",
      `
export function trace(program, variables) {
  const stack = [], steps = [];
  for (const word of program.split(" ")) {
+    if (word === "+" && stack.length < 2) return steps;
    stack.push(word === "+" ? «stack.pop()» + stack.pop() : (variables[word] ?? Number(word)));
    steps.push({ word, top: stack.at(-1) });
  }
  return steps;
}`,
      { message: /the result holds NaN/ },
    );
  });

  it("finds a command that leaves a folder which was never entered", () => {
    assertFinds(
      "stack-underflow",
      `
export function visited(lines) {
  const folders = [], names = [];
  for (const line of lines) {
-    if (line === "cd ..") names.push(«folders.pop()».name);
+    if (line === "cd ..") names.push(folders.pop()?.name);
    else if (line.startsWith("cd ")) folders.push({ name: line.slice(3) });
  }
  return names;
}`,
    );
  });

  it("blames the empty pop that lets a stray closer pass", () => {
    assertFinds(
      "stack-underflow",
      `
function isBalanced(text) {
  const stack = [];
  for (const c of text) {
    if (c === "(") stack.push(c);
-    else if (c === ")") «stack.pop()»;
+    else if (c === ")" && !stack.pop()) return false;
  }
  return stack.length === 0;
}`,
    );
  });

  it("finds a matcher that takes any closer for any opener", () => {
    assertFinds(
      "broken-contract",
      `
export function bracketsOk(text) {
  const stack = [];
  for (const c of text) {
    if ("([{".includes(c)) stack.push(c);
    else if (")]}".includes(c)) {
      if (stack.length === 0) return false;
-      «stack.pop()»;
+      if ("([{".indexOf(stack.pop()) !== ")]}".indexOf(c)) return false;
    }
  }
  return stack.length === 0;
}`,
      { message: /wrong kind/ },
    );
  });

  it("finds a matcher that passes over a closer that does not fit", () => {
    assertFinds(
      "broken-contract",
      `
const OPENER = { ")": "(", "]": "[" };
export function isValid(text) {
  const stack = [];
  for (const c of text) {
    if (!OPENER[c]) stack.push(c);
    else if (stack.length && stack[stack.length - 1] === OPENER[c]) stack.pop();
+    else return false;
  }
  «return stack.length === 0;»
}`,
      { message: /never opened is accepted/ },
    );
  });

  it("finds a matcher that takes from the wrong end", () => {
    assertFinds(
      "broken-contract",
      `
const CLOSER = { "(": ")", "[": "]" };
export function isBalanced(text) {
  const stack = [];
  for (const c of text) {
    if (c in CLOSER) stack.push(c);
-    else if (CLOSER[stack.shift()] !== c) «return false;»
+    else if (CLOSER[stack.pop()] !== c) return false;
  }
  return stack.length === 0;
}`,
      { message: /Balanced input is rejected/ },
    );
  });

  it("finds operands that come off in the wrong order", () => {
    assertFinds(
      "broken-contract",
      `
export function evalPrefix(text) {
  const stack = [];
  for (const word of text.split(" ").reverse()) {
    if (word !== "+" && word !== "/") { stack.push(Number(word)); continue; }
    if (stack.length < 2) throw new Error("missing operand");
-    const [right, left] = [«stack.pop()», stack.pop()];
+    const [left, right] = [stack.pop(), stack.pop()];
    stack.push(word === "+" ? left + right : left / right);
  }
  return stack[0];
}`,
      { message: /evalPrefix\("\/ 8 2"\)`: expected 4, got 0.25/ },
    );
  });

  it("finds a calculator that groups to the right", () => {
    assertFinds(
      "broken-contract",
      `
/** The expression must be well formed. */
export function calculate(expression) {
  const [values, signs] = [[], []];
  const rank = (sign) => (sign === "*" ? 2 : sign === "(" ? 0 : 1);
  const reduce = () => {
    const [b, a, sign] = [«values.pop()», values.pop(), signs.pop()];
    values.push(sign === "+" ? a + b : sign === "-" ? a - b : a * b);
  };
  for (const token of expression.match(/\\d+|[-+*()]/g)) {
    if (/\\d/.test(token)) values.push(Number(token));
    else if (token === "(") signs.push(token);
    else if (token === ")") { while (signs.at(-1) !== "(") reduce(); signs.pop(); }
    else {
-      while (signs.length && rank(signs.at(-1)) > rank(token)) reduce();
+      while (signs.length && rank(signs.at(-1)) >= rank(token)) reduce();
      signs.push(token);
    }
  }
  while (signs.length) reduce();
  return values[0];
}`,
      { message: /calculate\("8-2-1"\)`: expected 5, got 7/ },
    );
  });

  it("finds a path that is simplified to nothing", () => {
    assertFinds(
      "broken-contract",
      `
function simplifyPath(path) {
  const kept = [];
  for (const part of path.split("/")) {
    if (part === "..") «kept.pop()»;
    else if (part && part !== ".") kept.push("/" + part);
  }
-  return kept.join("");
+  return kept.join("") || "/";
}`,
      { message: /simplifyPath\("\/a\/.."\)`: expected "\/", got ""/ },
    );
  });

  it("finds a search for the next smaller item that pops only once", () => {
    assertFinds(
      "broken-contract",
      `
export function nextSmallerIndex(heights) {
  const answer = [], stack = [];
  for (let i = heights.length - 1; i >= 0; i--) {
-    if (stack.length && heights[«stack.at(-1)»] >= heights[i]) stack.pop();
+    while (stack.length && heights[stack.at(-1)] >= heights[i]) stack.pop();
    answer[i] = stack.length ? stack.at(-1) : heights.length;
    stack.push(i);
  }
  return answer;
}`,
      { message: /expected 3, got \S+ at index 0/ },
    );
  });

  describe("where the input is promised", () => {
    const SUM = `function sum(tokens) {
  const stack = [];
  for (const token of tokens) stack.push(token === "+" ? stack.pop() + stack.pop() : Number(token));
  return stack[0];
}`;

    it("offers a precondition, and respects it", () => {
      const sentence = findingsIn(SUM)[0].precondition?.sentence;
      assert.equal(sentence, "The input must be well formed.");
      assertQuiet(`/** ${sentence} */\n${SUM}`);
    });

    it("only informs in an exercise", () => {
      const severities = (text: string, path: string) => findingsIn(text, { path }).map(({ severity }) => severity);
      assert.deepEqual(severities(`// @lc app=leetcode id=150\n${SUM}`, "/code.js"), ["info"]);
      assert.deepEqual(severities(SUM, "/0150-evaluate-reverse-polish-notation.js"), ["info"]);
      assert.deepEqual(severities(SUM, "/03-postfix.js"), ["warning"]);
    });

    it("runs a helper only through the caller that checks its input", () => {
      assertQuiet(`${SUM}
export function total(tokens) {
  let depth = 0;
  for (const token of tokens) if ((depth += token === "+" ? -1 : 1) < 1) throw new Error("missing operand");
  return sum(tokens);
}`);
    });
  });

  it("is quiet where a missing item is compared, replaced or caught", () => {
    assertQuiet(`
export function simplify(path) {
  const kept = [];
  for (const part of path.split("/")) {
    if (part === "..") kept.pop();
    else if (part && part !== ".") kept.push(part);
  }
  return "/" + kept.join("/");
}
export function lenient(words) {
  const stack = [];
  for (const word of words) stack.push(word === "+" ? (stack.pop() ?? 0) + (stack.pop() || 0) : Number(word));
  return stack.at(-1);
}
export function strict(text) {
  const stack = [];
  for (const word of text.split(" ")) stack.push(word === "*" ? stack.pop() * stack.pop() : Number(word));
  if (stack.length !== 1 || Number.isNaN(stack[0])) throw new Error("malformed");
  return stack[0];
}
export function longest(s) {
  const stack = [-1];
  let best = 0;
  for (let i = 0; i < s.length; i++) {
    if (s[i] === "(") { stack.push(i); continue; }
    stack.pop();
    if (stack.length === 0) stack.push(i);
    else best = Math.max(best, i - stack[stack.length - 1]);
  }
  return best;
}
export function complaint(text) {
  const due = [];
  for (const c of text) {
    if (c === "(") due.push(")");
    if (c !== ")") continue;
    const wanted = due.pop();
    if (wanted !== c) return "expected " + wanted + ", got " + c;
  }
  return due.length ? "unclosed" : "";
}
export function typed(keys) {
  const kept = [];
  for (const key of keys) key === "#" ? kept.pop() : kept.push(key);
  return kept.join("");
}`);
  });

  it("is quiet on a grammar that forbids some balanced input", () => {
    assertQuiet(`
export function isValidExpression(text) {
  const stack = [];
  let previous = "";
  for (const c of text) {
    if (c === "(") { if (previous === ")") return false; stack.push(c); }
    if (c === ")" && (previous === "(" || !stack.pop())) return false;
    previous = c;
  }
  return stack.length === 0;
}
export function isValid(xml) {
  const stack = [];
  let roots = 0;
  for (const tag of xml.match(/<\\/?\\w+>/g) ?? []) {
    if (tag[1] !== "/") { if (!stack.length) roots++; stack.push(tag.slice(1)); }
    else if (stack.pop() !== tag.slice(2)) return false;
  }
  return roots === 1 && stack.length === 0;
}`);
  });

  it("is quiet on monotonic stacks and on searches", () => {
    assertQuiet(`
export function warmer(days) {
  const waiting = [], answer = days.map(() => "-");
  days.forEach((day, i) => {
    while (day > days[waiting[waiting.length - 1]]) answer[waiting.pop()] = i;
    waiting.push(i);
  });
  return answer;
}
export function islands(grid) {
  let count = 0;
  for (let y = 0; y < grid.length; y++) for (let x = 0; x < grid[y].length; x++) {
    if (grid[y][x] !== "#") continue;
    const todo = [[y, x]], seen = new Set();
    count++;
    while (todo.length) {
      const [r, c] = todo.pop();
      if (grid[r]?.[c] === "#" && !seen.has(r + "," + c)) { seen.add(r + "," + c); todo.push([r + 1, c], [r, c + 1]); }
    }
  }
  return count;
}`);
  });
});
