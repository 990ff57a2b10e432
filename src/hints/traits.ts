/** What single words of an operation's name say about it. */

import { type Intent, says } from "./intent";
import { wordSet } from "./names";

const saying = (words: string): ((intent: Intent) => boolean) => {
  const known = wordSet(words);
  return (intent) => intent.words.some((word) => known.has(word));
};

export const isRotation = saying("rotate rotation rot");
export const isBalancing = saying("rotate rotation balance rebalance splay");
export const namesASide = saying("left right");
export const speaksOfANeighbour = saying("after before successor predecessor");
export const speaksOfCycles = saying("cycle loop circular ring circle cyclic dll doubly thread threaded");

export const mirrors = saying("invert mirror flip");

export const isNamedInsertion = (intent: Intent): boolean =>
  (intent.verb === "add" && intent.fit !== "narrowed") || intent.words.includes("insert");

export const isSetting = saying("set");

export const speaksOfSortedInput = saying("sorted ordered merge");
export const isQuestion = ({ words }: Intent): boolean => words[0] === "is";

const being =
  (name: string): ((intent: Intent) => boolean) =>
  ({ words }) =>
    words.join() === name;

export const isPlainGet = being("get");
export const isPlainPop = being("pop");
export const isPlainReset = being("reset");

export const storesByKey = saying("set put");

export const makesACopy = (intent: Intent): boolean => says(intent, "clone", "copy") && !says(intent, "shallow");

export const speaksOfZeros = saying("compact falsy truthy zero zeros non");

export const countsPlaces = saying("nth");

export const isFold = saying("reduce fold");
export const convertsItems = saying("map string");
export const selectsItems = ({ words: [first = ""] }: Intent): boolean =>
  ["filter", "some", "every", "any"].includes(first);

export const saysInternal = saying("helper internal util");
export const makesRoom = saying("resize grow shrink rehash expand ensure");

export const isPush = saying("push");
