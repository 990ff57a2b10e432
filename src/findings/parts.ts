import { ts } from "ts-morph";
import { statementsOf } from "../hints/examples/briefs";
import { referencesIn } from "../hints/uses";
import { onceFor } from "../notes";
import type { Edit } from "../report";
import { keysOf } from "../runs/entries";
import type { World } from "../runs/world";
import { applyEdits } from "../source/edits";
import { syntaxErrors } from "../source/parse";
import { descendants, enclosingFunction, isAssignment, isFn, lastName, pathText, unwrap } from "../source/syntax";

/** Where a part lies. Parts are made of whole lines, so one that moves keeps its columns. */
export interface Place {
  /** Its text, made unique within the file. */
  readonly identity: string;
  readonly start: number;
  readonly line: number;
}

/** A top-level statement with the comments before it, or several that share a line. */
export interface Part extends Place {
  readonly end: number;
  readonly statements: readonly ts.Statement[];
}

/** The last place that starts at or before a line or an offset. */
export function placeAt<T extends Place>(places: readonly T[], by: "line" | "start", value: number): T | undefined {
  let [low, high] = [0, places.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((places[middle] as T)[by] <= value) low = middle + 1;
    else high = middle;
  }
  return places[low - 1];
}

/** A file with no more parts than this is quick to load whole. */
const FEW_PARTS = 40;

/** The parts of a file, and which of them can bear on the results of which. It errs on the side of too many. */
export class Parts {
  static readonly of = onceFor((world: World): Parts => new Parts(world));

  readonly all: readonly Part[];
  private readonly declarers = new Map<string, Part[]>();
  private readonly used = new Map<Part, ReadonlySet<Part>>();
  private shared: readonly Part[] | undefined;
  private readonly callers = new Map<Part, Set<Part>>();

  private constructor(private readonly world: World) {
    this.all = partsOf(world.file);
    for (const part of this.all) {
      for (const name of part.statements.flatMap(namesSetBy)) {
        this.declarers.set(name, [...(this.declarers.get(name) ?? []), part]);
      }
    }
    const { callees } = world.outline;
    for (const fn of callees.functions) {
      const [part] = this.holding([fn]);
      if (!part) continue;
      const callers = this.callers.get(part) ?? new Set();
      for (const caller of this.holding(callees.callsOf(fn))) callers.add(caller);
      this.callers.set(part, callers);
    }
  }

  /** Nodes of other files lie in no part. */
  holding(nodes: readonly ts.Node[]): Part[] {
    const own = nodes.filter((node) => node.getSourceFile() === this.world.file);
    return [...new Set(own.flatMap((node) => placeAt(this.all, "start", node.end - 1) ?? []))];
  }

  /** The parts that code may run or name, and those that call any of these, since callers decide what is a helper. */
  bearingOn(nodes: readonly ts.Node[]): Part[] {
    const reached = this.reachedFrom(this.holding(nodes));
    const callers = [...reached].flatMap((part) => [...(this.callers.get(part) ?? [])]);
    return inOrder([...reached, ...callers]);
  }

  /** What bears on every subject: the node types, and all that does more than define a function or a class. */
  common(): { parts: Part[]; evidence: string } {
    const { outline, exercise, scope, file } = this.world;
    const types = this.holding(outline.nodeTypes.flatMap(({ name, declaration }) => (name ? declaration : [])));
    const running = this.all.filter(({ statements }) => statements.some(runsCode));
    const data = this.all.filter(({ statements }) => !statements.every(isDefinition));
    const evidence = [
      [...outline.links],
      outline.nodeTypes.map(({ name, fields }) => [name, fields]),
      exercise,
      statementsOf(outline),
      keysOf(scope),
      ts.isExternalModule(file),
    ];
    return {
      parts: inOrder([...this.reachedFrom([...types, ...running]), ...data]),
      evidence: JSON.stringify(evidence),
    };
  }

  /** The edited text, less the parts that do not bear on some code. It spares a long file a whole load for each edit. */
  excerpt(nodes: readonly ts.Node[], edits: readonly Edit[]): string {
    const { text } = this.world.file;
    if (this.all.length <= FEW_PARTS) return applyEdits(text, edits);
    const edited = edits.flatMap(({ start }) => placeAt(this.all, "start", start) ?? []);
    const kept = inOrder([...(this.shared ??= this.common().parts), ...this.bearingOn(nodes), ...edited]);
    const textOf = ({ start, end }: Part): string => {
      const own = edits.filter((edit) => edit.start >= start && edit.start < end);
      return applyEdits(
        text.slice(start, end),
        own.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
      );
    };
    return kept.map(textOf).join("\n");
  }

  private reachedFrom(roots: readonly Part[]): Set<Part> {
    const reached = new Set(roots);
    for (const part of reached) for (const other of this.usedBy(part)) reached.add(other);
    return reached;
  }

  private usedBy(part: Part): ReadonlySet<Part> {
    let used = this.used.get(part);
    if (!used) {
      const names = part.statements.flatMap((statement) => [
        ...namesSetBy(statement),
        ...referencesIn(statement).keys(),
      ]);
      const calls = part.statements.flatMap((statement) => descendants(statement, isInvocation));
      used = new Set([
        ...names.flatMap((name) => this.declarers.get(name) ?? []),
        ...this.holding(calls.flatMap((call) => this.world.outline.callees.of(call) ?? [])),
      ]);
      this.used.set(part, used);
    }
    return used;
  }
}

const inOrder = (parts: readonly Part[]): Part[] => [...new Set(parts)].sort((a, b) => a.start - b.start);

function partsOf(file: ts.SourceFile): Part[] {
  const lineOf = (offset: number): number => file.getLineAndCharacterOfPosition(offset).line;
  const startOf = (line: number): number => file.getLineStarts()[line] ?? file.text.length;
  const groups: { statements: ts.Statement[]; first: number; last: number }[] = [];
  for (const statement of file.statements) {
    const previous = groups.at(-1);
    if (previous && lineOf(statement.getStart(file)) <= previous.last) {
      previous.statements.push(statement);
      previous.last = lineOf(statement.end);
    } else {
      groups.push({ statements: [statement], first: previous ? previous.last + 1 : 0, last: lineOf(statement.end) });
    }
  }

  const errors = syntaxErrors(file);
  const occurrences = new Map<string, number>();
  return groups.map(({ statements, first, last }) => {
    while (first < last && file.text.slice(startOf(first), startOf(first + 1)).trim() === "") first++;
    const [start, end] = [startOf(first), startOf(last + 1)];
    const ownErrors = errors.filter((at) => at >= start && at <= end + 1).map((at) => at - start);
    const text = `${ownErrors} ${file.text.slice(start, end)}`;
    const occurrence = occurrences.get(text) ?? 0;
    occurrences.set(text, occurrence + 1);
    return { identity: `${occurrence} ${text}`, start, end, line: first + 1, statements };
  });
}

/** The variables that a statement declares, or adds to as `List.prototype.push = …` does. */
function namesSetBy(statement: ts.Statement): string[] {
  if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) return [statement.name?.text ?? ""];
  const targets = descendants(
    statement,
    (node): node is ts.Node => ts.isVariableDeclaration(node) || isAssignment(node),
  )
    .filter((node) => !enclosingFunction(node))
    .map((node) => (isAssignment(node) ? node.left : (node as ts.VariableDeclaration).name));
  return targets.flatMap(
    (target) =>
      pathText(target)?.split(".")[0] ?? descendants(target, ts.isIdentifier).flatMap((name) => lastName(name) ?? []),
  );
}

function isDefinition(statement: ts.Statement): boolean {
  const isFunction = (value: ts.Node | undefined): boolean => !!value && isFn(unwrap(value));
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.every(({ initializer }) => isFunction(initializer));
  if (ts.isExpressionStatement(statement)) {
    const { expression } = statement;
    return (
      isAssignment(expression) &&
      isFunction(expression.right) &&
      /^\w+\.prototype\.\w+$/.test(pathText(expression.left) ?? "") &&
      !extendsBuiltIn(expression.left)
    );
  }
  return ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isEmptyStatement(statement);
}

const extendsBuiltIn = (target: ts.Node): boolean =>
  /^(Array|Object|String|Number|Function|Map|Set)\./.test(pathText(target) ?? "");

const isInvocation = (node: ts.Node): node is ts.CallExpression | ts.NewExpression =>
  ts.isCallExpression(node) || ts.isNewExpression(node);

/** Whether loading the file makes a call here, or hands out a function that any code may then call without naming it. */
function runsCode(node: ts.Node): boolean {
  if (isFn(node)) return false;
  if (isInvocation(node) || ts.isTaggedTemplateExpression(node)) return true;
  if (isAssignment(node) && (extendsBuiltIn(node.left) || /^global(This)?\./.test(pathText(node.left) ?? "")))
    return true;
  return ts.forEachChild(node, runsCode) ?? false;
}
