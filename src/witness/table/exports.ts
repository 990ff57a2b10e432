/** How a test file reaches the names of a source file, and what the source must add for those that it hides. */
import { ts } from "ts-morph";
import { HeapObject } from "../../machine";
import type { Fix } from "../../report";
import type { World } from "../../runs/world";
import { insert } from "../../source/edits";
import { lineEndOf, semicolonOf } from "../../source/habits";
import { isTypeScript } from "../../source/parse";
import { lastName } from "../../source/syntax";

/** The export that is the whole module in CommonJS. */
export const DEFAULT = "default";

export class Exports {
  /** Whether the file is an ES module, or would become one by exporting something. */
  readonly isModule: boolean;

  constructor(
    private readonly world: World,
    inModulePackage: boolean,
  ) {
    const { file } = world;
    const isCommon =
      /\.c[jt]s$/.test(file.fileName) || /\bmodule\.exports\b|\bexports\.[\w$]+\s*=|\bexport\s*=/.test(file.text);
    const hasModuleSyntax = ts.isExternalModule(file) && !/\bexport\s*=/.test(file.text);
    this.isModule =
      hasModuleSyntax || (!isCommon && (inModulePackage || isTypeScript(file) || file.fileName.endsWith(".mjs")));
  }

  /** The name under which a top-level variable is exported, if it is. */
  nameOf(variable: string): string | undefined {
    if (this.isModule)
      return this.world.file.statements.map((statement) => exportedBy(statement, variable)).find(Boolean);
    const value = this.world.scope.own(variable);
    const outcome = this.world.evaluate("module.exports");
    const exported = outcome.kind === "returned" ? outcome.value : undefined;
    if (exported === value) return DEFAULT;
    if (!(exported instanceof HeapObject)) return undefined;
    return exported.shape.keys.find((key): key is string => typeof key === "string" && exported.own(key) === value);
  }

  /** The lines that export the variables, in the file's own style. */
  linesFor(variables: readonly string[]): string[] {
    const { file } = this.world;
    const names = variables.join(", ");
    const assignments = /\bexports\b/.test(file.text)
      ? variables.map((name) => `module.exports.${name} = ${name}`)
      : [`module.exports = { ${names} }`];
    const lines = this.isModule ? [`export { ${names} }`] : assignments;
    return lines.map((line) => line + semicolonOf(file));
  }

  /** Appends the exports, so that no line of the file moves. */
  exporting(variables: readonly string[]): Fix {
    const { text } = this.world.file;
    const newLine = lineEndOf(text);
    const lines = this.linesFor(variables).map((line) => line + newLine);
    const addition = (text.endsWith("\n") ? "" : newLine) + newLine + lines.join("");
    return { title: `Export ${variables.join(", ")}`, edits: [insert(text.length, addition)] };
  }
}

function exportedBy(statement: ts.Statement, variable: string): string | undefined {
  if (ts.isExportAssignment(statement)) return lastName(statement.expression) === variable ? DEFAULT : undefined;
  if (ts.isExportDeclaration(statement)) {
    const { exportClause, moduleSpecifier, isTypeOnly } = statement;
    if (moduleSpecifier || isTypeOnly || !exportClause || !ts.isNamedExports(exportClause)) return undefined;
    return exportClause.elements.find((each) => !each.isTypeOnly && (each.propertyName ?? each.name).text === variable)
      ?.name.text;
  }
  const declaration = valuesDeclaredBy(statement).find(({ name }) => name && lastName(name) === variable);
  const flags = declaration ? ts.getCombinedModifierFlags(declaration) : ts.ModifierFlags.None;
  if (!(flags & ts.ModifierFlags.Export)) return undefined;
  return flags & ts.ModifierFlags.Default ? DEFAULT : variable;
}

function valuesDeclaredBy(statement: ts.Statement): readonly ts.NamedDeclaration[] {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
  const isValue =
    ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isModuleDeclaration(statement);
  return isValue ? [statement] : [];
}
