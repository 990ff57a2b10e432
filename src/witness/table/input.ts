/** A scenario as plain data, so that the editor can hand it back and other text can be run on it. */
import { type Codec, NUMBERS } from "../../runs/codec";
import type { Operation } from "../../runs/operation";
import type { Arg, Call, Scenario, Subject } from "../../runs/scenario";

export interface Input {
  readonly subject: string;
  /** The arguments that make the container. A function has none. */
  readonly opening?: readonly Arg[];
  readonly calls: readonly CallInput[];
  /** The call of interest. Those before it only build its input. */
  readonly focus: number;
  /** Present when the user typed it. With no words its items are numbers, and otherwise item n is the n-th word. */
  readonly words?: readonly string[];
}

export interface CallInput {
  readonly operation: string;
  /** It is a method of a node, which may have the name of one of the container's. */
  readonly isOnNode: boolean;
  readonly args: readonly Arg[];
  readonly refusable: boolean;
}

/** `further` calls show what comes of the scenario's last. */
export function inputOf({ subject, opening, calls }: Scenario, further: readonly Call[] = []): Input {
  return {
    subject: subject.name,
    opening: opening?.args,
    focus: calls.length - 1,
    calls: [...calls, ...further].map(callInputOf),
  };
}

export function callInputOf({ operation, args, refusable }: Call): CallInput {
  return { operation: operation.name, isOnNode: isNodeMethod(operation), args, refusable };
}

const isNodeMethod = ({ access }: Operation): boolean => access.kind === "node-method";

export function isSameInput(one: Input, other: Input): boolean {
  const keyOf = ({ subject, opening, calls, words = [] }: Input): string =>
    JSON.stringify([
      subject,
      opening,
      calls.map(({ operation, isOnNode, args }) => [operation, isOnNode, args]),
      words,
    ]);
  return keyOf(one) === keyOf(other);
}

/** `sample` is any scenario of the subject. Undefined if the subject lacks one of the operations. */
export function scenarioOf(input: Input, sample: Scenario): Scenario | undefined {
  const subject: Subject = input.words ? { ...sample.subject, codec: codecOf(input.words) } : sample.subject;
  const calls = input.calls.flatMap(({ operation: name, isOnNode, args, refusable }): Call[] => {
    const operation = subject.operations.find((each) => each.name === name && isNodeMethod(each) === isOnNode);
    return operation ? [{ operation, args, refusable }] : [];
  });
  const opening = sample.opening && { ...sample.opening, args: input.opening ?? sample.opening.args };
  return calls.length === input.calls.length ? { subject, opening, calls } : undefined;
}

function codecOf(words: readonly string[]): Codec {
  if (words.length === 0) return NUMBERS;
  return {
    encode: (item) => words[item - 1] ?? item,
    decode: (value) => (typeof value === "string" && words.includes(value) ? words.indexOf(value) + 1 : NaN),
  };
}
