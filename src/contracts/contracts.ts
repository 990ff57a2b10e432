import type { Exploration } from "../explore/exploration";
import type { SlotExploration } from "../explore/slots";
import { isQuery } from "../hints/intent";
import {
  asksAboutSubtree,
  asksForValue,
  disciplineNamed,
  type EffectName,
  mayReorder,
  type Meanings,
} from "../hints/meanings";
import { isKeyName, isPeekName } from "../hints/names";
import { isCacheName } from "../hints/slots";
import { isNegative } from "../runs/answer";
import { hasPlainItems, refusesOpenly } from "../runs/edges";
import { groupsOf } from "../runs/grouping";
import type { Item } from "../runs/items";
import type { Operation } from "../runs/operation";
import { adds, type Plan } from "../runs/plans";
import { argOf, newItemOf, type Run, targetOf } from "../runs/scenario";
import { type Discipline, editsByPosition, type Effect } from "../subjects/containers/slot-usage";
import { answerContract, removalContract } from "./answer-contract";
import { type AnswerFit, fitAnswer } from "./answer-fit";
import { answerModelsFor, answersMeantFor, FIRST, LAST, LOOKUP } from "./answers";
import { effectContract } from "./effect-contract";
import { type EffectFit, fitEffect, keeps } from "./effect-fit";
import {
  ADD_BACK,
  ADD_FRONT,
  ADD_SORTED,
  CLEAR,
  editsFromEitherEnd,
  type EffectModel,
  effectModelsFor,
  effectsMeantFor,
  KEEP,
  KEEP_ORDER,
  TAKE_BACK,
  TAKE_FRONT,
} from "./effects";
import { answersFittingExamples, effectsFittingExamples } from "./examples";
import { type Basis, type Binding, type Edge, isBorneOut, only } from "./fit";
import type { Observers } from "./observers";
import { type Reading, readingOf } from "./results";
import { type Setting, settingOf, signatureOf } from "./setting";
import type { AnswerModel, Want } from "./wants";

/** A run that went against what its operation's name and ordinary runs promise. */
export type Deviation = { readonly run: Run; readonly basis: Basis; readonly skipped?: Edge } & (
  | {
      readonly kind: "contents";
      readonly expected: readonly Item[];
      readonly actual: readonly Item[];
      readonly reading: Reading["from"];
    }
  | { readonly kind: "answer"; readonly want: Want; readonly model: AnswerModel }
);

/** A model that an operation is held to: its runs bear it out, and each run that does not is a deviation. */
export type Contract = { readonly operation: Operation; readonly basis: Basis; readonly support: number } & (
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

/** `hasValue(value)` of a map is not asked about a key. */
function asksByPayload({ operation: { intent, parameters }, slots }: Plan, { subject: { form } }: Setting): boolean {
  const name = parameters[slots.indexOf("target")]?.name;
  return !!form?.payload && !!name && !isKeyName(name) && (name === form.payload || asksForValue(intent));
}

/** An insertion that openly refuses the index after the last item, at every size, takes that index to be out of range. */
function unlessOutOfRange(faults: EffectFit["deviations"], runs: readonly Run[]): EffectFit["deviations"] {
  const appends = ({ call, before }: Run): boolean =>
    newItemOf(call) !== undefined && argOf(call, "index")?.value === before.items.length;

  return faults.length > 0 && runs.filter(appends).every(refusesOpenly)
    ? faults.filter(({ run }) => !appends(run))
    : faults;
}

/** Infers the contract of each operation from its runs. */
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
  private readonly slots: Discipline | undefined;
  /** The end that the one removal takes from. */
  private takesFront: boolean | undefined;

  constructor(private readonly exploration: Exploration | SlotExploration) {
    this.setting = settingOf(exploration);
    this.slots = "discipline" in exploration ? exploration.discipline : undefined;
    this.takesFront = this.slots?.takesFront;
  }

  consider(plan: Plan, runs: readonly Run[]): void {
    const { subject, orderless } = this.setting;
    const { operation, slots } = plan;
    // An operation that looks inside its argument wants an object, and says nothing by what it does with a number.
    const wantsObject = operation.parameters.some(
      ({ uses }, at) =>
        slots[at] === "target" &&
        [...uses.fields].some((field) => field !== "length" && !subject.codec.record?.keys.includes(field)),
    );
    if (wantsObject || asksByPayload(plan, this.setting)) return;
    // A `back` or a `first` that never shows an item moves something.
    if (operation.intent.verb === "peek" && runs.some(({ answer }) => typeof answer.value === "boolean")) return;
    // `search(node, key)` speaks of the whole tree when it is given the root.
    const isAskedAtNode =
      slots[0] === "member" && subject.layout && subject.form?.kind === "tree" && asksAboutSubtree(operation.intent);
    if (isAskedAtNode) {
      const atRoot = runs.filter(({ call }) => argOf(call, "member")?.route.length === 0);
      return this.considerAnswers({ operation, slots: slots.slice(1) }, atRoot, false);
    }

    const reading = readingOf(runs);
    const effect = this.effectOf(plan, reading);
    const faults = effect ? this.noteEffect(plan, effect, reading, runs) : [];
    const name = effect?.model.name;
    if (!this.builder && slots[0] === "item" && effect && (orderless || name === "add back" || name === "add front"))
      this.builder = { plan, atFront: fitEffect([ADD_BACK, ADD_FRONT], runs)?.model === ADD_FRONT };
    const takesAnEnd = (name === "take front" || name === "take back") && subject.kind !== "function";
    if (effect && takesAnEnd && (this.slots || faults.length * 2 <= effect.support))
      this.considerRemoval(
        plan,
        runs.filter((run) => !faults.includes(run)),
        name === "take front",
      );
    else if (name === "remove first match" && subject.kind !== "function")
      this.considerReceipt(
        plan,
        runs.filter((run) => !faults.includes(run)),
      );
    else if (!effect || keeps(effect.model) || isQuery(operation.intent)) this.considerAnswers(plan, runs, true);
  }

  private effectOf(plan: Plan, reading: Reading): Binding<EffectFit> | undefined {
    const { setting, slots } = this;
    const { intent, promises } = plan.operation;
    const held = (basis: Basis, ...models: EffectModel[]): Binding<EffectFit> | undefined => {
      const fit = fitEffect(models, reading.runs, reading.inPlace);
      return fit && { ...fit, basis };
    };
    const effect = slots?.effects.get(plan);
    if (slots?.priority && effect === "add-back")
      return held("runs", ADD_SORTED[slots.priority > 0 ? 0 : 1] as EffectModel);
    if (effect) return held("runs", SLOT_MODELS[effect]);
    // A cache may forget what it likes, unless it says by which rule.
    if (setting.subject.layout?.reader && isCacheName(setting.subject.name) && (isQuery(intent) || adds(plan)))
      return undefined;
    const mayConsume =
      promises.consumes || (setting.subject.kind === "function" && setting.subject.world.exercise.promisesInput);
    if (isQuery(intent) && !adds(plan)) {
      if (mayConsume || intent.fit === "narrowed") return undefined;
      return held("name", setting.orderless || mayReorder(intent) ? KEEP : KEEP_ORDER);
    }
    if (slots) return editsByPosition(plan) ? held("name", ...editsFromEitherEnd(adds(plan))) : undefined;
    const meant = this.disciplined(effectsMeantFor(plan, setting), plan);
    const contract = effectContract(
      plan,
      effectsFittingExamples(effectModelsFor(plan, setting), plan, setting.subject),
      meant,
      reading,
    );
    // An insertion that compares its items, and keeps sorted input sorted on most runs, should do so on all.
    const maySort =
      contract?.model.name === "add anywhere" &&
      contract.deviations.length === 0 &&
      setting.ordered &&
      !setting.orderless;
    const inOrder = maySort ? held("runs", ...ADD_SORTED) : undefined;
    return inOrder && (inOrder.ordinary > 0 || !!intent.verb) && inOrder.support > inOrder.deviations.length
      ? inOrder
      : contract;
  }

  /** A stack gives back its newest item and a queue its oldest, whichever end its chain starts at. */
  private disciplined(meant: Meanings<EffectName>, { operation, slots }: Plan): Meanings<EffectName> {
    const { builder, setting, exploration } = this;
    const isEitherEnd = meant.usual.includes("take front") && meant.usual.includes("take back");
    if (!builder || !isEitherEnd || setting.ordered || signatureOf({ operation, slots }) !== "") return meant;
    const intents = exploration.plans.map((each) => each.operation.intent);
    const discipline = disciplineNamed(setting.subject.name, builder.plan.operation.intent, operation.intent, intents);
    return discipline
      ? { ...meant, usual: [(discipline === "stack") === builder.atFront ? "take front" : "take back"] }
      : meant;
  }

  /** Gives the runs that break the contract. */
  private noteEffect({ operation }: Plan, fit: Binding<EffectFit>, reading: Reading, runs: readonly Run[]): Run[] {
    const { model, basis, support, skipped } = fit;
    this.contracts.push({ kind: "contents", operation, model, reading: reading.from, basis, support });
    return unlessOutOfRange(fit.deviations, reading.runs).map(({ run: read, expected }) => {
      const run = reading.runs === runs ? read : (runs.find(({ call }) => call === read.call) ?? read);
      this.deviations.push({
        kind: "contents",
        run,
        basis,
        expected,
        actual: read.after.items,
        reading: reading.from,
        skipped,
      });
      return run;
    });
  }

  private noteAnswer({ operation }: Plan, { model, basis, support, skipped, deviations }: Binding<AnswerFit>): void {
    this.contracts.push({ kind: "answer", operation, model, basis, support });
    for (const { run, expected } of deviations)
      this.deviations.push({ kind: "answer", run, basis, want: expected, model, skipped });
  }

  private considerRemoval(plan: Plan, runs: readonly Run[], fromFront: boolean): void {
    const fit = removalContract(fromFront ? FIRST : LAST, runs);
    if (this.exploration.plans.filter(({ operation }) => operation.intent.verb === "remove").length === 1)
      this.takesFront ??= fromFront;
    if (!fit) return;
    this.noteAnswer(plan, fit);
    if (fit.deviations.length === 0 || (fit.support > 0 && this.slots)) this.observers.takers.push({ plan, fromFront });
  }

  /** A removal that says whether it found its target must say so at the ends too. */
  private considerReceipt(plan: Plan, runs: readonly Run[]): void {
    const fit = fitAnswer([LOOKUP], runs.filter(hasPlainItems));
    const saysNo = runs.some(
      ({ answer, before, call }) =>
        before.items.length > 0 && !before.items.includes(targetOf(call) ?? NaN) && isNegative(answer),
    );
    if (!fit || !saysNo || fit.ordinary === 0 || !isBorneOut(fit, runs)) return;
    // A path that returns nothing at all says neither yes nor no.
    this.noteAnswer(plan, {
      ...only(
        fit,
        ({ run, expected }) =>
          expected.kind === "found" &&
          expected.found &&
          run.after.items.length < run.before.items.length &&
          run.before.items.length > 1 &&
          (run.answer.value === null || run.answer.value === false),
      ),
      basis: "runs",
    });
  }

  private considerAnswers(plan: Plan, runs: readonly Run[], observes: boolean): void {
    const { setting, takesFront } = this;
    const meant = answersMeantFor(plan, setting);
    const isPeek =
      isPeekName(plan.operation.name) && takesFront !== undefined && plan.slots.length === 0 && !setting.ordered;
    const fit = answerContract(
      plan,
      answersFittingExamples(answerModelsFor(plan, setting), plan, setting.subject),
      isPeek ? { ...meant, usual: [takesFront ? "first" : "last"] } : meant,
      runs,
    );
    // A label is ours, and the code has never promised to give it back.
    const isLabelled = this.exploration.plans.some(({ operation }) => operation.label !== undefined);
    if (!fit || (isLabelled && fit.deviations.length > 0 && fit.model.name !== "size" && fit.model.name !== "empty"))
      return;
    this.noteAnswer(plan, fit);
    if (observes && fit.deviations.length === 0 && !fit.isLoose)
      this.observers.queries.push({ plan, model: fit.model, proven: fit.support > 0 });
  }
}
