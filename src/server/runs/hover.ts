import { MarkupKind } from "vscode-languageserver/node";
import type { Finding } from "../../report";
import { pageUriOf, rangeOf, touches } from "../diagnostics";
import type { Session } from "../session";

/** Every ASCII sign. The group catches the harmless punctuation of prose, as some editors show each backslash. */
const SIGNS = /([,']|(?<=[a-z])-(?=[a-z])|(?<!^ ?\d+)[.:;](?= |$))|[!-/:-@[-`{-~]/g;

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
      : { kind: MarkupKind.Markdown, value: markdownOf(finding, pageUriOf(finding.rule)) };
    return { contents, range: rangeOf(finding) };
  });
}

/** Whatever comes from the user's code is either inside a code block that it cannot close, or escaped. */
export function markdownOf(finding: Finding, page: string): string {
  const { summary, diagram } = finding.witness;
  return [
    fenced(summary, "javascript"),
    ...(diagram === undefined ? [] : [fenced(diagram, "text")]),
    `${inline(whyOf(finding))} [About ${finding.rule}](<${page}>)`,
  ].join("\n\n");
}

/** The message, less the call with which it ends. */
function whyOf({ message, witness: { summary } }: Finding): string {
  const ending = `: ${summary}`;
  return message.endsWith(ending) ? `${message.slice(0, -ending.length)}.` : message;
}

function fenced(text: string, language: string): string {
  const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Keeps the sentence's code spans, and escapes every other sign that Markdown could act on. */
function inline(sentence: string): string {
  const parts = sentence.replace(/\s+/g, " ").split(/(?<!`)`([^`]+)`(?!`)/);
  const escaped = (text: string): string => text.replace(SIGNS, (sign, prose?: string) => prose ?? `\\${sign}`);
  return parts.map((part, i) => (i % 2 === 1 ? `\`${part}\`` : escaped(part))).join("");
}
