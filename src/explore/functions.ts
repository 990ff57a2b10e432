import { ts } from "ts-morph";
import { mayRebalance, readsBalanceMarks } from "../hints/balancing";
import { mayPickAnExtreme, mentionsField } from "../hints/code";
import { answersMeantBy, checksATree } from "../hints/meanings";
import { isHeightName } from "../hints/names";
import { isQuestion, speaksOfSortedInput } from "../hints/traits";
import { isOrdering } from "../hints/uses";
import { HeapObject } from "../machine";
import { answerOf } from "../runs/answer";
import { BUDGET } from "../runs/budget";
import { callsFor } from "../runs/choices";
import {
  BALANCED_TREES,
  branch,
  LARGER,
  LISTS,
  mirrored,
  NEAR_PALINDROMES,
  PAIRS,
  TREES,
  TREES_TO_CHECK,
} from "../runs/inputs";
import { breachesOfNodes } from "../runs/invariants";
import { type Item, sameItems, sorted } from "../runs/items";
import { itemsOf } from "../runs/nodes";
import { simpleCall } from "../runs/plans";
import { Player } from "../runs/player";
import { type Arg, argOf, type Branch, type Call, type Run, type Subject } from "../runs/scenario";
import type { View } from "../runs/view";
import { descendants } from "../source/syntax";
import type { FunctionPlan } from "../subjects/functions/plans";
import { allowedAmong } from "./examples/legality";
import { withRelatives } from "./examples/relatives";
import { Costs, type Exploration } from "./exploration";
import { contentsOf, odditiesFor, situationOf } from "./linked-state";

const NOTHING: View = { items: [], nodes: [], chain: [] };
/** Trees are paired only up to this size. */
const LARGEST_PAIRED = 3;
const LARGEST_WITH_DUPLICATES = 3;
const ARRAYS: readonly (readonly Item[])[] = [[], [1], [1, 2], [2, 1], [1, 2, 3], [2, 1, 3], [1, 2, 3, 4], [0, 1]];

/** Runs a function on every small list or tree. */
export function exploreFunction(plan: FunctionPlan): Exploration {
  const { subject, operation } = plan;
  const player = new Player(subject);
  const { machine } = player;
  const lastStep = machine.steps + BUDGET.subject;
  const ordered =
    subject.form.kind === "tree" ||
    wantsSorted(plan) ||
    placesByOrder(plan) ||
    (!operation.intent.verb && mayPickAnExtreme(operation.declaration));
  const costs = new Costs();
  const runs: Run[] = [];
  for (const inputs of withRelatives(inputsFor(plan), plan, subject)) {
    for (const call of allowedAmong(callsOn(inputs, plan, player, ordered), subject)) {
      if (!costs.allow(operation) || machine.steps > lastStep) break;
      const run = runFunction(player, call);
      runs.push(run);
      costs.note(run);
    }
  }
  return { subject, plans: [plan], runs, ordered };
}

export function runFunction(player: Player, call: Call): Run {
  const { subject } = player;
  player.open(undefined);
  const args = player.argsOf(call);
  const [first, second] = args.filter((_, at) => isStructure(call.args[at]));
  const count = call.args.filter(isStructure).length;
  const before = count > 0 ? player.viewFrom(first) : NOTHING;
  const other = count > 1 ? contentsOf(player.viewFrom(second)) : undefined;
  const performance = player.perform(call, args);
  const answer = answerOf(performance, call, player);
  const value = performance.outcome.kind === "returned" ? performance.outcome.value : undefined;
  const after = count > 0 ? player.viewFrom(first) : NOTHING;
  const returned =
    (answer.kind === "node" || answer.kind === "nothing") && !subject.isSplice ? player.viewFrom(value) : undefined;
  const result =
    returned &&
    returned.nodes.length >= Math.min(before.nodes.length, after.nodes.length) - 1 &&
    value instanceof HeapObject
      ? returned
      : after;
  const breaches =
    answer.kind === "failed"
      ? []
      : breachesOfNodes(
          result,
          player,
          result === returned && !returned.nodes.includes(after.nodes[0] as HeapObject) ? undefined : result.chain[0],
        );
  return {
    subject,
    opening: undefined,
    calls: [call],
    call,
    outcome: performance.outcome,
    answer,
    before: contentsOf(before),
    second: other,
    after: contentsOf(after),
    returned: returned && contentsOf(returned),
    breaches,
  };
}

export const isStructure = (arg: Arg | undefined): boolean => arg?.kind === "list" || arg?.kind === "tree";

const wantsSorted = ({ operation: { intent, promises } }: FunctionPlan): boolean =>
  intent.verb !== "sort" && !isQuestion(intent) && (promises.sorted || speaksOfSortedInput(intent));

/** An insertion that compares keys. Its lists get room between their items. */
const placesByOrder = ({ slots, operation, subject }: FunctionPlan): boolean =>
  slots.includes("item") &&
  descendants(operation.declaration, ts.isBinaryExpression).some(
    (node) => isOrdering(node) && mentionsField(node, subject.form.key),
  );

/** Code that rebalances is owed trees that are balanced, and colours cannot be made up at all. */
function treesFor({ subject, operation }: FunctionPlan): readonly (Branch | null)[] {
  const code = [...subject.world.outline.callees.reachedFrom(operation.declaration)];
  if (code.some(readsBalanceMarks)) return TREES.slice(0, 1);
  const trees = subject.form.extras.some(isHeightName) && code.some(mayRebalance) ? BALANCED_TREES : TREES;
  return subject.world.services.goesFurther ? [...trees, ...LARGER.trees] : trees;
}

const listsFor = ({ operation }: FunctionPlan): readonly (readonly Item[])[] =>
  answersMeantBy(operation.intent).usual.includes("is palindrome") ? [...LISTS, ...NEAR_PALINDROMES] : LISTS;

/** The structures to pass, one for each `structure` slot. */
function inputsFor(plan: FunctionPlan): Arg[][] {
  const { subject, operation, mayBeEmpty } = plan;
  const { promises, intent } = operation;
  const isAllowed = (items: readonly Item[], at: number): boolean =>
    items.length >= Math.max(promises.fewest, Number(!mayBeEmpty[at])) &&
    !(promises.distinct && new Set(items).size < items.length && intent.verb !== "remove") &&
    !((promises.positive || typeof subject.codec.encode(1) === "string") && items.some((item) => item < 0));
  if (mayBeEmpty.length === 0) return [[]];
  if (subject.form.kind === "list") {
    const all = subject.world.services.goesFurther ? [...listsFor(plan), ...LARGER.lists] : listsFor(plan);
    const lists = all
      .filter((items) => !wantsSorted(plan) || sameItems(items, sorted(items)))
      .map((items) => [placesByOrder(plan) ? items.map((item) => item * 10) : items]);
    return (mayBeEmpty.length > 1 ? PAIRS : lists)
      .filter((row) => row.every(isAllowed))
      .map((row) => row.map((items) => ({ kind: "list", items })));
  }
  const all = [...treesFor(plan), ...(intent.verb === "valid" || checksATree(intent) ? TREES_TO_CHECK : [])].map(
    (tree) => (subject.form.order === -1 ? mirrored(tree) : tree),
  );
  const small = all.filter((tree) => itemsOf(tree).length <= LARGEST_PAIRED).slice(0, 9);
  const rows: (Branch | null)[][] =
    mayBeEmpty.length > 1 ? small.flatMap((one) => small.map((other) => [one, other])) : all.map((tree) => [tree]);
  return rows
    .filter((row) => row.map(itemsOf).every(isAllowed))
    .map((row) => row.map((tree) => ({ kind: "tree", tree })));
}

function callsOn(inputs: readonly Arg[], plan: FunctionPlan, player: Player, ordered: boolean): Call[] {
  const { operation, slots, subject } = plan;
  if (inputs.length === 0 && slots[0] === "array") {
    return ARRAYS.filter(({ length }) => length >= operation.promises.fewest).map((items) => ({
      operation,
      args: [{ kind: "array", items }],
      refusable: items.length === 0,
    }));
  }
  player.open(undefined);
  const view = player.viewFrom(player.argsOf({ operation, args: inputs.slice(0, 1), refusable: true })[0]);
  const duplicates = !operation.promises.distinct && view.items.length <= LARGEST_WITH_DUPLICATES;
  const oddities = { ...odditiesFor(view.items, ordered, subject), duplicates };
  const situation = situationOf(view, [], undefined, ordered, subject, oddities);
  const places = slots.flatMap((slot, at) => (slot === "structure" ? at : []));
  const isBehindFirst = (call: Call): boolean => !subject.isSplice || argOf(call, "member")?.position !== 0;
  return callsFor(plan, situation)
    .filter(isBehindFirst)
    .map((call) => {
      const args = slots.map((_, at) => inputs[places.indexOf(at)] ?? call.args[at]);
      return {
        ...call,
        args: args
          .filter((arg, at) => arg || args.slice(at).some(Boolean))
          .map((arg) => arg ?? { kind: "plain", value: undefined }),
        refusable: call.refusable && (inputs.length < 2 || operation.intent.verb !== "merge"),
      };
    });
}

/** Whether the file's own insertion sends a greater key to the left, so that its trees descend. */
export function buildsDescending(plans: readonly FunctionPlan[]): boolean {
  const insertions = plans.filter(
    ({ subject, slots }) => subject.form.kind === "tree" && slots[0] === "structure" && slots[1] === "item",
  );
  return (
    insertions.length > 0 &&
    insertions.every((plan) => {
      const { args } = simpleCall(plan, 20);
      const run = runFunction(new Player(plan.subject as Subject), {
        operation: plan.operation,
        args: [{ kind: "tree", tree: branch(10) }, ...args.slice(1)],
        refusable: false,
      });
      return [run.after, run.returned].some((contents) => contents && sameItems(contents.items, [20, 10]));
    })
  );
}
