import { isCacheName } from "../hints/slots";
import type { Collection } from "../subjects/containers/collections";
import { AMPLE_CAPACITY, capacityIn, openingsOf } from "../subjects/containers/openings";
import { SEED } from "../subjects/containers/probe";
import type { Exploration } from "./exploration";
import { LinkedSearch } from "./linked-search";

/** An eviction that goes wrong takes two entries, a use of one and a third entry to show. */
const MOST_STATES = { usual: 32, small: 24 };

export function exploreCollection({ subject, opening, plans }: Collection): Exploration {
  const search = new LinkedSearch(subject, { plans, ordered: false, handles: {} });
  // Only of a cache is it known what a small number means to its constructor.
  for (const each of isCacheName(subject.name) ? openingsOf(opening, SEED) : [opening])
    search.from(each, (capacityIn(each) ?? AMPLE_CAPACITY) < AMPLE_CAPACITY ? MOST_STATES.small : MOST_STATES.usual);
  return { subject, plans, ordered: false, runs: search.runs };
}
