/** A file's top-level code, cut into the pieces that can be needed one without the other. */
import { ts } from "ts-morph";
import type { ImportKind } from "../../machine";
import { onceFor } from "../../notes";
import { descendants, isAssignment, lastName, pathText, walk } from "../syntax";

export type Names = readonly string[] | "all";

/** Exports that are taken from another file. */
export interface Need {
  readonly specifier: string;
  readonly kind: ImportKind;
  readonly names: Names;
}

export interface Piece {
  readonly node: ts.Node;
  /** The names that make it needed. An `effect` is needed with its file, and a `star` passes on whatever is asked for. */
  readonly gives: readonly string[] | "effect" | "star";
  /** The names in its code. Too many do no harm, so no scope is looked at. */
  readonly mentions: readonly string[];
  readonly needs: readonly Need[];
}

export const piecesOf = onceFor((file: ts.SourceFile): readonly Piece[] => file.statements.flatMap(piecesIn));

function piecesIn(statement: ts.Statement): Piece[] {
  if (ts.isImportDeclaration(statement)) return importsIn(statement);
  if (ts.isExportDeclaration(statement)) return exportsIn(statement);
  if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)) {
    const { name, moduleReference } = statement;
    return link(statement, [name.text], moduleReference.expression, membersUsed(name), "require");
  }
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.map((each) => code(each, namesIn(each.name)));
  if (ts.isExpressionStatement(statement)) return commonJsIn(statement.expression) ?? [code(statement, "effect")];
  if (ts.isExportAssignment(statement)) return [code(statement, "effect")];
  const name = ts.getNameOfDeclaration(statement as ts.DeclarationStatement);
  return [code(statement, name ? namesIn(name) : "effect")];
}

function importsIn(statement: ts.ImportDeclaration): Piece[] {
  const { importClause: clause, moduleSpecifier: from } = statement;
  if (!clause) return link(statement, "effect", from, []);
  const { name, namedBindings: bindings } = clause;
  // A default import of a CommonJS file is all of its exports.
  const wholes = [name, bindings && ts.isNamespaceImport(bindings) ? bindings.name : undefined];
  const elements = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
  return [
    ...wholes.flatMap((whole) =>
      whole ? link(whole, [whole.text], from, whole === name ? "all" : membersUsed(whole)) : [],
    ),
    ...elements.flatMap((each) => link(each, [each.name.text], from, [(each.propertyName ?? each.name).text])),
  ];
}

function exportsIn(statement: ts.ExportDeclaration): Piece[] {
  const { exportClause: clause, moduleSpecifier: from } = statement;
  if (statement.isTypeOnly) return [];
  if (!clause) return link(statement, "star", from, []);
  if (ts.isNamespaceExport(clause)) return link(clause, [clause.name.text], from, "all");
  return clause.elements.flatMap((each) =>
    from ? link(each, [each.name.text], from, [(each.propertyName ?? each.name).text]) : code(each, [each.name.text]),
  );
}

/** The exports of a CommonJS file, as people and as compilers write them. */
function commonJsIn(expression: ts.Expression): Piece[] | undefined {
  if (ts.isCallExpression(expression)) {
    const [first, second] = expression.arguments;
    const callee = lastName(expression.expression);
    if (callee === "__exportStar" && first) return [passedOn(first)];
    const isExport = callee === "defineProperty" && first && isExports(first) && second && ts.isStringLiteral(second);
    return isExport ? [code(expression, [second.text])] : undefined;
  }
  if (!isAssignment(expression)) return undefined;
  const { left, right } = expression;
  if (!isExports(left)) {
    const isExport = ts.isPropertyAccessExpression(left) && isExports(left.expression);
    // A compiler starts a file with `exports.a = exports.b = void 0`, which uses none of them.
    return isExport ? [code(lastValueOf(right), [left.name.text])] : undefined;
  }
  if (!ts.isObjectLiteralExpression(right)) return [passedOn(right)];
  return right.properties.map((each) =>
    ts.isSpreadAssignment(each) ? passedOn(each.expression) : code(each, [lastName(each.name) ?? ""]),
  );
}

const isExports = (node: ts.Node): boolean => ["exports", "module.exports"].includes(pathText(node) ?? "");

const lastValueOf = (value: ts.Expression): ts.Expression => (isAssignment(value) ? lastValueOf(value.right) : value);

const passedOn = (value: ts.Expression): Piece => code(value, isRequire(value) ? "star" : "effect");

function link(
  node: ts.Node,
  gives: Piece["gives"],
  from: ts.Expression | undefined,
  names: Names,
  kind: ImportKind = "import",
): Piece[] {
  if (!from || !ts.isStringLiteral(from)) return [];
  return [{ node, gives, mentions: [], needs: [{ specifier: from.text, kind, names }] }];
}

function code(node: ts.Node, gives: Piece["gives"]): Piece {
  const needs = descendants(node, isRequire).map((call): Need => ({
    specifier: call.arguments[0].text,
    kind: "require",
    names: takenFrom(call),
  }));
  return { node, gives, mentions: namesIn(node), needs };
}

type Require = ts.CallExpression & { readonly arguments: readonly [ts.StringLiteralLike] };

function isRequire(node: ts.Node): node is Require {
  if (!ts.isCallExpression(node) || pathText(node.expression) !== "require") return false;
  return node.arguments.length === 1 && node.arguments.every(ts.isStringLiteralLike);
}

function takenFrom({ parent }: Require): Names {
  if (ts.isPropertyAccessExpression(parent)) return [parent.name.text];
  if (!ts.isVariableDeclaration(parent)) return "all";
  return ts.isIdentifier(parent.name) ? membersUsed(parent.name) : namesIn(parent.name);
}

/** What is read from a name that stands for a whole file: `Node`, if it is only ever used as in `lib.Node`. */
function membersUsed(name: ts.Identifier): Names {
  const uses = identifiersOf(name.getSourceFile()).get(name.text) ?? [];
  const members = uses
    .filter((use) => use !== name && !isInType(use))
    .map((use) =>
      ts.isPropertyAccessExpression(use.parent) && use.parent.expression === use ? use.parent.name.text : "",
    );
  return members.includes("") ? "all" : members;
}

const identifiersOf = onceFor((file: ts.SourceFile): ReadonlyMap<string, readonly ts.Identifier[]> => {
  const byName = new Map<string, ts.Identifier[]>();
  for (const identifier of descendants(file, ts.isIdentifier)) {
    if (!byName.has(identifier.text)) byName.set(identifier.text, []);
    byName.get(identifier.text)?.push(identifier);
  }
  return byName;
});

/** Types are erased, so what only they name is never loaded. */
const isInType = ({ parent }: ts.Identifier): boolean =>
  ts.isTypeReferenceNode(parent) || ts.isQualifiedName(parent) || ts.isTypeQueryNode(parent);

function namesIn(node: ts.Node): string[] {
  const names = new Set<string>();
  walk(node, (part) => void (ts.isIdentifier(part) && !isInType(part) && names.add(part.text)));
  return [...names];
}
