// Builds dist/ and snippets/. `node esbuild.mjs --sourcemap` adds source maps for the debugger.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { writeDeclarations, writeOwnDeclarations } from "./scripts/build/declarations.mjs";
import { writeNotices } from "./scripts/build/notices.mjs";
import { buildSharedTsMorph, useSharedTsMorph, writeCodeCache } from "./scripts/build/shared-ts-morph.mjs";

const NODE = {
  bundle: true,
  platform: "node",
  target: "node20",
  // jsonc-parser's `main` is a UMD file whose requires a bundler cannot follow.
  mainFields: ["module", "main"],
  external: ["vscode", "./server.js"],
  plugins: [useSharedTsMorph],
};
const BROWSER = { bundle: true, platform: "browser", target: "es2022" };

const BUNDLES = [
  { source: "src/analyze.ts", outfile: "dist/index.js", ...NODE },
  { source: "src/eslint/plugin.ts", outfile: "dist/eslint.js", ...NODE },
  { source: "src/cli/main.ts", outfile: "dist/cli.js", ...NODE, banner: { js: "#!/usr/bin/env node" } },
  { source: "src/cli/worker.ts", outfile: "dist/cli-worker.js", ...NODE },
  { source: "src/server/main.ts", outfile: "dist/server.js", ...NODE },
  { source: "src/server/worker.ts", outfile: "dist/server-worker.js", ...NODE },
  { source: "src/extension/main.ts", outfile: "dist/extension.js", ...NODE },
  { source: "src/pictures/panel/main.ts", outfile: "dist/panel.js", ...BROWSER },
];

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const sourcemap = process.argv.includes("--sourcemap");

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, ["--require", "tsx/cjs", "scripts/snippets.ts"], { stdio: "inherit" });
const builds = await Promise.all([
  buildSharedTsMorph(),
  ...BUNDLES.map(({ source, ...options }) =>
    build({ entryPoints: [source], sourcemap, metafile: true, logLevel: "warning", ...options }),
  ),
]);
writeCodeCache();
writeNotices(builds, "dist/THIRD-PARTY-NOTICES.txt");
writeDeclarations("src/analyze.ts", "dist/index.d.ts");
writeOwnDeclarations("src/eslint/plugin.ts", "dist/eslint.d.ts");
