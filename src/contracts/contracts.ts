import type { Exploration } from "../explore/exploration";
import type { SlotExploration } from "../explore/slots";
import { isQuery, says, type Verb } from "../hints/intent";
import { isKeyName } from "../hints/names";
import { groupsOf } from "../runs/grouping";
import { type Item, sameItems } from "../runs/items";
import type { Operation } from "../runs/operation";
import { adds, type Plan } from "../runs/plans";
import { argOf, newItemOf, type Run } from "../runs/scenario";
import { editsByPosition, type Effect } from "../subjects/containers/slot-usage";
import { faultsOfAnswer, faultsOfRemoval, fitAnswer } from "./answer-fit";
import { answerModels, FIRST, LAST } from "./answers";
import { type EffectFit, faultsOfEffect, fitEffect } from "./effect-fit";
import {
  ADD_BACK,
  ADD_FRONT,
  ADD_SORTED,
  CLEAR,
  editsFromEitherEnd,
  type EffectModel,
  effectModels,
  KEEP,
  KEEP_ORDER,
  type Setting,
  settingOf,
  TAKE_BACK,
  TAKE_FRONT,
} from "./effects";
import type { Edge, Fit } from "./fit";
import type { Observers } from "./observers";
import { type Reading, readingOf } from "./results";
import type { AnswerModel, Want } from "./wants";

/** A run that went against what its operation's name and ordinary runs promise. */
export type Deviation = { readonly run: Run; readonly skipped?: Edge } & (
  | {
      readonly kind: "contents";
      readonly expected: readonly Item[];
      readonly actual: readonly Item[];
      readonly reading: Reading["from"];
    }
  | { readonly kind: "answer"; readonly want: Want; readonly model: AnswerModel }
);

/** A model that an operation is held to: its runs bear it out, and each run that does not is a deviation. */
export type Contract = { readonly operation: Operation } & (
  | { readonly kind: "contents"; readonly model: EffectModel; readonly reading: Reading["from"] }
  | { readonly kind: "answer"; readonly model: AnswerModel }
);

/** What the runs show of each operation. */
export interface Behaviour {
  /** For each operation, smallest first. */
  readonly deviations: readonly Deviation[];
  readonly contracts: readonly Contract[];
  readonly observers: Observers;
  /** The plainest insertion, from which a sound twin of any contents can be built. */
  readonly builder?: { readonly plan: Plan; readonly atFront: boolean };
}

const SLOT_MODELS: Record<Effect, EffectModel> = {
  "add-back": ADD_BACK,
  "add-front": ADD_FRONT,
  "take-back": TAKE_BACK,
  "take-front": TAKE_FRONT,
  clear: CLEAR,
};

const SUBTREE_QUERIES: readonly (Verb | undefined)[] = ["find", "list", "min", "max", "height", "size"];

/** `hasValue(value)` of a map is not asked about a key. */
function asksByPayload({ operation: { intent, parameters }, slots }: Plan, { subject: { form } }: Setting): boolean {
  const name = parameters[slots.indexOf("target")]?.name;
  return !!form?.payload && !!name && !isKeyName(name) && (name === form.payload || says(intent, "value"));
}

/** An insertion that openly refuses the index after the last item, at every size, takes that index to be out of range. */
function unlessOutOfRange(faults: EffectFit["deviations"], runs: readonly Run[]): EffectFit["deviations"] {
  const appends = ({ call, before }: Run): boolean =>
    newItemOf(call) !== undefined && argOf(call, "index")?.value === before.items.length;
  const refuses = ({ answer, before, after }: Run): boolean =>
    (answer.kind === "refused" || answer.value === false) && sameItems(before.items, after.items);
  return faults.length > 0 && runs.filter(appends).every(refuses) ? faults.filter(({ run }) => !appends(run)) : faults;
}

const holds = ({ support, deviations }: Fit<unknown, unknown>, faults: readonly unknown[]): boolean =>
  faults.length > 0 || (deviations.length === 0 && support > 0);

export function behaviourOf(exploration: Exploration | SlotExploration, sound: readonly Run[]): Behaviour {
  const { subject, plans } = exploration;
  const study = new BehaviourStudy(exploration);
  // From a roaming cursor or a header node, the chain is not the contents.
  if (subject.layout?.roaming || subject.form?.headed) return study;
  const ended = groupsOf(sound, ({ call, answer }) => (answer.kind === "failed" ? undefined : call.operation));
  // What the insertions and removals do tells what `peek` should see.
  const rank = ({ operation }: Plan): number => Number(isQuery(operation.intent));
  for (const plan of plans.toSorted((a, b) => rank(a) - rank(b))) study.consider(plan, ended.get(plan.operation) ?? []);
  return study;
}

class BehaviourStudy implements Behaviour {
  readonly deviations: Deviation[] = [];
  readonly contracts: Contract[] = [];
  readonly observers = { queries: [] as Observers["queries"][number][], takers: [] as Observers["takers"][number][] };
  builder: Behaviour["builder"];
  private readonly setting: Setting;
  private readonly slotEffects: ReadonlyMap<Plan, Effect> | undefined;
  /** The end that the one removal takes from. */
  private takesFront: boolean | undefined;

  constructor(private readonly exploration: Exploration | SlotExploration) {
    const discipline = "discipline" in exploration ? exploration.discipline : undefined;
    this.setting = settingOf(exploration);
    this.slotEffects = discipline?.effects;
    this.takesFront = discipline?.takesFront;
  }

  consider(plan: Plan, runs: readonly Run[]): void {
    // An operation that looks inside its argument wants an object, and says nothing by what it does with a number.
    const wantsObject = plan.operation.parameters.some(
      ({ uses }, at) => plan.slots[at] === "target" && [...uses.fields].some((field) => field !== "length"),
    );
    if (wantsObject || asksByPayload(plan, this.setting)) return;
    // A `back` or a `first` that never shows an item moves something.
    const { verb } = plan.operation.intent;
    if (verb === "peek" && runs.some(({ answer }) => typeof answer.value === "boolean")) return;
    const isAskedAtNode =
      plan.slots[0] === "member" &&
      this.setting.subject.layout &&
      this.setting.subject.form?.kind === "tree" &&
      SUBTREE_QUERIES.includes(verb);
    if (isAskedAtNode) return this.considerAtRoot(plan, runs);
    const reading = readingOf(runs);
    const fit = fitEffect(this.modelsFor(plan), reading.runs, reading.inPlace);
    const faults = fit ? this.faultsOf(fit, plan, reading) : [];
    if (fit && holds(fit, faults))
      this.contracts.push({ kind: "contents", operation: plan.operation, model: fit.model, reading: reading.from });
    for (const { run, expected } of faults) {
      const original = reading.runs === runs ? run : (runs.find(({ call }) => call === run.call) ?? run);
      this.deviations.push({
        kind: "contents",
        run: original,
        expected,
        actual: run.after.items,
        reading: reading.from,
        skipped: fit?.skipped,
      });
    }
    if (
      fit &&
      !this.builder &&
      plan.slots[0] === "item" &&
      (this.setting.orderless || fit.model === ADD_BACK || fit.model === ADD_FRONT)
    ) {
      this.builder = { plan, atFront: fitEffect([ADD_BACK, ADD_FRONT], runs)?.model === ADD_FRONT };
    }
    const end = fit?.model.name;
    const takesAnEnd =
      fit &&
      (end === "front" || end === "back") &&
      !adds(plan) &&
      this.setting.subject.kind !== "function" &&
      (this.slotEffects || faults.length * 2 <= fit.support);
    if (takesAnEnd)
      this.considerRemoval(
        plan,
        runs.filter((run) => !faults.some((fault) => fault.run === run)),
        end === "front",
      );
    else this.considerQuery(plan, runs);
  }

  /** `search(node, key)` speaks of the whole tree when it is given the root. */
  private considerAtRoot(plan: Plan, runs: readonly Run[]): void {
    const atRoot = runs.filter(({ call }) => argOf(call, "member")?.route.length === 0);
    const fit = fitAnswer(answerModels({ ...plan, slots: plan.slots.slice(1) }, this.setting), atRoot);
    if (!fit || fit.support < fit.deviations.length / 2) return;
    for (const { run, expected } of faultsOfAnswer(fit, plan, atRoot))
      this.deviations.push({ kind: "answer", run, want: expected, model: fit.model });
  }

  private modelsFor(plan: Plan): EffectModel[] {
    const { intent, promises } = plan.operation;
    const { subject, orderless } = this.setting;
    const effect = this.slotEffects?.get(plan);
    const priority = "discipline" in this.exploration ? this.exploration.discipline.priority : undefined;
    if (priority && effect === "add-back") return ADD_SORTED.slice(priority > 0 ? 0 : 1).slice(0, 1);
    if (effect) return [SLOT_MODELS[effect]];
    const mayConsume = promises.consumes || (subject.kind === "function" && subject.world.exercise.promisesInput);
    // A search may move what it finds to the front.
    if (isQuery(intent) && !adds(plan) && !mayConsume)
      return [
        orderless || intent.verb === "find" || intent.verb === "get" || says(intent, "sorted") ? KEEP : KEEP_ORDER,
      ];
    if (this.slotEffects) return editsByPosition(plan) ? editsFromEitherEnd(adds(plan)) : [];
    return this.disciplined(effectModels(plan, this.setting), plan);
  }

  /** A stack gives back its newest item and a queue its oldest, whichever end its chain starts at. */
  private disciplined(models: EffectModel[], { operation: { intent } }: Plan): EffectModel[] {
    const { builder, setting } = this;
    const adding = builder?.plan.operation.intent;
    const isEitherEnd = models.includes(TAKE_FRONT) && models.includes(TAKE_BACK) && !setting.ordered;
    // Beside a `shift`, a `pop` is for the other end.
    const namesAnEnd = this.exploration.plans.some(
      ({ operation: { intent } }) => intent.verb === "remove" && intent.end,
    );
    const [isStack, isQueue] = [
      /stack/i.test(setting.subject.name),
      (/queue/i.test(setting.subject.name) && !namesAnEnd) || says(intent, "dequeue"),
    ];
    if (
      !builder ||
      !isEitherEnd ||
      adding?.verb !== "add" ||
      adding.end ||
      adding.fit !== "exact" ||
      says(intent, "bottom") ||
      isStack === isQueue
    )
      return models;
    return [isStack === builder.atFront ? TAKE_FRONT : TAKE_BACK];
  }

  private faultsOf(fit: EffectFit, plan: Plan, { runs, inPlace }: Reading): EffectFit["deviations"] {
    const faults = this.slotEffects?.has(plan) ? fit.deviations : unlessOutOfRange(faultsOfEffect(fit, plan), runs);
    if (faults.length > 0 || fit.model.name !== "anywhere" || this.setting.orderless || !this.setting.ordered)
      return faults;
    // An insertion that keeps sorted input sorted on most runs should do so on all.
    const inOrder = fitEffect(ADD_SORTED, runs, inPlace);
    return inOrder && inOrder.support > inOrder.deviations.length ? inOrder.deviations : [];
  }

  private considerRemoval(plan: Plan, runs: readonly Run[], fromFront: boolean): void {
    const fit = fitAnswer([fromFront ? FIRST : LAST], runs);
    if (!fit) return;
    const faults = faultsOfRemoval(fit, plan);
    if (holds(fit, faults)) this.contracts.push({ kind: "answer", operation: plan.operation, model: fit.model });
    for (const { run, expected } of faults)
      this.deviations.push({ kind: "answer", run, want: expected, model: fit.model });
    if (this.exploration.plans.filter(({ operation }) => operation.intent.verb === "remove").length === 1)
      this.takesFront ??= fromFront;
    if (fit.deviations.length === 0 || (fit.support > 0 && this.slotEffects))
      this.observers.takers.push({ plan, fromFront });
  }

  private considerQuery(plan: Plan, runs: readonly Run[]): void {
    const { name, intent } = plan.operation;
    const isPeek = name === "peek" && this.takesFront !== undefined && plan.slots.length === 0 && !this.setting.ordered;
    const fit = fitAnswer(isPeek ? [this.takesFront ? FIRST : LAST] : answerModels(plan, this.setting), runs);
    if (!fit) return;
    const { model, skipped, support, deviations } = fit;
    const faults = faultsOfAnswer(fit, plan, runs);
    if (holds(fit, faults)) this.contracts.push({ kind: "answer", operation: plan.operation, model });
    for (const { run, expected } of faults)
      this.deviations.push({ kind: "answer", run, want: expected, model, skipped });
    if (deviations.length === 0 && (support > 0 || (intent.fit === "exact" && intent.verb)))
      this.observers.queries.push({ plan, model, proven: support > 0 });
  }
}
