import { ts } from "ts-morph";
import type { SlotExploration } from "../../explore/slots";
import { checksTypes } from "../../hints/code";
import { holdsPrimitives } from "../../hints/types";
import { ArrayObject } from "../../machine";
import { answerOf } from "../../runs/answer";
import type { Item } from "../../runs/items";
import { readField } from "../../runs/layout";
import { simpleCall } from "../../runs/plans";
import { Player } from "../../runs/player";
import type { Run } from "../../runs/scenario";
import { traceOf } from "../../runs/trace";
import { literal } from "../../runs/wording";
import { MARKERS } from "../../subjects/containers/probe";
import type { Suspicion } from "../failure";
import { fieldCode, runOf, wasteful } from "./measure";

/** A removal that leaves its item in the backing array, where the item may be an object. */
export function staleSlotOf(exploration: SlotExploration): Suspicion[] {
  const { subject, discipline, runs } = exploration;
  const { add, take, fields } = discipline;
  const opening = runs.find(({ before }) => before.items.length > 1)?.opening;
  const type = add.operation.parameters[0]?.type ?? "";
  if (!opening || discipline.ordered || holdsPrimitives(subject.name, type)) return [];

  const items = [1, 2];
  const calls = [...items.map((item) => simpleCall(add, item)), simpleCall(take, 0)];
  const run = runOf({ subject, opening, calls }, items);
  const { item } = run.answer;
  if (item === undefined || !items.includes(item)) return [];
  const value = subject.codec.encode(item);
  const { events, player } = traceOf(run);
  for (const event of events) {
    if (event.kind !== "read" || event.value !== value || !ts.isElementAccessExpression(event.site)) continue;
    const { owner, key } = event;
    if (!(owner instanceof ArrayObject) || owner.typed || owner.items[Number(key)] !== value) continue;
    const field = fields.find((each) => readField(player.roots, each) === owner);
    if (!field || owner.items.includes(0) || usesAsNumber(run) || comesBack(item, run, exploration)) return [];
    const array = fieldCode(field, run);
    const waste = { kind: "stale-slot", slot: `${field.name}[${String(key)}]`, item } as const;
    return [wasteful(run, event.site, waste, array && `!${array}.includes(${literal(value)})`)];
  }
  return [];
}

/** Whether adding an item computes with it or checks its type, so that it can be no object. */
function usesAsNumber(run: Run): boolean {
  const [first] = run.calls;
  const [marker = 0] = MARKERS;
  if (!first || checksTypes(first.operation.declaration)) return true;
  const call = { ...first, args: first.args.map((arg) => (arg.kind === "item" ? { ...arg, item: marker } : arg)) };
  const { events } = traceOf({ ...run, calls: [call], call });
  return events.some((event) => event.kind === "compute" && [event.left, event.right].includes(marker));
}

/** A history keeps what was undone on purpose: some operation hands it out again. */
function comesBack(item: Item, run: Run, { discipline }: SlotExploration): boolean {
  const others = discipline.plans.filter((plan) => plan.slots.length === 0 && plan !== discipline.take);
  return others.some((plan) => {
    const player = Player.after(run);
    const calls = [simpleCall(plan, 0), simpleCall(discipline.take, 0)];
    const counts = plan.operation.intent.verb !== undefined;
    return !counts && calls.some((call) => answerOf(player.perform(call), call, player).item === item);
  });
}
