/** Stories of a file's own code, which has no calls to replay: the file is loaded again with the recorder on. */
import { ts } from "ts-morph";
import type { Machine, Site, Tracer } from "../../machine";
import type { NodeForm } from "../../runs/layout";
import type { Run } from "../../runs/scenario";
import { World } from "../../runs/world";
import { holds } from "../../source/syntax";
import { summaryOf } from "../sentence";
import { Anatomy } from "./anatomy";
import { Camera } from "./camera";
import { endingOf } from "./endings";
import { Hints } from "./hints";
import { Recorder, type Take } from "./recorder";
import { type Blame, stepsOf } from "./steps";
import type { Story } from "./story";

type Mishap = World["mishaps"][number];

/** Only the top-level statement that fails, or that holds the bug, is stepped through. */
export function topLevelStoryOf(run: Run, blamed: Site, blame: Blame): Story {
  const { world, form } = run.subject;
  const { mishaps, file } = world;
  const mishap = mishaps.find(({ outcome }) => outcome === run.outcome);
  const statement = mishap?.statement ?? ts.findAncestor(blamed, ({ parent }) => parent === file) ?? file;
  const { takes, failure } = record(world, form, [statement], mishap);
  return {
    title: summaryOf(run),
    start: 0,
    steps: stepsOf(takes, file, { start: 0, end: takes.length, failure, blame }),
  };
}

/** The machine goes on after a statement that fails. Node does not, and so the story does not either. */
export function demoStoryOf(world: World, form: NodeForm | undefined, demo: readonly ts.Statement[]): Story {
  const mishap = world.mishaps.find(({ statement }) => demo.includes(statement));
  const reached = demo.filter(({ pos }) => pos <= (mishap?.statement.pos ?? Infinity));
  const { takes, failure } = record(world, form, reached, mishap);
  const plot = { start: 0, end: takes.length, failure, blame: undefined };
  return { title: "The demo in this file", start: 0, steps: stepsOf(takes, world.file, plot) };
}

function record(
  { outline, modules, services, file }: World,
  form: NodeForm | undefined,
  statements: readonly ts.Node[],
  mishap: Mishap | undefined,
): { takes: readonly Take[]; failure?: string } {
  const anatomy = Anatomy.of(form);
  const hints = new Hints(new Set(anatomy.links.keys()));
  hints.study(file);
  const camera = new Camera(anatomy, hints);

  let recorder: Recorder | undefined;
  const listen = (machine: Machine): Tracer => ({
    statement(site) {
      const isReached = site.getSourceFile() === file && statements.some((statement) => holds(statement, site));
      if (!isReached || machine.frames().length > 1) return;
      recorder = new Recorder(machine, camera, anatomy, hints);
      recorder.startAt(site, statements);
    },
  });
  const { scope } = new World(outline, modules, services, listen);
  if (!recorder) throw new Error("The top-level code did not run as it did before");

  const variables = new Map(
    scope.shape.keys.flatMap((name) => (typeof name === "string" ? [[name, scope.own(name)]] : [])),
  );
  recorder.finish(variables);

  const { outcome } = mishap ?? {};
  const isCutShort = recorder.overflowed && outcome?.kind !== "endless";
  const ending = outcome && !isCutShort && endingOf(recorder.takes, outcome, 0, anatomy);
  if (ending) return { takes: ending.takes, failure: ending.why };
  const failure = outcome?.kind === "threw" ? `It throws ${anatomy.textOf(outcome.value)}.` : undefined;
  const end = outcome?.kind === "inconclusive" ? `The run stops here, because ${outcome.reason}.` : failure;
  const skipped = recorder.overflowed ? "There are too many steps to show them all. " : "";
  recorder.aside("", skipped + (end ?? "The file has run to its end."), variables, false);
  return { takes: recorder.takes, failure };
}
