import assert from "node:assert/strict";
import fc from "fast-check";

/** The implementations come in two languages and with many node types, so the models cannot name their types. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

/** How the code under test spells its nodes. */
export interface Spelling {
  val: string;
  next: string;
  left: string;
  right: string;
  end: null | undefined;
}

export const LIBRARY_SPELLING: Spelling = { val: "val", next: "next", left: "left", right: "right", end: null };

/** Throws if the function or class departs from a plain model of it. */
export type Model = (subject: Untyped, nodes: Nodes) => void;

const SEED = 20;
const RUNS = 100;

/** A narrow range, so that duplicates, zeros and hits are common. */
export const small = fc.integer({ min: -4, max: 4 });
const EDGES = [[], [0], [1], [1, 2], [2, 1], [1, 1], [-3, -1, -2], [1, 2, 3], [3, 2, 1], [0, 0, 0], [2, 1, 3, 2]];

export function forAll<Input>(inputs: fc.Arbitrary<Input>, check: (input: Input) => void, edges: Input[] = []) {
  const property = fc.property(inputs, (input) => void check(input));
  fc.assert(property, { seed: SEED, numRuns: RUNS + edges.length, examples: edges.map((edge) => [edge]) });
}

const arrays = fc.array(small, { maxLength: 12 });

export function forArrays(check: (values: number[]) => void) {
  forAll(arrays, check, EDGES);
}

/** Each array comes with a number that serves as a value, present or absent, or as an index, valid or not. */
export function forArraysAndNumber(check: (values: number[], n: number) => void) {
  const edges = EDGES.flatMap((values) => [-1, 0, 1, 2, 3, 4].map((n): [number[], number] => [values, n]));
  forAll(fc.tuple(arrays, fc.integer({ min: -5, max: 8 })), ([values, n]) => check(values, n), edges);
}

export function forTwoArrays(check: (a: number[], b: number[]) => void) {
  const edges = EDGES.slice(0, 6).flatMap((a) => EDGES.slice(0, 6).map((b): [number[], number[]] => [a, b]));
  forAll(fc.tuple(arrays, arrays), ([a, b]) => check(a, b), edges);
}

export const sorted = (values: number[]) => values.toSorted((a, b) => a - b);
export const distinct = <Item>(items: Item[]) => [...new Set(items)];

/** Builds and reads structures without the help of the code under test. */
export class Nodes {
  constructor(readonly spelling: Spelling) {}

  list(values: number[]): Untyped {
    const { val, next, end } = this.spelling;
    return values.reduceRight<Untyped>((rest, value) => ({ [val]: value, [next]: rest }), end);
  }

  chain(head: Untyped): Untyped[] {
    const nodes = [];
    for (let cur = head; cur !== this.spelling.end; cur = cur[this.spelling.next]) {
      assert.ok(nodes.push(cur) < 1000, "the list does not end");
    }
    return nodes;
  }

  values(head: Untyped): number[] {
    return this.chain(head).map((node) => node[this.spelling.val]);
  }

  /** The tree that inserting the values in turn gives, with duplicates to the right. */
  tree([first, ...rest]: number[]): Untyped {
    const { val, left, right, end } = this.spelling;
    if (first === undefined) return end;
    const [low, high] = [rest.filter((value) => value < first), rest.filter((value) => value >= first)];
    return { [val]: first, [left]: this.tree(low), [right]: this.tree(high) };
  }

  walk(root: Untyped): Untyped[] {
    const { left, right, end } = this.spelling;
    return root === end ? [] : [...this.walk(root[left]), root, ...this.walk(root[right])];
  }

  keys(root: Untyped): number[] {
    return this.walk(root).map((node) => node[this.spelling.val]);
  }

  outline(root: Untyped): unknown {
    const { val, left, right, end } = this.spelling;
    return root === end ? [] : [this.outline(root[left]), root[val], this.outline(root[right])];
  }
}
