import type { ts } from "ts-morph";
import { NUMBERS } from "../../runs/codec";
import type { Operation } from "../../runs/operation";
import type { Subject } from "../../runs/scenario";
import { World } from "../../runs/world";

/** Something that may be a container: a way to make it, and what can be called on it. */
export interface Candidate {
  readonly name: string;
  readonly declaration: ts.Node;
  readonly world: World;
  readonly maker: Operation;
  readonly operations: readonly Operation[];
}

export function subjectOf(candidate: Candidate, rest: Partial<Subject> = {}): Subject {
  const { name, declaration, world, operations } = candidate;
  return { kind: "linked", name, declaration, world, operations, codec: NUMBERS, ...rest };
}
