// `npm run screenshot` renders media/icon.png from its SVG, and takes the pictures in media/ in a real VS Code.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openQuickFixes, openWorkbench, pointAtSquiggle, retry, runCommand } from "./editor/workbench.mjs";
import { ROOT } from "./programs.mjs";

const THEMES = { dark: "Default Dark Modern", light: "Default Light Modern" };

const VIEWPORT = { width: 1400, height: 760 };

const SETTINGS = {
  "window.commandCenter": false,
  "window.title": "${activeEditorShort}",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.hover.above": false,
  "workbench.activityBar.location": "hidden",
  "breadcrumbs.enabled": false,
};

const inMedia = (name) => join(ROOT, "media", name);

const home = mkdtempSync(join(tmpdir(), "loose-ends-screenshot-"));
const folder = join(home, "examples");
cpSync(join(ROOT, "examples"), folder, { recursive: true });
try {
  for (const theme of Object.keys(THEMES)) {
    const { page, close } = await openWorkbench({
      folder,
      payload: { extensionDevelopmentPath: ROOT, openFile: join(folder, "playlist.js") },
      settings: { ...SETTINGS, "workbench.colorTheme": THEMES[theme] },
      viewport: VIEWPORT,
      scale: 1.5,
    });
    try {
      if (theme === "dark") await renderIcon(page.context().browser());
      await takePictures(page, theme);
    } finally {
      await close();
    }
  }
} finally {
  rmSync(home, { recursive: true });
}

async function renderIcon(browser) {
  const icon = await browser.newPage();
  await icon.setContent(readFileSync(inMedia("icon.svg"), "utf8"));
  await icon.locator("svg").screenshot({ path: inMedia("icon.png"), omitBackground: true });
  await icon.close();
}

/** The walkthrough's pictures go into the package, and as WebP they take less than half the room. */
async function asWebp(page, png) {
  const convert = async (bytes) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
    const canvas = new OffscreenCanvas(image.width, image.height);
    canvas.getContext("2d").drawImage(image, 0, 0);
    const webp = await canvas.convertToBlob({ type: "image/webp", quality: 0.8 });
    return [...new Uint8Array(await webp.arrayBuffer())];
  };
  return Buffer.from(await page.evaluate(convert, [...png]));
}

/** The walkthrough has each picture in both themes. The manual uses the dark ones. */
async function takePictures(page, theme) {
  const shoot = async (name, area, { top = 0, width, height }) => {
    const box = await area.boundingBox();
    const clip = { x: box.x, y: box.y + top, width: width ?? box.width, height };
    if (name.endsWith(".png")) await page.screenshot({ path: inMedia(name), clip });
    else writeFileSync(inMedia(name), await asWebp(page, await page.screenshot({ clip, scale: "css" })));
  };
  const editor = page.locator(".part.editor");
  await page.locator(".codelens-decoration a").first().waitFor();
  await runCommand(page, "View: Toggle Primary Side Bar Visibility");

  // In a narrow window the hover wraps its message, which keeps the picture legible at the walkthrough's size.
  await page.setViewportSize({ ...VIEWPORT, width: 680 });
  await retry(async () => {
    await page.mouse.move(0, 0);
    await pointAtSquiggle(page);
    await page.locator(".monaco-hover:visible", { hasText: /Fix:[^]*Quick Fix\.\.\./ }).waitFor({ timeout: 10_000 });
  });
  await shoot(`walkthrough/find-${theme}.webp`, editor, { top: 204, height: 322 });
  await page.setViewportSize(VIEWPORT);

  const menu = await openQuickFixes(page);
  await shoot(`walkthrough/fix-${theme}.webp`, editor, { top: 204, width: 720, height: 300 });

  // The menu ignores the mouse until it has moved.
  await page.mouse.move(100, 100, { steps: 3 });
  await menu.filter({ hasText: "Show the failing run" }).click();
  const panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await retry(async () => {
    await panel.locator("#slider").press("End");
    await panel.getByText("It fails here").waitFor({ timeout: 2000 });
  });
  await page.mouse.move(0, 0);
  const beside = page.locator(".editor-group-container").last();
  await shoot(`walkthrough/watch-${theme}.webp`, beside, { height: 600 });
  if (theme === "dark") await shoot("screenshot.png", editor, { height: 600 });

  await page.locator(".view-line", { hasText: "A playlist" }).click();
  await page.locator(".codelens-decoration a").first().click();
  await panel.locator(".case").first().waitFor();
  await page.mouse.move(0, 0);
  await shoot(`walkthrough/check-${theme}.webp`, beside, { height: 440 });
}
