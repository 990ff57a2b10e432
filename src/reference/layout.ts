import { ts } from "ts-morph";
import type { Edit } from "../report";
import { applyEdits, replace } from "../source/edits";
import { omitsSemicolons, takesSemicolon, usesSingleQuotes } from "../source/habits";
import { parse } from "../source/parse";
import { partsOf } from "../source/syntax";

/** The library is written with two spaces, double quotes and semicolons. This gives code the habits of `file`. */
export function layOutLike(file: ts.SourceFile, code: string, indent: string): string {
  const ours = partsOf(parse("reference.ts", code));
  const edits: Edit[] = [];
  if (usesSingleQuotes(file)) {
    const strings = ours.filter(ts.isStringLiteral).filter((literal) => !literal.text.includes("'"));
    edits.push(...strings.map((literal) => replace(literal, `'${literal.getText().slice(1, -1)}'`)));
  }
  if (omitsSemicolons(file)) {
    edits.push(...ours.filter(takesSemicolon).map(({ end }) => ({ start: end - 1, end, text: "" })));
  }
  return applyEdits(code, edits).replace(/^(?: {2})+/gm, (spaces) => indent.repeat(spaces.length / 2));
}
