import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../package.json";
import { scratch } from "../host/scratch";
import { PROJECT } from "./command";

/** The real `prepare` script around a stand-in for the build and its one dependency, so that no registry is needed. */
function repository(): string {
  const { name, version, bin, scripts } = manifest;
  const devDependencies = { esbuild: "file:bundler" };
  const folder = scratch({
    "package.json": JSON.stringify({ name, version, bin, scripts: { prepare: scripts.prepare }, devDependencies }),
    "bundler/package.json": '{ "name": "esbuild", "version": "1.0.0" }',
    "bundler/index.js": `module.exports = '#!/usr/bin/env node\\nconsole.log("built")';`,
    "esbuild.mjs": `import fs from "node:fs";
      import command from "esbuild";
      fs.mkdirSync("dist", { recursive: true });
      fs.writeFileSync("dist/cli.js", command);`,
  });
  cpSync(join(PROJECT, "scripts"), join(folder, "scripts"), { recursive: true });
  shell("npm install --package-lock-only --ignore-scripts", folder);
  shell("git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm test", folder);
  return folder;
}

function shell(command: string, cwd: string): string {
  const env = { ...process.env, npm_config_offline: "true", npm_config_audit: "false" };
  return execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

describe("installing from a git URL", function () {
  this.timeout(180_000);
  let url: string;
  before(() => (url = `git+${pathToFileURL(repository())}`));

  it("builds the command for a project", () => {
    const project = scratch({ "package.json": "{}" });
    shell(`npm install --save-dev "${url}"`, project);
    assert.equal(shell("npx --no -- loose-ends", project), "built\n");
  });

  it("builds a global command that outlives npm's temporary clone", () => {
    const prefix = scratch();
    shell(`npm install --global --prefix "${prefix}" "${url}"`, prefix);
    const command = process.platform === "win32" ? "loose-ends" : "bin/loose-ends";
    assert.equal(shell(`"${join(prefix, command)}"`, prefix), "built\n");
  });
});
