/** Whether `null` or `undefined` ends the chains of a file, as its types and its code tell. */
import { ts } from "ts-morph";
import { unwrap } from "./syntax";

export type End = null | undefined;

/** The ends that the type of a link has room for. The one that new nodes should get comes first. */
export function endsAdmittedBy(type: string, optional = false): End[] {
  const ends: End[] = /\bnull\b/.test(type) ? [null] : [];
  return optional || /\bundefined\b/.test(type) ? [...ends, undefined] : ends;
}

/** Given the places where code spells an end. It is `undefined` only if that is the one spelling. */
export function endSpelledBy(spellings: readonly ts.Node[]): End {
  const hasNull = spellings.some((spelling) => unwrap(spelling).kind === ts.SyntaxKind.NullKeyword);
  return spellings.length > 0 && !hasNull ? undefined : null;
}
