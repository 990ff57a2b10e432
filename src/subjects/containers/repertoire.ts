import { isAddOrRemove, isQuery } from "../../hints/intent";
import { HeapObject } from "../../machine";
import { type Layout, readField } from "../../runs/layout";
import type { Operation } from "../../runs/operation";
import { adds, type Plan, type Slot } from "../../runs/plans";
import type { Player } from "../../runs/player";
import type { Subject } from "../../runs/scenario";
import { isPlain } from "../../runs/view";
import { methodsOf } from "./members";
import { OrderDetector } from "./order-detector";
import { PlanTrial, PRESENT } from "./plan-trial";
import { filled, type Probe } from "./probe";

/** How each public operation of a linked container is to be called. */
export interface Repertoire {
  readonly plans: readonly Plan[];
  readonly ordered: boolean;
  readonly handles: Pick<Layout, "headGetter" | "tailGetter" | "finder">;
}

/** Settles each operation's plan by trying it on a container of three items. */
export function repertoireOf(subject: Subject, probe: Probe): Repertoire {
  const { form, layout } = subject;
  const detector = new OrderDetector(subject.codec);
  subject.world.machine.tracer = detector;
  const player = filled(subject, probe);
  const trial = new PlanTrial(player);
  const operations = [...subject.operations, ...nodeMethods(player)];
  const all = operations.map(
    (operation) => probe.adders.find((adder) => adder.operation === operation) ?? trial.planOf(operation),
  );
  for (const plan of all) trial.attempt(plan, PRESENT, () => undefined);
  subject.world.machine.tracer = undefined;

  const returning = (node: unknown, slot?: Slot): Operation | undefined =>
    all.find(
      (plan) =>
        node instanceof HeapObject &&
        sameSlots(plan, slot) &&
        (isQuery(plan.operation.intent) ||
          plan.operation.access.kind === "getter" ||
          plan.operation.name === layout?.head.name) &&
        trial.attempt(plan, PRESENT, (value) => value === node),
    )?.operation;
  const { nodes, items } = player.view();
  const handles = {
    headGetter: layout && returning(readField(player.roots, layout.head)),
    tailGetter: layout?.tail && returning(readField(player.roots, layout.tail)),
    finder: returning(nodes[items.indexOf(PRESENT)], "target"),
  };
  const handsOutNodes =
    form?.kind !== "scattered" && (layout?.head.reachable || !!handles.headGetter || !!handles.finder);
  const plans = all.filter(
    (plan) =>
      (handsOutNodes || !plan.slots.includes("member")) &&
      !trial.isHelper(plan, probe.adders) &&
      !trial.wantsOtherThings(plan),
  );
  const rank = (plan: Plan): number =>
    probe.adders.includes(plan)
      ? Number(plan.slots.includes("index") || plan.slots.includes("fresh-node"))
      : adds(plan)
        ? 3
        : 2;
  const usesComparator = probe.opening.args.some((arg) => arg.kind === "callback" && arg.does === "compare");
  return {
    plans: plans.toSorted((a, b) => rank(a) - rank(b)),
    ordered:
      form?.kind === "tree" || detector.found || usesComparator || plans.some(({ slots }) => slots.includes("compare")),
    handles,
  };
}

const sameSlots = ({ slots }: Plan, slot: Slot | undefined): boolean =>
  slots.filter((each) => each !== "omitted").join() === (slot ?? "");

/** A node that knows its list may have public methods that change it. */
function nodeMethods(player: Player): Operation[] {
  const [node] = player.view().nodes;
  const knowsItsList = isPlain(node) && node.slots.includes(player.roots[0]) && node.proto !== player.roots[0]?.proto;
  if (!knowsItsList || player.subject.form?.kind !== "list") return [];
  return methodsOf(node, "node-method").filter(({ intent }) => isAddOrRemove(intent.verb));
}
