import type { AnswerName } from "../hints/meanings";
import { isNegative } from "../runs/answer";
import { isPayload, keyOfPayload, payloadOf } from "../runs/codec";
import { type Item, sameBag, sameItems } from "../runs/items";
import type { Answer, Call, Check, Contents, Primitive, Subject } from "../runs/scenario";
import { itemsText, itemText, literal } from "../runs/wording";
import type { Model } from "./fit";

/** What a query should give. */
export type Want =
  | { readonly kind: "item"; readonly item: Item }
  /** No item: any reply will do that is not one. */
  | { readonly kind: "none" }
  | { readonly kind: "exactly"; readonly value: Primitive }
  | { readonly kind: "found"; readonly found: boolean; readonly item?: Item }
  | { readonly kind: "series"; readonly items: readonly Item[]; readonly anyOrder?: boolean };

/** One thing that a query may be asked. It gives undefined where it says nothing. */
export interface AnswerModel extends Model<AnswerName> {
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

/** The check that passes when the last call gives what is wanted, and fails when it gives `answer`. */
export function checkOf(want: Want, answer: Answer, { codec, form }: Subject): Check {
  const stored = (item: Item): Primitive[] => [
    codec.encode(item),
    ...(form?.payload ? [codec.encode(payloadOf(item))] : []),
  ];
  const look = { kind: "answer" } as const;
  switch (want.kind) {
    case "item":
      return { look, expected: { kind: "one-of", values: stored(want.item) } };
    case "none":
      return { look, expected: { kind: "not", value: codec.encode(answer.item ?? NaN) } };
    case "exactly":
      return {
        look,
        expected:
          typeof want.value === "boolean"
            ? { kind: "found", found: want.value }
            : { kind: "one-of", values: [want.value] },
      };
    case "found":
      return {
        look,
        expected:
          want.found && (answer.kind === "node" || isPayload(answer.item))
            ? { kind: "one-of", values: stored(want.item ?? NaN) }
            : { kind: "found", found: want.found },
      };
    case "series": {
      const series = { kind: "series", via: answer.series?.via ?? "result" } as const;
      const lists = [
        want.items.map(codec.encode),
        ...(form?.payload ? [want.items.map((item) => codec.encode(payloadOf(item)))] : []),
      ];
      const usesPayloads = answer.series?.items.some(
        (item) => isPayload(item) && item === payloadOf(keyOfPayload(item)),
      );
      return {
        look: series,
        expected: want.anyOrder
          ? { kind: "any-order", values: (usesPayloads ? lists[1] : undefined) ?? lists[0] ?? [] }
          : { kind: "one-of", values: lists },
      };
    }
  }
}

export const exactly = (value: Primitive): Want => ({ kind: "exactly", value });

export function wantText(want: Want, subject: Subject): string {
  switch (want.kind) {
    case "item":
      return itemText(want.item, subject);
    case "none":
      return "nothing";
    case "exactly":
      return literal(want.value);
    case "found":
      return want.found ? `a find of ${itemText(want.item ?? NaN, subject)}` : "no find";
    case "series":
      return itemsText(want.items, subject);
  }
}
