import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../host/scratch";
import { FAULTY, PROJECT } from "./command";
import { installIn } from "./installed";

describe("the npm package", function () {
  this.timeout(180_000);
  const user = scratch({ "package.json": "{}", "list.js": FAULTY });
  const shell = (command: string, input?: string) =>
    spawnSync(command, { cwd: user, input, shell: true, encoding: "utf8" });

  before(() => installIn(user));

  it("holds only what runs and its manual, and needs no other package", () => {
    assert.deepEqual(
      readdirSync(join(user, "node_modules")).filter((name) => !name.startsWith(".")),
      ["loose-ends"],
    );
    const files = readdirSync(join(user, "node_modules/loose-ends"), { recursive: true, encoding: "utf8" });
    assert.deepEqual(
      files.filter((file) => /^(src|test|bench|scripts)\b|\.(cache|map|vsix)$/.test(file)),
      [],
    );
  });

  it("has a command that checks and explains", () => {
    const { status, stdout } = shell("npm exec --offline -- loose-ends list.js");
    assert.equal(status, 1);
    assert.match(stdout, /^list\.js:4:10 {2}warning {2}unsafe-lookahead/);
    assert.match(shell("npm exec --offline -- loose-ends --explain null-head").stdout, /Why it matters/);
  });

  it("has the language server", () => {
    const params = { processId: null, rootUri: null, capabilities: {} };
    const request = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params });
    writeFileSync(
      join(user, "client.cjs"),
      `const server = require("node:child_process").spawn(process.execPath, ["node_modules/loose-ends/dist/cli.js", "--stdio"]);
       server.stdout.on("data", (data) => (process.stdout.write(data), data.includes("capabilities") && server.stdin.end()));
       server.stdin.write(${JSON.stringify(`Content-Length: ${request.length}\r\n\r\n${request}`)});`,
    );
    assert.match(shell("node client.cjs").stdout, /"capabilities".*"codeActionProvider"/);
  });

  it("exports analyze with its types, as the manual shows", () => {
    const manual = readFileSync(join(PROJECT, "docs/command-line.md"), "utf8");
    const [, example] = /## As a library\s+```js([^]*?)```/.exec(manual)!;
    writeFileSync(join(user, "use.mjs"), example);
    assert.match(shell("node use.mjs").stdout, /^1 null-head /m);

    writeFileSync(join(user, "use.mts"), `${example}\n// @ts-expect-error\nfindings[0].line.toUpperCase();`);
    const tsc = shell(`node "${require.resolve("typescript/bin/tsc")}" --strict --noEmit --module nodenext use.mts`);
    assert.deepEqual([tsc.stdout, tsc.status], ["", 0]);
  });
});
