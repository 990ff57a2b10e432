/** Turns the values of an example into the arguments of a call. */
import { type Datum, datumText, type Given, isSeveral } from "../../hints/examples/example";
import {
  admits,
  type Linking,
  linkingIn,
  type Notation,
  notationOf,
  takesMany,
  USUAL,
} from "../../hints/examples/signature";
import type { Parameter } from "../../hints/roles";
import type { Item } from "../../runs/items";
import type { Arg, Branch, Subject } from "../../runs/scenario";

/** Its message ends the sentence "It was not run, because …". */
export class Unfit extends Error {}

export interface Binding {
  readonly args: readonly Arg[];
  /** The first argument only holds the node that the function gets. */
  readonly isHeld: boolean;
}

/** A list of more nodes takes longer to draw and to run than an editor can wait. */
const MOST_NODES = 300;

export function bind(inputs: readonly Given[], parameters: readonly Parameter[], subject: Subject): Binding {
  const linking = linkingIn(inputs, parameters);
  const { rest } = linking;
  const [only] = parameters;
  const isHeld =
    only !== undefined &&
    parameters.length === 1 &&
    notationOf(only) !== "plain" &&
    rest.length === 2 &&
    rest[1]?.name === only.name &&
    !isSeveral(rest[1].value);
  const args = isHeld ? argsOf(rest, [only, only], subject) : argsOf(inOrder(rest, parameters), parameters, subject);
  return { args: linked(args, linking), isHeld };
}

/** Each input goes to the parameter in its place. */
export function argsOf(inputs: readonly Given[], parameters: readonly Parameter[], subject: Subject): Arg[] {
  const args: Arg[] = [];
  inputs.forEach(({ value }, at) => {
    const parameter = parameters[at];
    if (parameter && !admits(parameter.type, value))
      throw new Unfit(`\`${parameter.name}\` cannot be ${datumText(value)}`);
    const one = (each: Datum): Arg => argOf(each, parameter ? notationOf(parameter) : "plain", args[0], subject);
    const isMany = parameter && isSeveral(value) && takesMany(parameter, value);
    args.push(isMany ? { kind: "group", args: value.map(one) } : one(value));
  });
  return args;
}

/** By label where each input has that of a parameter, and otherwise as they are written. */
function inOrder(inputs: readonly Given[], parameters: readonly Parameter[]): readonly Given[] {
  const labelled = parameters
    .slice(0, inputs.length)
    .flatMap(({ name }) => inputs.find((each) => each.name === name) ?? []);
  const isNeeded = ({ optional, uses, declaration }: Parameter): boolean =>
    !optional && !uses.tested && !declaration.dotDotDotToken;
  const takesAny = parameters.at(-1)?.declaration.dotDotDotToken !== undefined;
  if ((inputs.length > parameters.length && !takesAny) || parameters.slice(inputs.length).some(isNeeded))
    throw new Unfit("its inputs do not match the parameters");
  return labelled.length === inputs.length ? labelled : inputs;
}

const plain = (value: Datum): Arg =>
  isSeveral(value) ? { kind: "group", args: value.map(plain) } : { kind: "plain", value };

function argOf(value: Datum, notation: Notation, first: Arg | undefined, subject: Subject): Arg {
  const { form } = subject;
  if (notation === "plain" || (notation === "nodes" && !form)) return plain(value);
  if (value === null || value === undefined) return argOf([], notation, first, subject);
  if (!isSeveral(value)) {
    if (first?.kind === "list" || first?.kind === "tree") return memberOf(first, value, notation, subject);
    if (notation === "nodes") return plain(value);
    throw new Unfit(`${datumText(value)} is no ${notation}`);
  }
  if (value.length > MOST_NODES) throw new Unfit("it is too large");
  if (notation === "branching") return recordOf(branchingOf(value), value);
  const kind = notation === "nodes" ? form?.kind : notation;
  const items = value.map((each) => (each === null && kind === "tree" ? null : itemOf(each, subject)));
  if (kind === form?.kind)
    return kind === "tree" ? { kind, tree: treeOf(items) } : { kind: "list", items: items as Item[] };
  return recordOf(kind === "tree" ? sidedOf(treeOf(items)) : chainOf(value), value);
}

function itemOf(value: Datum, { codec }: Subject): Item {
  const item = isSeveral(value) ? NaN : codec.decode(value);
  if (Number.isNaN(item)) throw new Unfit(`${datumText(value)} is not the value of a node`);
  return item;
}

/** From level order, with null for a missing child. */
export function treeOf(items: readonly (Item | null)[]): Branch | null {
  type Growing = { item: Item; left: Growing | null; right: Growing | null };
  const nodes = items.map((item): Growing | null => (item === null ? null : { item, left: null, right: null }));
  let next = 1;
  nodes.forEach((node, at) => {
    if (!node) return;
    if (at >= next) throw new Unfit("its tree is not in level order");
    [node.left, node.right] = [nodes[next++] ?? null, nodes[next++] ?? null];
  });
  return nodes[0] ?? null;
}

/** The node of a list or tree that holds a value. */
function memberOf(structure: Arg, value: Datum, notation: Notation, subject: Subject): Arg {
  const [link = "", right = ""] = subject.form?.links ?? [];
  const within = (branch: Branch | null, route: string[]): { item: Item; route: string[] }[] =>
    branch
      ? [
          ...within(branch.left, [...route, link]),
          { item: branch.item, route },
          ...within(branch.right, [...route, right]),
        ]
      : [];
  const nodes =
    structure.kind === "list"
      ? structure.items.map((item, at) => ({ item, route: Array<string>(at).fill(link) }))
      : within(structure.kind === "tree" ? structure.tree : null, []);
  const [found, ...others] = nodes.filter(({ item }) => subject.codec.encode(item) === value);
  if (found && others.length === 0) return { kind: "member", position: nodes.indexOf(found), ...found };
  if (!found && notation === "nodes") return plain(value);
  throw new Unfit(`${found ? "several nodes hold" : "no node holds"} ${datumText(value)}`);
}

function linked(args: readonly Arg[], { cycle = -1, apart }: Linking): readonly Arg[] {
  const [first, second, ...others] = args;
  if (cycle < 0 && !apart) return args;
  if (first?.kind === "list" && cycle >= 0 && cycle < first.items.length)
    return [{ ...first, into: cycle }, ...args.slice(1)];
  if (first?.kind !== "list" || second?.kind !== "list" || !apart) throw new Unfit("its links are not understood");
  const [into, own] = apart;
  return into < first.items.length
    ? [first, { kind: "list", items: second.items.slice(0, own), into }, ...others]
    : args;
}

// Nodes of another form than the subject's own are plain records.

const NONE = plain(null);

const node = (value: Datum, links: Record<string, Arg>): Arg => ({
  kind: "options",
  fields: { [USUAL.key]: plain(value), ...links },
});

const recordOf = (arg: Arg, written: Datum): Arg =>
  arg.kind === "options" ? { ...arg, text: datumText(written) } : arg;

const chainOf = (values: readonly Datum[]): Arg =>
  values.reduceRight<Arg>((next, value) => node(value, { [USUAL.list[0]]: next }), NONE);

const sidedOf = (branch: Branch | null): Arg =>
  branch ? node(branch.item, { [USUAL.tree[0]]: sidedOf(branch.left), [USUAL.tree[1]]: sidedOf(branch.right) }) : NONE;

/** From level order, with a null after the children of each node. */
function branchingOf(values: readonly Datum[]): Arg {
  if (values.some(isSeveral)) throw new Unfit("its tree is not in level order");
  const roots: Arg[] = [];
  const families = [roots];
  let parent = 0;
  for (const value of values) {
    const children: Arg[] = [];
    if (value === null) parent++;
    else {
      families[parent]?.push(node(value, { [USUAL.children]: { kind: "group", args: children } }));
      families.push(children);
    }
  }
  return roots[0] ?? NONE;
}
