/** Budgets count the machine's steps, never time, so that every computer gives the same report. */
export const BUDGET = {
  /** One top-level statement, which may be a whole module in a wrapper. */
  topLevel: 60_000,
  /** One call on a structure of a few nodes. Ordinary ones take under 500. */
  call: 6_000,
  /** A constructor, which may fill a table. */
  opening: 30_000,
  /** Enough for most witnesses, and to see that one hangs. */
  shortScript: 20_000,
  /** One call of an example, whose input has any size. */
  example: 200_000,
  /** A whole witness, the longest of which fill an array. */
  script: 400_000,
  /** All the runs of one container or function. */
  subject: 3_000_000,
  /** Finding out which classes and functions of a file are subjects. */
  recognition: 20_000_000,
  /** All the subjects of one file: a few seconds. A large class takes about a twentieth of it. */
  file: 200_000_000,
  /** Loading the edited texts of all the fixes of one file. */
  fixes: 400_000_000,
  /** Work outside the machine, as steps that take as long: judging a run, explaining a failure, loading a character. */
  run: 1_000,
  failure: 100_000,
  character: 20,
} as const;

/** An iterator that gives this many items from a structure of a few nodes does not stop. */
export const LONGEST_SERIES = 200;

/** An operation that has hung or run out of budget this often is not tried again: each time costs a whole budget. */
export const MOST_COSTLY_RUNS = 3;
