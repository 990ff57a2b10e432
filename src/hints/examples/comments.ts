import { ts } from "ts-morph";
import { isDrawnRow } from "./drawings";

/** The comments between two top-level statements, as one text without their markers. */
export interface Passage {
  readonly start: number;
  readonly text: string;
}

export function passagesIn(file: ts.SourceFile): Passage[] {
  return [...file.statements, file.endOfFileToken].flatMap(({ pos }) => {
    const ranges = ts.getLeadingCommentRanges(file.text, pos) ?? [];
    const text = ranges.map((range) => plainText(file.text.slice(range.pos, range.end))).join("\n");
    return ranges[0] ? { start: ranges[0].pos, text: withoutMarkup(text) } : [];
  });
}

/** Stands on a line of its own where a block comment ended. */
export const END = "\f";

/** The LeetCode extension writes the first space of an indented line as a word joiner. */
const ODD_SPACE = /[\u00a0\u2060\u3000]/g;

/** A comment without its slashes and stars. */
export function plainText(comment: string): string {
  const isBlock = comment.startsWith("/*");
  const lines = (isBlock ? comment.replace(/^\/\*+|\*\/$/g, "") : comment).split(/\r\n?|[\n\u2028\u2029]/);
  const bare = lines.map((line) => line.replace(isBlock ? /^\s*\*(?!\*\S)/ : /^\s*\/\/+/, "").replace(ODD_SPACE, " "));
  return bare.map((line) => (isDrawnRow(line) ? line.trimEnd() : line.trim())).join("\n") + (isBlock ? `\n${END}` : "");
}

const ENTITIES: Readonly<Record<string, string>> = { quot: '"', "#39": "'", lt: "<", gt: ">", amp: "&", nbsp: " " };

/** A problem's text is copied from a web page, and keeps some of its HTML, its Markdown and its typography. */
function withoutMarkup(text: string): string {
  return text
    .replace(/<sup>/g, "^")
    .replace(/<\/?(strong|b|em|code|pre|p|span|sup|li|ul|div)( [^<>\n]{0,80})?>/g, "")
    .replace(/&(quot|#39|lt|gt|amp|nbsp);/g, (whole, name: string) => ENTITIES[name] ?? whole)
    .replace(/\*\*(\p{L}[^*\n]{0,20})\*\*/gu, "$1")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/^(>|#+|-) (?=\D)/gm, "");
}
