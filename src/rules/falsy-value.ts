import { itemText } from "../runs/wording";
import { quote } from "../source/syntax";
import { explaining } from "./phrases";
import { defineRule } from "./rule";

export const falsyValue = defineRule({
  name: "falsy-value",
  summary: "A stored 0, empty string or false is treated as missing",
  severity: "warning",
  check(found) {
    const { clues, run } = found;
    if (!clues.falsy) return undefined;
    const cause = `${quote(clues.falsy)} is used as a condition, so a stored ${itemText(0, run.subject)} is treated as missing`;
    return { at: clues.falsy, message: explaining(cause, found) };
  },
});
