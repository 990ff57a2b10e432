/** How the author of a file writes, for code that is added to it. */
import { ts } from "ts-morph";
import { onceFor } from "../notes";
import { descendants, partsOf } from "./syntax";

/** Whether more than half of the samples show a habit. With no samples, there is no habit. */
export function mostly<T>(samples: readonly T[], shows: (sample: T) => boolean): boolean {
  return samples.filter(shows).length > samples.length / 2;
}

export const lineEndOf = (text: string): string => /\r?\n/.exec(text)?.[0] ?? "\n";

export function quoteMarkOf(file: ts.SourceFile): "'" | '"' {
  return mostly(descendants(file, ts.isStringLiteral), ({ end }) => file.text[end - 1] === "'") ? "'" : '"';
}

export const semicolonOf = onceFor((file: ts.SourceFile): ";" | "" =>
  mostly(partsOf(file).filter(takesSemicolon), ({ end }) => file.text[end - 1] !== ";") ? "" : ";",
);

export function takesSemicolon(node: ts.Node): boolean {
  return (
    ts.isExpressionStatement(node) ||
    ts.isVariableStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isThrowStatement(node) ||
    ts.isBreakOrContinueStatement(node) ||
    ts.isImportDeclaration(node) ||
    ts.isPropertyDeclaration(node) ||
    (ts.isPropertySignature(node) && ts.isInterfaceDeclaration(node.parent))
  );
}

/** Whether the file declares variables, and never with `let` or `const`. */
export function usesVar(file: ts.SourceFile): boolean {
  const lists = descendants(file, ts.isVariableDeclarationList);
  return lists.length > 0 && lists.every(({ flags }) => !(flags & ts.NodeFlags.BlockScoped));
}
