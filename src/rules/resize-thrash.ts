import { callText } from "../runs/wording";
import { defineRule } from "./rule";

export const resizeThrash = defineRule({
  name: "resize-thrash",
  summary: "The array shrinks too early, and has to grow again at once",
  severity: "info",
  check({ problem, run }) {
    if (problem.kind !== "waste" || problem.waste.kind !== "resize-thrash") return undefined;
    const { small, large, add } = problem.waste;
    const [adding, taking] = [add, run.call].map((call) => callText(call, run.subject));
    return {
      message: `The array shrinks as soon as it is half full, so adding and removing at that size copies every item each time: ${adding} grows it from ${small} slots to ${large}, ${taking} shrinks it again, and so on`,
    };
  },
});
