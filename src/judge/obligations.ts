import { showsSpareNodes } from "../contracts/spare-room";
import { isAddOrRemove, isQuery, says } from "../hints/intent";
import { argOf, type Breach, type Run } from "../runs/scenario";
import { descendants, isAssignment, lastName, pathText } from "../source/syntax";

/** Whether an operation of this kind has to keep the invariant. */
export function mustKeep({ invariant }: Breach, run: Run): boolean {
  const { call, subject, answer } = run;
  const { intent, promises, declaration } = call.operation;
  const isFunction = subject.kind === "function";
  if (
    answer.kind === "failed" ||
    handsBackSubtree(run) ||
    (invariant === "size" && (showsSpareNodes(run) || movesToOtherChain(run)))
  )
    return false;
  if (invariant === "ends") {
    const makesCycles =
      promises.cyclic ||
      says(intent, "cycle", "loop", "circular", "ring", "circle", "cyclic", "dll", "doubly", "thread", "threaded");
    const isMeant = makesCycles && !subject.form?.ring && (isFunction || intent.verb !== "add");
    return !isMeant && !(isFunction && argOf(call, "member"));
  }
  if (invariant === "order") {
    const edits = (intent.verb === "add" && !says(intent, "left", "right")) || intent.verb === "remove";
    const keepsOrder = edits || says(intent, "rotate", "rotation", "balance", "splay");
    // A function that compares no keys may be meant for any binary tree.
    return (
      keepsOrder && (!isFunction || (intent.fit !== "narrowed" && /(?<!=)>|<|compar|cmp/.test(declaration.getText())))
    );
  }
  if (invariant !== "back" || !isFunction) return true;
  const back = subject.form?.back ?? "";
  const isFollowed = subject.world.outline.links.has(back) && intent.fit !== "narrowed";
  return intent.verb !== undefined && !isQuery(intent) && (isFollowed || declaration.getText().includes(`.${back} =`));
}

/** A container of two chains may link a node of the one that was found onto the other, and still count it. */
function movesToOtherChain({ subject: { layout, form }, call }: Run): boolean {
  const { intent, declaration } = call.operation;
  const linksElsewhere = descendants(declaration, isAssignment).some(({ left, right }) => {
    const [owner, field] = pathText(right)?.split(".") ?? [];
    return lastName(left) === form?.links[0] && owner === "this" && !layout?.anchors.some(({ name }) => name === field);
  });
  return linksElsewhere && !isAddOrRemove(intent.verb);
}

/** A method that hands back a rearranged subtree leaves it to its caller to attach it. */
function handsBackSubtree({ subject, call, answer, before, after }: Run): boolean {
  const isOnSubtree = subject.kind !== "function" && subject.form?.kind === "tree" && call.args[0]?.kind === "member";
  return (
    isOnSubtree &&
    answer.kind === "node" &&
    after.items.length < before.items.length &&
    call.operation.intent.verb !== "remove"
  );
}
