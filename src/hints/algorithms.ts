/** What names, types and comments suggest about an algorithm over a stack. */

import type { ts } from "ts-morph";
import { docOf } from "../source/docs";
import { enclosingFunction, type Fn, nameOf, parametersOf } from "../source/syntax";
import { namesAMatcher, wordSet, wordsOf } from "./names";
import { Outline } from "./outline";
import type { Parameter } from "./roles";
import { NEXT_GREATER } from "./stacks";
import { callersOf } from "./visibility";

const ARITHMETIC = /postfix|prefix|infix|rpn|polish|shunting|calc|eval/i;

const OWN_PRECEDENCE = /left to right|right to left|\b(no|same|equal|without|reversed?|custom) (\w+ )?precedence/i;

const proseOf = (declaration: ts.Node): string => docOf(declaration).replace(/[\s*]+/g, " ");

/** The algorithm with a well-known result that a name or a comment suggests. */
export function classicNamed(
  name: string,
  declaration: ts.Node,
): "next greater" | "next smaller" | "path" | "arithmetic" | undefined {
  if (NEXT_GREATER.test(name)) return /small|less/i.test(name) ? "next smaller" : "next greater";
  if (/simplif|canonical/i.test(name) && /path/i.test(name)) return "path";
  const doc = proseOf(declaration);
  return ARITHMETIC.test(`${name} ${doc}`) && !OWN_PRECEDENCE.test(doc) ? "arithmetic" : undefined;
}

/** A `pop` or an `undo` need not follow each push, as an `end` must. */
const CLOSING_WORD = /^(end|clos|done$|exit|leave|r_?(paren|brac))|(end|close)$/i;

/** Names that promise a verdict on the whole input, and those that say outright what a yes means. */
const JUDGES = /valid|balanc|match|check|verif|assert|formed|nest|proper|correct|error|problem|lint/i;

const PROMISES_BALANCE = /^(is|are|has|check)?_?balanced|(paren|brac)\w*balanced|^(is|are)_?valid_?(paren|brac)/i;

/** Names and comments that ask a narrower question, to which an unbalanced input may be a yes. */
const NARROWING = wordSet(`
  prefix partial partially incomplete completed completable completion far stray corrupt corrupted open opener openers
  opening closer closers closing unclosed unopened missing first unexpected illegal redundant duplicate extra depth deep
  interval intervals range inside within can could needs min max count num longest`);

const NARROWER_DOC =
  /\b(prefix|so far|incomplete|still being|half-open|interchangeabl)|\b(unclosed|open|stray|unmatched|extra)\b[^.]*\b(allowed|fine|ignored|tolerated|ok)\b|\b(may|can) (still )?(be left|stay|remain|be) (open|unclosed)/i;

export const judgesItsInput = (name: string): boolean => JUDGES.test(name);
export const promisesBalance = (name: string): boolean => PROMISES_BALANCE.test(name) || namesAMatcher(name);
export const isClosingWord = (word: string): boolean => CLOSING_WORD.test(word);

export const asksSomethingNarrower = (name: string, declaration: ts.Node): boolean =>
  wordsOf(name).some((word) => NARROWING.has(word)) || NARROWER_DOC.test(proseOf(declaration));

/** A `true` from it means that the input is bad. */
export const reportsProblems = (name: string): boolean => /un(bal|match)|mismatch|invalid|error|problem/i.test(name);

/** It checks brackets and no grammar. */
export const checksOnlyBalance = (name: string): boolean => /balanc|paren|brac|^is_?valid$/i.test(name);

/** A further parameter for which an empty object will do. */
const TABLE_NAME = /^(vars|variables|env|environment|scope|context|ctx|bindings|opts|options|config)$/;

export const furtherParameters = (fn: Fn): ts.ParameterDeclaration[] =>
  parametersOf(fn)
    .slice(1)
    .filter(({ initializer, questionToken }) => !initializer && !questionToken);

export const takesOneInput = (fn: Fn): boolean =>
  parametersOf(fn).length > 0 && furtherParameters(fn).every(({ name }) => TABLE_NAME.test(name.getText()));

/** `calculate` calls `evaluate`, which calls `applyOperator`, which pops. */
const MOST_CALLS_TO_A_POP = 2;

/** The functions that take from an array, and their callers. This is all that most files pay. */
export function poppersIn(outline: Outline): Set<Fn> {
  const { takes } = outline.survey;
  const found = new Set(outline.callees.functions.filter(({ pos, end }) => takes.some((at) => at >= pos && at < end)));
  for (let step = 0; step < MOST_CALLS_TO_A_POP; step++) {
    for (const fn of [...found]) {
      const name = nameOf(fn);
      if (name === undefined || /^(pop|shift)$/.test(name)) continue;
      for (const caller of callersOf(fn, name))
        for (let at: Fn | undefined = caller as Fn; at; at = enclosingFunction(at)) found.add(at);
    }
  }
  return found;
}

const TEXT_METHODS =
  /^(split|char(Code)?At|codePointAt|match(All)?|replace(All)?|trim\w*|substr(ing)?|to\w+Case|startsWith)$/;

const ARRAY_METHODS = /^(forEach|map|reduce(Right)?|filter|every|some|entries|shift|reverse|join)$/;

export const specifiersIn = (file: ts.SourceFile): string[] =>
  [...file.text.matchAll(/(?:\bfrom |\brequire\()["']([^"']*)/g)].map(([, specifier = ""]) => specifier);

export const isAmountName = (name: string): boolean => /val|num|amount/i.test(name);

/** How a parameter may want its symbols, the likeliest first: as one text, as strings, as strings and numbers, or as records. */
export function inputKindsOf(
  { type, name, uses }: Parameter,
  readsRecords: boolean,
): ("text" | "words" | "mixed" | "records")[] {
  const methods = [...uses.methods];
  const [isOpen, isArray] = [/^(any|unknown|)$/.test(type), /\[\]|Array|Iterable/.test(type)];
  if (/^string\b(?!\[)/i.test(type) || methods.some((method) => TEXT_METHODS.test(method))) return ["text"];
  if (readsRecords && (isOpen || isArray) && !/string/.test(type)) return ["records", "words", "text"];
  if (isArray) return /^(readonly )?string\[\]$/.test(type) ? ["words"] : ["mixed", "words"];
  if (methods.some((method) => ARRAY_METHODS.test(method))) return ["words", "mixed"];
  if (!isOpen || [...uses.fields].some((field) => field !== "length" && !methods.includes(field))) return [];
  return /\w\ws$|^arr|list$/i.test(name) ? ["words", "mixed", "text"] : ["text", "words", "mixed"];
}
