import { hasResult, writesField } from "../../hints/code";
import { isQuery } from "../../hints/intent";
import type { Parameter } from "../../hints/roles";
import { isTextType } from "../../hints/types";
import type { Operation } from "../../runs/operation";
import type { Plan, Slot } from "../../runs/plans";
import type { Candidate } from "./candidate";

/** The key under which a node that holds no item gets one, so that runs and scripts can tell it from the others. */
const LABEL = "label";

/** What makes a node, links it in and hands it out is an insertion too, although it takes no item. */
export function labellingPlans({ operations, world: { outline } }: Candidate): Plan[] {
  const linksANewNode = ({ declaration }: Operation): boolean => {
    const code = [...outline.callees.reachedFrom(declaration)];
    return hasResult(declaration) && code.some((fn) => [...outline.links].some((link) => writesField(fn, link)));
  };
  return operations
    .filter(({ intent, access }) => access.kind !== "getter" && !isQuery(intent) && intent.verb !== "remove")
    .filter(linksANewNode)
    .flatMap((operation) => {
      const slots = operation.parameters.map(blankSlot);
      return slots.every((slot) => slot !== undefined)
        ? { operation: { ...operation, label: LABEL }, slots: [...slots, "item" as const], constant: 1 }
        : [];
    });
}

function blankSlot({ optional, uses, role, type }: Parameter): Slot | undefined {
  if (role === "owner") return "self";
  if (optional || uses.tested) return "omitted";
  if (role === "options" || (role === "value" && uses.fields.size > 0)) return "options";
  return (role === "value" || role === "index") && !isTextType(type) ? "constant" : undefined;
}
