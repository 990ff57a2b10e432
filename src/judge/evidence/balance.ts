import type { Balance } from "../../runs/layout";
import type { Primitive, Run } from "../../runs/scenario";
import { literal } from "../../runs/wording";
import { memberCode } from "../../source/lexicon";
import type { Evidence } from "../failure";
import { expressionOf, fieldCode } from "../waste/measure";

/** A script that measures the tree, where it can reach the root. The measure is -1 for a tree that breaks its rule. */
export function ofBalance(run: Run, balance: Balance): Evidence[] {
  const { form, layout } = run.subject;
  const root = layout ? fieldCode(layout.head, run) : "$result";
  if (!root || !form) return [];
  const children = form.links.map((link) => `node${memberCode(link)}`);
  const field = balance.field === undefined ? "" : memberCode(balance.field);
  const isRed = (node: string): string =>
    `${node}?${field} === ${literal((balance.by === "colour" ? balance.red : undefined) as Primitive)}`;
  const [broken, step] =
    balance.by === "colour"
      ? [`left !== right || (${isRed("node")} && (${children.map(isRed).join(" || ")}))`, `(${isRed("node")} ? 0 : 1)`]
      : [`Math.abs(left - right) > 1${field && ` || node${field} !== Math.max(left, right) + ${balance.leaf}`}`, "1"];
  const code = expressionOf(
    "const measure = (node) => {",
    `  if (${layout?.hasNil ? `node?${memberCode(form.key)} == null` : "!node"}) return 0;`,
    `  const [left, right] = [${children.map((child) => `measure(${child})`).join(", ")}];`,
    `  return left < 0 || right < 0 || ${broken} ? -1 : Math.max(left, right) + ${step};`,
    "};",
    `return measure(${root}) >= 0;`,
  );
  return [{ calls: [], check: { look: { kind: "expression", code }, expected: { kind: "one-of", values: [true] } } }];
}
