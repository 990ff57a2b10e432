/** What the extension adds to the server's hover. */
import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { DOCUMENTS, FixesRequest } from "../server/protocol";
import { inline } from "../server/runs/markdown";
import { PREVIEW_FIX, SHOW_FAILING_RUN } from "../server/runs/protocol";
import { findingUnder } from "./findings";
import { COPY_REPRO, linkTo, OFFER_FIXES, SHOW_RULE, trustedMarkdown } from "./links";

/**
 * The links get a paragraph of their own, because only text that holds nothing of the user's may run commands.
 * It comes before the diagram, so that it stays in sight when the hover has to scroll.
 */
export function withLinks(hover: vscode.Hover, document: vscode.TextDocument): vscode.Hover {
  const finding = hover.range && findingUnder({ document, position: hover.range.start });
  if (!finding) return hover;
  const args = [finding.uri, finding.line, finding.column, finding.rule];
  const links = [
    `[$(lightbulb) Fix…](${linkTo(OFFER_FIXES, ...args)} "Choose a quick fix")`,
    `[$(diff) Preview](${linkTo(PREVIEW_FIX, ...args)} "See what a fix would change")`,
    `[$(debug-step-over) Show the failing run](${linkTo(SHOW_FAILING_RUN, ...args)} "Step through it as a picture")`,
    `[$(copy) Copy repro](${linkTo(COPY_REPRO, ...args)} "Copy a few lines of code that show this bug")`,
    `[$(book) Explain](${linkTo(SHOW_RULE, finding.rule)} "Read about this kind of bug")`,
  ];
  return new vscode.Hover([trustedMarkdown(links.join(" &nbsp; ")), ...hover.contents], hover.range);
}

/**
 * The fix goes above the diagram, which may be too tall to show whole. VS Code puts the newest provider first, so this
 * one is registered again after the server's own, each time that the server starts.
 */
export function registerFixHover(context: vscode.ExtensionContext, client: LanguageClient): void {
  let registration: vscode.Disposable | undefined;
  const register = (): void => {
    registration?.dispose();
    registration = vscode.languages.registerHoverProvider(DOCUMENTS, fixHoverProvider(client));
  };
  context.subscriptions.push(
    // The client says that it runs before it has registered its providers. `start` gives the start that is under way.
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) client.start().then(register, () => undefined);
    }),
    { dispose: () => void registration?.dispose() },
  );
}

/** The best fix, and why it works. It is a hover of its own, so that the rest need not wait for the search. */
function fixHoverProvider(client: LanguageClient): vscode.HoverProvider {
  return {
    async provideHover(document, position, token) {
      const finding = client.isRunning() ? findingUnder({ document, position }) : undefined;
      const best = finding && (await client.sendRequest(FixesRequest, finding, token))?.fixes[0];
      return (
        best && new vscode.Hover(new vscode.MarkdownString(`**Fix:** ${inline(`${best.title}. ${best.why ?? ""}`)}`))
      );
    },
  };
}
