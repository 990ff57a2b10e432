import type { ts } from "ts-morph";
import { nameOf } from "../source/syntax";
import { Outline } from "./outline";

/** How the code that an insertion reaches keeps its tree low. Splay trees, treaps and their kin owe no rule that is checked. */
export function balancingOf(name: string, code: readonly ts.Node[]): "height" | "colour" | undefined {
  const text = `${name} ${code.map((fn) => fn.getText()).join(" ")}`;
  const rotates = /avl/i.test(name) || code.some((fn) => /rot[ae]|gir[ao]|restructure/i.test(nameOf(fn) ?? ""));
  if (!rotates || /splay|treap|scapegoat|weight|rank|level\b|priorit|skew|random/i.test(text)) return undefined;
  if (/colou?r|\b(is)?(red|black)\b/i.test(text)) return "colour";
  return /avl|height|altura|depth|balance/i.test(text) ? "height" : undefined;
}

/** Colours, priorities and the like, which only the tree's own insertion can set. */
export const readsBalanceMarks = (fn: ts.Node): boolean =>
  /\.(colou?r|red|isRed|black|priority|balance|bf|level|rank)\b(?!\()/.test(fn.getText());

const SPEAKS_OF_BALANCE = /rotat|balanc/i;

export const mayRebalance = (fn: ts.Node): boolean => SPEAKS_OF_BALANCE.test(fn.getText());

export const mayKeepBalance = (outline: Outline): boolean => outline.mentions(SPEAKS_OF_BALANCE);
