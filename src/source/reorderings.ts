import { ts } from "ts-morph";
import type { Edit, Fix } from "../report";
import { insert, replace, separatorBefore } from "./edits";
import { semicolonOf, usesVar } from "./habits";
import {
  descendants,
  enclosingFunction,
  holds,
  isAssigned,
  isAssignment,
  isMemberName,
  isName,
  lastName,
  partsOf,
  pathText,
  quote,
  unwrap,
} from "./syntax";
import { capitalized } from "./wording";

/** An edit that lets a read come before the write that spoils it. */
export interface Reordering extends Fix {
  readonly write: ts.BinaryExpression;
  readonly read: ts.Node;
}

/** A statement is moved past at most this many others. */
const FURTHEST_MOVE = 4;
/** The read that a write spoils is among the first after it. */
const MOST_SAVED_READS = 2;

/** The reorderings of `statements` and their neighbours, the smallest change first. */
export function reorderingsOf(statements: readonly ts.Node[]): Reordering[] {
  const blocks = statements
    .map(({ parent }) => parent)
    .filter((parent) => ts.isBlock(parent) || ts.isCaseClause(parent) || ts.isDefaultClause(parent));
  const overwrites = [...new Set(blocks)].flatMap(overwritesIn);
  const moves = Array.from({ length: FURTHEST_MOVE }, (_, between) =>
    overwrites.flatMap((overwrite) => movesOf(overwrite, between)),
  );
  return [...moves.flat(), ...overwrites.flatMap(savingsOf)];
}

/** A statement that sets a variable or a field, and what runs after it in its block. */
interface Overwrite {
  readonly statement: ts.Statement;
  readonly write: ts.BinaryExpression;
  /** The last name of what it sets. */
  readonly name: string;
  readonly later: readonly ts.Statement[];
  /** The loop whose step follows the block. */
  readonly loop: ts.ForStatement | undefined;
}

function overwritesIn({ statements, parent }: ts.Block | ts.CaseOrDefaultClause): Overwrite[] {
  const loop = ts.isForStatement(parent) ? parent : undefined;
  return statements.flatMap((statement, at) => {
    if (!ts.isExpressionStatement(statement) || !isAssignment(statement.expression)) return [];
    const write = statement.expression;
    const name = lastName(write.left);
    return name ? { statement, write, name, later: statements.slice(at + 1), loop } : [];
  });
}

/** The ways to get a reader ahead of the write, where so many statements stand `between` the two. */
function movesOf({ statement, write, name, later }: Overwrite, between: number): Reordering[] {
  const reader = later[between];
  const [read] = reader && !ts.isReturnStatement(reader) ? readsOf(name, reader) : [];
  if (!reader || !read) return [];
  const others = later.slice(0, between);
  const places = [statement, ...others, reader];
  const move = (title: string, order: readonly ts.Statement[]): Reordering => {
    const edits = places.map((place, at) => replace(place, order[at]?.getText() ?? ""));
    return { title, edits, write, read };
  };
  if (between === 0) return [move("Swap the two statements", [reader, statement])];
  return [
    move(`Move ${quote(statement)} after ${quote(reader)}`, [...others, reader, statement]),
    move(`Move ${quote(reader)} before ${quote(statement)}`, [reader, statement, ...others]),
  ];
}

function savingsOf(overwrite: Overwrite): Reordering[] {
  const { write, name, later, loop } = overwrite;
  if (!ts.isPropertyAccessExpression(write.left)) return [];
  const reads = [...later, ...(loop?.incrementor ? [loop.incrementor] : [])].flatMap((code) => readsOf(name, code));
  return reads.slice(0, MOST_SAVED_READS).map((read) => saving(overwrite, read));
}

function readsOf(name: string, within: ts.Node): ts.Node[] {
  return partsOf(within).filter((node) => {
    const isPath = ts.isPropertyAccessExpression(node) || ts.isIdentifier(node);
    const isKey = ts.isPropertyAccessExpression(node.parent) && isName(node);
    return isPath && !isKey && !isAssigned(node) && lastName(node) === name;
  });
}

/** Keeps the old value of the field in a new variable, for `read` to use. */
function saving({ statement, write, name: field, loop }: Overwrite, read: ts.Node): Reordering {
  const file = statement.getSourceFile();
  const scope = enclosingFunction(statement) ?? file;
  const name = freeNameFor(field.replace(/^[_#]+/, ""), scope);
  const variable = name + typeOf(write.left, scope);
  const separator = separatorBefore(statement);
  const semicolon = separator.includes("\n") ? semicolonOf(file) : ";";
  const save = (target: string): Edit =>
    insert(statement.getStart(), `${target} = ${write.left.getText()}${semicolon}${separator}`);
  // The step of a loop cannot see a variable of its body, so the loop's heading declares it.
  const heading = loop?.incrementor && holds(loop.incrementor, read) ? loop.initializer : undefined;
  const edits =
    heading && ts.isVariableDeclarationList(heading)
      ? [save(name), replace(read, name), insert(heading.end, `, ${variable}`)]
      : [save(`${usesVar(file) ? "var" : "const"} ${variable}`), replace(read, name)];
  return { title: `Save ${quote(write.left)} before it is overwritten`, edits, write, read };
}

function freeNameFor(field: string, scope: ts.Node): string {
  const variables = descendants(scope, ts.isIdentifier).filter((name) => !isMemberName(name));
  const used = new Set(variables.map(({ text }) => text));
  return [field, `old${capitalized(field)}`, "saved", "saved2"].find((name) => !used.has(name)) ?? "saved3";
}

/** In a loop TypeScript cannot infer the type of a saved successor, so it gets its cursor's. */
function typeOf(link: ts.Node, scope: ts.Node): string {
  const cursor = ts.isPropertyAccessExpression(link) ? pathText(unwrap(link.expression)) : undefined;
  const declared = descendants(scope, ts.isVariableDeclaration).find(({ name }) => name.getText() === cursor);
  return declared?.type ? `: ${declared.type.getText()}` : "";
}
