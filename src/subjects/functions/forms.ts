import { ts } from "ts-morph";
import { chainEndOf } from "../../hints/chains";
import { setsToTrue } from "../../hints/code";
import { declaredFields } from "../../hints/declared-fields";
import * as names from "../../hints/names";
import type { NodeType } from "../../hints/outline";
import { membersIn } from "../../hints/spelling";
import { typeNamesIn } from "../../hints/types";
import { FunctionObject, HeapObject } from "../../machine";
import { onceFor } from "../../notes";
import { BUDGET } from "../../runs/budget";
import { type Entry, keysOf } from "../../runs/entries";
import { type NodeForm, peek } from "../../runs/layout";
import type { World } from "../../runs/world";
import { descendants, lastName, nameOf } from "../../source/syntax";

/** A node class, as making one instance shows it. */
interface NodeClass {
  readonly maker: Entry<FunctionObject>;
  readonly fields: readonly string[];
  readonly key: string | undefined;
}

/** Given to a constructor, to see which field keeps it. No field is likely to start with this number. */
const MARKER = 41;

const nodeClassesIn = onceFor((world: World): NodeClass[] => {
  const implied = world.exercise.implied.map(({ name }) => ({
    name,
    code: name,
    value: world.machine.global(name),
    exported: false,
  }));
  return [...world.entries, ...implied].flatMap(({ value, ...entry }) => {
    const isClass =
      value instanceof FunctionObject && value.node && names.isConstructorName(nameOf(value.node) ?? entry.name);
    if (!isClass) return [];
    const made = world.machine.construct(value, [MARKER], BUDGET.call);
    const node = made.kind === "returned" ? made.value : undefined;
    if (!(node instanceof HeapObject)) return [];
    const inherited = node.proto?.proto ? keysOf(node.proto).filter((key) => peek(node, key) === null) : [];
    const declared = declaredFields(value.node).flatMap(({ name }) => lastName(name) ?? []);
    const fields = [...new Set([...keysOf(node), ...inherited, ...declared])];
    return { maker: { ...entry, value }, fields, key: fields.find((field) => node.own(field) === MARKER) };
  });
});

/** The field in which the constructor of a form's class keeps its argument. */
export const keyOfClass = (world: World, { maker }: NodeForm): string | undefined =>
  nodeClassesIn(world).find((each) => each.maker.value === maker?.value)?.key;

/** What a function shows of the nodes that it is given. */
export interface NodeUse {
  readonly links: ReadonlySet<string>;
  readonly fields: ReadonlySet<string>;
  /** The declared type of its parameter, or "". */
  readonly type: string;
  /** The code in which to look for how an end is tested. */
  readonly code: readonly ts.Node[];
}

/** Leaves the form to the file's node types. */
export const NO_USE: NodeUse = { links: new Set(), fields: new Set(), type: "", code: [] };

/** The form of the nodes to make for a function, from its own use of them and from the file's node types. */
export function formFrom(world: World, use: NodeUse): NodeForm | undefined {
  const { outline } = world;
  const followed = [...use.links].filter((link) => !names.isParentName(link));
  const wanted = followed.length > 0 ? followed : [...outline.links].filter((link) => !names.isParentName(link));
  const { type, nodeClass } = declarationsFor(wanted, use, world);
  const declared = nodeClass?.fields ?? type?.fields ?? [];
  const isLink = (field: string): boolean =>
    outline.links.has(field) || names.isLinkName(field) || names.isParentName(field);
  const own = declared.filter(isLink);
  const shape = shapeOf(
    followed.length > 0 || own.length === 0 ? wanted : own,
    [...own, ...use.links, ...[...use.fields].filter(isLink)],
    outline.links,
  );
  if (!shape) return undefined;

  // A mark that the code puts on the nodes that it has passed is not there at the start.
  const isMark = (field: string): boolean => !declared.includes(field) && use.code.some((fn) => setsToTrue(fn, field));
  const used = [...use.fields].filter((field) => !isLink(field) && !isMark(field));
  const data = [...declared.filter((field) => !isLink(field)), ...used];
  const key = nodeClass?.key ?? likeliestKey(data.length > 0 ? data : valueFieldsIn(world.file));
  const payload = names.isKeyName(key) ? data.find((field) => field !== key && names.isValueName(field)) : undefined;
  // Nodes that the code makes are closed: a value that is read under another name than the one it is kept under is not there.
  const isMisnamed = (field: string): boolean =>
    !used.includes(key) && names.isValueName(field) && !membersIn(world.file).has(field);
  const missing = nodeClass
    ? used.filter((field) => needsFilling(field, nodeClass, world) && !(nodeClass.key && isMisnamed(field)))
    : data;
  const spare = [...own, ...use.links].filter((link) => !shape.links.includes(link) && link !== shape.back);
  const extras = [...new Set([...missing, ...spare])].filter(
    (field) => field !== key && field !== payload && !field.startsWith("#"),
  );
  const end = chainEndOf(use.type, use.code, type?.declaration, shape.links);
  return { ...shape, key, payload, extras, end, ring: false, maker: nodeClass?.maker };
}

/** The node type and the class that the parameter's type names, or else those with most of the wanted links. */
function declarationsFor(
  wanted: readonly string[],
  use: NodeUse,
  world: World,
): { type: NodeType | undefined; nodeClass: NodeClass | undefined } {
  const fits = (fields: readonly string[]): number => wanted.filter((link) => fields.includes(link)).length;
  const isNamed = (name: string | undefined): boolean => !!name && typeNamesIn(use.type).includes(name);
  const best = <T extends { fields: readonly string[] }>(
    all: readonly T[],
    name: (each: T) => string | undefined,
  ): T | undefined =>
    all.find((each) => isNamed(name(each))) ??
    all
      .filter(({ fields }) => fits(fields) > 0)
      .toSorted(
        (a, b) => fits(b.fields) - fits(a.fields) || Number(name(b) !== undefined) - Number(name(a) !== undefined),
      )[0];

  const type = best(world.outline.nodeTypes, ({ name }) => name);
  const found = best(nodeClassesIn(world), ({ maker }) => maker.name);
  return { type, nodeClass: found && (isNamed(found.maker.name) || !isNamed(type?.name)) ? found : undefined };
}

const likeliestKey = (fields: readonly string[]): string =>
  fields.find(names.isKeyName) ?? fields.find(names.isValueName) ?? fields[0] ?? "val";

/** A field that depends on the nodes below, or that the class does not provide. */
function needsFilling(field: string, { maker, fields }: NodeClass, { exercise }: World): boolean {
  const isImplied = exercise.implied.some(({ name }) => name === maker.name);
  const prototype = maker.value.own("prototype");
  if (prototype instanceof HeapObject && prototype.shape.indexOf(field) >= 0) return prototype.own(field) === null;
  if (names.isHeightName(field) || names.isSizeName(field)) return !isImplied;
  return !peek(prototype, field) && !fields.includes(field);
}

function shapeOf(
  followed: readonly string[],
  others: readonly string[],
  fileLinks: ReadonlySet<string>,
): Pick<NodeForm, "kind" | "links" | "back"> | undefined {
  const all = [...followed, ...others, ...fileLinks];
  const side = followed.find((link) => names.isLeftName(link) || names.isRightName(link));
  if (side) {
    const left = all.find(names.isLeftName) ?? side.replace("right", "left");
    const right = all.find(names.isRightName) ?? side.replace("left", "right");
    return { kind: "tree", links: [left, right], back: others.find(names.isParentName) };
  }
  const forward = [...new Set(followed.filter((link) => !names.isPrevName(link)))];
  const next = forward.find(names.isNextName) ?? (forward.length === 0 ? all.find(names.isNextName) : undefined);
  if (next) return { kind: "list", links: [next], back: [...followed, ...others].find(names.isPrevName) };
  const unnamed = [
    ...new Set([
      ...others.filter((link) => fileLinks.has(link) && !names.isParentName(link) && !names.isPrevName(link)),
      ...forward,
    ]),
  ];
  if (unnamed.length === 2) return { kind: "tree", links: unnamed, back: others.find(names.isParentName) };
  const [only] = unnamed.length > 0 ? unnamed : followed;
  return only && unnamed.length <= 1
    ? { kind: "list", links: [only], back: others.find((link) => link !== only && names.isPrevName(link)) }
    : undefined;
}

const valueFieldsIn = onceFor((file: ts.SourceFile): string[] => {
  const fields = new Set(descendants(file, ts.isPropertyAccessExpression).map(({ name }) => name.text));
  return [...fields].filter(names.isValueName);
});
