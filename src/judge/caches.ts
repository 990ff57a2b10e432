import type { ts } from "ts-morph";
import type { Deviation } from "../contracts/contracts";
import type { Observers } from "../contracts/observers";
import type { Exploration } from "../explore/exploration";
import { mentionsField } from "../hints/code";
import { isQuery } from "../hints/intent";
import { isCapacityName } from "../hints/names";
import { evictsLeastUsed, isCacheName } from "../hints/slots";
import { isPlainGet, storesByKey } from "../hints/traits";
import { type Item, sameBag, sameItems, without } from "../runs/items";
import type { Operation } from "../runs/operation";
import { simpleCall } from "../runs/plans";
import { argOf, type Call, newItemOf, type Run, targetOf } from "../runs/scenario";
import { traceOf } from "../runs/trace";
import { callText, itemText } from "../runs/wording";
import { nameNode } from "../source/syntax";
import { blameSlots } from "./blame/writes";
import type { Suspicion } from "./failure";

/** The contracts of caches and maps: a use makes an entry the newest, the oldest makes room, and a key has its latest value. */
export function recencyDeviations({ subject }: Exploration, runs: readonly Run[]): Deviation[] {
  const { layout, form, name, declaration } = subject;
  if (layout?.reader) return form?.payload && evictsLeastUsed(name, declaration) ? wrongEvictions(runs) : [];
  if (form?.kind !== "list" || !form.payload || !layout) return [];
  const plain = runs.find(
    ({ call, before, after }) => newItemOf(call) !== undefined && before.items.length === 1 && after.items.length === 2,
  );
  if (!plain) return [];
  const isNewestFirst = plain.after.items[0] === newItemOf(plain.call);
  /** From the oldest to the newest, or back. */
  const turned = (items: readonly Item[]): readonly Item[] => (isNewestFirst ? items.toReversed() : items);
  const tracksUse = evictsLeastUsed(name, declaration);
  const isBounded = !!layout.capacity && isCapacityName(layout.capacity.name) && (tracksUse || isCacheName(name));
  /** Some caches grow until their user asks them to make room. */
  const leavesItToAnother = ({ declaration: fn }: Operation): boolean => {
    const readsLimit = (each: ts.Node): boolean =>
      [...subject.world.outline.callees.reachedFrom(each)].some((code) =>
        mentionsField(code, layout.capacity?.name ?? ""),
      );
    return (
      !readsLimit(fn) &&
      subject.operations.some(
        (other) => !isQuery(other.intent) && other.parameters.length === 0 && readsLimit(other.declaration),
      )
    );
  };

  const deviations = runs.flatMap((run): Deviation[] => {
    const { call, before, after, capacity = Infinity, answer } = run;
    const { intent } = call.operation;
    const key = keyUsedBy(call);
    if (key === undefined || answer.kind === "failed" || answer.kind === "refused" || after.cyclic || run.murky)
      return [];
    const isKnown = before.items.includes(key);
    const applies = isKnown
      ? tracksUse && intent.fit === "exact"
      : isBounded &&
        newItemOf(call) !== undefined &&
        before.items.length >= capacity &&
        after.items.includes(key) &&
        !leavesItToAnother(call.operation);
    const rest = without(turned(before.items), [key]);
    const expected = turned([...(isKnown ? rest : rest.slice(1)), key]);
    const isRight = sameItems(after.items, expected) || (!isKnown && !tracksUse && after.items.length <= capacity);
    return applies && !isRight
      ? [{ kind: "contents", run, basis: "name", expected, actual: after.items, reading: "input" }]
      : [];
  });
  // A wrong order shows at the next eviction, which comes soonest in a full cache.
  const isFull = ({ run }: Deviation): boolean => run.before.items.length >= (run.capacity ?? Infinity);
  return [...deviations.filter(isFull), ...deviations.filter((deviation) => !isFull(deviation))];
}

/** The key that a call stores or reads. */
const keyUsedBy = (call: Call): Item | undefined =>
  newItemOf(call) ?? (isPlainGet(call.operation.intent) ? targetOf(call) : undefined);

/** Where no chain shows the order of use, the calls that were made tell which entry is the oldest. */
function wrongEvictions(runs: readonly Run[]): Deviation[] {
  return runs.flatMap((run): Deviation[] => {
    const { call, calls, before, after, capacity = Infinity, answer } = run;
    const key = newItemOf(call);
    if (
      key === undefined ||
      before.items.includes(key) ||
      before.items.length !== capacity ||
      answer.kind === "failed" ||
      answer.kind === "refused"
    )
      return [];
    const lastUse = (item: Item): number => calls.findLastIndex((each) => keyUsedBy(each) === item);
    const expected = [...before.items.toSorted((a, b) => lastUse(a) - lastUse(b)).slice(1), key];
    return sameBag(after.items, expected)
      ? []
      : [{ kind: "contents", run, basis: "name", expected, actual: after.items, reading: "input" }];
  });
}

/** A `set` or a `put` of a key that is there, which leaves the old value. */
export function staleValues(runs: readonly Run[], { queries }: Observers): Suspicion[] {
  const lookup = queries.find(
    ({ model, plan }) => model.name === "lookup" && plan.operation.intent.verb === "get",
  )?.plan;
  const run =
    lookup &&
    runs.find(({ call, before, after, answer }) => {
      const key = newItemOf(call) ?? 0;
      const isUpdate =
        key > 0 &&
        before.items.includes(key) &&
        storesByKey(call.operation.intent) &&
        call.operation.intent.fit === "exact";
      const isAccepted = answer.kind !== "failed" && answer.kind !== "refused" && answer.value !== false;
      return (
        isUpdate &&
        isAccepted &&
        !!after.payloads &&
        after.payloads[after.items.indexOf(key)] !== argOf(call, "payload")?.item &&
        after.items.includes(key)
      );
    });
  if (!run || !lookup) return [];
  const call = simpleCall(lookup, newItemOf(run.call) ?? NaN);
  const { subject } = run;
  const payload = argOf(run.call, "payload")?.item ?? NaN;
  const check = {
    look: { kind: "answer" as const },
    expected: { kind: "one-of" as const, values: [payload, newItemOf(run.call) ?? NaN].map(subject.codec.encode) },
  };
  const consequence = `${callText(call, subject)} gives the old value, not ${itemText(payload, subject)}`;
  const evidence = [{ calls: [call], check, consequence, shows: nameNode(lookup.operation.declaration) }];
  return [
    {
      run,
      problem: { kind: "stale", reader: lookup.operation.name },
      site: blameSlots(traceOf(run)),
      clues: {},
      evidence,
    },
  ];
}
