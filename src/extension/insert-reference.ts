import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CATALOG } from "../reference/catalog";
import { FAMILIES } from "../reference/reference";
import { DOCUMENTS, FitReferenceRequest, MARKUP_LANGUAGES } from "../server/protocol";
import { registerServerCommand } from "./client";
import { tell } from "./notices";

interface Item extends vscode.QuickPickItem {
  readonly prefix?: string;
}

/** The command takes a prefix, for key bindings. Without one it asks. */
export function registerInsertReference(context: vscode.ExtensionContext, client: LanguageClient): void {
  const run = async (given?: unknown): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    if (
      !editor ||
      !vscode.languages.match(DOCUMENTS, editor.document) ||
      MARKUP_LANGUAGES.includes(editor.document.languageId)
    ) {
      return tell("Open a JavaScript or TypeScript file to insert an implementation into.");
    }
    const prefix = typeof given === "string" ? given : await pick();
    if (prefix !== undefined) await insert(prefix, editor, client);
  };
  context.subscriptions.push(registerServerCommand(client, "looseEnds.insertReference", run));
}

async function pick(): Promise<string | undefined> {
  const items = Object.entries(FAMILIES).flatMap(([family, heading]): Item[] => [
    { label: heading, kind: vscode.QuickPickItemKind.Separator },
    ...CATALOG.filter((reference) => reference.family === family).map(({ prefix, title, cost, summary }) => ({
      prefix,
      label: title,
      description: `${prefix} · ${cost.replace(/\.$/, "")}`,
      detail: summary,
    })),
  ]);
  const picked = await vscode.window.showQuickPick(items, {
    title: "Insert Reference Implementation",
    placeHolder: "Search by name or family: reverse, stack, bst-insert",
    matchOnDescription: true,
  });
  return picked?.prefix;
}

async function insert(prefix: string, editor: vscode.TextEditor, client: LanguageClient): Promise<void> {
  const { document, options, selection } = editor;
  const { version } = document;
  const fitted = await client.sendRequest(FitReferenceRequest, {
    uri: client.code2ProtocolConverter.asUri(document.uri),
    prefix,
    position: client.code2ProtocolConverter.asPosition(selection.active),
    indent: options.insertSpaces ? " ".repeat(Number(options.indentSize ?? options.tabSize)) : "\t",
  });
  if (!fitted || document.version !== version) return tell("The file changed, so nothing was inserted. Try again.");

  if (fitted.edit) {
    const { range, newText } = client.protocol2CodeConverter.asTextEdit(fitted.edit);
    if (!(await editor.edit((edit) => edit.insert(range.start, newText)))) return tell("This file cannot be edited.");
    const start = document.positionAt(document.offsetAt(range.start) + newText.search(/\S/));
    const end = document.positionAt(document.offsetAt(range.start) + newText.trimEnd().length);
    editor.selection = new vscode.Selection(end, end);
    editor.revealRange(new vscode.Range(start, end), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
  if (fitted.notes.length > 0) tell(fitted.notes.join(" "));
}
