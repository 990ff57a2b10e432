import { type Datum, datumText, isSeveral } from "../hints/examples/example";
import { preludeOf } from "../hints/exercise";
import { TOLERANCE } from "../judge/examples";
import type { Evidence } from "../judge/failure";
import type { Item } from "../runs/items";
import {
  argOf,
  type Call,
  type Check,
  type Expected,
  inputIndexOf,
  type Look,
  newItemOf,
  type Primitive,
  type Scenario,
} from "../runs/scenario";
import { literal } from "../runs/wording";
import type { World } from "../runs/world";
import { aidsFor } from "./aids";
import { Expressions } from "./expressions";

/** A scenario as JavaScript, in parts that a repro or a test file puts together. */
export interface Script {
  /** Declares the node class that the file only has in a comment. It runs before anything else. */
  readonly prelude: string;
  /** Declarations of the small functions that the lines use. */
  readonly aids: readonly string[];
  readonly lines: readonly string[];
  /** An expression for what the check looks at, and a condition on `actual` that holds when it is right. */
  readonly actual?: string;
  readonly condition?: string;
  readonly expectation?: string;
  readonly isAsync: boolean;
}

/** Gives Node the random numbers that the machine has (`machine/runtime/agenda.ts`), so that a run takes the same turns. */
const FIXED_RANDOM = `Math.random = ((seed) => () => {
  seed = (seed + 0x9e3779b9) | 0;
  let bits = Math.imul(seed ^ (seed >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
})(1);`;

/** So many insertions in a row become a loop. */
const SHORTEST_LOOP = 6;

/** What follows the scenario in a script. */
type Ending = Pick<Evidence, "calls" | "check" | "unlessRefused">;

export function scriptOf(scenario: Scenario, evidence: Ending): Script {
  return new Writer(scenario).write(evidence);
}

/** JavaScript to append to the file. It throws or hangs while the fault is there. */
export function reproOf(scenario: Scenario, evidence: Evidence): string {
  const { prelude, aids, lines, actual, condition, expectation, isAsync } = scriptOf(scenario, evidence);
  const failure = `throw new Error(${JSON.stringify(`expected ${expectation}, got `)} + JSON.stringify(actual));`;
  const body = [...aids, ...lines, ...(actual ? [`const actual = ${actual};`, `if (!(${condition})) ${failure}`] : [])];
  const block = indented(body).join("\n");
  return [prelude, isAsync ? `(async () => {\n${block}\n})();` : `{\n${block}\n}`].filter(Boolean).join("\n");
}

class Writer {
  private readonly code: Expressions;
  /** The items whose handles some call uses. */
  private handled = new Set<Item>();

  constructor(private readonly scenario: Scenario) {
    this.code = new Expressions(scenario);
  }

  write({ calls: further, check, unlessRefused }: Ending): Script {
    const { code } = this;
    const { subject, opening } = this.scenario;
    const calls = [...this.scenario.calls, ...further];
    this.handled = new Set(calls.flatMap((call) => argOf(call, "handle")?.item ?? []));
    const look = check?.look;
    const isMade = opening && opening.operation.access.kind !== "existing";
    const lines = [
      ...(subject.codec.record?.isCalled ? [`const ${code.name("seen")} = [];`] : []),
      ...(isMade ? [`const ${code.container} = ${code.call(opening)};`] : []),
      ...(opening?.setUp ? [`${code.call(opening.setUp)};`] : []),
      ...this.body(calls, look, !!unlessRefused),
    ];
    const actual = look && code.look(look);
    const condition = check && `${unlessRefused ? "refused || " : ""}${this.condition(check)}`;
    return {
      prelude: preludeFor(subject.world),
      aids: aidsFor(code.used, subject, (aid) => code.name(aid)),
      lines,
      actual,
      condition,
      expectation: check && expectationOf(check.expected),
      isAsync: code.isAsync,
    };
  }

  /** The calls, with what the check needs of the last ones kept in variables. */
  private body(calls: readonly Call[], look: Look | undefined, unlessRefused: boolean): string[] {
    const { code } = this;
    const kept = unlessRefused ? 2 : Number(!!look && needsResult(look));
    const lines = this.statements(calls.slice(0, calls.length - kept));
    const last = calls.at(-1);
    if (!last) return lines;
    if (isSeriesVia("callback", look))
      lines.push(
        this.scenario.subject.codec.record?.isCalled
          ? `${code.name("seen")}.length = 0;`
          : `const ${code.name("seen")} = [];`,
      );
    if (unlessRefused) {
      lines.push(`const accepted = ${code.call(calls.at(-2) ?? last)};`);
      lines.push(`const refused = ${code.aid("refuses")}(() => ${code.call(last)}, accepted);`);
    } else if (look && kept > 0) lines.push(...this.keptCall(last, look));
    return lines;
  }

  private keptCall(call: Call, look: Look): string[] {
    const { code } = this;
    const input = this.input(call, "from" in look && look.from === "input");
    const made = code.guarded(
      call,
      code.call(call, { holdsInput: input.length > 0, collects: isSeriesVia("callback", look) }),
    );
    const result = isSeriesVia("console", look) ? `${code.aid("printedBy")}(() => ${made})` : made;
    return [...input, `const ${code.name("result")} = ${result};`];
  }

  /** Names a call's list or tree, if it is looked at afterwards or another argument is one of its nodes. */
  private input({ args }: Call, isLookedAt: boolean): string[] {
    const input = args[inputIndexOf(args)];
    const isNeeded = isLookedAt || args.some((arg) => arg.kind === "member" || (arg !== input && "into" in arg));
    return input && isNeeded ? [`const ${this.code.name("input")} = ${this.code.arg(input)};`] : [];
  }

  private statements(calls: readonly Call[]): string[] {
    const lines: string[] = [];
    for (let at = 0; at < calls.length; at++) {
      const call = calls[at] as Call;
      const first = newItemOf(call) ?? NaN;
      let count = 1;
      while (calls[at + count]?.operation === call.operation && newItemOf(calls[at + count] as Call) === first + count)
        count++;
      if (
        count >= SHORTEST_LOOP &&
        call.args.length === 1 &&
        !this.scenario.subject.codec.record &&
        this.scenario.subject.codec.encode(first) === first
      ) {
        const step = this.code.call({ ...call, args: [{ kind: "global", name: "i" }] });
        lines.push(`for (let i = ${first}; i < ${first + count}; i++) ${step};`);
        at += count - 1;
      } else lines.push(...this.statement(call, at === calls.length - 1));
    }
    return lines;
  }

  private statement(call: Call, isLast: boolean): string[] {
    const { code } = this;
    const input = this.input(call, false);
    const made = code.call(call, { holdsInput: input.length > 0 });
    const item = newItemOf(call) ?? NaN;
    if (this.handled.has(item)) return [`var ${code.arg({ kind: "handle", item })} = ${made};`];
    const drained = isLast && givesSeries(call) ? `${code.aid("itemsOf")}(${made})` : made;
    return [...input, `${code.guarded(call, drained)};`];
  }

  private condition({ expected }: Check): string {
    const is = (value: Primitive | readonly Primitive[]): string => {
      if (Array.isArray(value)) return `JSON.stringify(actual) === ${JSON.stringify(JSON.stringify(value))}`;
      return Number.isNaN(value) ? "Number.isNaN(actual)" : `actual === ${literal(value as Primitive)}`;
    };
    switch (expected.kind) {
      case "one-of":
        return expected.values.map(is).join(" || ");
      case "written":
        return sameAs(expected.value);
      case "any-order":
        return `JSON.stringify([...actual].sort()) === ${JSON.stringify(JSON.stringify(expected.values.toSorted()))}`;
      case "including":
        return `${JSON.stringify(expected.values)}.every((x) => actual.includes(x))`;
      case "lacking":
        return `!actual.includes(${literal(expected.value)})`;
      case "not":
        return `!(${is(expected.value)})`;
      case "found":
        return `${expected.found ? "" : "!"}${this.code.aid("isFound")}(actual)`;
    }
  }
}

/** An example rounds its fractions, so each is compared by itself. */
function sameAs(value: Datum, actual = "actual"): string {
  const isFraction = (each: Datum): boolean =>
    isSeveral(each) ? each.some(isFraction) : Number.isFinite(each) && !Number.isInteger(each);
  if (!isFraction(value)) {
    if (isSeveral(value)) return `JSON.stringify(${actual}) === ${JSON.stringify(JSON.stringify(value))}`;
    return Number.isNaN(value) ? `Number.isNaN(${actual})` : `${actual} === ${literal(value)}`;
  }
  if (!isSeveral(value)) return `Math.abs(${actual} - ${value}) <= ${TOLERANCE}`;
  const parts = value.map((each, at) => sameAs(each, `${actual}[${at}]`));
  return [`${actual}?.length === ${value.length}`, ...parts].join(" && ");
}

function preludeFor({ exercise, outline }: World): string {
  return [preludeOf(exercise), outline.mentions(/Math\.random/) ? FIXED_RANDOM : ""].filter(Boolean).join("\n");
}

function needsResult(look: Look): boolean {
  if (look.kind === "expression") return look.code.includes("$result");
  return look.kind === "answer" || look.kind === "series" || ("from" in look && typeof look.from === "string");
}

const isSeriesVia = (via: "callback" | "console", look: Look | undefined): boolean =>
  look?.kind === "series" && look.via === via;

const givesSeries = ({ operation: { intent, declaration } }: Call): boolean =>
  intent.verb === "list" || ("asteriskToken" in declaration && !!declaration.asteriskToken);

function expectationOf(expected: Expected): string {
  const show = (value: Primitive | readonly Primitive[]): string =>
    Array.isArray(value) ? JSON.stringify(value) : literal(value as Primitive);
  switch (expected.kind) {
    case "one-of":
      return show(expected.values[0]);
    case "written":
      return datumText(expected.value);
    case "any-order":
      return `${show(expected.values)} in any order`;
    case "including":
      return `items that include ${show(expected.values)}`;
    case "lacking":
      return `no ${show(expected.value)}`;
    case "not":
      return `anything but ${show(expected.value)}`;
    case "found":
      return expected.found ? "a positive answer" : "nothing";
  }
}

export function indented(lines: readonly string[]): string[] {
  return lines.flatMap((line) => line.split("\n")).map((line) => line && `  ${line}`);
}
