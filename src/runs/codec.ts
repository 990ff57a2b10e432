import { HeapObject, type Value } from "../machine";
import { isNumeral } from "../source/lexicon";

/** Translates between the explorer's numbered items and the values that a subject stores. */
export interface Codec {
  encode(item: number): number | string;
  /** NaN for a value that is no item. */
  decode(value: Value): number;
  /** Items are records with these fields. Each of the `keys` holds what `encode` gives, and each of the `methods` gives it or compares by it. */
  readonly record?: {
    readonly keys: readonly [string, ...string[]];
    readonly methods: readonly string[];
    /** They are functions too, which note that they were called. */
    readonly isCalled?: boolean;
  };
}

export const NUMBERS: Codec = {
  encode: (item) => item,
  decode: (value) => (typeof value === "number" ? value : NaN),
};

const LETTERS = ["", ..."abcdefghi"];

/** Keeps the order of the items, and keeps 0 falsy. */
export const STRINGS: Codec = {
  encode: (item) => LETTERS[item] ?? `k${String(item).padStart(3, "0")}`,
  decode(value) {
    if (typeof value !== "string") return NaN;
    return LETTERS.includes(value)
      ? LETTERS.indexOf(value)
      : value.startsWith("k") && isNumeral(value.slice(1))
        ? Number(value.slice(1))
        : NaN;
  },
};

/** Makes the items 1, 2, 3… stand for `keys`, which a hash table puts in one bucket. */
export function colliding(base: Codec, keys: readonly number[]): Codec {
  const offset = Math.max(...keys);
  return {
    encode: (item) => base.encode(item === 0 ? 0 : (keys[item - 1] ?? item + offset)),
    decode(value) {
      const key = base.decode(value);
      return key === 0 ? 0 : keys.includes(key) ? keys.indexOf(key) + 1 : key - offset;
    },
  };
}

/** A payload tells which key it was stored with, and is never mistaken for a key, an index or a size. */
const PAYLOAD_FACTOR = 100;
export const payloadOf = (item: number): number => item * PAYLOAD_FACTOR;
export const isPayload = (item: number | undefined): boolean => item !== undefined && item >= PAYLOAD_FACTOR;
export const keyOfPayload = (payload: number): number => Math.floor(payload / PAYLOAD_FACTOR);

export function asRecords(base: Codec, record: NonNullable<Codec["record"]>): Codec {
  return {
    encode: base.encode,
    decode: (value) => base.decode(value instanceof HeapObject ? value.own(record.keys[0]) : value),
    record,
  };
}
