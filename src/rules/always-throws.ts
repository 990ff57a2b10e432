import type { Slip } from "../runs/slips";
import { summaryOf } from "../witness/sentence";
import { defineRule } from "./rule";

export const alwaysThrows = defineRule({
  name: "always-throws",
  summary: "The code throws because of a wrong name or a write to a constant",
  severity: "warning",
  check({ problem, run }) {
    if (problem.kind !== "slip") return undefined;
    return { message: `${causeOf(problem.slip)}. This throws: ${summaryOf(run)}` };
  },
});

function causeOf(slip: Slip): string {
  const written = `\`${slip.written}\``;
  switch (slip.kind) {
    case "name":
      return slip.meant === slip.written
        ? `${written} is declared in another block, and does not exist here`
        : `${written} does not exist, but \`${slip.meant}\` does`;
    case "member":
      return `There is no ${written}, but there is \`${slip.meant}\``;
    case "constant":
      return `${written} is a \`const\`, so it cannot be changed`;
    case "undeclared":
      return `${written} is never declared`;
    case "hidden":
      return `The field ${written} hides the method of the same name`;
    case "field":
      return `${written} is a field, not a method`;
  }
}
