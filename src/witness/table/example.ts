/** The run to show, and the input to suggest, when the user has asked for none in particular. */
import { heightOf } from "../../runs/nodes";
import { type Arg, type Call, type Run, targetOf } from "../../runs/scenario";
import { callText } from "../../runs/wording";
import { isSupplied } from "./typed-values";

/** A run that is no edge case: a few distinct items, and a call that has an answer. */
export function ordinaryAmong(runs: readonly Run[]): Run | undefined {
  const ordinary = runs.filter(
    ({ before: { items } }) => new Set(items).size === items.length && items.every((item) => item > 0),
  );
  const isTelling = (run: Run): boolean =>
    run.opening
      ? run.call.operation.intent.verb === "remove" && run.answer.kind !== "failed"
      : [undefined, run.before.items[1]].includes(targetOf(run.call));
  const sized = ordinary.filter(({ before, opening }) => before.items.length === (opening ? 2 : 3));
  sized.sort((a, b) => heightOf(a.before.tree ?? null) - heightOf(b.before.tree ?? null));
  return sized.find(isTelling) ?? sized[0] ?? ordinary.at(-1) ?? runs.at(-1);
}

/** An ordinary input, as a user would type it. */
export function exampleAmong(runs: readonly Run[]): string {
  const run = ordinaryAmong(runs);
  if (!run) return "";
  const texts = run.calls.map((call) => callText(asTyped(call), run.subject));
  return run.opening ? texts.join(", ") : (texts[0] ?? "").replace(/^[^(]*\(|\)$/g, "");
}

/** A user leaves callbacks out, names a node by its value, and gives the receiver of a node's method as an argument. */
function asTyped({ operation, args, refusable }: Call): Call {
  const byValue = (arg: Arg): Arg =>
    arg.kind === "member" || arg.kind === "fresh-node" || arg.kind === "matcher"
      ? { kind: "item", item: arg.item }
      : arg;
  const isOnNode = operation.access.kind === "node-method";
  return {
    operation: isOnNode ? { ...operation, access: { kind: "method", key: "" } } : operation,
    args: args.filter((arg) => !isSupplied(arg)).map(byValue),
    refusable,
  };
}
