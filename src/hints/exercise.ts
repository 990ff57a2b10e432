import { ts } from "ts-morph";
import { descendants, lastName, nameOf } from "../source/syntax";
import { problemsIn } from "./examples/briefs";
import type { Outline } from "./outline";
import { mayBeSupplied, usesOfName } from "./spelling";

/** A node class that the code uses and only a comment declares, as on LeetCode. */
export interface ImpliedClass {
  readonly name: string;
  readonly fields: readonly string[];
}

export interface Exercise {
  /** The problem promises valid input, so a failure on empty or out-of-range input alone is no warning. */
  readonly promisesInput: boolean;
  /** The constraints in the file allow an empty structure. */
  readonly allowsEmpty: boolean;
  /** The problem speaks of trees of a certain shape. */
  readonly restrictsShape: boolean;
  readonly implied: readonly ImpliedClass[];
  /** The script of a page counts in the `length` of its window, which it can do without declaring it. */
  readonly countsInWindow: boolean;
}

/** Solutions are filed under their problem's number: `0150-name.ts`, `150.name.js`. */
const SOLUTION_FILE = /(^|\/)(\d{4}[-_]|\d+\.)[a-z][\w-]*\.\w+$/i;

/** A count of nodes from 0, or an example without any. A list that starts with a 0 is no range. */
const ALLOWS_EMPTY =
  /(nodes|length|[节结]点|长度)[^[\]]{0,80}\[0, ?\d[^,\]]*\]|\b0 <= (n|sz|\w+\.length)\b|(head|root) = \[\]/;

const CERTAIN_SHAPE = /\b(complete|perfect|full)[- ](binary[- ])?tree|\bexactly \w+ nodes|(完全|完美|满)二叉树/i;

const USUAL_FIELDS = { list: ["val", "next"], tree: ["val", "left", "right"] };

export function exerciseIn(outline: Outline): Exercise {
  const { file, links } = outline;
  const { text } = file;
  const declared = new Set(descendants(file, isDeclaration).map((node) => lastName(node.name ?? node) ?? nameOf(node)));
  // Compiled code reaches an imported class as `node_1.ListNode`.
  for (const { name } of descendants(file, ts.isPropertyAccessExpression)) declared.add(name.text);
  const named = new Set(text.match(/\b_?(List|Tree)Node\b|(?<=\b(function|class|new) )_?(Node|[A-Z]\w*Node)\b/g));
  const implied = [...named]
    .filter((name) => !declared.has(name) && (/(List|Tree)Node$/.test(name) || fieldsInComment(text, name)))
    .map((name) => {
      const isTree = name.includes("Tree") || (!name.includes("List") && links.has("left"));
      const fields = fieldsInComment(text, name) ?? [];
      const usual = isTree ? USUAL_FIELDS.tree : USUAL_FIELDS.list;
      return { name, fields: fields.length > 1 ? fields : [fields[0] ?? "val", ...usual.slice(1)] };
    });
  // A stray use of such a class, among functions over the file's own nodes, says nothing of those.
  const hasOwnNodes = outline.nodeTypes.some(({ name }) => name !== undefined);
  const promisesInput =
    implied.some(({ name }) => !hasOwnNodes || fieldsInComment(text, name)) ||
    problemsIn(outline).some(({ constraints }) => constraints.isListed) ||
    SOLUTION_FILE.test(file.fileName) ||
    /leetcode/i.test(file.fileName) ||
    /@lc\b|leetcode\.com\/problems/.test(text);
  return {
    promisesInput,
    allowsEmpty: ALLOWS_EMPTY.test(text),
    restrictsShape: CERTAIN_SHAPE.test(`${file.fileName.split("/").at(-1)} ${text}`),
    implied,
    countsInWindow:
      mayBeSupplied("length", file) &&
      usesOfName(file, "length").some(({ parent }) => ts.isPostfixUnaryExpression(parent)),
  };
}

/** The constructor's parameters in a declaration that has been commented out. */
function fieldsInComment(text: string, name: string): string[] | undefined {
  const pattern = new RegExp(
    String.raw`function ${name} ?\(([^)]*)\)|class ${name}\b[^]{0,400}?constructor ?\(([^)]*)\)`,
  );
  const [, asFunction, asClass] = pattern.exec(text) ?? [];
  const parameters = (asFunction ?? asClass)?.split(",");
  return parameters?.flatMap((parameter) => /^[\s*]*(?:public |readonly )*([A-Za-z_]\w*)/.exec(parameter)?.[1] ?? []);
}

function isDeclaration(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isClassLike(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isParameter(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isImportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isImportEqualsDeclaration(node)
  );
}

/** JavaScript that declares the implied classes. The explorer and each witness run it first. */
export function preludeOf({ implied, countsInWindow }: Exercise): string {
  const declare = ({ name, fields }: ImpliedClass): string => {
    const parameters = fields.map((field, at) => `${field} = ${at === 0 ? 0 : null}`).join(", ");
    return `globalThis.${name} ??= function (${parameters}) { Object.assign(this, { ${fields.join(", ")} }); };`;
  };
  return [...implied.map(declare), ...(countsInWindow ? ["globalThis.length = 0;"] : [])].join("\n");
}
