import assert from "node:assert/strict";
import { FAULTY, IMPORTER, SHORT_IF_EMPTY, SHORT_IF_SINGLE } from "../server/samples";
import { actionsAt, choose, closeAll, openFile, untilMarks, writeFile } from "./harness/editing";

describe("a real project in VS Code", () => {
  afterEach(closeAll);

  for (const name of ["page.html", "List.vue", "List.svelte"]) {
    it(`has the script block of ${name} marked and fixed`, async () => {
      const { document } = await openFile(name, `<p>a</p>\n<script>\n${FAULTY}</script>\n`);
      const [mark] = await untilMarks(document.uri, 1);
      assert.equal(document.getText(mark!.range), "cur.next.next");
      await choose((await actionsAt(document.uri, mark!))[0]!);
      await untilMarks(document.uri, 0);
    });
  }

  it("has a file checked again when what its tsconfig.json extends changes", async () => {
    const pointAt = (path: string) =>
      writeFile("aliased/base.json", JSON.stringify({ compilerOptions: { paths: { short: [path] } } }));
    await writeFile("aliased/empty.js", SHORT_IF_EMPTY);
    await writeFile("aliased/single.js", SHORT_IF_SINGLE);
    await writeFile("aliased/tsconfig.json", '{ "extends": "./base.json" }');
    await pointAt("./empty.js");
    const { document } = await openFile("aliased/list.js", IMPORTER.replace(/"\.\/short[^"]*"/, '"short"'));
    await untilMarks(document.uri, 1);
    await pointAt("./single.js");
    await untilMarks(document.uri, 0);
  });
});
