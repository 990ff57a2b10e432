import type { Want } from "../contracts/wants";
import type { Run } from "../runs/scenario";
import { explaining } from "./phrases";
import { defineRule } from "./rule";

export const zeroSeed = defineRule({
  name: "zero-seed",
  summary: "A maximum or minimum starts from 0",
  severity: "warning",
  check(found) {
    const { problem, run, clues } = found;
    if (problem.kind !== "answer" || run.answer.value !== 0 || run.before.items.includes(0)) return undefined;
    const verb = run.call.operation.intent.verb ?? extremeAmong(run, problem.want);
    if (verb !== "max" && verb !== "min") return undefined;
    const cause = `The ${verb}imum starts from 0, which is not one of the values`;
    return {
      at: clues.zero,
      message: explaining(cause, found),
      precondition: verb === "max" ? "The values must be non-negative." : undefined,
    };
  },
});

/** A name like `warmest` has no known verb. Unlike a count or a rank, it asks for one of the stored values. */
function extremeAmong({ before }: Run, want: Want): "max" | "min" | undefined {
  const wanted = want.kind === "item" ? want.item : want.kind === "exactly" ? want.value : undefined;
  const item = before.items.find((each) => each === wanted);
  if (item === undefined) return undefined;
  return item < 0 ? "max" : "min";
}
