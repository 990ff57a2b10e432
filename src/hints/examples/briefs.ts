/** Finds the examples of a file, and the code that they are meant for. */
import { ts } from "ts-morph";
import { onceFor } from "../../notes";
import { documentedNode } from "../../source/docs";
import { descendants, enclosingFunction, nameOf } from "../../source/syntax";
import type { Outline } from "../outline";
import { parametersFor } from "../roles";
import { type Passage, passagesIn, plainText } from "./comments";
import { type Constraints, constraintsIn, listsConstraints, mayStateConstraints } from "./constraints";
import { type Entries, entriesAmong, inputsOf } from "./entries";
import { type Brief, type Example, type Latitude, unread } from "./example";
import { latitudeIn } from "./latitude";
import { mayStateExamples, statedExamples } from "./statement";
import { calledExamples, taggedExamples } from "./tags";

export const briefsIn = onceFor((outline: Outline): Brief[] => [...statedBriefs(outline), ...taggedBriefs(outline)]);

/** Whether a problem's statement gives the file something to run, whatever its code looks like. */
export const hasStatedExamples = (outline: Outline): boolean =>
  mayStateExamples(outline.file.text) &&
  briefsIn(outline).some(({ isExercise, examples }) => isExercise && examples.some(({ kind }) => kind !== "unread"));

/** The doc comments of other code only illustrate it, often with made-up results. `known` is the code of structures. */
export const isAboutStructure = (
  { isExercise, candidates: [first] }: Brief,
  known: readonly ts.Node[],
  outline: Outline,
): boolean =>
  isExercise || known.includes(first) || parametersFor(first, outline).some(({ uses }) => uses.links.size > 0);

function taggedBriefs({ file, callees }: Outline): Brief[] {
  if (!file.text.includes("@example")) return [];
  return [...callees.functions, ...descendants(file, ts.isClassLike)].flatMap((declaration) => {
    const ranges = ts.getLeadingCommentRanges(file.text, documentedNode(declaration).pos) ?? [];
    const doc = ranges.map(({ pos, end }) => plainText(file.text.slice(pos, end))).join("\n");
    const name = nameOf(declaration);
    const owner = ts.isClassLike(declaration.parent) ? declaration.parent : declaration;
    const all = name === undefined ? [] : limited(taggedExamples(doc));
    const ofOwner = (example: Example): boolean => owner !== declaration && example.callee === nameOf(owner);
    const own = all.filter((example) => !ofOwner(example) && (example.callee ?? name) === name);
    const brief = (examples: Example[], candidate: ts.Node): Brief[] =>
      examples.length > 0
        ? [
            {
              examples,
              candidates: [candidate],
              peers: 1,
              latitude: latitudeIn(doc),
              isCircular: false,
              isExercise: false,
            },
          ]
        : [];
    return [...brief(own, declaration), ...brief(all.filter(ofOwner), owner)];
  });
}

/** The statement of a problem, and the code that solves it. */
export interface Problem extends Entries {
  readonly examples: readonly Example[];
  readonly latitude: Latitude;
  readonly isCircular: boolean;
  readonly constraints: Constraints;
  /** The labels of its inputs, in order. */
  readonly labels: readonly (string | undefined)[];
  /** The functions and classes that it may be about. */
  readonly code: readonly ts.Node[];
}

/** A statement is about the code up to the next statement, or about the code before it if there is none. */
export const problemsIn = onceFor((outline: Outline): Problem[] => {
  const { file } = outline;
  if (!mayStateExamples(file.text) && !mayStateConstraints(file.text)) return [];
  const passages = passagesIn(file).map((passage) => ({ ...passage, examples: examplesOf(passage) }));
  const shown = passages.filter(({ examples }) => examples.length > 0);
  const stating = shown.length > 0 ? shown : passages.filter(({ text }) => listsConstraints(text));
  const declarations = stating.length > 0 ? declarationsIn(outline) : [];
  const between = (low: number, high: number): ts.Node[] => declarations.filter(({ end }) => end > low && end < high);
  return stating.map(({ start, examples }, at) => {
    const [from, to] = [stating[at - 1]?.start ?? 0, stating[at + 1]?.start ?? Infinity];
    const near = stating.length === 1 ? declarations : between(start, to);
    const code = near.length > 0 ? near : between(from, start);
    const texts = passages
      .filter((each) => each.start >= (at === 0 ? 0 : start) && each.start < to)
      .map(({ text }) => text);
    const text = texts.join("\n");
    return {
      ...entriesAmong(code, examples, text, outline),
      examples,
      latitude: latitudeIn(text),
      isCircular: /\bcircular\b|循环(?:双向|单向|升序)?[链列]表/i.test(text),
      constraints: constraintsIn(texts.find(listsConstraints) ?? stating[at]?.text ?? ""),
      labels: inputsOf(examples).map(({ name }) => name),
      code,
    };
  });
});

const statedBriefs = (outline: Outline): Brief[] =>
  problemsIn(outline).flatMap(({ examples, latitude, isCircular, peers, candidates: [first, ...others] }) =>
    first && examples.length > 0
      ? { examples, latitude, isCircular, peers, candidates: [first, ...others], isExercise: true }
      : [],
  );

/** All that the statements of a file say, as plain data. A cached result is good only while this is the same. */
export const statementsOf = (outline: Outline): unknown =>
  problemsIn(outline).map((problem) => ({
    ...problem,
    candidates: problem.candidates.map(nameOf),
    code: problem.code.map(nameOf),
  }));

function examplesOf({ text }: Passage): Example[] {
  const stated = statedExamples(text);
  return limited(stated.length > 0 ? stated : calledExamples(text).filter(({ kind }) => kind === "session"));
}

/** Each example costs a run, and a run for each fix that is tried. */
const MOST_EXAMPLES = 100;

function limited(examples: Example[]): Example[] {
  const next = examples[MOST_EXAMPLES];
  const reason = `only the first ${MOST_EXAMPLES} examples of a comment are run`;
  return next ? [...examples.slice(0, MOST_EXAMPLES), { ...unread(reason), text: next.text }] : examples;
}

function declarationsIn({ file, callees }: Outline): ts.Node[] {
  return [...callees.functions, ...descendants(file, ts.isClassLike)].filter(
    (node) => nameOf(node) !== undefined && !enclosingFunction(node) && !ts.isConstructorDeclaration(node),
  );
}
