import { inEnglish } from "./glossary";
import { perName, wordSet, wordsOf } from "./names";

/** What a function's name says that it does. */
export interface Intent {
  readonly verb: Verb | undefined;
  /** The end of the structure that the name speaks of. */
  readonly end: "front" | "back" | undefined;
  readonly words: readonly string[];
  /**
   * `exact`: every word is understood, so the name promises a result.
   * `loose`: it has words of the author's own (`addGuest`), so its ordinary runs must bear the verb out.
   * `narrowed`: a word restricts it (`removeDuplicates`, `sumEven`), so the verb's usual contract does not apply.
   */
  readonly fit: "exact" | "loose" | "narrowed";
  /** The name promises to leave the contents as they are. */
  readonly keepsContents: boolean;
}

const VERBS = {
  add: "add insert push append prepend enqueue enq unshift offer put set cons",
  remove: "remove delete del pop shift dequeue deq poll take erase drop evict extract discard unlink detach",
  clear: "clear reset",
  find: "find search contains contain has includes include exists lookup member locate",
  get: "get at nth item element value",
  peek: "peek peak top front first head last back rear tail",
  index: "index position",
  size: "size length count len",
  empty: "empty",
  full: "full",
  min: "min minimum smallest lowest least leftmost",
  max: "max maximum largest biggest highest greatest rightmost",
  sum: "sum total",
  mean: "mean average avg",
  height: "height depth",
  list: "array values keys entries items elements each iterator iterate traverse traversal walk print display show string json map filter reduce fold drain slice inorder preorder postorder levelorder bfs dfs clone copy inspect",
  reverse: "reverse",
  sort: "sort",
  reorder:
    "rotate swap shuffle reorder partition move balance rebalance splay invert mirror bump rearrange segregate regroup",
  merge: "merge concat interleave weave zipper",
  middle: "middle mid",
  successor: "successor",
  predecessor: "predecessor",
  floor: "floor",
  ceiling: "ceil ceiling",
  valid: "valid validate",
  build: "build create make from",
};

export type Verb = keyof typeof VERBS;

const VERB_OF = new Map(
  Object.entries(VERBS).flatMap(([verb, words]) => [...wordSet(words)].map((word) => [word, verb as Verb] as const)),
);

/** Verbs that give way to a later word: `getSize`, `findMin`, `valueCount`. */
const WEAK = wordSet("get find item element value at has");
const ASKING = wordSet("get find has can should");
const FRONT = wordSet("prepend unshift shift first front head start beginning begin");
const BACK = wordSet("append last back rear tail end");
const PLAIN = wordSet(`
  is to of the a an by in into from for with on at node nodes list linked singly doubly ll tree bst binary search stack
  queue deque key keys val data recursive recursively rec iterative iteratively iter symbol new one all sorted order
  ordered pre post level reversed backward backwards forward forwards pos idx place calculate compute two lists as
  occurrence occurrences given number num check`);
const NARROWING = wordSet(`
  duplicate duplicates dups dup dupes unique distinct if unless where when while until other others except less greater
  smaller larger than even odd positive negative range between bound bounds above below after before next prev previous
  parent child children ancestor ancestors descendant descendants leaf leaves path paths second third kth k n group pair pairs alternate every many
  closest nearest cycle loop common not non or and without random left right subtree sub current half diff difference
  link links edges gap gaps zero zeros expired matching only root sibling`);

export const intentOf = perName((name): Intent => {
  const words = joinOrders(wordsOf(name).map(inEnglish).map(respelt).flatMap(parted)).map(endOfDeque);
  const verb = verbOf(words);
  return { verb, end: endOf(words), words, fit: fitOf(words), keepsContents: promisesNoChange(words, verb) };
});

/** In `appendLeft` the later word decides. */
function endOf(words: readonly string[]): Intent["end"] {
  const ends = words.join(" ") === "append front" ? ["front"] : words;
  const [front, back] = [ends.some((word) => FRONT.has(word)), ends.some((word) => BACK.has(word))];
  return front === back ? undefined : front ? "front" : "back";
}

function fitOf(words: readonly string[]): Intent["fit"] {
  if (hasTwoMeasures(words)) return "narrowed";
  // What is reset may be a cursor or a counter.
  const others = words.filter((word) => !isKnown(word) || word === "reset");
  if (others.length === 0 || /^(reduce|fold) (left|right)$/.test(words.join(" "))) return "exact";
  return others.some((word) => NARROWING.has(word)) ? "narrowed" : "loose";
}

/** Whether each word of a name is a conventional one, or one of `others`. */
export const isWholeBeside = ({ words }: Intent, others: ReadonlySet<string>): boolean =>
  words.every((word) => isKnown(word) || others.has(word));

/** `maxSum`, `totalLength` and `largestValues` are each another thing than either of their words. `maxDepth` is a depth. */
function hasTwoMeasures(words: readonly string[]): boolean {
  const measures = words
    .map((word) => VERB_OF.get(word))
    .filter((verb) => ["min", "max", "sum", "mean", "size"].includes(verb ?? ""));
  const picksSome =
    measures.some((verb) => verb === "min" || verb === "max") && words.some((word) => VERB_OF.get(word) === "list");
  return new Set(measures).size > 1 || picksSome;
}

const isKnown = (word: string): boolean => VERB_OF.has(word) || PLAIN.has(word) || FRONT.has(word) || BACK.has(word);

/** The two words that are most often misspelt. */
const respelt = (word: string, at: number): string =>
  /^(en|de)n?qu[eu]{1,4}$/.test(word) && (word !== "deque" || at === 0) ? `${word.slice(0, 2)}queue` : word;

/** `toarray`, `isempty` and `popleft` are two words. */
function parted(word: string): string[] {
  const [, first = "", second = ""] = /^(to|is|for|get|pop|push|append)(\w{3,})$/.exec(word) ?? [];
  return !isKnown(word) && (isKnown(second) || second === "left" || second === "right") ? [first, second] : [word];
}

/** In `pushLeft` and `popRight` a side is an end. In `insertLeft` it is a child. */
function endOfDeque(word: string, at: number, words: readonly string[]): string {
  if (at !== 1 || words.length > 2 || !/^(push|pop|append|peek)$/.test(words[0] ?? "")) return word;
  return word === "left" ? "front" : word === "right" ? "back" : word;
}

/** `inOrder` and `inorder` are one word. */
function joinOrders(words: readonly string[]): readonly string[] {
  return words
    .join(" ")
    .replace(/\b(in|pre|post|level) order\b/, "$1order")
    .replace(/^(en|de) queue\b/, "$1queue")
    .replace(/\b(number|num) of (keys|values|items|entries)$/, "size")
    .split(" ");
}

export const isAddOrRemove = (verb: Verb | undefined): boolean => verb === "add" || verb === "remove";

function verbOf(words: readonly string[]): Verb | undefined {
  // `onEvict` takes a listener.
  if (words[0] === "on") return undefined;
  const known = words.filter((word) => VERB_OF.has(word));
  const verbs = known.map((word) => VERB_OF.get(word));
  if (words[0] === "is" || words[0] === "check") {
    if (words.includes("bst") || words.includes("search")) return "valid";
    return verbs.find((verb) => verb === "empty" || verb === "full" || verb === "valid" || verb === "find");
  }
  if (words[0] === "empty" || (words[0] === "make" && words[1] === "empty")) return "empty";
  if (words.includes("odd") && words.includes("even") && verbs.length === 0) return "reorder";
  // `getInsertPosition` and `canRemove` only speak of an edit.
  if (ASKING.has(words[0] ?? "") && isAddOrRemove(VERB_OF.get(words[1] ?? ""))) return undefined;
  if (isAddOrRemove(verbs[0])) return verbs[0];
  if (words.includes("to") && ["list", "tree", "bst"].includes(words.at(-1) ?? ""))
    return words[0] === "to" ? "list" : "build";
  if (verbs.includes("build")) return verbs.includes("list") && !words.includes("from") ? "list" : "build";
  for (const verb of ["height", "index", "list", "middle", "sort"] as const) if (verbs.includes(verb)) return verb;
  const strong = known.find((word) => !WEAK.has(word)) ?? known[0];
  return strong === undefined ? undefined : VERB_OF.get(strong);
}

export function says(intent: Intent, ...words: string[]): boolean {
  for (const word of words) if (intent.words.includes(word)) return true;
  return false;
}

const QUERIES: ReadonlySet<Verb | undefined> = new Set<Verb>([
  "find",
  "get",
  "peek",
  "index",
  "size",
  "full",
  "min",
  "max",
  "sum",
  "mean",
  "height",
  "list",
  "middle",
  "successor",
  "predecessor",
  "floor",
  "ceiling",
  "valid",
]);

export const isQuery = (intent: Intent): boolean => intent.keepsContents;

/** `filter` and `map` may work in place. */
const MAY_CHANGE = wordSet("filter map slice and or drain consume next flush");

function promisesNoChange(words: readonly string[], verb: Verb | undefined): boolean {
  const [first = "", ...rest] = words;
  if (words.some((word) => MAY_CHANGE.has(word))) return false;
  if (rest.some((word) => ["add", "remove", "clear"].includes(VERB_OF.get(word) ?? ""))) return false;
  // In `trimToLength` or `keepFirst` the author's own word is the verb.
  const leads = VERB_OF.has(first) || PLAIN.has(first);
  return leads && (QUERIES.has(verb) || first === "is");
}
