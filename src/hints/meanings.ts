/** The models that a name suggests. They only rank the guesses, unless the name is wholly conventional. */

import { onceFor } from "../notes";
import { type Intent, intentOf, isWholeBeside, says, type Verb } from "./intent";
import { wordSet } from "./names";

export type EffectName =
  | `add ${"front" | "back" | "anywhere" | "in order" | "at" | "after index" | "before" | "after" | "digits"}`
  | `take ${"front" | "back" | "min" | "max"}`
  | `remove ${"first match" | "last match" | "every match" | "at" | "from the end" | "after" | "middle" | "duplicates"}`
  | "replace at"
  | "replace match"
  | "clear"
  | "keep"
  | "keep order"
  | "reverse"
  | "sort"
  | "group"
  | "merge"
  | "concat"
  | "unite"
  | "build"
  | "refill"
  | "absorb";

export type AnswerName =
  | "size"
  | "count"
  | "empty"
  | "lookup"
  | "position"
  | "position from 1"
  | "last position"
  | "first"
  | "last"
  | "root"
  | "min"
  | "max"
  | "at"
  | "at from the end"
  | "sum"
  | "mean"
  | "height"
  | "middle"
  | "successor"
  | "predecessor"
  | "floor"
  | "ceiling"
  | "forward"
  | "backward"
  | "every"
  | "preorder"
  | "postorder"
  | "levelorder"
  | "slice"
  | "filter"
  | "is search tree"
  | "has cycle"
  | "is palindrome"
  | "is sorted"
  | "is balanced"
  | "min depth"
  | "leaves"
  | "diameter"
  | "rank"
  | `${"second" | "third"} ${"greatest" | "least"}`
  | "range"
  | "common ancestor";

export interface Meanings<Name> {
  readonly usual: readonly Name[];
  /** Readings that have to fit much better than a usual one. */
  readonly rare: readonly Name[];
  /** Every word of the name is accounted for, so that it promises one of these. Part of a name promises nothing. */
  readonly isPromise: boolean;
}

const NOTHING = { usual: [], rare: [], isPromise: false };
const ASKS = "^(is|has|contains|detect|check)( is| for| if)?( linked)?( list| tree)?";

const OF_WHAT = "( node| value| element| item)?";

/** Textbook questions, whose names leave no doubt whatever their words suggest one by one. */
const QUESTIONS: readonly (readonly [RegExp, AnswerName])[] = [
  [new RegExp(`${ASKS} (cycle|loop|cyclic)$`), "has cycle"],
  [new RegExp(`${ASKS} palindrom(e|ic)( list)?$`), "is palindrome"],
  [new RegExp(`${ASKS} sorted$`), "is sorted"],
  [new RegExp(`${ASKS}( height)? balanced$`), "is balanced"],
  [/^(get |find )?min(imum)? depth$/, "min depth"],
  [/^(count leaves|count leaf nodes|(get )?leaf count|(num|number) (of )?leaves)$/, "leaves"],
  [/^(get )?diameter( of( binary)? tree)?$/, "diameter"],
  [/^(get )?rank( of)?$/, "rank"],
  [/^(get |find |keys |values )?(in )?(range|between)( query| search)?$/, "range"],
  [/^(find |get )?(lowest common ancestor|lca)( bst)?$/, "common ancestor"],
  ...(["second", "third"] as const).flatMap((place) => [
    [
      new RegExp(`^(get |find )?${place} (largest|highest|biggest|greatest|max(imum)?)${OF_WHAT}$`),
      `${place} greatest`,
    ] as const,
    [new RegExp(`^(get |find )?${place} (smallest|lowest|min(imum)?)${OF_WHAT}$`), `${place} least`] as const,
  ]),
  [/^next$/, "successor"],
  [/^prev$/, "predecessor"],
];

const COUNTING = wordSet("nth kth k n");
const DUPLICATES = wordSet("duplicate duplicates dups dupes dedupe dedup deduplicate");
const CONDITIONS = wordSet("if where");
const NEIGHBOURS = wordSet("after before");

export const effectsMeantBy = onceFor((intent: Intent): Meanings<EffectName> => {
  const { verb, fit, words } = intent;
  const meaning = (usual: EffectName[], rare: EffectName[] = []): Meanings<EffectName> => ({
    usual,
    rare,
    isPromise: fit === "exact",
  });
  const promise = (isPromise: boolean, ...usual: EffectName[]): Meanings<EffectName> => ({
    usual,
    rare: [],
    isPromise,
  });
  const text = words.join(" ");
  if (text === "add two numbers") return promise(true, "add digits");
  if (/^odd even( linked)? list$/.test(text)) return promise(true, "group");
  if (words.some((word) => DUPLICATES.has(word)) && (verb === "remove" || !verb))
    return promise(false, "remove duplicates");
  if (says(intent, "set", "update", "replace", "change", "edit"))
    return meaning(["replace at", "replace match", "add at", "add back", "add front", "add anywhere"]);
  switch (verb) {
    case "add":
      return additionsMeantBy(intent);
    case "remove":
      return removalsMeantBy(intent);
    case "clear":
      return meaning(["clear"]);
    case "reverse":
      return fit === "narrowed" ? promise(false, "keep") : meaning(["reverse"], ["keep"]);
    case "sort":
      return meaning(["sort"], ["keep"]);
    case "merge":
      return fit === "narrowed"
        ? NOTHING
        : meaning(says(intent, "sorted") ? ["merge"] : ["merge", "concat", "unite", "absorb", "keep"]);
    case "build":
      return fit === "narrowed" ? NOTHING : meaning(["build", "refill"]);
    case "reorder":
      // `moveTo` may move nodes to another structure, and `moveToFront` does not.
      return says(intent, "to", "into") && !intent.end ? NOTHING : meaning(["keep"]);
    default:
      return says(intent, "map") ? meaning(["keep order"]) : NOTHING;
  }
});

function additionsMeantBy(intent: Intent): Meanings<EffectName> {
  const isPromise = isWholeBeside(intent, NEIGHBOURS);
  if (says(intent, "after"))
    return { usual: ["add after", "add after index", "add at"], rare: ["add anywhere"], isPromise };
  if (says(intent, "before"))
    return { usual: ["add before", "add at"], rare: ["add after index", "add anywhere"], isPromise };
  if (intent.fit === "narrowed") return { ...NOTHING, usual: says(intent, "unique") ? ["add anywhere"] : [] };
  const alone: EffectName[] = says(intent, "sorted", "ordered", "order", "inorder")
    ? ["add in order"]
    : intent.end
      ? [`add ${intent.end}`]
      : ["add back", "add front", "add anywhere"];
  return {
    usual: [...alone, "add at", "add after", "add before", "build", "absorb"],
    rare: ["add after index"],
    isPromise,
  };
}

function removalsMeantBy(intent: Intent): Meanings<EffectName> {
  const { end, fit } = intent;
  const meaning = (isPromise: boolean, ...usual: EffectName[]): Meanings<EffectName> => ({
    usual,
    rare: [],
    isPromise,
  });
  if (says(intent, "after")) return meaning(isWholeBeside(intent, NEIGHBOURS), "remove after");
  if (says(intent, "nth", "kth") && end === "back")
    return meaning(isWholeBeside(intent, COUNTING), "remove from the end");
  if (says(intent, "if", "where")) return meaning(isWholeBeside(intent, CONDITIONS), "remove every match");
  if (fit === "narrowed") return NOTHING;
  const isPromise = fit === "exact";
  if (says(intent, "all")) return meaning(isPromise, "remove every match", "clear");
  // The number that `drop` or `take` gets is a count.
  const byIndex: EffectName[] =
    end || (says(intent, "drop", "take", "pop", "evict") && !says(intent, "at")) ? [] : ["remove at"];
  return meaning(
    isPromise,
    "remove first match",
    "remove every match",
    "remove last match",
    ...byIndex,
    ...bareRemovalsMeantBy(intent),
  );
}

function bareRemovalsMeantBy(intent: Intent): EffectName[] {
  if (says(intent, "list", "tree")) return ["clear"];
  if (says(intent, "middle", "mid")) return ["remove middle"];
  if (says(intent, "min", "minimum", "smallest")) return ["take min"];
  if (says(intent, "max", "maximum", "largest")) return ["take max"];
  if (intent.end) return [`take ${intent.end}`];
  const either: EffectName[] = ["take front", "take back", "take min", "take max"];
  return says(intent, "drop", "delete", "erase", "discard") ? [...either, "clear"] : either;
}

export const answersMeantBy = onceFor((intent: Intent): Meanings<AnswerName> => {
  const question = QUESTIONS.find(([name]) => name.test(intent.words.join(" ")));
  if (question) return { usual: [question[1]], rare: [], isPromise: true };
  if (says(intent, "nth", "kth") && intent.verb !== "remove") {
    const isFromBack = intent.end === "back" || intent.verb === "max";
    return { usual: [isFromBack ? "at from the end" : "at"], rare: [], isPromise: isWholeBeside(intent, COUNTING) };
  }
  if (intent.fit === "narrowed") return NOTHING;
  const isFromBack = says(intent, "reverse", "end", "back", "last");
  const looksUp = intent.verb === "find" || intent.verb === "get";
  return {
    usual: [...queriesMeantBy(intent), ...(looksUp && isFromBack ? (["at from the end"] as const) : [])],
    rare: looksUp && !isFromBack ? ["at from the end"] : [],
    isPromise: intent.fit === "exact",
  };
});

function queriesMeantBy(intent: Intent): AnswerName[] {
  const { verb, end, words } = intent;
  switch (verb) {
    case "size":
      return says(intent, "max") ? [] : ["size", "count"];
    case "empty":
      return words[0] === "is" ? ["empty"] : [];
    case "find":
    case "get":
      return ["lookup", "position", "position from 1", "at"];
    case "index":
      if (says(intent, "sorted", "insertion", "insert")) return [];
      return end === "back"
        ? ["last position"]
        : words.join() === "index,of"
          ? ["position"]
          : ["position", "position from 1", "at"];
    case "peek":
      return end ? [end === "front" ? "first" : "last"] : ["first", "last", "min", "max", "root", "lookup"];
    case "min":
    case "max":
      return says(intent, "leftmost", "rightmost") ? ["first", "last"] : [verb];
    case "sum":
      return ["sum", "size"];
    case "height":
      return says(intent, "min", "minimum") ? [] : ["height"];
    case "mean":
    case "middle":
    case "successor":
    case "predecessor":
    case "floor":
    case "ceiling":
      return [verb];
    case "valid":
      return says(intent, "bst", "search") ? ["is search tree"] : [];
    case "list":
      return listingsMeantBy(intent);
    default:
      return [];
  }
}

function listingsMeantBy(intent: Intent): AnswerName[] {
  const named = (["slice", "filter", "preorder", "postorder", "levelorder"] as const).find((word) =>
    says(intent, word),
  );
  if (named) return [named];
  if (says(intent, "inorder", "sorted")) return [says(intent, "reverse", "reversed") ? "backward" : "forward"];
  return says(intent, "bfs") ? ["levelorder"] : ["forward", "backward", "every"];
}

/** The end from which a removal takes, where the names of a container and its operations leave no doubt. */
export function disciplineNamed(
  container: string,
  adding: Intent,
  taking: Intent,
  all: readonly Intent[],
): "stack" | "queue" | undefined {
  if (adding.verb !== "add" || adding.end || adding.fit !== "exact" || says(taking, "bottom")) return undefined;
  // Beside a `shift`, a `pop` is for the other end.
  const namesAnEnd = all.some(({ verb, end }) => verb === "remove" && end);
  const [isStack, isQueue] = [
    /stack/i.test(container),
    (/queue/i.test(container) && !namesAnEnd) || says(taking, "dequeue"),
  ];
  return isStack === isQueue ? undefined : isStack ? "stack" : "queue";
}

/** A search may move what it finds to the front, and a sorted listing may sort in place. */
export const mayReorder = (intent: Intent): boolean =>
  intent.verb === "find" || intent.verb === "get" || says(intent, "sorted");

export const asksForValue = (intent: Intent): boolean => says(intent, "value");

const SUBTREE_QUERIES: readonly (Verb | undefined)[] = ["find", "list", "min", "max", "height", "size", "valid"];

/** Given a node, it speaks of all that hangs below that node. */
export const asksAboutSubtree = (intent: Intent): boolean =>
  SUBTREE_QUERIES.includes(intent.verb) || answersMeantBy(intent).usual.includes("is balanced");

export const checksATree = (intent: Intent): boolean =>
  answersMeantBy(intent).usual.some((name) => name === "is search tree" || name === "is balanced");

export const namesItsJob = (intent: Intent): boolean =>
  answersMeantBy(intent).isPromise || effectsMeantBy(intent).isPromise;

const ORDERS = ["inorder", "preorder", "postorder", "levelorder"];

const EXTREMES: readonly Intent["verb"][] = ["min", "max"];

/** `postOrder` calls `preOrder`, or `max` calls `min`, which may well be right about what its own name says. */
export const asksForAnother = (callee: string, caller: Intent): boolean =>
  (says(caller, ...ORDERS) && ORDERS.some((order) => says(intentOf(callee), order) && !says(caller, order))) ||
  (EXTREMES.includes(caller.verb) && EXTREMES.some((verb) => verb === intentOf(callee).verb && verb !== caller.verb));
