import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { FrameLocator, Page } from "playwright-core";
import { openQuickFixes, openWorkbench, pointAtSquiggle, retry, runCommand } from "../../scripts/editor/workbench.mjs";
import { ROOT } from "../../scripts/programs.mjs";
import { DROP_LAST } from "../pictures/samples";

describe("the panel in a real editor", function () {
  this.timeout(300_000);
  this.bail(true);
  let folder: string;
  let page: Page;
  let panel: FrameLocator;
  let close: () => Promise<void>;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "loose-ends-runs-"));
    const openFile = join(folder, "list.js");
    writeFileSync(openFile, DROP_LAST.faulty);
    ({ page, close } = await openWorkbench({
      folder,
      payload: { extensionDevelopmentPath: ROOT, openFile },
      viewport: { width: 1500, height: 900 },
    }));
    panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await page.locator(".squiggly-warning").waitFor();
  });
  after(async () => {
    await close?.();
    rmSync(folder, { recursive: true });
  });

  const textOf = (selector: string) => panel.locator(selector).allTextContents();
  const untilText = (selector: string, expected: string) =>
    retry(async () => assert.deepEqual(await textOf(selector), [expected]));
  const run = async (input: string) => {
    await panel.locator("#input").fill(input);
    await panel.locator("#input").press("Enter");
  };

  /** The numbers of the lines that have a whole-line decoration. */
  const highlightedLines = () =>
    page.evaluate(`[...document.querySelectorAll(".view-overlays [class*=TextEditorDecorationType]")]
      .map(({ parentElement: line }) => Math.round((line.offsetTop - document.querySelector(".view-line").offsetTop) / line.offsetHeight) + 1)`);

  it("shows the diagram in the hover, whose link opens the panel", async () => {
    const hover = page.locator(".monaco-hover", { hasText: "At the failure" });
    await retry(async () => {
      await page.mouse.move(0, 0);
      await pointAtSquiggle(page);
      await hover.getByText("Show the failing run").click({ timeout: 5000 });
    });
    await untilText("#title", "dropLast([1])");
    assert.deepEqual(await textOf("#counter"), ["1 / 4"]);
  });

  it("steps by button and by key, and highlights each step's line", async () => {
    await panel.locator("#next").click();
    await untilText("#counter", "2 / 4");
    await retry(async () => assert.deepEqual(await highlightedLines(), [2]));
    await page.keyboard.press("ArrowRight");
    await untilText("#sentence", "cur now points to node 1.");
    assert.deepEqual(await textOf(".tag.written"), ["cur"]);
    await retry(async () => assert.deepEqual(await highlightedLines(), [3]));
  });

  it("draws and explains the failure", async () => {
    await panel.locator("#slider").fill("3");
    await untilText("#counter", "4 / 4");
    assert.deepEqual(await textOf(".node .value"), ["1"]);
    assert.deepEqual(await textOf(".tag"), ["head", "cur", "cur.next"]);
    assert.deepEqual(await textOf('.tag.faulty[data-to="null"]'), ["cur.next"]);
    assert.equal(await panel.locator('.link.faulty[data-key="next"][data-to="null"]').count(), 1);
    assert.match((await textOf("#trouble")).join(), /It fails here.*cur\.next is null/);
    assert.match((await panel.locator("#drawing").getAttribute("aria-label"))!, /^A list: node 1, then null\./);
    const stroke = (selector: string) =>
      panel
        .locator(selector)
        .first()
        .evaluate((node) => getComputedStyle(node).stroke);
    assert.notEqual(await stroke(".faulty .shaft"), await stroke(".node .body"), "the stylesheet is not in force");
  });

  it("switches to the same input after the fix", async () => {
    await panel.locator("#after-fix").click();
    await retry(async () => assert.match((await textOf("#sentence")).join(), /^dropLast\(\[1\]\) gives null/));
    assert.deepEqual(await textOf("#trouble"), []);
  });

  it("runs typed input, keeps its values as text, and explains bad input", async () => {
    const widthOfBox = async () => (await panel.locator("#input").boundingBox())?.width;
    const width = await widthOfBox();
    await run("[1, 2");
    await retry(async () => assert.match((await textOf("#complaint")).join(), /Input looks like this: \[1, 2, 3\]/));
    assert.ok((await widthOfBox())! > width! - 20, "the complaint takes more from the box than a scroll bar would");
    await run('["<b>x</b>", "y"]');
    await untilText("#title", 'dropLast(["<b>x</b>", "y"])');
    assert.deepEqual(await textOf(".node .value"), ['"<b>x</b>"', '"y"']);
    assert.equal(await panel.locator("b").count(), 0);
    const policy = await panel.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
    assert.match(policy!, /^default-src 'none';/);
    assert.doesNotMatch(policy!, /unsafe/);
  });

  it("opens the table from the CodeLens, and a picture from a row", async () => {
    // VS Code drops a pending refresh of its lenses when the editor loses the focus, and they are no links until it returns.
    await page.locator(".view-line", { hasText: "return head" }).click();
    await page.locator(".codelens-decoration a", { hasText: "fails on a one-node list" }).click();
    await panel.locator(".case.fault", { hasText: "one node" }).waitFor();
    await panel.locator(".case", { hasText: "two nodes" }).getByRole("button").press("Enter");
    await untilText("#title", "dropLast([1, 2])");
    assert.equal(await panel.locator("#drawing .node:visible").count(), 2);
  });

  it("opens the failing run from the lightbulb", async () => {
    const rows = await openQuickFixes(page);
    await retry(async () => {
      await page.keyboard.press("ArrowDown");
      assert.match((await rows.and(page.locator(".focused")).textContent())!, /Show the failing run/);
    });
    await page.keyboard.press("Enter");
    await untilText("#title", "dropLast([1])");
  });

  it("applies the fix, and runs the input again on the new text", async () => {
    await panel.locator("#after-fix").click();
    await panel.locator("#apply-fix").click();
    await page.locator(".squiggly-warning").waitFor({ state: "detached" });
    await panel.locator("#after-fix").waitFor({ state: "hidden" });
    assert.deepEqual(await textOf("#last"), ["To the end »"]);
  });

  it("writes a test file, and offers the export that it needs", async () => {
    await runCommand(page, "Loose Ends: Generate Edge-Case Tests");
    await page.locator(".notification-toast").getByText("Export dropLast").click();
    assert.deepEqual(readdirSync(folder).sort(), ["list.dropLast.edge-cases.test.js", "list.js"]);
    assert.match(readFileSync(join(folder, "list.dropLast.edge-cases.test.js"), "utf8"), /gives the expected result/);
    await page.locator(".tab", { hasText: /^list\.js/ }).click();
    await page.locator(".view-line", { hasText: /module\.exports.*dropLast/ }).waitFor();
  });
});
