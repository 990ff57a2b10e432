import { posix } from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { analysisPathOf } from "../server/paths";
import { FixesRequest, type OfferedFix } from "../server/protocol";
import { APPLY_EDIT, type VersionedEdit } from "./apply-edit";
import { findingNear, type Spot } from "./findings";
import { asPlainLabel, asPlainNotice, NO_FINDING, OUTDATED_FIX, tell } from "./notices";
import type { ReadOnlyTexts } from "./read-only";

/** The button in the title of a preview. The manifest shows it on a text that has the name `AFTER`. */
const APPLY_PREVIEWED = "looseEnds.applyPreviewedFix";
const AFTER = "after the fix";

/** Shows what a fix would change, as a diff, and applies it on request. */
export class FixPreview implements vscode.Disposable {
  /** By the URI of the text after the fix. */
  private readonly edits = new Map<string, VersionedEdit>();
  private readonly subscriptions = vscode.Disposable.from(
    vscode.commands.registerCommand(APPLY_PREVIEWED, (after: vscode.Uri) => this.apply(after)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.edits.delete(uri.toString())),
  );

  constructor(
    private readonly client: LanguageClient,
    private readonly texts: ReadOnlyTexts,
  ) {}

  async show(spot: Spot): Promise<void> {
    const { document } = spot;
    const [finding, text] = [findingNear(spot), document.getText()];
    const offer = finding && (await this.client.sendRequest(FixesRequest, finding));
    if (!finding || !offer) return tell(NO_FINDING);
    if (offer.fixes.length === 0)
      return tell("Loose Ends found no fix for this bug. The failing run may show you one.");
    const fix = offer.fixes.length === 1 ? offer.fixes[0] : await pick(offer.fixes);
    if (!fix) return;

    const edit: VersionedEdit = { uri: finding.uri, version: offer.version, edits: fix.edits };
    const fixed = TextDocument.applyEdits(TextDocument.create(edit.uri, "", 0, text), [...fix.edits]);
    const ending = posix.extname(analysisPathOf({ uri: edit.uri, languageId: document.languageId }));
    const after = this.texts.add(AFTER + ending, fixed);
    this.edits.set(after.toString(), edit);
    const before = this.texts.add(`now${ending}`, text);
    // As a preview tab it would take the place of the file's own, if that is one too.
    await vscode.commands.executeCommand("vscode.diff", before, after, fix.title, { preview: false });
    // Not awaited: the command is done, whether or not the user answers.
    void vscode.window
      .showInformationMessage(asPlainNotice(fix.why ?? `${fix.title}.`), "Apply the Fix")
      .then(async (accepted) => {
        if (!accepted) return;
        // The notice outlives the preview, and a file that is opened again counts its versions anew.
        const now = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === edit.uri)?.getText();
        if (now === fixed) return tell("This fix is already applied.");
        return now === text ? this.apply(after, edit) : tell(OUTDATED_FIX);
      });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async apply(after: vscode.Uri, edit = this.edits.get(after.toString())): Promise<void> {
    if (!edit) return;
    await vscode.commands.executeCommand(APPLY_EDIT, edit);
    const isPreview = ({ input }: vscode.Tab): boolean =>
      input instanceof vscode.TabInputTextDiff && input.modified.toString() === after.toString();
    await vscode.window.tabGroups.close(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isPreview)));
  }
}

async function pick(fixes: readonly OfferedFix[]): Promise<OfferedFix | undefined> {
  const items = fixes.map((fix) => ({ fix, label: asPlainLabel(fix.title), detail: asPlainLabel(fix.why ?? "") }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Which fix do you want to see?" }))?.fix;
}
