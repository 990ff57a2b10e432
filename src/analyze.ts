import { reportByScript, ScriptOfFile } from "./by-script";
import { passedOver } from "./findings/coverage";
import { Cancelled, examine, reasonForError } from "./findings/examine";
import { Explanations } from "./findings/explanations";
import type { Fault } from "./findings/faults";
import { findingOf, picturesOf } from "./findings/finding";
import { load, type Loaded, type Surroundings } from "./findings/load";
import { type Examined, Memory } from "./findings/memory";
import { Parts, placeAt } from "./findings/parts";
import { examineChanged, inOrder, type Results } from "./findings/reuse";

import { Recheck } from "./fixes/recheck";
import { fixesOf, hasRepair } from "./fixes/search";
import { Notes } from "./notes";
import type { Finding, Fix, Level, Pictures, Report } from "./report";
import { BUDGET } from "./runs/budget";
import { reasonToSkip } from "./source/limits";
import type { ReadFile } from "./source/modules/files";
import { suppressionsOf } from "./source/suppressions";
import { regionOf } from "./source/syntax";

export type * from "./report";

export interface Options {
  /** Its extension picks the language, and imports start from it. Use forward slashes. */
  readonly path: string;
  /** Gives the text of another file, or undefined if there is none. Without it, every import is unknown. */
  readonly readFile?: ReadFile;
  /** Levels that differ from the rules' own. */
  readonly rules?: Readonly<Record<string, Level>>;
  /** Whether findings come with their fixes, which cost more than the findings do. True by default. */
  readonly fixes?: boolean;
  /** Whether witnesses come with their diagrams and flows, each of which costs a slow replay. True by default. */
  readonly pictures?: boolean;
  /** Whether the report tells how each subject was read and judged. False by default. */
  readonly explain?: boolean;
  /** Keeps results between calls, so that what an edit did not touch is not explored again. */
  readonly cache?: Cache;
  /** Polled between runs. Once it gives true, the analysis throws `Cancelled`. */
  readonly cancelled?: () => boolean;
}

/** Pass the same one to each call. Its memory is bounded, and a report is the same with it as without. */
export class Cache {}

export { Cancelled };

const NOTHING: Report = { findings: [], checked: [], skipped: [], imports: [] };

const memories = new Notes<Cache, Memory>();

/** Checks one file. It throws nothing but `Cancelled`: what goes wrong is in the report, as a skip. */
export function analyze(text: string, options: Options): Report {
  return reportByScript(text, options, analyzeScript);
}

function analyzeScript(text: string, options: Options): Report {
  const skippedFor = (reason: string): Report => ({ ...NOTHING, skipped: [{ name: "the file", line: 1, reason }] });
  try {
    const reason = reasonToSkip(text);
    return reason ? skippedFor(reason) : check(text, options);
  } catch (error) {
    return skippedFor(reasonForError(error));
  }
}

/** The fixes of one finding that `analyze` gave for the same text and options. */
export function fixesFor(text: string, options: Options, finding: Finding): readonly Fix[] {
  const search = (fault: Fault, { loaded, examination }: Examined): readonly Fix[] =>
    fixesOf(fault, new Recheck(loaded, examination));
  const script = ScriptOfFile.at(text, options, finding);
  return script?.inFile(withFault(script.text, script.options, finding, search) ?? []) ?? [];
}

/** The diagram and the flow of one finding that `analyze` gave for the same text and options. */
export function picturesFor(text: string, options: Options, finding: Finding): Pictures {
  const script = ScriptOfFile.at(text, options, finding);
  return (script && withFault(script.text, script.options, finding, picturesOf)) ?? {};
}

/** Finds the fault behind a finding again, in the last examination if that still holds. */
function withFault<T>(
  text: string,
  options: Options,
  finding: Finding,
  work: (fault: Fault, examined: Examined) => T,
): T | undefined {
  const memory = memoryOf(options);
  const surroundings = surroundingsOf(options, memory);
  const known = memory.take(text, surroundings);
  if (known) known.loaded.surroundings.poll = surroundings.poll;
  const examined = known ?? examineAround(finding, text, surroundings);
  const fault = examined?.examination.faults.find(({ rule, at }) => {
    const { line, column } = regionOf(at);
    return rule.name === finding.rule && line === finding.line && column === finding.column;
  });
  const result = examined && fault && work(fault, examined);
  if (known) memory.keep(known);
  return result;
}

function check(text: string, options: Options): Report {
  const memory = memoryOf(options);
  memory.keep(undefined);
  const explanations = options.explain ? new Explanations() : undefined;
  const loaded = load(text, { ...surroundingsOf(options, memory), explain: explanations?.note.bind(explanations) });
  if (!loaded) return NOTHING;
  const isSuppressed = suppressionsOf(loaded.world.file);
  const isShown = ({ rule, line }: Finding): boolean => !isSuppressed(rule, line);
  const wantsFixes = options.fixes ?? true;
  // A fix is re-checked against the runs themselves, which a cache does not keep.
  const { findings, checked, skipped, imports } =
    options.cache && !wantsFixes && !explanations
      ? changedResults(loaded, memory)
      : allResults(loaded, (finding) => wantsFixes && isShown(finding));
  return {
    findings: findings.filter(isShown),
    checked,
    skipped,
    imports,
    ...(explanations && { explanations: explanations.about(loaded.world.file) }),
  };
}

function changedResults(loaded: Loaded, memory: Memory): Report {
  const { fileName, text } = loaded.world.file;
  const outcome = examineChanged(loaded, memory.legacies.get(fileName), hasRepair);
  const { results, legacy, examination, loaded: used } = outcome;
  const weight = [text, ...used.imports.consulted.values()].reduce((sum, each) => sum + (each?.length ?? 0), 0);
  memory.legacies.set(fileName, legacy, weight);
  memory.keep(examination && { loaded: used, examination });
  return reportOf(results, used);
}

function allResults(loaded: Loaded, wantsFixes: (finding: Finding) => boolean): Report {
  const { surroundings } = loaded;
  const examination = examine(loaded, undefined, hasRepair);
  const recheck = new Recheck(loaded, examination);
  const limit = (surroundings.spent ?? 0) + BUDGET.fixes;
  const findings = examination.faults.flatMap((fault) => {
    const finding = findingOf(fault, surroundings);
    const getsFixes = finding && wantsFixes(finding) && (surroundings.spent ?? 0) < limit;
    const fixes = getsFixes ? fixesOf(fault, recheck) : [];
    return finding && fixes.length > 0 ? { ...finding, fixes, reference: undefined } : (finding ?? []);
  });
  return reportOf(inOrder({ ...examination, findings }), loaded);
}

const reportOf = (results: Results, { imports, world }: Loaded): Report => ({
  ...inOrder({ ...results, skipped: [...results.skipped, ...passedOver(results, world)] }),
  imports: [...imports.consulted.keys()],
});

/** Examines only the subjects that have a part in common with the code around a finding. */
function examineAround({ line }: Finding, text: string, surroundings: Surroundings): Examined | undefined {
  const loaded = reasonToSkip(text) ? undefined : load(text, surroundings);
  if (!loaded) return undefined;
  const parts = Parts.of(loaded.world);
  const near = parts.bearingOn(placeAt(parts.all, "line", line)?.statements ?? []);
  const examination = examine(
    loaded,
    ({ nodes }) => parts.bearingOn(nodes).some((part) => near.includes(part)),
    hasRepair,
  );
  return { loaded, examination };
}

/** Without a cache, the edited texts of one call still share their imports. */
function memoryOf({ cache }: Options): Memory {
  const memory = (cache && memories.get(cache)) ?? new Memory();
  if (cache) memories.set(cache, memory);
  return memory;
}

function surroundingsOf({ path, readFile, rules, pictures, cancelled }: Options, memory: Memory): Surroundings {
  const poll = (): void => {
    if (cancelled?.()) throw new Cancelled();
  };
  return { path, readFile, rules, pictures, poll, ...memory.parsers() };
}
