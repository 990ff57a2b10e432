import { ts } from "ts-morph";
import { parse } from "../source/parse";
import { partsOf } from "../source/syntax";

/** The types that a file describes only in comments, as code: LeetCode's "Definition for", and JSDoc's `@typedef`. */
export function commentedTypes(file: ts.SourceFile): ts.SourceFile {
  const code = commentsOf(file).flatMap((comment) => [definitionIn(comment, file), ...typedefsIn(comment)]);
  return parse("comments.ts", code.join("\n"));
}

export function isLeetCode(file: ts.SourceFile): boolean {
  return file.text.includes("@lc ");
}

/** Each comment without its markers. A run of line comments is one comment. */
function commentsOf(file: ts.SourceFile): string[] {
  const starts = new Set(partsOf(file).map((node) => node.pos));
  return [...starts].flatMap((start) => {
    const ranges = ts.getLeadingCommentRanges(file.text, start) ?? [];
    return ranges
      .map(({ pos, end, kind }) => {
        const text = file.text.slice(pos, end);
        if (kind === ts.SyntaxKind.SingleLineCommentTrivia) return `${text.slice(2)}\n`;
        return `\0${text.slice(2, -2).replace(/^[ \t]*\*+/gm, "")}\0`;
      })
      .join("")
      .split("\0");
  });
}

/** Code that was merely commented out declares nothing: a definition says that it is one, or the file relies on it. */
function definitionIn(comment: string, file: ts.SourceFile): string {
  const found = /^[ \t]*(?:export )?(?:class|function|interface) (\w+)/m.exec(comment);
  if (!found) return "";
  const isUsed = partsOf(file).some((node) => ts.isIdentifier(node) && node.text === found[1]);
  const isInForce = isUsed || isLeetCode(file) || /definition for/i.test(comment);
  return isInForce ? comment.slice(found.index) : "";
}

function typedefsIn(comment: string): string[] {
  return comment
    .split("@typedef")
    .slice(1)
    .flatMap((typedef) => {
      const [, body, name] = /^\s*(?:\{(\{[^]*?\}|[^}]*)\})?\s*(\w+)/.exec(typedef) ?? [];
      if (!name) return [];
      if (body?.startsWith("{")) return `type ${name} = ${body};`;
      const members = [...typedef.matchAll(/@prop(?:erty)?\s+\{([^}]*)\}\s+(\[?)([\w$]+)/g)].map(
        ([, type = "", bracket, member]) =>
          `${member}${bracket ? "?" : ""}: ${type.replace(/^\?(.+)/, "$1 | null").replace("*", "any")};`,
      );
      return `interface ${name} { ${members.join(" ")} }`;
    });
}
