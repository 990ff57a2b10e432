import type { Observers } from "../../contracts/observers";
import type { Exploration } from "../../explore/exploration";
import { situationOf } from "../../explore/linked-state";
import type { Outcome } from "../../machine";
import { answerOf, isNegative } from "../../runs/answer";
import { MOST_COSTLY_RUNS } from "../../runs/budget";
import { callsFor } from "../../runs/choices";
import { isPayload, keyOfPayload } from "../../runs/codec";
import { breachesOf } from "../../runs/invariants";
import { type Item, sameBag, sameItems } from "../../runs/items";
import { Player } from "../../runs/player";
import { type Answer, type Call, type Check, newItemOf, type Run, type Subject } from "../../runs/scenario";
import { NO_ODDITIES } from "../../runs/situation";
import { answerText, callsText, callText, itemsText, itemText } from "../../runs/wording";
import { nameNode } from "../../source/syntax";
import type { Evidence } from "../failure";
import { mishapEvidence, reveal } from "./exposure";

/** A consequence is looked for this many calls ahead, in this many states. A cache gets one call more, for the eviction. */
const DEEPEST = 3;
const MOST_STATES = 14;

/** Brings a player to the state that the run should have left. */
export type Twin = () => Player;

/** The run's own state, with every breach that one write can mend mended. */
export function repaired(run: Run): Twin {
  return () => {
    const player = Player.after(run);
    for (const { repair } of breachesOf(player.view(), player))
      if (repair) player.machine.poke(repair.owner, repair.key, repair.value);
    return player;
  };
}

interface Step {
  readonly call: Call;
  readonly outcome: Outcome;
  readonly answer: Answer;
  readonly changed: boolean;
  readonly items: readonly Item[];
  /** Tells broken states apart. Empty for a sound one. */
  readonly damage: string;
}

/** Makes the same short continuations on the broken state and on its sound twin, until a caller could tell them apart. */
export function consequenceOf(
  run: Run,
  twin: Twin,
  exploration: Exploration,
  observers: Observers,
): Evidence | undefined {
  const { subject } = run;
  const queue: (readonly Call[])[] = [[]];
  const seen = new Set<string>();
  for (const prefix of queue) {
    const sound = twin();
    for (const call of prefix) sound.perform(call);
    const view = subject.layout
      ? sound.view()
      : { items: [...run.after.items, ...prefix.flatMap((call) => newItemOf(call) ?? [])], nodes: [], chain: [] };
    const situation = situationOf(
      view,
      [...run.calls, ...prefix],
      run.capacity,
      exploration.ordered,
      subject,
      NO_ODDITIES,
    );
    const calls = exploration.plans
      .filter(({ operation }) => view.items.length >= operation.promises.fewest)
      .flatMap((plan) => callsFor(plan, situation));
    const wanted = stepsOf(sound, calls).filter(({ answer }) => answer.kind !== "failed");
    const broken = (): Player => Player.after({ ...run, calls: [...run.calls, ...prefix] });
    const steps = stepsOf(
      broken(),
      wanted.map(({ call }) => call),
    );

    const pairs = steps.map((step, at) => [step, wanted[at] as Step] as const);

    for (const [step, right] of pairs.toSorted(([a], [b]) => Number(a.changed) - Number(b.changed))) {
      const evidence = difference(step, right, sound);
      if (evidence) return after(prefix, evidence, subject);
    }
    for (const [step, right] of pairs) {
      if (right.answer.kind === "refused" || right.damage !== "") continue;
      const shown = sameItems(step.items, right.items)
        ? undefined
        : wrongContentsAfter(step, right, broken(), observers);
      if (shown) return after(prefix, shown, subject);
      const key = `${step.items.length} ${step.damage} ${subject.layout ? "" : [...prefix, step.call].map(({ operation }) => operation.name)}`;
      const stillDiffers = step.damage !== "" || !subject.layout || !sameItems(step.items, right.items);
      if (
        step.changed &&
        stillDiffers &&
        prefix.length < DEEPEST - Number(!subject.layout?.index) &&
        seen.size < MOST_STATES &&
        !seen.has(key)
      ) {
        seen.add(key);
        queue.push([...prefix, step.call]);
      }
    }
  }
  return undefined;
}

function after(prefix: readonly Call[], evidence: Evidence, subject: Subject): Evidence {
  const lead = prefix.length > 0 ? `after ${callsText(prefix, subject)}, ` : "";
  return { ...evidence, calls: [...prefix, ...evidence.calls], consequence: lead + evidence.consequence };
}

/** How a caller sees that a call left other items on the broken state, where `player` is, than on the sound one. */
function wrongContentsAfter(
  { call, items }: Step,
  right: Step,
  player: Player,
  observers: Observers,
): Evidence | undefined {
  const { subject } = player;
  player.perform(call);
  const [shown] = reveal(player, right.items, sameBag(items, right.items), observers);
  if (!shown) return undefined;
  const item = newItemOf(call);
  const held = `it holds ${items.map((each) => itemText(each, subject)).join(", ") || "nothing"}`;
  const consequence =
    item !== undefined && !items.includes(item)
      ? `the next ${callText(call, subject)} is lost`
      : `after ${callText(call, subject)}, ${shown.consequence ?? held}`;
  const got = shown.got ?? (shown.check && itemsText(items, subject));
  return { ...shown, calls: [call, ...shown.calls], consequence, got, shows: nameNode(call.operation.declaration) };
}

function stepsOf(player: Player, calls: readonly Call[]): Step[] {
  const { machine } = player;
  const checkpoint = machine.checkpoint();
  const before = player.view();
  const steps: Step[] = [];
  let hangs = 0;
  for (const call of calls) {
    const performance = player.perform(call);
    const answer = answerOf(performance, call, player);
    const changed = machine.changedSince(checkpoint);
    const view = changed ? player.view() : before;
    const breaches = changed ? breachesOf(view, player) : [];
    const damage = breaches.map(({ invariant, holder }) => `${invariant}${view.items.indexOf(holder ?? NaN)}`).join();
    steps.push({ call, outcome: performance.outcome, answer, changed, items: view.items, damage });
    machine.rollback(checkpoint);
    if (performance.outcome.kind === "endless" && ++hangs === MOST_COSTLY_RUNS) break;
  }
  return steps;
}

function difference({ call, outcome, answer }: Step, { answer: right }: Step, player: Player): Evidence | undefined {
  const { subject } = player;
  const asked = { ...call, refusable: isNegative(right) && (call.refusable || right.kind === "refused") };
  if (answer.kind === "failed") return mishapEvidence(asked, outcome, player);
  const check = checkAgainst(answer, right, player);
  if (check === "same") return undefined;
  const consequence = `${callText(call, subject)} gives ${answerText(answer, subject)}, not ${answerText(right, subject)}`;
  return {
    calls: [asked],
    check,
    consequence,
    got: answerText(answer, subject),
    shows: nameNode(call.operation.declaration),
  };
}

function checkAgainst(answer: Answer, right: Answer, { subject: { codec, form } }: Player): Check | "same" | undefined {
  const stored = (item: Item = NaN): number | string | undefined =>
    Number.isNaN(item) ? undefined : codec.encode(item);
  const plain = (each: Answer): Answer["value"] => (each.kind === "node" ? stored(each.item) : each.value);
  if (answer.series && right.series) {
    if (sameItems(answer.series.items, right.series.items)) return "same";
    return {
      look: { kind: "series", via: right.series.via },
      expected: { kind: "one-of", values: [right.series.items.map(stored)] },
    };
  }
  if (answer.kind === "refused")
    return (isNegative(right) && right.value !== undefined) || right.kind === "refused" ? "same" : undefined;
  if (
    (isNegative(answer) && isNegative(right)) ||
    (answer.kind === right.kind && Object.is(plain(answer), plain(right))) ||
    (!!form?.payload && isPayload(right.item) && keyOfPayload(answer.item ?? NaN) === keyOfPayload(right.item ?? NaN))
  )
    return "same";
  if (answer.kind === "other" || answer.kind === "self" || right.kind === "other" || right.kind === "self") {
    return isNegative(answer) === isNegative(right)
      ? "same"
      : { look: { kind: "answer" }, expected: { kind: "found", found: !isNegative(right) } };
  }
  return {
    look: { kind: "answer" },
    expected: isNegative(right) ? { kind: "found", found: false } : { kind: "one-of", values: [plain(right)] },
  };
}
