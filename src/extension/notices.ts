import * as vscode from "vscode";

/** A notification turns `[text](address)` into a link, which nothing from the user's code may become. */
export function asPlainNotice(message: string): string {
  return message.replaceAll("](", "] (");
}

export function tell(message: string): void {
  void vscode.window.showInformationMessage(asPlainNotice(message));
}
