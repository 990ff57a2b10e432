/** What an operation does in each kind of case, going by its runs that are right. A fix must keep to that. */
import type { Contract } from "../contracts/contracts";
import { keeps } from "../contracts/effect-fit";
import { isNegative } from "../runs/answer";
import { groupsOf } from "../runs/grouping";
import { sameBag, sameItems, sorted } from "../runs/items";
import { argOf, newItemOf, type Run, targetOf } from "../runs/scenario";
import { speaksOf } from "./assessment";
import { hasDuplicates, isUntouched, replyOf } from "./results";

/** `end` is the index after the last item, which an insertion or a count from 1 may use. */
type Case = "ordinary" | "duplicate" | "absent" | "empty" | "end" | "beyond" | "full";

export function caseOf({ call, before: { items }, second, capacity = Infinity }: Run): Case {
  const [target, item, index] = [targetOf(call), newItemOf(call), argOf(call, "index")?.value];
  if (target !== undefined && !items.includes(target)) return "absent";
  if (index !== undefined && index > items.length) return "beyond";
  const brought = (argOf(call, "array") ?? argOf(call, "peer") ?? second)?.items.length ?? 0;
  if (item === undefined && items.length + brought === 0) return "empty";
  if (index === items.length && !call.isPromised) return "end";
  if (item === undefined) return "ordinary";
  if (items.includes(item) && index === undefined && target === undefined) return "duplicate";
  return items.length >= capacity ? "full" : "ordinary";
}

/** What a run that an edit has changed is worth. */
export type Standing =
  /** A contract or an invariant vouches for it. */
  | "right"
  /** The call has no answer, and it gets a reply that does no harm: a refusal, 0 for no items, or the list as it was. */
  | "harmless"
  /** Nothing says what is right, but it is like the operation's other runs. */
  | "plausible"
  | "wrong";

const STANDINGS: readonly Standing[] = ["wrong", "plausible", "harmless", "right"];

export const leastOf = (standings: readonly Standing[]): Standing =>
  STANDINGS.find((standing) => standings.includes(standing)) ?? "right";

const sortOf = ({ answer }: Run): string => (answer.kind === "value" ? typeof answer.value : answer.kind);
const hasJunk = ({ answer }: Run): boolean => !!answer.series?.items.includes(NaN) || Number.isNaN(answer.value);
const says = ({ answer }: Run): "no" | "yes" => (isNegative(answer) ? "no" : "yes");

/** The one value that all the runs agree on, if there are any and they do. */
function agreed<T>(runs: readonly Run[], aspect: (run: Run) => T): T | undefined {
  const values = new Set(runs.map(aspect));
  return values.size === 1 ? [...values][0] : undefined;
}

/**
 * A list must be as its contract says, not only be let off by it, as a function is that cannot return a new head. A
 * contract that allows any order settles only an order that is the obvious one.
 */
function settles(contract: Contract, { before, call, second, after, returned, subject, capacity }: Run): boolean {
  if (contract.kind === "answer") return true;
  const { items } = contract.reading === "result" ? (returned ?? after) : after;
  const expected = contract.model.after(before.items, call, second?.items) ?? [];
  const { form, layout } = subject;
  if (form?.kind !== "list" || layout?.index) return true;
  if (!contract.model.anyOrder)
    return (
      (form.ring || expected.length < before.items.length ? sameBag : sameItems)(items, expected) ||
      items.length >= (capacity ?? Infinity)
    );
  const orders = newItemOf(call) === undefined ? [expected] : [expected, sorted(expected)];
  return !sameBag(expected, before.items) && orders.some((order) => sameItems(order, items));
}

/** From this size on, a function that hands back one node cannot be mistaken for one that hands back the list. */
const TELLING_SIZE = 3;

/** The habits of one operation. */
export class Habits {
  private readonly cases: ReadonlyMap<Case, readonly Run[]>;
  private readonly ordinary: readonly Run[];
  private readonly changes: boolean;
  /** It is a function whose result is the list or the tree from then on. */
  private readonly givesHead: boolean;

  constructor(right: readonly Run[]) {
    const telling = right.filter((run) => !run.murky && (caseOf(run) === "duplicate" || !hasDuplicates(run)));
    this.cases = groupsOf(telling, caseOf);
    this.ordinary = this.cases.get("ordinary") ?? [];
    this.changes = right.some((run) => !isUntouched(run));
    this.givesHead =
      this.changes &&
      right.some(
        ({ before: { items }, returned }) =>
          items.length >= TELLING_SIZE && !!returned && returned.items.length >= items.length - 1,
      );
  }

  /** `old` was wrong, and `run` is the same scenario after an edit. No judge faults it under `contracts`. */
  standingOf(old: Run, run: Run, contracts: readonly Contract[]): Standing {
    const hadResult = old.answer.kind !== "failed";
    const wasCyclic = (old.returned ?? old.after).cyclic;
    const isAlike =
      sameItems(old.returned?.items ?? [], run.returned?.items ?? []) &&
      sameItems(this.itemsAfter(old), this.itemsAfter(run));
    const losesInCycle =
      wasCyclic && this.itemsAfter(run).length < run.before.items.length - 1 + Number(!targetOf(run.call));
    if (hadResult && !losesInCycle && replyOf(old) === replyOf(run) && isAlike) return "right";
    if (hasJunk(run) && !hasJunk(old) && !this.ordinary.some(hasJunk)) return "wrong";
    const speaking = contracts.filter((contract) => speaksOf(contract, run));
    const kind = caseOf(run);
    const alike = this.cases.get(kind) ?? [];
    if (kind === "ordinary" || (kind === "end" && alike.length === 0 && this.inserts(run))) {
      const isOutOfRange = contracts.length > 0 && speaking.length === 0 && argOf(run.call, "index");
      return isOutOfRange ? this.withoutAnswer(old, run, speaking) : this.withAnswer(old, run, speaking);
    }
    if ((!hadResult || wasCyclic) && alike.length > 0 && !this.keepsPolicy(run, alike)) return "wrong";
    if (kind === "duplicate") {
      if (run.before.items.some((item) => !this.itemsAfter(run).includes(item))) return "wrong";
      return speaking.length > 0 && (hadResult || alike.length > 0) ? "right" : "plausible";
    }
    if (alike.length > 0 && !alike.every(isUntouched)) return speaking.length > 0 ? "right" : "plausible";
    return this.withoutAnswer(old, run, speaking);
  }

  /** Whether a call is turned down in other words than the operation would use, or although it seems to have an answer. */
  isOdd(run: Run): boolean {
    const kind = caseOf(run);
    if (kind === "ordinary")
      return this.changes && isUntouched(run) && !this.ordinary.some(isUntouched) && !this.givesHead;
    const usual = agreed(this.cases.get(kind) ?? [], replyOf);
    if (usual !== undefined) return usual !== replyOf(run);
    const sort = agreed(this.ordinary, sortOf);
    return (sort === "boolean" || sort === "self") && (run.answer.kind === "nothing" || run.answer.kind === "refused");
  }

  private inserts({ call }: Run): boolean {
    return newItemOf(call) !== undefined && this.growthIn(this.ordinary) !== 0;
  }

  private itemsAfter({ after, returned }: Run): readonly number[] {
    return (this.givesHead ? (returned ?? after) : after).items;
  }

  private growthIn(runs: readonly Run[]): number | undefined {
    return agreed(runs, (run) =>
      run.answer.kind === "refused"
        ? 0
        : this.itemsAfter(run).length - run.before.items.length - (run.second?.items.length ?? 0),
    );
  }

  /** The author has shown what is to happen to a duplicate, or to a call that has no answer. */
  private keepsPolicy(run: Run, alike: readonly Run[]): boolean {
    const [growth, reply] = [this.growthIn(alike), agreed(alike, says)];
    const mayBeEmptyList = this.givesHead && this.itemsAfter(run).length === 0;
    return (
      (growth === undefined || growth === this.growthIn([run])) &&
      (reply === undefined || reply === says(run) || mayBeEmptyList)
    );
  }

  private withoutAnswer(old: Run, run: Run, speaking: readonly Contract[]): Standing {
    const isUndone = old.answer.kind !== "failed" && !isUntouched(old);
    const keepsAll = run.answer.kind === "refused" || sameBag(this.itemsAfter(run), run.before.items);
    // The author's own code may take an index past the end for the last one.
    const isClamped =
      !!argOf(run.call, "index") &&
      newItemOf(run.call) === undefined &&
      this.growthIn([run]) === this.growthIn(this.ordinary);
    if (!keepsAll)
      return speaking.some(({ kind }) => kind === "contents") ? "right" : isClamped ? "plausible" : "wrong";
    if (!isUntouched(run)) return "plausible";
    const isTold = speaking.some(({ kind }) => kind === "answer") && old.answer.kind !== "failed";
    if (says(run) === "no" && run.answer.kind !== "other") return isTold || isUndone ? "right" : "harmless";
    if (this.ordinary.length > 0 && !this.ordinary.map(sortOf).includes(sortOf(run))) return "wrong";
    return isTold || isUndone ? "right" : "harmless";
  }

  private withAnswer(old: Run, run: Run, speaking: readonly Contract[]): Standing {
    const { ordinary } = this;
    if (speaking.some(({ kind }) => kind === "answer") && !this.changes && isUntouched(run)) return "right";
    const isEmptied = this.givesHead && run.answer.kind === "nothing";
    const repliesAlike = isEmptied || ordinary.length === 0 || ordinary.map(sortOf).includes(sortOf(run));
    const keepsReply = old.answer.kind !== "failed" && replyOf(old) === replyOf(run);
    // That a query keeps the contents says nothing of its answer.
    const isTold = speaking.some((contract) => contract.kind === "answer" || !keeps(contract.model));
    if (isTold || (speaking.length > 0 && (this.changes || !isUntouched(old)) && old.answer.kind !== "failed"))
      return repliesAlike || keepsReply
        ? speaking.every((each) => settles(each, run))
          ? "right"
          : "plausible"
        : "wrong";
    if (ordinary.length === 0) return "plausible";

    const size = run.before.items.length;
    const isTooShort = ordinary.every(({ before }) => before.items.length > size) && size < TELLING_SIZE;
    const isInvented = says(run) === "yes" && !this.changes && run.answer.kind === "node";
    if (isTooShort && !isInvented && this.withoutAnswer(old, run, []) !== "wrong") return "harmless";
    // A question may have no answer on some input of any size.
    if (
      !this.changes &&
      isUntouched(run) &&
      run.answer.kind === "nothing" &&
      ordinary.some(({ answer }) => answer.kind === "node")
    )
      return "plausible";
    const growth = hasDuplicates(run) || argOf(run.call, "array") ? undefined : this.growthIn(ordinary);
    return (repliesAlike || keepsReply) && (growth ?? this.growthIn([run])) === this.growthIn([run])
      ? "plausible"
      : "wrong";
  }
}
