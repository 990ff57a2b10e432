/** The story of a file's own code, which has no calls to replay: the file is loaded again with the recorder on. */
import { ts } from "ts-morph";
import type { Machine, Tracer } from "../../machine";
import type { Run } from "../../runs/scenario";
import { World } from "../../runs/world";
import { summaryOf } from "../sentence";
import { Anatomy } from "./anatomy";
import { Camera } from "./camera";
import { endingOf } from "./endings";
import { Hints } from "./hints";
import { Recorder } from "./recorder";
import { type Blame, stepsOf } from "./steps";
import type { Story } from "./story";

/** Only the top-level statement that fails, or that holds the fault, is stepped through. */
export function topLevelStoryOf(run: Run, blame: Blame): Story {
  const { outline, modules, services, mishaps, file } = run.subject.world;
  const failure = mishaps.find(({ outcome }) => outcome === run.outcome);
  const statement = failure?.statement ?? ts.findAncestor(blame.site, ({ parent }) => parent === file) ?? file;
  const anatomy = Anatomy.of(run.subject.form);
  const hints = new Hints(new Set(anatomy.links.keys()));
  hints.study(file);
  const camera = new Camera(anatomy, hints);

  let recorder: Recorder | undefined;
  const listen = (machine: Machine): Tracer => ({
    statement(site) {
      if (site.getSourceFile() !== file || site.pos < statement.pos || machine.frames().length > 1) return;
      recorder = new Recorder(machine, camera, anatomy, hints);
      recorder.startAt(site, statement);
    },
  });
  const { scope } = new World(outline, modules, services, listen);
  if (!recorder) throw new Error("The top-level code did not run as it did before");

  const ending = failure && endingOf(recorder.takes, failure.outcome, 0, anatomy);
  const variables = new Map(
    scope.shape.keys.flatMap((name) => (typeof name === "string" ? [[name, scope.own(name)]] : [])),
  );
  if (!ending) recorder.aside("", "The file has run to its end.", variables, false);
  const takes = ending?.takes ?? recorder.takes;
  return {
    title: summaryOf(run),
    start: 0,
    steps: stepsOf(takes, file, { start: 0, end: takes.length, failure: ending?.why, blame }),
  };
}
