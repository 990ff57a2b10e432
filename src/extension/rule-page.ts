import * as vscode from "vscode";
import { isRule } from "../settings/rule-list";
import { ruleOf } from "./findings";
import { linkTo, SHOW_RULE } from "./links";

/** The server links a rule's name to a Markdown file, which VS Code would open as source text. */
export function withRenderedPage(mark: vscode.Diagnostic): vscode.Diagnostic {
  if (typeof mark.code === "object") mark.code = { value: mark.code.value, target: linkTo(SHOW_RULE, ruleOf(mark)) };
  return mark;
}

export function registerRulePage(context: vscode.ExtensionContext): void {
  const show = async (rule: string): Promise<void> => {
    if (!isRule(rule)) return;
    const page = vscode.Uri.joinPath(context.extensionUri, "docs/rules", `${rule}.md`);
    // The preview is an extension too, and may be switched off.
    const command = vscode.extensions.getExtension("vscode.markdown-language-features")
      ? "markdown.showPreviewToSide"
      : "vscode.open";
    await vscode.commands.executeCommand(command, page);
  };
  context.subscriptions.push(vscode.commands.registerCommand(SHOW_RULE, show));
}
