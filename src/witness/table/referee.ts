/** Says of any one run whether it is right, by its own contract and by nothing that another input did. */
import type { AlgorithmExploration } from "../../explore/algorithms";
import type { Exploration } from "../../explore/exploration";
import { constraintsOn } from "../../judge/constraints";
import type { Failure } from "../../judge/failure";
import type { Finding } from "../../report";
import type { Operation } from "../../runs/operation";
import type { Run, Scenario } from "../../runs/scenario";
import type { Accusation } from "../story/illustration";
import { algorithmOracle } from "./algorithm-oracle";
import type { Demand, Oracle } from "./demand";
import { inputOf, isSameOperation, keyOf } from "./input";
import type { Verdict } from "./inspection";
import { replay } from "./replay";
import { StructureOracle } from "./structure-oracle";

/** A finding with what lies behind it. */
export interface Fault extends Accusation {
  readonly finding: Finding;
}

export interface Ruling {
  readonly run: Run;
  readonly verdict: Verdict;
  readonly demands: readonly Demand[];
  /** The finding of which the run is the witness, or that crashes, hangs or breaks a link just as the run does. */
  readonly fault?: Fault;
  /** Ends the sentence "It is not judged, because …". */
  readonly doubt?: string;
}

type Judged = (Exploration | AlgorithmExploration) & { readonly failures: readonly Failure[] };

export class Referee {
  private readonly faults: readonly Fault[];
  private readonly explored: ReadonlyMap<string, Run>;
  private readonly rulings = new Map<Run, Ruling>();
  private readonly structure: StructureOracle | undefined;
  private readonly algorithm: Oracle | undefined;

  /** `faults` are those that the user sees. One of them may stand for failures of other operations with the same cause. */
  constructor(
    private readonly study: Judged,
    faults: readonly Fault[],
  ) {
    this.faults = faults.filter(({ run }) => !run.subject.isFromExamples);
    this.explored = new Map(study.runs.map((run) => [keyOf(inputOf(run)), run]));
    const failures = this.faults.length > 0 ? study.failures : [];
    const isAccused = (operation: Operation): boolean =>
      failures.some(({ run, evidence }) =>
        [run.call, ...(evidence[0]?.calls ?? [])].some((call) => call.operation === operation),
      );
    if ("algorithm" in study) {
      const isAnswerWrong = failures.some(({ problem }) => problem.kind !== "underflow");
      this.algorithm = algorithmOracle(study, isAnswerWrong);
    } else {
      this.structure = new StructureOracle(study, isAccused);
    }
  }

  /** On a run that the explorer made. */
  rulingOn(run: Run): Ruling {
    const ruling = this.rulings.get(run) ?? this.rule(run, true);
    this.rulings.set(run, ruling);
    return ruling;
  }

  /** On each call of a scenario, which may be one of the code as a fix would leave it. */
  rulingsOn(scenario: Scenario): Ruling[] {
    const isAsExplored =
      scenario.subject.world === this.study.subject.world && scenario.subject.codec === this.study.subject.codec;
    return replay(scenario, (items, call) => this.structure?.itemsAfter(items, call)).map((run) => {
      const explored = isAsExplored ? this.explored.get(keyOf(inputOf(run))) : undefined;
      return explored ? this.rulingOn(explored) : this.rule(run, false);
    });
  }

  private rule(run: Run, isExplored: boolean): Ruling {
    if (constraintsOn(run) === "outside")
      return { run, verdict: "unknown", demands: [], doubt: "the constraints in the comment rule this input out" };
    const demands = this.structure?.demandsOn(run) ?? this.algorithm?.(run) ?? [];
    const hasFailed = run.answer.kind === "failed";
    const fault =
      this.faults.find((each) => each.run === run) ??
      this.faults.find((each) => (hasFailed || isWarning(each)) && failsAlike(run, each));
    const ruled = (verdict: Verdict): Ruling => ({ run, verdict, demands, fault });
    // The explorer's crashes that are no finding come from input that the code may rule out.
    if (hasFailed && !fault) return ruled(isExplored || run.outcome.kind === "inconclusive" ? "unknown" : "fault");
    if (hasFailed || demands.every(({ isMet }) => isMet))
      return ruled(!fault ? "none" : isWarning(fault) ? "fault" : "note");
    const own = this.faults.filter((each) => isSameOperation(each.run.call.operation, run.call.operation));
    const isNoted = fault?.run === run ? !isWarning(fault) : own.length > 0 && !own.some(isWarning) && isExplored;
    return ruled(isNoted ? "note" : "fault");
  }
}

export const isWarning = ({ finding }: Fault): boolean => finding.severity !== "info";

function failsAlike({ outcome, breaches, call }: Run, { problem, run }: Fault): boolean {
  if (problem.kind === "crash")
    return (
      outcome.kind === "threw" && outcome.mishap?.kind === "nullish" && outcome.mishap.base === problem.mishap.base
    );
  if (problem.kind === "hang") return outcome.kind === "endless" && outcome.site === problem.loop;
  if (outcome.kind === "threw" && run.outcome.kind === "threw")
    return outcome.mishap !== undefined && outcome.stack[0]?.site === run.outcome.stack[0]?.site;
  if (!isSameOperation(call.operation, run.call.operation)) return false;
  return problem.kind === "breach" && breaches.some(({ invariant }) => invariant === problem.breach.invariant);
}
