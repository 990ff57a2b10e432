import type { Field } from "../../runs/layout";
import type { Candidate } from "./candidate";
import type { Nodes } from "./infer-form";
import type { Probe, Sample } from "./probe";

/** What probing showed of a container. */
export interface Observations {
  readonly candidate: Candidate;
  readonly probe: Probe;
  readonly nodes: Nodes;
  /** The samples to which items were added. */
  readonly samples: readonly Sample[];
  readonly fields: readonly Field[];
  /** The fields that hold a node or nothing. */
  readonly anchors: readonly Field[];
  /** How many items the container has when it is made. */
  readonly seeded: number;
}

export const sameHolder = (one: Field, other: Field): boolean =>
  one.root === other.root && one.keys.slice(0, -1).join() === other.keys.slice(0, -1).join();
