import { ts } from "ts-morph";
import { onceFor } from "../notes";
import { endsAdmittedBy } from "../source/ends";
import { descendants, lastName } from "../source/syntax";

/** The fields that are declared to hold the type that they belong to, or nothing. */
export function selfTypedFields(
  type: ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration,
  file: ts.SourceFile,
): string[] {
  const isOwn = (field: ts.TypeNode): boolean =>
    ts.isUnionTypeNode(field)
      ? field.types.some(isOwn)
      : ts.isTypeReferenceNode(field) && field.typeName.getText(file) === type.name?.text;
  return declaredFields(type).flatMap(({ name, type }) => (type && isOwn(type) ? (lastName(name) ?? []) : []));
}

export type DeclaredField = ts.PropertyDeclaration | ts.PropertySignature | ts.ParameterDeclaration;

/** The instance fields that a class, an interface or an object type lists. */
export function declaredFields(type: ts.Node): DeclaredField[] {
  if (ts.isTypeAliasDeclaration(type) || ts.isParenthesizedTypeNode(type)) return declaredFields(type.type);
  if (ts.isUnionTypeNode(type)) return type.types.flatMap(declaredFields);
  if (!ts.isClassLike(type) && !ts.isInterfaceDeclaration(type) && !ts.isTypeLiteralNode(type)) return [];
  return (type.members as readonly ts.Node[]).flatMap((member): DeclaredField[] => {
    if (ts.isConstructorDeclaration(member)) return member.parameters.filter(({ modifiers }) => modifiers);
    if (!ts.isPropertyDeclaration(member) && !ts.isPropertySignature(member)) return [];
    return member.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.StaticKeyword) ? [] : [member];
  });
}

/** The nodes come in kinds, as those of an expression do, and no link has room for an end. */
export function comeInKinds(
  types: readonly ts.Node[],
  links: readonly string[],
  expand: (type: string) => string,
): boolean {
  const isUnionOfRecords = (type: ts.Node): boolean =>
    ts.isTypeAliasDeclaration(type) &&
    ts.isUnionTypeNode(type.type) &&
    type.type.types.filter(ts.isTypeLiteralNode).length > 1;
  if (!types.some(isUnionOfRecords)) return false;
  const declared = types.flatMap(declaredFields).filter(({ name }) => links.includes(lastName(name) ?? ""));
  return declared.every(
    ({ type, questionToken }) => endsAdmittedBy(expand(type?.getText() ?? "null"), !!questionToken).length === 0,
  );
}

const fieldsIn = onceFor((file: ts.SourceFile) =>
  descendants(file, (node) => ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)),
);

const typesIn = onceFor((file: ts.SourceFile) =>
  descendants(
    file,
    (node) => ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node) || ts.isTypeAliasDeclaration(node),
  ),
);

export const declarationsOfField = (
  file: ts.SourceFile,
  field: string,
): (ts.PropertySignature | ts.PropertyDeclaration)[] => fieldsIn(file).filter(({ name }) => lastName(name) === field);

/** Whether a field is declared, and never with a type that could lead on to another of its owner's kind. */
export function isNoLinkByType(file: ts.SourceFile, field: string): boolean {
  const declared = declarationsOfField(file, field);
  const types = typesIn(file);
  const isDeadEnd = ({ type }: DeclaredField): boolean => {
    const text = type?.getText() ?? "";
    const target = types.find(({ name }) => name?.text === text);
    const fields = target && !(target as ts.InterfaceDeclaration).heritageClauses ? declaredFields(target) : [];
    return (
      /^(number|string|boolean)$/.test(text) ||
      (fields.length > 0 && !fields.some(({ name }) => lastName(name) === field))
    );
  };
  return declared.length > 0 && declared.every(isDeadEnd);
}
