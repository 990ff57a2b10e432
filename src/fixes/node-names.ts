import { ts } from "ts-morph";
import type { Subject } from "../runs/scenario";
import { isAssignment, lastName, pathText, walk, wrapped } from "../source/syntax";

/** The last names of everything in a file that holds a node: the links, what they are read from, and copies of these. */
export function nodeNamesIn(file: ts.SourceFile, { form, layout }: Subject): Set<string> {
  if (!form) return new Set();
  const links = [...form.links, ...(form.back ? [form.back] : [])];
  const names = new Set([...links, ...(layout?.anchors.map(({ name }) => name) ?? [])]);
  const copies: [target: ts.Node, value: ts.Node][] = [];
  walk(file, (node) => {
    if (isAssignment(node)) copies.push([node.left, node.right]);
    else if (ts.isVariableDeclaration(node) && node.initializer) copies.push([node.name, node.initializer]);
    else if (ts.isPropertyAccessExpression(node) && [...links, form.key].includes(node.name.text)) {
      const isCall = ts.isCallExpression(wrapped(node).parent) && wrapped(node).parent.pos === node.pos;
      if (!isCall) names.add(lastName(node.expression) ?? "");
    }
  });
  // Twice, because a name may be copied above the line that shows it to hold a node.
  for (const [target, value] of [...copies, ...copies]) {
    const sides = [lastName(target), pathText(value) && lastName(value)];
    if (sides.some((name) => name && names.has(name))) for (const name of sides) names.add(name ?? "");
  }
  names.delete("");
  names.delete("undefined");
  return names;
}
