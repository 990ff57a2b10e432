import { mentionsField } from "../../hints/code";
import * as names from "../../hints/names";
import { HeapObject } from "../../machine";
import { keysOf } from "../../runs/entries";
import { BARE_LAYOUT, type Field, type Layout, type NodeForm } from "../../runs/layout";
import { Player } from "../../runs/player";
import type { Call, Subject } from "../../runs/scenario";
import { World } from "../../runs/world";
import { formFrom, NO_USE } from "../functions/forms";
import { type Candidate, subjectOf } from "./candidate";
import { openingOf } from "./openings";
import { fieldsOfLayout } from "./planting";

/** A container that has no way to add an item. Its users hang a list or a tree in it. */
export function holderOf(candidate: Candidate): { subject: Subject; opening: Call } | undefined {
  const { world, maker } = candidate;
  const isMade = maker.access.kind === "new" || maker.access.kind === "literal";
  const form = world.outline.links.size > 0 && isMade ? formFrom(world, NO_USE) : undefined;
  if (!form?.links.every(names.isLinkName) || form.extras.length > 0 || keepsHeights(form, world)) return undefined;
  const opening = openingOf(maker, { capacity: undefined, seed: 1 });
  const player = new Player(subjectOf(candidate));
  player.open(opening);
  const layout = player.roots[0] && layoutByNames(player.roots[0], form);
  if (!layout) return undefined;
  const operations = candidate.operations.filter(
    ({ declaration, parameters }) =>
      mentionsField(declaration, layout.head.name) &&
      parameters.every(({ role, optional }) => role !== "node" || optional),
  );
  return operations.length > 0 ? { subject: subjectOf(candidate, { form, layout, operations }), opening } : undefined;
}

/** Whether a leaf counts as 0 or as 1 is for the tree's own insertion to say. */
const keepsHeights = ({ links }: NodeForm, { outline }: World): boolean =>
  outline.nodeTypes.some(({ fields }) => fields.includes(links[0] ?? "") && fields.some(names.isHeightName));

/** No run shows what the fields are for, so each must have a conventional name and start out empty. */
function layoutByNames(container: HeapObject, { kind }: NodeForm): Layout | undefined {
  const keys = keysOf(container);
  const field = (isNamed: (name: string) => boolean, blank: number | undefined): Field | undefined => {
    const name = keys.find((key) => isNamed(key) && (container.own(key) ?? undefined) === blank);
    return name === undefined ? undefined : { root: 0, keys: [name], name, open: true, reachable: true };
  };
  const [head, tail, size] = [
    field(names.isHeadName, undefined),
    kind === "list" ? field(names.isTailName, undefined) : undefined,
    field(names.isSizeName, 0),
  ];
  const layout = head && { ...BARE_LAYOUT, head, tail, size, anchors: [head, tail ?? []].flat() };
  return layout && fieldsOfLayout(layout).length === keys.length ? layout : undefined;
}
