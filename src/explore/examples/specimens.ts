/** The examples of a function as calls of the kind that the explorer makes. */
import { briefsIn } from "../../hints/examples/briefs";
import type { Datum } from "../../hints/examples/example";
import { wordsThatOpen } from "../../hints/examples/latitude";
import type { Plan, Slot } from "../../runs/plans";
import type { Arg, Call, Subject } from "../../runs/scenario";
import { bind, Unfit } from "./arguments";

export interface Specimen {
  readonly call: Call;
  /** Its lists or trees. */
  readonly structures: readonly Arg[];
  readonly output: Datum;
  /** The text allows other outputs too. */
  readonly isOneOfSeveral: boolean;
}

export function specimensOf(plan: Plan, subject: Subject): Specimen[] {
  const { operation, slots } = plan;
  if (subject.kind !== "function") return [];
  const briefs = briefsIn(subject.world.outline).filter(({ candidates, peers }) =>
    candidates.slice(0, peers).includes(operation.declaration),
  );
  return briefs.flatMap(({ examples, latitude }) =>
    examples.flatMap((example) => {
      if (example.kind !== "call") return [];
      try {
        const { args, isHeld } = bind(example.inputs, operation.parameters, subject);
        const structures = args.filter(({ kind }) => kind === "list" || kind === "tree");
        const isPlanned = structures.length === slots.filter((slot) => slot === "structure").length;
        if (isHeld || !isPlanned || structures.some((arg) => "into" in arg)) return [];
        const call = { operation, args: args.map((arg, at) => asPlanned(arg, slots[at])), refusable: false };
        return {
          call,
          structures,
          output: example.output.value,
          isOneOfSeveral: wordsThatOpen(latitude, example.output.value) !== undefined,
        };
      } catch (error) {
        if (error instanceof Unfit) return [];
        throw error;
      }
    }),
  );
}

function asPlanned(arg: Arg, slot: Slot | undefined): Arg {
  const numberIn = (each: Arg): number => (each.kind === "plain" && typeof each.value === "number" ? each.value : NaN);
  if (arg.kind === "group" && slot === "array") return { kind: slot, items: arg.args.map(numberIn) };
  if (Number.isNaN(numberIn(arg))) return arg;
  if (slot === "index") return { kind: slot, value: numberIn(arg) };
  return slot === "item" || slot === "target" ? { kind: slot, item: numberIn(arg) } : arg;
}
