import * as vscode from "vscode";
import type { Place } from "../../witness/story/story";

/** Marks the line of the panel's step in every editor that shows it, as a debugger would. */
export class Highlight implements vscode.Disposable {
  private readonly ordinary = decorationOf("editor.stackFrameHighlightBackground", "textLink.foreground");
  private readonly failing = decorationOf("diffEditor.removedTextBackground", "editorError.foreground");
  private readonly watching = vscode.window.onDidChangeVisibleTextEditors(() => this.paint());
  private current: { uri: string; range: vscode.Range; failing: boolean } | undefined;
  private visible = true;

  show(document: vscode.Uri, place: Place | undefined, failing: boolean): void {
    if (!place) return this.clear();
    const uri = place.path === undefined ? document : vscode.Uri.file(place.path);
    const range = new vscode.Range(place.line - 1, place.column - 1, place.endLine - 1, place.endColumn - 1);
    this.current = { uri: uri.toString(), range, failing };
    this.paint();
  }

  clear(): void {
    this.current = undefined;
    this.paint();
  }

  /** The mark goes while another tab covers the panel, and comes back with it. */
  setVisible(visible: boolean): void {
    if (visible === this.visible) return;
    this.visible = visible;
    this.paint();
  }

  dispose(): void {
    for (const part of [this.ordinary, this.failing, this.watching]) part.dispose();
  }

  private paint(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const here = this.visible && editor.document.uri.toString() === this.current?.uri ? this.current : undefined;
      editor.setDecorations(this.ordinary, here && !here.failing ? [here.range] : []);
      editor.setDecorations(this.failing, here?.failing ? [here.range] : []);
      // The editor in which the user is typing must not scroll away from the cursor.
      if (here && editor !== vscode.window.activeTextEditor) reveal(editor, here.range);
    }
  }
}

/** Scrolls up or down only, so that a narrow editor keeps the starts of its lines in sight. */
function reveal(editor: vscode.TextEditor, { start, end }: vscode.Range): void {
  const lines = new vscode.Range(start.line, 0, end.line, 0);
  editor.revealRange(lines, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/** The bar at the left is for high-contrast themes, which paint no backgrounds. */
function decorationOf(background: string, bar: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor(background),
    borderColor: new vscode.ThemeColor(bar),
    borderStyle: "solid",
    borderWidth: "0 0 0 3px",
    overviewRulerColor: new vscode.ThemeColor(bar),
    overviewRulerLane: vscode.OverviewRulerLane.Center,
  });
}
