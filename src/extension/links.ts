/**
 * Links that run a command. VS Code decodes a link's arguments twice, which turns the `%23` in the URI of a folder
 * called `Lab #3` into the start of a fragment. So the arguments travel in letters and digits that no decoding changes.
 */
import * as vscode from "vscode";
import { PREVIEW_FIX, SHOW_FAILING_RUN } from "../server/runs/protocol";

/** These take what `SHOW_FAILING_RUN` takes. */
export const OFFER_FIXES = "looseEnds.offerFixes";
export const COPY_REPRO = "looseEnds.copyRepro";

/** Takes the name of a rule. */
export const SHOW_RULE = "looseEnds.showRule";

const LINKED = [OFFER_FIXES, SHOW_FAILING_RUN, PREVIEW_FIX, COPY_REPRO, SHOW_RULE] as const;
const FOLLOW_LINK = "looseEnds.followLink";

export function linkTo(command: (typeof LINKED)[number], ...args: readonly (string | number)[]): vscode.Uri {
  const packed = Buffer.from(JSON.stringify([command, ...args])).toString("base64url");
  return vscode.Uri.from({ scheme: "command", path: FOLLOW_LINK, query: JSON.stringify([packed]) });
}

/** Only text that holds nothing of the user's may be given to this. */
export function trustedMarkdown(text: string): vscode.MarkdownString {
  const markdown = new vscode.MarkdownString(text, true);
  markdown.isTrusted = { enabledCommands: [FOLLOW_LINK] };
  return markdown;
}

export function registerLinks(context: vscode.ExtensionContext): void {
  const follow = async (packed: string): Promise<void> => {
    const [name, ...args] = JSON.parse(Buffer.from(packed, "base64url").toString()) as unknown[];
    const command = LINKED.find((each) => each === name);
    if (!command) return;
    // The hover would stay, and cover what the link opens.
    await vscode.commands.executeCommand("editor.action.hideHover");
    await vscode.commands.executeCommand(command, ...args);
  };
  context.subscriptions.push(vscode.commands.registerCommand(FOLLOW_LINK, follow));
}
