/** All that is known of one function or class: its small runs, the examples in its comments, and the rulings on both. */
import type { Study } from "../findings/prospects";
import type { ExampleStudy } from "../judge/examples";
import type { Run, Scenario, Subject } from "../runs/scenario";
import { type Account, accountOf } from "../witness/table/account";
import { type Case, casesOf } from "../witness/table/cases";
import { earlierCases, exampleCases, unrunRows } from "../witness/table/example-cases";
import { type Input, inputOf, isSameOperation, keyOf, scenarioOf } from "../witness/table/input";
import type { Table } from "../witness/table/inspection";
import { type Fault, Referee, type Ruling } from "../witness/table/referee";
import { canSave, resultIn, writtenCall } from "../witness/table/saving";
import { tableOf } from "../witness/table/table";
import { heldTo } from "../witness/table/typed-result";

const isOfExamples = (study: Study): study is Study & ExampleStudy => "grades" in study;

/** Examples go with the subject that they are about. One that has nothing but examples gets a dossier too. */
export function dossiersOf(studies: readonly Study[], faults: readonly Fault[]): Dossier[] {
  const isAbout = ({ subject }: Study, { subject: { declaration } }: Study): boolean =>
    [subject, ...subject.operations].some((each) => each.declaration === declaration);
  const ranked = studies.toSorted((a, b) => Number(isOfExamples(a)) - Number(isOfExamples(b)));
  const homeOf = (study: Study): Study =>
    (isOfExamples(study) && ranked.find((each) => each.runs.length > 0 && isAbout(each, study))) || study;
  const examples = studies.filter(isOfExamples);
  return studies
    .filter((study) => homeOf(study) === study)
    .map(
      (study) =>
        new Dossier(
          study,
          examples.filter((each) => homeOf(each) === study),
          faults,
        ),
    );
}

export class Dossier {
  private judging: Referee | undefined;
  private listed: readonly Case[] | undefined;

  constructor(
    readonly study: Study,
    private readonly examples: readonly ExampleStudy[],
    private readonly faults: readonly Fault[],
  ) {}

  get subject(): Subject {
    return this.study.subject;
  }

  get runs(): Run[] {
    return [...new Set([this.study, ...this.examples])].flatMap(({ runs }) => runs);
  }

  get cases(): readonly Case[] {
    const { study, faults } = this;
    return (this.listed ??= [
      ...this.examples.flatMap((each) => exampleCases(each, faults)),
      ...(isOfExamples(study) ? [] : casesOf(study, faults, this.referee)),
    ]);
  }

  get casesToTest(): Case[] {
    return [...this.examples.flatMap(earlierCases), ...this.cases];
  }

  get table(): Omit<Table, "hasDemo"> {
    const table = tableOf({ ...this.study, runs: this.runs }, this.cases, this.study.runs);
    return { ...table, rows: [...table.rows, ...this.examples.flatMap(unrunRows)] };
  }

  has({ subject }: Input): boolean {
    return [this.study, ...this.examples].some((study) => study.subject.name === subject);
  }

  /**
   * The calls of an input, and how they come out. `edited` has the studies of the same subject in another version of
   * the text, to run it on that.
   */
  tryOut(input: Input, edited?: readonly Study[]): { scenario: Scenario; account: Account } | undefined {
    const studies = edited ?? [this.study, ...this.examples];
    const own = studies.find((study) => !input.isExample || isOfExamples(study));
    const scenario = own?.runs[0] && scenarioOf(input, own.runs[0]);
    if (!scenario) return undefined;
    const [key, written] = [keyOf(input), writtenCall(scenario)];
    const example = studies
      .filter(isOfExamples)
      .flatMap((study) => exampleCases(study, this.faults))
      .find(({ run }) => keyOf(inputOf(run)) === key || (written !== undefined && writtenCall(run) === written));
    const rulings = example ? [example] : this.referee.rulingsOn(scenario);
    const account = accountOf(input.words ? rulings.map((each) => this.forTyped(each, input)) : rulings);
    return account && { scenario: example?.run ?? scenario, account };
  }

  /** What the user typed is judged by the result that they expect. If nothing judges it, they are told why. */
  private forTyped(ruling: Ruling, { expected }: Input): Ruling {
    const { run, verdict, demands, doubt } = ruling;
    if (expected !== undefined && !run.opening) return heldTo(resultIn(expected), ruling);
    if (verdict !== "none" || demands.length > 0 || doubt) return ruling;
    const { operation } = run.call;
    const isKnown = this.cases.some(
      (each) => isSameOperation(each.run.call.operation, operation) && each.demands.length > 0,
    );
    const reason = isKnown
      ? "this input is unlike those whose right result is known"
      : `nothing says what \`${operation.name}\` should do`;
    return { ...ruling, doubt: canSave(run) ? `${reason}. Type an expected result to have it judged` : reason };
  }

  private get referee(): Referee {
    return (this.judging ??= new Referee(this.study, this.faults));
  }
}
