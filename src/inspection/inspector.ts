/** Answers what the panel asks about one version of one file. */
import type { ts } from "ts-morph";
import { type Examination, examine } from "../findings/examine";
import type { Fault as Unreported } from "../findings/faults";
import { findingOf } from "../findings/finding";
import type { Loaded, Presentation } from "../findings/load";
import { hasRepair } from "../fixes/search";
import type { Finding } from "../report";
import type { Subject } from "../runs/scenario";
import type { World } from "../runs/world";
import { suppressionsOf } from "../source/suppressions";
import { regionOf } from "../source/syntax";
import { reproOf } from "../witness/script";
import { demoIn } from "../witness/story/demo";
import { witnessStoryOf } from "../witness/story/illustration";
import { relocated } from "../witness/story/relocation";
import { storyOf } from "../witness/story/tell";
import { demoStoryOf } from "../witness/story/top-level";
import { blameOf } from "../witness/table/account";
import { type Case, withSpoilers } from "../witness/table/cases";
import { exampleAmong, ordinaryAmong } from "../witness/table/example";
import { demoInput, type Input, inputOf, keyOf } from "../witness/table/input";
import type { Inspection, Refusal, Showing, Topic } from "../witness/table/inspection";
import { outcomeOf } from "../witness/table/outcome";
import { isWarning } from "../witness/table/referee";
import { savingOf } from "../witness/table/saving";
import { lineOf } from "../witness/table/table";
import { readInput } from "../witness/table/typed-input";
import { BadInput } from "../witness/table/typed-values";
import { type Dossier, dossiersOf } from "./dossier";
import { Mendings } from "./mendings";

export const unavailable = (message: string): Refusal => ({ kind: "unavailable", message });
export const NOTHING_CHECKED = unavailable("This file has no list, stack, queue or tree that could be run.");

type Fault = Unreported & { readonly finding: Finding };

export class Inspector {
  private readonly examination: Examination;
  /** Those that the user sees: not switched off, and not suppressed. */
  private readonly faults: readonly Fault[];
  private readonly dossiers: readonly Dossier[];
  private readonly mendings: Mendings;
  private readonly demo: readonly ts.Statement[];

  constructor(
    readonly loaded: Loaded,
    presentation: Presentation,
  ) {
    const { file } = loaded.world;
    this.examination = examine(loaded, undefined, hasRepair);
    this.mendings = new Mendings(loaded, this.examination);
    const isSuppressed = suppressionsOf(file);
    this.faults = this.examination.faults.flatMap((fault) => {
      const finding = findingOf(fault, { ...presentation, pictures: false });
      // The re-check knows a fault by its identity, so it must stay the same object.
      return finding && !isSuppressed(finding.rule, finding.line) ? [Object.assign(fault, { finding })] : [];
    });
    this.dossiers = dossiersOf(this.examination.studies, this.subjectFaults());
    this.demo = demoIn(file);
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
      case "demo":
        return this.showDemo(demoInput(topic.subject));
      case "typed":
        return this.showTyped(topic.text, topic.shown, topic.expected);
      case "example":
        return this.showExample(topic);
    }
  }

  dossierAt(line: number): Dossier | Refusal {
    const { skipped } = this.examination;
    const dossiers = this.dossiers.filter((dossier) => this.isChecked(dossier));
    const excuse = skipped.find((each) => each.line === line) ?? (dossiers.length === 0 ? skipped[0] : undefined);
    if (excuse) return unavailable(`${excuse.name} is not checked, because ${excuse.reason}.`);
    const [only, ...others] = dossiers;
    const around = dossiers.find(({ subject }) => this.isIn(subject, line));
    if (around || others.length === 0) return around ?? only ?? NOTHING_CHECKED;
    const subjects = dossiers.map(({ subject }) => ({ name: subject.name, line: lineOf(subject) }));
    return { kind: "ambiguous", subjects };
  }

  /** A test must not record what a fix would change. A table need not wait for every fix to be found. */
  casesToTest(dossier: Dossier): Case[] {
    const mended = (fault: Fault): World[] => this.mendings.of(fault).map(({ world }) => world);
    return [...this.topLevelCases(), ...withSpoilers(dossier.casesToTest, this.subjectFaults(), mended)];
  }

  private subjectFaults(): Fault[] {
    return this.faults.filter(({ run }) => run.subject.kind !== "top-level");
  }

  /** A result that the file's own code drops. A crash there needs no test, as it fails the import. */
  private topLevelCases(): Case[] {
    const faults = this.faults.filter(({ run, evidence }) => run.subject.kind === "top-level" && evidence.check);
    return faults.map((fault) => ({ name: "once loaded", run: fault.run, verdict: "fault", demands: [], fault }));
  }

  private isChecked({ runs }: Dossier): boolean {
    return runs.some((run) => run.answer.kind !== "failed" || this.faults.some((fault) => fault.run === run));
  }

  private isIn(subject: Subject, line: number): boolean {
    return [subject, ...subject.operations].some(({ declaration }) => this.covers(declaration, line));
  }

  private covers(node: ts.Node, line: number): boolean {
    const region = regionOf(node);
    return node.getSourceFile() === this.loaded.world.file && region.line <= line && line <= region.endLine;
  }

  private dossierOf(input: Input): Dossier | undefined {
    return this.dossiers.find((dossier) => dossier.has(input));
  }

  /** The demo if the line is in it. Otherwise a failing run of the function there if it has one, or an ordinary run. */
  private showSubjectAt(line: number): Inspection {
    const dossier = this.dossierAt(line);
    const isFound = !("kind" in dossier);
    if (this.demo.some((statement) => this.covers(statement, line)) && !(isFound && this.isIn(dossier.subject, line)))
      return this.showDemo(demoInput(isFound ? dossier.subject.name : ""));
    if (!isFound) {
      const [row] = this.dossiers.find(({ subject }) => this.isIn(subject, line))?.table.rows ?? [];
      return row && !row.input ? unavailable(`The example \`${row.call}\` was ${row.got}.`) : dossier;
    }
    const near = dossier.runs.filter(({ call }) => this.covers(call.operation.declaration, line));
    const runs = near.length > 0 ? near : dossier.runs;
    const own = this.faults.filter(({ run }) => runs.includes(run));
    const fault = own.find(isWarning) ?? own[0];
    if (fault) return this.showFault(fault);
    const run = runs.find(({ subject, opening }) => subject.isFromExamples && !opening) ?? ordinaryAmong(runs);
    return run ? this.showInput(inputOf(run)) : NOTHING_CHECKED;
  }

  private showTyped(text: string, shown: Input, expected = ""): Inspection {
    const runs = this.dossierOf(shown)?.study.runs ?? [];
    if (runs.length === 0) return { kind: "bad-input", message: "This code takes no input." };
    let input: Input | undefined;
    try {
      input = readInput(text, runs, shown);
      return this.showInput(expected === "" ? input : { ...input, expected });
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      if (input) return { kind: "bad-input", message: error.message, about: "expected" };
      return { kind: "bad-input", message: `${error.message} Input looks like this: \`${exampleAmong(runs) || " "}\`` };
    }
  }

  private showExample({ text, expected, shown }: Topic & { kind: "example" }): Inspection {
    const inspection = text === "" ? this.showInput({ ...shown, expected: undefined }) : this.showTyped(text, shown);
    if (inspection.kind !== "shown") return inspection;
    const { input } = inspection.run;
    const scenario = this.dossierOf(input)?.tryOut(input)?.scenario;
    if (!scenario) return { kind: "bad-input", message: "Type an input first." };
    try {
      return { ...inspection, run: { ...inspection.run, saving: savingOf(scenario, expected) } };
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      return { kind: "bad-input", message: error.message, about: "expected" };
    }
  }

  private showDemo(input: Input): Inspection {
    if (this.demo.length === 0) return unavailable("This file no longer has a demo.");
    const subjects = [...this.dossiers, ...this.faults.map(({ run }) => run)].map(({ subject }) => subject);
    const drawable = subjects.filter(({ form }) => form);
    const isUsed = ({ name }: Subject): boolean => this.demo.some((statement) => statement.getText().includes(name));
    const { form } = drawable.find(isUsed) ?? drawable[0] ?? {};
    return this.shown({ input, story: demoStoryOf(this.loaded.world, form, this.demo) });
  }

  /** `input` is how the user asked for the witness. */
  private showFault(fault: Fault, input = inputOf(fault.run, fault.evidence.calls)): Inspection {
    const ruling = this.dossierOf(input)?.cases.find((each) => each.fault === fault && each.run === fault.run);
    return this.shown({
      input,
      story: witnessStoryOf(fault),
      outcome: ruling && outcomeOf(ruling),
      repro: fault.finding.witness.repro,
      fixed: this.afterFix(input, fault),
    });
  }

  private showInput(input: Input): Inspection {
    if (input.isDemo) return this.showDemo(input);
    const tried = this.dossierOf(input)?.tryOut(input);
    const key = keyOf(input);
    const witnessed = tried?.scenario.subject.isFromExamples
      ? this.faults.find(({ run }) => run === tried.scenario)
      : this.faults.find(({ run, evidence }) => keyOf(inputOf(run, evidence.calls)) === key);
    if (witnessed && input.expected === undefined) return this.showFault(witnessed, input);
    if (!tried) return unavailable(`${input.subject} can no longer be run on this input.`);
    const { scenario, account } = tried;
    const { ruling, outcome } = account;
    if (outcome.verdict !== "fault") return this.shown({ input, outcome, story: storyOf(scenario, input.focus) });

    // The story ends at the call that goes wrong.
    const calls = input.calls.slice(0, ruling.run.calls.length);
    const told = { ...input, calls, focus: Math.min(input.focus, calls.length - 1) };
    const cure = this.cureOf(told);
    const { check } = ruling.demands.find(({ isMet }) => !isMet) ?? {};
    const repro = reproOf(ruling.run, { calls: [], check });
    return this.shown({
      input,
      outcome,
      repro: this.loaded.world.passes(repro) ? undefined : repro,
      fixed: cure?.fixed,
      story: storyOf(ruling.run, told.focus, blameOf(account, cure?.fault)),
    });
  }

  /** The finding whose fix makes this very run right. */
  private cureOf(input: Input): { fault: Fault; fixed: Showing["fixed"] } | undefined {
    for (const fault of this.subjectFaults().filter(isWarning)) {
      const fixed = this.afterFix(input, fault);
      if (fixed?.outcome?.verdict === "none") return { fault, fixed };
    }
    return undefined;
  }

  private afterFix(input: Input, fault: Fault): Showing["fixed"] {
    const [best] = this.mendings.of(fault);
    const tried = best && this.dossierOf(input)?.tryOut(input, best.studiesNamed(input.subject));
    if (!best || !tried) return undefined;
    const { fix, world } = best;
    const story = relocated(storyOf(tried.scenario, input.focus), world.file, fix.edits, this.loaded.world.file);
    return { fix, story, outcome: tried.account.outcome };
  }

  private shown(run: Showing): Inspection {
    const { subject } = run.input;
    const table = this.dossierOf(run.input)?.table ?? {
      subject,
      line: 1,
      runs: 0,
      rows: [],
      example: "",
      takesExamples: false,
    };
    return { kind: "shown", table: { ...table, hasDemo: this.demo.length > 0 }, run };
  }
}
