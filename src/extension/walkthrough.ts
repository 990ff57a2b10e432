import * as vscode from "vscode";

/**
 * A command that runs from the lightbulb raises no `onCommand` event, so these steps wait for a context key.
 * VS Code notices only a change of the key, so it is switched off again.
 */
export async function completeStep(step: "watch" | "mend"): Promise<void> {
  for (const value of [true, false]) {
    await vscode.commands.executeCommand("setContext", `looseEnds.walkthrough.${step}`, value);
  }
}
