import type { Exploration } from "../explore/exploration";
import { isFrontName, isPrevName } from "../hints/names";
import { isOwnNode } from "../runs/layout";
import type { Plan } from "../runs/plans";
import type { Subject } from "../runs/scenario";

/** What is known of a subject before any of its operations is judged. */
export interface Setting {
  readonly subject: Subject;
  readonly ordered: boolean;
  /** The order of the chain is the order that names like `first` and `append` speak of. */
  readonly oriented: boolean;
  /** The order of the contents is not the caller's business: a tree, a table, a cache. */
  readonly orderless: boolean;
}

export function settingOf({ subject, ordered }: Exploration): Setting {
  const { kind, form, layout } = subject;
  const startsAtFront = !!layout && (layout.heldByTail || isFrontName(layout.head.name));
  // A node that can reach both its neighbours inserts beside itself, whatever it calls that.
  const insertsBeside = form?.kind === "list" && (form.ring || !!form.back) && isOwnNode(layout);
  return {
    subject,
    ordered,
    oriented: kind === "function" || (startsAtFront && !layout.index && !isPrevName(form?.links[0] ?? "")),
    orderless: form?.kind === "tree" || form?.kind === "scattered" || !!layout?.index || insertsBeside,
  };
}

/** The arguments that a model speaks of, as in "index,item". */
export const signatureOf = ({ slots }: Plan): string =>
  slots
    .filter(
      (slot) =>
        !["structure", "self", "omitted", "payload", "compare", "equal", "flag", "constant", "options"].includes(slot),
    )
    .map((slot) => (slot === "fresh-node" ? "item" : slot === "handle" ? "member" : slot))
    .sort()
    .join();

export const takesTwoStructures = ({ slots }: Plan): boolean =>
  slots.indexOf("structure") !== slots.lastIndexOf("structure");
