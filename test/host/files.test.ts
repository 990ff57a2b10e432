import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { readFile, readSource, rewriteSource } from "../../src/host/files";
import { LINKS } from "./links";
import { scratch } from "./scratch";

const ENCODINGS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16 LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16 BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "UTF-16 LE without a mark": (text) => Buffer.from(text, "utf16le"),
  "UTF-16 BE without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
};
const fileOf = (content: string | Buffer) => join(scratch({ "a.js": content }), "a.js");

describe("source files", () => {
  for (const [name, bytesOf] of Object.entries(ENCODINGS)) {
    it(`are read from ${name} and written back in it`, () => {
      const path = fileOf(bytesOf("// café\r\nold();\r\n"));
      const source = readSource(path);
      assert.equal(source.text, "// café\r\nold();\r\n");
      rewriteSource(path, source, "// café\r\nmended();\r\n");
      assert.deepEqual(fs.readFileSync(path), bytesOf("// café\r\nmended();\r\n"));
    });
  }

  for (const [way, link] of LINKS) {
    it(`keep their mode and ${way}, and leave no draft behind`, () => {
      const root = scratch({ "real/a.js": "old" });
      const path = join(root, "real/a.js");
      fs.chmodSync(path, 0o775);
      const { mode } = fs.statSync(path);
      const linked = link(path, join(root, "linked"));
      rewriteSource(linked, readSource(linked), "new");
      assert.equal(readFile(path), "new");
      assert.equal(fs.statSync(path).mode, mode);
      assert.equal(fs.realpathSync(linked), path);
      for (const folder of ["real", "linked"]) assert.deepEqual(fs.readdirSync(join(root, folder)), ["a.js"]);
    });
  }

  it("are left alone if they changed meanwhile", () => {
    const path = fileOf("old");
    const source = readSource(path);
    fs.writeFileSync(path, "theirs");
    assert.throws(() => rewriteSource(path, source, "ours"), /changed since/);
    assert.equal(readFile(path), "theirs");
  });

  it("are left alone if a byte would be lost", () => {
    const broken = fileOf(Buffer.from([0xef, 0xbb, 0xbf, 0x61, 0xe9]));
    assert.throws(() => rewriteSource(broken, readSource(broken), "b"), /does not allow/);
    const latin = fileOf(Buffer.from("é", "latin1"));
    assert.throws(() => rewriteSource(latin, readSource(latin), "→"), /cannot hold/);
  });

  it("give an import nothing for a folder or a missing file", () => {
    assert.equal(readFile(scratch()), undefined);
    assert.equal(readFile(join(scratch(), "missing.js")), undefined);
  });
});
