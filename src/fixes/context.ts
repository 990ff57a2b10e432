import { ts } from "ts-morph";
import type { Fault } from "../findings/faults";
import { referencesIn } from "../hints/uses";
import type { Edit } from "../report";
import { type Field, isOwnNode } from "../runs/layout";
import {
  descendants,
  enclosingFunction,
  enclosingStatement,
  type Fn,
  holds,
  isAssignment,
  isFn,
  isName,
  isWrapper,
  lastName,
  nameNode,
  parametersOf,
  pathText,
  qualifiedName,
} from "../source/syntax";
import type { Candidate } from "./candidate";
import { nodeNamesIn } from "./node-names";
import { Placing } from "./placing";
import { siblingsOf } from "./statements";
import { Style } from "./style";

/** Proposes edits of one kind, the likeliest first. It may be wrong as often as it likes: the re-check decides. */
export type Family = (context: Context) => Iterable<Candidate>;

/** A statement that sets a variable or a field. */
export interface Write {
  readonly statement: ts.Statement;
  readonly assignment: ts.BinaryExpression;
  readonly target: string;
}

/** A fault, and what the code around it calls things. */
export class Context {
  readonly file: ts.SourceFile;
  readonly style: Style;
  readonly place: Placing;
  /** The function to edit, or the file for top-level code. */
  readonly scope: Fn | ts.SourceFile;
  readonly links: readonly string[];
  readonly back: string | undefined;
  /** The links forward and back, and any other that the function follows: a fault can hide a link from the runs. */
  readonly allLinks: readonly string[];
  /** The parts of the structure, as this function would write them: `this.head`, `list.tail`, `length`. */
  readonly head: string | undefined;
  readonly tail: string | undefined;
  readonly size: string | undefined;

  private readonly nodeNames: ReadonlySet<string>;

  constructor(
    readonly fault: Fault,
    scope = scopeOf(fault.at),
  ) {
    const { form, layout } = fault.run.subject;
    this.file = fault.at.getSourceFile();
    this.scope = scope;
    this.links = form?.links ?? [];
    this.back = form?.back;
    const { links } = fault.run.subject.world.outline;
    const followed = descendants(form ? scope : this.file, ts.isPropertyAccessExpression).flatMap(({ name }) =>
      links.has(name.text) ? name.text : [],
    );
    const anchors = layout?.anchors.map(({ name }) => name) ?? [];
    this.allLinks = [
      ...new Set([
        ...this.links,
        ...(this.back ? [this.back] : []),
        ...followed.filter((name) => !anchors.includes(name)),
      ]),
    ];
    const end = form && !form.ring ? form.end : this.file.text.includes("null") ? null : undefined;
    this.nodeNames = nodeNamesIn(this.file, fault.run.subject);
    this.style = new Style(scope, end, (name) => this.nodeNames.has(name));
    this.place = new Placing(this.style);
    // In a node's own methods `this` is the node, and the container is out of reach unless they name it.
    const isInNode = form?.maker?.name === qualifiedName(scope).split(".")[0] && !isOwnNode(layout);
    const parts = isInNode && !this.holderIn(scope) ? undefined : layout;
    this.head = layout ? parts && this.pathTo(parts.head) : this.inputs[0];
    this.tail = parts?.tail && this.pathTo(parts.tail);
    this.size = parts?.size && this.pathTo(parts.size);
  }

  get fn(): Fn | undefined {
    return ts.isSourceFile(this.scope) ? undefined : this.scope;
  }

  /** The statements that stand directly in the function. */
  get body(): readonly ts.Statement[] {
    return ts.isSourceFile(this.scope) ? this.scope.statements : (this.block?.statements ?? []);
  }

  /** The braces of the function, if it has any. */
  get block(): ts.Block | undefined {
    return this.fn && ts.isBlock(this.fn.body) ? this.fn.body : undefined;
  }

  /** The statement that is underlined, if it is in this function. */
  get statement(): ts.Statement | undefined {
    const statement = enclosingStatement(this.fault.at);
    return statement && this.owns(statement) ? statement : undefined;
  }

  /** The forward link of a list. */
  get link(): string | undefined {
    return this.links.length === 1 ? this.links[0] : undefined;
  }

  /** The parameters that hold nodes. */
  get inputs(): string[] {
    return parametersOf(this.fn)
      .map(({ name }) => name.getText())
      .filter((name) => this.nodeNames.has(name));
  }

  /** The function's own nodes of a kind, in the order of the text. */
  all<T extends ts.Node>(test: (node: ts.Node) => node is T): T[] {
    return descendants(this.scope, test).filter((node) => this.owns(node));
  }

  /** The same, the likeliest to be at fault first: those that ran, from the underline outwards. */
  suspects<T extends ts.Node>(test: (node: ts.Node) => node is T): T[] {
    const { at } = this.fault;
    const distance = (node: ts.Node): number =>
      (this.ran(node) ? 0 : this.file.end) + Math.max(0, node.pos - at.end + 1, at.pos - node.end + 1);
    return this.all(test).toSorted((a, b) => distance(a) - distance(b));
  }

  /** Those of the suspects that ran. */
  executed<T extends ts.Node>(test: (node: ts.Node) => node is T): T[] {
    return this.suspects(test).filter((node) => this.ran(node));
  }

  ran(node: ts.Node): boolean {
    const statement = enclosingStatement(node);
    return !statement || (this.fault.clues.statements?.includes(statement) ?? true);
  }

  /** The plain assignments that are statements or parts of a chain `a = b = c`, as `suspects` orders them. */
  get writes(): Write[] {
    return this.suspects(isAssignment).flatMap((assignment) => {
      const statement = enclosingStatement(assignment);
      const target = pathText(assignment.left);
      const isPlain = assignment.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      return isPlain && target && statement && ts.isExpressionStatement(statement)
        ? { statement, assignment, target }
        : [];
    });
  }

  /** Where the function reads or sets a variable or a field, from `start` on. */
  mentionsOf(path: string, start: ts.Node): ts.Expression[] {
    return this.all(ts.isExpression).filter(
      (node) => node.pos >= start.pos && !isWrapper(node) && !isName(node) && pathText(node) === path,
    );
  }

  isNode(expression: ts.Node): boolean {
    return this.nodeNames.has(lastName(expression) ?? "");
  }

  /** The function's variables that can be used at `place`, or right after it, the last declared first. */
  variablesAt(place: ts.Node, isAfter = false): string[] {
    const declared = this.all(isVariable).filter((variable) => {
      const statement = enclosingStatement(variable);
      if (ts.isParameter(variable) || !statement) return true;
      const reach = siblingsOf(statement) && ts.isVariableStatement(statement) ? statement.parent : statement;
      const isHoisted = !(ts.getCombinedNodeFlags(variable) & ts.NodeFlags.BlockScoped);
      const isInReach = holds(reach, place) && !(isAfter && reach === place);
      return variable.end <= (isAfter ? place.end : place.getStart()) && (isHoisted || isInReach);
    });
    return [...new Set(declared.flatMap(({ name }) => (ts.isIdentifier(name) ? name.text : [])).toReversed())];
  }

  /** Those of them that hold nodes. */
  nodesAt(place: ts.Node): string[] {
    return this.variablesAt(place).filter((name) => this.nodeNames.has(name));
  }

  declarationOf(name: string): ts.VariableDeclaration | undefined {
    const named = descendants(this.file, ts.isVariableDeclaration).filter((each) => each.name.getText() === name);
    return named.find((each) => this.owns(each)) ?? named.findLast((each) => holds(scopeOf(each), this.scope));
  }

  /** Turns the `const` of a variable into `let`, if it has one. */
  assignable(name: string): Edit[] {
    const list = this.declarationOf(name)?.parent;
    if (!list || !(list.flags & ts.NodeFlags.Const)) return [];
    return [{ start: list.getStart(), end: list.getStart() + "const".length, text: "let" }];
  }

  /** The first of `names` that means nothing else here. */
  freshName(...names: [string, ...string[]]): string {
    const isTaken = (name: string): boolean =>
      referencesIn(this.scope).has(name) ||
      descendants(this.scope, isVariable).some((variable) => variable.name.getText() === name);
    let [name] = names;
    for (let at = 1; isTaken(name); at++) name = names[at] ?? `${names[0]}${at - names.length + 2}`;
    return name;
  }

  /** The same fault as seen from the other functions that took part in it, the latest first. */
  others(): Context[] {
    const { run, clues } = this.fault;
    const scopes = [
      ...(clues.statements ?? []).map(enclosingFunction).toReversed(),
      ...run.calls.map(({ operation }) => operation.declaration).toReversed(),
    ];
    return [...new Set(scopes)].flatMap((fn) =>
      fn && isFn(fn) && fn !== this.scope && fn.getSourceFile() === this.file ? new Context(this.fault, fn) : [],
    );
  }

  /** A path of the container that another of its functions wrote, as this one would write it. */
  borrowed(path: ts.Node): string {
    const text = pathText(path) ?? path.getText();
    const [root, ...keys] = text.split(".");
    const isRecord = this.fault.run.call.operation.access.kind === "record";
    const [theirs, ours] = [enclosingFunction(path), this.fn].map((fn) => parametersOf(fn)[0]?.name.getText());
    return isRecord && ours && keys.length > 0 && (root === theirs || root !== "this")
      ? [ours, ...keys].join(".")
      : text;
  }

  private owns(node: ts.Node): boolean {
    return (enclosingFunction(node) ?? this.file) === this.scope;
  }

  private pathTo({ root, keys, name }: Field): string {
    if (keys.length === 0) return "this";
    const { subject, opening } = this.fault.run;
    const isVariableName =
      root > 0 || (opening?.operation.access.kind === "existing" && !opening.operation.access.code);
    if (isVariableName) return keys.join(".");
    const own = this.holderIn(this.scope, keys);
    const other = this.holderIn(subject.declaration, keys) ?? this.holderIn(this.file, keys);
    const holder = own ? pathText(own) : other && this.borrowed(other.parent).replace(/\.[^.]+$/, "");
    return holder ? `${holder}.${name}` : ["this", ...keys].join(".");
  }

  /** What some code reads the container's head, tail or size from: `this`, `list`, `this.state`. */
  private holderIn(code: ts.Node, keys = this.fault.run.subject.layout?.head.keys ?? []): ts.Node | undefined {
    const { head, tail, size } = this.fault.run.subject.layout ?? {};
    const beside = [head, tail, size].filter((part) => part?.keys.slice(0, -1).join() === keys.slice(0, -1).join());
    const mentions = descendants(code, ts.isPropertyAccessExpression).filter(
      ({ name, expression }) =>
        beside.some((part) => part?.name === name.text) &&
        // Arrays have a length too.
        (name.text !== "length" || pathText(expression)?.split(".")[0] === "this") &&
        (pathText(expression)?.split(".").length ?? 0) >= keys.length,
    );
    return (mentions.find(({ expression }) => /^this\b/.test(expression.getText())) ?? mentions[0])?.expression;
  }
}

type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

export const isVariable = (node: ts.Node): node is Variable =>
  ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);

/** The function that holds a node, or that the node is the name of. */
function scopeOf(node: ts.Node): Fn | ts.SourceFile {
  if (isFn(node)) return node;
  const holder = ts.isPropertyAccessExpression(node.parent) ? node.parent.parent : node.parent;
  const named = ts.isMemberName(node) ? descendants(holder, isFn).find((fn) => nameNode(fn) === node) : undefined;
  return named ?? enclosingFunction(node) ?? node.getSourceFile();
}
