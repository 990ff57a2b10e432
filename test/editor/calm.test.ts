import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { openWorkbench, retry } from "../../scripts/editor/workbench.mjs";
import { ROOT } from "../../scripts/programs.mjs";
import { FAULTY } from "../server/samples";

const CONSTRUCTOR = ["constructor() {", "this.head = null;", "this.tail = null;", "this.size = 0;"];
const APPEND = [
  "append(value) {",
  "const node = { value, next: null };",
  "if (this.head === null) this.head = node;",
  "else this.tail.next = node;",
  "this.tail = node;",
  "this.size++;",
];
const SHIFT = [
  "shift() {",
  "if (this.head === null) return undefined;",
  "const first = this.head;",
  "this.head = first.next;",
  "if (this.head === null) this.tail = null;",
  "this.size--;",
  "return first.value;",
];
const PEEK_WITH_BUG = ["peek() {", "return this.head.value;"];

/** Longer than the server waits before it checks. On a slow machine fewer half-typed states are checked, and no more. */
const BREATH_MS = 700;

/** Notes every squiggle, and every gap between two lines, that is ever on the screen. */
const RECORDER = `window.seen = new Set();
new MutationObserver(() => {
  if (document.querySelector(".squiggly-warning")) seen.add("a warning");
  const lines = [...document.querySelectorAll(".editor-instance .view-line")];
  const tops = lines.map((line) => line.offsetTop).sort((a, b) => a - b);
  if (tops.some((top, index) => top !== index * lines[0].offsetHeight)) seen.add("a shifted line");
}).observe(document.querySelector(".editor-instance"), { subtree: true, childList: true, attributes: true });`;

describe("typing in a real editor", function () {
  this.timeout(600_000);
  this.bail(true);
  let folder: string;
  let page: Page;
  let close: () => Promise<void>;
  const squiggle = () => page.locator(".squiggly-warning");

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "loose-ends-calm-"));
    const openFile = join(folder, "line.js");
    writeFileSync(openFile, FAULTY);
    ({ page, close } = await openWorkbench({
      folder,
      payload: { extensionDevelopmentPath: ROOT, openFile },
      // No stall of the machine may pass for a pause. Saving on a timer is on, as it is for many learners.
      settings: {
        "editor.acceptSuggestionOnCommitCharacter": false,
        "looseEnds.warningDelay": 3600,
        "files.autoSave": "afterDelay",
        "files.autoSaveDelay": 300,
      },
      viewport: { width: 1280, height: 900 },
    }));
    // The server is up once it has marked a bug. Then the file is emptied.
    await squiggle().waitFor();
    await page.locator(".view-line", { hasText: "return head" }).click();
    await press("ControlOrMeta+A", "Delete");
    await squiggle().waitFor({ state: "detached" });
    await retry(async () => assert.equal(await page.locator(".codelens-decoration").count(), 0));
  });
  after(async () => {
    await close?.();
    rmSync(folder, { recursive: true });
  });

  async function press(...keys: string[]): Promise<void> {
    for (const key of keys) await page.keyboard.press(key);
  }

  /** The editor closes each bracket itself, so the cursor ends on the last line of the method's body. */
  async function typeLines(lines: readonly string[]): Promise<void> {
    for (const [index, line] of lines.entries()) {
      if (index > 0) await press("Enter");
      await page.keyboard.type(line, { delay: 15 });
      await page.waitForTimeout(BREATH_MS);
    }
  }

  const stepBelowMethod = () => press("ArrowDown", "End", "Enter", "Enter");

  it("a correct class, method by method, draws no warning and shifts no line", async () => {
    await page.evaluate(RECORDER);
    await typeLines(["class Line {", ...CONSTRUCTOR]);
    for (const method of [APPEND, SHIFT]) {
      await stepBelowMethod();
      await typeLines(method);
    }
    await stepBelowMethod();
    await typeLines(PEEK_WITH_BUG);
    assert.deepEqual(await page.evaluate("[...seen]"), []);
  });

  it("a bug is marked once the cursor has left it behind", async () => {
    await press("ArrowDown", "ArrowDown");
    await squiggle().waitFor();
    assert.equal(await squiggle().count(), 1);
    assert.deepEqual(await page.evaluate("[...seen]"), ["a warning"]);
  });

  it("a cured warning goes while the cursor is still there, and an undo brings it back", async () => {
    await page.locator(".view-line", { hasText: "this.head.value" }).click();
    await press("End", ...Array<string>(".value;".length).fill("ArrowLeft"));
    await page.keyboard.type("?");
    await squiggle().waitFor({ state: "detached" });
    await press("ControlOrMeta+Z");
    await squiggle().waitFor();
  });

  it("the class has its CodeLens by then", async () => {
    await page.locator(".codelens-decoration", { hasText: "peek fails" }).waitFor();
  });
});
