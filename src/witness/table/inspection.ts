/** What an editor may ask to see, and what it gets. All of it is plain data. */
import type { Fix } from "../../report";
import type { Story } from "../story/story";
import type { Input } from "./input";

export type Topic =
  /** The finding that starts there. */
  | { readonly kind: "finding"; readonly line: number; readonly column: number; readonly rule: string }
  /** The function or class around a line. */
  | { readonly kind: "subject"; readonly line: number }
  | { readonly kind: "input"; readonly input: Input }
  /** The top-level code that tries the file out, with the table of a subject beside it. */
  | { readonly kind: "demo"; readonly subject: string }
  /** `shown` tells which subject is meant, and which of its methods if the text names none. */
  | { readonly kind: "typed"; readonly text: string; readonly expected?: string; readonly shown: Input }
  /** The same, and the edit that saves it as an example. With no text it is the input on show. */
  | { readonly kind: "example"; readonly text: string; readonly expected: string; readonly shown: Input };

/** A `note` is a finding that is only information. With `none` nothing is wrong, as far as is known. */
export type Verdict = "fault" | "note" | "none" | "unknown";

/** How a run came out, by its own contract. Code stands between backticks. */
export interface Outcome {
  readonly verdict: Verdict;
  /** The call that it speaks of. */
  readonly call: string;
  /** "gives `true`". Absent where nothing says what is right. */
  readonly expected?: string;
  readonly got: string;
}

export interface Row extends Outcome {
  /** The function or method that it tries. */
  readonly operation: string;
  /** "one node", "absent value". */
  readonly edge: string;
  /** What a container holds when the call is made. */
  readonly before?: string;
  /** The call, after those that lead up to it. */
  readonly calls: string;
  /** The rule of the finding that it shows, if it shows one. */
  readonly rule?: string;
  /** Absent for an example that could not be run. */
  readonly input?: Input;
}

export interface Table {
  readonly subject: string;
  readonly line: number;
  /** How many small inputs were tried. The rows are a choice among them. */
  readonly runs: number;
  readonly rows: readonly Row[];
  /** Something that the user could type as input. */
  readonly example: string;
  /** An input can be saved as an example in the doc comment. */
  readonly takesExamples: boolean;
  /** The file has top-level code that tries its functions out. */
  readonly hasDemo: boolean;
}

export interface Showing {
  readonly input: Input;
  readonly story: Story;
  readonly outcome?: Outcome;
  /** For a run that goes wrong: JavaScript to append to the file, which throws or hangs while it does. */
  readonly repro?: string;
  /** For the topic `example`. Its title is the line that it writes. */
  readonly saving?: Fix;
  /** The same input on the mended code. Its places are given in the text as it is now. */
  readonly fixed?: { readonly fix: Fix; readonly story: Story; readonly outcome?: Outcome };
}

export type Refusal =
  | { readonly kind: "bad-input" | "unavailable"; readonly message: string; readonly about?: "expected" }
  /** The line lies in none of the subjects, and there are several. */
  | { readonly kind: "ambiguous"; readonly subjects: readonly { readonly name: string; readonly line: number }[] };

export type Inspection = { readonly kind: "shown"; readonly table: Table; readonly run: Showing } | Refusal;

export interface TestFile {
  readonly kind: "written";
  /** Where it belongs. No file had that path when it was chosen. */
  readonly path: string;
  readonly text: string;
  readonly runner: string;
  /** What the source file needs before the tests can reach its code. */
  readonly exporting?: Fix;
}
