import type { ts } from "ts-morph";
import { isStructural } from "../hints/structural";
import type { Checked, Finding, Region, Related, Skipped } from "../report";
import { BUDGET } from "../runs/budget";
import { groupBy } from "../runs/grouping";
import { World } from "../runs/world";
import { enclosingFunction } from "../source/syntax";
import { type Account, type Examination, examine, type Prover } from "./examine";
import { findingOf } from "./finding";
import type { Loaded } from "./load";
import { type Part, Parts, type Place, placeAt } from "./parts";
import type { Prospect } from "./prospects";

/** What a report says of a file or of one subject, before suppressions and without fixes. */
export interface Results {
  readonly findings: readonly Finding[];
  readonly checked: readonly Checked[];
  readonly skipped: readonly Skipped[];
}

/** The results of a subject that shares no fault and no function with another. */
interface Memo extends Results {
  readonly work: number;
  /** The lines of the parts in which its faults and its functions lie. */
  readonly footprint: readonly number[];
}

/** What one analysis leaves for the next of the same file. It holds no syntax tree and nothing of a machine. */
export interface Legacy {
  readonly places: readonly Place[];
  /** All that bears on every subject. A change here voids every memo. */
  readonly common: readonly (string | undefined)[];
  readonly mentioned: readonly (readonly [RegExp, boolean])[];
  readonly memos: readonly (Memo & { readonly manner: string; readonly parts: readonly number[] })[];
}

export interface Outcome {
  readonly results: Results;
  readonly legacy: Legacy;
  readonly loaded: Loaded;
  /** Present if nothing was reused, so that it covers the whole file. */
  readonly examination?: Examination;
}

/** Examines the subjects that have changed since `legacy`, and gives the same results as examining them all. */
export function examineChanged(loaded: Loaded, legacy: Legacy | undefined, proves: Prover): Outcome {
  const parts = Parts.of(loaded.world);
  const { outline } = loaded.world;
  const common = commonOf(loaded, parts);
  const isSameGround =
    legacy?.common.length === common.length &&
    common.every((each, at) => each === legacy.common[at]) &&
    legacy.mentioned.every(([pattern, answer]) => outline.mentions(pattern) === answer);
  const memos = new Map((isSameGround ? movedMemos(legacy, parts) : []).map((memo) => [keyOf(memo), memo]));
  const describe = ({ manner, nodes }: Prospect): { manner: string; parts: number[] } => ({
    manner,
    parts: [...parts.holding(nodes.slice(0, 1)), ...parts.bearingOn(nodes)].map(({ line }) => line),
  });

  const reused: Legacy["memos"][number][] = [];
  const { consulted } = loaded.imports;
  const filesRead = consulted.size;
  const examination = examine(
    loaded,
    (prospect) => {
      const memo = memos.size > 0 ? memos.get(keyOf(describe(prospect))) : undefined;
      if (memo) reused.push(memo);
      return !memo;
    },
    proves,
  );

  const footprints = examination.accounts.map((account) => footprintOf(account, parts, loaded.world));
  const claims = new Map<number, number>();
  for (const line of [...footprints, ...reused.map(({ footprint }) => footprint)].flat())
    claims.set(line, (claims.get(line) ?? 0) + 1);
  const isAlone = (footprint: readonly number[]): boolean => footprint.every((line) => claims.get(line) === 1);
  // Near the budget, which subjects are left out depends on all of them. So do a top-level fault and a late import.
  const work = reused.reduce((sum, memo) => sum + memo.work, examination.work);
  const isSeparable = examination.isSeparable && consulted.size === filesRead && work < BUDGET.file / 2;
  if (reused.length > 0 && !(isSeparable && reused.every(({ footprint }) => isAlone(footprint))))
    return examineChanged(loaded.again(), undefined, proves);

  const findings = new Map(examination.faults.map((fault) => [fault, findingOf(fault, loaded.surroundings)]));
  const [checked, skipped] = [byPart(examination.coverage.checked, parts), byPart(examination.coverage.skipped, parts)];
  const fresh = examination.accounts.flatMap((account, at) => {
    const footprint = footprints[at] ?? [];
    if (!isSeparable || !isAlone(footprint)) return [];
    const own = account.faults.flatMap((fault) => findings.get(fault) ?? []);
    const memo = {
      findings: own,
      checked: footprint.flatMap((line) => checked.get(line) ?? []),
      skipped: footprint.flatMap((line) => skipped.get(line) ?? []),
      work: account.work,
    };
    // A copy shares no string with the text, and so does not keep each version of it alive.
    return structuredClone({ ...memo, footprint, ...describe(account.prospect) });
  });

  const all = [{ ...examination, findings: [...findings.values()].flatMap((finding) => finding ?? []) }, ...reused];
  return {
    results: inOrder({
      findings: all.flatMap((each) => each.findings),
      checked: all.flatMap((each) => each.checked),
      skipped: all.flatMap((each) => each.skipped),
    }),
    legacy: {
      places: parts.all.map(({ identity, start, line }) => ({ identity, start, line })),
      common,
      mentioned: [...outline.mentioned.values()],
      memos: [...reused, ...fresh],
    },
    loaded,
    examination: reused.length === 0 ? examination : undefined,
  };
}

/** The order of a report. It does not depend on the order in which subjects were examined. */
export function inOrder({ findings, checked, skipped }: Results): Results {
  const byLine = (a: { line: number }, b: { line: number }): number => a.line - b.line;
  const bySkip = (a: Skipped, b: Skipped): number =>
    byLine(a, b) || Number(a.reason > b.reason) - Number(a.reason < b.reason);
  return {
    findings: findings.toSorted((a, b) => byLine(a, b) || a.column - b.column),
    checked: checked.toSorted(byLine),
    skipped: skipped.toSorted(bySkip),
  };
}

const keyOf = ({ manner, parts }: { manner: string; parts: readonly number[] }): string => `${parts} ${manner}`;

function commonOf({ imports, surroundings }: Loaded, parts: Parts): Legacy["common"] {
  const { parts: shared, evidence } = parts.common();
  return [
    JSON.stringify([surroundings.rules, surroundings.pictures]),
    evidence,
    ...shared.map(({ identity }) => identity),
    ...[...imports.consulted].flat(),
  ];
}

function footprintOf({ study, faults, reached }: Account, parts: Parts, { outline }: World): number[] {
  const declarations = new Set<ts.Node>();
  for (const { call } of study?.runs ?? []) declarations.add(call.operation.declaration);
  // The lines that a helper is said to have left unreached depend on all that call it.
  const helpers = [...(study ? reached : [])]
    .flatMap((step) => enclosingFunction(step) ?? [])
    .filter((fn) => isStructural(fn, outline));
  return parts
    .holding([...declarations, ...helpers, ...faults.flatMap(({ at, clues }) => [at, ...(clues.statements ?? [])])])
    .map(({ line }) => line);
}

function byPart<T extends { line: number }>(entries: readonly T[], parts: Parts): Map<number | undefined, T[]> {
  const lineOfPart = (entry: T | undefined): number | undefined =>
    entry && placeAt(parts.all, "line", entry.line)?.line;
  return new Map(groupBy(entries, lineOfPart).map((group) => [lineOfPart(group[0]), group]));
}

/** Thrown for a position in a part that is no longer there. */
class Gone extends Error {}

/** The memos whose parts are all still there, with their positions in the new text. */
function movedMemos({ places, memos }: Legacy, parts: Parts): Legacy["memos"] {
  const current = new Map(parts.all.map((part): [string, Part] => [part.identity, part]));
  const move = (by: "line" | "start", value: number): number => {
    const old = placeAt(places, by, value);
    const now = old && current.get(old.identity);
    if (!now) throw new Gone();
    return value + now[by] - old[by];
  };
  const line = (old: number): number => move("line", old);
  const region = <T extends Region>(old: T): T => ({ ...old, line: line(old.line), endLine: line(old.endLine) });
  const related = (old: Related): Related => (old.path === undefined ? region(old) : old);
  const finding = ({ witness, precondition, ...old }: Finding): Finding => {
    const moved = region(old);
    if (moved.line !== old.line && /\bline \d/.test(old.message)) throw new Gone();
    return {
      ...moved,
      witness: { ...witness, ...(witness.flow && { flow: witness.flow.map(related) }) },
      related: old.related.map(related),
      precondition: precondition && { ...precondition, declaration: move("start", precondition.declaration) },
    };
  };
  const checked = ({ container, ...old }: Checked): Checked => ({
    ...old,
    line: line(old.line),
    ...(old.unreached && { unreached: old.unreached.map(line) }),
    ...(container && { container: { ...container, line: line(container.line) } }),
  });

  return memos.flatMap((memo) => {
    try {
      return {
        ...memo,
        parts: memo.parts.map(line),
        footprint: memo.footprint.map(line),
        findings: memo.findings.map(finding),
        checked: memo.checked.map(checked),
        skipped: memo.skipped.map((old) => ({ ...old, line: line(old.line) })),
      };
    } catch (error) {
      if (error instanceof Gone) return [];
      throw error;
    }
  });
}
