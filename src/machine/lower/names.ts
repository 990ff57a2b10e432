import { ts } from "ts-morph";
import { onceFor } from "../../notes";
import { isErased } from "./syntax";

const { SyntaxKind } = ts;

/** The machine's own variables, through which an arrow reaches what belongs to the function around it. */
export const CALLEE = "%callee";
export const NEW_TARGET = "%new.target";
const OF_EACH_FUNCTION = ["this", "arguments", CALLEE, NEW_TARGET];

/** A "callee" is the name of a function expression: assigning to it fails, in silence if the code is sloppy. */
export type BindingKind = "var" | "let" | "const" | "callee";
export type Declarations = Map<string, BindingKind>;

export function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isOmittedExpression(element) ? [] : boundNames(element.name)));
}

export function kindOfList(list: ts.VariableDeclarationList): BindingKind {
  return list.flags & ts.NodeFlags.Let ? "let" : list.flags & ts.NodeFlags.BlockScoped ? "const" : "var";
}

export function declaredByList(list: ts.VariableDeclarationList): Declarations {
  return new Map(list.declarations.flatMap(({ name }) => boundNames(name).map((each) => [each, kindOfList(list)])));
}

/** What one statement declares by itself, not counting the statements inside it. */
export function declaredBy(statement: ts.Statement): Declarations {
  if (isErased(statement)) return new Map();
  if (ts.isVariableStatement(statement)) return declaredByList(statement.declarationList);
  const isClass = ts.isClassDeclaration(statement);
  const isNamed =
    isClass ||
    ts.isFunctionDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement);
  return new Map(isNamed && statement.name ? [[statement.name.text, isClass ? "let" : "var"]] : []);
}

/** The names that belong to a block. Functions, enums and namespaces have no dead zone, so they count as "var". */
export function blockDeclarations(statements: readonly ts.Statement[]): Declarations {
  const declarations: Declarations = new Map();
  for (const statement of statements) {
    if (ts.isVariableStatement(statement) && kindOfList(statement.declarationList) === "var") continue;
    for (const [name, kind] of declaredBy(statement)) declarations.set(name, kind);
  }
  return declarations;
}

/** The `var`s in and under the statements, and in sloppy code the functions of inner blocks. */
export function hoistedNames(statements: readonly ts.Node[], isStrict: boolean): Set<string> {
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isVariableDeclarationList(node)) {
      if (kindOfList(node) === "var") for (const name of declaredByList(node).keys()) names.add(name);
    } else if (ts.isFunctionDeclaration(node)) {
      if (!isStrict && node.name && node.body) names.add(node.name.text);
    } else if (!ts.isExpression(node) && !ts.isClassLike(node) && !ts.isModuleDeclaration(node) && !isErased(node)) {
      ts.forEachChild(node, visit);
    }
  };
  statements.forEach(visit);
  return names;
}

/** Both sets may hold too much, which only costs speed. */
export interface Usage {
  /** The names that some code refers to, inner functions included. */
  readonly used: ReadonlySet<string>;
  /** Those that inner functions refer to. */
  readonly captured: ReadonlySet<string>;
}

export function usageOf(parts: readonly (ts.Node | undefined)[]): Usage {
  const used = new Set<string>();
  const captured = new Set<string>();
  const visit = (node: ts.Node): void => {
    switch (node.kind) {
      case SyntaxKind.Identifier:
        used.add((node as ts.Identifier).text);
        return;
      case SyntaxKind.PropertyAccessExpression:
        return visit((node as ts.PropertyAccessExpression).expression);
      case SyntaxKind.PropertyAssignment: {
        const { name, initializer } = node as ts.PropertyAssignment;
        if (ts.isComputedPropertyName(name)) visit(name);
        return visit(initializer);
      }
      case SyntaxKind.SuperKeyword:
        used.add(CALLEE).add("this");
        return;
      case SyntaxKind.ThisKeyword:
        used.add("this");
        return;
      case SyntaxKind.MetaProperty:
        used.add(NEW_TARGET);
        return;
      case SyntaxKind.TypeReference:
      case SyntaxKind.TypeQuery:
      case SyntaxKind.InterfaceDeclaration:
      case SyntaxKind.TypeAliasDeclaration:
      case SyntaxKind.ImportDeclaration:
        return;
      case SyntaxKind.FunctionDeclaration:
      case SyntaxKind.FunctionExpression:
      case SyntaxKind.ArrowFunction:
      case SyntaxKind.MethodDeclaration:
      case SyntaxKind.GetAccessor:
      case SyntaxKind.SetAccessor:
      case SyntaxKind.Constructor:
      case SyntaxKind.PropertyDeclaration:
      case SyntaxKind.ClassStaticBlockDeclaration: {
        const { name } = node as ts.NamedDeclaration;
        if (name && ts.isComputedPropertyName(name)) visit(name);
        for (const free of freeNames(node)) {
          used.add(free);
          captured.add(free);
        }
        return;
      }
      default:
        ts.forEachChild(node, visit);
    }
  };
  for (const part of parts) if (part) visit(part);
  return { used, captured };
}

/** What a function, a field's initializer or a static block takes from around it. */
const freeNames = onceFor((node: ts.Node): readonly string[] => {
  const { body, parameters = [] } = node as Partial<ts.FunctionLikeDeclaration>;
  const names = new Set(usageOf([ts.isPropertyDeclaration(node) ? node.initializer : body]).used);
  const statements = body && ts.isBlock(body) ? body.statements : [];
  for (const name of [...hoistedNames(statements, true), ...blockDeclarations(statements).keys()]) names.delete(name);
  for (const name of usageOf(parameters).used) names.add(name);
  for (const name of parameters.flatMap((parameter) => boundNames(parameter.name))) names.delete(name);
  if (!ts.isArrowFunction(node)) for (const name of OF_EACH_FUNCTION) names.delete(name);
  return [...names];
});
