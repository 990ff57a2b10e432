import { intentOf, isAddOrRemove, isQuery } from "../../hints/intent";
import { FunctionObject, HeapObject } from "../../machine";
import { type Layout, readField } from "../../runs/layout";
import { type Operation, operationOf } from "../../runs/operation";
import { adds, type Plan, simpleCall, type Slot } from "../../runs/plans";
import type { Player } from "../../runs/player";
import type { Subject } from "../../runs/scenario";
import { isPlain } from "../../runs/view";
import { nameOf, parametersOf } from "../../source/syntax";
import { methodsOf } from "./members";
import { OrderDetector } from "./order-detector";
import { PlanTrial, PRESENT } from "./plan-trial";
import { filled, MARKERS, type Probe } from "./probe";

/** How each public operation of a linked container is to be called. */
export interface Repertoire {
  readonly plans: readonly Plan[];
  readonly ordered: boolean;
  readonly handles: Pick<Layout, "headGetter" | "tailGetter" | "finder" | "handle">;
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
    (operation) =>
      probe.adders.find((adder) => adder.operation.declaration === operation.declaration) ?? trial.planOf(operation),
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

  const offered = all.filter(
    (plan) =>
      !trial.isHelper(plan, probe.adders) &&
      !trial.wantsOtherThings(plan) &&
      !trial.isElsewhere(plan) &&
      (!!subject.peer || !plan.slots.includes("peer")),
  );
  const handle = handleOf(player, probe);
  const isHeadAtHand = handle?.kind === "node" ? layout?.head.open : layout?.head.reachable;
  const handsOutNodes = form?.kind !== "scattered" && (isHeadAtHand || !!handles.headGetter || !!handles.finder);
  const byHandle = (plan: Plan): Plan[] =>
    handle?.kind === "node"
      ? [{ ...plan, slots: plan.slots.map((slot) => (slot === "member" ? "handle" : slot)) }]
      : [];
  const plans = [
    ...offered.flatMap((plan) => (handsOutNodes || !plan.slots.includes("member") ? plan : byHandle(plan))),
    ...(handle?.remover ? [handle.remover] : []),
  ];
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
    handles: { ...handles, handle: plans.some(({ slots }) => slots.includes("handle")) ? handle?.kind : undefined },
  };
}

/** What a call hands out is an argument for later calls: the new node, or a function that takes it out again. */
function handleOf(
  player: Player,
  { adders: [adder, other] }: Probe,
): { kind: "node" | "function"; remover?: Plan } | undefined {
  if (!adder || other) return undefined;
  return player.undone(() => {
    const { outcome } = player.perform(simpleCall(adder, MARKERS.at(-1) ?? 0));
    const handle = outcome.kind === "returned" ? outcome.value : undefined;
    if (handle instanceof FunctionObject && handle.node && parametersOf(handle.node).length === 0) {
      const name = nameOf(handle.node) ?? `the function that ${adder.operation.name} returns`;
      const operation = { ...operationOf(name, { kind: "handle", key: name }, handle.node), intent: intentOf("") };
      return { kind: "function", remover: { operation, slots: ["handle"] } };
    }
    return handle instanceof HeapObject && player.view().nodes.includes(handle) ? { kind: "node" } : undefined;
  });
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
