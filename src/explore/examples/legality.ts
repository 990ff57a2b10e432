/** Whether the constraints of a problem allow the arguments of a call. */
import { type Problem, problemsIn } from "../../hints/examples/briefs";
import type { Bound, Quantity, Term, Trait } from "../../hints/examples/constraints";
import { type Item, sameItems, sorted } from "../../runs/items";
import { heightOf, itemsOf } from "../../runs/nodes";
import { type Arg, argOf, type Branch, type Call, type Subject } from "../../runs/scenario";

/** `unstated`: nothing rules the input out, but the constraints do not say enough to allow it. */
export type Legality = "inside" | "outside" | "unstated";

export const problemOf = ({ world, declaration }: Subject): Problem | undefined =>
  problemsIn(world.outline).find(({ code }) => code.includes(declaration));

export function legalityOf(call: Call, subject: Subject): Legality {
  const problem = problemOf(subject);
  if (!problem) return "unstated";
  const { bounds, traits, isWhole } = problem.constraints;
  const input = new Input(call, subject, problem);
  if (bounds.some((bound) => input.breaks(bound)) || traits.some((trait) => input.lacks(trait))) return "outside";
  // A function that only builds or prints a solution's input is promised nothing.
  const isSolution =
    subject.kind !== "function" || problem.candidates.slice(0, problem.peers).includes(subject.declaration);
  return isWhole && isSolution && input.isCoveredBy(bounds) ? "inside" : "unstated";
}

/** The calls that the constraints do not rule out. An index that they allow has an answer, up to the number of nodes. */
export function allowedAmong(calls: readonly Call[], subject: Subject): Call[] {
  return calls.flatMap((call) => {
    const legality = legalityOf(call, subject);
    if (legality !== "inside") return legality === "outside" ? [] : call;
    const size = Math.max(0, ...call.args.filter(isStructure).map((arg) => itemsIn(arg).length));
    const index = argOf(call, "index")?.value ?? Infinity;
    return size > 0 && index <= size ? { ...call, refusable: false, isPromised: true } : call;
  });
}

const HOLDS: Record<Bound["is"], (left: number, right: number) => boolean> = {
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
};

const isStructure = ({ kind }: Arg): boolean => kind === "list" || kind === "tree";

class Input {
  private readonly structures: readonly Arg[];

  constructor(
    private readonly call: Call,
    private readonly subject: Subject,
    private readonly problem: Problem,
  ) {
    this.structures = call.args.filter(isStructure);
  }

  breaks({ left, is, right }: Bound): boolean {
    const others = this.numbersOf(right);
    return this.numbersOf(left).some((one) => others.some((other) => !HOLDS[is](one, other)));
  }

  lacks(trait: Trait): boolean {
    const { args } = this.call;
    if (trait !== "present") return this.structures.some((structure) => !has(structure, trait));
    const held = this.structures.flatMap(itemsIn);
    return this.structures.length > 0 && args.some((arg) => arg.kind === "target" && !held.includes(arg.item));
  }

  /** Whether each argument has a bound, and each bound is about something that this call has. */
  isCoveredBy(bounds: readonly Bound[]): boolean {
    const quantities = bounds.flatMap(({ left, right }) => [left.quantity, right.quantity]);
    const named = quantities.filter(({ kind }) => kind !== "constant" && kind !== "values");
    const bounded = named.flatMap((quantity) => this.argsOf(quantity));
    const isKnown = this.subject.kind !== "function" || named.every((quantity) => this.argsOf(quantity).length > 0);
    return isKnown && this.call.args.every((arg) => arg.kind === "member" || bounded.includes(arg));
  }

  /** The statement's label for an input counts before the name of a parameter, which its solver may have changed. */
  private argNamed(name: string): Arg[] {
    const { args, operation } = this.call;
    const byLabel = this.problem.labels.length === args.length ? this.problem.labels.indexOf(name) : -1;
    const at = byLabel >= 0 ? byLabel : operation.parameters.findIndex((parameter) => parameter.name === name);
    return args.slice(at, at + 1).filter(() => at >= 0);
  }

  private argsOf(quantity: Quantity): readonly Arg[] {
    if (quantity.kind === "constant") return [];
    if (quantity.kind === "values") return this.structures;
    if (quantity.kind !== "size") return this.argNamed(quantity.name);
    const named = quantity.names.flatMap((word) => this.argNamed(word)).filter(isStructure);
    return named.length > 0 ? named : this.structures;
  }

  private numbersOf({ quantity, offset }: Term): number[] {
    const values =
      quantity.kind === "constant"
        ? [quantity.value]
        : this.argsOf(quantity).flatMap((arg) => this.measure(arg, quantity));
    return values.filter((value) => typeof value === "number").map((value) => value + offset);
  }

  private measure(arg: Arg, { kind }: Quantity): unknown[] {
    const { encode } = this.subject.codec;
    if (kind === "argument") return "item" in arg ? [encode(arg.item)] : "value" in arg ? [arg.value] : [];
    const parts =
      arg.kind === "tokens"
        ? arg.tokens
        : arg.kind === "plain" && typeof arg.value === "string"
          ? [...arg.value]
          : "items" in arg || arg.kind === "tree"
            ? itemsIn(arg).map(encode)
            : undefined;
    if (!parts) return [];
    return kind === "size" || kind === "length" ? [parts.length] : [...parts];
  }
}

const itemsIn = (arg: Arg): readonly Item[] =>
  arg.kind === "tree" ? itemsOf(arg.tree) : "items" in arg ? arg.items : [];

function has(structure: Arg, trait: Exclude<Trait, "present">): boolean {
  const items = itemsIn(structure);
  const tree = structure.kind === "tree" ? structure.tree : null;
  switch (trait) {
    case "unique":
      return new Set(items).size === items.length;
    case "sorted":
      return sameItems(items, sorted(items));
    case "even":
    case "odd":
      return items.length % 2 === Number(trait === "odd");
    case "complete":
      return fitsIn(tree, 1, items.length);
    case "perfect":
      return !tree || items.length === 2 ** heightOf(tree) - 1;
    case "full":
      return isFull(tree);
    case "answerable":
      return true;
  }
}

/** Numbered as in a heap, the nodes of a complete tree leave no gap. */
const fitsIn = (tree: Branch | null, place: number, size: number): boolean =>
  !tree || (place <= size && fitsIn(tree.left, 2 * place, size) && fitsIn(tree.right, 2 * place + 1, size));

const isFull = (tree: Branch | null): boolean =>
  !tree || (!tree.left === !tree.right && isFull(tree.left) && isFull(tree.right));
