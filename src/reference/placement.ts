import { ts } from "ts-morph";
import type { Edit } from "../report";
import { insert } from "../source/edits";
import { lineEndOf } from "../source/habits";
import { parse } from "../source/parse";

/**
 * Puts whole declarations as near the cursor as they can go: never inside a statement or a comment, never before the
 * imports or `after`, and in the block that `after` is in.
 */
export function place(code: string, file: ts.SourceFile, cursor: number, after?: ts.Node): Edit {
  const { text } = file;
  const inner = after && (ts.isBlock(after.parent) || ts.isModuleBlock(after.parent)) ? after.parent : undefined;
  const earliest = Math.max(after?.end ?? 0, headerEnd(file));
  const wanted = Math.max(Math.min(withinSolution(cursor, text), lastSafeOffset(file)), earliest);
  const start = text.slice(0, gapAt(wanted, inner ?? file)).replace(/[ \t]+$/, "").length;

  const margin = after && inner ? (/[ \t]*$/.exec(text.slice(after.pos, after.getStart()))?.[0] ?? "") : "";
  const [before, rest] = [text.slice(0, start), text.slice(start)];
  const breaksBefore = before.trim() === "" ? 0 : 2 - lineBreaks(before.slice(before.trimEnd().length));
  const breaksAfter = (rest.trim() === "" ? 1 : 2) - lineBreaks(rest.slice(0, rest.length - rest.trimStart().length));
  const lines = (count: number): string => "\n".repeat(Math.max(0, count));
  const inserted = lines(breaksBefore) + code.trimEnd().replace(/^(?=.)/gm, margin) + lines(breaksAfter);
  return insert(start, inserted.replaceAll("\n", lineEndOf(text)));
}

/** A last statement that is still being typed would swallow whatever came after it. */
function lastSafeOffset({ text, fileName, statements }: ts.SourceFile): number {
  const isClosed = parse(fileName, `${text}\nclass Probe {}`).statements.at(-1)?.getStart() === text.length + 1;
  return isClosed ? text.length : (statements.at(-1)?.getStart() ?? 0);
}

function lineBreaks(space: string): number {
  return space.split("\n").length - 1;
}

/** The end of the shebang, the directives and the imports. */
function headerEnd(file: ts.SourceFile): number {
  const isHeader = (statement: ts.Statement): boolean =>
    ts.isImportDeclaration(statement) ||
    (ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression));
  const firstOther = file.statements.findIndex((statement) => !isHeader(statement));
  const header = firstOther === -1 ? file.statements : file.statements.slice(0, firstOther);
  return header.at(-1)?.end ?? ts.getShebang(file.text)?.length ?? 0;
}

/** LeetCode's extension submits only what lies between its two markers. */
function withinSolution(offset: number, text: string): number {
  const start = /@lc code=start.*/.exec(text);
  const end = /\s*\/\/ @lc code=end/.exec(text);
  return start && end ? Math.min(Math.max(offset, start.index + start[0].length), end.index) : offset;
}

/** The nearest offset that is between two statements of the block, and splits no comment from what it describes. */
function gapAt(offset: number, block: ts.SourceFile | ts.Block | ts.ModuleBlock): number {
  const { text } = block.getSourceFile();
  const next = block.statements.find((statement) => statement.end >= offset);
  if (next && offset > next.getStart()) return afterTrailingComment(next.end, text);

  const gapStart = next?.pos ?? block.statements.end;
  const comments = [ts.getTrailingCommentRanges, ts.getLeadingCommentRanges].flatMap(
    (get) => get(text, gapStart) ?? [],
  );
  const gap = Math.max(
    comments.find(({ pos, end }) => pos < offset && offset < end)?.end ?? offset,
    afterTrailingComment(gapStart, text),
  );
  if (!next) return gap;

  let attached = next.getStart();
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, gapStart) ?? []).toReversed()) {
    if (lineBreaks(text.slice(end, attached)) > 1 || text.slice(pos, end).includes("@lc ")) break;
    attached = pos;
  }
  return Math.min(gap, attached);
}

export function afterTrailingComment(offset: number, text: string): number {
  return offset === 0 ? 0 : (ts.getTrailingCommentRanges(text, offset)?.at(-1)?.end ?? offset);
}
