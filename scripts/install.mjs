import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { npm, ROOT, run } from "./programs.mjs";

/** Brings a clone from any state to a fresh dist/. */
export function installAndBuild() {
  const installed = join(ROOT, "node_modules/.package-lock.json");
  const upToDate =
    existsSync(installed) && statSync(installed).mtimeMs >= statSync(join(ROOT, "package-lock.json")).mtimeMs;
  if (!upToDate) install();
  build();
}

export function install() {
  // A script inherits the flags of the npm that runs it, which may be installing this package globally.
  const here = ["--global=false", "--location=project"];
  npm(["ci", ...here, "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"]);
}

export function build() {
  run(process.execPath, ["esbuild.mjs"]);
}
