import { ts } from "ts-morph";
import { type Examination, examine } from "../findings/examine";
import type { Fault } from "../findings/faults";
import { load, type Loaded, type Surroundings } from "../findings/load";
import type { Examined } from "../findings/memory";
import type { Study } from "../findings/prospects";
import { isTestedForNothing } from "../hints/code";
import { preludeOf } from "../hints/exercise";
import { isMisspelt } from "../hints/spelling";
import { Machine } from "../machine";
import type { Edit } from "../report";
import { BUDGET } from "../runs/budget";
import { newItemOf, type Run, type Subject } from "../runs/scenario";
import { applyEdits } from "../source/edits";
import { Imports } from "../source/imports";
import { isTypeScript, parse, syntaxErrors } from "../source/parse";
import { descendants, enclosingStatement, isFn, qualifiedName } from "../source/syntax";
import { aftermathOf } from "./aftermath";
import { rightVerdictsOf, spoilsMatcher } from "./balance";
import type { Grounds } from "./candidate";
import { Baseline, type Comparison } from "./comparison";
import { leastOf, type Standing } from "./habits";
import { Liveness } from "./liveness";
import { TypeCheck } from "./types";

/** What the full re-check says of an edited text. */
export type Verdict =
  | { readonly kind: "harmful" }
  /**
   * The edited code still has a fault, which a second edit may mend. `isHonest`: those faults are older, and the edit
   * has not touched them, so that it is a fix by itself too.
   */
  | {
      readonly kind: "partial";
      readonly remaining: readonly Fault[];
      readonly isHonest: boolean;
      readonly next: Recheck;
    }
  /** `uncovered` counts the older faults elsewhere that have come to light. */
  | { readonly kind: "sound"; readonly isOdd: boolean; readonly uncovered: number };

/** In steps, with the lowering of what a repro calls. */
const STARTING_A_MACHINE = 60_000;

const HARMFUL: Verdict = { kind: "harmful" };

/** What the runs that an edit changes must be worth at least. */
const NEEDED: Readonly<Record<Grounds, Standing>> = {
  guess: "harmless",
  guard: "harmless",
  idiom: "plausible",
  evident: "wrong",
};

/** The study of the same subject in another examination. Several subjects may share a name. */
function counterpartOf(study: Study, own: readonly Study[], others: readonly Study[]): Study | undefined {
  const isNamesake = ({ subject }: Study): boolean => subject.name === study.subject.name;
  return others.filter(isNamesake)[own.filter(isNamesake).indexOf(study)];
}

function longTextsIn(file: ts.SourceFile): string {
  const templates = file.text.includes("`") ? descendants(file, ts.isTemplateLiteralToken) : [];
  return [...new Set(templates.map(({ text }) => text).filter((text) => text.includes("\n")))].sort().join();
}

/** The runs of the operation in which a fault showed. */
const runsLike = ({ run }: Fault, { runs }: Study): Run[] =>
  runs.filter(({ call }) => call.operation.name === run.call.operation.name);

/** No fix without the right answer. This holds edited texts to what is known about the original. */
export class Recheck {
  private readonly baselines = new Map<Study, Baseline>();
  private readonly widened = new Map<Study, Study | undefined>();
  private readonly types: TypeCheck | undefined;

  constructor(
    private readonly loaded: Loaded,
    private readonly examination: Examination,
    /** Where the work is booked. */
    private readonly surroundings: Surroundings = loaded.surroundings,
  ) {
    this.types = isTypeScript(loaded.world.file) ? new TypeCheck(loaded) : undefined;
  }

  /** All the work on this file so far, in steps. */
  get spent(): number {
    return this.surroundings.spent ?? 0;
  }

  get text(): string {
    return this.loaded.world.file.text;
  }

  charge(steps: number): void {
    this.surroundings.spent = this.spent + steps;
  }

  /** What the subject of a fault did on the inputs that the search may see. */
  baselineFor({ run }: Fault): Baseline | undefined {
    const study = this.examination.studies.find(({ subject }) => subject === run.subject);
    return study && this.baselineOf(study);
  }

  /** The text parses and loads, and each of the repros runs through. It needs a machine, and no analysis. */
  screen(text: string, repros: readonly string[]): boolean {
    const { world } = this.loaded;
    const { path, readFile, parseImport, parseScript, poll } = this.surroundings;
    poll?.();
    this.charge(text.length * BUDGET.character);
    const file = parse(path, text);
    if (syntaxErrors(file).length > syntaxErrors(world.file).length) return false;
    // Code that moves gets another indentation, which a text of several lines must not.
    if (longTextsIn(file) !== longTextsIn(world.file)) return false;
    const machine = new Machine(new Imports(file, readFile, parseImport), isMisspelt);
    if (preludeOf(world.exercise)) machine.load(parseScript("implied.js", preludeOf(world.exercise)), BUDGET.topLevel);
    const { scope, failures } = machine.load(file, BUDGET.topLevel);
    if (failures.length > world.mishaps.length) return false;
    const fresh = machine.checkpoint();
    const doPass = repros.every((repro) => {
      machine.rollback(fresh);
      return machine.evaluate(parseScript("witness.js", repro), scope, BUDGET.script).kind === "returned";
    });
    this.charge(STARTING_A_MACHINE + machine.steps);
    return doPass;
  }

  /** The subjects whose runs an edit can change. */
  private affectedBy(fault: Fault, edits: readonly Edit[]): Study[] {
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

  /**
   * The costly part. On larger inputs too, the finding is gone, no new one appears, the runs that were right are as
   * they were, and those that were wrong have become as right as `grounds` demands.
   */
  judge(fault: Fault, edits: readonly Edit[], grounds: Grounds): Verdict {
    const affected = this.affectedBy(fault, edits);
    const subjects = affected.map(({ subject }) => subject.name);
    const edited = this.examineFurther(applyEdits(this.text, edits), subjects);
    if (!edited) return HARMFUL;
    const baselines = new Map<Subject, Baseline>();
    const comparisons: Comparison[] = [];
    let culprits: Run[] = [];
    for (const known of affected) {
      const [old, study] = [this.widen(known), counterpartOf(known, affected, edited.examination.studies)];
      if (!old || !study || spoilsMatcher(old, study)) return HARMFUL;
      baselines.set(study.subject, this.baselineOf(old));
      comparisons.push(this.baselineOf(old).compare(study, fault));
      if (known.subject === fault.run.subject) culprits = runsLike(fault, study);
    }
    if (comparisons.some(({ harms }) => harms)) return HARMFUL;
    const isEnough = leastOf([...comparisons.map(({ standing }) => standing), NEEDED[grounds]]) === NEEDED[grounds];
    const isGuess = grounds === "guess";
    // A guess is not even built on unless all that it has changed is right.
    const needsProof = isGuess || fault.problem.kind === "example";
    if (needsProof && !(isEnough && comparisons.some(({ hasProof }) => hasProof))) return HARMFUL;

    const names = this.namesAround(edits);
    const original = { loaded: this.loaded, examination: this.examination };
    const { remaining, areApart, uncovered } = aftermathOf({ fault, isGuess, names, original, edited, baselines });
    const isAlive = (): boolean =>
      fault.problem.kind === "waste" ||
      // Where another bug keeps the structure empty, no run can get past a guard.
      culprits.every(
        ({ before, call }) => grounds === "guard" && before.items.length === 0 && newItemOf(call) === undefined,
      ) ||
      this.livenessOf(fault, names).survivesIn(edited.loaded.world.file, culprits);
    if (isEnough && remaining.length === 0)
      return isAlive() ? { kind: "sound", isOdd: comparisons.some(({ isOdd }) => isOdd), uncovered } : HARMFUL;

    const known = edited.examination.faults.filter(({ at }) => names.includes(qualifiedName(at)));
    const left = remaining.length > 0 ? remaining : known;
    const isHonest = grounds === "evident" || (isEnough && areApart && isAlive());
    const next = new Recheck(edited.loaded, edited.examination, this.surroundings);
    return left.length > 0 ? { kind: "partial", remaining: left, isHonest, next } : HARMFUL;
  }

  /** The text with whatever its types need, unless it no longer compiles. */
  typed(text: string): string | undefined {
    return this.types ? this.types.accepted(text) : text;
  }

  private examineFurther(text: string, names: readonly string[]): Examined | undefined {
    const loaded = load(text, { ...this.surroundings, spent: 0, goesFurther: true });
    if (!loaded) return undefined;
    const examination = examine(loaded, ({ name }) => names.includes(name));
    for (const study of examination.studies) rightVerdictsOf(study);
    this.charge(examination.work + text.length * BUDGET.character);
    return { loaded, examination };
  }

  /** The unedited subject on larger inputs too. */
  private widen(study: Study): Study | undefined {
    if (this.loaded.surroundings.goesFurther) return study;
    if (!this.widened.has(study)) {
      const studies = this.examineFurther(this.text, [study.subject.name])?.examination.studies ?? [];
      this.widened.set(study, counterpartOf(study, this.examination.studies, studies));
    }
    return this.widened.get(study);
  }

  /** Whether some edits all lie in one function. */
  isWithinOne(edits: readonly Edit[]): boolean {
    return new Set(this.namesAround(edits)).size === 1;
  }

  private namesAround(edits: readonly Edit[]): string[] {
    const functions = descendants(this.loaded.world.file, isFn);
    return edits.map(({ start }) => {
      const fn = functions.findLast((each) => each.pos <= start && start < each.end);
      return qualifiedName(fn ?? this.loaded.world.file);
    });
  }

  private livenessOf(fault: Fault, names: readonly string[]): Liveness {
    const study = this.baselineFor(fault)?.study;
    // Code that tests the same variable elsewhere expects it to be missing, perhaps in every run that there is.
    const tripped =
      fault.problem.kind === "crash" && !fault.problem.origin.variables.some(isTestedForNothing)
        ? enclosingStatement(fault.problem.mishap.base)
        : undefined;
    return new Liveness(this.loaded.world.file, names, study ? runsLike(fault, study) : [], tripped);
  }

  private baselineOf(study: Study): Baseline {
    const baseline = this.baselines.get(study) ?? new Baseline(study);
    this.baselines.set(study, baseline);
    return baseline;
  }
}
