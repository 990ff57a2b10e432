import type { ts } from "ts-morph";
import type { Edit } from "../report";

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => a.start - b.start)
    .reduceRight((edited, edit) => edited.slice(0, edit.start) + edit.text + edited.slice(edit.end), text);
}

export const replace = (node: ts.Node, text: string): Edit => ({ start: node.getStart(), end: node.end, text });

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Gives a declaration a type, in place of any that it has. */
export function annotate({ name, type }: ts.VariableDeclaration | ts.PropertyDeclaration, text: string): Edit {
  return { start: name.end, end: (type ?? name).end, text: `: ${text}` };
}

/** The text of a node, after those of the edits that lie inside it. */
export function editedText(node: ts.Node, edits: readonly Edit[]): string {
  const from = node.getStart();
  const inside = edits.filter(({ start, end }) => start >= from && end <= node.end);
  const shifted = inside.map(({ start, end, text }) => ({ start: start - from, end: end - from, text }));
  return applyEdits(node.getText(), shifted);
}

/** What separates a statement from one put right before it: a line end with its indentation, or a space. */
export function separatorBefore(statement: ts.Node): string {
  const { text } = statement.getSourceFile();
  return /\r?\n[ \t]*$/.exec(text.slice(statement.pos, statement.getStart()))?.[0] ?? " ";
}

/** Edits that overlap have no defined result. */
export function overlaps(edits: readonly Edit[]): boolean {
  const sorted = edits.toSorted((a, b) => a.start - b.start);
  return sorted.some(({ start }, at) => at > 0 && start < (sorted[at - 1]?.end ?? 0));
}

/** One edit, of whole lines, that turns a text into another. */
export function difference(before: string, after: string): Edit {
  const [old, fresh] = [before, after].map((text) => text.split(/(?<=\n)/)) as [string[], string[]];
  const shared = Math.min(old.length, fresh.length);
  let [leading, trailing] = [0, 0];
  while (leading < shared && old[leading] === fresh[leading]) leading++;
  while (leading + trailing < shared && old.at(-1 - trailing) === fresh.at(-1 - trailing)) trailing++;
  const start = old.slice(0, leading).join("").length;
  const kept = old.slice(old.length - trailing).join("").length;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}
