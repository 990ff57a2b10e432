import { mentionsField } from "../../hints/code";
import { intentOf } from "../../hints/intent";
import { isHeadName, isLinkName } from "../../hints/names";
import { keysOf } from "../../runs/entries";
import { BARE_LAYOUT, type Layout } from "../../runs/layout";
import { type Operation, operationOf } from "../../runs/operation";
import { Player } from "../../runs/player";
import type { Call, Subject } from "../../runs/scenario";
import { formFrom, NO_USE } from "../functions/forms";
import { type Candidate, subjectOf } from "./candidate";
import { openingOf } from "./openings";

/** Hangs a made tree or list where a container keeps its own. */
export function planterOf({ declaration }: Candidate, { head }: Layout): Operation | undefined {
  const isOpen = head.open && head.keys.length === 1;
  return isOpen
    ? {
        ...operationOf(head.name, { kind: "field", key: head.name }, declaration),
        parameters: [],
        intent: intentOf(""),
      }
    : undefined;
}

/** A class that has no way to add an item, and walks the tree that its users hang in its one field. */
export function holderOf(candidate: Candidate): { subject: Subject; opening: Call } | undefined {
  const { world, maker } = candidate;
  const form = world.outline.links.size > 0 && maker.access.kind === "new" ? formFrom(world, NO_USE) : undefined;
  if (form?.kind !== "tree" || !form.links.every(isLinkName) || form.extras.length > 0) return undefined;
  const opening = openingOf(maker, { capacity: undefined, seed: 1 });
  const player = new Player(subjectOf(candidate));
  player.open(opening);
  const [container] = player.roots;
  const [name, other] = container ? keysOf(container) : [];
  if (name === undefined || other !== undefined || !isHeadName(name) || container?.own(name) != null) return undefined;
  const head = { root: 0, keys: [name], name, open: true, reachable: true };
  const layout = { ...BARE_LAYOUT, head, anchors: [head] };
  const operations = candidate.operations.filter(
    ({ declaration, parameters }) =>
      mentionsField(declaration, name) && parameters.every(({ role, optional }) => role !== "node" || optional),
  );
  return operations.length > 0 ? { subject: subjectOf(candidate, { form, layout, operations }), opening } : undefined;
}
