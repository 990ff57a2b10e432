/** What the contracts of a list, tree, stack or queue ask of any one run: an explored one, or one that the user typed. */
import { fitAnswer } from "../../contracts/answer-fit";
import { behaviourOf, type Contract } from "../../contracts/contracts";
import { fitEffect, keeps } from "../../contracts/effect-fit";
import { checkOf, meets, type Want } from "../../contracts/wants";
import type { Exploration } from "../../explore/exploration";
import { isNegative } from "../../runs/answer";
import { type Item, sameBag, sameItems, sorted } from "../../runs/items";
import type { Operation } from "../../runs/operation";
import { type Call, type Check, type Look, newItemOf, type Run, targetOf } from "../../runs/scenario";
import { answerText, itemsText, itemText, literal } from "../../runs/wording";
import { contentsText } from "../sentence";
import type { Demand } from "./demand";
import { isSameOperation } from "./input";
import { walkOf } from "./observation";

type Of<Kind> = Contract & { readonly kind: Kind };

export class StructureOracle {
  private readonly contracts: readonly Contract[];
  private readonly explored: ReadonlySet<Run>;
  private readonly deviant: ReadonlySet<Run>;

  /** An operation that breaks its contract is held to it only if `isAccused` says that the user is told of that. */
  constructor(
    private readonly exploration: Exploration,
    isAccused: (operation: Operation) => boolean,
  ) {
    const isSound = ({ previous }: Run): boolean => !previous || (previous.breaches.length === 0 && isSound(previous));
    const { contracts, deviations } = behaviourOf(exploration, exploration.runs.filter(isSound));
    this.explored = new Set(exploration.runs);
    this.deviant = new Set(deviations.map(({ run }) => run));
    // Links that loop are no reading of any model, so a contract that is silent about them is not the whole story.
    const departing = [
      ...this.deviant,
      ...exploration.runs.filter(({ after, returned }) => after.cyclic || returned?.cyclic),
    ];
    this.contracts = contracts.filter(
      ({ operation }) => isAccused(operation) || departing.every(({ call }) => call.operation !== operation),
    );
  }

  demandsOn(run: Run): Demand[] {
    const isExplored = this.explored.has(run);
    if (!isExplored && !this.isLikeExplored(run)) return [];
    const demands = this.allDemandsOn(run);
    const mayBeWrong = isExplored ? !this.isExcused(run) : this.isBinding(run.call);
    return mayBeWrong ? demands : demands.filter(({ isMet }) => isMet);
  }

  private allDemandsOn(run: Run): Demand[] {
    const isExplored = this.explored.has(run);
    const { items } = run.before;
    // A run that fails does not show how the code means to treat a 0, a negative number or a key that comes twice.
    const isOpen =
      (run.answer.kind === "failed" && items.some((item) => item <= 0)) ||
      (!!run.subject.form?.payload && new Set(items).size < items.length);
    if (run.murky || isOpen) return [];
    // Code that fails on nearly every input has shown too little of what it is for.
    const known = <Each extends Contract>(contract: Each | undefined): Each | undefined =>
      run.answer.kind !== "failed" || (contract?.support ?? 0) > 1 ? contract : undefined;
    const answer = known(this.contractOf(run.call, "answer"));
    const contents = known(this.contractOf(run.call, "contents"));
    // What slots hold is only known where the explorer took it all out again.
    const isReadable = isExplored || run.subject.kind !== "slots";
    return [
      answer && (isExplored || !isMisread(answer, run, this.exploration)) ? answerDemand(answer, run) : undefined,
      contents && isReadable ? this.contentsDemand(contents, run) : undefined,
    ].filter((demand) => demand !== undefined);
  }

  /** The judge saw the run, and held nothing against it. */
  private isExcused(run: Run): boolean {
    return !this.deviant.has(run) && run.answer.kind !== "failed" && run.breaches.length === 0;
  }

  /**
   * Whether a contract can convict a run that the judge never saw. One that merely happens to fit the small runs cannot,
   * and neither can one from which the code was allowed to depart.
   */
  private isBinding(call: Call): boolean {
    const own = this.exploration.runs.filter((run) => isSameOperation(run.call.operation, call.operation));
    const isPromised = [this.contractOf(call, "answer"), this.contractOf(call, "contents")].some(
      (contract) => contract?.basis === "name" && !(contract.kind === "contents" && keeps(contract.model)),
    );
    const departs = (run: Run): boolean => this.isExcused(run) && this.allDemandsOn(run).some(({ isMet }) => !isMet);
    return (isPromised || own.some((run) => this.deviant.has(run))) && !own.some(departs);
  }

  /** What a container should hold after a call, if its contract says. */
  itemsAfter(items: readonly Item[], call: Call): readonly Item[] | undefined {
    return this.contractOf(call, "contents")?.model.after(items, call);
  }

  private contractOf<Kind extends Contract["kind"]>({ operation }: Call, kind: Kind): Of<Kind> | undefined {
    return this.contracts.find(
      (contract): contract is Of<Kind> => contract.kind === kind && isSameOperation(contract.operation, operation),
    );
  }

  /** A contract speaks only of such input as it was tried on. Where all of that was sorted, the code may need it so. */
  private isLikeExplored(run: Run): boolean {
    const { subject, call } = run;
    const tried = this.exploration.runs.filter((each) => isSameOperation(each.call.operation, call.operation));
    const traits: ((items: readonly Item[]) => boolean)[] = [
      (items) => items.length > 0,
      (items) => subject.kind === "slots" || new Set(items).size === items.length,
      (items) => subject.kind !== "function" || sameItems(items, sorted(items)),
      (items) => !call.operation.promises.positive || items.every((item) => item >= 0),
    ];
    const has = ({ before, second = before }: Run, trait: (typeof traits)[number]): boolean =>
      trait(before.items) && trait(second.items);
    return (
      !subject.form?.payload &&
      !run.before.cyclic &&
      !this.exploration.runs.some(({ murky }) => murky) &&
      traits.every((trait) => has(run, trait) || tried.some((each) => !has(each, trait)))
    );
  }

  private contentsDemand({ model, reading }: Of<"contents">, run: Run): Demand | undefined {
    const { subject, call, before, second, answer } = run;
    const items = model.after(before.items, call, second?.items);
    const inPlace = subject.kind === "function" && reading === "input";
    const actual = reading === "result" ? run.returned : run.after;
    const hasFailed = answer.kind === "failed";
    if (!items || (hasFailed && (inPlace || keeps(model)))) return undefined;

    const isTree = subject.form?.kind === "tree";
    const order = subject.form?.order;
    const due = model.anyOrder && order ? (order > 0 ? sorted(items) : sorted(items).reverse()) : items;
    const anyOrder = model.anyOrder === true && !order;
    const isMet = !hasFailed && !!actual && !actual.cyclic && (anyOrder ? sameBag : sameItems)(actual.items, due);
    // A threaded tree has links that lead back on purpose.
    const mustEnd = !isTree || subject.kind === "function";
    const isWrong =
      hasFailed ||
      (actual !== undefined &&
        (actual.cyclic ? mustEnd : fitEffect([model], [{ ...run, after: actual }], inPlace)?.deviations.length === 1));
    // Anything else is a choice that the code is free to make, and that a query keeps its input goes without saying.
    if (isMet ? keeps(model) && reading === "input" : !isWrong) return undefined;

    const isFull = subject.kind === "slots" ? call.refusable : before.items.length >= (run.capacity ?? Infinity);
    if (!isMet && isFull && newItemOf(call) !== undefined)
      return { isMet, expected: "makes room, or refuses the item" };

    const verb = reading === "result" ? "gives" : "leaves";
    const text = due.length === 0 && reading === "result" ? literal(subject.form?.end) : itemsText(due, subject);
    const keys = isTree && due.length > 0 ? "the keys " : "";
    const isFree = anyOrder && due.length > 1 && !isTree;
    // A duplicate may be kept or skipped, so no test may insist on either before the code has chosen.
    const isOpen = !isMet && before.items.includes(newItemOf(call) ?? NaN);
    const check = this.contentsCheck(run, reading, due, anyOrder);
    const keepsOld = { kind: "including", values: [...new Set(before.items)].map(subject.codec.encode) } as const;
    return {
      isMet,
      expected: `${verb} ${keys}\`${text}\`${isFree ? " in any order" : ""}`,
      got:
        isTree && !isMet && !hasFailed && actual?.tree
          ? `${verb} \`${contentsText(actual, subject)}\`, with the keys \`${itemsText(actual.items, subject)}\``
          : undefined,
      check: check && isOpen ? { ...check, expected: keepsOld } : check,
    };
  }

  private contentsCheck(
    run: Run,
    reading: Of<"contents">["reading"],
    items: readonly Item[],
    anyOrder: boolean,
  ): Check | undefined {
    const { subject } = run;
    const checking = (look: Look, inTurn = items): Check => {
      const values = inTurn.map(subject.codec.encode);
      return { look, expected: anyOrder ? { kind: "any-order", values } : { kind: "one-of", values: [values] } };
    };
    if (subject.kind === "function") return checking({ kind: "walk", from: reading });
    const walk = walkOf(run);
    if (walk) return checking(walk);
    const taker = this.contracts.find(
      ({ kind, operation, model }) =>
        kind === "answer" &&
        operation.intent.verb === "remove" &&
        operation.parameters.length === 0 &&
        (model.name === "first" || model.name === "last"),
    );
    if (!taker || items.length === 0) return undefined;
    const call = { operation: taker.operation, args: [], refusable: true };
    return checking(
      { kind: "drain", call, times: items.length },
      taker.model.name === "first" ? items : items.toReversed(),
    );
  }
}

/** Contracts count in whole numbers. With typed words, fractions or a -1 they would take a right answer for a wrong one. */
function isMisread({ model }: Of<"answer">, { subject, before, call, answer }: Run, explored: Exploration): boolean {
  const hasWords = subject.codec !== explored.subject.codec && typeof subject.codec.encode(1) === "string";
  const want = model.want(before, call);
  const isWritten = want?.kind === "series" && (typeof answer.value === "string" || call.operation.prints);
  const isOdd = hasWords || !before.items.every(Number.isInteger);
  return targetOf(call) === -1 || (isOdd && (isWritten || COMPUTED.includes(model.name)));
}

/** The answers that code may work out by arithmetic. */
const COMPUTED = ["sum", "mean", "min", "max"];

function answerDemand({ model }: Of<"answer">, run: Run): Demand | undefined {
  const { answer, before, call, second, subject } = run;
  const want = model.want(before, call, second);
  if (!want) return undefined;
  if (answer.kind === "failed") {
    // What to give for an empty input is the author's choice, and so is the way to hand out a series.
    const isOpen = before.items.length === 0 || want.kind === "none" || want.kind === "series";
    return { isMet: false, expected: wantedBy(want, run), check: isOpen ? undefined : checkOf(want, answer, subject) };
  }
  const isMet = meets(answer, want, !!subject.form?.payload);
  if (!isMet && fitAnswer([model], [run])?.deviations.length !== 1) return undefined;
  return {
    isMet,
    expected: wantedBy(want, run),
    got: answer.kind === "node" ? `gives \`${answerText(answer, subject)}\`` : undefined,
    check: answerCheck(want, run, isMet),
  };
}

function wantedBy(want: Want, { answer, subject }: Run): string {
  switch (want.kind) {
    case "item":
      return `gives \`${answer.kind === "node" ? "node " : ""}${itemText(want.item, subject)}\``;
    case "none":
      return "gives no item";
    case "exactly":
      return `gives \`${literal(want.value)}\``;
    case "found":
      if (typeof answer.value === "boolean" || want.item === undefined) return `gives \`${want.found}\``;
      return `${want.found ? "finds" : "does not find"} \`${itemText(want.item, subject)}\``;
    case "series":
      return `gives \`${itemsText(want.items, subject)}\`${want.anyOrder ? " in any order" : ""}`;
  }
}

/** Code that answers with true and false is held to the very value, which makes the plainer test. */
function answerCheck(want: Want, { answer, subject }: Run, isMet: boolean): Check | undefined {
  const look = { kind: "answer" } as const;
  if (want.kind === "none" && isMet)
    return isNegative(answer) ? { look, expected: { kind: "found", found: false } } : undefined;
  const check = checkOf(want, answer, subject);
  return check.expected.kind === "found" && typeof answer.value === "boolean"
    ? { look, expected: { kind: "one-of", values: [check.expected.found] } }
    : check;
}
