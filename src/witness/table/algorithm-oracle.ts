/** What a checker of brackets or a calculator should give for any one input. */
import type { AlgorithmExploration } from "../../explore/algorithms";
import { trialOf } from "../../explore/trials";
import { type Matcher, matcherOf } from "../../judge/algorithms/matchers";
import { Player } from "../../runs/player";
import type { Run } from "../../runs/scenario";
import { NOTATIONS, type Notation, valueOf } from "./arithmetic";
import type { Oracle } from "./demand";

/** Code that goes against its contract is held to it only if it `isAccused`, so that the user is told of that. */
export function algorithmOracle(exploration: AlgorithmExploration, isAccused: boolean): Oracle {
  const matcher = matcherOf(exploration);
  const candidates = matcher ? [balanceOracle(matcher)] : NOTATIONS.map((each) => valueOracle(each, exploration));
  const ended = exploration.runs.filter(({ answer }) => answer.kind !== "failed");
  const isBorneOut = (oracle: Oracle): boolean => {
    const demands = ended.flatMap(oracle);
    return demands.some(({ isMet }) => isMet) && (isAccused || demands.every(({ isMet }) => isMet));
  };
  return candidates.find(isBorneOut) ?? (matcher && isAccused ? candidates[0] : undefined) ?? (() => []);
}

/** The input as symbols, if `pattern` finds nothing but those in it. */
function symbolsIn({ call }: Run, pattern: RegExp): string[] | undefined {
  const [input] = call.args;
  const isText = input?.kind === "plain" && typeof input.value === "string";
  const isRow = input?.kind === "tokens" && input.tokens.every((token) => typeof token !== "object");
  const parts = isText ? [String(input.value)] : isRow ? input.tokens.map(String) : undefined;
  const symbols = parts?.flatMap((part) => part.match(pattern) ?? []);
  return symbols?.join("") === parts?.join("") ? symbols : undefined;
}

function balanceOracle({ exploration, pairs, filling, yes }: Matcher): Oracle {
  const known = [...pairs.flat(), ...filling].toSorted((a, b) => b.length - a.length);
  const pattern = new RegExp(known.map((symbol) => symbol.replace(/\W/g, "\\$&")).join("|"), "g");
  const isBalanced = (symbols: readonly string[]): boolean => {
    const awaited: string[] = [];
    for (const symbol of symbols.filter((each) => !filling.includes(each))) {
      const closer = pairs.find(([opener]) => opener === symbol)?.[1];
      if (awaited.at(-1) === symbol) awaited.pop();
      else if (closer === undefined) return false;
      else awaited.push(closer);
    }
    return awaited.length === 0;
  };

  return (run) => {
    const symbols = symbolsIn(run, pattern);
    if (!symbols) return [];
    const isDue = isBalanced(symbols);
    const { answer, call, subject } = run;
    const hasFailed = answer.kind === "failed";
    const given = hasFailed ? undefined : trialOf(call, new Player(subject), exploration.algorithm).verdict;
    const isMet = !hasFailed && (given?.path === yes.path && given.value === yes.value) === isDue;
    // A grammar may ask for more than balance: an operand, one root element, or any input at all.
    const isOnlyBalance = symbols.length > 0 && filling.length === 0 && symbols.every(({ length }) => length === 1);
    if (isDue && !isMet && !isOnlyBalance) return [];

    const truth = typeof yes.value === "boolean" ? yes.value === isDue : undefined;
    const isPlain = truth !== undefined && yes.path === "" && (hasFailed || typeof given?.value === "boolean");
    const look = { kind: "expression", code: `$result${yes.path}` } as const;
    const expected =
      isDue || (isPlain && !hasFailed)
        ? ({ kind: "one-of", values: [truth ?? yes.value] } as const)
        : ({ kind: "not", value: yes.value } as const);
    return [
      {
        isMet,
        expected: isPlain ? `gives \`${truth}\`` : `${isDue ? "accepts" : "rejects"} it`,
        got: isPlain || answer.kind !== "other" ? undefined : `${isMet === isDue ? "accepts" : "rejects"} it`,
        check: yes.value === undefined ? undefined : { look, expected },
      },
    ];
  };
}

function valueOracle(notation: Notation, { runs }: AlgorithmExploration): Oracle {
  const read = (run: Run): { signs: string[]; value: number } | undefined => {
    const symbols = symbolsIn(run, /\d+|[-+*/()]|\s+/g)?.filter((symbol) => symbol.trim() !== "");
    const value = symbols && valueOf(symbols, notation);
    return symbols && value !== undefined ? { signs: symbols.filter((each) => /\D/.test(each)), value } : undefined;
  };
  const tried = runs.flatMap((run) => (typeof run.answer.value === "number" && read(run)) || []);
  const known = new Set(tried.flatMap(({ signs }) => signs));
  // Only code that was tried on longer expressions is known to multiply before it adds.
  const longest = notation === "infix" && tried.every(({ signs }) => signs.length <= 1) ? 1 : Infinity;
  return (run) => {
    const { signs = [], value } = read(run) ?? {};
    if (signs.length === 0 || signs.length > longest || !signs.every((sign) => known.has(sign))) return [];
    const look = { kind: "expression", code: "$result" } as const;
    return [
      {
        isMet: run.answer.value === value,
        expected: `gives \`${value}\``,
        check: { look, expected: { kind: "one-of", values: [value] } },
      },
    ];
  };
}
