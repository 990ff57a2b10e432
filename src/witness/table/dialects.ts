/** How each test runner spells the few things that a generated test says. */
import type { Runner } from "./project";

export interface Import {
  readonly from: string;
  /** A name for the default export, or names in braces. */
  readonly names: string;
}

export interface Dialect {
  readonly imports: readonly Import[];
  /** What it takes to load the source again before each test. */
  readonly hooks?: Import;
  equal(actual: string, expected: string): string;
  /** `complaint` is an expression for the message. */
  holds(condition: string, complaint: string): string;
  throws(statement: string): string;
  /** A test that is listed and not run. */
  todo(title: string): string;
}

const ASSERT: Omit<Dialect, "imports" | "todo"> = {
  equal: (actual, expected) => `assert.deepEqual(${actual}, ${expected});`,
  holds: (condition, complaint) => `assert.ok(${condition}, ${complaint});`,
  throws: (statement) => `assert.throws(() => ${statement});`,
};

const EXPECT: Omit<Dialect, "imports"> = {
  equal: (actual, expected) => `expect(${actual}).toEqual(${expected});`,
  holds: (condition, complaint) => `if (!(${condition})) throw new Error(${complaint});`,
  throws: (statement) => `expect(() => ${statement}).toThrow();`,
  todo: (title) => `it.todo(${title});`,
};

const NODE_ASSERT: Import = { from: "node:assert/strict", names: "assert" };

export const DIALECTS: Readonly<Record<Runner, Dialect>> = {
  "node:test": {
    ...ASSERT,
    todo: EXPECT.todo,
    imports: [NODE_ASSERT, { from: "node:test", names: "{ describe, it }" }],
    hooks: { from: "node:test", names: "{ beforeEach }" },
  },
  mocha: { ...ASSERT, todo: (title) => `it(${title});`, imports: [NODE_ASSERT] },
  jest: { ...EXPECT, imports: [] },
  vitest: {
    ...EXPECT,
    imports: [{ from: "vitest", names: "{ describe, expect, it }" }],
    hooks: { from: "vitest", names: "{ beforeEach, vi }" },
  },
};
