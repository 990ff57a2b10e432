/** Writes an input and its expected result into a function's doc comment: `@example f([1, 2]) // => [2, 1]`. */
import { ts } from "ts-morph";
import { type Datum, isSeveral } from "../../hints/examples/example";
import type { Edit, Fix } from "../../report";
import type { Arg, Scenario, Subject } from "../../runs/scenario";
import { itemText, literal, treeText } from "../../runs/wording";
import { documentedNode } from "../../source/docs";
import { insert } from "../../source/edits";
import { lineEndOf } from "../../source/habits";
import { parse, syntaxErrors } from "../../source/parse";
import { BadInput, primitiveOf } from "./typed-values";

const LONGEST_RESULT = 1000;

/** A scenario as the call in an example, if it is one call of a function whose arguments can be written down. */
export function writtenCall({ subject, opening, calls: [call] }: Scenario): string | undefined {
  const args = call?.args.map((arg) => written(arg, subject)) ?? [];
  const access = call?.operation.access;
  const isWritable = !opening && access?.kind === "function" && !access.skips && !args.includes(undefined);
  return isWritable ? `${call?.operation.name}(${args.join(", ")})` : undefined;
}

export const canSave = (scenario: Scenario): boolean =>
  writtenCall(scenario) !== undefined && scenario.subject.declaration.getSourceFile() === scenario.subject.world.file;

export function savingOf(scenario: Scenario, expected: string): Fix {
  if (!canSave(scenario)) throw new BadInput("This input cannot be written as an example.");
  // In a string, the escapes still stand for a slash and an at sign, and can neither end the comment nor start a tag.
  const safe = (code: string): string => code.replaceAll("*/", "*\\/").replaceAll("@", "\\u0040");
  const start = `@example ${safe(writtenCall(scenario) ?? "")} // => `;
  const line = start + safe(resultText(resultIn(expected)));
  return { title: line, edits: [withTag(documentedNode(scenario.subject.declaration), line, start)] };
}

function written(arg: Arg, subject: Subject): string | undefined {
  switch (arg.kind) {
    case "item":
    case "target":
    case "payload":
    case "member":
      return itemText(arg.item, subject);
    case "index":
    case "capacity":
    case "plain":
      return literal(arg.value);
    case "array":
    case "list":
      return arg.into === undefined ? listed(arg.items.map((item) => itemText(item, subject))) : undefined;
    case "tokens":
      return listed(arg.tokens.map((token) => (token && typeof token === "object" ? undefined : literal(token))));
    case "group":
      return listed(arg.args.map((each) => written(each, subject)));
    case "tree":
      return treeText(arg.tree, subject);
    default:
      return undefined;
  }
}

const listed = (texts: readonly (string | undefined)[]): string | undefined =>
  texts.includes(undefined) ? undefined : `[${texts.join(", ")}]`;

/** The value that the user typed is written afresh, so that nothing but a value gets into the file. */
const resultText = (value: Datum): string =>
  isSeveral(value) ? `[${value.map(resultText).join(", ")}]` : literal(value);

export function resultIn(text: string): Datum {
  if (text.trim() === "") throw new BadInput("Type the expected result first, such as `[2, 1]` or `true`.");
  const file = parse("result.js", `(${text.slice(0, LONGEST_RESULT)}\n)`);
  const [statement, ...others] = file.statements;
  const whole = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (syntaxErrors(file).length > 0 || others.length > 0 || !whole || !ts.isParenthesizedExpression(whole))
    throw new BadInput("The expected result could not be read: check its brackets, quotes and commas.");
  const value = (node: ts.Expression): Datum =>
    ts.isArrayLiteralExpression(node)
      ? node.elements.map(value)
      : primitiveOf(node, "The expected result", "a value, such as `[2, 1]`, `3`, `true` or a string in quotes");
  return value(whole.expression);
}

/** Adds a last line to the doc comment, or replaces the line that has the same `start`. */
function withTag(node: ts.Node, line: string, start: string): Edit {
  const { text } = node.getSourceFile();
  const at = node.getStart();
  const lead = text.slice(text.lastIndexOf("\n", at - 1) + 1, at);
  const next = `${lineEndOf(text)}${/^[ \t]*/.exec(lead)?.[0]}`;
  const doc = ts.getLeadingCommentRanges(text, node.pos)?.at(-1);
  // A comment that a blank line sets off speaks of the file, or of a node type.
  if (!doc || !text.startsWith("/**", doc.pos) || doc.end - doc.pos < 5 || /\n\s*\n/.test(text.slice(doc.end, at)))
    return insert(at, `/**${next} * ${line}${next} */${next}`);

  const body = text.slice(doc.pos + "/**".length, doc.end - "*/".length).trimEnd();
  const old = body.indexOf(start);
  if (old >= 0) {
    const from = doc.pos + "/**".length + old;
    return { start: from, end: from + (/.*/.exec(body.slice(old))?.[0].length ?? 0), text: line };
  }
  const kept = body.includes("\n") || body === "" ? body : `${next} * ${body.trim()}`;
  return { start: doc.pos, end: doc.end, text: `/**${kept}${next} * ${line}${next} */` };
}
