import { ts } from "ts-morph";
import { lineEndOf, mostly, quoteMarkOf, semicolonOf, usesVar } from "../source/habits";
import { descendants, isNullish, lastName, pathText, walk } from "../source/syntax";
import { isTested } from "./expressions";

const K = ts.SyntaxKind;

/** How code asks whether a node is there: `!node`, `node == null` or `node === null`. */
type NullTest = "truth" | "loose" | "strict";

/**
 * The habits of an author, and new code written in them. Such code starts at column 0 and ends its lines with "\n":
 * `placing.ts` fits it to the place where it goes.
 */
export class Style {
  readonly lineEnd: string;
  readonly indent: string;
  /** `null` or `undefined`, whichever ends a chain. */
  readonly none: string;
  readonly equals: string;
  readonly differs: string;
  /** What stands between a closing brace and `else`, and between a condition and its opening brace. */
  readonly beforeElse: string;
  readonly beforeBrace: string;
  private readonly semicolon: string;
  private readonly quoteMark: string;
  private readonly afterKeyword: string;
  private readonly usesVar: boolean;
  private readonly nullTest: NullTest;
  private readonly braces: boolean;
  private readonly breaksAfterCondition: boolean;

  /** Where `near` shows a habit, it counts for more than the rest of the file. */
  constructor(near: ts.Node, end: null | undefined, isNodeName: (name: string) => boolean) {
    const file = near.getSourceFile();
    const { text } = file;
    const ifs = descendants(file, ts.isIfStatement);
    const blocks = ifs.filter(({ thenStatement }) => ts.isBlock(thenStatement));
    const bare = ifs.filter(({ thenStatement }) => !ts.isBlock(thenStatement));
    const ofOne = blocks.filter(({ thenStatement }) => (thenStatement as ts.Block).statements.length === 1);
    const elses = blocks.flatMap(({ thenStatement, elseStatement }) =>
      elseStatement ? text.slice(thenStatement.end, elseStatement.pos) : [],
    );

    this.lineEnd = lineEndOf(text);
    this.indent = indentUnitOf(near) ?? indentUnitOf(file) ?? "  ";
    this.none = String(end);
    this.equals = /[=!]==/.test(text) || !/[=!]=/.test(text) ? "===" : "==";
    this.differs = this.equals.replace("=", "!");
    this.beforeElse = mostly(elses, (gap) => gap.includes("\n")) ? "\n" : " ";
    this.beforeBrace = mostly(blocks, ({ thenStatement }) => startsLine(thenStatement)) ? "\n" : " ";
    this.semicolon = semicolonOf(file);
    this.quoteMark = quoteMarkOf(file);
    this.afterKeyword = mostly(ifs, (statement) => text[statement.getStart() + "if".length] === "(") ? "" : " ";
    this.usesVar = usesVar(file);
    this.nullTest = nullTestIn(near, isNodeName) ?? nullTestIn(file, isNodeName) ?? "strict";
    this.braces = ofOne.length > bare.length;
    this.breaksAfterCondition = mostly(bare, ({ thenStatement }) => startsLine(thenStatement));
  }

  statement(code: string): string {
    return code + this.semicolon;
  }

  assign(target: string, value: string): string {
    return this.statement(`${target} = ${value}`);
  }

  declare(keyword: "const" | "let", name: string, value: string): string {
    return this.assign(`${this.usesVar ? "var" : keyword} ${name}`, value);
  }

  return(value?: string): string {
    return this.statement(value === undefined ? "return" : `return ${value}`);
  }

  throw(message: string, type = "Error"): string {
    return this.statement(`throw new ${type}(${this.string(message)})`);
  }

  string(content: string): string {
    return this.quoteMark + content + this.quoteMark;
  }

  missing(path: string, none = this.none): string {
    return { truth: `!${path}`, loose: `${path} == null`, strict: `${path} === ${none}` }[this.nullTest];
  }

  present(path: string, none = this.none): string {
    return { truth: path, loose: `${path} != null`, strict: `${path} !== ${none}` }[this.nullTest];
  }

  same(one: string, other: string | number): string {
    return `${one} ${this.equals} ${other}`;
  }

  if(condition: string, then: readonly string[], otherwise: readonly string[] = []): string {
    const heading = `if${this.afterKeyword}(${condition})`;
    const braces = this.needsBraces(then) || (otherwise.length > 0 && this.needsBraces(otherwise));
    const first = heading + this.body(then, braces);
    return otherwise.length === 0
      ? first
      : `${first}${braces ? this.beforeElse : "\n"}else${this.body(otherwise, braces)}`;
  }

  while(condition: string, body: readonly string[]): string {
    return `while${this.afterKeyword}(${condition})${this.body(body, this.needsBraces(body))}`;
  }

  /** What follows a condition or an `else`. */
  body(statements: readonly string[], braces: boolean): string {
    const indented = statements.join("\n").replace(/^(?=.)/gm, this.indent);
    if (braces) return `${this.beforeBrace}{\n${indented}\n}`;
    return this.breaksAfterCondition ? `\n${indented}` : ` ${statements.join(" ")}`;
  }

  private needsBraces(statements: readonly string[]): boolean {
    return this.braces || statements.length !== 1 || statements.some((code) => /\n|^(if|while|for)\b/.test(code));
  }
}

/** The white space at the start of the line on which a node starts. */
export function indentationOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start) + 1, start))?.[0] ?? "";
}

export const startsLine = (node: ts.Node): boolean =>
  node.pos === 0 || node.getSourceFile().text.slice(node.pos, node.getStart()).includes("\n");

function indentUnitOf(scope: ts.Node): string | undefined {
  for (const block of descendants(scope, ts.isBlock)) {
    const [first] = block.statements;
    const unit = first && startsLine(first) && indentationOf(first).slice(indentationOf(block).length);
    if (unit) return unit;
  }
  return undefined;
}

function nullTestIn(scope: ts.Node, isNodeName: (name: string) => boolean): NullTest | undefined {
  const votes: Record<NullTest, number> = { strict: 0, loose: 0, truth: 0 };
  walk(scope, (node) => {
    if (ts.isBinaryExpression(node) && (isNullish(node.left) || isNullish(node.right))) {
      const { kind } = node.operatorToken;
      if (kind === K.EqualsEqualsEqualsToken || kind === K.ExclamationEqualsEqualsToken) votes.strict++;
      if (kind === K.EqualsEqualsToken || kind === K.ExclamationEqualsToken) votes.loose++;
    } else if (isTested(node) && pathText(node) !== undefined && isNodeName(lastName(node) ?? "")) votes.truth++;
  });
  const tests = (["strict", "loose", "truth"] as const).filter((test) => votes[test] > 0);
  return tests.toSorted((a, b) => votes[b] - votes[a])[0];
}
