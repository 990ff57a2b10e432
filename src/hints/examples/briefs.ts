/** Finds the examples of a file, and the code that they are meant for. */
import { ts } from "ts-morph";
import { onceFor } from "../../notes";
import { docOf, documentedNode } from "../../source/docs";
import { descendants, enclosingFunction, isFn, nameOf, parametersOf } from "../../source/syntax";
import { isConstructorName, wordsOf } from "../names";
import type { Outline } from "../outline";
import { type Passage, passagesIn, plainText } from "./comments";
import type { Brief, Example } from "./example";
import { latitudeIn, mayStateExamples, statedExamples } from "./statement";
import { calledExamples, taggedExamples } from "./tags";

export const briefsIn = onceFor((outline: Outline): Brief[] => [...statedBriefs(outline), ...taggedBriefs(outline)]);

/** Whether a problem's statement gives the file something to run, whatever its code looks like. */
export const hasStatedExamples = (outline: Outline): boolean =>
  mayStateExamples(outline.file.text) &&
  briefsIn(outline).some(({ isExercise, examples }) => isExercise && examples.some(({ kind }) => kind !== "unread"));

function taggedBriefs({ file, callees }: Outline): Brief[] {
  if (!file.text.includes("@example")) return [];
  return [...callees.functions, ...descendants(file, ts.isClassLike)].flatMap((declaration) => {
    const ranges = ts.getLeadingCommentRanges(file.text, documentedNode(declaration).pos) ?? [];
    const doc = ranges.map(({ pos, end }) => plainText(file.text.slice(pos, end))).join("\n");
    const name = nameOf(declaration);
    const owner = ts.isClassLike(declaration.parent) ? declaration.parent : declaration;
    const all = name === undefined ? [] : taggedExamples(doc);
    const ofOwner = (example: Example): boolean => owner !== declaration && example.callee === nameOf(owner);
    const own = all.filter((example) => !ofOwner(example) && (example.callee ?? name) === name);
    const brief = (examples: Example[], candidate: ts.Node): Brief[] =>
      examples.length > 0 ? [{ examples, candidates: [candidate], latitude: latitudeIn(doc), isExercise: false }] : [];
    return [...brief(own, declaration), ...brief(all.filter(ofOwner), owner)];
  });
}

/** A statement is about the code up to the next statement, or about the code before it if there is none. */
function statedBriefs(outline: Outline): Brief[] {
  const { file } = outline;
  if (!mayStateExamples(file.text)) return [];
  const passages = passagesIn(file);
  const stating = passages
    .map((passage) => ({ ...passage, examples: examplesOf(passage) }))
    .filter(({ examples }) => examples.length > 0);
  const declarations = declarationsIn(outline);
  return stating.flatMap(({ start, examples }, at) => {
    const [from, to] = [stating[at - 1]?.start ?? 0, stating[at + 1]?.start ?? Infinity];
    const between = (low: number, high: number): ts.Node[] => declarations.filter(({ end }) => end > low && end < high);
    const near = stating.length === 1 ? declarations : between(start, to);
    const text = passages
      .filter((each) => each.start >= (at === 0 ? 0 : start) && each.start < to)
      .map((each) => each.text)
      .join("\n");
    const [first, ...others] = entriesAmong(near.length > 0 ? near : between(from, start), examples, text, outline);
    return first ? { examples, candidates: [first, ...others], latitude: latitudeIn(text), isExercise: true } : [];
  });
}

function examplesOf({ text }: Passage): Example[] {
  const stated = statedExamples(text);
  return stated.length > 0 ? stated : calledExamples(text).filter(({ kind }) => kind === "session");
}

function declarationsIn({ file, callees }: Outline): ts.Node[] {
  return [...callees.functions, ...descendants(file, ts.isClassLike)].filter(
    (node) => nameOf(node) !== undefined && !enclosingFunction(node) && !ts.isConstructorDeclaration(node),
  );
}

/** An example goes to the function that a caller would start from, and not to its helpers. */
function entriesAmong(
  all: readonly ts.Node[],
  examples: readonly Example[],
  text: string,
  outline: Outline,
): ts.Node[] {
  const callee = examples.find((example) => example.callee)?.callee;
  if (callee) return all.filter((node) => nameOf(node) === callee);
  const inputs = examples.flatMap((example) => (example.kind === "call" ? [example.inputs] : []))[0] ?? [];
  const functions = all.filter(
    (node) =>
      isFn(node) &&
      parametersOf(node).length > 0 &&
      !isConstructorName(nameOf(node) ?? "") &&
      !node.getText().startsWith("set "),
  );
  const calls = (caller: ts.Node, other: ts.Node): boolean => outline.callees.reachedFrom(caller).has(other);
  const words = new Set(wordsOf(`${outline.file.fileName} ${text.slice(0, TITLE_LENGTH)}`));
  const likelihood = (fn: ts.Node): number => {
    const names = parametersOf(fn).map(({ name }) => name.getText());
    const isHelper = functions.some((other) => calls(other, fn) && !calls(fn, other));
    const signs = [
      !isHelper,
      /@param\b/.test(docOf(fn)),
      inputs.some(({ name }) => names.includes(name ?? "")),
      names.length === inputs.length,
      wordsOf(nameOf(fn) ?? "").some((word) => words.has(word)),
    ];
    return signs.reduce((sum, sign) => sum * 2 + Number(sign), 0);
  };
  const ranked = functions
    .slice(0, MOST_CANDIDATES)
    .map((fn) => ({ fn, likelihood: likelihood(fn) }))
    .sort((a, b) => b.likelihood - a.likelihood)
    .map(({ fn }) => fn);
  return ranked.filter((fn, at) => !ranked.slice(0, at).some((other) => calls(other, fn)));
}

/** The title and the address of a problem stand within so many characters of the start of its text. */
const TITLE_LENGTH = 200;
/** More functions than any solution has. */
const MOST_CANDIDATES = 30;
