import { ts } from "ts-morph";
import type { Outline } from "../../hints/outline";
import type { Parameter } from "../../hints/roles";
import { NEXT_GREATER, type StackUse, stackUseOf } from "../../hints/stacks";
import { type Vocabulary, vocabularyOf } from "../../hints/vocabulary";
import { FunctionObject, HeapObject } from "../../machine";
import { NUMBERS } from "../../runs/codec";
import { keysOf, memberCode } from "../../runs/entries";
import { type Access, callersOf, isHalfTyped, isPrivate, type Operation, operationOf } from "../../runs/operation";
import type { Arg, Subject } from "../../runs/scenario";
import type { World } from "../../runs/world";
import { enclosingFunction, type Fn, nameOf } from "../../source/syntax";

/** A function that reads text or tokens with the help of a stack. */
export interface Algorithm extends StackUse {
  readonly subject: Subject;
  readonly operation: Operation;
  readonly vocabulary: Vocabulary;
  /** The ways in which it may want its input, the likeliest first. */
  readonly spellings: readonly Spelling[];
  /** The arguments after the input. */
  readonly rest: readonly Arg[];
  /** Other functions of the file stand between it and users, and may have checked its input. */
  readonly isHelper: boolean;
}

/** Makes an argument of a row of symbols. */
export type Spelling = (symbols: readonly string[]) => Arg;

/** `calculate` calls `evaluate`, which calls `applyOperator`, which pops. */
const MOST_CALLS_TO_A_POP = 2;

/** A further parameter for which an empty object will do. */
const TABLE_NAME = /^(vars|variables|env|environment|scope|context|ctx|bindings|opts|options|config)$/;

const furtherParameters = (fn: Fn): ts.ParameterDeclaration[] =>
  fn.parameters.slice(1).filter(({ initializer, questionToken }) => !initializer && !questionToken);

export const takesOneInput = (fn: Fn): boolean =>
  fn.parameters.length > 0 && furtherParameters(fn).every(({ name }) => TABLE_NAME.test(name.getText()));

export function algorithmsIn(world: World, taken: ReadonlySet<ts.Node>): Algorithm[] {
  return [...poppersIn(world.outline)].flatMap((fn) => {
    const name = nameOf(fn) ?? "";
    const further = furtherParameters(fn);
    if (!takesOneInput(fn) || taken.has(fn) || isPrivate(name, fn)) return [];
    const use = stackUseOf(fn, world.outline);
    const reach = use && reachOf(fn, world);
    if (!use || !reach) return [];
    const vocabulary = vocabularyOf(use.code, [...importedBy(world), world.file]);
    const takesNumbers = NEXT_GREATER.test(name);
    if ((vocabulary.symbols.length === 0 && !takesNumbers) || isHalfTyped(fn)) return [];
    const operation = operationOf(name || reach.access.code, reach.access, fn);
    const spellings = takesNumbers ? [mixed] : spellingsFor(operation.parameters[0] as Parameter, vocabulary);
    const subject: Subject = {
      kind: "algorithm",
      name: operation.name,
      declaration: fn,
      world,
      operations: [operation],
      codec: NUMBERS,
    };
    const rest = further.map((): Arg => ({ kind: "options", fields: {} }));
    const isHelper = !reach.exported && callersOf(fn, name).some((caller) => takesInput(caller));
    return spellings.length > 0 ? { ...use, subject, operation, vocabulary, spellings, rest, isHelper } : [];
  });
}

function importedBy({ file, modules }: World): ts.SourceFile[] {
  const specifiers = file.text.matchAll(/(?:\bfrom |\brequire\()["'](\.[^"']*)/g);
  return [...specifiers].flatMap(([, specifier = ""]) => modules.resolve(specifier, file) ?? []);
}

/** A demo or a test takes none, and neither do the callbacks in it. */
const takesInput = (fn: ts.Node): boolean =>
  nameOf(fn) === undefined
    ? !!enclosingFunction(fn) && takesInput(enclosingFunction(fn) as Fn)
    : (fn as Fn).parameters.length > 0;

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

/** How code at the end of the file calls a function, or a method of a class that needs no arguments. */
function reachOf(fn: Fn, world: World): { access: Access & { kind: "function" }; exported: boolean } | undefined {
  const own = world.functions.find(({ value }) => value.node === fn);
  if (own)
    return { access: { kind: "function", fn: own.value, self: own.holder, code: own.code }, exported: own.exported };
  const owner = world.functions.find(({ value }) => value.node === fn.parent && ts.isClassLike(fn.parent));
  const prototype = owner?.value.own("prototype");
  if (!owner || !(prototype instanceof HeapObject)) return undefined;
  for (const key of keysOf(prototype)) {
    const method = prototype.own(key);
    if (!(method instanceof FunctionObject) || method.node !== fn) continue;
    const code = `new ${owner.code}()${memberCode(key)}`;
    return { access: { kind: "function", fn: method, self: undefined, maker: owner.value, code }, exported: false };
  }
  return undefined;
}

const TEXT_METHODS =
  /^(split|char(Code)?At|codePointAt|match(All)?|replace(All)?|trim\w*|substr(ing)?|to\w+Case|startsWith)$/;
const ARRAY_METHODS = /^(forEach|map|reduce(Right)?|filter|every|some|entries|shift|reverse|join)$/;

const words: Spelling = (symbols) => ({ kind: "tokens", tokens: symbols });
const mixed: Spelling = (symbols) => ({
  kind: "tokens",
  tokens: symbols.map((symbol) => (/^\d+$/.test(symbol) ? Number(symbol) : symbol)),
});

function spellingsFor({ type, name, uses }: Parameter, { separators, record }: Vocabulary): Spelling[] {
  const methods = [...uses.methods];
  const texts = [...new Set([...separators, "", " "])].map((separator): Spelling => (symbols) => ({
    kind: "plain",
    value: symbols.join(separator),
  }));
  const records: Spelling = (symbols) => ({
    kind: "tokens",
    tokens: symbols.map((symbol) => ({
      [record?.tag ?? ""]: symbol,
      ...Object.fromEntries((record?.others ?? []).map((key) => [key, /val|num|amount/i.test(key) ? 1 : "a"])),
    })),
  });
  const isText = /^string\b(?!\[)/i.test(type) || methods.some((method) => TEXT_METHODS.test(method));
  if (isText) return texts;
  if (record && /^(any|unknown|)$|\[\]|Array|Iterable/.test(type) && !/string/.test(type))
    return [records, words, ...texts];
  if (/\[\]|Array|Iterable/.test(type)) return /^(readonly )?string\[\]$/.test(type) ? [words] : [mixed, words];

  if (methods.some((method) => ARRAY_METHODS.test(method))) return [words, mixed];
  if ([...uses.fields].some((field) => field !== "length" && !methods.includes(field))) return [];
  if (!/^(any|unknown|)$/.test(type)) return [];
  return /\w\ws$|^arr|list$/i.test(name) ? [words, mixed, ...texts] : [...texts, words, mixed];
}
