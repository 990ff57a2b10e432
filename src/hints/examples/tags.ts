/** Reads examples that are written as calls: `@example f([1, 2]) // => [2, 1]`. */
import { type Content, type Example, type Given, type Output, type Step, unread } from "./example";
import { Reader } from "./values";

const RESULT_MARK = /;?\s*(?:\/\/\s*(?:=>|-+>|→|returns?\b:?|返回)|=>|-+>(?:\s*returns?\b)?)\s*/iy;
const HAS_RESULT = /\)[\s;]*(?:\/\/\s*)?(?:=>|-+>|→|returns?\b|返回)|\/\/\s*=>/i;

/** The examples in the `@example` tags of a doc comment. */
export function taggedExamples(doc: string): Example[] {
  const tags = doc.split(/(?:^|\s)@(?=[a-z])/i).filter((tag) => /^example\b/.test(tag));
  return tags.flatMap((tag) => calledExamples(tag.replace(/^example|<caption>.*<\/caption>|^```.*/gm, "")));
}

/** Either calls of a function, one to a line, or the life of one object. */
export function calledExamples(text: string): Example[] {
  // A result may stand on the line after its call.
  const lines = text
    .replace(/\n(?=\/\/ *=>)/g, " ")
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("//"));
  if (!lines.some((line) => HAS_RESULT.test(line))) return [];
  const session = sessionIn(lines);
  if (session) return [session];
  // A line that is not understood may set up what the later ones need.
  const setUp = lines.findIndex((line) => !HAS_RESULT.test(line) && !/^import\b|\brequire\(/.test(line));
  return lines.flatMap((line, at) => {
    if (!HAS_RESULT.test(line)) return [];
    const example = callIn(line);
    const isAlone = setUp < 0 || at < setUp || example.kind === "unread";
    return isAlone ? example : { ...example, ...unread("it depends on other code in its comment") };
  });
}

const NOT_VALUES = "its arguments are not written as values";
const NOT_A_VALUE = "its result is not written as one value";

function callIn(line: string): Example {
  const reader = new Reader(line);
  const callee = reader.take(/(?:[\w$]+\.)*([\w$]+)(?=\()/y)?.[1];
  const inputs = argumentsIn(reader);
  const text = line
    .replace(/\/\/.*/, "")
    .trim()
    .replace(/;$/, "");
  if (!inputs || !reader.take(RESULT_MARK)) return { ...unread(NOT_VALUES), text };
  const output = resultIn(reader);
  const content: Content = output ? { kind: "call", inputs, output } : unread(NOT_A_VALUE);
  return { ...content, text, callee };
}

function sessionIn(all: readonly string[]): Example | undefined {
  const opening = /(?:[\w$<>]+ )?([\w$]+) ?= ?new ([\w$]+)(?:<[^()]*>)?(?=\()/y;
  const first = all.findIndex((line) => new Reader(line).take(opening));
  if (first < 0) return undefined;
  const text = all.slice(first).join("\n");
  const reader = new Reader(text);
  const [, holder, callee] = reader.take(opening) ?? [];
  const example = { callee, text: all[first] ?? "" };
  const inputs = argumentsIn(reader);
  if (!inputs) return { ...example, ...unread(NOT_VALUES) };

  const steps: Step[] = [];
  // What follows a line that is not understood may depend on it, so the example ends there.
  while (reader.take(/[ \t]*(?:;[ \t]*)?(?:(?:\/\/|\/\*).*)?\s*/y)) {
    const [, owner, name] = reader.take(/([\w$]+)\.([\w$]+)/y) ?? [];
    const isCall = reader.rest.startsWith("(");
    const given = isCall ? argumentsIn(reader) : undefined;
    if (owner !== holder || name === undefined || (isCall && !given)) break;
    const isChecked = reader.take(RESULT_MARK) !== undefined;
    steps.push({ name, inputs: given, output: isChecked ? resultIn(reader) : undefined });
    if (isChecked) reader.take(/.*/y);
  }
  const isTelling = steps.some(({ output }) => output);
  return { ...example, ...(isTelling ? { kind: "session", inputs, steps } : unread(NOT_VALUES)) };
}

function argumentsIn(reader: Reader): Given[] | undefined {
  if (!reader.take(/\(\s*/y)) return undefined;
  const givens: Given[] = [];
  while (!reader.take(/\s*(?:\/\*.*?\*\/\s*)?\)/y)) {
    const found = givens.length === 0 || reader.take(/\s*,\s*/y) ? reader.value() : undefined;
    if (!found) return undefined;
    givens.push(found);
  }
  return givens;
}

function resultIn(reader: Reader): Output | undefined {
  const found = reader.value();
  return /^[ \t.;。]*(?:$|\n|\(|\/\/|,? in any order)/.test(reader.rest) ? found : undefined;
}
