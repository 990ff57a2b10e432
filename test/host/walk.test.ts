import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { withForwardSlashes } from "../../src/host/files";
import { sourcesMatching, sourcesUnder } from "../../src/host/walk";
import { scratch } from "./scratch";

const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, ""]));
const within = (root: string, paths: string[]) => paths.map((path) => withForwardSlashes(relative(root, path)));

describe("the walk", () => {
  it("takes sources, and passes over dependencies, build output and declarations", () => {
    const taken = ["a.cts", "b.jsx", "c/é f.mjs", "d.tsx", "e.html", "f.svelte", "g.vue"];
    const root = scratch(empty(...taken, "a.d.ts", "a.json", "node_modules/a.js", "c/dist/a.js", ".next/a.js"));
    // A junction is the one kind of link that Windows allows to every user.
    symlinkSync(root, join(root, "loop"), "junction");
    symlinkSync(join(root, "gone.js"), join(root, "broken.js"), "junction");
    assert.deepEqual(within(root, sourcesUnder(root)), taken);
  });

  it("respects each .gitignore of the repository, but walks a folder that is asked for", () => {
    const root = scratch({
      ...empty(".git/HEAD", "tmp/a.js", "src/a.js", "src/a.gen.js", "src/keep.gen.js", "src/local.js", "local.js"),
      ".gitignore": "tmp/\r\n*.gen.js\r\n",
      "src/.gitignore": "!keep.gen.js\n/local.js",
    });
    assert.deepEqual(within(root, sourcesUnder(root)), ["local.js", "src/a.js", "src/keep.gen.js"]);
    assert.deepEqual(within(root, sourcesUnder(join(root, "src"))), ["src/a.js", "src/keep.gen.js"]);
    assert.deepEqual(within(root, sourcesUnder(join(root, "tmp"))), ["tmp/a.js"]);
  });

  it("takes a folder that an inner .gitignore brings back, less what other patterns ignore in it", () => {
    const back = ["src/[id]/gen/a.js", "src/gen/a.js", "src/gen/deep/a.js"];
    const root = scratch({
      ...empty(".git/HEAD", "gen/a.js", "src/gen/a.log.js", "src/gen/tmp/a.js", ...back),
      ".gitignore": "gen/\ntmp\n*.log.js\n",
      "src/.gitignore": "!gen/\n",
    });
    assert.deepEqual(within(root, sourcesUnder(root)), back);
    assert.deepEqual(within(root, sourcesUnder(join(root, "src/gen"))), back.slice(1));
  });

  it("expands globs", () => {
    const root = scratch(empty("a.ts", "a.js", "p/x/src/b.ts", "p/x/test/c.ts", "node_modules/d.ts"));
    const matching = (glob: string) => within(root, sourcesMatching(join(root, glob)));
    assert.deepEqual(matching("**/*.ts"), ["a.ts", "p/x/src/b.ts", "p/x/test/c.ts"]);
    assert.deepEqual(matching("*.{js,ts}"), ["a.js", "a.ts"]);
    assert.deepEqual(matching("p/*/src"), ["p/x/src/b.ts"]);
    assert.deepEqual(matching("missing/*.js"), []);
  });
});
