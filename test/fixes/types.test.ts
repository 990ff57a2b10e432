import assert from "node:assert/strict";
import { typeErrors } from "../snippets/compiler";
import { assertMends, mendings } from "./mending";

const CELL = "export interface Cell<T> { val: T; next: Cell<T> | null }";

describe("a fix of strict TypeScript", () => {
  const mended: Record<string, string> = {};

  it("throws where the return type has no room for nothing", () => {
    mended["/first.ts"] = assertMends(
      "/first.ts",
      `${CELL}
export function last(head: Cell<number> | null): number {
+  if (head === null) throw new Error("The list is empty");
  let cur = head!;
  while (cur.next !== null) cur = cur.next;
  return cur.val;
}`,
    );
  });

  it("widens a cursor that may now run off the end", () => {
    mended["/contains.ts"] = assertMends(
      "/contains.ts",
      `${CELL}
export function contains(head: Cell<number> | null, val: number): boolean {
  if (head === null) return false;
-  let cur = head;
-  while (cur.next !== null) {
+  let cur: Cell<number> | null = head;
+  while (cur !== null) {
    if (cur.val === val) return true;
    cur = cur.next;
  }
  return false;
}`,
    );
  });

  it("makes a dummy of a generic node type from another file", () => {
    const text = `import type { Cell } from "./cell";
export function removeAll<T>(head: Cell<T> | null, val: T): Cell<T> | null {
  if (head === null) return null;
  let cur = head;
  while (cur.next !== null) {
    if (cur.next.val === val) cur.next = cur.next.next;
    else cur = cur.next;
  }
  return head;
}`;
    const fixes = mendings("/remove.ts", text, { "/cell.ts": CELL });
    assert.ok(fixes.some(({ text }) => text.includes("{ next: head } as Cell<T>")));
    mended["/cell.ts"] = CELL;
    fixes.forEach(({ text }, at) => (mended[`/remove${at}.ts`] = text));
  });

  it("does not assign to a field that is read-only", () => {
    const text = `${CELL}
function prepend(head: Cell<number> | null, val: number): Cell<number> {
  return { val, next: head };
}
export class List {
  MODIFIER head: Cell<number> | null = null;
  add(val: number): void {
    prepend(this.head, val);
  }
  addFirst(val: number): void {
    (this as { head: Cell<number> | null }).head = { val, next: this.head };
  }
  toArray(): number[] {
    const values = [];
    for (let cur = this.head; cur; cur = cur.next) values.push(cur.val);
    return values;
  }
}`;
    assert.match(mendings("/list.ts", text.replace("MODIFIER", "public"))[0].text, /this\.head = prepend/);
    const others = mendings("/list.ts", text.replace("MODIFIER", "readonly"));
    assert.deepEqual(
      others.filter((fix) => /this\.head =/.test(fix.text)),
      [],
    );
  });

  after(() => assert.deepEqual(typeErrors(mended), []));
});
