import { ts } from "ts-morph";
import { isDocumentedOnARing, ringWalkers, selfLinks, wordsBesideNull } from "../../hints/chains";
import * as names from "../../hints/names";
import type { Parameter } from "../../hints/roles";
import { HeapObject } from "../../machine";
import type { NodeForm } from "../../runs/layout";
import type { Operation } from "../../runs/operation";
import type { World } from "../../runs/world";
import { nameOf } from "../../source/syntax";

/** `while (cur !== NIL)`: the lists of such code end in an object of its own, which a made list lacks. */
export function endsAtSentinel({ uses }: Parameter, { scope }: World): boolean {
  return [...uses.endsAt, ...uses.comparedWith].some(
    (other) => ts.isIdentifier(other) && scope.own(other.text) instanceof HeapObject && names.isNilName(other.text),
  );
}

/** Nodes start out linked to themselves, and no link is ever empty: they hang in rings around a header, which a made list lacks. */
export function hangsOnHeaders({ links }: NodeForm, { file }: World): boolean {
  return links.some((link) => selfLinks(file).has(link)) && !links.some((link) => wordsBesideNull(file).has(link));
}

/** A walk that stops at its start, in this function or, going by its names, in the file. */
export function walksARing(
  { declaration, name, promises }: Operation,
  list: Parameter | undefined,
  { outline }: World,
): boolean {
  if (names.takesARing(name)) return true;
  if (promises.cyclic && isDocumentedOnARing(declaration)) return true;
  return !!list && ringWalkers(outline).some((fn) => fn === declaration || !names.mentionsACycle(nameOf(fn) ?? ""));
}
