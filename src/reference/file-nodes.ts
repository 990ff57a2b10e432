import { ts } from "ts-morph";
import type { ReadFile } from "../source/imports";
import { isTypeScript, parse } from "../source/parse";
import { descendants } from "../source/syntax";
import { isValueName } from "../hints/names";
import { commentedTypes, isLeetCode } from "./commented-types";
import { importedShapes } from "./imported-shapes";
import { asNodeType, followedFields, isLinkName, type NodeType } from "./node-type";
import { type Shape, shapesIn } from "./shapes";

/** A node type that a file has, and how it has it. */
export interface FileNode extends NodeType {
  /** `implied` means that the code reads its fields and nothing declares it. */
  readonly origin: "declared" | "imported" | "comment" | "literal" | "implied";
  /** The statement that declares or imports it. New code must follow this statement, in the same block. */
  readonly statement?: ts.Node;
  readonly typeOnly?: boolean;
}

/** What LeetCode declares around a solution, whether or not the comment that says so was kept. */
const LEETCODE_NODES = `
class ListNode { val: number; next: ListNode | null; constructor(val?: number) {} }
class TreeNode { val: number; left: TreeNode | null; right: TreeNode | null; constructor(val?: number) {} }`;

/** The node types of a file, the surest first. */
export function nodesOf(file: ts.SourceFile, readFile?: ReadFile): FileNode[] {
  const followed = followedFields(file);
  const nodesAmong = (shapes: readonly Shape[], origin: FileNode["origin"]): FileNode[] =>
    shapes.flatMap((shape) => {
      const node = asNodeType(shape, followed);
      return node ? { ...node, origin } : [];
    });

  const shapes = shapesIn(file);
  const isTyped = isTypeScript(file);
  // In TypeScript a function that returns a literal is no type: it only makes nodes of a type declared elsewhere.
  const named = shapes.filter(({ name, maker }) => name && !(isTyped && maker?.needsNew === false));
  const declared = nodesAmong(named, "declared").map((node) => withMaker(node, shapes));
  const imported = importedShapes(file, readFile).flatMap(({ shape, ...how }) =>
    nodesAmong([shape], "imported").map((node) => ({ ...node, ...how })),
  );
  const ambient = isLeetCode(file) ? shapesIn(parse("leetcode.ts", LEETCODE_NODES)) : [];
  const commented = [...shapesIn(commentedTypes(file)), ...ambient.filter(({ name = "" }) => file.text.includes(name))];
  const literals = shapes.filter(({ name }) => !name);
  return [
    ...declared,
    ...imported,
    ...nodesAmong(commented, "comment"),
    // A dummy or a sentinel may be a literal with fewer fields than a real node.
    ...nodesAmong(literals, isTyped ? "implied" : "literal").sort((a, b) => b.links.length - a.links.length),
    ...nodesAmong(impliedShapes(file, followed), "implied"),
  ];
}

/** Nodes of an interface are made by the class that implements it, or the function that returns it. */
function withMaker(node: FileNode, shapes: readonly Shape[]): FileNode {
  const makesNode = ({ makes, maker }: Shape): boolean =>
    makes.includes(node.name ?? "") && !!maker?.parameters.some(({ member }) => member === node.fields.val.name);
  const made = node.maker ? undefined : shapes.find(makesNode);
  const statement = ts.findAncestor((made ?? node).declaration, ({ parent }) => "statements" in parent);
  return { ...node, maker: node.maker ?? made?.maker, statement };
}

/** For each variable whose links the code follows, the fields that are read through it. */
function impliedShapes(file: ts.SourceFile, followed: ReadonlySet<string>): Shape[] {
  const fieldsOf = new Map<string, Set<string>>();
  for (const { expression, name } of descendants(file, ts.isPropertyAccessExpression)) {
    if (!ts.isIdentifier(expression)) continue;
    fieldsOf.set(expression.text, (fieldsOf.get(expression.text) ?? new Set<string>()).add(name.text));
  }
  // A link with a name of its own counts only where it and a value are all that is read.
  const isPair = (fields: string[]): boolean => fields.length === 2 && fields.some(isValueName);
  return [...fieldsOf.values()]
    .map((fields) => [...fields])
    .map((fields) => (isPair(fields) ? fields : fields.filter((name) => isLinkName(name) || isValueName(name))))
    .filter((fields) => fields.some((name) => followed.has(name)))
    .sort((a, b) => b.length - a.length)
    .map((fields) => (fields.some(isValueName) ? fields : [...fields, "val"]))
    .map((fields) => ({
      name: "Node",
      typeParameters: [],
      members: fields.map((name) => ({ name })),
      makes: [],
      declaration: file,
    }));
}
