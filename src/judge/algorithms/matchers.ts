import type { AlgorithmExploration } from "../../explore/algorithms";
import type { Part, Trial } from "../../explore/trials";
import {
  asksSomethingNarrower,
  checksOnlyBalance,
  isClosingWord,
  judgesItsInput,
  promisesBalance,
  reportsProblems,
} from "../../hints/algorithms";
import type { Pair } from "../../hints/vocabulary";
import type { Check } from "../../runs/scenario";
import { callCode } from "../../runs/wording";
import { isOneWord } from "../../source/lexicon";
import { nameNode } from "../../source/syntax";
import type { Misjudgement, Suspicion } from "../failure";

/** A function whose runs show that it tells balanced input from the rest. */
export interface Matcher {
  readonly exploration: AlgorithmExploration;
  /** The pairs whose opener it pushes. */
  readonly pairs: readonly Pair[];
  /** What it wants between an opener and its closer: nothing, or an operand. */
  readonly filling: readonly string[];
  /** Its answer to balanced input. */
  readonly yes: Part;
}

const FILLINGS = [[], ["1"], ["a"]];

const onlyCounts = ({ algorithm }: AlgorithmExploration): boolean => algorithm.sites.size === 0;

export function matcherOf(exploration: AlgorithmExploration): Matcher | undefined {
  const { name, declaration, promises } = exploration.algorithm.operation;
  if (promises.wellFormed && !judgesItsInput(name)) return undefined;
  if (asksSomethingNarrower(name, declaration)) return undefined;
  const isPromised = promisesBalance(name);
  const opened = pairsOf(exploration);
  for (const filling of FILLINGS) {
    const whole = opened.flatMap(([open, close]) => exploration.trial([open, ...filling, close]) ?? []);
    const answers = whole.flatMap(({ verdict, pushes }) => ((pushes > 0 || onlyCounts(exploration)) && verdict) || []);
    const isBoolean = answers.length > 0 && answers.every(({ value }) => typeof value === "boolean");
    const saysNo = reportsProblems(name);
    const yes = isBoolean
      ? answers.find(({ value }) => value === !saysNo)
      : judgesItsInput(name)
        ? answers[0]
        : undefined;
    if (!yes) continue;
    const matcher = { exploration, pairs: opened, filling, yes };
    const isSteady = isBoolean || trialsOf(matcher, nested).every((trial) => accepts(matcher, trial));
    const refuses = [strays, mismatched, unclosed].some((rows) =>
      trialsOf(matcher, rows).some((trial) => rejects(matcher, trial)),
    );
    if (isSteady && (refuses || (isPromised && isBoolean)))
      return isPromised || looksAtAll(matcher) ? matcher : undefined;
  }
  const [pair] = opened;
  const isInverted = isPromised && pair && exploration.trial(pair)?.verdict?.value === false;
  return isInverted ? { exploration, pairs: opened, filling: [], yes: { path: "", value: true } } : undefined;
}

/** False for a function that asks whether the input holds a pair somewhere, or is one pair as a whole. */
function looksAtAll(matcher: Matcher): boolean {
  const passes = (rows: Rows): boolean => trialsOf(matcher, rows).some((trial) => accepts(matcher, trial));
  const findsAnyPair =
    !passes(([open, close], x) => [
      [open, ...x],
      [...x, close],
    ]) &&
    passes(([open, close], x) => [[open, open, ...x, close]]) &&
    passes(([open, close], x) => [[open, ...x, close, close]]);
  return !findsAnyPair && (judgesItsInput(matcher.exploration.subject.name) || passes(repeated));
}

/** Brackets and tags whose opener it pushes, or else words of which one pushes and the other pops. */
function pairsOf(exploration: AlgorithmExploration): Pair[] {
  const {
    algorithm: { vocabulary },
    trial,
  } = exploration;
  if (onlyCounts(exploration))
    return vocabulary.pairs.filter(([open]) => open.length === 1 && trial([open])?.verdict?.value === false);
  const sentinels = trial([])?.pushes ?? 0;
  const opens = ([open, close]: Pair): boolean =>
    FILLINGS.some((filling) => {
      const whole = trial([open, ...filling, close]);
      return !!whole && whole.pushes > sentinels && (filling.length === 0 || whole.left <= sentinels);
    });
  const closes = (pair: Pair): boolean => (trial(pair)?.takes.length ?? 0) > 0;
  const tags = vocabulary.pairs.filter((pair) => pair[1].length > 1 && opens(pair) && closes(pair));
  const brackets = vocabulary.pairs.filter((pair) => pair[1].length === 1 && opens(pair));
  // To a matcher of angle brackets, `<a></a>` is two pairs.
  const isByTags = tags.some((pair) => trial(pair)?.pushes === sentinels + 1);
  if (isByTags || brackets.length > 0) return isByTags ? tags : brackets;
  const words = vocabulary.symbols.filter((symbol) => isOneWord(symbol));
  return words
    .flatMap((open) => words.map((close): Pair => [open, close]))
    .filter(([open, close]) => open !== close && (isClosingWord(close) || close === [...open].reverse().join("")))
    .filter((pair) => trial(pair)?.pushes === sentinels + 1 && trial(pair)?.left === sentinels)
    .filter(([open]) => trial([open])?.left === sentinels + 1);
}

/** Inputs made of one pair, and perhaps another. `x` is the filling. */
type Rows = (pair: Pair, x: readonly string[], other: Pair | undefined) => string[][];

const single: Rows = ([open, close], x) => [[open, ...x, close]];
const nested: Rows = ([open, close], x) => [[open, open, ...x, close, close]];
const mixed: Rows = ([open, close], x, other) => (other ? [[open, other[0], ...x, other[1], close]] : []);
const repeated: Rows = ([open, close], x) => [[open, ...x, close, open, ...x, close]];
const unclosed: Rows = ([open, close], x) => [
  [open, ...x],
  [open, open, ...x],
  [open, open, ...x, close],
  [open, open, open, ...x, close],
];
const strays: Rows = ([open, close], x) => [
  [...x, close],
  [...x, close, close],
  [open, ...x, close, close],
  [open, ...x, close, close, close],
  [...x, close, open, ...x],
];
/** Words may share a closer, as `if` and `while` share `end`, so only brackets and tags can be mismatched. */
const mismatched: Rows = ([open, close], x, other) =>
  other && !isOneWord(close)
    ? [
        [open, ...x, other[1]],
        [open, other[0], ...x, close, other[1]],
      ]
    : [];

function trialsOf({ exploration, pairs, filling }: Matcher, rows: Rows, among = pairs): Trial[] {
  return among
    .flatMap((pair) => rows(pair, filling, pairs.length > 1 ? pairs.at(pairs.indexOf(pair) - 1) : undefined))
    .toSorted((a, b) => a.length - b.length)
    .flatMap((row) => exploration.trial(row) ?? []);
}

const accepts = ({ yes }: Matcher, { verdict }: Trial): boolean =>
  verdict?.path === yes.path && verdict.value === yes.value;

const rejects = (matcher: Matcher, trial: Trial): boolean =>
  trial.run.answer.kind !== "failed" && !accepts(matcher, trial);

/** The inputs on which a matcher's verdict is wrong: the shortest of each kind. */
export function misjudgementsOf(matcher: Matcher): Suspicion[] {
  const { exploration, pairs, filling, yes } = matcher;
  const { name } = exploration.algorithm.operation;
  const accepted = (rows: Rows, among = pairs): Trial | undefined =>
    trialsOf(matcher, rows, among).find((trial) => accepts(matcher, trial));
  const rejectedAll = (rows: Rows): Trial | undefined => {
    const trials = trialsOf(matcher, rows);
    return trials.every((trial) => rejects(matcher, trial)) ? trials[0] : undefined;
  };

  // A grammar may forbid one pair inside another, or two in a row. Mere balance does not.
  const isOnlyBalance =
    checksOnlyBalance(name) && filling.length === 0 && yes.value === true && pairs.every(([open]) => open.length === 1);
  const refused = isOnlyBalance
    ? (trialsOf(matcher, single).find((trial) => rejects(matcher, trial)) ??
      rejectedAll(nested) ??
      rejectedAll(mixed) ??
      rejectedAll(repeated))
    : undefined;
  if (refused) return [failureOf(matcher, refused, "balanced")];

  const isStrict =
    judgesItsInput(name) ||
    [strays, mismatched].some((rows) => trialsOf(matcher, rows).some((each) => rejects(matcher, each)));
  if (!isStrict) return [];
  // A matcher that lets only some openers stay open means to.
  const leftover = pairs.every((pair) => accepted(unclosed, [pair])) ? accepted(unclosed) : undefined;
  const [stray, mismatch] = [accepted(strays), accepted(mismatched)];
  return [
    ...(leftover && leftover.left > 0 ? [failureOf(matcher, leftover, "unclosed")] : []),
    ...(stray ? [failureOf(matcher, stray, "stray")] : []),
    // What is left on the stack explains a mismatch that was passed over, too.
    ...(mismatch && !stray && !(leftover && mismatch.left > 0) ? [failureOf(matcher, mismatch, "mismatched")] : []),
  ];
}

function failureOf({ yes }: Matcher, { run, takes, exit, verdict }: Trial, input: Misjudgement["input"]): Suspicion {
  const { declaration } = run.call.operation;
  const emptyTake = input === "stray" ? takes.find(({ isEmpty }) => isEmpty) : undefined;
  const take = input === "mismatched" ? takes.at(-1) : emptyTake;
  const isBalanced = input === "balanced";
  // A matcher that says yes by not throwing can only say no by an error.
  const code =
    yes.value === undefined
      ? `(() => { try { return ${callCode(run.call, run.subject)}; } catch { return "an error"; } })()`
      : `$result${yes.path}`;
  const check: Check = {
    look: { kind: "expression", code },
    expected: isBalanced ? { kind: "one-of", values: [yes.value] } : { kind: "not", value: yes.value },
  };
  return {
    run,
    problem: { kind: "verdict", input, given: verdict?.path === "" ? verdict : undefined, tookFromEmpty: !!emptyTake },
    site: take?.site ?? exit ?? nameNode(declaration) ?? declaration,
    clues: {},
    evidence: [{ calls: [], check }],
  };
}
