import type { Vocabulary } from "../hints/vocabulary";
import type { Site } from "../machine";
import { Player } from "../runs/player";
import type { Run } from "../runs/scenario";
import { isWordLike } from "../source/lexicon";
import type { Algorithm, Spelling } from "../subjects/functions/algorithms";
import { Costs, type Exploration } from "./exploration";
import { type Trial, trialOf } from "./trials";

type Row = readonly string[];

/** An algorithm's runs, in the spelling that it understood best. */
export interface AlgorithmExploration extends Exploration {
  readonly algorithm: Algorithm;
  /** Shortest input first. */
  readonly trials: readonly Trial[];
  /** Makes one more run, or gives the one that was made. Undefined once the budget is spent. */
  trial(row: Row): Trial | undefined;
}

/** A few hundred runs on inputs of a few symbols. */
const MOST_STEPS = 150_000;

/** The pops and peeks that found an item in some run with a sound result. They show that the input is of the right kind. */
export function fedTakesOf(trials: readonly Trial[]): Set<Site> {
  const sound = trials.filter(({ run, junk }) => run.outcome.kind === "returned" && !junk);
  return new Set(sound.flatMap(({ takes }) => takes.filter(({ isEmpty }) => !isEmpty).map(({ site }) => site)));
}

/** Undefined if no input that could be made up takes an item off the stack: it then reads something else. */
export function exploreAlgorithm(algorithm: Algorithm): AlgorithmExploration | undefined {
  const { subject, operation, vocabulary, spellings, sites } = algorithm;
  const wellFormed = wellFormedRows(vocabulary);
  const takeCount = [...sites.values()].filter(({ does }) => does !== "push").length;
  const lastStep = subject.world.machine.steps + MOST_STEPS;
  let best: { feeder: Feeder; reached: number } | undefined;
  for (const spelling of spellings) {
    const feeder = new Feeder(algorithm, spelling, lastStep);
    const trials = feeder.trials(wellFormed);
    const reached =
      sites.size > 0
        ? fedTakesOf(trials).size
        : Number(trials.some(({ verdict }) => typeof verdict?.value === "boolean"));
    if (reached > (best?.reached ?? 0)) best = { feeder, reached };
    if (reached === Math.max(takeCount, 1)) break;
  }
  if (!best) return undefined;
  const { feeder } = best;
  const rows = [...malformedRows(vocabulary), ...wellFormed].toSorted((a, b) => a.length - b.length);
  // The empty input is the dullest witness, and so comes last.
  const trials = feeder.trials([...rows, []]);
  return {
    subject,
    algorithm,
    plans: [{ operation, slots: [] }],
    ordered: false,
    trials,
    trial: (row) => feeder.trial(row),
    get runs(): Run[] {
      return [...new Set([...trials, ...feeder.made.values()])].map(({ run }) => run);
    },
  };
}

/** Runs an algorithm on rows of symbols in one spelling, each once. */
class Feeder {
  readonly made = new Map<string, Trial>();
  private readonly player: Player;

  constructor(
    private readonly algorithm: Algorithm,
    private readonly spell: Spelling,
    private readonly lastStep: number,
  ) {
    this.player = new Player(algorithm.subject);
  }

  trial(row: Row): Trial | undefined {
    const { algorithm, player, made } = this;
    const input = this.spell(row);
    const key = JSON.stringify(input);
    if (!made.has(key) && player.machine.steps <= this.lastStep) {
      const call = { operation: algorithm.operation, args: [input, ...algorithm.rest], refusable: true };
      made.set(key, trialOf(call, player, algorithm));
    }
    return made.get(key);
  }

  /** After a few runs that use up a whole budget, it gives only the trials that were made before. */
  trials(rows: readonly Row[]): Trial[] {
    const costs = new Costs();
    const trials = new Set<Trial>();
    for (const row of rows) {
      const isAllowed = costs.allow(this.algorithm.operation);
      const trial = isAllowed ? this.trial(row) : this.made.get(JSON.stringify(this.spell(row)));
      if (!trial) continue;
      costs.note(trial.run);
      trials.add(trial);
    }
    return [...trials];
  }
}

const operatorsOf = ({ symbols, pairs }: Vocabulary): string[] =>
  symbols.filter((symbol) => !pairs.flat().includes(symbol));

/** Inputs that are right in one notation or another: nested, postfix, infix, prefix, or a row of commands. */
function wellFormedRows(vocabulary: Vocabulary): Row[] {
  const operators = operatorsOf(vocabulary);
  const words = operators.filter((symbol) => isWordLike(symbol));
  const pushing = words.filter((word) => word.endsWith(" 1"));
  return [
    ["1", "2", "1"],
    ...vocabulary.pairs.flatMap(([open, close]) => [
      [open, close],
      [open, "a", close],
      [open, "1", close],
      ["2", open, "a", close],
      ...operators.slice(0, 2).map((operator) => [open, "1", operator, "2", close]),
    ]),
    ...operators.flatMap((operator) => [
      ["a", operator],
      ["1", "2", operator],
      ["1", operator, "2"],
      [operator, "1", "2"],
      ...pushing.map((push) => [push, push, operator]),
    ]),
    ...words.flatMap((first) => words.filter((word) => word !== first).map((second) => [first, second])),
  ];
}

/** Inputs in which a closer comes too early, or an operator lacks an operand. */
function malformedRows(vocabulary: Vocabulary): Row[] {
  const operators = operatorsOf(vocabulary);
  return [
    ...vocabulary.pairs.flatMap(([open, close]) => [
      [close],
      [open],
      ["1", close],
      ["a", close],
      [close, open],
      [close, close],
      [open, close, close],
      [open, close, close, open],
    ]),
    ...operators.flatMap((operator) => [[operator], ["1", operator], [operator, "1"], [operator, operator]]),
  ];
}
