import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { openQuickFixes, openWorkbench, pointAtSquiggle, retry, runCommand } from "../../scripts/editor/workbench.mjs";
import { annotatedExtension } from "../server/annotated";
import { FAULTY, MENDED } from "../server/samples";

const FILES = {
  "list.js": FAULTY,
  "partly.js": MENDED.replace("cur.next = null;", "$& // unreached"),
  "unfixable.js": `${FAULTY}class Car { cargo = 0; next = null; }\n// reference: list-find\n`,
};

describe("what a real editor explains, in a folder called `Lab #3 (50%)`", function () {
  this.timeout(300_000);
  let home: string;
  let extension: string;
  let page: Page;
  let close: () => Promise<void>;

  before(async () => {
    extension = annotatedExtension();
    home = mkdtempSync(join(tmpdir(), "loose-ends-explaining-"));
    const folder = join(home, "Lab #3 (50%)");
    mkdirSync(folder);
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
    ({ page, close } = await openWorkbench({ folder, payload: { extensionDevelopmentPath: extension } }));
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  });
  afterEach(() => runCommand(page, "View: Close All Editors"));
  after(async () => {
    await close?.();
    for (const folder of [home, extension]) rmSync(folder, { recursive: true });
  });

  async function open(name: keyof typeof FILES): Promise<void> {
    await page.locator(".explorer-viewlet").getByText(name, { exact: true }).click();
    await page.locator(".codelens-decoration a").first().waitFor();
  }

  const hover = () => page.locator(".monaco-hover:visible");
  const inHover = (act: () => Promise<unknown>) =>
    retry(async () => {
      await page.mouse.move(0, 0);
      await pointAtSquiggle(page);
      await act();
    });
  const follow = (link: string) => inHover(() => hover().getByText(link).first().click({ timeout: 10_000 }));
  const webview = () => page.frameLocator("iframe.webview").frameLocator("#active-frame");

  async function choose(entry: string): Promise<void> {
    const menu = await openQuickFixes(page);
    // The menu ignores the mouse until it has moved.
    await page.mouse.move(100, 100, { steps: 3 });
    await menu.filter({ hasText: entry }).click();
  }

  it("the lightbulb has the fix, then the failing run, then the ways to dismiss", async () => {
    await open("list.js");
    const [, ...rest] = await (await openQuickFixes(page)).allInnerTexts();
    await page.keyboard.press("Escape");
    assert.match(rest.join("|"), /^Preview the fix\|Show the failing run\|(Say in [^|]*\|)?Disable [^|]*\|Disable /);
  });

  it("the hover's link opens the failing run", async () => {
    await open("list.js");
    await follow("Show the failing run");
    await webview().locator("#title", { hasText: "dropLast([1])" }).waitFor();
  });

  it("the hover copies a repro that throws", async () => {
    await open("list.js");
    await follow("Copy repro");
    await page.locator(".notification-toast", { hasText: "Copied" }).waitFor();
    const repro = await page.evaluate<string>("navigator.clipboard.readText()");
    await assert.rejects(import(`data:text/javascript,${encodeURIComponent(FAULTY + repro)}`), TypeError);
  });

  it("the rule's name opens its page, rendered", async () => {
    await open("list.js");
    await follow("unsafe-lookahead");
    await webview().locator("h1", { hasText: "unsafe-lookahead" }).waitFor();
  });

  it("the hover says why the fix works, as text, above the diagram", async () => {
    await open("list.js");
    await inHover(() => hover().getByText("has no next to [look](x) at.").waitFor({ timeout: 10_000 }));
    assert.match(await hover().first().innerText(), /Fix:[^]*Show the failing run[^]*At the failure/);
  });

  it("a function with an unreached line is partly checked, and the line can be shown", async () => {
    await open("partly.js");
    await page.locator(".codelens-decoration", { hasText: "partly checked" }).getByText("line 5 never ran").click();
    const marked = page.locator(".view-line", { has: page.locator("[class*=TextEditorDecorationType]") });
    assert.match(await marked.innerText(), /unreached/);
    await retry(async () => {
      await page.locator("#status\\.languageStatus").click();
      const item = page.locator(".hover-language-status", { hasText: "Loose Ends: partly checked" });
      assert.match(await item.innerText({ timeout: 5000 }), /1 line never ran/);
    });
    await page.keyboard.press("Escape");
  });

  it("a bug with no fix offers a correct version beside the code, with the file's own node", async () => {
    await open("unfixable.js");
    await choose("Open a correct version");
    const beside = page.locator(".editor-group-container").nth(1);
    await beside.locator(".view-line", { hasText: "cur.cargo" }).waitFor();
    assert.equal(await page.locator(".tab.dirty").count(), 0);
  });

  it("a fix is previewed as a diff with its reason, and applied from there", async () => {
    await open("list.js");
    await choose("Preview the fix");
    await page.locator(".monaco-diff-editor .line-insert").first().waitFor({ state: "attached" });
    await page.locator(".notification-toast", { hasText: "A list of one node" }).waitFor();
    assert.equal(await page.locator(".tab.dirty").count(), 0);
    await page.locator(".editor-actions").getByLabel("Apply the Fix").click();
    await page.locator(".monaco-diff-editor").waitFor({ state: "detached" });
    await page.locator(".codelens-decoration", { hasText: "no bug found" }).waitFor();
    await page.keyboard.press("ControlOrMeta+S");
    await page.locator(".tab.dirty").waitFor({ state: "detached" });

    await runCommand(page, "Notifications: Show Notifications");
    await page.locator(".notifications-center").getByRole("button", { name: "Apply the Fix" }).click();
    await page.locator(".notification-list-item", { hasText: "This fix is already applied." }).first().waitFor();
    assert.equal(await page.locator(".tab.dirty").count(), 0);
  });
});
