import assert from "node:assert/strict";
import { join } from "node:path";
import { URI } from "vscode-uri";
import { LINKS } from "../host/links";
import { withServer } from "./client";
import { IMPORTER, SHORT_IF_EMPTY, SHORT_IF_SINGLE } from "./samples";

const importing = (specifier: string) => IMPORTER.replace(/"\.\/short[^"]*"/, `"${specifier}"`);

describe("imports in the server", () => {
  const server = withServer();

  for (const [name, specifier, pointingAt] of [
    ["tsconfig.json", "short", (path: string) => ({ compilerOptions: { paths: { short: [path] } } })],
    ["package.json", "#short", (path: string) => ({ imports: { "#short": path } })],
  ] as const) {
    it(`checks a file again when a ${name} comes, changes and goes`, async () => {
      const client = server();
      client.writeUnseen("empty.js", SHORT_IF_EMPTY);
      client.writeUnseen("single.js", SHORT_IF_SINGLE);
      client.open("src/list.js", importing(specifier));
      assert.deepEqual(await client.checked("src/list.js"), []);
      for (const [target, marks] of [
        ["./empty.js", 1],
        ["./single.js", 0],
        ["./empty.js", 1],
      ] as const) {
        client.write(name, JSON.stringify(pointingAt(target)));
        await client.marks("src/list.js", marks);
      }
      client.remove(name);
      await client.marks("src/list.js", 0);
    });
  }

  for (const [way, link] of LINKS) {
    it(`follows the imports of a file that is opened through ${way}, and their unsaved edits`, async () => {
      const client = server();
      client.writeUnseen("real/src/list.js", importing("../short.js"));
      client.writeUnseen("real/short.js", SHORT_IF_EMPTY);
      const linked = URI.file(link(join(client.folder, "real/src/list.js"), join(client.folder, "src"))).toString();
      client.open(linked, importing("../short.js"));
      await client.marks(linked, 1);
      client.open("real/short.js", SHORT_IF_SINGLE);
      await client.marks(linked, 0);
    });

    it(`sees an unsaved edit of a file that is imported through ${way}`, async () => {
      const client = server();
      client.writeUnseen("real/short.js", SHORT_IF_EMPTY);
      link(join(client.folder, "real/short.js"), join(client.folder, "linked"));
      client.open("list.js", importing("./linked/short.js"));
      await client.marks("list.js", 1);
      client.open("real/short.js", SHORT_IF_SINGLE);
      await client.marks("list.js", 0);
    });
  }
});
