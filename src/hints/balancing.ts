import type { ts } from "ts-morph";
import { nameOf } from "../source/syntax";

/** How the code that an insertion reaches keeps its tree low. Splay trees, treaps and their kin owe no rule that is checked. */
export function balancingOf(name: string, code: readonly ts.Node[]): "height" | "colour" | undefined {
  const text = `${name} ${code.map((fn) => fn.getText()).join(" ")}`;
  const rotates = /avl/i.test(name) || code.some((fn) => /rot[ae]|gir[ao]|restructure/i.test(nameOf(fn) ?? ""));
  if (!rotates || /splay|treap|scapegoat|weight|rank|level\b|priorit|skew|random/i.test(text)) return undefined;
  if (/colou?r|\b(is)?(red|black)\b/i.test(text)) return "colour";
  return /avl|height|altura|depth|balance/i.test(text) ? "height" : undefined;
}
