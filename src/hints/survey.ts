import { ts } from "ts-morph";
import { isAssignment, isFn, isNullish, lastName, parametersOf, pathText, unwrap } from "../source/syntax";
import { selfTypedFields } from "./declared-fields";
import {
  isCollectionName,
  isConstructorName,
  isHeadName,
  isLeftName,
  isLinkName,
  isNextName,
  isPrevName,
  isRightName,
  isTailName,
  isTakingName,
  namesAMatcher,
} from "./names";

/** What one walk over a file shows of the structures in it. */
export interface Survey {
  /** The fields that are followed from one object to another of its kind. */
  readonly links: ReadonlySet<string>;
  /** Those of them that only one assignment outside a loop suggests, which may merely unwrap something. */
  readonly unwalked: ReadonlySet<string>;
  /** The offsets of code that keeps a head, a tail or a root, or that takes items off an array. */
  readonly anchors: readonly number[];
  readonly takes: readonly number[];
}

/** Needs no parent pointers, so that a file with no structure costs one parse and this walk. */
export function survey(file: ts.SourceFile): Survey {
  return new Surveyor(file).survey();
}

class Surveyor {
  private readonly links = new Set<string>();
  private readonly unwrapped = new Set<string>();
  /** The fields that are set to null somewhere, and those on whose object a method calls itself. */
  private readonly nulled = new Set<string>();
  private readonly delegated = new Set<string>();
  private readonly anchors: number[] = [];
  private readonly takes: number[] = [];
  /** Conventional names that are set to null somewhere, and those that are read through or tested for null. */
  private readonly ended = new Set<string>();
  private readonly followed = new Set<string>();
  /** The fields with the name of a side that are read or set at all. */
  private readonly sides = new Set<string>();
  private readonly visitChild = this.visit.bind(this);
  private loops = 0;
  private frame: Frame = { name: undefined, parameters: [], saved: new Map(), stored: new Map() };

  constructor(private readonly file: ts.SourceFile) {}

  survey(): Survey {
    const { links, anchors, takes } = this;
    this.visit(this.file);
    for (const name of this.conventionalLinks()) links.add(name);
    // What walks down one side has a tree, of which the other side is a link too.
    if (this.sides.size === 2 && [...this.sides].some((side) => links.has(side)))
      for (const side of this.sides) links.add(side);
    for (const [, kind] of this.file.text.matchAll(DOCUMENTED_NODE))
      if (links.size === 0) for (const link of kind === "List" ? ["next"] : ["left", "right"]) links.add(link);
    // A class that hands a call on to one part wraps that part. One that does so to both of two is their parent.
    const children = [...this.delegated].filter((name) => this.nulled.has(name));
    if (children.length === 2) for (const name of children) links.add(name);
    const unwalked = new Set([...this.unwrapped].filter((key) => !links.has(key)));
    return { links: new Set([...links, ...unwalked]), unwalked, anchors, takes };
  }

  /** A side counts only beside the other side, and a `prev` only beside a `next`. */
  private conventionalLinks(): string[] {
    const conventional = [...this.ended, ...this.followed];
    const paired = conventional.some(isLeftName) && conventional.some(isRightName);
    return conventional.filter((name) =>
      isLeftName(name) || isRightName(name)
        ? paired && (this.ended.has(name) || /\broot\b/.test(this.file.text))
        : !isPrevName(name) || conventional.some(isNextName),
    );
  }

  private visit(node: ts.Node): void {
    // Every file pays for this walk, and two nodes in three are names, literals and property accesses.
    if (node.kind <= ts.SyntaxKind.LastToken) return;
    if (MERE_FRAMES.has(node.kind) || (ts.isBinaryExpression(node) && !isAssignment(node)))
      return void ts.forEachChild(node, this.visitChild);
    if (ts.isPropertyAccessExpression(node)) {
      const owner = unwrap(node.expression);
      this.noteAccess(owner, node.name.text);
      return this.visit(owner);
    }
    this.note(node);
    const outer = this.frame;
    this.enterFunction(node);
    const repeats = Number(ts.isIterationStatement(node, false));
    this.loops += repeats;
    ts.forEachChild(node, this.visitChild);
    this.loops -= repeats;
    this.frame = outer;
  }

  /** Starts a frame if the node declares a function or gives one a name. */
  private enterFunction(node: ts.Node): void {
    const isInitialized = ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node);
    const fn = isInitialized ? node.initializer : isAssignment(node) ? node.right : node;
    if (!fn || !isFn(fn)) return;
    const name = lastName(isAssignment(node) ? node.left : ((node as ts.NamedDeclaration).name ?? node));
    if (!name) return;
    this.frame = {
      name,
      parameters: parametersOf(fn).map((parameter) => lastName(parameter.name)),
      saved: new Map(),
      stored: new Map(),
    };
    if (isConstructorName(name) && isCollectionName(name)) this.anchors.push(fn.pos);
    if (isTakingName(name) || namesAMatcher(name)) this.takes.push(fn.pos);
  }

  private note(node: ts.Node): void {
    if (isAssignment(node)) this.noteAssignment(node);
    else if (ts.isVariableDeclaration(node)) this.noteVariable(node);
    else if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) this.noteProperty(node);
    else if (ts.isParameter(node)) this.noteParameter(node);
    else if (ts.isCallExpression(node)) this.noteCall(node);
    else if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
      for (const link of selfTypedFields(node, this.file)) this.links.add(link);
      if (ts.isClassLike(node) && isCollectionName(node.name?.text ?? "")) this.anchors.push(node.pos);
    } else if (ts.isElementAccessExpression(node) && movesAnIndex(node.argumentExpression)) this.takes.push(node.pos);
  }

  /** `node.next.value`, or `head.next`. */
  private noteAccess(owner: ts.Node, key: string): void {
    if (isLeftName(key) || isRightName(key)) this.sides.add(key);
    if (ts.isPropertyAccessExpression(owner) && isLinkName(owner.name.text)) this.followed.add(owner.name.text);
    else if (
      isLinkName(key) &&
      isHeadName((pathText(owner)?.startsWith("this.") || ts.isIdentifier(owner) ? lastName(owner) : undefined) ?? "")
    )
      this.followed.add(key);
  }

  private noteAssignment({ left, right, pos }: ts.BinaryExpression): void {
    this.noteFlow(left, right);
    if (ts.isArrayLiteralExpression(left) && ts.isArrayLiteralExpression(right))
      left.elements.forEach((target, at) => this.noteFlow(target, right.elements[at] ?? right));
    if (ts.isElementAccessExpression(left) && isOwnSlot(left)) this.anchors.push(pos);
    if (!ts.isPropertyAccessExpression(left)) return;
    const key = left.name.text;
    this.noteField(key, fallbackOf(right), pos);
    if (
      isNextName(key) &&
      (isLinkName(lastName(right) ?? "") ||
        (isHeadName(lastName(right) ?? "") && isTailName(lastName(left.expression) ?? "")))
    )
      this.followed.add(key);
  }

  private noteVariable({ name, initializer, pos }: ts.VariableDeclaration): void {
    if (!initializer) return;
    if (ts.isIdentifier(name)) {
      remember(this.frame, name.text, pathsOf(choicesOf(initializer)));
      if (isNullish(initializer) && /^(head|root)$/.test(name.text)) this.anchors.push(pos);
      return;
    }
    const source = pathText(initializer);
    if (!source || !ts.isObjectBindingPattern(name)) return;
    for (const { name: local, propertyName } of name.elements)
      remember(this.frame, lastName(local) ?? "", [`${source}.${lastName(propertyName ?? local)}`]);
  }

  private noteProperty({ name, initializer, pos }: ts.PropertyAssignment | ts.PropertyDeclaration): void {
    const key = lastName(name) ?? "";
    this.noteField(key, initializer && fallbackOf(initializer), pos);
    if (isNextName(key) && isHeadName((initializer && lastName(initializer)) ?? "")) this.followed.add(key);
  }

  private noteParameter({ name, initializer, pos }: ts.ParameterDeclaration): void {
    if (!initializer) return;
    const key = lastName(name) ?? "";
    if (isLinkName(key)) this.noteField(key, initializer, pos);
  }

  private noteCall(call: ts.CallExpression): void {
    const callee = lastName(call.expression);
    if (callee === "pop" || callee === "shift" || splicesLast(call)) this.takes.push(call.pos);
    for (const link of recursionLinks(call, this.frame)) this.links.add(link);
    const [self, link, method] =
      callee !== undefined && callee === this.frame.name ? (pathText(call.expression)?.split(".") ?? []) : [];
    if (self === "this" && link && method) this.delegated.add(link);
    if (callee !== "push") return;
    // `queue.push(node.left)`, or `queue.push([node.left, depth])`.
    for (const argument of call.arguments) {
      const pushed = ts.isArrayLiteralExpression(argument) ? argument.elements[0] : argument;
      if (pushed && ts.isPropertyAccessExpression(pushed) && isLinkName(pushed.name.text))
        this.followed.add(pushed.name.text);
    }
  }

  /** A field that is given nothing, null or a new object. */
  private noteField(name: string, value: ts.Node | undefined, at: number): void {
    if (value && !isNullish(value) && !ts.isNewExpression(value)) return;
    if (value && isNullish(value)) this.nulled.add(name);
    if (value && isLinkName(name) && isNullish(value)) this.ended.add(name);
    if (isHeadName(name) || isTailName(name)) this.anchors.push(at);
  }

  /** The links that show in a value's going to a target. */
  private noteFlow(target: ts.Node, value: ts.Node): void {
    const path = pathText(target);
    if (path === undefined) return;
    const choices = choicesOf(value);
    for (const choice of choices) {
      const source = pathText(choice);
      const saved = (source && this.frame.saved.get(source)) || [];
      // `const taken = head; head = taken.next`.
      const [base = "", ...keys] = source?.split(".") ?? [];
      const isAlias = keys.length > 0 && this.loops > 0 && this.frame.saved.get(base)?.includes(path);
      for (const each of [source, ...saved, isAlias ? [path, ...keys].join(".") : undefined])
        this.noteAdvance(path, each);
      // `node.next = head; head = node`, or `head = { next: head }`.
      const [reached] = saved;
      if (reached?.startsWith(`${path}<`)) this.links.add(reached.slice(path.length + 1));
      // `head = node; node.next = head`, which is the same in the wrong order.
      const [owner = "", field] = path.split(".");
      if (field && source && this.nulled.has(field) && this.frame.stored.get(source) === owner) this.links.add(field);
      if (source && ts.isIdentifier(choice)) this.frame.stored.set(path, source);
      for (const [key, held] of literalFields(choice)) if (pathText(held) === path) this.links.add(key);
      if (ts.isCallExpression(choice) && pathText(choice.expression)?.startsWith(`${path}.get`))
        this.anchors.push(target.pos);
    }
    if (!path.startsWith("this.")) remember(this.frame, path, pathsOf(choices));
  }

  /** `cur = cur.next`, or the same through a saved successor. */
  private noteAdvance(path: string, source: string | undefined): void {
    if (path === "this" || !source?.startsWith(`${path}.`)) return;
    const [key] = source.slice(path.length + 1).split(".");
    // Outside a loop, `options = options.inner` unwraps something.
    if (key && (this.loops > 0 || isLinkName(key) || isHeadName(path.split(".").at(-1) ?? ""))) this.links.add(key);
    else if (key && path.includes(".")) this.unwrapped.add(key);
  }
}

/** The type that an exercise gives a parameter says what its links are, even to code that never follows them. */
const DOCUMENTED_NODE = /@param \{(List|Tree)Node\}/g;

/** Common nodes that say nothing themselves. */
const MERE_FRAMES: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.Block,
  ts.SyntaxKind.ExpressionStatement,
  ts.SyntaxKind.VariableStatement,
  ts.SyntaxKind.VariableDeclarationList,
  ts.SyntaxKind.ParenthesizedExpression,
  ts.SyntaxKind.TypeReference,
  ts.SyntaxKind.ImportDeclaration,
]);

/** How many earlier values of a variable are kept when one of its fields is set. */
const MOST_REMEMBERED = 3;

/** The named function that the walk is in. */
interface Frame {
  readonly name: string | undefined;
  readonly parameters: readonly (string | undefined)[];
  /** What a variable was last given: `cur.next`, or `head<next` for a node whose `next` was set to `head`. */
  readonly saved: Map<string, readonly string[]>;
  /** The variable that a field was last given. */
  readonly stored: Map<string, string>;
}

function remember({ saved }: Frame, target: string, sources: readonly string[]): void {
  if (sources.length === 0) return;
  const [owner = "", key, deeper] = target.split(".");
  if (deeper !== undefined || owner === "this") return;
  if (key !== undefined)
    return void saved.set(owner, [`${sources[0]}<${key}`, ...(saved.get(owner) ?? []).slice(0, MOST_REMEMBERED)]);
  const resolved = sources.map((source) => {
    const [base = "", ...rest] = source.split(".");
    const known = saved.get(base)?.find((each) => !each.includes("<"));
    return known && base !== target ? [known, ...rest].join(".") : source;
  });
  saved.set(target, [...new Set([...sources, ...resolved])]);
}

const pathsOf = (choices: readonly ts.Node[]): string[] => choices.map(pathText).filter((path) => path !== undefined);

/** The expressions that a conditional or a fallback may give. */
function choicesOf(value: ts.Node): ts.Node[] {
  const inner = unwrap(value);
  if (ts.isConditionalExpression(inner)) return [...choicesOf(inner.whenTrue), ...choicesOf(inner.whenFalse)];
  if (!ts.isBinaryExpression(inner)) return [inner];
  const { BarBarToken, QuestionQuestionToken, AmpersandAmpersandToken, EqualsToken } = ts.SyntaxKind;
  if (inner.operatorToken.kind === AmpersandAmpersandToken) return choicesOf(inner.right);
  const passesOn = [BarBarToken, QuestionQuestionToken, EqualsToken].includes(inner.operatorToken.kind);
  return passesOn ? [...choicesOf(inner.left), ...choicesOf(inner.right)] : [];
}

/** The null in `next ?? null`, or else the value itself. */
const fallbackOf = (value: ts.Node): ts.Node => choicesOf(value).find(isNullish) ?? unwrap(value);

function literalFields(value: ts.Node): [string, ts.Node][] {
  if (!ts.isObjectLiteralExpression(value)) return [];
  return value.properties
    .filter(ts.isPropertyAssignment)
    .map(({ name, initializer }) => [lastName(name) ?? "", initializer]);
}

/** The links of `depth(node.left)` inside `depth(node)`, and of `this.left.depth()` inside `depth()`. */
function recursionLinks(call: ts.CallExpression, frame: Frame): string[] {
  if (frame.name === undefined || lastName(call.expression) !== frame.name) return [];
  const [receiver, link, method] = pathText(call.expression)?.split(".") ?? [];
  if (receiver === "this" && link && method) return isLinkName(link) ? [link] : [];
  if (!ts.isIdentifier(call.expression) && pathText(call.expression) === undefined) return [];
  // A method of the same name on another object is most likely another function, as with the parts of a codec.
  const isOwn = !link || (!method && /^(this|self|that|[A-Z].*)$/.test(receiver ?? ""));
  return call.arguments.flatMap((argument) =>
    choicesOf(argument).flatMap((choice) => {
      const [base, key, deeper] = pathText(choice)?.split(".") ?? [];
      const inPlace = frame.parameters[call.arguments.indexOf(argument)] === base;
      return key && inPlace && (isOwn || isLinkName(key)) && (deeper === undefined || deeper === key) ? [key] : [];
    }),
  );
}

/** `items[--top]`, `items[top--]` and `items[queue.front++]`. A plain `items[i++]` is in too much other code. */
function movesAnIndex(index: ts.Node): boolean {
  if (!ts.isPrefixUnaryExpression(index) && !ts.isPostfixUnaryExpression(index)) return false;
  const isFront = index.operator === ts.SyntaxKind.PlusPlusToken && isHeadName(lastName(index.operand) ?? "");
  return isFront || index.operator === ts.SyntaxKind.MinusMinusToken;
}

/** `this.items[this.rear]` and `this.items[this.rear++]`: a container that keeps the index of its next slot. */
function isOwnSlot({ expression, argumentExpression: index }: ts.ElementAccessExpression): boolean {
  const counter = ts.isPostfixUnaryExpression(index) || ts.isPrefixUnaryExpression(index) ? index.operand : index;
  const isOwn = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  return isOwn(expression) && isOwn(counter);
}

/** `splice(-1, 1)` is a pop. */
export function splicesLast({ expression, arguments: [from, , more] }: ts.CallExpression): boolean {
  const isMinusOne = (node: ts.Node): boolean =>
    (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) ||
    (ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.MinusToken &&
      lastName(node.left) === "length");
  return lastName(expression) === "splice" && !!from && !more && isMinusOne(from);
}
