import { ts } from "ts-morph";
import { nodesOf } from "../../src/reference/file-nodes";
import { namesDeclaredBy } from "../../src/reference/syntax";
import { isMemberName } from "../../src/source/syntax";
import { applyEdits } from "../../src/source/edits";
import { parse } from "../../src/source/parse";
import { descendants } from "../../src/source/syntax";

interface Stop {
  readonly start: number;
  readonly text: string;
  /** Stops with the same key are linked: typing in one changes them all. */
  readonly key: string;
}

/**
 * The lines of a snippet. Tab visits what the code declares, then its node type and the node's fields, then the
 * marked pieces. `node` is the code of a node type that this code uses and does not declare.
 */
export function snippetBody(code: string, node: string | undefined, marked: readonly string[]): string[] {
  const stops = [...nameStops(code, node), ...marked.map((piece) => markedStop(code, piece))];
  const numbers = [...new Set(stops.map(({ key }) => key))];

  // A marked piece may hold names, so stops nest.
  const marks = stops.flatMap(({ start, text, key }) => [
    { start, end: start, text: `\${${numbers.indexOf(key) + 1}:` },
    { start: start + text.length, end: start + text.length, text: "}" },
  ]);
  // A brace needs no escape outside a placeholder.
  const escapes = [...code.matchAll(/[$\\]/g)].map(({ index }) => ({ start: index, end: index, text: "\\" }));
  const body = `${applyEdits(code, [...marks, ...escapes])}$0`;
  // The editor turns leading tabs into the file's own indentation.
  return body.replace(/^(?: {2})+/gm, (spaces) => "\t".repeat(spaces.length / 2)).split("\n");
}

function nameStops(code: string, nodeCode: string | undefined): Stop[] {
  const file = parse("snippet.ts", code);
  const node = nodesOf(nodeCode ? parse("node.ts", nodeCode) : file).find(({ origin }) => origin === "declared");
  const identifiers = descendants(file, ts.isIdentifier);
  const stopsFor = (name: string | undefined, applies: (identifier: ts.Identifier) => boolean): Stop[] =>
    identifiers
      .filter((identifier) => identifier.text === name && applies(identifier))
      .map((identifier) => ({ start: identifier.getStart(), text: identifier.text, key: identifier.text }));

  // The node's constructor names its parameters after the fields.
  const isField = (name: ts.Identifier): boolean =>
    isMemberName(name) || ts.findAncestor(name, ts.isClassDeclaration)?.name?.text === node?.name;
  const declared = file.statements.flatMap(namesDeclaredBy).map((name) => name.text);
  return [
    ...[...new Set([...declared.toReversed(), node?.name])].flatMap((name) => stopsFor(name, (use) => !isMemberName(use))),
    ...Object.values(node?.fields ?? {}).flatMap((field) => stopsFor(field?.name, isField)),
  ];
}

function markedStop(code: string, piece: string): Stop {
  const [before = "", text = "", after = ""] = piece.split(/[«»]/);
  const at = code.indexOf(before + text + after);
  if (at === -1) throw new Error(`The tab stop ${piece} is not in its snippet.`);
  return { start: at + before.length, text, key: piece };
}
