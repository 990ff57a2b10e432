/** The edits that say "I mean it". They fix nothing, so only the editor offers them. */
import { ts } from "ts-morph";
import { ScriptOfFile } from "../by-script";
import type { Edit, Finding, Fix, Precondition } from "../report";
import { isMarkup } from "../source/scripts/markup";
import { scriptsIn } from "../source/scripts/scripts";

export function dismissalsOf(text: string, path: string, finding: Finding): Fix[] {
  const script = ScriptOfFile.at(text, { path }, finding);
  if (!script) return [];
  const file = ts.createSourceFile(script.options.path, script.text, ts.ScriptTarget.Latest);
  const { rule, precondition } = finding;
  const dismissals = [
    { title: `Disable ${rule} on this line`, edits: [disableOnLine(file, finding, text)] },
    {
      title: `Disable ${rule} in this file`,
      edits: isMarkup(path) ? disableInScripts(text, path, rule) : [disableInFile(text, rule)],
    },
  ];
  if (!precondition) return dismissals;
  const title = `Say in a comment: ${precondition.sentence}`;
  return [{ title, edits: [statePrecondition(file, precondition)] }, ...dismissals];
}

function disableOnLine(file: ts.SourceFile, { rule, line, column }: Finding, outerText: string): Edit {
  const { text } = file;
  const lineStart = file.getPositionOfLineAndCharacter(line - 1, 0);
  const followsMarkup = !outerText.startsWith(text.slice(lineStart, lineStart + column), lineStart);
  if (followsMarkup || !canHoldComment(file, lineStart)) {
    return insert(lineStart + column - 1, `/* loose-ends-disable-line ${rule} */ `);
  }

  const aboveStart = file.getPositionOfLineAndCharacter(Math.max(line - 2, 0), 0);
  const above = text.slice(aboveStart, lineStart);
  const existing = /^\s*\/[/*]\s*loose-ends-disable-next-line\s+\w[\w-]*(\s*,\s*\w[\w-]*)*/.exec(above);
  if (existing) return insert(aboveStart + existing[0].length, `, ${rule}`);

  const comment = `${indentAt(text, lineStart)}// loose-ends-disable-next-line ${rule}${lineEndOf(text)}`;
  return insert(lineStart, comment);
}

function disableInFile(text: string, rule: string): Edit {
  const shebang = /^#!.*\r?\n/.exec(text)?.[0] ?? "";
  return insert(shebang.length, `/* loose-ends-disable ${rule} */${lineEndOf(text)}`);
}

/** A comment holds only in its own scope, so each of a page's scripts gets one, above its first code. */
function disableInScripts(text: string, path: string, rule: string): Edit[] {
  const starts = scriptsIn(text, path).map((script) => script.text.search(/[^\s;]/));
  return starts
    .filter((start) => start >= 0)
    .sort((a, b) => a - b)
    .map((start) => {
      const indent = indentAt(text, start);
      const startsLine = lineStartAt(text, start) + indent.length === start;
      return insert(start, `/* loose-ends-disable ${rule} */${startsLine ? lineEndOf(text) + indent : " "}`);
    });
}

function statePrecondition(file: ts.SourceFile, { sentence, declaration }: Precondition): Edit {
  const { text } = file;
  const indent = indentAt(text, declaration);
  const newLine = lineEndOf(text) + indent;
  const safe = sentence.replaceAll("*/", "*\\/");

  const doc = commentsBefore(file, innermostAt(file, declaration)).findLast(({ pos }) => text.startsWith("/**", pos));
  // A comment that a blank line sets off speaks of the file, or of a node type.
  if (!doc || /\n\s*\n/.test(text.slice(doc.end, declaration))) {
    const startsLine = lineStartAt(text, declaration) + indent.length === declaration;
    return insert(declaration, `/** ${safe} */${startsLine ? newLine : " "}`);
  }

  const body = text.slice(doc.pos + "/**".length, doc.end - "*/".length);
  const written = body.split(/\r?\n/);
  const [first, last] = [written[0]!.trim(), written.length > 1 ? written.at(-1)!.trimEnd() : ""];
  const lines = [...(first ? [`${indent} * ${first}`] : []), ...written.slice(1, -1), ...(last ? [last] : [])];
  // After a tag, the sentence would become part of that tag's description.
  const firstTag = lines.findIndex((line) => /^[\s*]*@/.test(line));
  lines.splice(firstTag < 0 ? lines.length : firstTag, 0, `${indent} * ${safe}`);
  return { start: doc.pos, end: doc.end, text: ["/**", ...lines, `${indent} */`].join(lineEndOf(text)) };
}

/** False inside a template, a string, JSX text or another comment, where a comment would be mere text. */
function canHoldComment(file: ts.SourceFile, offset: number): boolean {
  const node = innermostAt(file, offset);
  if (ts.isJsxText(node) || node.getStart(file) < offset) return node.getChildCount(file) > 0;
  return !commentsBefore(file, node).some(({ pos, end }) => pos < offset && offset < end);
}

/** The token that holds an offset, or that follows the white space and comments that hold it. */
function innermostAt(file: ts.SourceFile, offset: number): ts.Node {
  let node: ts.Node = file;
  for (;;) {
    const child = node.getChildren(file).find((each) => !ts.isJSDoc(each) && each.end > offset);
    if (!child) return node;
    node = child;
  }
}

function commentsBefore({ text }: ts.SourceFile, { pos }: ts.Node): ts.CommentRange[] {
  return [...(ts.getTrailingCommentRanges(text, pos) ?? []), ...(ts.getLeadingCommentRanges(text, pos) ?? [])];
}

const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

const lineEndOf = (text: string): string => /\r?\n/.exec(text)?.[0] ?? "\n";

const lineStartAt = (text: string, offset: number): number => text.slice(0, offset).lastIndexOf("\n") + 1;

const indentAt = (text: string, offset: number): string => /^[ \t]*/.exec(text.slice(lineStartAt(text, offset)))![0];
