import { ts } from "ts-morph";
import { onceFor } from "../notes";
import {
  descendants,
  enclosingFunction,
  holds,
  isAssigned,
  isName,
  lastName,
  pathText,
  wrapped,
} from "../source/syntax";
import { isConstructorName, patternOf, wordSet } from "./names";

/** A name that is wrong, and the one that it resembles. */
export interface Misspelling {
  readonly written: string;
  /** `this.head` for a `head` that lacks its `this`. */
  readonly meant: string;
}

/** What a page or a build may supply, and what structures also call their own parts. */
const SUPPLIED = wordSet(`
  window document self process define print alert prompt confirm fetch open close stop focus blur find event name status
  location history screen performance navigator crypto assert expect test it describe log Node Element Text Range Option
  requestAnimationFrame cancelAnimationFrame setImmediate clearImmediate addEventListener removeEventListener postMessage`);

/** These are far more often a field that lacks its `this`, unless the file is a script of a page. */
const OF_A_WINDOW = wordSet("length top parent");

/** Names this short differ by one letter from too many others. */
const SHORTEST_MISSPELT = 4;
/** From this length on, two letters may be wrong. */
const LONG_NAME = 7;

/** The edits that turn one text into another, where a swap of neighbours counts as one. */
function distance(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= one.length; i++) {
    const [row, above] = [[i], rows[i - 1] as number[]];
    for (let j = 1; j <= other.length; j++) {
      const isSwap = one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
      const replaced = (above[j - 1] as number) + Number(one[i - 1] !== other[j - 1]);
      row.push(
        Math.min(
          (above[j] as number) + 1,
          (row[j - 1] as number) + 1,
          replaced,
          isSwap ? (rows[i - 2]?.[j - 2] ?? Infinity) + 1 : Infinity,
        ),
      );
    }
    rows.push(row);
  }
  return rows.at(-1)?.at(-1) ?? 0;
}

export function nearestTo(written: string, names: Iterable<string>): string | undefined {
  const allowed = written.length < SHORTEST_MISSPELT ? 0 : written.length < LONG_NAME ? 1 : 2;
  const near = [...names]
    .filter((name) => name !== written && Math.abs(name.length - written.length) <= allowed)
    .map((name) => ({ name, gap: distance(name.toLowerCase(), written.toLowerCase()) }));
  return near.filter(({ gap }) => gap <= allowed).toSorted((a, b) => a.gap - b.gap)[0]?.name;
}

const isBinding = (node: ts.Node): node is ts.NamedDeclaration =>
  ts.isVariableDeclaration(node) ||
  ts.isParameter(node) ||
  ts.isBindingElement(node) ||
  ts.isFunctionDeclaration(node) ||
  ts.isClassDeclaration(node);

const bindingsIn = onceFor((file: ts.SourceFile) => descendants(file, isBinding));

const namesIn = onceFor((file: ts.SourceFile) => {
  const uses = new Map<string, ts.MemberName[]>();
  for (const name of descendants(file, ts.isMemberName)) {
    const known = uses.get(name.text);
    if (known) known.push(name);
    else uses.set(name.text, [name]);
  }
  return uses;
});

/** Every place where a file spells a name, as a variable or as a member. */
export const usesOfName = (file: ts.SourceFile, name: string): readonly ts.MemberName[] =>
  namesIn(file).get(name) ?? [];

/** Every name that the code gives to a member, or writes to one. */
export const membersIn = onceFor((scope: ts.Node): ReadonlySet<string> => {
  const names = descendants(scope, ts.isMemberName).filter((name) => {
    const { parent } = name;
    if (ts.isPropertyAccessExpression(parent)) return parent.name === name && isAssigned(wrapped(parent));
    return (
      isName(name) &&
      (ts.isClassElement(parent) ||
        ts.isTypeElement(parent) ||
        ts.isObjectLiteralElement(parent) ||
        (ts.isParameter(parent) && !!parent.modifiers))
    );
  });
  return new Set(names.map(({ text }) => text));
});

function isSet(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === use;
  return (
    ts.isBinaryExpression(parent) &&
    parent.left === use &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    !pathText(parent.right)?.startsWith(`${lastName(use)}.`)
  );
}

/** The file asks whether the name exists, announces it, or makes it a global of its own. */
function isExpected(name: string, file: ts.SourceFile): boolean {
  const word = patternOf(name);
  const isAnnounced = new RegExp(
    String.raw`(typeof|declare \w+|/\* ?globals?\b[^*]*) ${word}\b|(window|global\w*)\.${word}\b`,
  ).test(file.text);
  if (isAnnounced) return true;
  const uses = usesOfName(file, name);
  const scopes = uses.flatMap(({ parent }, at) =>
    isBinding(parent) && parent.name === uses[at] ? (enclosingFunction(parent) ?? file) : [],
  );
  return uses.some((use) => isSet(use) && !scopes.some((scope) => holds(scope, use)));
}

/** What a name that is declared nowhere was meant to be. Undefined if something else may supply it. */
export const misspellingOf = onceFor((use: ts.Node): Misspelling | undefined => {
  const fn = enclosingFunction(use);
  const file = use.getSourceFile();
  if (!ts.isIdentifier(use) || mayBeSupplied(use.text, file)) return undefined;
  const written = use.text;
  const made = /^new[A-Z]/.test(written) && ts.isCallExpression(use.parent) ? written.slice("new".length) : undefined;
  if (bindingsIn(file).some(({ name }) => name && made && lastName(name) === made))
    return isExpected(written, file) ? undefined : { written, meant: `new ${made}` };
  if (!fn || isExpected(written, file)) return undefined;
  const owner =
    ts.findAncestor(use, ts.isClassLike) ??
    (descendants(fn, ts.isExpression).some(({ kind }) => kind === ts.SyntaxKind.ThisKeyword) ? file : undefined);
  if (owner && !isConstructorName(written) && membersIn(owner).has(written))
    return { written, meant: `this.${written}` };
  // A variable of a sibling method is no global.
  const isNear = (binding: ts.NamedDeclaration): boolean =>
    holds(enclosingFunction(binding) ?? file, use) ||
    (!!owner &&
      owner !== file &&
      holds(owner, binding) &&
      ts.isVariableDeclaration(binding) &&
      lastName(binding.name) === written);
  const declared = bindingsIn(file)
    .filter(isNear)
    .flatMap(({ name }) => (name && lastName(name)) ?? []);
  // `new Queue()` beside a variable `queue` is a class from another script.
  const isClass = ts.isNewExpression(use.parent) && use.parent.expression === use;
  const locals = descendants(fn, isBinding).flatMap(({ name }) => (name && lastName(name)) ?? []);
  const meant =
    (isClass
      ? undefined
      : nearestTo(
          written,
          declared.filter((name) => locals.includes(name)),
        )) ??
    nearestTo(
      written,
      declared.filter((name) => isConstructorName(name) === isClass || !isClass),
    ) ??
    declared.find((name) => name === written);
  return meant !== undefined && (locals.includes(meant) || isConstructorName(meant) === isConstructorName(written))
    ? { written, meant }
    : undefined;
});

export const isMisspelt = (use: ts.Node): boolean => misspellingOf(use) !== undefined;

/** A member that the file never declares or sets, beside a similar one that it does. */
export function misspeltMember(access: ts.PropertyAccessExpression): Misspelling | undefined {
  const members = membersIn(access.getSourceFile());
  const written = access.name.text;
  const meant = members.has(written) ? undefined : nearestTo(written, members);
  return meant === undefined ? undefined : { written, meant };
}

export const mayBeSupplied = (name: string, file: ts.SourceFile): boolean =>
  SUPPLIED.has(name) ||
  (OF_A_WINDOW.has(name) && ["document", "window"].some((word) => usesOfName(file, word).length > 0));
