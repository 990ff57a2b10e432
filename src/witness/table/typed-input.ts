/** Reads what a user types as input: `[1, 2, 3], 2` or `head = [1,2,3], n = 2` for a function, `push(1), pop()` for a container. */
import { ts } from "ts-morph";
import { sameItems } from "../../runs/items";
import { Player } from "../../runs/player";
import { type Arg, type Branch, type Call, newItemOf, type Run } from "../../runs/scenario";
import { routeTo } from "../../runs/view";
import { callText } from "../../runs/wording";
import { parse, syntaxErrors } from "../../source/parse";
import { descendants, isAssignment, lastName } from "../../source/syntax";
import { type CallInput, callInputOf, type Input, scenarioOf } from "./input";
import { BadInput, elementsOf, isSupplied, numberOf, primitiveOf } from "./typed-values";

/** What still makes a picture that can be read. */
const MOST_CALLS = 24;
const LONGEST_TEXT = 1000;
const MIXED = "Use either numbers or strings as items, not both.";

/** `runs` show what each operation takes. `shown` is the input on show, whose operation in focus is meant if none is named. */
export function readInput(text: string, runs: readonly Run[], shown: Input): Input {
  if (text.length > LONGEST_TEXT) throw new BadInput("That is too long to draw.");
  const typed = text.replace(/^\s*(Input|输入)\s*[:：]/i, "").trim();
  const file = parse("input.js", asArrayLiteral(isBareText(typed, runs) ? JSON.stringify(typed) : typed));
  const [statement] = file.statements;
  const list = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (syntaxErrors(file).length > 0 || file.statements.length > 1 || !list || !ts.isArrayLiteralExpression(list)) {
    throw new BadInput("That could not be read: check its brackets, quotes and commas.");
  }
  return new Reader(runs, shown, list).read([...list.elements]);
}

/** A function that takes one string needs no quotes around it. A quote, `s = "…"` or its own call is meant as code. */
function isBareText(typed: string, runs: readonly Run[]): boolean {
  const takesText = ({ opening, call: { args } }: Run): boolean =>
    !opening && args.length === 1 && args[0]?.kind === "plain" && typeof args[0].value === "string";
  const isCall = runs.some(({ call }) => typed.startsWith(`${call.operation.name}(`));
  return runs.every(takesText) && !isCall && !/^([\w$]+\s*=\s*)?["'`]/.test(typed);
}

/** Semicolons become commas, and `delete(1)` becomes `_.delete(1)`, as a method may be named like a keyword. */
function asArrayLiteral(text: string): string {
  const mend = (code: string): string => code.replaceAll(";", ",").replace(/(?<![.\w$])[\w$]+\s*\(/g, "_.$&");
  const parts = text.split(/("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')/);
  return `[${parts.map((part, at) => (at % 2 === 0 ? mend(part) : part)).join("")}\n]`;
}

class Reader {
  private readonly words: string[];
  private readonly calls: CallInput[] = [];
  private focus = 0;
  /** The types of the items that have been read. */
  private readonly types = new Set<string>();
  private hasWords = false;
  private opening: readonly Arg[] | undefined;

  constructor(
    private readonly runs: readonly Run[],
    private readonly shown: Input,
    whole: ts.Node,
  ) {
    this.words = [...new Set(descendants(whole, ts.isStringLiteralLike).map(({ text }) => text))].sort();
    // The roomiest container that was explored, so that typed items fit unless the user asks for less.
    const room = (run: Run): number => run.capacity ?? Infinity;
    this.opening = runs.reduce((best, run) => (room(run) > room(best) ? run : best)).opening?.args;
  }

  read(parts: ts.Expression[]): Input {
    const [first] = parts;
    const opening = this.runs[0]?.opening;
    if (
      opening &&
      first &&
      (ts.isNewExpression(first) || ts.isCallExpression(first)) &&
      lastName(first.expression) === opening.operation.name
    ) {
      const model = longest(this.runs.flatMap((run) => run.opening ?? []));
      this.opening = this.argsFor(model, [...(first.arguments ?? [])], true);
      parts.shift();
    }
    if (opening && parts[0] && ts.isArrayLiteralExpression(parts[0])) this.fill(parts.shift());
    this.focus = this.calls.length;

    if (opening && first && parts.length === 0) {
      // With no call named, the run is that of filling the container.
      if (this.calls.length === 0) throw new BadInput("Name a call to make on the empty container.");
      this.focus = this.calls.length - 1;
    } else if (parts.length > 0 && parts.every((part) => this.nameOf(part) !== undefined)) {
      for (const part of parts) this.add(this.nameOf(part), ts.isCallExpression(part) ? [...part.arguments] : []);
    } else {
      this.add(this.shown.calls[this.shown.focus]?.operation ?? this.runs[0]?.call.operation.name, parts);
    }
    if (this.calls.length > (opening ? MOST_CALLS : 1)) throw new BadInput("That is too many calls.");
    return this.input;
  }

  private get input(): Input {
    return {
      subject: this.runs[0]?.subject.name ?? this.shown.subject,
      opening: this.opening,
      calls: this.calls,
      focus: this.focus,
      // Strings that are no items, such as the text of an algorithm, need no code.
      words: this.hasWords ? this.words : [],
    };
  }

  private nameOf(part: ts.Expression): string | undefined {
    if (ts.isCallExpression(part)) return lastName(part.expression);
    const isNamed = ({ call, subject }: Run): boolean => callText(call, subject) === part.getText();
    return ts.isIdentifier(part) ? this.runs.find(isNamed)?.call.operation.name : undefined;
  }

  /** Puts items into a container, by the call that keeps them in the order typed if there is one. */
  private fill(array: ts.Expression | undefined): void {
    const adding = this.runs.filter(
      ({ calls, after }) =>
        after.items.length > 1 &&
        calls.every(
          (call) =>
            call.operation === calls[0]?.operation &&
            newItemOf(call) !== undefined &&
            !call.args.some(({ kind }) => kind === "index" || kind === "member"),
        ),
    );
    const inOrder = adding.find(
      ({ calls, after }) =>
        new Set(after.items).size > 1 &&
        sameItems(
          calls.flatMap((call) => newItemOf(call) ?? []),
          after.items,
        ),
    );
    const model = (inOrder ?? adding[0])?.call;
    if (!model) throw new BadInput("There is no one call that fills this container, so name the calls.");
    for (const element of elementsOf(array, "The contents")) {
      const item = this.itemOf(element, "An item");
      const args = model.args.map((arg) => ("item" in arg ? { ...arg, item } : arg));
      this.calls.push(callInputOf({ ...model, args, refusable: true }));
    }
  }

  private add(name: string | undefined, typed: readonly ts.Expression[]): void {
    const models = this.runs.map(({ call }) => call).filter(({ operation }) => operation.name === name);
    if (name === undefined || models.length === 0) {
      const known = [...new Set(this.runs.map(({ call }) => `\`${call.operation.name}\``))];
      throw new BadInput(`\`${name}\` cannot be run here. Choose from ${known.join(", ")}.`);
    }
    const { given, loop } = withoutNames(typed, models[0]?.operation.parameters.map((each) => each.name) ?? []);
    const fitting = models.filter(
      ({ args }) => args.length === given.length || args.filter((arg) => !isSupplied(arg)).length === given.length,
    );
    const model =
      fitting.find(({ args }) => args.every(({ kind }) => kind !== "plain")) ?? fitting[0] ?? longest(models);
    const args = this.argsFor(model, given, false);
    const [first] = args;
    if (loop >= 0) {
      if (first?.kind !== "list" || first.items[loop] === undefined)
        throw new BadInput("`pos` must be the index of a node of the list, or -1.");
      args[0] = { ...first, into: loop };
    }
    this.calls.push(callInputOf({ ...model, args, refusable: true }));
  }

  private argsFor({ operation, args: models }: Call, given: readonly ts.Expression[], mayOmit: boolean): Arg[] {
    const wanted = models.filter((model) => given.length === models.length || !isSupplied(model));
    if (given.length > wanted.length || (given.length < wanted.length && !mayOmit)) {
      const count = wanted.length === 1 ? "1 argument" : `${wanted.length || "no"} arguments`;
      throw new BadInput(`\`${operation.name}\` takes ${count} here, not ${given.length}.`);
    }
    const args: Arg[] = [];
    for (const [at, model] of models.entries()) {
      const node = given[wanted.indexOf(model)];
      if (isSupplied(model)) args.push(model);
      else if (node)
        args.push(this.argOf(node, model, `\`${operation.parameters[at]?.name ?? `argument ${at + 1}`}\``, args));
      else break;
    }
    return args;
  }

  private argOf(node: ts.Expression, model: Arg, name: string, earlier: readonly Arg[]): Arg {
    switch (model.kind) {
      case "item":
      case "target":
      case "fresh-node":
      case "handle":
      case "matcher":
        return { kind: model.kind, item: this.itemOf(node, name) };
      case "payload":
        return { kind: "payload", item: this.codeOf(node, name) };
      case "index":
      case "capacity":
        return { kind: model.kind, value: numberOf(node, name) };
      case "plain":
        return { kind: "plain", value: primitiveOf(node, name) };
      case "self":
        return model;
      case "array":
      case "peer":
      case "list":
        return {
          kind: model.kind,
          items: elementsOf(node, name).map((each) => this.itemOf(each, `Each item of ${name}`)),
        };
      case "tokens":
        return {
          kind: "tokens",
          tokens: elementsOf(node, name).map((each) => primitiveOf(each, `Each item of ${name}`)),
        };
      case "tree":
        return { kind: "tree", tree: this.treeOf(node, name) };
      case "member":
        return this.memberOf(this.itemOf(node, name), name, earlier);
      case "options":
        return { kind: "options", fields: this.fieldsOf(node, model.fields, name) };
      case "group": {
        const like = (at: number): Arg => model.args[at] ?? model.args[0] ?? { kind: "plain", value: 0 };
        return { kind: "group", args: elementsOf(node, name).map((each, at) => this.argOf(each, like(at), name, [])) };
      }
      case "callback":
      case "global":
        return model;
    }
  }

  private itemOf(node: ts.Expression, name: string): number {
    const item = this.codeOf(node, name);
    if (this.types.add(typeof primitiveOf(node, name)).size > 1) throw new BadInput(MIXED);
    return item;
  }

  /** A number stands for itself, and a string for its place among the words. */
  private codeOf(node: ts.Expression, name: string): number {
    this.hasWords ||= ts.isStringLiteralLike(node);
    if (ts.isStringLiteralLike(node)) return this.words.indexOf(node.text) + 1;
    const item = numberOf(node, name, "a number or a string");
    if (this.words[item - 1] !== undefined) throw new BadInput(MIXED);
    return item;
  }

  /** Level by level, with null for a missing child. */
  private treeOf(node: ts.Expression, name: string): Branch | null {
    type Growing = { item: number; left: Growing | null; right: Growing | null };
    const [root = null, ...rest] = elementsOf(node, name).map((each): Growing | null =>
      each.kind === ts.SyntaxKind.NullKeyword
        ? null
        : { item: this.itemOf(each, `Each item of ${name}`), left: null, right: null },
    );
    const parents = root ? [root] : [];
    for (const parent of parents) {
      [parent.left = null, parent.right = null] = rest.splice(0, 2);
      parents.push(...[parent.left, parent.right].filter((child) => child !== null));
    }
    if (rest.some(Boolean))
      throw new BadInput(
        `${name} has a node with no parent. A tree is written level by level, with \`null\` for a missing child.`,
      );
    return root;
  }

  /** A node of the structure is named by its value. */
  private memberOf(item: number, name: string, earlier: readonly Arg[]): Arg {
    const scenario = this.runs[0] && scenarioOf(this.input, this.runs[0]);
    const form = scenario?.subject.form;
    if (scenario && form && this.runs[0]) {
      const player = Player.after(scenario);
      const view = scenario.opening
        ? player.view()
        : player.viewFrom(player.argsOf({ ...this.runs[0].call, args: earlier })[0]);
      const position = view.items.indexOf(item);
      const member = view.nodes[position];
      if (member) return { kind: "member", item, position, route: routeTo(member, view, form) };
    }
    throw new BadInput(`${name} stands for a node, so give the value of one that is there.`);
  }

  private fieldsOf(node: ts.Expression, models: Readonly<Record<string, Arg>>, name: string): Record<string, Arg> {
    if (!ts.isObjectLiteralExpression(node)) throw new BadInput(`${name} must be an object.`);
    const typed = node.properties.filter(ts.isPropertyAssignment);
    return Object.fromEntries(
      Object.entries(models).map(([key, model]) => {
        const value = typed.find((property) => lastName(property.name) === key)?.initializer;
        return [key, value ? this.argOf(value, model, `\`${key}\``, []) : model];
      }),
    );
  }
}

/** `n = 2, head = [1]` as the arguments in their order. An exercise may call them otherwise than the code does. */
function withoutNames(
  typed: readonly ts.Expression[],
  parameters: readonly string[],
): { given: ts.Expression[]; loop: number } {
  const named = typed.map((part) =>
    isAssignment(part) ? { name: part.left.getText(), value: part.right } : { name: "", value: part },
  );
  // An exercise says with `pos` where the last node points back to.
  const loop = named.find(({ name }) => name === "pos" && named.length > parameters.length);
  const args = named.filter((each) => each !== loop);
  if (args.every(({ name }) => parameters.includes(name)))
    args.sort((a, b) => parameters.indexOf(a.name) - parameters.indexOf(b.name));
  return { given: args.map(({ value }) => value), loop: loop ? numberOf(loop.value, "`pos`") : -1 };
}

function longest(calls: readonly Call[]): Call {
  return calls.reduce((best, call) => (call.args.length > best.args.length ? call : best));
}
