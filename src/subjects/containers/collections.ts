import { isQuery, type Verb } from "../../hints/intent";
import { isCollectionName } from "../../hints/names";
import { NUMBERS, STRINGS } from "../../runs/codec";
import { type Item, sameBag } from "../../runs/items";
import { BARE_LAYOUT, type Field, type NodeForm } from "../../runs/layout";
import type { Operation } from "../../runs/operation";
import { adds, type Plan, planFor, simpleCall } from "../../runs/plans";
import { Player } from "../../runs/player";
import type { Call, Subject } from "../../runs/scenario";
import { type Candidate, subjectOf } from "./candidate";
import { AMPLE_CAPACITY, openingOf } from "./openings";
import { SEED } from "./probe";

/** A cache, a table or a queue whose insides were not understood, with a query that tells what it holds. */
export interface Collection {
  readonly subject: Subject;
  readonly opening: Call;
  readonly plans: readonly Plan[];
}

const ITEMS: readonly Item[] = [1, 2, 3];
const SELF: Field = { root: 0, keys: ["this"], name: "this", open: false, reachable: false };

const given = ({ slots }: Plan): string => slots.filter((slot) => slot !== "omitted").join();

/** Undefined unless some insertion and some query agree on a few items. */
export function collectionOf(candidate: Candidate): Collection | undefined {
  const offers = (wanted: Verb): boolean =>
    candidate.operations.some(({ intent }) => intent.verb === wanted && intent.fit === "exact");
  if (!isCollectionName(candidate.name) && !(offers("remove") && offers("size"))) return undefined;
  const opening = openingOf(candidate.maker, { capacity: AMPLE_CAPACITY, seed: SEED });
  const plans = candidate.operations
    .flatMap((operation) => plainPlanOf(operation) ?? [])
    .toSorted((a, b) => Number(adds(b)) - Number(adds(a)));
  const [adder] = plans;
  if (!adder || !adds(adder)) return undefined;
  const isKeyed = adder.slots.includes("payload");
  const readers = plans.filter(
    (plan) =>
      isQuery(plan.operation.intent) &&
      (given(plan) === "target" ? isKeyed === (plan.operation.intent.verb === "get") : !isKeyed),
  );
  const form: NodeForm = {
    kind: "scattered",
    links: [],
    key: "",
    payload: isKeyed ? "value" : undefined,
    extras: [],
    end: null,
    ring: false,
  };
  const subjects = [NUMBERS, STRINGS].flatMap((codec) =>
    readers.map((reader) =>
      subjectOf(candidate, {
        codec,
        form,
        layout: { ...BARE_LAYOUT, head: SELF, anchors: [], reader },
        operations: plans.map(({ operation }) => operation),
      }),
    ),
  );
  const subject = subjects.find((each) => {
    const held = (count: number): readonly Item[] =>
      Player.after({ subject: each, opening, calls: ITEMS.map((item) => simpleCall(adder, item)) }, count).view().items;
    return held(0).length === 0 && sameBag(held(ITEMS.length), ITEMS);
  });
  return subject && { subject, opening, plans };
}

/** Nothing but calls shows what such a container does, so only those whose meaning is plain are made. */
function plainPlanOf(operation: Operation): Plan | undefined {
  const { verb, fit } = operation.intent;
  const plan = planFor(operation, verb === "add" ? "item" : "target");
  const slots = given(plan);
  if (verb === "get" && slots === "") return plan;
  if (fit !== "exact") return undefined;
  if (verb === "add") return slots === "item" || slots === "item,payload" ? plan : undefined;
  if (verb === "remove" || verb === "get" || verb === "find") return slots === "target" ? plan : undefined;
  return slots === "" && ["size", "empty", "clear", "list"].includes(verb ?? "") ? plan : undefined;
}
