import { ts } from "ts-morph";
import { isAssignment, isWrapper } from "./syntax";

/** The node that a function's or class's doc comment stands before. */
export function documentedNode(declaration: ts.Node): ts.Node {
  const { parent } = declaration;
  const carries =
    parent &&
    (isWrapper(parent) ||
      isAssignment(parent) ||
      ts.isVariableDeclaration(parent) ||
      ts.isVariableDeclarationList(parent) ||
      ts.isVariableStatement(parent) ||
      ts.isExpressionStatement(parent) ||
      ts.isExportAssignment(parent) ||
      ts.isPropertyAssignment(parent) ||
      ts.isPropertyDeclaration(parent));
  return carries ? documentedNode(parent) : declaration;
}

/** The comments right before a declaration, as written. */
export function docOf(declaration: ts.Node | undefined): string {
  if (!declaration) return "";
  const { text } = declaration.getSourceFile();
  const ranges = ts.getLeadingCommentRanges(text, documentedNode(declaration).pos) ?? [];
  return ranges.map(({ pos, end }) => text.slice(pos, end)).join("\n");
}

/** The type that a doc comment gives a parameter. */
export function documentedType(doc: string, parameter: string): string | undefined {
  const tags = doc.matchAll(/@param\s*\{([^}]*)\}\s*\[?([\w$]+)/g);
  return [...tags].find(([, , name]) => name === parameter)?.[1];
}
