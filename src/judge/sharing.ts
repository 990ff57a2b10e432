import type { Observers } from "../contracts/observers";
import type { Exploration } from "../explore/exploration";
import { freezesNodes } from "../hints/chains";
import { makesACopy } from "../hints/traits";
import { HeapObject } from "../machine";
import { answerOf } from "../runs/answer";
import { readField } from "../runs/layout";
import { simpleCall } from "../runs/plans";
import { Player } from "../runs/player";
import { type Check, newItemOf, type Run } from "../runs/scenario";
import { traceOf } from "../runs/trace";
import { heldBy, reachable } from "../runs/view";
import { callText } from "../runs/wording";
import { memberCode } from "../source/lexicon";
import { nameNode } from "../source/syntax";
import { blameAnswer } from "./blame/answers";
import type { Suspicion } from "./failure";

/** Two containers must not hold the same nodes or slots: neither a copy and its original, nor two instances. */
export function sharingIn({ runs }: Exploration, observers: Observers): Suspicion[] {
  const [copy, insertion] = [runs.find(isCopyOfOneItem), runs.find(isFirstInsertion)];
  return [...(copy ? shallowCopy(copy) : []), ...(insertion ? sharedStorage(insertion, observers) : [])];
}

const isCopyOfOneItem = ({ call, answer, before }: Run): boolean =>
  answer.series?.via === "links" && before.items.length === 1 && makesACopy(call.operation.intent);

function shallowCopy(run: Run): Suspicion[] {
  const head = run.subject.layout?.head;
  const trace = traceOf(run);
  const { outcome } = trace.performance;
  const copy = outcome.kind === "returned" ? outcome.value : undefined;
  const isFrozen =
    run.subject.operations.every(({ intent }) => intent.verb !== "add") || freezesNodes(run.subject.world.outline);
  if (
    !head?.reachable ||
    isFrozen ||
    !(copy instanceof HeapObject) ||
    readField([copy], head) !== readField(trace.player.roots, head)
  )
    return [];
  const path = head.keys.map(memberCode).join("");
  const check: Check = {
    look: { kind: "expression", code: `$result${path} === $${path}` },
    expected: { kind: "found", found: false },
  };
  const evidence = [{ calls: [], check, consequence: "a change to one shows in the other" }];
  const write = trace.events.find(
    (event) => event.kind === "write" && event.owner === copy && trace.before.chain.includes(event.value as HeapObject),
  );
  return [
    {
      run,
      problem: { kind: "shared", by: "copy" },
      site: write?.site ?? blameAnswer(trace),
      clues: {},
      evidence,
    },
  ];
}

const isFirstInsertion = ({ opening, calls, call, before, after }: Run): boolean =>
  opening?.operation.access.kind === "new" &&
  calls.length === 1 &&
  newItemOf(call) !== undefined &&
  before.items.length === 0 &&
  after.items.length === 1;

function sharedStorage(run: Run, { queries, takers }: Observers): Suspicion[] {
  const { opening, subject } = run;
  const asker = (queries.find(({ model }) => model.name === "size") ?? takers[0])?.plan;
  if (!opening || !asker) return [];
  const player = Player.after(run);
  const { outcome } = player.perform(opening);
  if (outcome.kind !== "returned" || !(outcome.value instanceof HeapObject) || outcome.value === player.roots[0])
    return [];
  player.roots = [outcome.value];
  const call = simpleCall(asker, 0, true);
  const answer = answerOf(player.perform(call), call, player);
  if (!((answer.item ?? 0) > 0 || answer.value === 1)) return [];
  const store = reachable(heldBy(outcome.value.proto ?? outcome.value)).find(({ origin }) => origin)?.origin;
  const check: Check = {
    look: { kind: "another", call },
    expected: { kind: "not", value: answer.kind === "node" ? subject.codec.encode(answer.item ?? NaN) : answer.value },
  };
  const evidence = [
    { calls: [], check, consequence: `${callText(call, subject)} on a new ${subject.name} finds the item too` },
  ];
  return [
    {
      run,
      problem: { kind: "shared", by: "instances" },
      site: store ?? nameNode(subject.declaration) ?? subject.declaration,
      clues: {},
      evidence,
    },
  ];
}
