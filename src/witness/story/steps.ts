/** Turns what the recorder took into steps of plain data, and marks where the trouble is. */
import type { ts } from "ts-morph";
import type { Site } from "../../machine";
import type { Repair } from "../../runs/scenario";
import { codeOf, headingOf, overlaps, placeOf } from "./heading";
import type { Take } from "./recorder";
import { faultyIf } from "./scene";
import type { Scene, Step } from "./story";

/** What a finding says about a run. */
export interface Blame {
  readonly site: Site;
  /** What is wrong at `site`, and what comes of it. */
  readonly cause: string;
  readonly consequence: string;
  /** The field that breaks an invariant once the call in focus has ended. */
  readonly broken?: Repair;
}

export interface Plot {
  /** The steps of the call in focus. */
  readonly start: number;
  readonly end: number;
  /** Why the last step fails, if the machine saw it fail. */
  readonly failure: string | undefined;
  readonly blame: Blame | undefined;
}

export function stepsOf(takes: readonly Take[], home: ts.SourceFile, { start, end, failure, blame }: Plot): Step[] {
  const headings = takes.map(({ site }) => site && headingOf(site));
  const isAtFault = (at: number): boolean => {
    const heading = headings[at];
    return at > start && at < end && heading !== undefined && blame !== undefined && overlaps(heading, blame.site);
  };
  const cause = takes.findLastIndex((_, at) => isAtFault(at));
  const why = blame?.consequence ?? failure;

  return takes.map(({ code, decision, changes, calls, scene }, at): Step => {
    const heading = headings[at];
    const step = {
      place: heading && placeOf(heading, home),
      code: heading ? codeOf(heading) : (code ?? ""),
      sentence: [decision, ...changes].filter(Boolean).join(" ") || "Nothing in the picture changes.",
      calls,
      scene: blame?.broken && at === end - 1 ? withBroken(scene, blame.broken) : scene,
    };
    if (why !== undefined && at === takes.length - 1) return { ...step, trouble: { kind: "failure", why } };
    return blame && at === cause ? { ...step, trouble: { kind: "cause", why: blame.cause } } : step;
  });
}

function withBroken(scene: Scene, { owner, key }: Repair): Scene {
  const isOnNode = scene.nodes.some(({ id, links }) => id === owner.id && links.some((link) => link.key === key));
  const isField = ({ name }: { name: string }): boolean => !isOnNode && name.split(".").at(-1) === key;
  return {
    nodes: scene.nodes.map((node) => ({
      ...node,
      links: node.links.map((link) => faultyIf(node.id === owner.id && link.key === key, link)),
    })),
    arrays: scene.arrays.map((array) => ({
      ...array,
      indexes: array.indexes.map((index) => faultyIf(isField(index), index)),
    })),
    pointers: scene.pointers.map((pointer) => faultyIf(isField(pointer), pointer)),
    values: scene.values.map((value) => faultyIf(isField(value), value)),
  };
}
