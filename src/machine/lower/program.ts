import { ts } from "ts-morph";
import { onceFor } from "../../notes";
import type { Code, Register } from "../code";
import { leave } from "../instructions/calls";
import { statement as announce } from "../instructions/control";
import type { Import } from "../runtime/imports";
import { getProperty, setProperty } from "../runtime/properties";
import { Builder } from "./builder";
import { Environment, exportValue, type FileFacts } from "./environment";
import { asWhole, lowerNamed, lowerWhole } from "./expressions";
import { blockDeclarations, type Declarations, declaredBy, hoistedNames, type Usage, usageOf } from "./names";
import { declineIfBroken, hoistFunctions, lowerStatement } from "./statements";
import { brokenParts, hasModifier, isErased, saysUseStrict } from "./syntax";

const { SyntaxKind } = ts;

/** A file, ready to be loaded by any machine. Each of its statements is lowered to code of its own. */
export class Program implements FileFacts {
  readonly broken: ReadonlySet<ts.Node>;
  readonly isTypeScript: boolean;
  readonly imports: Map<string, Import> = new Map();
  readonly exports: Map<string, string[]> = new Map();
  /** Exports that come from other files, by exported name. */
  readonly forwarded: Map<string, Import> = new Map();
  /** The specifiers of `export * from`. */
  readonly stars: string[] = [];
  /** The specifiers to load first, in order. */
  readonly dependencies: Set<string> = new Set();
  readonly declarations: Declarations;
  /** The statements that do something when they run. */
  readonly statements: readonly ts.Statement[];
  /** Whether what it exports is its namespace, and not `module.exports`. */
  hasExports: boolean = false;
  readonly isStrict: boolean;
  private readonly environment: Environment;
  private readonly lowered = new Map<ts.Node, Code>();
  private used: ReadonlySet<string> | undefined;

  static readonly of = onceFor((file: ts.SourceFile): Program => new Program(file));

  private constructor(readonly file: ts.SourceFile) {
    this.broken = brokenParts(file);
    this.isTypeScript = /\.[cm]?tsx?$/.test(file.fileName);
    this.isStrict = this.isTypeScript || ts.isExternalModule(file) || saysUseStrict(file.statements);
    this.environment = new Environment(undefined, this);
    const variables = [...hoistedNames(file.statements, this.isStrict)];
    this.declarations = new Map([
      ...variables.map((name) => [name, "var"] as const),
      ...blockDeclarations(file.statements),
    ]);
    const present = file.statements.filter((statement) => !isErased(statement));
    for (const statement of present) this.noteImports(statement);
    for (const statement of present) this.noteExports(statement);
    this.statements = present.filter((each) => !isLinkage(each) && !ts.isFunctionDeclaration(each));
  }

  /** Defines the file's functions. */
  get prologue(): Code {
    return this.lower(this.file, (b) => {
      hoistFunctions(b, this.file.statements);
      return b.constant(undefined);
    });
  }

  /** Returns the statement's value, if it is an expression. */
  codeOf(statement: ts.Statement): Code {
    return this.lower(statement, (b) => {
      if (!ts.isExpressionStatement(statement) && !ts.isExportAssignment(statement)) {
        lowerStatement(b, statement);
        return b.constant(undefined);
      }
      if (declineIfBroken(b, statement)) return b.constant(undefined);
      b.emit(statement, announce(statement));
      return ts.isExportAssignment(statement) ? lowerExport(b, statement) : lowerWhole(b, statement.expression);
    });
  }

  private lower(node: ts.Node, lowerNode: (b: Builder) => Register): Code {
    let code = this.lowered.get(node);
    if (!code) {
      let usage: Usage | undefined;
      const unit = {
        node: this.file,
        kind: "top level",
        flavor: "plain",
        usage: () => (usage ??= usageOf([node])),
      } as const;
      const b = new Builder(unit, this.environment, this.isStrict);
      b.emit(node, leave(lowerNode(b), undefined));
      this.lowered.set(node, (code = b.finish()));
    }
    return code;
  }

  private uses(name: string): boolean {
    try {
      return (this.used ??= usageOf(this.file.statements).used).has(name);
    } catch (error) {
      // Code that is nested too deeply for the host's stack is declined when it is run.
      if (error instanceof RangeError) return true;
      throw error;
    }
  }

  private noteImports(statement: ts.Statement): void {
    const add = (name: ts.Identifier, specifier: string, key: string): void => {
      // An import that only types use is never loaded.
      if (!this.uses(name.text)) return;
      this.imports.set(name.text, { specifier, key, name: name.text });
      this.dependencies.add(specifier);
    };
    if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)) {
      const { expression } = statement.moduleReference;
      if (ts.isStringLiteral(expression) && !statement.isTypeOnly) add(statement.name, expression.text, "*");
    }
    if (!ts.isImportDeclaration(statement) || !ts.isStringLiteral(statement.moduleSpecifier)) return;
    const specifier = statement.moduleSpecifier.text;
    const clause = statement.importClause;
    if (!clause) this.dependencies.add(specifier);
    if (!clause || clause.phaseModifier === SyntaxKind.TypeKeyword) return;
    const { name, namedBindings } = clause;
    if (name) add(name, specifier, "default");
    if (namedBindings && ts.isNamespaceImport(namedBindings)) add(namedBindings.name, specifier, "*");
    for (const element of namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : []) {
      if (!element.isTypeOnly) add(element.name, specifier, (element.propertyName ?? element.name).text);
    }
  }

  private noteExports(statement: ts.Statement): void {
    if (ts.isExportAssignment(statement)) this.hasExports ||= !statement.isExportEquals;
    if (hasModifier(statement, SyntaxKind.ExportKeyword)) {
      const isDefault = hasModifier(statement, SyntaxKind.DefaultKeyword);
      this.hasExports = true;
      for (const name of declaredBy(statement).keys()) this.noteExport(name, isDefault ? "default" : name);
    }
    if (!ts.isExportDeclaration(statement) || statement.isTypeOnly) return;
    const { exportClause: clause, moduleSpecifier } = statement;
    const specifier = moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : undefined;
    const forward = (name: string, key: string): void => {
      if (specifier === undefined) return this.noteExport(key, name);
      this.forwarded.set(name, { specifier, key, name });
      this.dependencies.add(specifier);
    };
    this.hasExports = true;
    if (clause && ts.isNamespaceExport(clause)) forward(clause.name.text, "*");
    for (const element of clause && ts.isNamedExports(clause) ? clause.elements : []) {
      if (!element.isTypeOnly) forward(element.name.text, (element.propertyName ?? element.name).text);
    }
    if (!clause && specifier !== undefined) {
      this.stars.push(specifier);
      this.dependencies.add(specifier);
    }
  }

  private noteExport(local: string, exported: string): void {
    const imported = this.imports.get(local);
    if (imported) this.forwarded.set(exported, imported);
    else if (this.declarations.has(local)) this.exports.set(local, [...(this.exports.get(local) ?? []), exported]);
  }
}

function isLinkage(statement: ts.Statement): boolean {
  return (
    ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement) || ts.isExportDeclaration(statement)
  );
}

function lowerExport(b: Builder, node: ts.ExportAssignment): Register {
  const value = asWhole(b, node, () => lowerNamed(b, node.expression, "default"));
  if (!node.isExportEquals) exportValue(b, "default", value, node);
  else
    b.perform(node, (vm, r, frame) =>
      setProperty(vm, getProperty(vm, frame.module.surroundings, "module"), "exports", r[value]),
    );
  return value;
}
