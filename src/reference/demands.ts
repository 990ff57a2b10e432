import { ts } from "ts-morph";
import { parse } from "../source/parse";
import { isAssigned, partsOf } from "../source/syntax";
import { nodesOf } from "./file-nodes";
import type { NodeType } from "./node-type";

/** What a reference's code asks of its node type. */
export interface Demands {
  /** The node as the library declares it. */
  readonly node: NodeType & { readonly name: string };
  /** Whether there is nothing to the code but the node. */
  readonly onlyNode: boolean;
  readonly makesNodes: boolean;
  readonly writesLinks: boolean;
  readonly comparesValues: boolean;
  readonly storesNumbers: boolean;
}

/** Reads the TypeScript of a reference that begins with its node. Gives undefined for code that has no nodes. */
export function demandsOf(code: string): Demands | undefined {
  const file = parse("reference.ts", code);
  const [node] = nodesOf(file);
  if (node?.origin !== "declared" || !node.name) return undefined;
  const rest = file.statements.slice(1).flatMap(partsOf);
  const isLink = (part: ts.Node): boolean =>
    ts.isPropertyAccessExpression(part) && node.links.some((link) => link.name === part.name.text);
  return {
    node: { ...node, name: node.name },
    onlyNode: rest.length === 0,
    makesNodes: rest.some((part) => ts.isNewExpression(part) && part.expression.getText() === node.name),
    writesLinks: rest.some((part) => isLink(part) && isAssigned(part)),
    comparesValues: rest.some((part) => ts.isTypeParameterDeclaration(part) && !!part.constraint),
    storesNumbers: code.includes(`${node.name}<number>`),
  };
}
