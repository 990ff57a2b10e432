import { isHeadName } from "../hints/names";
import { onceFor } from "../notes";
import { type Call, newItemOf } from "../runs/scenario";
import { MARKERS } from "../subjects/containers/probe";
import type { Exploration } from "./exploration";

/** There are several chains of a kind, or the one that was found holds nodes without items, or an unconventional one misses items that were just added. */
export const doubtsLayout = onceFor(
  ({ subject, plans, runs }: Exploration): "junk" | "incomplete" | "several" | undefined => {
    const head = subject.layout?.head;
    if (
      head &&
      subject.layout?.anchors.some((field) => field !== head && field.root === head.root && field.name === head.name)
    )
      return "several";
    const isPlainInsertion = (call: Call): boolean =>
      call.operation === plans[0]?.operation && (newItemOf(call) ?? 0) > 0;
    const added = runs.filter(
      ({ call, calls, answer }) =>
        isPlainInsertion(call) &&
        calls.length <= MARKERS.length &&
        answer.kind !== "failed" &&
        calls.every(isPlainInsertion),
    );
    if (added.some(({ after }) => after.items.some(Number.isNaN))) return "junk";
    const misses = added.some(({ after, capacity }) => capacity === undefined && after.items.length === 0);
    const losesFirst = added.some(
      ({ after, before, calls }) =>
        calls.length === 2 &&
        before.items.length === 1 &&
        after.items.length === 1 &&
        after.items[0] !== before.items[0],
    );
    return (misses || losesFirst) && !isHeadName(subject.layout?.head.name ?? "head") ? "incomplete" : undefined;
  },
);
