import assert from "node:assert/strict";
import * as vscode from "vscode";
import { FAULTY, GUARD, MENDED, REMOVE_FIRST_MATCH, WHOLE_GUARD } from "../server/samples";
import { actionsAt, choose, closeAll, openFile, replace, until, untilMarks } from "./harness/editing";

describe("checking and fixing in VS Code", () => {
  afterEach(closeAll);

  it("marks a bug after an edit, and links its code to the rule's page", async () => {
    const { document } = await openFile("edited.js", MENDED);
    await replace(document, WHOLE_GUARD, GUARD);
    const [mark] = await untilMarks(document.uri, 1);
    assert.equal(document.getText(mark!.range), "cur.next.next");
    assert.match(mark!.message, /dropLast\(\[1\]\)/);

    const { value, target } = mark!.code as { value: string; target: vscode.Uri };
    assert.equal(value, "unsafe-lookahead");
    await vscode.commands.executeCommand(target.path, ...JSON.parse(target.query));
    const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await until("the rendered page", () =>
      tabs().some(({ input, label }) => input instanceof vscode.TabInputWebview && label.includes("unsafe-lookahead")),
    );

    await replace(document, GUARD, WHOLE_GUARD);
    await untilMarks(document.uri, 0);
  });

  for (const [kind, text, name] of [
    ["guard", FAULTY, "dropLast"],
    ["dummy node", REMOVE_FIRST_MATCH, "remove"],
  ] as const) {
    it(`fixes a bug with a ${kind}, which one undo takes back`, async () => {
      const { document } = await openFile(`${kind}.js`, text);
      const [mark] = await untilMarks(document.uri, 1);
      const actions = await actionsAt(document.uri, mark!);
      assert.ok(actions[0]!.isPreferred);
      const fix = actions.find((action) => action.title.toLowerCase().includes(kind));
      assert.ok(fix, `no ${kind} among: ${actions.map((action) => action.title).join("; ")}`);

      await choose(fix);
      await untilMarks(document.uri, 0);
      const mended = await import(`data:text/javascript,${encodeURIComponent(document.getText())}`);
      assert.equal(mended[name]({ val: 1, next: null }, 1), null);

      await vscode.window.showTextDocument(document);
      await vscode.commands.executeCommand("undo");
      await until("the old text", () => document.getText() === text);
      await untilMarks(document.uri, 1);
    });
  }

  it("refuses a fix that was made for an older text", async () => {
    const { document } = await openFile("stale.js", FAULTY);
    const [mark] = await untilMarks(document.uri, 1);
    const [fix] = await actionsAt(document.uri, mark!);
    assert.equal(fix!.edit, undefined);
    await replace(document, "export", "// A new line.\nexport");
    await choose(fix!);
    assert.equal(document.getText(), `// A new line.\n${FAULTY}`);
  });

  it("disables a rule on a line", async () => {
    const { document } = await openFile("meant.js", FAULTY);
    const [mark] = await untilMarks(document.uri, 1);
    await choose((await actionsAt(document.uri, mark!)).find(({ title }) => title.endsWith("on this line"))!);
    await untilMarks(document.uri, 0);
    assert.equal(document.lineAt(3).text, "  // loose-ends-disable-next-line unsafe-lookahead");
  });

  it("opens the example in one untitled tab, and marks its bugs", async () => {
    await vscode.commands.executeCommand("looseEnds.openExample");
    const { document } = await until("the example", () => vscode.window.activeTextEditor);
    assert.ok(document.isUntitled);
    await untilMarks(document.uri, 3);
    assert.equal(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).length, 1);
  });
});
