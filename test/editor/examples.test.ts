import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { FrameLocator, Page } from "playwright-core";
import { openWorkbench, retry, runCommand } from "../../scripts/editor/workbench.mjs";
import { ROOT } from "../../scripts/programs.mjs";
import { MERGE, TWIDDLE } from "../pictures/samples";

const DEMO =
  "const pair = twiddle({ val: 1, next: { val: 2, next: null } });\nconsole.log('<b>first</b>', pair.val);\n";

describe("the user's own examples in a real editor", function () {
  this.timeout(300_000);
  this.bail(true);
  let folder: string;
  let page: Page;
  let panel: FrameLocator;
  let close: () => Promise<void>;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "loose-ends-examples-"));
    const openFile = join(folder, "list.js");
    writeFileSync(openFile, `${TWIDDLE.faulty}\n${MERGE}\n${DEMO}`);
    ({ page, close } = await openWorkbench({
      folder,
      payload: { extensionDevelopmentPath: ROOT, openFile },
      viewport: { width: 1500, height: 1000 },
      prepare: (opened: Page) => opened.context().grantPermissions(["clipboard-read", "clipboard-write"]),
    }));
    panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await page.locator(".codelens-decoration a").first().waitFor();
  });
  after(async () => {
    await close?.();
    rmSync(folder, { recursive: true });
  });

  const line = (text: RegExp) => page.locator(".view-line", { hasText: text }).first();
  const shows = (selector: string, text: string) => panel.locator(selector, { hasText: text }).waitFor();
  const showEdgeCasesAt = async (text: RegExp) => {
    await line(text).click();
    await runCommand(page, "Loose Ends: Show Edge Cases");
  };

  it("takes a pasted example apart", async () => {
    await showEdgeCasesAt(/const\ssecond/);
    await panel.locator("#input").evaluate((box) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "Input: head = [1,2,3,4]\nOutput: [2,1,4,3]");
      box.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    });
    assert.equal(await panel.locator("#input").inputValue(), "head = [1,2,3,4]");
    assert.equal(await panel.locator("#expected").inputValue(), "[2,1,4,3]");
    assert.equal(await page.locator(".squiggly-warning").count(), 0);
  });

  it("saves it in the doc comment, and sees it fail", async () => {
    await panel.locator("#save").click();
    await line(/@example\stwiddle\(\[1,\s2,\s3,\s4\]\)\s\/\/\s=>\s\[2,\s1,\s4,\s3\]/).waitFor();
    await page.locator(".squiggly-warning").first().waitFor();
    await shows("#outcome .expected", "gives [2, 1, 4, 3]");
    await shows("#outcome .got", "gives [2, 1, 3, 4] ✗");
  });

  it("copies the repro", async () => {
    await panel.locator("#copy-repro").click();
    await shows("#done", "Copied");
    await retry(async () =>
      assert.match(await page.evaluate("navigator.clipboard.readText()"), /twiddle\(makeList\(\[1, 2, 3, 4\]\)\)/),
    );
  });

  it("takes the mark away when the code is corrected", async () => {
    await line(/head\.next\s=\ssecond\.next/).click();
    await page.keyboard.press("End");
    await page.keyboard.press("Shift+Home");
    await page.keyboard.insertText("head.next = twiddle(second.next);");
    await shows("#outcome .got", "gives [2, 1, 4, 3] ✓");
    await retry(async () => assert.equal(await page.locator(".squiggly-warning").count(), 0));
  });

  it("starts the boxes afresh for another function", async () => {
    await showEdgeCasesAt(/function\smerge/);
    await shows(".case:first-of-type", "merge(");
    assert.deepEqual(
      [await panel.locator("#input").inputValue(), await panel.locator("#expected").inputValue()],
      ["", ""],
    );
  });

  it("steps through the demo, and shows what it prints as text", async () => {
    await panel.locator("#demo").click();
    await shows("#title", "The demo");
    assert.equal(await panel.locator("#printed").textContent(), "");
    await panel.locator("#last").click();
    await shows("#printed", "<b>first</b> 2");
    assert.deepEqual(await panel.locator(".tag").allTextContents(), ["pair"]);
  });
});
