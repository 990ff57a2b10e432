import { isHeadName } from "../hints/names";
import { onceFor } from "../notes";
import { without } from "../runs/items";
import { type Call, newItemOf, type Run } from "../runs/scenario";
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
    // An insertion that has worked before, and then stores something else in the place of its item, is at fault.
    const holdsJunk = ({ before, after, call }: Run): boolean =>
      after.items.includes(NaN) &&
      (before.items.length === 0 ||
        without(after.items, before.items).includes(newItemOf(call) ?? NaN) ||
        !isHeadName(head?.name ?? ""));
    if (added.some(holdsJunk)) return "junk";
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
