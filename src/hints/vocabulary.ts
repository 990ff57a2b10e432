import { ts } from "ts-morph";
import { descendants, isAssignment, lastName, walk } from "../source/syntax";
import { isComparison } from "./uses";

/** An opener and its closer. */
export type Pair = readonly [string, string];

/** What the literals of a function say about the text or tokens that it reads. */
export interface Vocabulary {
  /** Signs and words, in the order of the source. */
  readonly symbols: readonly string[];
  /** The brackets and tags among them. */
  readonly pairs: readonly Pair[];
  /** What it splits its input at. */
  readonly separators: readonly string[];
  /** For tokens that are objects: the field that holds the symbol, and the others that are read. */
  readonly record: { readonly tag: string; readonly others: readonly string[] } | undefined;
}

const BRACKETS: readonly Pair[] = [
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["<", ">"],
];
/** Each symbol costs a dozen runs. */
const MOST_SYMBOLS = 14;
const SIGNS = /^[^\w\s]+$/;
const WORD = /^[A-Za-z][\w-]{0,11}$/;
/** A word with its operand, or with room for one: "cd ..", "push ". */
const COMMAND = /^\w{1,11} [^\w\s]*$/;
/** In a regular expression: a class of characters, an escape, the start of a special group, or any other character. */
const PATTERN_PARTS = /\[(?:\\.|[^\]])*\]|\\.|\(\?<?[:=!]|\(\?<\w+>|\{[\d,]+\}|./g;

/** `files` may declare the tables that the code names. Of two with one name, the later counts. */
export function vocabularyOf(code: readonly ts.Node[], files: readonly ts.SourceFile[]): Vocabulary {
  const found = new Set<string>();
  const separators = new Set<string>();
  const readsCodes = code.some((fn) => /charCodeAt|codePointAt/.test(fn.getText()));
  const constants = new Map(files.flatMap((file) => [...constantsIn(file)]));
  const roots = new Set(code);
  for (const root of roots) {
    const isTable = !code.includes(root);
    walk(root, (node) => {
      if (ts.isStringLiteralLike(node)) {
        if (isArgumentOf(node, /^split$/)) separators.add(node.text);
        else if (mayBeInput(node)) for (const symbol of symbolsInText(node.text)) found.add(symbol);
      } else if (ts.isRegularExpressionLiteral(node)) {
        for (const symbol of symbolsInPattern(node.text)) found.add(symbol);
        if (isArgumentOf(node, /^split$/) && node.text.includes("\\n")) separators.add("\n");
      } else if (ts.isNumericLiteral(node)) {
        const sign = String.fromCharCode(Number(node.text));
        if (readsCodes && /[!-~]/.test(sign) && SIGNS.test(sign)) found.add(sign);
      } else if (ts.isIdentifier(node)) {
        const constant = constants.get(node.text);
        if (constant) roots.add(constant);
        if (isTable && isKey(node) && WORD.test(node.text)) found.add(node.text);
      }
    });
  }
  const tags = tagsFor(found);
  const brackets = BRACKETS.filter((pair) => pair.some((sign) => found.has(sign)));
  const symbols = [...new Set([...found, ...brackets.flat()])];
  const signsFirst = [...symbols.filter((each) => SIGNS.test(each)), ...symbols.filter((each) => !SIGNS.test(each))];
  return {
    symbols: signsFirst.slice(0, MOST_SYMBOLS),
    pairs: [...brackets, ...tags],
    separators: [...separators],
    record: recordIn(code),
  };
}

/** `token.kind === "open"` and `switch (token.kind)` show that tokens are objects. */
function recordIn(code: readonly ts.Node[]): Vocabulary["record"] {
  const fields = code
    .flatMap((fn) => descendants(fn, ts.isPropertyAccessExpression))
    .filter(
      ({ expression, parent }) =>
        ts.isIdentifier(expression) && !(ts.isCallExpression(parent) && parent.expression.pos === expression.pos),
    );
  const tag = fields.find(
    ({ parent }) => ts.isSwitchStatement(parent) || (isComparison(parent) && ts.isStringLiteralLike(parent.right)),
  );
  if (!tag) return undefined;
  const others = fields.filter(
    ({ expression, name }) => lastName(expression) === lastName(tag.expression) && name.text !== tag.name.text,
  );
  return { tag: tag.name.text, others: [...new Set(others.map(({ name }) => name.text))] };
}

/** The data that the file's top level and its classes declare, by name. */
function constantsIn(file: ts.SourceFile): Map<string | undefined, ts.Node> {
  const declarations = file.statements.flatMap((statement): readonly ts.Node[] => {
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    return ts.isClassDeclaration(statement) ? statement.members : [statement];
  });
  return new Map(
    declarations.flatMap((node): [string | undefined, ts.Node][] => {
      if (ts.isEnumDeclaration(node)) return [[node.name.text, node]];
      if (ts.isExpressionStatement(node) && isAssignment(node.expression) && !ts.isFunctionLike(node.expression.right))
        return [[lastName(node.expression.left), node.expression.right]];
      if (ts.isConstructorDeclaration(node))
        return (node.body?.statements ?? []).map((each) => [/^this\.([\w$]+) =/.exec(each.getText())?.[1], each]);
      const isData = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node);
      return isData && node.initializer && !ts.isFunctionLike(node.initializer)
        ? [[lastName(node.name), node.initializer]]
        : [];
    }),
  );
}

const isKey = (node: ts.Node): boolean =>
  ts.isObjectLiteralElement(node.parent) &&
  ts.isObjectLiteralExpression(node.parent.parent) &&
  node.parent.name === node;

const isArgumentOf = ({ parent }: ts.Node, callee: RegExp): boolean =>
  ts.isCallExpression(parent) && callee.test(lastName(parent.expression) ?? "");

/** Leaves out messages, results and the names of types. */
function mayBeInput(literal: ts.Node): boolean {
  const { parent } = literal;
  if (ts.isBinaryExpression(parent) && ts.isTypeOfExpression(parent.left)) return false;
  if (ts.isReturnStatement(parent) && !SIGNS.test(literal.getText())) return false;
  return !isArgumentOf(literal, /^(log|error|warn|join|require)$/) && !ts.findAncestor(literal, ts.isThrowStatement);
}

function symbolsInText(text: string): string[] {
  if (WORD.test(text)) return /^push$/i.test(text) ? [text, `${text} 1`] : [text];
  if (COMMAND.test(text)) return [text.endsWith(" ") ? `${text}1` : text];
  if (!SIGNS.test(text)) return [];
  const isOneSign = text.length === 2 && !/[()[\]{}]/.test(text);
  return isOneSign ? [text, ...text] : [...text];
}

function symbolsInPattern(literal: string): string[] {
  const parts = literal.slice(1, literal.lastIndexOf("/")).match(PATTERN_PARTS) ?? [];
  return parts.flatMap((part) => {
    if (part.startsWith("[")) return part.replace(/^\[\^?|\]$|\w-\w|\\\w/g, "").match(/[^\w\s\\]/g) ?? [];
    const sign = part.startsWith("\\") ? part.slice(1) : /^[^^$.*+?()|]$/.test(part) ? part : "";
    return SIGNS.test(sign) ? sign : [];
  });
}

/** `<a>` and `</a>`, `[a]` and `[/a]`, or `a` and `/a`, for code that looks for a slash. */
function tagsFor(signs: ReadonlySet<string>): Pair[] {
  if (!signs.has("/") || (signs.has("*") && signs.has("+"))) return [];
  const [before, after] = signs.has("<") || signs.has(">") ? "<>" : signs.has("[") ? "[]" : ["", ""];
  return ["a", "b"].map((name) => [`${before}${name}${after}`, `${before}/${name}${after}`]);
}
