import { ts } from "ts-morph";
import {
  furtherParameters,
  inputKindsOf,
  isAmountName,
  poppersIn,
  specifiersIn,
  takesOneInput,
} from "../../hints/algorithms";
import { usesThis } from "../../hints/code";
import type { Parameter } from "../../hints/roles";
import { NEXT_GREATER, type StackUse, stackUseOf } from "../../hints/stacks";
import { callersOf, isHalfTyped, isPrivate } from "../../hints/visibility";
import { type Vocabulary, vocabularyOf } from "../../hints/vocabulary";
import { FunctionObject, HeapObject } from "../../machine";
import { NUMBERS } from "../../runs/codec";
import { keysOf } from "../../runs/entries";
import { type Access, type Operation, operationOf } from "../../runs/operation";
import type { Arg, Subject } from "../../runs/scenario";
import type { World } from "../../runs/world";
import { isNumeral, memberCode } from "../../source/lexicon";
import { enclosingFunction, type Fn, nameOf, parametersOf } from "../../source/syntax";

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

export function algorithmsIn(world: World, taken: ReadonlySet<ts.Node>): Algorithm[] {
  return [...poppersIn(world.outline)].flatMap((fn) => {
    const name = nameOf(fn) ?? "";
    const further = furtherParameters(fn);
    if (!takesOneInput(fn) || (taken.has(fn) && usesThis(fn)) || isPrivate(name, fn)) return [];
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
  return specifiersIn(file).flatMap((specifier) => modules.resolve(specifier, file) ?? []);
}

/** A demo or a test takes none, and neither do the callbacks in it. */
const takesInput = (fn: ts.Node): boolean =>
  nameOf(fn) === undefined
    ? !!enclosingFunction(fn) && takesInput(enclosingFunction(fn) as Fn)
    : parametersOf(fn).length > 0;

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

const words: Spelling = (symbols) => ({ kind: "tokens", tokens: symbols });
const mixed: Spelling = (symbols) => ({
  kind: "tokens",
  tokens: symbols.map((symbol) => (isNumeral(symbol) ? Number(symbol) : symbol)),
});

function spellingsFor(parameter: Parameter, { separators, record }: Vocabulary): Spelling[] {
  const texts = [...new Set([...separators, "", " "])].map((separator): Spelling => (symbols) => ({
    kind: "plain",
    value: symbols.join(separator),
  }));
  const records: Spelling = (symbols) => ({
    kind: "tokens",
    tokens: symbols.map((symbol) => ({
      [record?.tag ?? ""]: symbol,
      ...Object.fromEntries((record?.others ?? []).map((key) => [key, isAmountName(key) ? 1 : "a"])),
    })),
  });
  return inputKindsOf(parameter, record !== undefined).flatMap(
    (kind) => ({ text: texts, words: [words], mixed: [mixed], records: [records] })[kind],
  );
}
