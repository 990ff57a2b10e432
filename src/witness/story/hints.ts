/** What the syntax says about how to draw its variables, whatever they hold at one moment. */
import { ts } from "ts-morph";
import { isHeadName, isTailName } from "../../hints/names";
import { isAssigned, isAssignment, lastName, unwrap, walk } from "../../source/syntax";

/** The name under which the caller holds what a function gave back. */
export const RESULT = "result";

/** The arithmetic of a heap, counted from 0 or from 1. An array that only doubles and halves adds no 1 to a product. */
const PARENT_INDEX = /\/ ?2\b|>>>? ?1\b/;
const CHILD_INDEX =
  /(\b2 ?\* ?\w+|\w ?\* ?2|\w ?<< ?1)\)? ?[+|] ?1\b|\b(left|child|l)\w* = (2 ?\* ?\w|\w+ ?(\* ?2|<< ?1))/;

export class Hints {
  private readonly pointers = new Set<string>();
  private readonly indexes = new Map<string, Set<string>>();
  private readonly popped = new Set<string>();
  private readonly shifted = new Set<string>();
  private readonly heaps = new Set<string>();
  private readonly studied = new Set<ts.Node>();

  constructor(private readonly links: ReadonlySet<string>) {}

  /** Whether the name stands for a node even while it holds null. */
  isPointer(name: string): boolean {
    return this.links.size > 0 && (name === RESULT || this.pointers.has(name) || isHeadName(name) || isTailName(name));
  }

  isIndexInto(array: string, name: string): boolean {
    return this.indexes.get(array)?.has(name) ?? false;
  }

  /** A stack's top is simply its last item. A heap pops too, but it swaps items between parents and children. */
  roleOf(array: string): "stack" | "heap" | undefined {
    if (this.heaps.has(array)) return "heap";
    return this.popped.has(array) && !this.shifted.has(array) ? "stack" : undefined;
  }

  /** Reads the top-level statement around some code, so that a picture does not depend on code that never runs. */
  study(code: ts.Node): void {
    const whole = ts.findAncestor(code, ({ parent }) => !parent || ts.isSourceFile(parent)) ?? code;
    if (this.studied.has(whole)) return;
    this.studied.add(whole);
    const copies: (string | undefined)[][] = [];
    const rewritten = new Set<string | undefined>();
    walk(whole, (node) => {
      // The two sides of a swap stand in an array: `[a[i], a[j]] = [a[j], a[i]]`.
      if (ts.isElementAccessExpression(node) && (isAssigned(node) || isAssigned(node.parent)))
        rewritten.add(lastName(node.expression));
      if (ts.isCallExpression(node)) this.noteCall(node);
      if (ts.isPropertyAccessExpression(node)) this.noteMember(lastName(node.expression), node.name.text);
      else if (ts.isElementAccessExpression(node)) this.noteIndex(lastName(node.expression), node.argumentExpression);
      else if (isAssignment(node)) copies.push([lastName(node.left), lastName(node.right)]);
      else if (ts.isVariableDeclaration(node) && node.initializer)
        copies.push([lastName(node.name), lastName(node.initializer)]);
    });
    if (PARENT_INDEX.test(whole.getText()) && CHILD_INDEX.test(whole.getText()))
      for (const array of rewritten) if (array !== undefined) this.heaps.add(array);
    for (const link of this.links) this.pointers.add(link);
    for (const names of copies.map((pair) => pair.filter((name) => name !== undefined))) {
      if (names.some((name) => this.pointers.has(name))) for (const name of names) this.pointers.add(name);
    }
  }

  private noteMember(owner: string | undefined, member: string): void {
    if (owner === undefined) return;
    if (this.links.has(member)) this.pointers.add(owner);
    if (member === "pop") this.popped.add(owner);
    if (member === "shift" || member === "unshift") this.shifted.add(owner);
  }

  private noteCall({ expression, arguments: [index] }: ts.CallExpression): void {
    if (index && ts.isPropertyAccessExpression(expression) && /^char(Code)?At$/.test(expression.name.text))
      this.noteIndex(lastName(expression.expression), index);
  }

  private noteIndex(array: string | undefined, index: ts.Node): void {
    const name = leadingName(index);
    if (array === undefined || name === undefined || name === "length") return;
    this.indexes.set(array, (this.indexes.get(array) ?? new Set<string>()).add(name));
  }
}

/** `top` in `--this.top` and in `top - 1`, and `front` in `(front + size) % capacity`. */
function leadingName(index: ts.Node): string | undefined {
  const inner = unwrap(index);
  if (ts.isPrefixUnaryExpression(inner) || ts.isPostfixUnaryExpression(inner)) return leadingName(inner.operand);
  return ts.isBinaryExpression(inner) ? leadingName(inner.left) : lastName(inner);
}
