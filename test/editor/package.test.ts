import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { listFiles, PackageManager } from "@vscode/vsce";
import type { Page } from "playwright-core";
import manifest from "../../package.json";
import { writeVsix } from "../../scripts/editor/vsix.mjs";
import { openQuickFixes, openWorkbench, retry, runCommand } from "../../scripts/editor/workbench.mjs";
import { ruleProperties } from "../../scripts/manifest-rules";
import { ROOT } from "../../scripts/programs.mjs";
import { FAULTY, manyQueues, STALE_TAIL } from "../server/samples";

describe("the extension package", function () {
  this.timeout(300_000);
  let home: string;
  let vsix: string;

  before(() => {
    home = mkdtempSync(join(tmpdir(), "loose-ends-package-"));
    vsix = join(home, "loose-ends.vsix");
    writeVsix(vsix, { stdio: ["ignore", "ignore", "inherit"] });
  });
  after(() => rmSync(home, { recursive: true }));

  it("is under 3 MB, and holds what its manifest names and no source", async () => {
    assert.ok(statSync(vsix).size < 3_000_000, `${statSync(vsix).size} bytes`);
    const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
    const { snippets, jsonValidation, walkthroughs } = manifest.contributes;
    const named = [
      ...[manifest.main, manifest.icon, "LICENSE", "dist/THIRD-PARTY-NOTICES.txt"],
      ...snippets.map(({ path }) => path),
      ...["snippets/javascript.json", "snippets/typescript.json"],
      ...jsonValidation.map(({ url }) => url),
      ...walkthroughs.flatMap(({ steps }) => steps.flatMap(({ media }) => Object.values(media.image))),
      ...Object.keys(ruleProperties).map((rule) => `docs/rules/${rule}.md`),
    ];
    for (const path of named) assert.ok(files.includes(path.replace("./", "")), `${path} is missing`);
    assert.deepEqual(
      files.filter((path) => /^(src|test|scripts|node_modules)\/|\.(ts|map|cache)$/.test(path)),
      [],
    );
  });

  it("credits what it bundles", () => {
    const notices = readFileSync(join(ROOT, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
    for (const name of ["ts-morph (MIT)", "typescript (Apache-2.0)", "vscode-languageclient (MIT)"]) {
      assert.ok(notices.includes(`\n${name}\n`), name);
    }
  });

  it("has a page that lists its commands, settings and rules, with no link or picture that could be dead", () => {
    const page = readFileSync(join(ROOT, "dist/extension-readme.md"), "utf8");
    const { commands, menus, configuration } = manifest.contributes;
    const hidden = menus.commandPalette.filter(({ when }) => when === "false").map(({ command }) => command);
    const listed = [
      ...commands.filter(({ command }) => !hidden.includes(command)).map(({ title }) => `| ${title} `),
      ...[...Object.keys(configuration.properties), ...Object.keys(ruleProperties)].map((name) => `| \`${name}\` `),
    ];
    for (const row of listed) assert.ok(page.includes(row), row);
    assert.doesNotMatch(page, /npm start|<!--|<img|\]\(/);
  });

  it("lists every rule in its settings (`npm run schema` updates them)", () => {
    assert.deepEqual(manifest.contributes.configuration.properties["looseEnds.rules"].properties, ruleProperties);
  });

  describe("installed into VS Code, in a folder that is not trusted", () => {
    let folder: string;
    let page: Page;
    let close: (() => Promise<void>) | undefined;

    before(async () => {
      folder = join(home, "project");
      mkdirSync(folder);
      writeFileSync(join(folder, "list.js"), FAULTY);
      writeFileSync(join(folder, "queue.js"), STALE_TAIL);
      const settings = { "security.workspace.trust.startupPrompt": "never" };
      const payload = { openFile: join(folder, "list.js") };
      ({ page, close } = await openWorkbench({ folder, vsix, trust: false, settings, payload }));
      await page.locator(".statusbar", { hasText: "Restricted Mode" }).waitFor();
    });
    after(() => close?.());

    it("shows a squiggle, and the first quick fix takes it away", async () => {
      const code = () => page.locator(".editor-instance .view-lines").innerText();
      const fixes = await openQuickFixes(page);
      const before = await code();
      assert.doesNotMatch(await fixes.first().innerText(), /Disable|in a comment/);
      await page.keyboard.press("Enter");
      await page.locator(".squiggly-warning").first().waitFor({ state: "detached" });
      assert.notEqual(await code(), before);
    });

    it("says in the language status what it checked", async () => {
      await retry(async () => {
        await page.locator("#status\\.languageStatus").click();
        await page.getByText("Loose Ends: 1 checked, 0 skipped").waitFor({ timeout: 5000 });
        await page.getByText("Details", { exact: true }).click({ timeout: 5000 });
      });
      await page.locator(".quick-input-list", { hasText: /dropLast.*tried on \d+ small inputs/ }).waitFor();
      await page.keyboard.press("Escape");
    });

    it("fills the Problems panel from the whole workspace", async () => {
      await runCommand(page, "Loose Ends: Check Workspace");
      await page.locator(".markers-panel", { hasText: "stale-tail" }).waitFor();
    });

    it("opens a rule's page from the Problems panel, rendered", async () => {
      await page.locator(".markers-panel").getByText("stale-tail").click();
      const preview = page.frameLocator("iframe.webview").frameLocator("#active-frame");
      await preview.locator("h1", { hasText: "stale-tail" }).waitFor();
      await page.locator(".tab", { hasText: "stale-tail.md" }).click({ button: "middle" });
    });

    it("stops checking the workspace at the cancel button", async () => {
      // Minutes of work, so that the button is still there when the click comes.
      const long = join(folder, "long");
      mkdirSync(long);
      for (let i = 0; i < 300; i++) writeFileSync(join(long, `${i}.js`), manyQueues(150));
      await runCommand(page, "Loose Ends: Check Workspace");
      const toast = page.locator(".notification-toast");
      await toast.filter({ hasText: "of 302 files" }).getByRole("button", { name: "Cancel" }).click();
      await toast.filter({ hasText: /checked \d+ files? before you stopped it/ }).waitFor();
      rmSync(long, { recursive: true });
    });

    // The channel stays empty here: VS Code writes logs through a native module, which this install does not build.
    it("has a log channel", async () => {
      await runCommand(page, "Loose Ends: Show Log");
      const channel = page.locator(".part.panel select:visible").first();
      await retry(async () => assert.equal(await channel.inputValue(), "Loose Ends"));
    });

    it("has a walkthrough that shows a picture, and opens an example with squiggles", async () => {
      await runCommand(page, "Welcome: Open Walkthrough");
      await page.locator(".quick-input-list").getByText("Get Started with Loose Ends").click();
      const picture = page.locator(".getting-started-media img");
      await retry(async () => assert.ok(await picture.evaluate((image: HTMLImageElement) => image.naturalWidth > 0)));
      await page.locator(".gettingStartedContainer").getByText("Open an Example").click();
      await page.locator(".editor-instance", { hasText: "playlist" }).locator(".squiggly-warning").first().waitFor();
    });

    it("ticks the walkthrough's steps for what is done from the lightbulb", async () => {
      const step = (name: string) => page.locator(`[data-done-step-id$="#${name}"].complete`);
      // The second squiggle is in sight only without the panel. On a busy machine a command may be run twice.
      const panel = page.locator(".part.panel");
      await retry(async () => {
        if (await panel.isVisible()) await runCommand(page, "View: Toggle Panel Visibility");
        await panel.waitFor({ state: "hidden", timeout: 10_000 });
      });
      await openQuickFixes(page);
      await page.keyboard.press("Enter");
      await step("mend").waitFor({ state: "attached" });
      assert.equal(await step("watch").count(), 0);
      await page.locator(".editor-instance", { hasText: "playlist" }).getByText("no bug found").waitFor();
      const menu = await openQuickFixes(page);
      // The menu ignores the mouse until it has moved.
      await page.mouse.move(100, 100, { steps: 3 });
      await menu.filter({ hasText: "Show the failing run" }).click();
      await step("watch").waitFor({ state: "attached" });
    });
  });
});
