import { isNegative } from "../explore/answer";
import { isPayload, keyOfPayload, payloadOf } from "../explore/codec";
import { type Answer, type Call, type Contents, type Item, sameBag, sameItems } from "../explore/scenario";

/** What a query should give. */
export type Want =
  | { readonly kind: "item"; readonly item: Item }
  /** No item: any reply will do that is not one. */
  | { readonly kind: "none" }
  | { readonly kind: "exactly"; readonly value: number | boolean }
  | { readonly kind: "found"; readonly found: boolean; readonly item?: Item }
  | { readonly kind: "series"; readonly items: readonly Item[]; readonly anyOrder?: boolean };

/** One well-known meaning of a query's name. It gives undefined where it says nothing. */
export interface AnswerModel {
  readonly name: string;
  readonly unusual?: boolean;
  /** The name is a textbook question, whatever its words suggest one by one. */
  readonly wellKnown?: boolean;
  want(contents: Contents, call: Call, second?: Contents): Want | undefined;
}

/** The key that a payload was stored with, first or second. Any other item stands for itself. */
const keyFor = (item: Item): Item =>
  isPayload(item) && item - payloadOf(keyOfPayload(item)) <= 1 ? keyOfPayload(item) : item;

const standsFor = (given: Item, wanted: Item | undefined, keyed: boolean): boolean =>
  given === wanted || (keyed && keyFor(given) === wanted);

export function meets(answer: Answer, want: Want, keyed: boolean): boolean {
  const { item = NaN } = answer;
  switch (want.kind) {
    case "item":
      return standsFor(item, want.item, keyed);
    case "none":
      return !(item > 0 && Number.isFinite(item));
    case "exactly":
      return typeof want.value === "boolean"
        ? answer.kind !== "refused" && (answer.kind === "node" || !!answer.value) === want.value
        : answer.value === want.value;
    case "found": {
      if (!want.found || isNegative(answer)) return isNegative(answer) !== want.found;
      const isItem = answer.kind === "node" || (keyed && isPayload(item));
      return !isItem || standsFor(item, want.item, keyed);
    }
    case "series": {
      if (!answer.series) return want.items.length === 0;
      const { items } = answer.series;
      const same = want.anyOrder ? sameBag : sameItems;
      return same(items, want.items) || (keyed && same(items.map(keyFor), want.items));
    }
  }
}

/** Whether meeting it shows that the model is the right one. */
export function isTelling(want: Want): boolean {
  if (want.kind === "series") return want.items.length > 1;
  return (
    want.kind === "item" ||
    (want.kind === "found" && (want.found || want.item === undefined)) ||
    (want.kind === "exactly" && want.value !== 0 && want.value !== -1)
  );
}
