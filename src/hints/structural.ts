import { ts } from "ts-morph";
import { Notes, onceFor } from "../notes";
import { descendants, type Fn, isAssignment, isFn, isLoop, lastName, nameOf, qualifiedName } from "../source/syntax";
import { isUnfinished } from "./code";
import { isConstructorName, isNextName, isNodeClassName, isParentName, isPrevName } from "./names";
import { Outline } from "./outline";

const known = new Notes<ts.Node, boolean>();

const STRUCTURE_NAME = /(stack|queue|deque|heap|linked_?list|(binary|search|avl|splay|kd|black)_?tree|lru(cache)?)$/i;

/** Whether a named function writes a link, or is part of a class that does or that is named after a structure. */
export function isStructural(fn: ts.Node, outline: Outline): boolean {
  if (fn.getSourceFile() !== outline.file) return false;
  return known.get(fn) ?? known.set(fn, belongs(fn, outline));
}

function belongs(fn: ts.Node, outline: Outline): boolean {
  if (
    !isFn(fn) ||
    ts.isConstructorDeclaration(fn) ||
    nameOf(fn) === undefined ||
    isConstructorName(nameOf(fn) ?? "") ||
    isUnfinished(fn)
  )
    return false;
  if (writesALink(fn, outline)) return true;
  const owner = ownerName(fn);
  const changesSomething = descendants(fn, isAssignment).length > 0 || descendants(fn, isLoop).length > 0;
  return owner !== undefined && changesSomething && STRUCTURE_NAME.test(owner);
}

function ownerName(fn: ts.Node): string | undefined {
  const [owner, member] = qualifiedName(fn).split(".");
  return member === undefined ? undefined : owner;
}

/** The sides of an expression or a box, and a lone `parent`, are written by much code that keeps no structure. */
function writesALink(fn: Fn, { links, survey, nodeTypes }: Outline): boolean {
  const isLink = (field: string): boolean => {
    if (isNextName(field) || isPrevName(field)) return [...links].some(isNextName);
    if (!links.has(field) || survey.unwalked.has(field) || isParentName(field)) return false;
    return nodeTypes.some(({ fields }) => fields.includes(field)) || makesNodes(fn.getSourceFile());
  };
  return descendants(fn, isAssignment).some(
    (write) =>
      ts.isPropertyAccessExpression(write.left) &&
      isLink(write.left.name.text) &&
      ts.findAncestor(write, (at) => isFn(at) && nameOf(at) !== undefined) === fn,
  );
}

/** The node class may come from another file. */
const makesNodes = onceFor((file: ts.SourceFile): boolean =>
  descendants(file, ts.isNewExpression).some(({ expression }) => isNodeClassName(lastName(expression) ?? "")),
);
