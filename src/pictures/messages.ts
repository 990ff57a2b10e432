/** What the panel and the extension say to each other. */
import type { Place } from "../witness/story/story";
import type { Showing, Table } from "../witness/table/inspection";

export type Tab = "steps" | "table";

export type ToPanel =
  /** Without a tab the panel stays where it is: this is the same input, run again on edited code. */
  | {
      readonly kind: "show";
      readonly document: string;
      readonly table: Table;
      readonly run: Showing;
      readonly tab?: Tab;
    }
  | { readonly kind: "bad-input"; readonly message: string; readonly about?: "expected" }
  /** What the user asked for has been done. */
  | { readonly kind: "done"; readonly message: string }
  /** What is on show no longer belongs to the text in the editor. */
  | { readonly kind: "outdated"; readonly message: string };

export type FromPanel =
  | { readonly kind: "ready" | "generate-tests" | "apply-fix" | "copy-repro" | "demo" }
  | { readonly kind: "step"; readonly place?: Place; readonly failing: boolean }
  | { readonly kind: "row"; readonly index: number }
  | { readonly kind: "typed"; readonly text: string; readonly expected: string }
  | { readonly kind: "save"; readonly text: string; readonly expected: string };
