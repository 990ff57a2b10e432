import { ts } from "ts-morph";
import { applyEdits, replace } from "../source/edits";
import { quoteMarkOf, semicolonOf, takesSemicolon } from "../source/habits";
import { parse } from "../source/parse";
import { partsOf } from "../source/syntax";

/** The library is written with two spaces, double quotes and semicolons. This gives code the habits of `file`. */
export function layOutLike(file: ts.SourceFile, code: string, indent: string): string {
  const ours = partsOf(parse("reference.ts", code));
  const [mark, semicolon] = [quoteMarkOf(file), semicolonOf(file)];
  const strings = ours.filter(ts.isStringLiteral).filter((literal) => !literal.text.includes(mark));
  const ended = ours.filter(takesSemicolon).filter(({ end }) => code[end - 1] === ";");
  const edits = [
    ...strings.map((literal) => replace(literal, mark + literal.getText().slice(1, -1) + mark)),
    ...ended.map(({ end }) => ({ start: end - 1, end, text: semicolon })),
  ];
  return applyEdits(code, edits).replace(/^(?: {2})+/gm, (spaces) => indent.repeat(spaces.length / 2));
}
