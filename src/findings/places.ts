import type { ts } from "ts-morph";
import { nameNode, qualifiedName, regionOf } from "../source/syntax";

export function entryFor(declaration: ts.Node): { name: string; line: number } {
  if (declaration === declaration.getSourceFile()) return { name: "the file", line: 1 };
  return { name: qualifiedName(declaration), line: regionOf(nameNode(declaration) ?? declaration).line };
}
