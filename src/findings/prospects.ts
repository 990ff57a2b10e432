import { ts } from "ts-morph";
import { exploreAlgorithm } from "../explore/algorithms";
import { exploreCollection } from "../explore/collections";
import { takesAnyTree } from "../explore/examples/relatives";
import type { Exploration } from "../explore/exploration";
import { buildsDescending, exploreFunction } from "../explore/functions";
import { doubtsLayout } from "../explore/layout-check";
import { exploreHolder, exploreLinked } from "../explore/linked";
import { failsOrdinaryUse } from "../explore/ordinary-use";
import { readingText } from "../explore/reading-text";
import { exploreSlots, exploreWindow } from "../explore/slots";
import { briefsIn, isAboutStructure } from "../hints/examples/briefs";
import { isCollectionName } from "../hints/names";
import { judgeAlgorithm } from "../judge/algorithms/judge";
import { withinConstraints } from "../judge/constraints";
import { studyExamples } from "../judge/examples";
import type { Failure } from "../judge/failure";
import { singly, upheld } from "../judge/gate";
import { judge } from "../judge/judge";
import { wasteIn } from "../judge/waste/judge";
import { FunctionObject } from "../machine";
import type { NodeForm } from "../runs/layout";
import type { Operation } from "../runs/operation";
import type { World } from "../runs/world";
import { nameOf } from "../source/syntax";
import type { Candidate } from "../subjects/containers/candidate";
import { candidatesIn } from "../subjects/containers/candidates";
import { collectionOf } from "../subjects/containers/collections";
import { holderOf } from "../subjects/containers/holders";
import { ownerCandidate } from "../subjects/containers/owners";
import { type Probe, probe } from "../subjects/containers/probe";
import { algorithmsIn } from "../subjects/functions/algorithms";
import { freeFunctionsIn } from "../subjects/functions/free-functions";
import { functionPlanFor } from "../subjects/functions/plans";
import { splicesIn } from "../subjects/functions/splices";

/** A subject, explored and judged. */
export interface Study extends Exploration {
  readonly failures: readonly Failure[];
}

/** Something that may turn out to be a subject. Studying it is the costly part, and so is left to the caller. */
export interface Prospect {
  readonly name: string;
  readonly declaration: ts.Node;
  /** Its declaration first, and the other code that its runs start from. */
  readonly nodes: readonly ts.Node[];
  /** What the rest of the file has settled about how to run it. The same code in the same manner gives the same study. */
  readonly manner: string;
  study(): Study | undefined;
}

/** A form's class is a value of one machine, so its name stands for it. */
const mannerOf = (...settings: unknown[]): string =>
  JSON.stringify(settings, (key, value: unknown) => (key === "maker" ? (value as NodeForm["maker"])?.code : value));

const codeOf = ({ access }: Operation): string => ("code" in access ? access.code : String(access.key));

const classOf = (form: NodeForm | undefined): ts.Node[] =>
  form?.maker?.value instanceof FunctionObject && form.maker.value.node ? [form.maker.value.node] : [];

interface Container {
  readonly candidate: Candidate;
  readonly probed: Probe | undefined;
  explore(): Exploration | undefined;
}

/** Functions that merely share variables of the module are also run one by one. */
const codeTakenBy = ({ candidate }: Container): ts.Node[] =>
  [
    candidate,
    ...candidate.operations.filter(
      ({ access }) => access.kind !== "function" || candidate.maker.access.kind === "literal",
    ),
  ].map(({ declaration }) => declaration);

/** Where the chain that was found disagrees with public calls that agree with each other, the chain is the wrong reading. */
function exploreContainer(candidate: Candidate, probed: Probe): Exploration | undefined {
  const linked = exploreLinked(candidate, probed);
  const doubt = linked && doubtsLayout(linked);
  if (linked && !doubt) return linked;
  const slots = exploreSlots(candidate, probed);
  if (!linked || (slots && (doubt === "several" || judge(slots).length === 0))) return slots;
  return doubt === "junk" ? undefined : linked;
}

function studyOf(exploration: Exploration | undefined, measuresDepth: boolean): Study | undefined {
  if (!exploration) return undefined;
  const { subject, runs } = exploration;
  const because = failsOrdinaryUse(exploration);
  subject.world.services.explain?.(
    subject.declaration,
    because ? `no structure: ${because}` : readingText(exploration),
  );
  if (because) return undefined;
  return {
    ...exploration,
    failures: [...judge(exploration), ...upheld(singly(wasteIn(exploration, measuresDepth)), runs)],
  };
}

/** The containers, functions, algorithms and examples of a file, in that order. */
export function prospectsIn(world: World, measuresDepth = false): Prospect[] {
  const judged = (exploration: Exploration | undefined): Study | undefined =>
    studyOf(exploration && withinConstraints(exploration), measuresDepth);
  const containerOf = (candidate: Candidate): Container | [] => {
    const probed = world.isWeary ? undefined : probe(candidate);
    const collection = world.isWeary ? undefined : collectionOf(candidate);
    const otherwise = (): Exploration | undefined =>
      collection ? exploreCollection(collection) : exploreWindow(candidate);
    if (probed || collection)
      return { candidate, probed, explore: () => (probed && exploreContainer(candidate, probed)) ?? otherwise() };
    if (isCollectionName(candidate.name) && candidate.operations.some(({ intent }) => intent.verb === "mean"))
      return { candidate, probed, explore: otherwise };
    const holder = world.isWeary ? undefined : holderOf(candidate);
    return holder
      ? {
          candidate: { ...candidate, operations: holder.subject.operations },
          probed,
          explore: () => exploreHolder(holder),
        }
      : [];
  };
  const declared = candidatesIn(world).flatMap(containerOf);
  const owner = ownerCandidate(
    world,
    new Set(declared.flatMap(({ candidate }) => candidate.operations.map(({ declaration }) => declaration))),
  );
  const containers = [...declared, ...(owner ? [containerOf(owner)].flat() : [])];
  const taken = new Set(containers.flatMap(codeTakenBy));
  world.reset();
  const splices = splicesIn(
    world,
    new Set(containers.flatMap(({ candidate }) => candidate.operations.map(({ declaration }) => declaration))),
  );
  // The methods of a class that never stored an item may still work on the nodes that they are handed.
  const idle = containers
    .filter(
      ({ candidate, probed }) => ts.isClassLike(candidate.declaration) && probed?.samples.every(({ strays }) => strays),
    )
    .flatMap(codeTakenBy);
  const others = new Set([
    ...[...taken].filter((node) => !idle.includes(node)),
    ...splices.map(({ operation }) => operation.declaration),
  ]);
  const free = world.outline.links.size > 0 ? freeFunctionsIn(world, others) : [];
  const functions = [...splices, ...free.flatMap((operation) => functionPlanFor(operation, world) ?? [])];
  const descends = buildsDescending(functions);
  const explored: Prospect[] = [
    ...containers.map(({ candidate, probed, explore }) => ({
      name: candidate.name,
      declaration: candidate.declaration,
      nodes: [candidate, ...candidate.operations]
        .map(({ declaration }) => declaration)
        .concat(classOf(probed?.givenForm)),
      manner: mannerOf(
        "container",
        candidate.name,
        codeOf(candidate.maker),
        candidate.operations.map(({ name }) => name),
        probed?.givenForm,
      ),
      study: () => judged(explore()),
    })),
    ...functions.map((plan) => {
      const { subject } = plan;
      const order = descends ? subject.form.order && (-1 as const) : subject.form.order;
      const form = { ...subject.form, order: descends || !takesAnyTree(plan, subject) ? order : undefined };
      return {
        name: subject.name,
        declaration: subject.declaration,
        nodes: [subject.declaration, ...classOf(form)],
        manner: mannerOf(
          "function",
          subject.name,
          codeOf(plan.operation),
          form,
          plan.slots,
          plan.mayBeEmpty,
          subject.standing,
        ),
        study: () => judged(exploreFunction({ ...plan, subject: { ...subject, form } })),
      };
    }),
    ...algorithmsIn(world, taken).map((algorithm) => ({
      name: algorithm.subject.name,
      declaration: algorithm.subject.declaration,
      nodes: [algorithm.subject.declaration],
      manner: mannerOf(
        "algorithm",
        algorithm.subject.name,
        codeOf(algorithm.operation),
        algorithm.isHelper,
        algorithm.vocabulary,
      ),
      study: () => {
        const exploration = exploreAlgorithm(algorithm);
        return exploration && { failures: upheld(singly(judgeAlgorithm(exploration)), []), ...exploration };
      },
    })),
  ];
  const code = explored.flatMap(({ nodes }) => nodes);
  const briefs = briefsIn(world.outline).filter((brief) => isAboutStructure(brief, code, world.outline));
  return [
    ...explored,
    ...briefs.map((brief) => ({
      name: nameOf(brief.candidates[0]) ?? "",
      declaration: brief.candidates[0],
      nodes: brief.candidates,
      manner: mannerOf("examples", brief.examples),
      study: () => studyExamples(brief, world),
    })),
  ];
}
