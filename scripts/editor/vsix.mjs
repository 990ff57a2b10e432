import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "../programs.mjs";

const README = "dist/extension-readme.md";

const FIRST_STEPS =
  "Open a JavaScript or TypeScript file, or run **Loose Ends: Open an Example** from the Command Palette.";

/** Packs the built extension into the file `target`. */
export function writeVsix(target, options) {
  writeFileSync(join(ROOT, README), extensionPageOf(readFileSync(join(ROOT, "README.md"), "utf8")));
  const flags = ["--no-dependencies", "--allow-missing-repository", "--readme-path", README, "--out", target];
  run(process.execPath, ["node_modules/@vscode/vsce/vsce", "package", ...flags], options);
}

/** Its reader has the extension, and neither a clone to run commands in nor the manual. */
function extensionPageOf(readme) {
  const page = readme.replace(/^With Node [^]*?^```\s*?$/m, FIRST_STEPS).replace(/^## Manual\s+(\|.*\s+)+/m, "");
  return withoutLocalLinks(page);
}

/** VS Code's page for an extension follows only web addresses. */
function withoutLocalLinks(markdown) {
  return markdown.replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, "").replace(/\[([^\]]*)\]\((?!https:|#)[^)]*\)/g, "$1");
}
