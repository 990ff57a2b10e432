import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "../programs.mjs";
import { extensionPage } from "./extension-page.mjs";

const README = "dist/extension-readme.md";

/** Packs the built extension into the file `target`. */
export function writeVsix(target, options) {
  writeFileSync(join(ROOT, README), extensionPage());
  const flags = ["--no-dependencies", "--allow-missing-repository", "--readme-path", README, "--out", target];
  run(process.execPath, ["node_modules/@vscode/vsce/vsce", "package", ...flags], options);
}
