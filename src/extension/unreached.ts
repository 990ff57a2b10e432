import * as vscode from "vscode";

/** Marks the lines that no run reached, until the file is edited or other lines are marked. */
export class UnreachedLines implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor("editor.rangeHighlightBackground"),
    borderColor: new vscode.ThemeColor("editorInfo.foreground"),
    borderStyle: "solid",
    borderWidth: "0 0 0 3px",
    overviewRulerColor: new vscode.ThemeColor("editorInfo.foreground"),
    after: {
      contentText: "code here never ran",
      color: new vscode.ThemeColor("editorCodeLens.foreground"),
      fontStyle: "italic",
      margin: "0 0 0 3ch",
    },
  });
  private marked: vscode.TextEditor | undefined;
  private readonly watching = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (document === this.marked?.document && contentChanges.length > 0) this.clear();
  });

  /** Lines count from 1. */
  show(editor: vscode.TextEditor, lines: readonly number[]): void {
    this.clear();
    const { document } = editor;
    const ranges = lines.filter((line) => line <= document.lineCount).map((line) => document.lineAt(line - 1).range);
    editor.setDecorations(this.decoration, ranges);
    if (ranges[0]) editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    this.marked = editor;
  }

  dispose(): void {
    this.decoration.dispose();
    this.watching.dispose();
  }

  private clear(): void {
    this.marked?.setDecorations(this.decoration, []);
    this.marked = undefined;
  }
}
