import { ts } from "ts-morph";
import type { Edit } from "../report";
import { editedText } from "./edits";
import { parse, syntaxErrors } from "./parse";
import { descendants, type Fn, isFn } from "./syntax";

/** One function after some edits inside it, parsed by itself. That costs far less than parsing its file again. */
export function editedFunction(fn: Fn, edits: readonly Edit[]): Fn | undefined {
  const text = editedText(fn, edits);
  const whole = ts.isClassElement(fn) ? `class Owner { ${text} }` : ts.isExpression(fn) ? `(${text})` : text;
  const file = parse(fn.getSourceFile().fileName, whole);
  return syntaxErrors(file).length > 0 ? undefined : descendants(file, isFn).find(({ kind }) => kind === fn.kind);
}
