import { execSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { scratch } from "../host/scratch";
import { PROJECT } from "./command";

let tarball: string | undefined;

/** Packing runs `prepare`, which would rebuild dist/ under the other tests. So a copy without scripts is packed. */
function pack(): string {
  const copy = scratch();
  const filter = (path: string) => !/^(node_modules|\.git|\.vscode-test)$/.test(relative(PROJECT, path));
  cpSync(PROJECT, copy, { recursive: true, filter });
  const manifest = JSON.parse(readFileSync(join(copy, "package.json"), "utf8"));
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  return join(copy, execSync("npm pack --silent", { cwd: copy, encoding: "utf8" }).trim());
}

/** Installs the packed tarball in a user's project. */
export function installIn(project: string): void {
  execSync(`npm install --offline --silent --no-audit "${(tarball ??= pack())}"`, { cwd: project });
}
