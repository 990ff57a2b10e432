/** The writes beside which another may be missing. */
import { ts } from "ts-morph";
import { descendants, isAssignment, isNullish, lastName, unwrap } from "../source/syntax";
import type { Context, Write } from "./context";

/** A write of a link, a head or a tail. */
export interface Relinking extends Write {
  /** For `cur.next = node`: `cur` and `next`. A head or a tail has neither. */
  readonly owner?: string;
  readonly key?: string;
  /** The node that was linked in, as it can be named afterwards. */
  readonly node: string;
  /** Its variable, by which it can be named before as well. */
  readonly variable?: string;
}

/** Each is tried with a dozen edits, and the fault is hardly ever further from the underline. */
const MOST_WRITES = 5;

export function relinkings(context: Context): Relinking[] {
  const { head, tail, links, back } = context;
  const all = context.writes.flatMap((write): Relinking | [] => {
    const { assignment, target } = write;
    const key = lastName(assignment.left) ?? "";
    const value = unwrap(assignment.right);
    const variable = ts.isIdentifier(value) && !isNullish(value) ? value.text : undefined;
    const known = { ...write, variable, node: variable ?? target };
    if (target === head || target === tail) return known;
    const isLink = (links.includes(key) || key === back) && target.includes(".");
    return isLink ? { ...known, key, owner: target.slice(0, -key.length - 1) } : [];
  });
  return all.filter(({ statement }) => context.ran(statement)).slice(0, MOST_WRITES);
}

/** `owner.key = value`, bare and then for an owner that may be missing. */
export function settings({ style }: Context, owner: string, key: string, value: string): string[] {
  const write = style.assign(`${owner}.${key}`, value);
  return [write, style.if(style.present(owner), [write])];
}

/** `if (node.prev) node.prev.next = x` has nobody to tell at an end of the list. These are such writes of `key`. */
export function skippedAtEnd(context: Context, key: string | undefined): { branch: ts.IfStatement; value: string }[] {
  return context.suspects(ts.isIfStatement).flatMap((branch) => {
    const write = descendants(branch.thenStatement, isAssignment).find(({ left }) => lastName(left) === key);
    const isSkipped = write && !branch.elseStatement && context.ran(branch) && !context.ran(write);
    return isSkipped ? { branch, value: write.right.getText() } : [];
  });
}
