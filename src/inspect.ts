/** The core's entry for showing runs: the story of an input, the table of edge cases, and that table as tests. */
import type { ts } from "ts-morph";
import { Cancelled, type Cache, type Finding, type Fix, type Options } from "./analyze";
import type { Run } from "./runs/scenario";
import type { World } from "./runs/world";
import { examine, type Examination } from "./findings/examine";
import { findingOf } from "./findings/finding";
import { load, type Loaded } from "./findings/load";
import { Memory } from "./findings/memory";
import { prospectsIn, type Study } from "./findings/prospects";
import type { Fault as Unreported } from "./findings/faults";
import { hasRepair } from "./fixes/proof";
import { Recheck } from "./fixes/recheck";
import { fixesOf } from "./fixes/search";
import { applyEdits } from "./source/edits";
import { reasonToSkip } from "./source/limits";
import { suppressionsOf } from "./source/suppressions";
import { enclosingFunction, regionOf } from "./source/syntax";
import { endOf } from "./witness/story/diagram";
import { causeOf, witnessStoryOf } from "./witness/story/illustration";
import { relocated } from "./witness/story/relocation";
import type { Story } from "./witness/story/story";
import { storyOf } from "./witness/story/tell";
import { casesOf, withChangesByFixes, type Case } from "./witness/table/cases";
import { exampleAmong, ordinaryAmong } from "./witness/table/example";
import { inputOf, isSameInput, scenarioOf, type Input } from "./witness/table/input";
import type { Inspection, Refusal, Showing, Table, TestFile, Topic } from "./witness/table/inspection";
import { lineOf, tableOf } from "./witness/table/table";
import { testFileOf } from "./witness/table/test-file";
import { readInput } from "./witness/table/typed-input";
import { BadInput } from "./witness/table/typed-values";

export function inspect(text: string, options: Options, topic: Topic): Inspection {
  const inspector = Inspector.of(text, options);
  return inspector instanceof Inspector ? inspector.show(topic) : inspector;
}

/** The tests of the function or class around a line. */
export function testsFor(text: string, options: Options, line: number): TestFile | Refusal {
  const inspector = Inspector.of(text, options);
  if (!(inspector instanceof Inspector)) return inspector;
  const study = inspector.studyAt(line);
  if ("kind" in study) return study;
  return testFileOf(study.subject, inspector.casesToTest(study), options.readFile);
}

const unavailable = (message: string): Refusal => ({ kind: "unavailable", message });
const NOTHING_CHECKED = unavailable("This file has no list, stack, queue or tree that could be run.");

type Fault = Unreported & { readonly finding: Finding };

/** The file as one fix would leave it. */
interface Mended {
  readonly fix: Fix;
  readonly loaded: Loaded;
  /** A run of each subject that has been explored in it. */
  readonly samples: Map<string, Run | undefined>;
}

/** A user goes from row to row of one file, so its last examination is kept beside the caller's cache. */
const LAST_INSPECTED = new WeakMap<Cache, Inspector>();

class Inspector {
  private readonly examination: Examination;
  private readonly recheck: Recheck;
  /** Those that the user sees: not switched off, and not suppressed. */
  private readonly faults: readonly Fault[];
  private readonly cases = new Map<Study, Case[]>();
  private readonly mendings = new Map<Fault, readonly Mended[]>();

  static of(text: string, options: Options): Inspector | Refusal {
    const reason = reasonToSkip(text);
    if (reason) return unavailable(`This file is not checked, because ${reason}.`);
    const kept = options.cache && LAST_INSPECTED.get(options.cache);
    if (kept?.fits(text, options)) {
      kept.options = options;
      return kept;
    }
    const poll = (): void => {
      if ((made?.options ?? options).cancelled?.()) throw new Cancelled();
    };
    let made: Inspector | undefined = undefined;
    const { path, readFile, rules } = options;
    const loaded = load(text, { path, readFile, rules, poll, ...new Memory().parsers() });
    made = loaded && new Inspector(loaded, options);
    if (made && options.cache) LAST_INSPECTED.set(options.cache, made);
    return made ?? NOTHING_CHECKED;
  }

  private constructor(
    private readonly loaded: Loaded,
    private options: Options,
  ) {
    this.examination = examine(loaded, undefined, hasRepair);
    this.recheck = new Recheck(loaded, this.examination);
    const isSuppressed = suppressionsOf(loaded.world.file);
    this.faults = this.examination.faults.flatMap((fault) => {
      const finding = findingOf(fault, options);
      // The re-check knows a fault by its identity, so it must stay the same object.
      return finding && !isSuppressed(finding.rule, finding.line) ? [Object.assign(fault, { finding })] : [];
    });
  }

  show(topic: Topic): Inspection {
    switch (topic.kind) {
      case "finding": {
        const { line, column, rule } = topic;
        const fault = this.faults.find(
          ({ finding }) => finding.line === line && finding.column === column && finding.rule === rule,
        );
        return fault ? this.showFault(fault) : this.show({ kind: "subject", line });
      }
      case "subject":
        return this.showSubjectAt(topic.line);
      case "input":
        return this.showInput(topic.input);
      case "typed":
        return this.showTyped(topic.text, topic.shown);
    }
  }

  studyAt(line: number): Study | Refusal {
    const { skipped } = this.examination;
    const studies = this.examination.studies.filter((study) => this.isChecked(study));
    const excuse = skipped.find((each) => each.line === line) ?? (studies.length === 0 ? skipped[0] : undefined);
    if (excuse) return unavailable(`${excuse.name} is not checked, because ${excuse.reason}.`);
    const [only, ...others] = studies;
    const around = studies.find(({ subject }) =>
      [subject, ...subject.operations].some(({ declaration }) => this.covers(declaration, line)),
    );
    if (around || others.length === 0) return around ?? only ?? NOTHING_CHECKED;
    const subjects = studies.map(({ subject }) => ({ name: subject.name, line: lineOf(subject) }));
    return { kind: "ambiguous", subjects };
  }

  /** A test must not record what a fix would change. A table need not wait for every fix to be found. */
  casesToTest(study: Study): Case[] {
    const mended = (fault: Fault): World[] => this.mendingsOf(fault).map(({ loaded }) => loaded.world);
    return [...this.topLevelCases(), ...withChangesByFixes(this.casesOf(study), this.subjectFaults(), mended)];
  }

  private casesOf(study: Study): Case[] {
    const cases = this.cases.get(study) ?? casesOf(study, this.subjectFaults());
    this.cases.set(study, cases);
    return cases;
  }

  private subjectFaults(): Fault[] {
    return this.faults.filter(({ run }) => run.subject.kind !== "top-level");
  }

  /** A result that the file's own code drops. A crash there needs no test, as it fails the import. */
  private topLevelCases(): Case[] {
    const faults = this.faults.filter(({ run, evidence }) => run.subject.kind === "top-level" && evidence.check);
    return faults.map((fault) => ({ name: "once loaded", run: fault.run, fault }));
  }

  private fits(text: string, { path, rules, readFile }: Options): boolean {
    const { world, imports } = this.loaded;
    const isSameFile =
      world.file.text === text &&
      this.options.path === path &&
      JSON.stringify(this.options.rules) === JSON.stringify(rules);
    return isSameFile && [...imports.consulted].every(([other, known]) => readFile?.(other) === known);
  }

  private isChecked({ runs }: Study): boolean {
    return runs.some((run) => run.answer.kind !== "failed" || this.faults.some((fault) => fault.run === run));
  }

  private covers(node: ts.Node, line: number): boolean {
    const region = regionOf(node);
    return node.getSourceFile() === this.loaded.world.file && region.line <= line && line <= region.endLine;
  }

  /** A failing run of the function at the line if it has one, and otherwise an ordinary run. */
  private showSubjectAt(line: number): Inspection {
    const study = this.studyAt(line);
    if ("kind" in study) return study;
    const near = study.runs.filter(({ call }) => this.covers(call.operation.declaration, line));
    const runs = near.length > 0 ? near : study.runs;
    const own = this.faults.filter(({ run }) => runs.includes(run));
    const fault = own.find(({ finding }) => finding.severity !== "info") ?? own[0];
    if (fault) return this.showFault(fault);
    const run = ordinaryAmong(runs);
    return run ? this.showInput(inputOf(run)) : NOTHING_CHECKED;
  }

  private showTyped(text: string, shown: Input): Inspection {
    const study = this.studyNamed(shown.subject);
    if (!study) return { kind: "bad-input", message: "This code takes no input." };
    try {
      return this.showInput(readInput(text, study.runs, shown));
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      return {
        kind: "bad-input",
        message: `${error.message} Input looks like this: \`${exampleAmong(study.runs) || " "}\``,
      };
    }
  }

  private showFault(fault: Fault): Inspection {
    const input = inputOf(fault.run, fault.evidence.calls);
    const [best] = this.mendingsOf(fault);
    return this.shown({ input, story: witnessStoryOf(fault), fixed: best && this.afterFix(input, best) });
  }

  private showInput(input: Input): Inspection {
    const witnessed = this.faults.find(({ run, evidence }) => isSameInput(inputOf(run, evidence.calls), input));
    if (witnessed) return this.showFault(witnessed);
    const [sample] = this.studyNamed(input.subject)?.runs ?? [];
    const scenario = sample && scenarioOf(input, sample);
    if (!scenario) return unavailable(`${input.subject} can no longer be run on this input.`);

    // An input shows a fault if it ends differently once that fault is mended.
    const story = storyOf(scenario, input.focus);
    const isEntered = ({ at, run, finding }: Fault): boolean => {
      const fn = enclosingFunction(at) ?? at;
      const isCalled = scenario.calls.some(({ operation }) => operation === run.call.operation);
      return (
        finding.severity !== "info" &&
        (isCalled || story.steps.some(({ place }) => place && !place.path && this.covers(fn, place.line)))
      );
    };
    for (const fault of this.subjectFaults().filter(isEntered)) {
      const [best] = this.mendingsOf(fault);
      const fixed = best && this.afterFix(input, best);
      if (!fixed || endOf(fixed.story) === endOf(story)) continue;
      const cause = causeOf(fault.rule);
      return this.shown({
        input,
        fixed,
        story: storyOf(scenario, input.focus, { site: fault.site, cause, consequence: cause }),
      });
    }
    return this.shown({ input, story });
  }

  private shown(run: Showing): Inspection {
    const study = this.studyNamed(run.input.subject);
    const table: Table = study
      ? tableOf(study, this.casesOf(study))
      : { subject: run.input.subject, line: 1, runs: 0, rows: [], example: "" };
    return { kind: "shown", table, run };
  }

  private studyNamed(name: string): Study | undefined {
    return this.examination.studies.find(({ subject }) => subject.name === name);
  }

  private mendingsOf(fault: Fault): readonly Mended[] {
    const { world, surroundings } = this.loaded;
    const mendings =
      this.mendings.get(fault) ??
      fixesOf(fault, this.recheck).flatMap((fix) => {
        const loaded = load(applyEdits(world.file.text, fix.edits), surroundings);
        return loaded ? [{ fix, loaded, samples: new Map() }] : [];
      });
    this.mendings.set(fault, mendings);
    return mendings;
  }

  private afterFix(input: Input, { fix, loaded: { world }, samples }: Mended): { fix: Fix; story: Story } | undefined {
    world.reset();
    const sample =
      samples.get(input.subject) ??
      prospectsIn(world)
        .find(({ name }) => name === input.subject)
        ?.study()?.runs[0];
    samples.set(input.subject, sample);
    const scenario = sample && scenarioOf(input, sample);
    return (
      scenario && {
        fix,
        story: relocated(storyOf(scenario, input.focus), world.file, fix.edits, this.loaded.world.file),
      }
    );
  }
}
