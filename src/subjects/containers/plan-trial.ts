import { ts } from "ts-morph";
import { mentionsField } from "../../hints/code";
import { isQuery } from "../../hints/intent";
import { outlineOf } from "../../hints/outline";
import { isSetting, makesRoom, saysInternal } from "../../hints/traits";
import { callersOf, isCalledOnAnEnd, isHook } from "../../hints/visibility";
import { ArrayObject, type Site, type Value } from "../../machine";
import { callsFor } from "../../runs/choices";
import { keysOf } from "../../runs/entries";
import { breachesOf } from "../../runs/invariants";
import { type Field, isOwnNode } from "../../runs/layout";
import type { Operation } from "../../runs/operation";
import { adds, argFor, callOf, type Plan, planFor, simpleCall, type Slot } from "../../runs/plans";
import type { Player } from "../../runs/player";
import type { Arg, Subject } from "../../runs/scenario";
import { NO_ODDITIES, situationWith } from "../../runs/situation";
import { memberArgsOf, type View } from "../../runs/view";
import { descendants, isAssigned } from "../../source/syntax";
import { ComparatorWatch } from "./comparators";
import { MARKERS } from "./probe";

/** An item that a filled container holds, and one that it does not. */
export const [PRESENT = 0] = MARKERS;
const FRESH = MARKERS.at(-1) ?? 0;

/** Tries calls on one state, and undoes each. */
export class PlanTrial {
  private readonly before: View;
  private readonly broken: readonly string[];

  constructor(private readonly player: Player) {
    this.before = player.view();
    this.broken = breachesOf(this.before, player).map(({ invariant }) => invariant);
  }

  attempt<T>(plan: Plan, item: number, look: (value: unknown) => T): T | undefined {
    return this.player.undone(() => {
      const { outcome } = this.player.perform(simpleCall(plan, item));
      return outcome.kind === "returned" ? look(outcome.value) : undefined;
    });
  }

  /** Of two values, only a trial tells which is the new item: `insertAfter(target, item)` or `insertAfter(item, target)`. */
  planOf(operation: Operation): Plan {
    if (takesPeer(operation, this.player.subject)) return { operation, slots: ["peer"] };
    const asking = planFor(operation, "target");
    if (isQuery(operation.intent)) return asking;
    const adding = planFor(operation, "item");
    if (operation.intent.verb === "remove") {
      // Some lists have `shift(value)` and `unshift()` the other way round.
      const isSwapped =
        adding.slots.join() === "item" && this.attempt(adding, FRESH, () => this.player.view().items.includes(FRESH));
      return isSwapped ? adding : asking;
    }
    const turned: Plan = { operation, slots: ["fresh-node", "member"] };
    if (adding.slots.join() === "member,fresh-node" && !this.worksAtAnEnd(adding) && this.worksAtAnEnd(turned))
      return turned;
    const swapped = (first: Slot, second: Slot): Plan => ({
      operation,
      slots: adding.slots.map((slot) => (slot === "item" ? first : slot === "payload" ? second : slot)),
    });
    const options = adding.slots.includes("payload")
      ? [swapped("target", "item"), swapped("item", "target"), adding]
      : [adding];
    const stores = (plan: Plan): boolean =>
      this.before.items.some((target, position) =>
        this.player.undone(() => {
          const args = plan.slots.map((slot): Arg =>
            slot === "index"
              ? { kind: "index", value: 1 }
              : slot === "member"
                ? { kind: "member", position, item: target, route: [] }
                : argFor(slot, slot === "target" ? target : FRESH),
          );
          this.player.perform(callOf(operation, args, true));
          return this.player.view().items.includes(FRESH);
        }),
      );
    const isNamed =
      operation.intent.verb === "add" &&
      !adding.slots.includes("payload") &&
      !(isSetting(operation.intent) && adding.slots.length === 1);
    return options.find((plan) => adds(plan) && stores(plan)) ?? (isNamed && adds(adding) ? adding : asking);
  }

  /**
   * A method that its siblings hand nodes to is theirs, and so is one that they ask for room or for the node at an index
   * that they have checked. An insertion or a removal that is complete by itself at an end of the list is public all the same.
   */
  isHelper(plan: Plan, adders: readonly Plan[]): boolean {
    const { operation, slots } = plan;
    if (operation.access.kind === "node-method") return false;
    if (operation.promises.internal || saysInternal(operation.intent)) return true;
    if (this.opensTheRing(plan) || isHook(operation.name, operation.declaration)) return true;
    if (slots.includes("member") && this.isCalledOnRoot(operation)) return true;
    const callers = callersOf(operation.declaration, operation.name);
    if (callers.length === 0) return false;
    if (callers.length > 1 && this.onlyStarts(plan)) return true;
    if (slots.includes("fresh-node"))
      return adders.some((adder) => adder.slots.includes("item")) || callers.some((caller) => this.makesNodes(caller));
    if (makesRoom(operation.intent) || operation.intent.verb === "build" || operation.intent.verb === "valid")
      return true;
    if (
      operation.parameters.some(({ role, optional, uses }) => role === "array" && !optional && !uses.tested) &&
      operation.intent.verb !== "add"
    )
      return true;
    if (!slots.includes("member")) return false;
    const isEdit =
      operation.intent.verb === "remove" ? slots.length === 1 : slots.length === 2 && slots.includes("item");
    return !(isEdit && this.worksAtAnEnd(plan));
  }

  /** The list is one part of a larger class, and this works on another part. */
  isElsewhere({ operation: { declaration } }: Plan): boolean {
    const {
      roots: [container],
      subject: { layout, form },
    } = this.player;
    if (!layout || !container || isOwnNode(layout) || layout.head.root > 0) return false;
    const { callees } = outlineOf(declaration.getSourceFile());
    const code = [...callees.reachedFrom(declaration)];
    const own = [layout.head, layout.tail, layout.size, layout.index, ...layout.anchors].flatMap(
      (field) => field?.keys[0] ?? [],
    );
    const mentions = (field: string): boolean => code.some((fn) => mentionsField(fn, field));
    const holdsOthers = (key: string): boolean => !own.includes(key) && container.own(key) instanceof ArrayObject;
    return ![...own, ...(form?.links ?? [])].some(mentions) && keysOf(container).filter(holdsOthers).some(mentions);
  }

  /** It wants a `lessThan` for a comparator, a cursor for a position or pairs for items, or it keeps its item under a key of its own. */
  wantsOtherThings(plan: Plan): boolean {
    if (plan.operation.parameters.some(({ role, uses }) => role === "index" && uses.opened)) return true;
    const { player } = this;
    const fresh = player.subject.codec.encode(FRESH);
    const watch = new ComparatorWatch(player.subject.codec);
    let isOpened = false;
    const storesSomethingElse = (): boolean => {
      const { items, payloads = [] } = player.view();
      return !items.includes(FRESH) && (isOpened || payloads.includes(FRESH));
    };
    const miss = (_site: Site, owner: Value): unknown => (isOpened ||= owner === fresh);
    const brings = plan.slots.includes("item") || plan.slots.includes("array");
    if (!brings && !plan.slots.includes("compare")) return false;
    player.machine.tracer = brings ? { miss } : watch;
    const isAstray = this.attempt(plan, FRESH, storesSomethingElse);
    player.machine.tracer = undefined;
    return brings ? !!isAstray : watch.isMisused;
  }

  /** A node that passes for its own tree may be part of another container, which calls `this.root.remove(node)`. */
  private isCalledOnRoot({ name }: Operation): boolean {
    const { layout, world } = this.player.subject;
    return isOwnNode(layout) && isCalledOnAnEnd(world.outline, name);
  }

  /** The case of the empty list, shared by several insertions: it sets both ends, and looks at neither. */
  private onlyStarts(plan: Plan): boolean {
    const { layout } = this.player.subject;
    const { declaration } = plan.operation;
    const fields = descendants(declaration, ts.isPropertyAccessExpression);
    const isOnlySet = (end: Field | undefined): boolean => {
      const uses = fields.filter(({ name }) => name.text === end?.name);
      return uses.length > 0 && uses.every(isAssigned);
    };
    const delegates = descendants(declaration, ts.isCallExpression).length > 0;
    return adds(plan) && !delegates && isOnlySet(layout?.head) && isOnlySet(layout?.tail);
  }

  /** A ring may be opened for the time of another operation, which closes it again. */
  private opensTheRing(plan: Plan): boolean {
    const { player } = this;
    const { form } = player.subject;
    const { name, intent } = plan.operation;

    if (!form?.ring || intent.verb || plan.slots.length > 0 || callersOf(plan.operation.declaration, name).length === 0)
      return false;
    const isOpen = (): boolean => breachesOf(player.view(), player).some(({ invariant }) => invariant === "ring");
    return !this.broken.includes("ring") && !!this.attempt(plan, PRESENT, isOpen);
  }

  /** A sibling that makes an object, to hand it on as a node. */
  private makesNodes(method: ts.Node): boolean {
    const isSibling = this.player.subject.operations.some(({ declaration }) => declaration === method);
    return isSibling && descendants(method, ts.isNewExpression).some(({ parent }) => !ts.isThrowStatement(parent));
  }

  private worksAtAnEnd(plan: Plan): boolean {
    const { form } = this.player.subject;
    const { items } = this.before;
    const members = form?.kind === "list" ? memberArgsOf(this.before, form) : [];
    const situation = situationWith(items, NO_ODDITIES, { members: () => members });
    return callsFor(plan, situation).some(
      (call, at) =>
        (at === 0 || at === items.length - 1) &&
        this.player.undone(() => {
          const { outcome } = this.player.perform(call);
          const after = this.player.view();
          return (
            outcome.kind === "returned" &&
            after.items.length === items.length + (adds(plan) ? 1 : -1) &&
            breachesOf(after, this.player).every(({ invariant }) => this.broken.includes(invariant))
          );
        }),
    );
  }
}

/** `concat(other)`: the one parameter has a head of its own. */
function takesPeer({ parameters: [only, second], access }: Operation, { peer, layout, form }: Subject): boolean {
  const head = form?.kind === "list" && layout?.head.keys.length === 1 ? layout.head.name : undefined;
  return (
    !!peer &&
    !!only &&
    only.role !== "owner" &&
    !second &&
    access.kind !== "node-method" &&
    head !== undefined &&
    only.uses.fields.has(head) &&
    head !== form?.links[0]
  );
}
