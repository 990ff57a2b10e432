import * as vscode from "vscode";

export const NO_FINDING = "Put the cursor on a Loose Ends warning first.";
export const OUTDATED_FIX = "The file has changed since this fix was made. Ask for the fix again.";

/** A notification turns `[text](address)` into a link, which nothing from the user's code may become. */
export function asPlainNotice(message: string): string {
  return message.replaceAll("](", "] (");
}

/** A list of choices draws `$(name)` as an icon. */
export function asPlainLabel(label: string): string {
  return label.replaceAll("$(", "\\$(");
}

export function tell(message: string): void {
  void vscode.window.showInformationMessage(asPlainNotice(message));
}
