/** What a run gave, in a form that can be compared with the same run of an edited text. */
import { sameItems } from "../runs/items";
import { type Call, newItemOf, type Run } from "../runs/scenario";

const callKey = ({ operation, args }: Call): string => operation.name + JSON.stringify(args);

/** The same scenario has the same key, whatever text it ran on. */
export const keyOf = ({ opening, calls }: Run): string => [...(opening ? [opening] : []), ...calls].map(callKey).join();

export const replyOf = ({ answer }: Run): string =>
  `${answer.kind} ${answer.value} ${answer.item} ${answer.series?.items}`;

export function resultOf(run: Run): string {
  const { answer, after, returned, subject } = run;
  // What a function leaves of a list that it hands back anew is nobody's concern.
  const rest = subject.kind === "function" && returned && answer.kind === "node" ? undefined : after;
  return JSON.stringify([replyOf(run), rest?.items, rest?.payloads, rest?.tree, returned?.items, returned?.tree]);
}

/** Whether the structure that the call was given is as it was. */
export const isUntouched = ({ before, after }: Run): boolean =>
  !after.cyclic && sameItems(before.items, after.items) && JSON.stringify(before.tree) === JSON.stringify(after.tree);

/** Code may keep, count or skip equal items as it likes, so no judge vouches for a run that has some. */
export function hasDuplicates({ call, before, second, previous }: Run): boolean {
  const items = [...before.items, ...(second?.items ?? []), newItemOf(call) ?? NaN];
  return new Set(items).size < items.length || (previous !== undefined && hasDuplicates(previous));
}
