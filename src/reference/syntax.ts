import { ts } from "ts-morph";
import { descendants } from "../source/syntax";

// The build of the snippets imports this from here.

/** The names that a statement brings into its scope. */
export function namesDeclaredBy(statement: ts.Node): ts.Identifier[] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name }) => descendants(name, ts.isIdentifier));
  }
  if (ts.isImportDeclaration(statement)) {
    return descendants(statement, ts.isIdentifier).filter(
      (name) => ts.getNameOfDeclaration(name.parent as ts.Declaration) === name,
    );
  }
  const name = ts.isDeclarationStatement(statement) ? statement.name : undefined;
  return name && ts.isIdentifier(name) ? [name] : [];
}

/** The sides of a union, or the one type. */
export function optionsOf(type: ts.TypeNode): readonly ts.TypeNode[] {
  return ts.isUnionTypeNode(type) ? type.types : [type];
}
