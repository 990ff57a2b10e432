import { ts } from "ts-morph";
import { type Intent, intentOf } from "../hints/intent";
import { descendants, isFn, isNullish, lastName, nameOf, pathText, returnsOf, unwrap } from "../source/syntax";
import { nounOf } from "../witness/sentence";
import type { Context } from "./context";
import { codeOf } from "./placing";
import { leadingGuards, statementsIn } from "./statements";

const K = ts.SyntaxKind;

/** A statement that leaves a function, and the words for it in a title. */
export interface Exit {
  readonly code: string;
  readonly phrase: string;
}

/** Why a guard leaves. */
export type Reason = "empty" | "short" | "range" | "absent";

export function returning({ style }: Context, value?: string): Exit {
  return { code: style.return(value), phrase: value === undefined ? "Return early" : `Return \`${value}\`` };
}

export const throwing = (code: string): Exit => ({ code, phrase: "Throw an error" });

/** The code of the `return` that ends some statements, if one does. */
export function finalReturn(statements: readonly ts.Statement[]): string | undefined {
  const last = statements.at(-1);
  return last && ts.isReturnStatement(last) ? codeOf(last) : undefined;
}

/** The ways in which a guard might leave the function, the one that its author would most likely pick first. */
export function exitsOf(context: Context, reason: Reason): Exit[] {
  const { fn } = context;
  if (!fn) return [];
  const intent = intentOf(nameOf(fn) ?? "");
  const results = returnsOf(fn).flatMap(({ expression }) => (expression ? unwrap(expression) : []));
  if (!ts.isBlock(fn.body)) results.push(unwrap(fn.body));
  const error = throwing(throwFor(context, reason));
  const siblings = reason === "range" ? [] : siblingExits(context);
  const prefersThrow =
    (reason === "range" && intent.verb === "add" && (results.length === 0 || /\bthrow\b/.test(context.file.text))) ||
    (siblings.length > 0 && siblings.every(ts.isThrowStatement) && NEEDS_AN_ITEM.has(intent.verb));
  const isVoid = results.length === 0 || fn.asteriskToken !== undefined;
  if (isVoid) return prefersThrow ? [error, returning(context)] : [returning(context), error];

  const natural = naturalValues(context, intent, results, reason);
  const nothing = nothingsFor(context, results, siblings).slice(0, 1);
  const isBare = !fn.type && returnsOf(fn).some(({ expression }) => !expression);
  const values = [...new Set([...natural, ...nothing])].map((value) =>
    returning(context, isBare && value === "undefined" ? undefined : value),
  );
  const throwsFirst = prefersThrow && !results.some(isNullish) && (natural.length === 0 || reason === "range");
  // What a function hands on from its own calls has no type that could be read off.
  const verdicts =
    !fn.type && results.some(ts.isCallExpression) && !results.some(ts.isObjectLiteralExpression)
      ? [returning(context, "false")]
      : [];
  return throwsFirst ? [error, ...values] : [...values, ...verdicts, error];
}

/** The ways to say "no answer" that the return type allows: the function's own first, then those of its siblings. */
function nothingsFor(context: Context, results: readonly ts.Node[], siblings: readonly ts.Statement[]): string[] {
  const spellings = (values: readonly ts.Node[]): string[] => values.filter(isNullish).map((value) => value.getText());
  const theirs = siblings.filter(ts.isReturnStatement).flatMap(({ expression }) => expression ?? []);
  const end = results.some((result) => context.isNode(result)) ? [context.style.none] : [];
  return [...spellings(results), ...end, ...spellings(theirs), "undefined", "null"].filter((value) =>
    allows(context, value),
  );
}

const NEEDS_AN_ITEM: ReadonlySet<Intent["verb"]> = new Set(["remove", "peek", "get", "min", "max", "mean", "middle"]);
const COUNTS: ReadonlySet<Intent["verb"]> = new Set(["size", "sum", "height"]);

/** Values that are a true answer, or that the function gives anyway when it has nothing to do. */
function naturalValues(context: Context, intent: Intent, results: readonly ts.Node[], reason: Reason): string[] {
  const { fn, style, inputs } = context;
  const type = fn?.type?.getText() ?? "";
  const seeds = results.map((result) => {
    const seed = ts.isIdentifier(result) ? context.declarationOf(result.text)?.initializer : undefined;
    return seed ? unwrap(seed) : result;
  });
  const texts = seeds.map((seed) => seed.getText());
  if (texts.includes("this")) return ["this"];
  // A helper that only ever calls itself keeps its answer in a variable outside.
  const callsItself = (result: ts.Node): boolean =>
    !!fn && ts.isCallExpression(result) && pathText(result.expression) === nameOf(fn);
  const own = descendants(context.scope, ts.isVariableDeclaration).map(({ name }) => name.getText());
  const kept = context.writes.map(({ target }) => target).filter((name) => /^\w+$/.test(name) && !own.includes(name));
  if (results.every(callsItself) && kept.length > 0) return kept.filter((name) => !inputs.includes(name));
  if (type === "boolean" || seeds.some(isVerdict)) {
    const asksForAll = /^(is|are|check|valid|every|all)/.test(intent.words[0] ?? "") && intent.verb !== "find";
    return asksForAll && reason !== "absent" ? ["true", "false"] : ["false", "true"];
  }
  if (texts.includes("-1") || intent.verb === "index") return ["-1"];
  if (COUNTS.has(intent.verb)) return ["0", "-1"];
  if (/\[\]$|^Array</.test(type) || seeds.some(ts.isArrayLiteralExpression)) return ["[]"];
  const isText = seeds.some(
    (seed) =>
      ts.isStringLiteralLike(seed) || /^["'`]|\+ ?["'`]/.test(seed.getText()) || /\.join\(/.test(seed.getText()),
  );
  if (isText || (type === "string" && intent.verb === "list")) return [style.string("")];
  if (intent.verb === "list" && !results.some((result) => context.isNode(result))) return ["[]"];
  if (texts.includes("0") && !NEEDS_AN_ITEM.has(intent.verb)) return ["0"];
  const relinks = context.writes.some(({ assignment }) => context.links.includes(lastName(assignment.left) ?? ""));
  const givesInput = results.some((result) => inputs.includes(pathText(result) ?? ""));
  if (!results.some((result) => context.isNode(result)) || !(relinks || givesInput)) return [];
  if (reason !== "empty") return inputs.slice(0, 1);
  if (inputs.length > 1) return inputs.toReversed();
  return allows(context, style.none) ? [] : inputs;
}

function isVerdict(result: ts.Node): boolean {
  if (ts.isPrefixUnaryExpression(result)) return result.operator === K.ExclamationToken;
  if (!ts.isBinaryExpression(result)) return result.kind === K.TrueKeyword || result.kind === K.FalseKeyword;
  const { kind } = result.operatorToken;
  if (kind === K.AmpersandAmpersandToken || kind === K.BarBarToken) return isVerdict(unwrap(result.right));
  return kind >= K.LessThanToken && kind <= K.ExclamationEqualsEqualsToken;
}

/** Whether the declared return type has room for `null` or `undefined`. */
function allows({ fault, fn }: Context, value: string): boolean {
  if (!fn?.type) return true;
  const type = fault.run.subject.world.outline.expand(fn.type.getText());
  const isWritten = returnsOf(fn).some(({ expression }) => expression?.getText() === value);
  return isWritten || new RegExp(`\\b(${value}|any|unknown${value === "undefined" ? "|void" : ""})\\b`).test(type);
}

/** How the other operations of the container leave when it is empty. */
function siblingExits({ fault, head, size, fn }: Context): ts.Statement[] {
  const names = [head, size].map((path) => path?.split(".").at(-1));
  const isAboutEmptiness = (condition: ts.Node): boolean =>
    /empty|== 0|< [01]\b|== -1|^![\w.#]+\.length$/i.test(condition.getText()) ||
    (!/[<>]/.test(condition.getText()) &&
      descendants(condition, ts.isMemberName).some(({ text }) => names.includes(text)));
  return fault.run.subject.operations.flatMap(({ declaration, intent }) => {
    if (declaration === fn || !NEEDS_AN_ITEM.has(intent.verb) || !isFn(declaration) || !ts.isBlock(declaration.body))
      return [];
    const guard = leadingGuards(declaration.body.statements).find(({ expression }) => isAboutEmptiness(expression));
    return guard ? statementsIn(guard.thenStatement).slice(-1) : [];
  });
}

function throwFor(context: Context, reason: Reason): string {
  const { style, fault } = context;
  const sibling = reason === "empty" ? siblingExits(context).find(ts.isThrowStatement) : undefined;
  const namesAnother = fault.run.subject.operations.some(({ name }) =>
    new RegExp(`\\b${name.replace(/\W/g, "")}\\b`, "i").test(sibling?.getText() ?? ""),
  );
  if (sibling?.getSourceFile() === context.file && !namesAnother) return codeOf(sibling);
  if (reason === "range") return style.throw("Index out of range", "RangeError");
  const noun = nounOf(fault.run);
  const messages = { empty: `The ${noun} is empty`, short: `The ${noun} is too short`, absent: "Not found" };
  return style.throw(messages[reason]);
}
