import assert from "node:assert/strict";
import * as vscode from "vscode";
import { referenceNamed } from "../../src/reference/catalog";
import { closeAll, openFile, until } from "./harness/editing";

const run = vscode.commands.executeCommand;

const NODE = `class Item {
    next: Item | null = null;
    constructor(public data: string) {}
}
`;

function moveToEnd(editor: vscode.TextEditor): void {
  const end = editor.document.positionAt(editor.document.getText().length);
  editor.selection = new vscode.Selection(end, end);
}

describe("snippets", () => {
  afterEach(closeAll);

  it("come through completion, with linked tab stops for the file's own names", async () => {
    const editor = await openFile("completion.ts", `${NODE}\nlist-reverse`);
    const text = () => editor.document.getText();
    moveToEnd(editor);
    await until("the snippet", async () => {
      await run("acceptSelectedSuggestion");
      if (text().includes("function reverseList")) return true;
      await run("editor.action.triggerSuggest");
      await new Promise((resolve) => setTimeout(resolve, 1000));
      return false;
    });
    assert.doesNotMatch(text(), /list-/);
    assert.match(text(), /^ {4}while \(cur\) \{$/m);

    await run("jumpToNextSnippetPlaceholder");
    await run("type", { text: "Item" });
    await until("every mention of the node to change", () => !text().includes("ListNode"));
    assert.match(text(), /function reverseList<T>\(head: Item<T> \| null\): Item<T> \| null/);
  });

  it("are offered in JavaScript, without types", async () => {
    const { document } = await openFile("completion.js", "stack-arr");
    const position = document.positionAt(9);
    const { items } = await run<vscode.CompletionList>("vscode.executeCompletionItemProvider", document.uri, position);
    const item = items.find(({ label }) => (typeof label === "string" ? label : label.label) === "stack-array");
    assert.match((item?.insertText as vscode.SnippetString).value, /push\(value\) \{/);
  });

  async function suggestedAtEnd(name: string, text: string): Promise<string[]> {
    const { document } = await openFile(name, text);
    const position = document.positionAt(text.length);
    const { items } = await run<vscode.CompletionList>("vscode.executeCompletionItemProvider", document.uri, position);
    return items.map(({ label }) => (typeof label === "string" ? label : label.label)).filter(referenceNamed);
  }

  it("are suggested unasked only where the file has such a structure", async () => {
    assert.deepEqual(await suggestedAtEnd("ordinary.js", "const names = [];\nli"), []);
    assert.ok((await suggestedAtEnd("structure.ts", `${NODE}li`)).includes("list-reverse"));
  });

  it("are not suggested at all when the setting is off", async () => {
    const set = (value: unknown) => vscode.workspace.getConfiguration("looseEnds").update("snippets", value);
    await set(false);
    try {
      assert.deepEqual(await suggestedAtEnd("off.ts", `${NODE}list-`), []);
    } finally {
      await set(undefined);
    }
  });

  it("can be inserted by name with VS Code's own command", async () => {
    const { document } = await openFile("by-name.js", "");
    await run("editor.action.insertSnippet", { langId: "javascript", name: "Reverse a list" });
    await until("the snippet", () => document.getText().includes("function reverseList(head)"));
  });

  it("come through the command, fitted to the file's node class, and go with one undo", async () => {
    const editor = await openFile("command.ts", NODE);
    const text = () => editor.document.getText();
    moveToEnd(editor);
    await run("looseEnds.insertReference", "list-insert-tail");
    assert.match(
      text(),
      /^function insertTail\(head: Item \| null, value: string\): Item \{\n {4}const node = new Item\(value\);$/m,
    );
    assert.equal(text().match(/^class /gm)?.length, 1);

    await run("undo");
    await until("the undo", () => text() === NODE);
  });

  it("can be picked from the command's list, and bring a node to an untitled file", async () => {
    const document = await vscode.workspace.openTextDocument({ language: "javascript", content: "let a = 1;\n" });
    await vscode.window.showTextDocument(document);
    const done = run("looseEnds.insertReference");
    await until("the first entry", async () => {
      await run("workbench.action.acceptSelectedQuickOpenItem");
      return document.getText().includes("class ListNode {");
    });
    await done;
  });

  it("use a node that the file imports from an unsaved one", async () => {
    const other = await openFile("imported-cell.js", "");
    await other.edit((edit) => edit.insert(new vscode.Position(0, 0), "export class Cell { data = 0; next = null; }"));
    const { document } = await openFile("importer.js", 'import { Cell } from "./imported-cell.js";\n');
    await run("looseEnds.insertReference", "list-find");
    assert.match(document.getText(), /cur\.data !== value/);
    assert.doesNotMatch(document.getText(), /class/);
  });
});
