import { ts } from "ts-morph";
import { lastName } from "../source/syntax";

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
