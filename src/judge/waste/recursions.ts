import { ts } from "ts-morph";
import type { Exploration } from "../../explore/exploration";
import { isStructure, runFunction } from "../../explore/functions";
import { mayKeepBalance } from "../../hints/balancing";
import { recurs } from "../../hints/code";
import { outlineOf } from "../../hints/outline";
import { FunctionObject, type Site } from "../../machine";
import { groupBy } from "../../runs/grouping";
import { branch } from "../../runs/inputs";
import { sameItems } from "../../runs/items";
import type { NodeForm } from "../../runs/layout";
import type { Operation } from "../../runs/operation";
import { adds, argFor, callOf, type Plan } from "../../runs/plans";
import { Player } from "../../runs/player";
import { type Arg, type Branch, type Call, newItemOf, type Run } from "../../runs/scenario";
import { framesOf, traceOf } from "../../runs/trace";
import { reachable } from "../../runs/view";
import { callCode } from "../../runs/wording";
import { nameOf } from "../../source/syntax";
import type { Suspicion } from "../failure";
import { AMPLE_BUDGET, expressionOf, runOf, wasteful } from "./measure";

/** On so many nodes, a recursion that halves its input is plainly shallower than one that walks it, even two nodes at a time. */
const CHAIN = 16;
/** More calls than Node's stack holds. A container gets fewer, since filling it may take a walk for each item. */
const OVERFLOWING = { function: 100_000, container: 25_000 };

/** Whether an operation reaches a function that calls one of its own name. */
function mayRecurse({ declaration }: Operation): boolean {
  const { callees } = outlineOf(declaration.getSourceFile());
  return [...callees.reachedFrom(declaration)].some((fn) => recurs(fn) || callees.named(nameOf(fn) ?? "").some(recurs));
}

/** Insertions that make a node for the new item at each level of a recursion, and link in one. */
export function spareNodesIn({ runs }: Exploration): Suspicion[] {
  const grew = ({ before, after, returned }: Run): boolean =>
    before.items.length === 2 && (returned ?? after).items.length + after.items.length > 4;
  const insertions = runs.filter((run) => grew(run) && newItemOf(run.call) !== undefined);
  return groupBy(insertions, ({ call }) => call.operation).flatMap((group) => {
    // Of the smallest and the greatest item that went into the first such structure, one goes down a level or two.
    const onFirst = group.filter(({ before }) => sameItems(before.items, group[0]?.before.items ?? []));
    const byItem = onFirst.toSorted((a, b) => (newItemOf(b.call) ?? 0) - (newItemOf(a.call) ?? 0));
    const tried = [...new Set([byItem[0], byItem.at(-1)])] as Run[];
    return mayRecurse((group[0] as Run).call.operation) ? tried.flatMap(spareNodesOf).slice(0, 1) : [];
  });
}

function spareNodesOf(run: Run): Suspicion[] {
  const { form, codec } = run.subject;
  const { events, player, performance } = traceOf(run);
  if (!form || performance.outcome.kind !== "returned") return [];
  const kept = reachable([...player.roots, ...performance.args, performance.outcome.value]);
  const value = codec.encode(newItemOf(run.call) ?? NaN);
  const made = events.flatMap((event) =>
    event.kind === "allocate" && event.value.own(form.key) === value ? { ...event, node: event.value } : [],
  );
  const recursions = made.flatMap(({ frame }) => {
    const fns = framesOf(frame).map(({ fn }) => fn);
    return fns.filter((fn, at) => fns.indexOf(fn) !== at);
  });
  for (const { site, frame, node } of made) {
    const frames = framesOf(frame);
    const level = frames.findIndex(({ fn }) => recursions.includes(fn));
    if (level < 0 || kept.includes(node) || made.every((each) => !kept.includes(each.node))) continue;
    const at = frames[level - 1]?.call ?? site;
    return [wasteful(run, at, { kind: "spare-nodes", made: made.length }, makesOneNode(run, form))];
  }
  return [];
}

/** A script can count the nodes that are made if it can put a subclass in the place of their class. */
function makesOneNode({ call, subject, answer }: Run, { maker }: NodeForm): string | undefined {
  const declaration = maker?.value instanceof FunctionObject ? maker.value.node : undefined;
  const isVariable = declaration && (ts.isClassDeclaration(declaration) || ts.isFunctionDeclaration(declaration));
  if (!maker || !isVariable || maker.holder || declaration.getSourceFile() !== subject.world.file) return undefined;
  if (subject.kind === "function" && answer.kind !== "node") return undefined;
  const args = call.args.map((arg): Arg => (isStructure(arg) ? { kind: "global", name: "$result" } : arg));
  return expressionOf(
    "let count = 0;",
    `${maker.code} = class extends ${maker.code} { constructor(...args) { super(...args); count++; } };`,
    `try { ${callCode({ ...call, args }, subject)}; } catch { /* It may refuse an item that it has. */ }`,
    "return count <= 1;",
  );
}

/** Operations that nest a call for each node of a list, or of a tree that was built from sorted keys. */
export function deepRecursionsIn(exploration: Exploration): Suspicion[] {
  const { subject, plans, runs } = exploration;
  const { form } = subject;
  // A function that keeps its trees balanced never meets a chain.
  const isBalanced = subject.kind === "function" && form?.kind === "tree" && mayKeepBalance(subject.world.outline);
  if (!form || form.kind === "scattered" || isBalanced) return [];
  const adder = plans.find((plan) => adds(plan) && !plan.slots.some((slot) => slot === "member" || slot === "index"));
  const items = Array.from({ length: CHAIN }, (_, at) => at + 1);
  const tree = items.reduceRight<Branch | null>((right, item) => branch(item, null, right), null);
  const chain: Arg = form.kind === "tree" ? { kind: "tree", tree } : { kind: "list", items };

  return plans.flatMap((plan) => {
    if (plan.slots.includes("member") || !mayRecurse(plan.operation)) return [];
    const call = farthestCall(plan, CHAIN, chain);
    if (subject.kind === "function") {
      if (!plan.slots.includes("structure")) return [];
      const run = runFunction(new Player(subject, AMPLE_BUDGET), call);
      return depthOf(run, overflowOfFunction(plan, run, form));
    }
    if (!adder) return [];
    const calls = [...items.map((item) => farthestCall(adder, item - 1, chain)), call];
    const run = runOf({ subject, opening: runs[0]?.opening, calls }, items);
    return depthOf(run, overflowOfContainer(plan, adder, run));
  });
}

/** The call that goes furthest into a structure that holds 1 to `size`. */
function farthestCall({ operation, slots }: Plan, size: number, structure: Arg): Call {
  const args = slots.map((slot): Arg => {
    if (slot === "structure") return structure;
    if (slot === "index") return { kind: "index", value: size - 1 };
    return argFor(slot, slot === "item" || slot === "fresh-node" ? size + 1 : size);
  });
  return callOf(operation, args, false);
}

function overflowOfFunction(plan: Plan, { subject }: Run, { key, links, end, maker }: NodeForm): string {
  const size = OVERFLOWING.function;
  const fields = links.map((link, at) => `${JSON.stringify(link)}: ${at === links.length - 1 ? "first" : end}`);
  const node = `{ ${JSON.stringify(key)}: i, ${fields.join(", ")} }`;
  return expressionOf(
    "const chain = () => {",
    `  let first = ${end};`,
    `  for (let i = ${size}; i > 0; i--) first = ${maker ? `Object.assign(new ${maker.code}(i), ${node})` : node};`,
    "  return first;",
    "};",
    `${callCode(farthestCall(plan, size, { kind: "global", name: "chain()" }), subject)};`,
    "return true;",
  );
}

function overflowOfContainer(plan: Plan, adder: Plan, { subject }: Run): string | undefined {
  const size = OVERFLOWING.container;
  const each: Arg = { kind: "global", name: "i" };
  if ([plan, adder].some(({ slots }) => slots.includes("fresh-node")) || subject.codec.encode(1) !== 1)
    return undefined;
  const add = farthestCall(adder, 0, each);
  const args = add.args.map((arg) => (arg.kind === "item" ? each : arg));
  return expressionOf(
    `for (let i = ${CHAIN + 2}; i <= ${size}; i++) ${callCode({ ...add, args }, subject)};`,
    `${callCode(farthestCall(plan, size, each), subject)};`,
    "return true;",
  );
}

/** The failure, if the last call of the run nests one function about as deep as the chain is long. */
function depthOf(run: Run, overflow: string | undefined): Suspicion[] {
  if (run.outcome.kind !== "returned") return [];
  const player = Player.after(run, run.calls.length - 1, AMPLE_BUDGET);
  const args = player.argsOf(run.call);

  const calls: Site[] = [];
  let deepest: readonly Site[] = [];
  player.machine.tracer = {
    enter(fn, site) {
      if (calls.push(site ?? fn) > deepest.length) deepest = [...calls];
    },
    leave: () => void calls.pop(),
  };
  player.perform(run.call, args);
  player.machine.tracer = undefined;
  const [site, ...repeats] = groupBy(deepest, (call) => call).toSorted((a, b) => b.length - a.length)[0] ?? [];
  const waste = { kind: "depth", depth: deepest.length, nodes: CHAIN } as const;
  return site && repeats.length + 2 >= CHAIN / 2 ? [wasteful(run, site, waste, overflow)] : [];
}
