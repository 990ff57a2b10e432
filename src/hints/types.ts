/** What a declared or documented type says. Such types are facts. */

import { ts } from "ts-morph";
import { onceFor } from "../notes";
import { docOf } from "../source/docs";
import { descendants, isFn } from "../source/syntax";
import type { DeclaredField } from "./declared-fields";
import { Outline } from "./outline";

/** It names a class or an interface, as opposed to anything at all. */
export const namesAType = (type: string): boolean => /\b(?!Object\b)[A-Z]\w+/.test(type);

export const admitsNothing = (type: string): boolean => /\b(null|undefined|any)\b|^\?|[?=]$/.test(type);

export const typeNamesIn = (type: string): string[] => type.match(/[A-Za-z_$][\w$]*/g) ?? [];

const openTypesIn = onceFor((file: ts.SourceFile): string[] =>
  descendants(file, (node) => ts.isTypeParameterDeclaration(node) || ts.isTypeAliasDeclaration(node)).map(
    ({ name }) => name.text,
  ),
);

/** Whether a parameter's type is a class or an interface, which no number or string fits. */
export function wantsAnObject(type: string, parameter: ts.Node): boolean {
  const file = parameter.getSourceFile();
  const open = openTypesIn(file);
  const [head = ""] = typeNamesIn(type);
  return (
    namesAType(head) &&
    !open.includes(head) &&
    !/\b(number|string|any|unknown)\b/i.test(type) &&
    !file.text.includes(`@template ${head}`)
  );
}

/** A field with no type, or with one that has room for an end. */
export const mayBeMissing = ({ type, questionToken }: DeclaredField, outline: Outline): boolean =>
  !type || !!questionToken || /null|undefined/.test(outline.expand(type.getText()));

const PRIMITIVE_TYPE = /^((number|string|boolean|bigint|null|undefined)\b[ |]*)+$/i;

const PRIMITIVE_NAME = /(^|[a-z_])(Int|Integer|Num|Number|Char|Float|Byte|Digit)s?([A-Z_]|$)/;

export const holdsPrimitives = (container: string, itemType: string): boolean =>
  PRIMITIVE_TYPE.test(itemType) || PRIMITIVE_NAME.test(container);

export const isGeneric = (type: string): boolean => /^[A-Z]$/.test(type);
export const isTextType = (type: string): boolean => /^string\b/i.test(type);
export const isPrimitiveType = (type: string): boolean => /^(number|string)/.test(type);

/** The file imports a name in it, so that its author has other nodes in mind than the usual `ListNode`. */
export const isImportedType = (type: string, file: ts.SourceFile): boolean =>
  file.statements
    .filter(ts.isImportDeclaration)
    .some((statement) => descendants(statement, ts.isIdentifier).some(({ text }) => typeNamesIn(type).includes(text)));

/** Whatever it returns, its type or its comment says that callers are not to look at that. */
export const declaresNoResult = (fn: ts.Node): boolean =>
  (isFn(fn) && fn.type?.kind === ts.SyntaxKind.VoidKeyword) || /@returns? \{void\}/.test(docOf(fn));
