/** Runs the examples of a file. */
import { type Brief, type Datum, type Example, type Output, type Step } from "../../hints/examples/example";
import { admits, outletOf, resultTypeOf } from "../../hints/examples/signature";
import { type Value } from "../../machine";
import { answerOf } from "../../runs/answer";
import { BUDGET } from "../../runs/budget";
import type { Operation } from "../../runs/operation";
import { type Performance, Player } from "../../runs/player";
import { type Arg, bareRun, type Call, inputIndexOf, type Run, type Scenario } from "../../runs/scenario";
import type { Exploration } from "../exploration";
import { contentsOf } from "../linked-state";
import { argsOf, bind, Unfit } from "./arguments";
import { type Result, resultOf } from "./results";
import type { Addressee } from "./subject";

/** One call of an example that has an output, or that did not return. */
export interface Observation {
  readonly run: Run;
  /** Undefined if any result will do. */
  readonly expected: { readonly value: Datum } | undefined;
  /** Where the answer was looked for. */
  readonly from: "result" | "input";
  /** Undefined if the call did not return. */
  readonly result: Result | undefined;
}

export interface ExampleTrial {
  readonly example: Example;
  /** In the order of the calls. There are none if the example was not run. */
  readonly observations: readonly Observation[];
  /** Why it was not. */
  readonly obstacle?: string;
}

export interface ExampleExploration extends Exploration {
  readonly brief: Brief;
  readonly attempts: readonly ExampleTrial[];
}

export function exploreExamples(addressee: Addressee, brief: Brief): ExampleExploration {
  const { subject } = addressee;
  const lastStep = subject.world.machine.steps + BUDGET.subject;
  const attempts = brief.examples.map((example): ExampleTrial => {
    try {
      if (subject.world.machine.steps > lastStep) throw new Unfit("the examples before it took too long");
      return { example, observations: observationsOf(example, addressee) };
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      return { example, observations: [], obstacle: error.message };
    }
  });
  const runs = attempts.flatMap(({ observations }) => observations.map(({ run }) => run));
  return { subject, plans: [], runs, ordered: false, brief, attempts };
}

function observationsOf(example: Example, addressee: Addressee): Observation[] {
  if (example.kind === "unread") throw new Unfit(example.reason);
  const { subject, entry } = addressee;
  if ((example.kind === "session") !== (entry.access.kind === "new")) throw new Unfit("it does not fit the code");
  const { args, isHeld } = bind(example.inputs, entry.parameters, subject);
  const operation: Operation =
    isHeld && entry.access.kind === "function" ? { ...entry, access: { ...entry.access, skips: 1 } } : entry;
  const call = { operation, args, refusable: false };
  const player = new Player(subject, BUDGET.example);
  return example.kind === "call" ? [callOnce(call, example.output, player)] : session(call, example.steps, player);
}

function callOnce(call: Call, output: Output, player: Player): Observation {
  const { subject } = player;
  const type = resultTypeOf(call.operation.declaration);
  if (type && !admits(type, output.value)) throw new Unfit(`its output is no \`${type}\``);
  player.open(undefined);
  const args = player.argsOf(call);
  const at = inputIndexOf(call.args);
  const input = args[at];
  const contents = (start: Value): Run["before"] =>
    contentsOf(player.viewFrom(call.args[at]?.kind === "group" ? null : start));
  const before = contents(input);
  const performance = player.perform(call, args);
  const bare = runOf({ subject, opening: undefined, calls: [call] }, call, performance, player);
  const value = performance.outcome.kind === "returned" ? performance.outcome.value : undefined;
  const returned = bare.answer.kind === "node" ? contentsOf(player.viewFrom(value)) : undefined;
  const run = { ...bare, before, after: contents(input), returned };

  const expected = { value: output.isPosition ? valueAt(output.value, call.args[0], player) : output.value };
  const outlet = outletOf(call.operation.declaration);
  const isInPlace = outlet === "input" || (outlet === "either" && value === undefined);
  const from = at >= 0 && Array.isArray(expected.value) && isInPlace ? "input" : "result";
  const result =
    performance.outcome.kind === "returned"
      ? resultOf(from === "input" ? input : value, expected.value, subject.form)
      : undefined;
  return { run, expected, from, result };
}

function valueAt(position: Datum, list: Arg | undefined, { subject }: Player): Datum {
  const item = list?.kind === "list" ? list.items[Number(position)] : undefined;
  if (item === undefined) throw new Unfit("its output names no node of the input");
  return subject.codec.encode(item);
}

function session(opening: Call, steps: readonly Step[], player: Player): Observation[] {
  const { subject } = player;
  if (player.open(opening)?.kind !== "returned") throw new Unfit(`\`new ${subject.name}\` did not run through`);
  const calls: Call[] = [];
  const observations: Observation[] = [];
  for (const { name, inputs = [], output } of steps) {
    const operation = subject.operations.find((each) => each.name === name) as Operation;
    const args = argsOf(inputs, operation.parameters, subject);
    const call = { operation, args, refusable: false };
    calls.push(call);
    const performance = player.perform(call);
    const { outcome } = performance;
    const run = runOf({ subject, opening, calls: [...calls] }, call, performance, player);
    if (outcome.kind !== "returned")
      return [...observations, { run, expected: output, from: "result", result: undefined }];
    if (output)
      observations.push({
        run,
        expected: output,
        from: "result",
        result: resultOf(outcome.value, output.value, subject.form),
      });
  }
  return observations;
}

const runOf = (scenario: Scenario, call: Call, performance: Performance, player: Player): Run =>
  bareRun(scenario, call, performance.outcome, answerOf(performance, call, player));
