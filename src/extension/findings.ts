/** Our diagnostics, as the editor has them. */
import * as vscode from "vscode";
import { SOURCE, type FindingId } from "../server/protocol";

/** A place in a document at which a command acts. `rule` tells apart two findings that start there. */
export interface Spot {
  readonly document: vscode.TextDocument;
  readonly position: vscode.Position;
  readonly rule?: string;
}

/** Lines and columns count from 1. */
export async function spotAt(uri: string, line: number, column: number, rule?: string): Promise<Spot> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  return { document, position: new vscode.Position(line - 1, column - 1), rule };
}

/** The finding whose squiggle holds a spot. */
export function findingUnder({ document, position, rule }: Spot): FindingId | undefined {
  const under = marksIn(document).filter(({ range }) => range.contains(position));
  const starting = under.filter(({ range }) => range.start.isEqual(position));
  const mark = starting.find((each) => ruleOf(each) === rule) ?? starting.at(-1) ?? under.at(-1);
  return mark && idOf(mark, document);
}

/** The finding under a spot, or else the first on its line. */
export function findingNear(spot: Spot): FindingId | undefined {
  const { line } = spot.position;
  const mark = marksIn(spot.document).find(({ range }) => range.start.line <= line && line <= range.end.line);
  return findingUnder(spot) ?? (mark && idOf(mark, spot.document));
}

export function ruleOf({ code }: vscode.Diagnostic): string {
  return String(typeof code === "object" ? code.value : code);
}

function marksIn({ uri }: vscode.TextDocument): vscode.Diagnostic[] {
  return vscode.languages.getDiagnostics(uri).filter(({ source }) => source === SOURCE);
}

function idOf(mark: vscode.Diagnostic, { uri }: vscode.TextDocument): FindingId {
  const { line, character } = mark.range.start;
  return { uri: uri.toString(), line: line + 1, column: character + 1, rule: ruleOf(mark) };
}
