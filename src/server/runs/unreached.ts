/** The lines that no run reached, for the CodeLens and the status item. */
import type { Checked } from "../../report";

/** More numbers than this are no help in one line of text. */
const MOST_NAMED = 5;

export function unreachedIn(functions: readonly Checked[]): number[] {
  return [...new Set(functions.flatMap(({ unreached = [] }) => unreached))].sort((a, b) => a - b);
}

/** "line 4 never ran", "lines 4, 9 never ran". */
export function neverRan(lines: readonly number[]): string {
  const more = lines.length > MOST_NAMED ? ` and ${lines.length - MOST_NAMED} more` : "";
  return `${lines.length === 1 ? "line" : "lines"} ${lines.slice(0, MOST_NAMED).join(", ")}${more} never ran`;
}
