import { sameItems, sorted } from "../runs/items";
import { itemsText } from "../runs/wording";
import { explaining } from "./phrases";
import { defineRule } from "./rule";

export const bstOrder = defineRule({
  name: "bst-order",
  summary: "The keys of a search tree are in the wrong order",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    const order = run.subject.form?.order;
    const keepsAll = problem.kind === "contents" && problem.missing.length <= problem.extra.length;
    const isBreach = problem.kind === "breach" && problem.breach.invariant === "order";
    if (!order || !(keepsAll || isBreach)) return undefined;
    const tree = run.returned && run.returned.items.length > 1 ? run.returned : run.after;
    const items = keepsAll ? problem.actual : tree.items;
    if (sameItems(sorted(items), order === -1 ? items.toReversed() : items)) return undefined;
    return {
      message: explaining(
        `From left to right the keys are ${itemsText(items, run.subject)}, which is the wrong order`,
        found,
      ),
    };
  },
});
