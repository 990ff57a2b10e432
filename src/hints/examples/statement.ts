/** Reads the examples of a problem's statement: `Input: head = [1,2], n = 2`, and then `Output: [2]`. */
import { withTreeWritten } from "./drawings";
import { type Content, type Datum, type Example, type Given, isSeveral, type Output, unread } from "./example";
import { Reader } from "./values";

const label = (words: string): string => String.raw`(?:${words})(?: ?\d)?[ \t]*(?:[:：]|$)`;

const INPUT = new RegExp(String.raw`(?:^|(?<=[:：.] ?))${label("Input|输入|輸入")}`, "gim");
const OUTPUT = new RegExp(String.raw`(?<![a-z])${label("(?:Expected )?Output|输出|輸出")}`, "im");

/** Whether a text may hold such an example. Every file is asked, so it is one quick search. */
export const mayStateExamples = (text: string): boolean =>
  /(?:Output|输出|輸出)(?:\*\*)?[ \t]*(?:[:：]|\r?\n)/.test(text) && /Input|输入|輸入/.test(text);

export function statedExamples(text: string): Example[] {
  return text
    .split(INPUT)
    .slice(1)
    .flatMap((part) => {
      const output = OUTPUT.exec(part);
      if (!output) return [];
      const input = part.slice(0, output.index).trim();
      const content = contentOf(input, part.slice(output.index + output[0].length).trim());
      // "Input: the head of a list" describes a function, and is no example.
      return /[\d["]/.test(input) ? { ...content, text: input.replace(/\s+/g, " ") } : [];
    });
}

/** What may follow the values: the end of the line, a remark, or the lines of a drawn tree. */
const isEnd = (rest: string): boolean => /^[ \t.,;。，]*(?:$|\n|\/\/|\((?!or\b)|（(?!或)|Expla|解释|解釋)/.test(rest);

/** A tree may be drawn before it is written. */
const DRAWING_FIRST = /^(?:[-\d \t/\\]*\n)+(?= *\[)/;

/** A tree that is only drawn starts with a number, which is not its value. */
const isDrawing = (rest: string): boolean => /^[ \t\d]*\n\s*[/\\|]/.test(rest);

function contentOf(input: string, output: string): Content & { callee?: string } {
  const reader = new Reader(withTreeWritten(input.replace(DRAWING_FIRST, "")));
  const inputs = reader.givens();
  const isWhole = isEnd(reader.rest) && !/=/.test(reader.rest);
  if (inputs.length === 0 || !isWhole || (!isSeveral(inputs.at(-1)?.value) && isDrawing(reader.rest)))
    return unread("its input is not written as values");
  const expected = outputOf(withTreeWritten(output));
  if (!expected) return unread("its output is not written as one value");
  return sessionOf(inputs, expected.value) ?? { kind: "call", inputs, output: expected };
}

function outputOf(text: string): Output | undefined {
  const reader = new Reader(text);
  const found = reader.value();
  if (!found) return nodeInWords(text.split("\n")[0] ?? "");
  return isEnd(reader.rest) && (isSeveral(found.value) || !isDrawing(reader.rest)) ? found : undefined;
}

/** A node has no notation, so a statement names it in words: by its place, by its value, or as none. */
function nodeInWords(line: string): Output | undefined {
  const [only, ...others] = line.match(/-?\d+/g) ?? [];
  if (only === undefined) return /^no \w+\W*$|^返回 ?null/i.test(line) ? { value: null } : undefined;
  if (others.length > 0 || !/node|intersect|节点|結點|结点/i.test(line)) return undefined;
  return { value: Number(only), isPosition: /index|索引/i.test(line) };
}

/** `["Stack","push","pop"]` and `[[],[1],[]]`, with a result for each. */
function sessionOf(inputs: readonly Given[], results: Datum): (Content & { callee?: string }) | undefined {
  const [names, args] = inputs.map(({ value }) => value);
  if (inputs.length !== 2 || !isSeveral(names) || !isSeveral(args) || !isSeveral(results)) return undefined;
  const [callee] = names;
  const isSession = typeof callee === "string" && /^[A-Z]\w+$/.test(callee) && results[0] === null;
  if (!isSession) return undefined;
  if (args.length !== names.length || results.length !== names.length)
    return { ...unread("its calls, arguments and results differ in number"), callee };
  const [opening, ...steps] = names.map((name, at) => {
    const given = args[at];
    return {
      name: String(name),
      inputs: (isSeveral(given) ? given : [given]).map((value) => ({ value })),
      // Null stands for whatever a method gives that has no result.
      output: results[at] === null ? undefined : { value: results[at] },
    };
  });
  return { kind: "session", callee, inputs: opening?.inputs ?? [], steps };
}
