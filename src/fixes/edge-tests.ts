/** The simple questions that code could ask at a gap, with what the witness would answer. */
import type { Value } from "../machine";
import { parametersOf } from "../source/syntax";
import type { Context } from "./context";
import { type Gap, isNodeValue, telling } from "./gaps";

interface Question {
  /** The test, and its opposite. */
  readonly yes: string;
  readonly no: string;
  /** Its answers at the moments of the witness. */
  readonly answers: readonly boolean[];
  /** The paths that it reads. */
  readonly paths: readonly string[];
}

/** Whether a node is there, whether two are the same, and whether a size or an index is at an edge. */
function questionsAt(context: Context, gap: Gap): Question[] {
  const { style, allLinks, size } = context;
  const moments = telling(gap);
  const isKnown = (path: string): boolean => moments.some(({ values }) => values.has(path));
  const ask = (yes: string, no: string, paths: string[], holds: (...values: Value[]) => boolean): Question => ({
    yes,
    no,
    paths,
    answers: moments.map(({ values }) => holds(...paths.map((path) => values.get(path)))),
  });
  const compare = (one: string, other: string, paths: string[], holds: (...values: Value[]) => boolean): Question =>
    ask(style.same(one, other), `${one} ${style.differs} ${other}`, paths, holds);

  const { pointers } = gap;
  const onward = pointers.flatMap((pointer) => allLinks.map((link) => `${pointer}.${link}`)).filter(isKnown);
  const isNumber = (path: string): boolean => moments.every(({ values }) => typeof values.get(path) === "number");
  const holdsNode = (path: string): boolean => moments.some(({ values }) => isNodeValue(context, values.get(path)));
  const { operation, args } = context.fault.run.call;
  const parameters = parametersOf(context.fn).slice(-operation.parameters.length);
  const isIndex = (at: number): boolean => context.fn === operation.declaration && args[at]?.kind === "index";
  const indexes = parameters.flatMap(({ name }, at) => (isIndex(at) ? name.getText() : []));
  const sizes = size && isNumber(size) ? [size] : [];
  const pairs = pointers.flatMap((one, at) =>
    [...pointers.slice(at + 1), ...onward].map((other) => [one, other] as const),
  );
  return [
    ...[...pointers, ...onward]
      .filter((path) => path !== "this")
      .map((path) => ask(style.missing(path), style.present(path), [path], (value) => value == null)),
    ...[...indexes, ...sizes].flatMap((path) =>
      [0, 1].map((edge) => compare(path, String(edge), [path], (value) => value === edge)),
    ),
    ...indexes.flatMap((index) =>
      sizes.flatMap((count) =>
        [0, 1].map((less) =>
          compare(index, less ? `${count} - 1` : count, [index, count], (at, all) => at === Number(all) - less),
        ),
      ),
    ),
    // That two pointers differ says little unless they can be the same.
    ...pairs
      .filter((pair) => pair.some(holdsNode))
      .map(([one, other]) => compare(one, other, [one, other], (a, b) => a === b))
      .filter(({ answers, paths }) => answers.includes(true) || paths.every((path) => pointers.includes(path))),
  ];
}

/** The tests that come out as `answer` at some moment of the witness. Those that read one of `about` come first. */
export function testsAt(context: Context, gap: Gap, answer: boolean, about: readonly string[] = []): string[] {
  const rank = ({ paths }: Question): number => Number(!paths.some((path) => about.includes(path)));
  return questionsAt(context, gap)
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap(({ yes, no, answers }) => [
      ...(answers.includes(answer) ? [yes] : []),
      ...(answers.includes(!answer) ? [no] : []),
    ]);
}
