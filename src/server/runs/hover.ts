import { MarkupKind } from "vscode-languageserver/node";
import type { Finding } from "../../report";
import { pageUriOf, rangeOf, touches } from "../diagnostics";
import type { Session } from "../session";
import { fenced, inline } from "./markdown";

/** The hover comes from the last report. Only its diagram is drawn on request, ahead of any check in progress. */
export function serveHover(session: Session): void {
  const [preferred] = session.capabilities.textDocument?.hover?.contentFormat ?? [];
  const isPlain = preferred !== MarkupKind.Markdown;
  session.connection.onHover(async ({ textDocument, position }, token) => {
    const document = session.documents.get(textDocument.uri);
    const findings = (document && session.reportOf(document)?.findings) ?? [];
    const found = findings.findLast((each) => touches(each, { start: position, end: position }));
    if (!document || !found) return null;
    const { diagram } = await session.run("pictures", document, found, token);
    const finding = { ...found, witness: { ...found.witness, diagram } };
    const contents = isPlain
      ? {
          kind: MarkupKind.PlainText,
          value: [finding.witness.summary, finding.witness.diagram, whyOf(finding)].filter(Boolean).join("\n\n"),
        }
      : {
          kind: MarkupKind.Markdown,
          value: markdownOf(finding, session.hasOwnCommands ? undefined : pageUriOf(finding.rule)),
        };
    return { contents, range: rangeOf(finding) };
  });
}

/** Without a page, the words are left out too: the extension shows the message and its own links beside this. */
export function markdownOf(finding: Finding, page?: string): string {
  const { summary, diagram } = finding.witness;
  return [
    fenced(summary, "javascript"),
    ...(diagram === undefined ? [] : [fenced(diagram, "text")]),
    ...(page === undefined ? [] : [`${inline(whyOf(finding))} [About ${finding.rule}](<${page}>)`]),
  ].join("\n\n");
}

/** The message, less the call with which it ends. */
function whyOf({ message, witness: { summary } }: Finding): string {
  const ending = `: ${summary}`;
  return message.endsWith(ending) ? `${message.slice(0, -ending.length)}.` : message;
}
