import { isComparatorName, isEqualityName } from "../hints/names";
import type { Field } from "../runs/layout";
import {
  type Arg,
  type Branch,
  type Call,
  inputIndexOf,
  isRecordArg,
  type Look,
  type NodeLook,
  type Scenario,
} from "../runs/scenario";
import { literal, tokenText } from "../runs/wording";
import { memberCode } from "../source/lexicon";
import type { Aid } from "./aids";

export const isStructure = ({ kind }: Arg): boolean => kind === "list" || kind === "tree";

/** Writes a scenario's calls, arguments and looks as JavaScript expressions, and notes what they need. */
export class Expressions {
  readonly used = new Set<Aid>();
  readonly container: string;
  isAsync = false;

  constructor(private readonly scenario: Scenario) {
    const { subject, opening } = scenario;
    const access = opening?.operation.access;
    const noun =
      subject.form?.kind === "tree"
        ? "tree"
        : (/stack|queue|cache|deque|buffer|list|table|set|map/i.exec(subject.name)?.[0].toLowerCase() ?? "subject");
    this.container = access?.kind === "existing" ? access.code : this.name(noun);
  }

  /** A name that hides nothing of the file's. */
  name(wanted: string): string {
    return this.scenario.subject.world.scope.shape.indexOf(wanted) >= 0 ? this.name(`${wanted}_`) : wanted;
  }

  aid(aid: Aid): string {
    this.used.add(aid);
    return this.name(aid);
  }

  guarded({ refusable }: Call, code: string): string {
    return refusable && !code.startsWith("await ") ? `${this.aid("attempt")}(() => ${code})` : code;
  }

  call(call: Call, { holdsInput = false, collects = false } = {}): string {
    const { operation, args } = call;
    const input = inputIndexOf(args);
    const texts = args.map((arg, at) =>
      holdsInput && at === input
        ? this.name("input")
        : isRecordArg(call, at, this.scenario.subject.codec)
          ? this.record(this.arg(arg))
          : this.arg(arg, collects, at > input),
    );
    const label = operation.label === undefined ? undefined : `{ ${operation.label}: ${texts.pop()} }`;
    const bare = this.invocation(operation.access, texts);
    const code = label
      ? `Object.assign(${bare}, ${label})`
      : operation.answersAloud
        ? `${this.aid("answerPrintedBy")}(() => ${bare}${args.length > 0 ? ", true" : ""})`
        : bare;
    if (!/^(\w+ )*async\b/.test(operation.declaration.getText())) return code;
    this.isAsync = true;
    return `await ${code}`;
  }

  private invocation(access: Call["operation"]["access"], args: readonly string[]): string {
    const key = (name: string | symbol): string =>
      typeof name === "string" ? memberCode(name) : `[${name.description}]`;
    switch (access.kind) {
      case "function":
        return `${access.code}(${args.slice(access.skips).join(", ")})`;
      case "record":
        return `${access.code}(${[this.container, ...args].join(", ")})`;
      case "new":
        return `new ${access.code}(${args.join(", ")})`;
      case "literal":
      case "existing":
        return access.code;
      case "method":
        return `${this.container}${key(access.key)}(${args.join(", ")})`;
      case "field":
        return `${this.container}${key(access.key)} = ${args[0]}`;
      case "handle":
        return `${args[0]}()`;
      case "getter":
        return `${this.container}${key(access.key)}`;
      case "node-method": {
        const [node, ...others] = args.slice(access.skips);
        return `${node}${key(access.key)}(${others.join(", ")})`;
      }
    }
  }

  private item(item: number): string {
    return literal(this.scenario.subject.codec.encode(item));
  }

  private record(key: string): string {
    const { keys = [], methods = [] } = this.scenario.subject.codec.record ?? {};
    if (this.scenario.subject.codec.record?.isCalled)
      return `Object.assign(() => { ${this.name("seen")}.push(${key}); }, { ${keys[0]}: ${key} })`;
    const other = `other.${keys[0]}`;
    const method = (name: string): string =>
      isComparatorName(name)
        ? `${name}: (other) => (${key} < ${other} ? -1 : ${key} > ${other} ? 1 : 0)`
        : isEqualityName(name)
          ? `${name}: (other) => ${key} === ${other}`
          : `${name}: () => ${key}`;
    return `{ ${[...keys.map((name) => `${name}: ${key}`), ...methods.map(method)].join(", ")} }`;
  }

  private array(items: readonly number[]): string {
    return `[${items.map((item) => this.item(item)).join(", ")}]`;
  }

  arg(arg: Arg, collects = false, followsInput = false): string {
    const { form } = this.scenario.subject;
    switch (arg.kind) {
      case "item":
      case "target":
      case "payload":
        return this.item(arg.item);
      case "index":
      case "capacity":
      case "plain":
        return literal(arg.value);
      case "array":
        return this.array(arg.items);
      case "tokens":
        return `[${arg.tokens.map(tokenText).join(", ")}]`;
      case "group":
        return `[${arg.args.map((each) => this.arg(each)).join(", ")}]`;
      case "list":
        if (arg.into !== undefined) {
          const list = this.arg({ kind: "list", items: arg.items });
          return `${this.aid("linkLast")}(${list}, ${arg.into}${followsInput ? `, ${this.name("input")}` : ""})`;
        }
        return arg.items.length === 0 ? literal(form?.end) : `${this.aid("makeList")}(${this.array(arg.items)})`;
      case "peer":
        return this.peer(arg.items);
      case "self":
        return this.container;
      case "tree":
        return this.tree(arg.tree);
      case "fresh-node":
        return form?.maker
          ? `Object.assign(new ${form.maker.code}(${this.item(arg.item)}), { ${JSON.stringify(form.key)}: ${this.item(arg.item)} })`
          : `${this.aid("makeNode")}(${this.item(arg.item)})`;
      case "member":
        return this.member(arg);
      case "callback":
        return this.callback(arg.does, collects);
      case "matcher":
        return `(x) => ${this.aid("plain")}(x) === ${this.item(arg.item)} || undefined`;
      case "handle":
        return this.name(`handle${arg.item}`);
      case "global":
        return arg.name;
      case "options":
        return `{ ${Object.entries(arg.fields)
          .map(([key, field]) => `${key}: ${this.arg(field)}`)
          .join(", ")} }`;
    }
  }

  private peer(items: readonly number[]): string {
    const { peer } = this.scenario.subject;
    if (!peer) return "undefined";
    const additions = peer
      .fill(items)
      .map((call) => `${this.call(call)}; `)
      .join("");
    return `((${this.container}) => { ${additions}return ${this.container}; })(${this.call(peer.opening)})`;
  }

  private callback(does: (Arg & { kind: "callback" })["does"], collects: boolean): string {
    const note = (name: string): string => (collects ? `${this.name("seen")}.push(${name}); ` : "");
    if (does === "compare") return "(a, b) => (a < b ? -2 : a > b ? 2 : 0)";
    if (does === "less") return "(a, b) => a < b";
    if (does === "equal") return "(a, b) => a === b";
    if (does === "visit") return `(x) => { ${note("x")}}`;
    return does === "map" ? `(x) => { ${note("x")}return x; }` : `(sum, x) => { ${note("x")}return sum; }`;
  }

  private tree(branch: Branch | null): string {
    if (!branch) return literal(this.scenario.subject.form?.end);
    const sides = [branch.left, branch.right];
    const children = sides.slice(0, sides.findLastIndex(Boolean) + 1);
    return `${this.aid("makeTree")}(${[this.item(branch.item), ...children.map((child) => this.tree(child))].join(", ")})`;
  }

  private member({ route, item }: Arg & { kind: "member" }): string {
    const { layout } = this.scenario.subject;
    if (layout?.finder && !layout.head.open && !(layout.head.reachable && layout.leading + layout.trailing > 0)) {
      return this.invocation(layout.finder.access, [this.item(item)]);
    }
    return (layout ? this.start(layout.head) : this.name("input")) + route.map(memberCode).join("");
  }

  private field({ keys }: Field): string {
    return this.container === "" ? keys.join(".") : this.container + keys.map(memberCode).join("");
  }

  /** An expression for the first node. */
  private start(from: "result" | "input" | Field): string {
    if (typeof from === "string") return this.name(from);
    const { layout, form } = this.scenario.subject;
    const head =
      from.reachable || !layout?.headGetter ? this.field(from) : this.invocation(layout.headGetter.access, []);
    return layout?.heldByTail ? `${head}?${memberCode(form?.links[0] ?? "")}` : head;
  }

  private written(start: string, { key, links, reach, isEach }: NodeLook): string {
    const fields = [key, ...links].map(literal).join(", ");
    const one = (node: string): string =>
      reach === "all"
        ? `${this.aid("valuesOf")}(${node}, ${fields})`
        : `${node}?${memberCode(key).replace(/^\[/, ".[")} ?? ${node}`;
    return isEach ? `${start}.map((node) => ${one("node")})` : one(start);
  }

  look(look: Look): string {
    const { layout } = this.scenario.subject;
    const result = this.name("result");
    const trimmed = (code: string): string =>
      layout && layout.leading + layout.trailing > 0
        ? `${code}.slice(${layout.leading}${layout.trailing > 0 ? ", -1" : ""})`
        : code;
    switch (look.kind) {
      case "answer":
        return `${this.aid("plain")}(${result})`;
      case "field":
        return `${this.aid("plain")}(${this.field(look.field)})`;
      case "walk":
        return trimmed(`${this.aid("walk")}(${this.start(look.from)})`);
      case "written":
        return look.nodes ? this.written(this.name(look.from), look.nodes) : this.name(look.from);
      case "mirror":
        return `${this.aid("mirrors")}(${this.start(look.from)})`;
      case "another": {
        const another = this.scenario.opening ? this.call(this.scenario.opening) : this.container;
        return `((${this.container}) => ${this.aid("plain")}(${this.guarded(look.call, this.call(look.call))}))(${another})`;
      }
      case "drain":
        return `${this.aid("drain")}(() => ${this.call(look.call)}, ${look.times})`;
      case "expression":
        return look.code.replaceAll("$result", () => result).replace(/\$(?![\w{])/g, () => this.container);
      case "series":
        if (look.via === "links")
          return trimmed(`${this.aid("walk")}(${result}${layout?.head.keys.map(memberCode).join("")})`);
        if (look.via === "text" || look.via === "console")
          return `(String(${result}).match(/\\d+/g) ?? []).map(Number)`;
        return `${this.aid("itemsOf")}(${look.via === "callback" ? this.name("seen") : result})`;
    }
  }
}
