/** An example goes to the function that a caller would start from, and not to its helpers. */
import { ts } from "ts-morph";
import { docOf } from "../../source/docs";
import { isFn, nameOf, parametersOf } from "../../source/syntax";
import { isConstructorName, wordsOf } from "../names";
import type { Outline } from "../outline";
import type { Example, Given } from "./example";

export interface Entries {
  /** The likeliest first. None is called by one before it. */
  readonly candidates: readonly ts.Node[];
  /** How many of the first are as likely as each other, as two solutions of one problem are. */
  readonly peers: number;
}

/** The title and the address of a problem stand within so many characters of the start of its text. */
const TITLE_LENGTH = 200;
/** More functions than any solution has. */
const MOST_CANDIDATES = 30;

export const inputsOf = (examples: readonly Example[]): readonly Given[] =>
  examples.find((example) => example.kind === "call")?.inputs ?? [];

export function entriesAmong(
  all: readonly ts.Node[],
  examples: readonly Example[],
  text: string,
  outline: Outline,
): Entries {
  const callee = examples.find((example) => example.callee)?.callee;
  if (callee) return { candidates: all.filter((node) => nameOf(node) === callee), peers: 1 };
  const inputs = inputsOf(examples);
  const functions = all.filter(takesInput).slice(0, MOST_CANDIDATES);
  const calls = (caller: ts.Node, other: ts.Node): boolean => outline.callees.reachedFrom(caller).has(other);
  const words = new Set(wordsOf(`${outline.file.fileName.split("/").at(-1)} ${text.slice(0, TITLE_LENGTH)}`));
  const likelihoodOf = (fn: ts.Node): number => {
    const names = parametersOf(fn).map(({ name }) => name.getText());
    const signs = [
      !functions.some((other) => calls(other, fn) && !calls(fn, other)),
      /@param\b/.test(docOf(fn)),
      inputs.some(({ name }) => names.includes(name ?? "")),
      names.length === inputs.length,
      wordsOf(nameOf(fn) ?? "").some((word) => words.has(word)),
    ];
    return signs.reduce((sum, sign) => sum * 2 + Number(sign), 0);
  };
  const ranked = functions
    .map((fn) => ({ fn, likelihood: likelihoodOf(fn) }))
    .sort((a, b) => b.likelihood - a.likelihood);
  const starts = ranked.filter(({ fn }, at) => !ranked.slice(0, at).some((other) => calls(other.fn, fn)));
  return {
    candidates: starts.map(({ fn }) => fn),
    peers: starts.filter(({ likelihood }) => likelihood === starts[0]?.likelihood).length,
  };
}

const takesInput = (node: ts.Node): boolean =>
  isFn(node) && !ts.isSetAccessor(node) && parametersOf(node).length > 0 && !isConstructorName(nameOf(node) ?? "");
