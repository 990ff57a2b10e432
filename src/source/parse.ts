import { ts } from "ts-morph";
import { adopt } from "./preorder";

/**
 * Parses without parent pointers, which a file that holds no structure never needs: `adopt` adds them.
 * JSDoc is left as comment text, which `docs.ts` reads.
 */
export function parseBare(path: string, text: string): ts.SourceFile {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return ts.createSourceFile(path, text, options, false, scriptKind(path));
}

export const parse = (path: string, text: string): ts.SourceFile => adopt(parseBare(path, text));

export function parsedUnlessTooDeep(parseIt: () => ts.SourceFile): ts.SourceFile | undefined {
  try {
    return parseIt();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function scriptKind(path: string): ts.ScriptKind {
  if (/\.[cm]?ts$/i.test(path)) return ts.ScriptKind.TS;
  return /\.tsx$/i.test(path) ? ts.ScriptKind.TSX : ts.ScriptKind.JSX;
}

export const isTypeScriptPath = (path: string): boolean => /\.[cm]?tsx?$/i.test(path);

export const isTypeScript = (file: ts.SourceFile): boolean => isTypeScriptPath(file.fileName);

/** The offsets of the file's syntax errors. */
export function syntaxErrors(file: ts.SourceFile): number[] {
  // The parser's own list is not in the compiler's public types, and the public way to it builds a whole program.
  const { parseDiagnostics } = file as unknown as { parseDiagnostics: readonly ts.DiagnosticWithLocation[] };
  return parseDiagnostics.map(({ start }) => start);
}
