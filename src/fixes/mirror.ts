/** Code as it would be for the other side or the other end: left for right, `prev` for `next`, the tail for the head. */
import { ts } from "ts-morph";
import { onceFor } from "../notes";
import type { Edit } from "../report";
import { replace } from "../source/edits";
import { descendants } from "../source/syntax";
import { capitalized } from "../source/wording";
import type { Context } from "./context";
import { operatorOf } from "./expressions";

/** The names that are each other's image, whole or as a word in another name. */
const pairsIn = onceFor(({ links, link, back, fault }: Context): (readonly [string, string])[] => {
  const { head, tail } = fault.run.subject.layout ?? {};
  const pairs = [link ? [link, back] : links, [head?.name, tail?.name], ["left", "right"]];
  return pairs.flatMap(([one, other]) => {
    if (!one || !other) return [];
    const [a = "", b = ""] = [one, other].map((name) => name.replace(/^[_#]+/, ""));
    return [[a, b] as const, [capitalized(a), capitalized(b)] as const];
  });
});

const namesIn = onceFor((file: ts.SourceFile) => new Set(descendants(file, ts.isMemberName).map(({ text }) => text)));

/** The image of a name, if the file has such a name. */
export function imageOf(context: Context, name: string): string | undefined {
  for (const [one, other] of pairsIn(context)) {
    const image = name
      .split(one)
      .map((part) => part.replaceAll(other, one))
      .join(other);
    if (image !== name && namesIn(context.file).has(image)) return image;
  }
  return undefined;
}

/** Turns each name in some code into its image, and each string that names a link. */
export const mirroring = (context: Context, code: ts.Node): Edit[] => [
  ...descendants(code, ts.isMemberName).flatMap((name) => {
    const image = imageOf(context, name.text);
    return image ? replace(name, image) : [];
  }),
  ...descendants(code, ts.isStringLiteral).flatMap((name) => {
    const image = context.allLinks.includes(name.text) && imageOf(context, name.text);
    return image ? replace(name, context.style.string(image)) : [];
  }),
];

const FLIPPED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** The image of a test of order may or may not be the opposite test. These are the edits for each way. */
export function orderings(code: ts.Node): Edit[][] {
  const flips = descendants(code, ts.isBinaryExpression).flatMap((test) => {
    const flipped = FLIPPED[operatorOf(test)];
    return flipped ? replace(test.operatorToken, flipped) : [];
  });
  return flips.length > 0 ? [flips, []] : [[]];
}
