/** Turns what the recorder took into steps of plain data, and marks where the trouble is. */
import type { ts } from "ts-morph";
import type { Site } from "../../machine";
import type { Repair } from "../../runs/scenario";
import { codeOf, headingOf, overlaps, placeOf } from "./heading";
import type { Take } from "./recorder";
import { faultyIf, unmarked } from "./scene";
import type { Mark, Pointer, Scene, Step } from "./story";

/** What is wrong with a run. */
export interface Blame {
  /** Where the bug is, if that is known, and what is wrong there. */
  readonly cause?: { readonly site: Site; readonly why: string };
  readonly consequence: string;
  /** The field that breaks an invariant, and the place in the scenario of the call that breaks it. */
  readonly broken?: { readonly field: Repair; readonly call: number };
  /** An algorithm's stack is what is wrong: it is empty too soon, or not empty at the end. */
  readonly isInStack?: boolean;
}

export interface Plot {
  /** The steps among which the cause is looked for. */
  readonly start: number;
  readonly end: number;
  /** The last step of the call that breaks a field. */
  readonly brokenAt?: number;
  /** Why the last step fails, if the machine saw it fail. */
  readonly failure: string | undefined;
  readonly blame: Blame | undefined;
}

export function stepsOf(
  takes: readonly Take[],
  home: ts.SourceFile,
  { start, end, brokenAt, failure, blame }: Plot,
): Step[] {
  const headings = takes.map(({ site }) => site && headingOf(site));
  const isAtFault = (at: number): boolean => {
    const heading = headings[at];
    return (
      at > start &&
      at < end &&
      heading !== undefined &&
      blame?.cause !== undefined &&
      overlaps(heading, blame.cause.site)
    );
  };
  const cause = takes.findLastIndex((_, at) => isAtFault(at));
  const why = blame?.consequence ?? failure;
  const scenes = takes.map(({ scene }) => scene);
  if (blame?.broken && brokenAt !== undefined) markBroken(scenes, brokenAt, blame.broken.field);
  if (blame?.isInStack) scenes.push(...scenes.splice(-1).map(withStackMarked));

  return takes.map(({ code, decision, changes, calls, scene, printed }, at): Step => {
    const heading = headings[at];
    const step = {
      place: heading && placeOf(heading, home),
      code: heading ? codeOf(heading) : (code ?? ""),
      sentence:
        [
          decision,
          ...changes,
          printed.length > 0 && `It prints ${printed.length === 1 ? "a line" : `${printed.length} lines`}.`,
        ]
          .filter(Boolean)
          .join(" ") || "Nothing in the picture changes.",
      calls,
      printed,
      scene: scenes[at] ?? scene,
    };
    if (why !== undefined && at === takes.length - 1) return { ...step, trouble: { kind: "failure", why } };
    return blame?.cause && at === cause ? { ...step, trouble: { kind: "cause", why: blame.cause.why } } : step;
  });
}

/** A broken field stays marked until something writes to it, so that the last picture still shows the cause. */
function markBroken(scenes: Scene[], first: number, field: Repair): void {
  let broken: string | undefined;
  for (const [offset, scene] of scenes.slice(first).entries()) {
    const held = JSON.stringify(faultsIn(withBroken(unmarked(scene), field)));
    if (held !== (broken ??= held)) return;
    scenes[first + offset] = withBroken(scene, field);
  }
}

/** What the marked parts of a scene hold. */
function faultsIn({ nodes, pointers, values, arrays }: Scene): unknown[] {
  const marked = <Part extends { readonly mark?: Mark }>(parts: readonly Part[]): Part[] =>
    parts.filter(({ mark }) => mark === "faulty");
  return [
    ...marked([...nodes.flatMap(({ links }) => links), ...pointers]).map(({ to }) => to),
    ...marked(values).map(({ text }) => text),
    ...marked(arrays.flatMap(({ indexes }) => indexes)).map(({ at }) => at),
  ];
}

function withStackMarked(scene: Scene): Scene {
  const stack = scene.arrays.find(({ role }) => role === "stack");
  return { ...scene, arrays: scene.arrays.map((array) => (array === stack ? { ...array, mark: "faulty" } : array)) };
}

function withBroken(scene: Scene, { owner, key }: Repair): Scene {
  const isOnNode = scene.nodes.some(({ id, links }) => id === owner.id && links.some((link) => link.key === key));
  const isField = ({ name, kind = "field" }: { name: string; kind?: Pointer["kind"] }): boolean =>
    !isOnNode && kind === "field" && name.split(".").at(-1) === key;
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
