/** What the analyzer tells its callers. Everything here is plain data that survives `JSON.stringify`. */

export type Severity = "error" | "warning" | "info";
export type Level = Severity | "off";

/** Lines and columns count from 1, columns in UTF-16 units. The end is exclusive. */
export interface Region {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Replaces the text from `start` up to `end`, both UTF-16 offsets. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  /** One sentence on why the fix works. */
  readonly why?: string;
  readonly edits: readonly Edit[];
}

/** Another place that matters to a finding, such as where its consequence shows. */
export interface Related extends Region {
  /** Present when the place is in another file. */
  readonly path?: string;
  readonly message: string;
}

export interface Witness {
  /** The failing call or calls, in a few words: `dropLast([1])`. */
  readonly summary: string;
  /** JavaScript to append to the file. It throws or hangs now, and runs through after any sensible correction. */
  readonly repro: string;
  /** The structure before and at the failure, drawn for a fixed-width font. */
  readonly diagram?: string;
  /** The statements that lead to the failure, in the order in which they run. */
  readonly flow?: readonly Related[];
}

export type Pictures = Pick<Witness, "diagram" | "flow">;

export interface Finding extends Region {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  /** The function that holds the fault: `dropLast`, `Queue.dequeue`. */
  readonly function: string;
  readonly witness: Witness;
  readonly related: readonly Related[];
  /** Each has passed its re-check. The best comes first. */
  readonly fixes: readonly Fix[];
  /** For a fault on an input that callers can rule out: the sentence that rules it out in a doc comment. */
  readonly precondition?: Precondition;
  /** It is information because a constraint or a comment rules its input out. `--fix` leaves it alone. */
  readonly ruledOut?: boolean;
  /**
   * The prefix of the reference implementation that does what the function is meant to do: `list-reverse`. It is
   * for a finding that has no fix, and is left out once one is found.
   */
  readonly reference?: string;
}

export interface Precondition {
  readonly sentence: string;
  /** The offset at which the declaration that should carry the doc comment starts. */
  readonly declaration: number;
}

export interface Checked {
  readonly name: string;
  readonly line: number;
  /** How many small inputs it ran on. */
  readonly runs: number;
  /** The lines of the statements that no run reached. If there are any, the function is only partly checked. */
  readonly unreached?: readonly number[];
  /** It is not called by itself, and `runs` counts the inputs of the functions and containers that ran it. */
  readonly isHelper?: boolean;
  /** For a method: the class, or whatever else makes the container. */
  readonly container?: { readonly name: string; readonly line: number };
  /** The findings that its runs lead to, which may lie in a helper, each with the input in words: "a one-node list". */
  readonly failures?: readonly { readonly rule: string; readonly function: string; readonly input: string }[];
}

export interface Skipped {
  readonly name: string;
  readonly line: number;
  readonly reason: string;
}

/** One step in how a function or a class was read and judged. The wording is for people, and may change. */
export interface Explanation {
  readonly name: string;
  readonly line: number;
  readonly text: string;
}

export interface Report {
  readonly findings: readonly Finding[];
  readonly checked: readonly Checked[];
  readonly skipped: readonly Skipped[];
  /** The other files that were read, or looked for, to make this report. */
  readonly imports: readonly string[];
  /** Present if the `explain` option asks for them. */
  readonly explanations?: readonly Explanation[];
}
