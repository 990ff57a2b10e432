/** Fits pasted text into the panel's two one-line boxes. An exercise's example brings its output along. */

export interface Pasted {
  readonly input: string;
  readonly expected?: string;
}

const INPUT = /(?:^|\s)(?:Input|输入)\s*[:：]/i;
const OUTPUT = /(?:^|\s)(?:Output|输出)\s*[:：]/i;
const EXPLANATION = /(?:^|\s)(?:Explanation|解释)\s*[:：]|\n\s*\n/i;

export function splitPasted(text: string): Pasted {
  const bare = text.replace(/^[ \t]*(?:\*|\/\/)+ ?/gm, "");
  const [input = "", output] = (bare.split(INPUT)[1] ?? bare).split(OUTPUT);
  return { input: oneLine(input), expected: output && oneLine(output.trim().split(EXPLANATION)[0] ?? "") };
}

/** A line of its own is an argument of its own, unless it only goes on with the one before. */
function oneLine(text: string): string {
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  const goesOn = (at: number): boolean => /[,;=[(]$/.test(lines[at - 1] ?? "") || /^[,\])]/.test(lines[at] ?? "");
  return lines.map((line, at) => (at === 0 ? line : `${goesOn(at) ? " " : ", "}${line}`)).join("");
}
