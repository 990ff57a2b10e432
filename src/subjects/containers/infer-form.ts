import { mentionsField } from "../../hints/code";
import * as names from "../../hints/names";
import { outlineOf } from "../../hints/outline";
import { FunctionObject } from "../../machine";
import { payloadOf } from "../../runs/codec";
import type { NodeForm } from "../../runs/layout";
import { isNumeral } from "../../source/lexicon";
import { formFrom, NO_USE } from "../functions/forms";
import type { Candidate } from "./candidate";
import { isLinkedEntry, MARKERS, type Probe, type Sample, SEED } from "./probe";
import { type Held, Snap } from "./snapshot";

/** The nodes in a probe's samples, before it is known which way a list runs. */
export interface Nodes {
  readonly form: NodeForm;
  /** For a list: both of its links, the likelier forward one first. */
  readonly directions: readonly string[];
  /** A node that holds a marker. */
  holdsItem(held: Held): boolean;
  /** Such a node, or a sentinel. */
  isNode(held: Held): boolean;
  itemsIn(sample: Sample): Snap[];
}

type HoldsItem = (held: Held) => held is Snap;

/** The nodes that hold markers, and the fields that may link them. */
interface Linkage {
  readonly nodes: readonly Snap[];
  readonly holdsItem: HoldsItem;
  /** Every field of the nodes. */
  readonly keys: readonly string[];
  /** Those that were seen to lead from one node to another. */
  readonly joined: readonly string[];
  /** These, and then the fields that only names or the code suggest. */
  readonly links: readonly string[];
}

const MARKED = [...MARKERS, SEED];

export const inferNodes = (candidate: Candidate, probe: Probe): Nodes | undefined =>
  (holdOnlyPayloads(probe) ? nodesWithItems(candidate, probe, true) : undefined) ??
  nodesWithItems(candidate, probe, false) ??
  keylessNodes(probe);

/** A map knows the keys, and the linked nodes hold only what was stored under them. */
function holdOnlyPayloads({ codec, samples }: Probe): boolean {
  const plain = samples.flatMap(({ all }) => all.filter((snap) => snap.plain));
  const [keys, payloads] = [MARKED, MARKED.map(payloadOf)].map((items) => new Set<Held>(items.map(codec.encode))) as [
    Set<Held>,
    Set<Held>,
  ];
  const key = keyHolding(payloads, plain);
  const isNode = (held: Held): boolean => held instanceof Snap && payloads.has(held.get(key));
  return (
    keyHolding(keys, plain) === undefined &&
    plain.some((snap) => isNode(snap) && [...snap.fields.values()].some(isNode))
  );
}

/** The entries of a table that name their neighbours by key: `table[entry.next].prev = entry.prev`. */
function keylessNodes({ codec, samples }: Probe): Nodes | undefined {
  const payloads = new Set<Held>(MARKED.map((marker) => codec.encode(payloadOf(marker))));
  const linked = samples.flatMap(({ all }) => all.filter(({ object }) => isLinkedEntry(object)));
  const key = keyHolding(payloads, linked);
  if (key === undefined) return undefined;
  const holdsItem = (held: Held): boolean => held instanceof Snap && payloads.has(held.get(key));
  return {
    form: { kind: "scattered", links: [], key, payload: key, keyless: true, extras: [], end: null, ring: false },
    directions: [],
    holdsItem,
    isNode: holdsItem,
    itemsIn: ({ all }) => all.filter(holdsItem),
  };
}

function nodesWithItems(candidate: Candidate, probe: Probe, keyless: boolean): Nodes | undefined {
  const { codec, samples } = probe;
  const values = new Set<Held>((keyless ? MARKED.map(payloadOf) : MARKED).map(codec.encode));
  const written = writtenLinksOf(candidate);
  const key = itemKeyOf(values, written, samples, candidate);
  // An object that keeps its items under numbers is a table of slots.
  if (key === undefined || isNumeral(key)) return undefined;

  const holdsItem = (held: Held): held is Snap => held instanceof Snap && held.plain && values.has(held.get(key));
  const itemsIn = ({ all, roots }: Sample): Snap[] =>
    all.filter((snap) => holdsItem(snap) && (!roots.includes(snap) || isKin(snap, all)));
  const nodes = samples.flatMap(itemsIn);
  if (nodes.length === 0 && samples.some(({ count }) => count > 0)) return undefined;

  const linkage = linkageOf(nodes, holdsItem, written);
  const inArrays = nodes.some((node) =>
    [...node.fields.values()].some((held) => held instanceof Snap && held.elements.some(holdsItem)),
  );
  if (!inArrays && areMereRecords(linkage, samples)) return undefined;

  const seen = inArrays ? undefined : shapeOf(linkage, candidate);
  const shape = seen && !isForest(seen, linkage) ? seen : { kind: "scattered" as const, links: [], back: undefined };
  const proto = nodes[0]?.proto;
  const payloads = new Set<Held>(MARKED.map((marker) => codec.encode(payloadOf(marker))));
  const endsInNull = nodes.length === 0 || nodes.some((node) => shape.links.some((link) => node.get(link) === null));
  const form: NodeForm = {
    ...shape,
    key,
    payload: keyHolding(payloads, nodes),
    keyless,
    extras: [],
    end: endsInNull ? null : undefined,
    ring: false,
    maker: makerOf(proto, candidate) ?? probe.givenForm?.maker,
  };
  const looksLikeNode = ({ fields, proto: own }: Snap): boolean =>
    form.links.some((link) => fields.has(link)) || fields.has(form.back ?? "") || (own === proto && fields.has(key));
  return {
    form,
    directions: [...form.links, ...(form.kind === "list" && form.back ? [form.back] : [])],
    holdsItem,
    isNode: (held) => held instanceof Snap && held.plain && (looksLikeNode(held) || holdsItem(held)),
    itemsIn,
  };
}

/** The links that are followed in the files that declare a container and its operations. */
function writtenLinksOf({ declaration, operations }: Candidate): Set<string> {
  const declarations = [declaration, ...operations.map((operation) => operation.declaration)];
  const files = new Set(declarations.map((node) => node.getSourceFile()));
  return new Set([...files].flatMap((file) => [...outlineOf(file).links]));
}

const keyHolding = (held: ReadonlySet<Held>, snaps: readonly Snap[]): string | undefined =>
  commonest(snaps.flatMap((snap) => [...snap.fields].flatMap(([key, value]) => (held.has(value) ? key : []))));

/** Where items are kept: in inner objects, in a container that is its own first node, or where the node type says. */
function itemKeyOf(
  values: ReadonlySet<Held>,
  written: ReadonlySet<string>,
  samples: readonly Sample[],
  { world }: Candidate,
): string | undefined {
  const declared = written.size > 0 ? formFrom(world, NO_USE) : undefined;
  const inner = samples.flatMap(({ all, roots }) => all.filter((snap) => snap.plain && !roots.includes(snap)));
  const linkedRoots = samples
    .flatMap(({ roots }) => roots.slice(0, 1))
    .filter((root) => [...written].some((link) => root.fields.has(link)));
  return keyHolding(values, inner) ?? keyHolding(values, linkedRoots) ?? declared?.key;
}

function linkageOf(nodes: readonly Snap[], holdsItem: HoldsItem, written: ReadonlySet<string>): Linkage {
  const keys = [...new Set(nodes.flatMap((node) => [...node.fields.keys()]))];
  const joins = (node: Snap, other: Held): boolean => holdsItem(other) && other !== node && isKin(node, [other]);
  const joined = keys.filter((link) => nodes.some((node) => joins(node, node.get(link))));
  const suitsALink = (held: Held): boolean => held == null || (held instanceof Snap && held.plain);
  const conventional = [...keys, ...written]
    .filter((link) => names.isLinkName(link) || names.isParentName(link) || written.has(link))
    .filter((link) => nodes.every((node) => suitsALink(node.get(link))));
  const links = [...new Set([...joined, ...conventional.filter((link) => keys.includes(link)), ...conventional])];
  return { nodes, holdsItem, keys, joined, links };
}

/** Nothing could link the objects, or they have no link of their own and sit in an array. */
function areMereRecords({ nodes, holdsItem, keys, joined, links }: Linkage, samples: readonly Sample[]): boolean {
  if (links.length === 0) return true;
  const areUnlinked = nodes.length > 0 && joined.length === 0 && !links.some((link) => keys.includes(link));
  return areUnlinked && samples.some(({ all }) => all.some(({ elements }) => elements.some(holdsItem)));
}

/** In a binomial or a Fibonacci heap each node of the chain has a chain of its own below it. */
const isForest = ({ kind, links }: Pick<NodeForm, "kind" | "links">, { keys }: Linkage): boolean =>
  keys.some((key) => names.isChildName(key) && (kind === "tree" || !links.includes(key)));

function makerOf(proto: Snap["proto"] | undefined, { world }: Candidate): NodeForm["maker"] {
  const maker = world.entries.find(({ value }) => value instanceof FunctionObject && value.own("prototype") === proto);
  return maker?.value instanceof FunctionObject ? { ...maker, value: maker.value } : undefined;
}

/** Whether another of `others` is of the same class. */
const isKin = (snap: Snap, others: readonly Snap[]): boolean =>
  others.some((other) => other !== snap && other.proto === snap.proto) ||
  [...snap.fields.keys()].some(names.isLinkName);

function shapeOf(
  { nodes, holdsItem, keys, joined, links }: Linkage,
  { operations }: Candidate,
): Pick<NodeForm, "kind" | "links" | "back"> {
  /** In most nodes, `back` undoes `link`. */
  const mirrors = (link: string, back: string): boolean => {
    const pairs = nodes.filter((node) => holdsItem(node.get(link)));
    return link !== back && pairs.filter((node) => node.at([link, back]) === node).length * 2 > pairs.length;
  };
  const mentions = (link: string): boolean => operations.some(({ declaration }) => mentionsField(declaration, link));

  const [left, right] = [links.find(names.isLeftName), links.find(names.isRightName)];
  const sidesCount =
    joined.length === 0
      ? !keys.some(names.isNextName) || keys.some(names.isLeftName)
      : joined.some((link) => link === left || link === right);
  if (left && right && sidesCount && !(mirrors(left, right) && mirrors(right, left))) {
    const parent =
      joined.find((link) => mirrors(left, link) && mirrors(right, link)) ??
      links.find(
        (link) => names.isParentName(link) && (joined.includes(link) || (keys.includes(link) && mentions(link))),
      );
    return { kind: "tree", links: [left, right], back: parent };
  }
  const next = links.find((link) => names.isNextName(link) && (joined.length === 0 || keys.includes(link)));
  const unnamed = joined
    .filter((link) => !names.isPrevName(link))
    .toSorted((a, b) => Number(names.mayLeadBack(a)) - Number(names.mayLeadBack(b)));
  const up = joined.find((link) => joined.filter((down) => mirrors(down, link)).length === 2);
  const down = unnamed.filter((link) => link !== up);
  const [one = "", other = ""] = down;
  if (!next && down.length === 2 && !mirrors(one, other) && !down.some(names.leadsBack))
    return { kind: "tree", links: down, back: up };
  const forward = next ?? unnamed[0] ?? joined[0] ?? links[0] ?? "";
  const back =
    joined.find((link) => mirrors(forward, link)) ??
    links.find((link) => link !== forward && names.leadsBack(link) && (joined.includes(link) || mentions(link)));
  return { kind: "list", links: [forward], back };
}

function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].toSorted((a, b) => b[1] - a[1])[0]?.[0];
}
