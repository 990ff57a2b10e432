/** The code of a method, as a function in the library's terms that uses `this`. */
import { ts } from "ts-morph";
import { applyEdits, replace } from "../../source/edits";
import { parse } from "../../source/parse";
import { descendants, isName } from "../../source/syntax";
import type { Reference } from "../reference";
import { type Features, WRITTEN } from "./bodies";

/** The library's functions that only read become methods as they stand. These are their names in a class. */
const READERS: Readonly<Record<string, string>> = {
  "list-find": "find",
  "list-first": "getFirst",
  "list-last": "getLast",
  "list-length": "countNodes",
  "list-middle": "middle",
  "list-nth": "get",
  "list-second-to-last": "secondToLast",
  "list-to-array": "toArray",
  "list-has-cycle": "hasCycle",
  "list-traverse": "forEach",
  "bst-search": "search",
  "bst-min": "min",
  "bst-max": "max",
  "bst-in-order": "inOrder",
  "bst-validate": "isValidBST",
  "bst-lowest-common-ancestor": "lowestCommonAncestor",
};

export const hasMethod = (prefix: string): boolean => Object.hasOwn(READERS, prefix) || Object.hasOwn(WRITTEN, prefix);

export interface Source {
  readonly name: string;
  /** A doc comment, and a function that is called `method`. */
  readonly code: string;
}

export function sourceOf({ prefix, code }: Reference, has: Features, typed: boolean): Source {
  const written = WRITTEN[prefix]?.(has);
  if (!written) return { name: READERS[prefix] ?? "", code: onThis(code[typed ? "typescript" : "javascript"]) };
  const { name, doc, signature, body } = written;
  const lines = [
    "/**",
    ...doc.map((line) => ` * ${line}`),
    " */",
    `function method${signature} {`,
    ...body.flatMap((line) => (line ? `  ${line}` : [])),
    "}",
  ];
  return { name, code: lines.join("\n").replace(/«([^»]*)»/g, typed ? "$1" : "") };
}

/** The function's first parameter becomes `this.head`. */
function onThis(code: string): string {
  const fn = parse("reference.ts", code).statements.find(ts.isFunctionDeclaration);
  const [head, ...others] = fn?.parameters ?? [];
  if (!fn?.body || !head) return code;
  const uses = descendants(fn.body, ts.isIdentifier).filter((use) => use.text === head.name.getText() && !isName(use));
  const type = fn.type ? `: ${fn.type.getText()}` : "";
  const heading = `function method(${others.map((each) => each.getText()).join(", ")})${type} `;
  return applyEdits(code, [
    { start: fn.getStart(), end: fn.body.getStart(), text: heading },
    ...uses.map((use) => replace(use, "this.head")),
  ]);
}
