import { ts } from "ts-morph";
import type { Edit } from "../report";
import { annotate, applyEdits, editedText, insert, replace } from "../source/edits";
import { isTypeScript } from "../source/parse";
import { descendants, isAssigned, isMemberName } from "../source/syntax";
import { construction } from "./construction";
import type { NodeType } from "./node-type";
import type { ValueType } from "./value-type";

/** How a reference's code is to differ from the library's. */
export interface Adaptation {
  /** New names for variables, functions and types. */
  readonly names: ReadonlyMap<string, string>;
  /** New names for the node's fields. */
  readonly fields: ReadonlyMap<string, string>;
  /** The node's name in the library. */
  readonly nodeName?: string;
  readonly ends?: Pick<NodeType, "end" | "endType">;
  /** The file's node type, if it takes the place of the library's. */
  readonly substitute?: Substitute;
}

interface Substitute {
  readonly node: NodeType;
  readonly value: ValueType;
}

export function rewrite(code: ts.SourceFile, adaptation: Adaptation): string {
  const { names, fields, nodeName, ends, substitute } = adaptation;
  const typed = isTypeScript(code);
  const isNodeType = (node: ts.Node | undefined): node is ts.TypeReferenceNode =>
    !!node && ts.isTypeReferenceNode(node) && node.typeName.getText() === nodeName;

  /** The text of a piece of the code, with everything in it adapted. */
  const textOf = (node: ts.Node): string => editedText(node, editsIn(node));

  function editsIn(node: ts.Node): Edit[] {
    const whole = (substitute && substituted(node, substitute)) ?? renamed(node);
    if (whole !== undefined) return [replace(node, whole)];
    const edits: Edit[] = [];
    ts.forEachChild(node, (child) => void edits.push(...editsIn(child)));
    return substitute && typed ? retyped(node, edits, substitute, nodeName) : edits;
  }

  function renamed(node: ts.Node): string | undefined {
    if (node.kind === ts.SyntaxKind.NullKeyword) return ts.isLiteralTypeNode(node.parent) ? ends?.endType : ends?.end;
    if (!ts.isIdentifier(node)) return undefined;
    // The node's constructor names its parameters after the fields.
    const isInNode = ts.findAncestor(node, ts.isClassDeclaration)?.name?.text === nodeName;
    if (isMemberName(node)) return fields.get(node.text);
    return (isInNode ? fields.get(node.text) : undefined) ?? names.get(node.text);
  }

  function substituted(node: ts.Node, to: Substitute): string | undefined {
    if (ts.isNewExpression(node) && node.expression.getText() === nodeName) {
      const values = node.arguments?.map(textOf) ?? [];
      return values.length === 1
        ? construction(to.node, values.join(), typeArguments(node, to), typed)
        : `new ${to.node.name}${typeArguments(node, to)}(${values.join(", ")})`;
    }
    if (to.node.nullable && ts.isUnionTypeNode(node) && isNodeType(node.types[0])) {
      return `${to.node.name}${typeArguments(node.types[0], to)}`;
    }
    if (isNodeType(node)) return nodeTypeText(node, to);
    if (ts.isTypeReferenceNode(node) && node.getText() === "T") {
      return ts.isArrayTypeNode(node.parent) && /\||=>/.test(to.value.text) ? `(${to.value.text})` : to.value.text;
    }
    return undefined;
  }

  const edits = code.statements.flatMap(editsIn);
  return applyEdits(code.text, [...edits, ...(ends ? commentEdits(code, ends.end) : [])]);
}

/** Adds to the edits inside `node` what the file's node type asks of the types around it. */
function retyped(node: ts.Node, edits: Edit[], to: Substitute, nodeName: string | undefined): Edit[] {
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) {
    const [parameter, another] = node.typeParameters ?? [];
    if (!parameter || another) return edits;
    const list = { start: parameter.getStart() - 1, end: parameter.end + 1, text: typeParameters(parameter, to) };
    return [list, ...edits.filter((edit) => edit.start < list.start || edit.start >= list.end)];
  }
  // A dummy stands in for a node, so its link must be as optional as the node's.
  const link = to.node.fields.next;
  if (link?.optional && ts.isVariableDeclaration(node) && node.initializer?.getText().startsWith("{ next:")) {
    const linkType = to.node.end === "null" ? `${nodeTypeText(undefined, to)} | null` : nodeTypeText(undefined, to);
    const annotation = annotate(node, `{ ${link.name}?: ${linkType} }`);
    return [annotation, ...edits.filter((edit) => edit.start >= annotation.end)];
  }
  // A literal, unlike a constructor call, does not say which type it has.
  const isVariable = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node);
  if (isVariable && !node.type && node.initializer && ts.isNewExpression(node.initializer)) {
    const made = node.initializer;
    const isPlain = to.node.maker?.needsNew && to.node.maker.name === to.node.name;
    if (isPlain || made.expression.getText() !== nodeName) return edits;
    return [...edits, annotate(node, nodeTypeText(made, to))];
  }
  const readsValue = ts.isPropertyAccessExpression(node) && node.name.text === "val" && !isAssigned(node);
  if (!readsValue || !to.value.nullable) return edits;
  return [...edits, insert(node.end, node.questionDotToken ? " ?? undefined" : "!")];
}

/** A place where the library names its node. Absent for one that is being added, which stands for `Node<T>`. */
type Mention = ts.TypeReferenceNode | ts.NewExpression | undefined;

function nodeTypeText(mention: Mention, to: Substitute): string {
  const text = `${to.node.name}${typeArguments(mention, to)}`;
  return to.node.nullable ? `NonNullable<${text}>` : text;
}

/** The library says `<T>` or `<number>`. The file's node may take no argument, or several. */
function typeArguments(mention: Mention, { node, value }: Substitute): string {
  if ((mention && !mention.typeArguments) || node.typeParameters.length === 0) return "";
  const isNumeric = mention?.typeArguments?.[0]?.kind === ts.SyntaxKind.NumberKeyword;
  const names = node.typeParameters.map(({ name, constraint }) => {
    if (!isNumeric) return name.text;
    return name.text === value.text ? "number" : (constraint?.getText() ?? "unknown");
  });
  return `<${names.join(", ")}>`;
}

function typeParameters(original: ts.TypeParameterDeclaration, { node, value }: Substitute): string {
  const parameters = node.typeParameters.map(({ name, constraint }) => {
    const bound = constraint ?? (name.text === value.text ? original.constraint : undefined);
    return bound ? `${name.text} extends ${bound.getText()}` : name.text;
  });
  return parameters.length === 0 ? "" : `<${parameters.join(", ")}>`;
}

/** In the comments of code with nodes, "null" always means the end of a chain. */
function commentEdits(code: ts.SourceFile, end: string): Edit[] {
  return code.statements.flatMap((statement) =>
    [...code.text.slice(statement.pos, statement.getStart()).matchAll(/\bnull\b/g)].map(({ index }) => {
      const start = statement.pos + index;
      return { start, end: start + "null".length, text: end };
    }),
  );
}

/** Every variable, function and type that the code names. */
export function namesUsedIn(code: ts.SourceFile): Set<string> {
  const identifiers = descendants(code, ts.isIdentifier);
  return new Set(identifiers.filter((name) => !isMemberName(name)).map((name) => name.text));
}
