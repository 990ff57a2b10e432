import { mentionsField, recurs, wantsPreparedNodes, writesField } from "../../hints/code";
import { comeInKinds, isNoLinkByType } from "../../hints/declared-fields";
import { isLinkName, isParentName, isValueName } from "../../hints/names";
import type { NodeType } from "../../hints/outline";
import type { Parameter } from "../../hints/roles";
import { isImportedType, namesAType, typeNamesIn } from "../../hints/types";
import { HeapObject } from "../../machine";
import { type NodeForm, peek } from "../../runs/layout";
import { extraKind } from "../../runs/nodes";
import type { Operation } from "../../runs/operation";
import type { Standing } from "../../runs/scenario";
import { World } from "../../runs/world";

/** A node that has more fields than these beside its links is something else first, and a node second. */
const MOST_FIELDS_OF_A_NODE = 5;

/** What a function owes, going by where its nodes come from and by how much it needs of them. */
export function standingOf(
  operation: Operation,
  nodes: readonly Parameter[],
  form: NodeForm,
  { outline, file }: World,
): Standing {
  const standing = (kind: Standing["kind"], because: string): Standing => ({ kind, because });
  const { links, back } = form;
  const types = outline.nodeTypes.filter(({ fields }) => links.every((link) => fields.includes(link)));
  const dead = links.find((link) => isNoLinkByType(file, link) || outline.survey.unwalked.has(link));
  if (dead) return standing("none", `\`${dead}\` does not lead from one node to another`);
  if (
    comeInKinds(
      outline.nodeTypes.map(({ declaration }) => declaration),
      links,
      (type) => outline.expand(type),
    )
  )
    return standing("none", "its records come in kinds");

  const code = [...outline.callees.reachedFrom(operation.declaration)];
  const known = [form.maker?.name, ...types.map(({ name }) => name)];
  const foreign = nodes.find(
    ({ type }) => namesAType(type) && !known.some((name) => name && typeNamesIn(type).includes(name)),
  );
  const touchesALink = code.some((fn) => [...links, back ?? ""].some((link) => mentionsField(fn, link)));
  if (!touchesALink && (foreign || !links.every(isLinkName)))
    return standing("none", "it does nothing with the links of its nodes");
  const hasFurtherLinks = [...(foreign?.uses.fields ?? [])].some(
    (field) => (extraKind(field) === "link" || isParentName(field)) && !links.includes(field) && field !== back,
  );
  const reason =
    foreign && (!links.every(isLinkName) || (isImportedType(foreign.type, file) && hasFurtherLinks))
      ? "its nodes are of a type from elsewhere"
      : reasonToBorrow(operation, nodes, form, types);
  if (!reason)
    return standing(
      "own",
      form.maker || types.length > 0 ? "the code makes these nodes" : "it needs only links and one value",
    );
  const relinks = code.some((fn) => [...links, back ?? ""].some((link) => writesField(fn, link)));
  return standing(relinks ? "borrowed" : "none", reason);
}

function reasonToBorrow(
  operation: Operation,
  nodes: readonly Parameter[],
  form: NodeForm,
  types: readonly NodeType[],
): string | undefined {
  const { links, back, key, payload, extras, maker } = form;
  const isData = (field: string): boolean =>
    !links.includes(field) && field !== back && field !== payload && extraKind(field) === "item";
  const used = [...new Set(nodes.flatMap(({ uses }) => [...uses.fields]))].filter(isData);
  const prototype = maker?.value.own("prototype");
  const lacks = (member: string): boolean =>
    !(prototype instanceof HeapObject) || peek(prototype, member) === undefined;
  const method = nodes.flatMap(({ uses }) => [...uses.methods]).find(lacks);
  const isMadeHere = !!maker || types.length > 0;

  if (method && !maker) return `it calls \`${method}\` on its nodes`;
  if (nodes.some(({ uses }) => uses.tagged) && !isValueName(key)) return "it tells its records apart by a tag";
  if (used.filter((field) => field === key || extras.includes(field)).length > 1)
    return `it needs ${used.map((field) => `\`${field}\``).join(", ")} of its nodes`;
  if (types.length > 0 && types.every(({ fields }) => fields.filter(isData).length > MOST_FIELDS_OF_A_NODE))
    return "its nodes have much else to them";

  if (
    !isMadeHere &&
    links.length > 1 &&
    !links.every(isLinkName) &&
    used.length === 0 &&
    !recurs(operation.declaration)
  )
    return "it only picks one of two fields";
  return wantsPreparedNodes(operation.name, nodes[0]) ? "it wants a header node or a heap" : undefined;
}
