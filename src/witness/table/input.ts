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
  /** The result that the user expects of a function, as typed. It comes before any example or contract. */
  readonly expected?: string;
  /** Its arguments are as an example in a comment gives them. */
  readonly isExample?: boolean;
  /** It has no calls of its own, and stands for those that the file's demo makes. */
  readonly isDemo?: boolean;
}

/** `subject` is the one whose table goes with it. */
export const demoInput = (subject: string): Input => ({ subject, calls: [], focus: 0, isDemo: true });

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
    isExample: subject.isFromExamples,
    opening: opening?.args,
    focus: calls.length - 1,
    calls: [...calls, ...further].map(callInputOf),
  };
}

export function callInputOf({ operation, args, refusable }: Call): CallInput {
  return { operation: operation.name, isOnNode: isNodeMethod(operation), args, refusable };
}

const isNodeMethod = ({ access }: Operation): boolean => access.kind === "node-method";

/** Also where one of them is the operation in another version of the text. */
export const isSameOperation = (one: Operation, other: Operation): boolean =>
  one.name === other.name && isNodeMethod(one) === isNodeMethod(other);

/** The same for inputs that make the same calls, in whatever order the fields of their arguments were written. */
export function keyOf({ subject, opening, calls, words = [] }: Input): string {
  const parts = [subject, opening, calls.map(({ operation, isOnNode, args }) => [operation, isOnNode, args]), words];
  return JSON.stringify(parts, (_, value: unknown) =>
    value && typeof value === "object" && !Array.isArray(value) ? Object.entries(value).sort() : value,
  );
}

/** `sample` is any scenario of the subject. Undefined if the subject lacks one of the operations. */
export function scenarioOf(input: Input, sample: Scenario): Scenario | undefined {
  const codec = input.words ? codecOf(input.words) : sample.subject.codec;
  const subject: Subject = codec === sample.subject.codec ? sample.subject : { ...sample.subject, codec };
  // An example may call a function in a way of its own, which only its call knows.
  const operations = [...sample.calls.map(({ operation }) => operation), ...subject.operations];
  const calls = input.calls.flatMap(({ operation: name, isOnNode, args, refusable }): Call[] => {
    const operation = operations.find((each) => each.name === name && isNodeMethod(each) === isOnNode);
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
