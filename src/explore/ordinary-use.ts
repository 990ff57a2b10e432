import { writesField } from "../hints/code";
import { isLinkName } from "../hints/names";
import { sameItems } from "../runs/items";
import { adds } from "../runs/plans";
import { argOf, type Run } from "../runs/scenario";
import { isFn } from "../source/syntax";
import type { Exploration } from "./exploration";
import { isStructure } from "./functions";
import type { SlotExploration } from "./slots";

/** Why the runs of a subject show that it is no structure, if they do. */
export function failsOrdinaryUse(exploration: Exploration): string | undefined {
  const { subject, runs } = exploration;
  if (subject.layout?.reader) return undefined;
  if (subject.kind === "function") {
    const builds = !runs.some(({ call }) => call.args.some(isStructure));
    const holdsItem = ({ call, returned }: Run): boolean =>
      !!returned?.items.some((item) => argOf(call, "array")?.items.includes(item));
    return builds && runs.some(({ returned }) => returned?.items.length) && !runs.some(holdsItem)
      ? "it builds nothing that holds the items which it is given"
      : undefined;
  }
  const makesOne = ({ before, answer, call }: Run): boolean =>
    "discipline" in exploration &&
    call.operation === (exploration as SlotExploration).discipline.take.operation &&
    before.items.length === 0 &&
    answer.kind === "other" &&
    call.operation.access.kind !== "record";
  if (subject.kind !== "linked")
    return runs.some(makesOne) ? "it is a pool, which makes an item when it has none" : undefined;
  const handsOut = ({ answer, before }: Run): boolean =>
    before.items.includes(answer.item ?? NaN) || !!answer.series?.items.length;
  const relinks = ({ before, after }: Run): boolean => before.items.length > 1 && !sameItems(before.items, after.items);
  if (!exploration.plans.some(adds))
    return runs.some((run) => handsOut(run) || relinks(run))
      ? undefined
      : "none of its operations shows or moves an item that it is given";
  const reaches = runs.some(({ after, breaches }) => after.items.some(Number.isFinite) || breaches.length > 0);
  const isConventional = runs.some(
    ({ call }) => call.operation.intent.verb === "add" && call.operation.intent.fit === "exact",
  );
  // An insertion that fails at once is still one, if some code sets the head.
  const code = subject.operations.flatMap(({ declaration }) => [
    ...subject.world.outline.callees.reachedFrom(declaration),
  ]);
  const links = [subject.layout?.head.name ?? "", ...(subject.form?.links.filter(isLinkName) ?? [])];
  if (!reaches && !(isConventional && code.filter(isFn).some((fn) => links.some((link) => writesField(fn, link)))))
    return "no item that goes in can be reached";
  const isOpen = subject.layout?.head.reachable || isConventional;
  return isOpen || runs.some(handsOut) ? undefined : "no item that goes in comes out again";
}
