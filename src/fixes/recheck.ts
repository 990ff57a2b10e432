import { ts } from "ts-morph";
import { type Examination, examine } from "../findings/examine";
import type { Fault } from "../findings/faults";
import { load, type Loaded, type Surroundings } from "../findings/load";
import type { Study } from "../findings/prospects";
import { preludeOf } from "../hints/exercise";
import { isMisspelt } from "../hints/spelling";
import { Machine } from "../machine";
import type { Edit } from "../report";
import { BUDGET } from "../runs/budget";
import type { Run } from "../runs/scenario";
import { Imports } from "../source/imports";
import { isTypeScript, parse, syntaxErrors } from "../source/parse";
import { descendants, qualifiedName } from "../source/syntax";
import { Baseline } from "./comparison";
import { Liveness } from "./liveness";
import { TypeCheck } from "./types";

/** What the full re-check says of an edited text. */
export type Verdict =
  | { readonly kind: "harmful" }
  /** It harms nothing, but the edited code still has a fault. */
  | { readonly kind: "partial"; readonly remaining: readonly Fault[] }
  /** `doubts` counts the runs that look odd now, and `uncovered` the older faults that have come to light. */
  | { readonly kind: "sound"; readonly doubts: number; readonly uncovered: number };

/** In steps, with the lowering of what a repro calls. */
const STARTING_A_MACHINE = 60_000;

const HARMFUL: Verdict = { kind: "harmful" };

const identityOf = ({ rule, at }: Fault): string => `${rule.name} ${qualifiedName(at)} ${at.getText()}`;

function longTextsIn(file: ts.SourceFile): string {
  const templates = file.text.includes("`") ? descendants(file, ts.isTemplateLiteralToken) : [];
  return [...new Set(templates.map(({ text }) => text).filter((text) => text.includes("\n")))].sort().join();
}

/** The runs of the operation in which a fault showed. */
const runsLike = ({ run }: Fault, { runs }: Study): Run[] =>
  runs.filter(({ call }) => call.operation.name === run.call.operation.name);

/** No fix without a re-check. This holds edited texts to what is known about the original. */
export class Recheck {
  private readonly baselines = new Map<Study, Baseline>();
  private readonly types: TypeCheck | undefined;
  private readonly surroundings: Surroundings;

  constructor(
    private readonly loaded: Loaded,
    private readonly examination: Examination,
  ) {
    this.surroundings = loaded.surroundings;
    this.types = isTypeScript(loaded.world.file) ? new TypeCheck(loaded) : undefined;
  }

  /** Whether the original has no other fault that could get in the way of a repro. */
  isOnlyFault(fault: Fault): boolean {
    return this.examination.faults.every((other) => other === fault || other.problem.kind === "waste");
  }

  /** All the work on this file so far, in steps. */
  get spent(): number {
    return this.surroundings.spent ?? 0;
  }

  get text(): string {
    return this.loaded.world.file.text;
  }

  /** The cheap part: the text parses, and each of the repros runs through. It needs a machine, and no analysis. */
  screen(text: string, repros: readonly string[]): boolean {
    const { world } = this.loaded;
    const { path, readFile, parseImport, parseScript, poll } = this.surroundings;
    poll?.();
    this.surroundings.spent = this.spent + text.length * BUDGET.character;
    const file = parse(path, text);
    if (syntaxErrors(file).length > syntaxErrors(world.file).length) return false;
    // Code that moves gets another indentation, which a text of several lines must not.
    if (longTextsIn(file) !== longTextsIn(world.file)) return false;
    const machine = new Machine(new Imports(file, readFile, parseImport), isMisspelt);
    if (world.exercise.implied.length > 0)
      machine.load(parseScript("implied.js", preludeOf(world.exercise)), BUDGET.topLevel);
    const { scope, failures } = machine.load(file, BUDGET.topLevel);
    if (failures.length > world.mishaps.length) return false;
    const fresh = machine.checkpoint();
    const doPass = repros.every((repro) => {
      machine.rollback(fresh);
      return machine.evaluate(parseScript("witness.js", repro), scope, BUDGET.script).kind === "returned";
    });
    this.surroundings.spent = this.spent + STARTING_A_MACHINE + machine.steps;
    return doPass;
  }

  /** The subjects whose runs an edit can change. */
  affectedBy(fault: Fault, edits: readonly Edit[]): Study[] {
    const { file, outline } = this.loaded.world;
    const isEdited = (node: ts.Node): boolean =>
      node.getSourceFile() === file && edits.some(({ start, end }) => node.pos <= end && start <= node.end);
    return this.examination.studies.filter(
      ({ subject }) =>
        subject === fault.run.subject ||
        [subject.declaration, ...subject.operations.map(({ declaration }) => declaration)].some(
          (declaration) => isEdited(declaration) || [...outline.callees.reachedFrom(declaration)].some(isEdited),
        ),
    );
  }

  /** The costly part: the finding is gone, no new one appears, and the runs that were right are as they were. */
  judge(fault: Fault, text: string, affected: readonly Study[], editedNames: readonly string[]): Verdict {
    const edited = load(text, this.surroundings);
    if (!edited) return HARMFUL;
    const names = affected.map(({ subject }) => subject.name);
    const { spent } = this;
    const { studies, faults, work } = examine(edited, ({ name }) => names.includes(name));
    this.surroundings.spent = spent + work;
    let doubts = 0;
    let culprits: Run[] = [];
    for (const old of affected) {
      const namesakes = affected.filter(({ subject }) => subject.name === old.subject.name);
      const study = studies.filter(({ subject }) => subject.name === old.subject.name)[namesakes.indexOf(old)];
      if (!study) return HARMFUL;
      const comparison = this.baselineOf(old).compare(study, fault);
      if (comparison.regressed) return HARMFUL;
      doubts += comparison.doubts;
      if (old.subject === fault.run.subject) culprits = runsLike(fault, study);
    }

    const known = this.examination.suspected.filter((other) => other !== fault).map(identityOf);
    const fresh = faults.filter((other) => {
      const at = known.indexOf(identityOf(other));
      if (at >= 0) known.splice(at, 1);
      // Waste is measured only on code that works, so it is never an edit's doing.
      return at < 0 && (other.problem.kind !== "waste" || fault.problem.kind === "waste");
    });
    const remaining = fresh.filter((other) => !this.isOlder(other, fault, editedNames));
    if (remaining.length > 0) return { kind: "partial", remaining };
    const isAlive =
      fault.problem.kind === "waste" ||
      culprits.length === 0 ||
      this.livenessOf(fault, editedNames).survivesIn(edited.world.file, culprits);
    return isAlive ? { kind: "sound", doubts, uncovered: fresh.length } : HARMFUL;
  }

  /** The text with whatever its types need, unless it no longer compiles. */
  typed(text: string): string | undefined {
    return this.types ? this.types.accepted(text) : text;
  }

  /** Exploration stops at a broken state, so a fix can bring to light a fault that lay behind the one that it mends. */
  private isOlder(other: Fault, mended: Fault, editedNames: readonly string[]): boolean {
    const isApart =
      ![...editedNames, qualifiedName(mended.at)].includes(qualifiedName(other.at)) &&
      other.run.call.operation.name !== mended.run.call.operation.name;

    return isApart && !this.loaded.world.passes(other.repro);
  }

  private livenessOf(fault: Fault, names: readonly string[]): Liveness {
    const study = this.examination.studies.find(({ subject }) => subject === fault.run.subject);
    return new Liveness(this.loaded.world.file, names, study ? runsLike(fault, study) : []);
  }

  private baselineOf(study: Study): Baseline {
    const baseline = this.baselines.get(study) ?? new Baseline(study);
    this.baselines.set(study, baseline);
    return baseline;
  }
}
