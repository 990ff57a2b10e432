import { CodeLensRefreshRequest, Range, type CodeLens } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { holds, moved } from "../calm/change";
import type { Shown } from "../marks";
import type { Session } from "../session";
import { SHOW_EDGE_CASES, SHOW_UNREACHED } from "./protocol";
import { summariesOf, type Summary } from "./summaries";
import { neverRan } from "./unreached";

type Label = Pick<Summary, "title" | "kind" | "unreached">;

/** A line of small text. It sticks to the first character of the code below it, and so follows the edits. */
interface Lens {
  readonly anchor: number;
  readonly labels: readonly Label[];
}

const WAITING: Label = { title: "waiting until you finish typing", kind: "skipped", unreached: [] };
const GONE: Label = { title: "nothing to check here", kind: "skipped", unreached: [] };

/** The name of a file of generated tests, whose helpers walk lists but are not the user's code. */
const GENERATED_TESTS = /\.edge-cases(-\d+)?\.test\.\w+$/;

/** A line over each function and class that says what was tried on it. */
export function serveCodeLens(session: Session): void {
  const { connection, marks, configuration, documents, capabilities } = session;
  const lenses = new WeakMap<TextDocument, readonly Lens[]>();

  documents.onEdit(({ document, changes }) => {
    const followed = lenses.get(document)?.map((lens) => ({ ...lens, anchor: changes.reduce(moved, lens.anchor) }));
    if (followed) lenses.set(document, followed);
  });
  marks.onChange((uri) => {
    const [document, shown] = [documents.get(uri), marks.shown(uri)];
    if (!document) return;
    lenses.set(document, shown ? renewed(lenses.get(document), shown, document) : []);
    if (!capabilities.workspace?.codeLens?.refreshSupport) return;
    connection.sendRequest(CodeLensRefreshRequest.type).catch((error: Error) => connection.console.warn(error.message));
  });
  connection.onCodeLens(async ({ textDocument: { uri } }): Promise<CodeLens[]> => {
    const { codeLens } = await configuration.editorSettingsFor(uri);
    const document = documents.get(uri);
    if (!codeLens || !document || GENERATED_TESTS.test(uri)) return [];
    return [...byLine(lenses.get(document) ?? [], document)].flatMap(([line, { labels }]) =>
      labels.flatMap((label) => codeLensesOf(label, uri, line, session.hasOwnCommands)),
    );
  });
}

/** While the user types, each line stays and only its words change, since one that comes or goes shifts the code. */
function renewed(old: readonly Lens[] | undefined, shown: Shown, document: TextDocument): Lens[] {
  const summaries = summariesOf(shown.report);
  const lines =
    old && shown.keepsLines
      ? byLine(old, document).keys()
      : new Set(summaries.filter(({ needsLine }) => needsLine).map(({ line }) => line));
  return [...lines].map((line) => {
    const indent = document.getText(Range.create(line - 1, 0, line, 0)).search(/\S|\r|\n|$/);
    const anchor = document.offsetAt({ line: line - 1, character: indent });
    const here = summaries.filter((summary) => summary.line === line && (summary.needsLine || shown.keepsLines));
    const isOpen = shown.typed && (here.length === 0 || holds(shown.typed, anchor));
    const labels = isOpen ? here.filter(({ kind }) => kind === "failing") : here;
    return { anchor, labels: labels.length > 0 ? labels : [isOpen ? WAITING : GONE] };
  });
}

/** Lines count from 1. Of the lenses that a deletion has brought together, the last one's code is still there. */
function byLine(lenses: readonly Lens[], document: TextDocument): Map<number, Lens> {
  return new Map(lenses.map((lens) => [document.positionAt(lens.anchor).line + 1, lens]));
}

function codeLensesOf({ title, kind, unreached }: Label, uri: string, line: number, hasCommands: boolean): CodeLens[] {
  const lens = (text: string, command: string | undefined): CodeLens => ({
    range: Range.create(line - 1, 0, line - 1, 0),
    // VS Code draws `$(name)` as an icon. A command with no name is mere text.
    command: hasCommands
      ? { title: text.replaceAll("$(", "\\$("), command: command ?? "", arguments: [uri, line] }
      : { title: text, command: "" },
  });
  return [
    lens(title, kind === "skipped" ? undefined : SHOW_EDGE_CASES),
    ...(unreached.length > 0 ? [lens(neverRan(unreached), SHOW_UNREACHED)] : []),
  ];
}
