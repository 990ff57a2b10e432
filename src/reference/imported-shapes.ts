import { ts } from "ts-morph";
import { Imports, type ReadFile } from "../source/imports";
import { partsOf } from "../source/syntax";
import { type Shape, shapesIn } from "./shapes";

export interface ImportedShape {
  /** Named as the importing file knows it. */
  readonly shape: Shape;
  readonly statement: ts.Statement;
  /** Whether it came by `import type`, so that it cannot be constructed. */
  readonly typeOnly: boolean;
}

interface Binding {
  readonly local: string;
  /** Absent for a default import, or a whole `module.exports`. */
  readonly exported?: string;
  readonly typeOnly: boolean;
}

/** The shapes that a file takes from its relative imports and `require` calls. */
export function importedShapes(file: ts.SourceFile, readFile?: ReadFile): ImportedShape[] {
  const imports = new Imports(file, readFile);
  return file.statements.flatMap((statement) => {
    const { from, bindings } = importIn(statement) ?? {};
    const imported = from === undefined ? undefined : imports.resolve(from, file);
    if (!imported || !bindings) return [];
    const shapes = shapesIn(imported);
    return bindings.flatMap(({ local, exported, typeOnly }) => {
      const shape = shapes.find(({ name }) => name === (exported ?? defaultExportOf(imported)));
      if (!shape?.name) return [];
      const maker = shape.maker && { ...shape.maker, name: local };
      return { shape: { ...shape, name: local, maker }, statement, typeOnly };
    });
  });
}

function importIn(statement: ts.Statement): { from: string; bindings: Binding[] } | undefined {
  if (ts.isImportDeclaration(statement) && ts.isStringLiteral(statement.moduleSpecifier)) {
    const bindings = partsOf(statement).flatMap((node): Binding[] => {
      if (!(ts.isImportClause(node) || ts.isImportSpecifier(node)) || !node.name) return [];
      const exported = ts.isImportSpecifier(node) ? (node.propertyName ?? node.name).text : undefined;
      return [{ local: node.name.text, exported, typeOnly: ts.isTypeOnlyImportDeclaration(node) }];
    });
    return { from: statement.moduleSpecifier.text, bindings };
  }
  if (!ts.isVariableStatement(statement)) return undefined;
  const { name, initializer } = statement.declarationList.declarations[0] ?? {};
  const [, from, property] = /^require\(["'](.+)["']\)(?:\.(\w+))?$/.exec(initializer?.getText() ?? "") ?? [];
  if (!name || !from) return undefined;
  if (!ts.isObjectBindingPattern(name)) {
    return { from, bindings: [{ local: name.getText(), exported: property, typeOnly: false }] };
  }
  const bindings = name.elements.map((element) => ({
    local: element.name.getText(),
    exported: (element.propertyName ?? element.name).getText(),
    typeOnly: false,
  }));
  return { from, bindings };
}

function defaultExportOf(file: ts.SourceFile): string | undefined {
  return /^(?:export default|module\.exports =) (?:class |function |interface )?([\w$]+)/m.exec(file.text)?.[1];
}
