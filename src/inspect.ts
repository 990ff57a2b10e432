/** The core's entry for showing runs: the story of an input, the table of edge cases, and that table as tests. */
import { type Cache, Cancelled, type Options } from "./analyze";
import { load } from "./findings/load";
import { Memory } from "./findings/memory";
import { Inspector, NOTHING_CHECKED, unavailable } from "./inspection/inspector";
import { reasonToSkip } from "./source/limits";
import type { Inspection, Refusal, TestFile, Topic } from "./witness/table/inspection";
import { testFileOf } from "./witness/table/test-file";

export function inspect(text: string, options: Options, topic: Topic): Inspection {
  const inspector = inspectorOf(text, options);
  return inspector instanceof Inspector ? inspector.show(topic) : inspector;
}

/** The tests of the function or class around a line. */
export function testsFor(text: string, options: Options, line: number): TestFile | Refusal {
  const inspector = inspectorOf(text, options);
  if (!(inspector instanceof Inspector)) return inspector;
  const dossier = inspector.dossierAt(line);
  if ("kind" in dossier) return dossier;
  return testFileOf(dossier.subject, inspector.casesToTest(dossier), options.readFile);
}

interface Kept {
  readonly inspector: Inspector;
  /** Those of the latest request, which is the one that may be cancelled. */
  readonly latest: { options: Options };
}

/** A user goes from row to row of one file, so its last examination is kept beside the caller's cache. */
const LAST_INSPECTED = new WeakMap<Cache, Kept>();

function inspectorOf(text: string, options: Options): Inspector | Refusal {
  const reason = reasonToSkip(text);
  if (reason) return unavailable(`This file is not checked, because ${reason}.`);
  const kept = options.cache && LAST_INSPECTED.get(options.cache);
  if (kept && fits(kept, text, options)) {
    kept.latest.options = options;
    return kept.inspector;
  }
  const latest = { options };
  const poll = (): void => {
    if (latest.options.cancelled?.()) throw new Cancelled();
  };
  const { path, readFile, rules } = options;
  const loaded = load(text, { path, readFile, rules, poll, ...new Memory().parsers() });
  if (!loaded) return NOTHING_CHECKED;
  const inspector = new Inspector(loaded, options);
  if (options.cache) LAST_INSPECTED.set(options.cache, { inspector, latest });
  return inspector;
}

function fits({ inspector, latest: { options } }: Kept, text: string, { path, rules, readFile }: Options): boolean {
  const { world, imports } = inspector.loaded;
  const isSameFile =
    world.file.text === text && options.path === path && JSON.stringify(options.rules) === JSON.stringify(rules);
  return isSameFile && [...imports.consulted].every(([other, known]) => readFile?.(other) === known);
}
