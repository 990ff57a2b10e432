/** Which implementation of the library does what an operation is held to. */
import { behaviourOf, type Contract } from "../contracts/contracts";

import type { AlgorithmExploration } from "../explore/algorithms";
import { matcherOf } from "../judge/algorithms/matchers";
import { onceFor } from "../notes";
import type { Run } from "../runs/scenario";
import type { Fault } from "./faults";
import type { Study } from "./prospects";

type References = Readonly<Partial<Record<Contract["model"]["name"], string>>>;

const FOR_LISTS: References = {
  "add front": "list-insert-head",
  "add back": "list-insert-tail",
  "add at": "list-insert-at",
  "add after": "list-insert-after",
  "add in order": "list-insert-sorted",
  "take front": "list-delete-head",
  "take back": "list-delete-tail",
  "remove at": "list-delete-at",
  "remove first match": "list-delete-value",
  "remove every match": "list-delete-all",
  "remove from the end": "list-delete-nth-from-end",
  "remove duplicates": "list-remove-duplicates",
  reverse: "list-reverse",
  merge: "list-merge-sorted",
  build: "list-from-array",
  lookup: "list-find",
  first: "list-first",
  last: "list-last",
  at: "list-nth",
  middle: "list-middle",
  size: "list-length",
  forward: "list-to-array",
};

const FOR_TREES: References = {
  "add anywhere": "bst-insert",
  "add in order": "bst-insert",
  "remove first match": "bst-delete",
  "remove every match": "bst-delete",
  lookup: "bst-search",
  min: "bst-min",
  max: "bst-max",
  height: "bst-height",
  forward: "bst-in-order",
  "is search tree": "bst-validate",
};

const contractsIn = onceFor(
  (study: Study): readonly Contract[] =>
    behaviourOf(
      study,
      study.runs.filter(({ previous }) => !previous?.breaches.length),
    ).contracts,
);

/** The prefix of the reference for the operation of a failing run, where its contract is a known one. */
function referenceFor({ subject, call }: Run, study: Study): string | undefined {
  const { kind, form, layout } = subject;
  if (kind === "algorithm") return matcherOf(study as Study & AlgorithmExploration) && "stack-brackets";
  if (subject.isFromExamples || form?.kind === "scattered" || form?.ring || form?.balance) return undefined;
  const contracts = contractsIn(study);
  const names = contracts.filter(({ operation }) => operation === call.operation).map(({ model }) => model.name);
  const has = (name: string): boolean => contracts.some(({ model }) => model.name === name);
  if (names.length === 0 || layout?.index) return undefined;
  if (kind === "slots")
    return has("take front") === has("take back") ? undefined : has("take back") ? "stack-array" : "queue-ring-buffer";
  const [reference] = names.flatMap((name) => (form?.kind === "tree" ? FOR_TREES : FOR_LISTS)[name] ?? []);
  // The functions of the library leave a back link as it is.
  return reference && form?.kind === "list" && form.back ? "list-doubly" : reference;
}

/** Waste is no reason to start afresh, and nobody is shown the faults of a text that is only being tried. */
export function withReference(fault: Fault, study: Study): Fault {
  const isShown = fault.problem.kind !== "waste" && !study.subject.world.services.goesFurther;
  const reference = isShown ? referenceFor(fault.run, study) : undefined;
  return reference ? { ...fault, reference } : fault;
}
