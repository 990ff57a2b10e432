import { ts } from "ts-morph";
import type { Edit } from "../report";
import { editedText, insert, replace } from "../source/edits";
import { branchesOf, chainOf, isJump, siblingsOf } from "./statements";
import { indentationOf, startsLine, type Style } from "./style";

/** Puts new statements among old ones, with the indentation, line ends and braces that the place needs. */
export class Placing {
  constructor(private readonly style: Style) {}

  /** Above the statement, and above the comments that belong to it. */
  before(statement: ts.Statement, ...code: string[]): Edit[] {
    if (!siblingsOf(statement)) return this.instead(statement, ...code, codeOf(statement));
    const { text } = statement.getSourceFile();
    const comments = statement.pos > 0 && startsLine(statement) ? ts.getLeadingCommentRanges(text, statement.pos) : [];
    const at = comments?.[0]?.pos ?? statement.getStart();
    return [insert(at, this.fitted([...code, ""], statement))];
  }

  /** Below the statement, and after a comment on its line. */
  after(statement: ts.Statement, ...code: string[]): Edit[] {
    if (!siblingsOf(statement)) return this.instead(statement, codeOf(statement), ...code);
    const { text } = statement.getSourceFile();
    const comments = startsLine(statement) ? ts.getTrailingCommentRanges(text, statement.end) : [];
    const at = comments?.at(-1)?.end ?? statement.end;
    const closing = startsLine(statement) || /[;}]$/.test(statement.getText()) ? "" : ";";
    return [insert(at, closing + this.fitted(["", ...code], statement))];
  }

  /** As the last thing that a block or a lone statement does: before its jump, if it ends in one. */
  atEnd(body: ts.Statement, ...code: string[]): Edit[] {
    const last = ts.isBlock(body) ? body.statements.at(-1) : body;
    if (last) return isJump(last) ? this.before(last, ...code) : this.after(last, ...code);
    if (body.getText().slice(1, -1).trim() === "")
      return [replace(body, this.lines(this.style.body(code, true).trim(), body))];
    return [insert(body.getStart() + 1, this.lines(["", ...code].join(`\n${this.style.indent}`), body))];
  }

  instead(statement: ts.Statement, ...code: string[]): Edit[] {
    const isLone = code.length === 1 && !/^if\b|\n/.test(code[0] ?? "");
    if (siblingsOf(statement) || isLone) return [replace(statement, this.fitted(code, statement))];
    const { parent } = statement;
    const isLastElse = ts.isIfStatement(parent) && parent.elseStatement === statement;
    if (isLastElse && code.length === 1 && /^if\b/.test(code[0] ?? ""))
      return [{ start: statement.pos, end: statement.end, text: this.lines(` ${code.join("")}`, parent) }];
    return this.braced(statement, code);
  }

  /** Other code for a block, which may stand on the line of its `if` or `else`. */
  rewritten(block: ts.Block, code: string): Edit[] {
    return [replace(block, this.lines(code, block))];
  }

  remove(statement: ts.Statement): Edit[] {
    if (!siblingsOf(statement)) return this.instead(statement, "{}");
    const { text } = statement.getSourceFile();
    const gap = /(\r?\n)?[ \t]*$/.exec(text.slice(statement.pos, statement.getStart()))?.[0] ?? "";
    const endsLine = /^[ \t]*(\r?\n|$)/.test(text.slice(statement.end));
    return [{ start: statement.getStart() - (endsLine ? gap.length : 0), end: statement.end, text: "" }];
  }

  /** Gives an `if` that has none an `else`. */
  otherwise(statement: ts.IfStatement, ...code: string[]): Edit[] {
    const braces = ts.isBlock(statement.thenStatement);
    const text = `${braces ? this.style.beforeElse : "\n"}else${this.style.body(code, braces || code.length > 1)}`;
    const comments = braces ? [] : ts.getTrailingCommentRanges(statement.getSourceFile().text, statement.end);
    const at = comments?.at(-1)?.end ?? statement.end;
    return [insert(at, this.lines(text, statement))];
  }

  /** A body that grows needs braces, and then so do the other branches of its `if`. */
  private braced(statement: ts.Statement, code: readonly string[]): Edit[] {
    const owner = chainOf(statement.parent);
    const { text } = statement.getSourceFile();
    const branches = ts.isIfStatement(owner) ? branchesOf(owner) : [];
    return (branches.includes(statement) ? branches : [statement])
      .filter((branch) => branch === statement || !ts.isBlock(branch))
      .map((branch) => {
        const comment = text.slice(branch.pos, branch.getStart()).trim();
        const inside = [...(comment ? [comment] : []), ...(branch === statement ? code : [codeOf(branch)])];
        const gap = /^\s*(?=else\b)/.exec(text.slice(branch.end))?.[0];
        const block = this.style.body(inside, true) + (gap === undefined ? "" : this.style.beforeElse);
        return { start: branch.pos, end: branch.end + (gap?.length ?? 0), text: this.lines(block, owner) };
      });
  }

  private fitted(code: readonly string[], beside: ts.Statement): string {
    if (startsLine(beside) || code.length === 1) return this.lines(code.join("\n"), beside);
    return code.map((each) => this.lines(/[^;}]$/.test(each) ? `${each};` : each, beside)).join(" ");
  }

  private lines(code: string, beside: ts.Node): string {
    return code.replace(/\n(?!\n)/g, `\n${indentationOf(beside)}`).replaceAll("\n", this.style.lineEnd);
  }
}

/** Old code in the form of new code, so that it can be placed again, with `edits` made inside it. */
export function codeOf(node: ts.Node, edits: readonly Edit[] = []): string {
  return editedText(node, edits).replace(new RegExp(`\\r?\\n(${indentationOf(node)})?`, "g"), "\n");
}
