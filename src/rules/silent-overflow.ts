import { nounOf, onInput } from "../witness/sentence";
import { defineRule } from "./rule";

export const silentOverflow = defineRule({
  name: "silent-overflow",
  summary: "An item is lost without an error when there is no room for it",
  severity: "warning",
  check(found) {
    const { problem, run } = found;
    if (problem.kind !== "contents" || !problem.full) return undefined;
    const harm = problem.missing.length === 0 ? "the items get mixed up" : "an item is lost";
    const message = onInput(run, `there is no room left, so ${harm} without an error`);
    return { message, precondition: `The ${nounOf(run)} must not be full.` };
  },
});
