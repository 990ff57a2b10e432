import * as vscode from "vscode";
import type { Refusal } from "../../witness/table/inspection";
import { tell } from "../notices";

/** Tells the user why there is nothing to show, or asks which subject is meant and gives its line. */
export async function settle(refusal: Refusal): Promise<number | undefined> {
  if (refusal.kind !== "ambiguous") {
    tell(refusal.message);
    return undefined;
  }
  const items = refusal.subjects.map(({ name, line }) => ({ label: name, description: `line ${line}`, line }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Which function or class?" }))?.line;
}
