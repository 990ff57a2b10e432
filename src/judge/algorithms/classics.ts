import { notationsOf, OPERATORS } from "../../contracts/notations";
import { exactly } from "../../contracts/wants";
import type { AlgorithmExploration } from "../../explore/algorithms";
import type { Trial } from "../../explore/trials";
import { classicNamed } from "../../hints/algorithms";
import { groupBy } from "../../runs/grouping";
import type { Primitive } from "../../runs/scenario";
import { literal } from "../../runs/wording";
import { nameNode } from "../../source/syntax";
import type { Suspicion } from "../failure";

/** Algorithms whose results are well known. A name suggests one, and the easiest inputs must bear it out. */

/** An input, with its symbols apart, and its answer. */
type Example = readonly [input: string, answer: Primitive];

/** How to read an answer off a result, here and in a script. */
interface Reading {
  readonly code: string;
  of(trial: Trial): Primitive;
  /** Follows the answer in a message. */
  readonly where?: string;
}

const WHOLE: Reading = { code: "$result", of: ({ parts: [first] }) => (first?.path === "" ? first.value : undefined) };

/** A text or an array of tokens, without what stands between them. */
const JOINED: Reading = {
  code: '[$result].flat().join("").replace(/[\\s,]/g, "")',
  of: ({ parts }) =>
    parts
      .flatMap(({ path, value }) => (path === "?.length" ? [] : value))
      .flatMap((value) => [...String(value ?? "")])
      .filter((sign) => sign.trim() !== "" && sign !== ",")
      .join(""),
};

/** Each in postfix, where the order of the operations is plain. Those with a 0 catch tests for truth. */
const EXPRESSIONS = [
  "82+",
  "82-",
  "82*",
  "82/",
  "82-1-",
  "82-1+",
  "82/2/",
  "82/2*",
  "234*+",
  "23*4+",
  "823*-",
  "02+",
  "20+",
  "22-3+",
];
const BRACKETED = ["23+4*", "821+-", "821--"];

/** What a function may take, and what it may make of that. */
const TRANSLATIONS = [
  ["postfix", "value"],
  ["prefix", "value"],
  ["infix", "value"],
  ["infix", "postfix"],
  ["infix", "prefix"],
] as const;

const PATHS: readonly Example[] = [
  [" a b ..", "/a"],
  [" a . b", "/a/b"],
  [" a  b", "/a/b"],
  [" a ..", "/"],
  [" a b .. .. c", "/c"],
  [" a .b", "/a/.b"],
];

/** Rows of distinct numbers, in which an item waits for longer and longer. */
const SERIES = ["10 20 30", "20 10 30", "10 30 20 40", "30 20 10 40", "30 10 20 40"];

/** The first input on which the function gives something other than the well-known result. */
export function wrongResultsIn(exploration: AlgorithmExploration): Suspicion[] {
  const { name, declaration } = exploration.algorithm.operation;
  const classic = classicNamed(name, declaration);
  if (classic === "next greater" || classic === "next smaller")
    return wrongNextItem(exploration, classic === "next smaller");
  if (classic === "path") {
    const [easiest, ...rest] = PATHS as [Example, ...Example[]];
    return gives(exploration, WHOLE, easiest) ? firstWrong(exploration, WHOLE, rest) : [];
  }
  return classic === "arithmetic" ? wrongArithmetic(exploration) : [];
}

function wrongArithmetic(exploration: AlgorithmExploration): Suspicion[] {
  const { symbols } = exploration.algorithm.vocabulary;
  for (const [from, to] of TRANSLATIONS) {
    const reading = to === "value" ? WHOLE : JOINED;
    const example = (input: string, answer: Primitive): Example => [[...input].join(" "), answer];
    const asked = (postfix: string, answered = postfix): Example =>
      example(notationsOf(postfix)[from], notationsOf(answered)[to]);
    const isRight = (each: Example): boolean => gives(exploration, reading, each);
    const signs = Object.keys(OPERATORS).filter((sign) => symbols.includes(sign));
    const [easiest] = signs.filter((sign) => isRight(asked(`82${sign}`)));
    if (!easiest) continue;
    // It knows an operator if it gets it right, swaps its operands, or joins them as text.
    const known = signs.filter((sign) =>
      [asked(`82${sign}`), asked(`82${sign}`, `28${sign}`), [asked(`82${sign}`)[0], "82"] as const].some(isRight),
    );
    const { infix, [to]: answer } = notationsOf(`82${easiest}`);
    const hasBrackets = from !== "infix" || (symbols.includes("(") && isRight(example(`(${infix})`, answer)));
    const examples = [...EXPRESSIONS, ...(hasBrackets ? BRACKETED : [])]
      .filter((postfix) => [...postfix].every((sign) => !(sign in OPERATORS) || known.includes(sign)))
      .map((postfix) => asked(postfix));
    return firstWrong(exploration, reading, examples);
  }
  return [];
}

/** It may answer with the item, its index or its distance. What it gives where there is none is up to it. */
function wrongNextItem(exploration: AlgorithmExploration, wantsSmaller: boolean): Suspicion[] {
  const rows = SERIES.map((row) => row.split(" ").map((item) => (wantsSmaller ? 50 - Number(item) : Number(item))));
  const styles = [
    (row: readonly number[], _at: number, next: number) => row[next],
    (_row: readonly number[], _at: number, next: number) => next,
    (_row: readonly number[], at: number, next: number) => next - at,
  ];
  for (const style of styles) {
    const [easiest = [], ...rest] = rows.map((row) =>
      row.slice(0, -1).map((item, at): [Reading, Example] => {
        const next = row.findIndex((other, index) => index > at && other < item === wantsSmaller);
        const path = `?.[${at}]`;
        const of = ({ parts }: Trial): Primitive => parts.find((part) => part.path === path)?.value;
        return [{ code: `$result${path}`, of, where: ` at index ${at}` }, [row.join(" "), style(row, at, next)]];
      }),
    );
    if (!easiest.every(([reading, example]) => gives(exploration, reading, example))) continue;
    return rest
      .flat()
      .flatMap(([reading, example]) => firstWrong(exploration, reading, [example]))
      .slice(0, 1);
  }
  return [];
}

function gives({ trial }: AlgorithmExploration, reading: Reading, [input, answer]: Example): boolean {
  const made = trial(input.split(" "));
  return !!made && reading.of(made) === answer;
}

function firstWrong(exploration: AlgorithmExploration, reading: Reading, examples: readonly Example[]): Suspicion[] {
  for (const [input, answer] of examples) {
    const trial = exploration.trial(input.split(" "));
    if (!trial || trial.run.answer.kind === "failed" || reading.of(trial) === answer) continue;
    const { run, takes } = trial;
    const { declaration } = run.call.operation;
    const given = run.answer.kind === "refused" ? "an error" : literal(reading.of(trial)) + (reading.where ?? "");
    // The pop or peek that ran most often is where the algorithm makes its decisions.
    const [busiest] = groupBy(takes, ({ site }) => site).toSorted((a, b) => b.length - a.length);
    const look = { kind: "expression", code: reading.code } as const;
    return [
      {
        run,
        problem: { kind: "answer", want: exactly(answer), given },
        site: busiest?.[0]?.site ?? nameNode(declaration) ?? declaration,
        clues: {},
        evidence: [{ calls: [], check: { look, expected: { kind: "one-of", values: [answer] } } }],
      },
    ];
  }
  return [];
}
