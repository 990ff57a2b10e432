import { callsItems } from "../hints/code";
import { ArrayObject, HeapObject, type Value } from "../machine";
import { numbersIn } from "../source/lexicon";
import { LONGEST_SERIES } from "./budget";
import { NUMBERS } from "./codec";
import type { Item } from "./items";
import type { Performance, Player } from "./player";
import type { Answer, Arg, Call, Primitive, Series } from "./scenario";
import { isPlain } from "./view";

/** All answers have the same fields, which keeps the judges' loops fast. */
const answer = (kind: Answer["kind"], value?: Primitive, item?: Item, series?: Series): Answer => ({
  kind,
  value,
  item,
  series,
});

const FAILED = answer("failed");
export const REFUSED = answer("refused");

/** Turns what a call gave back into plain data. */
export function answerOf(performance: Performance, call: Call, player: Player): Answer {
  const { outcome } = performance;
  if (outcome.kind !== "returned") return outcome.kind === "threw" && !outcome.mishap ? REFUSED : FAILED;
  const { value } = outcome;
  const { codec, form } = player.subject;
  const series = seriesOf(value, performance, call, player);
  if (value === null || value === undefined) return answer("nothing", value, undefined, series);
  if (typeof value === "number" || typeof value === "string" || typeof value === "boolean") {
    return answer("value", value, codec.decode(value), series);
  }
  const isRecord =
    codec.record &&
    isPlain(value) &&
    value !== player.roots[0] &&
    !(form && value.shape.indexOf(form.links[0] ?? "") >= 0);
  const item = isRecord ? codec.decode(value) : NaN;
  if (!Number.isNaN(item)) return answer("value", codec.encode(item), item, series);
  const isNode = form && isPlain(value) && value.shape.indexOf(form.key) >= 0;
  if (isNode) return answer("node", undefined, codec.decode(value.own(form.key)), series);
  return answer(value === player.roots[0] ? "self" : "other", undefined, undefined, series);
}

function seriesOf(
  value: Value,
  { visited, printed, drained }: Performance,
  call: Call,
  player: Player,
): Series | undefined {
  const { codec, layout } = player.subject;

  if (value instanceof ArrayObject && (value.items.length > 0 || visited.length === 0)) {
    return {
      via: "result",
      items: itemsOf(value.items, player),
      endless: drained && value.items.length >= LONGEST_SERIES,
    };
  }
  const [container] = player.roots;
  if (layout?.head.root === 0 && value instanceof HeapObject && value !== container && isSibling(value, container)) {
    return { via: "links", items: player.view([value]).items };
  }
  if (
    call.args.some(isVisitor) ||
    (codec.record?.isCalled && callsItems(call.operation.declaration, player.subject.form?.key ?? ""))
  ) {
    return { via: "callback", items: itemsOf(visited, player) };
  }
  if (codec !== NUMBERS || call.operation.intent.verb !== "list") return undefined;
  if (typeof value === "string") return { via: "text", items: numbersIn(value) };
  if (!call.operation.prints) return undefined;
  const words = printed.flatMap((each) => (each instanceof ArrayObject ? each.items : [each]));
  return {
    via: "console",
    items: numbersIn(words.filter((word) => typeof word === "string" || typeof word === "number").join(" ")),
  };
}

const isVisitor = (arg: Arg): boolean => arg.kind === "callback" && arg.does !== "compare" && arg.does !== "equal";

/** A hole counts as junk. */
function itemsOf(values: readonly Value[], player: Player): Item[] {
  const items = new Array<Item>(values.length);
  for (let at = 0; at < items.length; at++) items[at] = player.subject.codec.decode(player.valueOf(values[at]));
  return items;
}

/** Another container of the same class. */
function isSibling(value: HeapObject, container: HeapObject | undefined): boolean {
  return isPlain(value) && value.proto === container?.proto && value.shape.keys[0] === container.shape.keys[0];
}

/** The replies that mean "not there". */
export function isNegative({ kind, value, series }: Answer): boolean {
  if (kind === "other") return series?.via === "result" && series.items.length === 0;
  return kind === "nothing" || kind === "refused" || value === false || value === -1;
}
