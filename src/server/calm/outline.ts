import type { ts } from "ts-morph";
import { reasonToSkip } from "../../source/limits";
import { parse } from "../../source/parse";
import { type Script, scriptsIn } from "../../source/scripts/scripts";
import { descendants, isFn, nameOf } from "../../source/syntax";
import type { Span } from "./change";

/** Where a file's parts lie, so that the server's own thread can tell which one the cursor is in. */
export interface Outline {
  /** A callback is a part of the function around it, so only functions with a name are here. Outer ones come first. */
  readonly functions: readonly Span[];
  /** The top-level statements. */
  readonly statements: readonly Span[];
}

export const NO_OUTLINE: Outline = { functions: [], statements: [] };

export function outlineOf(path: string, text: string): Outline {
  const outlines = scriptsIn(text, path).map(outlineOfScript);
  return {
    functions: outlines.flatMap(({ functions }) => functions),
    statements: outlines.flatMap(({ statements }) => statements),
  };
}

function outlineOfScript({ path, text }: Script): Outline {
  if (reasonToSkip(text)) return NO_OUTLINE;
  try {
    const file = parse(path, text);
    const spanOf = (node: ts.Node): Span => ({ start: node.getStart(file), end: node.end });
    const named = descendants(file, isFn).filter((fn) => nameOf(fn) !== undefined);
    // A cursor just before a function, as after a new line above it, is not in it.
    const functions = named.map(spanOf).map(({ start, end }) => ({ start: start + 1, end }));
    return { functions, statements: file.statements.map(spanOf) };
  } catch (error) {
    // The code is too deep for the stack, which the report has said already.
    if (error instanceof RangeError) return NO_OUTLINE;
    throw error;
  }
}
