/** What single words of an operation's name say about it. */

import type { Intent } from "./intent";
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
