import { ts } from "ts-morph";
import { descendants, isAssignment, partsOf } from "../source/syntax";
import { withoutThis } from "../this-parameter";
import { optionsOf } from "./syntax";

/** A kind of object that a file describes, be it a node or not. */
export interface Shape {
  /** Absent for an object literal that no type describes. */
  readonly name?: string;
  readonly typeParameters: readonly ts.TypeParameterDeclaration[];
  /** Whether the name stands for the end of a chain too: `type List = { next: List } | null`. */
  readonly nullable?: boolean;
  readonly members: readonly Member[];
  /** Absent if such objects are written as literals. */
  readonly maker?: Maker;
  /** The interfaces that it implements, or the type that it returns. */
  readonly makes: readonly string[];
  readonly declaration: ts.Node;
}

export interface Member {
  readonly name: string;
  readonly type?: ts.TypeNode;
  readonly initial?: ts.Expression;
  readonly optional?: boolean;
  readonly hidden?: boolean;
  readonly readonly?: boolean;
}

/** A constructor, or a function that returns a literal. */
interface Maker {
  readonly name: string;
  readonly needsNew: boolean;
  readonly generic: boolean;
  readonly parameters: readonly Parameter[];
  /** Whether the parameters are the properties of one object: `constructor({ value, next })`. */
  readonly named: boolean;
}

export interface Parameter {
  readonly name: string;
  /** The member that it initialises. */
  readonly member?: string;
  readonly type?: ts.TypeNode;
  readonly required: boolean;
}

type Callable = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction | ts.ConstructorDeclaration;

export function shapesIn(file: ts.SourceFile): Shape[] {
  return partsOf(file).flatMap((node) => shapeOf(node) ?? []);
}

function shapeOf(node: ts.Node): Shape | undefined {
  if (ts.isClassLike(node)) return classShape(node);
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return typeShape(node);
  if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isArrowFunction(node)) {
    return functionShape(node);
  }
  if (ts.isObjectLiteralExpression(node)) {
    return { typeParameters: [], members: literalMembers(node), makes: [], declaration: node };
  }
  return undefined;
}

function classShape(node: ts.ClassLikeDeclaration): Shape | undefined {
  const name = variableOf(node);
  if (!name) return undefined;
  const constructor = node.members.filter(ts.isConstructorDeclaration).at(-1);
  const properties = [
    ...node.members.filter((member) => !hasFlag(member, ts.ModifierFlags.Static)),
    ...(constructor?.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, constructor)) ?? []),
  ];
  const assigned = constructor ? assignedMembers(constructor) : [];
  const declared = properties.flatMap((property) => declaredMember(property) ?? []);
  const members = [...new Set([...declared, ...assigned].map((member) => member.name))].map((memberName): Member => {
    const [written, stated] = [assigned, declared].map((all) => all.find((member) => member.name === memberName));
    return { name: memberName, ...stated, initial: written?.initial ?? stated?.initial };
  });
  const interfaces = node.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ImplementsKeyword);
  return {
    name,
    typeParameters: node.typeParameters ?? [],
    members,
    maker: { name, needsNew: true, generic: !!node.typeParameters, ...signatureOf(constructor, members) },
    makes: interfaces?.types.map((type) => type.expression.getText()) ?? [],
    declaration: node,
  };
}

function typeShape(node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration): Shape | undefined {
  const options = ts.isInterfaceDeclaration(node) ? [] : optionsOf(node.type);
  const [body, another] = ts.isInterfaceDeclaration(node) ? [node] : options.filter(ts.isTypeLiteralNode);
  if (!body || another) return undefined;
  return {
    name: node.name.text,
    typeParameters: node.typeParameters ?? [],
    nullable: options.length > 1,
    members: body.members.flatMap((member) => declaredMember(member) ?? []),
    makes: [],
    declaration: node,
  };
}

function functionShape(node: Exclude<Callable, ts.ConstructorDeclaration>): Shape | undefined {
  const name = variableOf(node);
  const assigned = ts.isArrowFunction(node) || !/^[_$]*\p{Lu}/u.test(name ?? "") ? [] : assignedMembers(node);
  const literal = returnedLiteral(node);
  const members = literal ? literalMembers(literal) : assigned;
  if (!name || members.length === 0) return undefined;
  return {
    name,
    typeParameters: node.typeParameters ?? [],
    members,
    maker: { name, needsNew: !literal, generic: !!node.typeParameters, ...signatureOf(node, members) },
    makes: node.type && ts.isTypeReferenceNode(node.type) ? [node.type.typeName.getText()] : [],
    declaration: node,
  };
}

/** The name by which other code can make one. That of a function expression is known only inside it. */
function variableOf(node: ts.ClassLikeDeclaration | Callable): string | undefined {
  const name = ts.isVariableDeclaration(node.parent) ? node.parent.name : ts.isExpression(node) ? undefined : node.name;
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

/** The literal, if returning it is all that the function does. */
function returnedLiteral({ body }: Callable): ts.ObjectLiteralExpression | undefined {
  const only = body && ts.isBlock(body) && body.statements.length === 1 ? body.statements[0] : undefined;
  let result = only && ts.isReturnStatement(only) ? only.expression : body;
  while (result && ts.isParenthesizedExpression(result)) result = result.expression;
  return result && ts.isObjectLiteralExpression(result) ? result : undefined;
}

function declaredMember(node: ts.ClassElement | ts.TypeElement | ts.ParameterDeclaration): Member | undefined {
  if (!node.name || !ts.isMemberName(node.name)) return undefined;
  const name = node.name.text;
  const hidden = name.startsWith("#") || hasFlag(node, ts.ModifierFlags.NonPublicAccessibilityModifier);
  if (ts.isGetAccessor(node)) {
    const settable = partsOf(node.parent).some((other) => ts.isSetAccessor(other) && other.name.getText() === name);
    return { name, type: node.type, hidden, readonly: !settable };
  }
  if (!ts.isPropertyDeclaration(node) && !ts.isPropertySignature(node) && !ts.isParameter(node)) return undefined;
  return {
    name,
    type: node.type,
    initial: ts.isPropertySignature(node) ? undefined : node.initializer,
    optional: !!node.questionToken,
    hidden,
    readonly: hasFlag(node, ts.ModifierFlags.Readonly),
  };
}

/** What a constructor sets on `this`. In `this.left = this.right = null` both start as null. */
function assignedMembers(constructor: Callable): Member[] {
  return descendants(constructor, isAssignment)
    .filter((assignment) => ts.findAncestor(assignment, ts.isFunctionLike) === constructor)
    .flatMap(({ left, right }) => {
      if (!ts.isPropertyAccessExpression(left) || left.expression.kind !== ts.SyntaxKind.ThisKeyword) return [];
      while (isAssignment(right)) right = right.right;
      return { name: left.name.text, initial: right };
    });
}

function literalMembers(literal: ts.ObjectLiteralExpression): Member[] {
  return literal.properties.flatMap((property) => {
    if (ts.isShorthandPropertyAssignment(property)) return { name: property.name.text, initial: property.name };
    const isField = ts.isPropertyAssignment(property) && !ts.isFunctionLike(property.initializer);
    return isField && ts.isIdentifier(property.name) ? { name: property.name.text, initial: property.initializer } : [];
  });
}

function signatureOf(callable: Callable | undefined, members: readonly Member[]): Pick<Maker, "parameters" | "named"> {
  const listed = withoutThis(callable?.parameters ?? []);
  const pattern = listed[0] && ts.isObjectBindingPattern(listed[0].name) ? listed[0].name : undefined;
  const parameters = (pattern?.elements ?? listed).map((parameter): Parameter => {
    const name = parameter.name.getText();
    const member =
      members.find(({ initial }) => initial && partsOf(initial).some((node) => isNamed(node, name))) ??
      members.find((candidate) => candidate.name === name);
    // JavaScript marks a parameter as optional by supplying a default in the body: `next || null`.
    const defaulted = !!member?.initial && !ts.isIdentifier(member.initial) && !ts.isLiteralExpression(member.initial);
    const type = ts.isParameter(parameter) ? parameter.type : undefined;
    const optional = ts.isParameter(parameter) && !!parameter.questionToken;
    const required = !optional && !parameter.initializer && !parameter.dotDotDotToken && (!!type || !defaulted);
    return { name, member: member?.name, type, required };
  });
  return { parameters, named: !!pattern };
}

function isNamed(node: ts.Node, name: string): boolean {
  return ts.isIdentifier(node) && node.text === name;
}

function hasFlag(node: ts.Declaration, flag: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flag) !== 0;
}
