/** Names the edge case that a run stands for, and picks one run for each. */
import { argOf, newItemOf, type Run, targetOf } from "../../runs/scenario";
import { inWords } from "../../source/wording";

/** The smallest structure that has a first, a middle and a last. */
const SEVERAL = 3;
/** A function over text has no sizes to tell its inputs apart, so its rows are the shortest with each answer. */
const MOST_TEXT_ROWS = 8;

export interface Edge {
  readonly name: string;
  readonly run: Run;
}

/** `runs` are those of one operation, smallest first. An edge that goes both right and wrong gets a run of each. */
export function edgesAmong(runs: readonly Run[], isWrong: (run: Run) => boolean): Edge[] {
  const chosen = new Map<string, Run>();
  for (const run of runs) {
    const name = edgeOf(run);
    const key = [name, isWrong(run), ...(textOf(run) ? [run.answer.kind, run.answer.value] : [])].join("\n");
    if (!chosen.has(key)) chosen.set(key, run);
  }
  const edges = [...chosen.values()].map((run) => ({ name: edgeOf(run), run }));
  if (runs.some(textOf)) {
    const kept = [true, false].flatMap((wrong) =>
      edges.filter(({ run }) => isWrong(run) === wrong).slice(0, MOST_TEXT_ROWS),
    );
    return kept.sort((a, b) => (textOf(a.run)?.length ?? 0) - (textOf(b.run)?.length ?? 0));
  }
  return edges.sort((a, b) => rankOf(a.run) - rankOf(b.run));
}

/** "empty", "two nodes, absent value", "last", "duplicates". */
export function edgeOf(run: Run): string {
  const text = textOf(run);
  if (text) return counted(text.length, text.unit);
  const oddity = oddityOf(run);
  if (oddity) return oddity;
  const size = sizeOf(run);
  if (run.second)
    return [size, run.second.items.length].map((count) => ["empty", "one"][count] ?? "several").join(" and ");
  const unit = run.subject.form ? "node" : "item";
  const place = placeOf(run);
  if (size >= SEVERAL) return place ?? `several ${unit}s`;
  const isPlaceTelling = size > 0 && place !== undefined && !(size === 1 && place === "first");
  return isPlaceTelling ? `${counted(size, unit)}, ${place}` : counted(size, unit);
}

const sizeOf = ({ before }: Run): number => before.items.length;

function counted(count: number, unit: string): string {
  return count === 0 ? "empty" : `${inWords(count)} ${unit}${count === 1 ? "" : "s"}`;
}

function textOf({ subject, call }: Run): { length: number; unit: string } | undefined {
  if (subject.kind !== "algorithm") return undefined;
  const [first] = call.args;
  if (first?.kind === "tokens") return { length: first.tokens.length, unit: "token" };
  return first?.kind === "plain" && typeof first.value === "string"
    ? { length: first.value.length, unit: "character" }
    : undefined;
}

function oddityOf({ before: { items }, call, capacity }: Run): string | undefined {
  if (items.some((item) => item === newItemOf(call))) return "a value that is already there";
  if (new Set(items).size < items.length) return "duplicates";
  if (items.some((item) => item < 0)) return "negative values";
  if (items.includes(0)) return "a zero value";
  return items.length > 0 && items.length === capacity ? "full" : undefined;
}

const PLACES = ["first", "middle", "last", "absent", "just past the end", "out of range"] as const;

/** Which part of the structure the call asks for. */
function placeOf({ call, before: { items } }: Run): (typeof PLACES)[number] | undefined {
  const named = (at: number): "first" | "middle" | "last" =>
    at === 0 ? "first" : at === items.length - 1 ? "last" : "middle";
  const target = targetOf(call);
  if (target !== undefined) return items.includes(target) ? named(items.indexOf(target)) : "absent";
  const index = argOf(call, "index")?.value;
  if (index === undefined) return undefined;
  if (index < 0 || index > items.length) return "out of range";
  return index === items.length ? "just past the end" : named(index);
}

/** By size, then by place, and odd values last. */
function rankOf(run: Run): number {
  const place = placeOf(run);
  const size = oddityOf(run) ? SEVERAL + 1 : Math.min(sizeOf(run), SEVERAL);
  return size * (PLACES.length + 1) + (place ? PLACES.indexOf(place) + 1 : 0);
}
