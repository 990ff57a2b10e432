/** The conventional names of fields and parameters. They are evidence, and never the only way to recognise a part. */

const MOST_CACHED_NAMES = 5000;

/** Remembers what was worked out for a name. The same few names come up in every file. */
export function perName<T extends object | string>(work: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => {
    let result = known.get(name);
    if (result === undefined) {
      if (known.size >= MOST_CACHED_NAMES) known.clear();
      known.set(name, (result = work(name)));
    }
    return result;
  };
}

/** `removeNthFromEnd`, `_remove_nth_from_end` and `#removeNthFromEnd` all give remove, nth, from, end. */
export const wordsOf = perName((name): readonly string[] =>
  (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase()),
);

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** Words that add nothing to a field's meaning: `headNode`, `m_next`, `leftChild`, `itemCount`. */
const PADDING = wordSet(
  "m p node nodes ptr pointer ref link child item items element elements entry num number of the my",
);

/** The telling words of a name, joined. */
const meaningOf = perName((name): string => {
  const words = wordsOf(name);
  const telling = words.filter((word) => !PADDING.has(word));
  return (telling.length > 0 ? telling : words).join("");
});

function named(names: string): (name: string | symbol) => boolean {
  const known = wordSet(names);
  return (name) => typeof name === "string" && known.has(meaningOf(name));
}

export const isNextName = named("next nxt succ siguiente sig proximo prox suivant");
export const isPrevName = named("prev previous prv pred prior anterior ant precedent");
export const isLeftName = named("left izquierda izquierdo esquerda esquerdo izq esq gauche");
export const isRightName = named("right derecha derecho direita direito der dir droite");
export const isParentName = named("parent up father padre pai");
export const isChildName = (name: string): boolean => /^[_#]?(first_?)?child$/i.test(name);
export const isSiblingName = (name: string): boolean => /sibling/i.test(name);
export const isHeadName = named("head first front top start root cabeza cabeca primero primeiro inicio topo tope raiz");
/** The `top` of a stack may be either end of what its callers see. */
export const isFrontName = (name: string): boolean => isHeadName(name) && name !== "top";
export const isTailName = named("tail last rear back end bottom cola cauda ultimo fim");
export const isCursorName = named("current cur curr cursor active selected");
export const isSizeName = named("size length len count cnt total n tamanho tamano longitud");
export const isHeightName = named("height");
export const isKeyName = named("key");
export const isValueName = named("val value data key item element elem content payload info valor dato dado");
export const isCapacityName = named(
  "capacity cap max maxsize maxlen maxlength maxcapacity maxcount maxentries maximum limit sizelimit size length k n initialcapacity initialsize buffersize",
);

/** A parameter that stands for a whole list or tree, which may be empty. */
export const isStructureName = named(
  "head root list tree lst ll l t h top first front chain linkedlist bst heada headb lista listb",
);
export const isNodeName = (name: string): boolean => wordsOf(name).at(-1) === "node";
export const isSentinelName = (name: string): boolean => /dummy|sentinel|header/i.test(name);
export const isIndexName = named("index idx ind pos position i at place offset nth rank location loc slot");
export const isCountName = named(
  "n k count steps times amount start end from to begin depth level limit places m left right",
);
export const isComparatorName = (name: string): boolean => /^_?(cmp|comp$)|compar/i.test(name);
export const isEqualityName = (name: string): boolean => /equal|same|^eq$/i.test(name);
export const isCallbackName = named("fn f cb callback callbackfn func visit visitor predicate iteratee action");
export const isArrayName = named("arr array values vals nums numbers items elements keys iterable");
export const endsInArray = (name: string): boolean => /^arr(ay)?$/.test(wordsOf(name).at(-1) ?? "");
export const isOptionsName = named("options opts opt config settings");
export const isPrivateName = (name: string | symbol): boolean => typeof name === "string" && /^[_#]|_$/.test(name);

export const isLinkName = (name: string): boolean =>
  isNextName(name) || isPrevName(name) || isLeftName(name) || isRightName(name);

/** Looser than a capacity: any number that a constructor may size its storage by. */
export const isDimensionName = (name: string): boolean =>
  isCapacityName(name) || /capacity|size|bucket|width|slots|max|limit/i.test(name);
export const isSetterName = (name: string): boolean => /^set[A-Z]/.test(name);
/** A method that must be called once, before any other. */
export const isSetUpName = (name: string): boolean => /^(init|initiali[sz]e|configure|setup|set_?Up)$/.test(name);
export const isConstructorName = (name: string): boolean => /^_?[A-Z]/.test(name);
export const isNodeClassName = (name: string): boolean => isConstructorName(name) && /Node|Item/.test(name);
/** A shared object that stands where null would. */
export const isNilName = (name: string): boolean => /^[A-Z_]+$|nil|empty|sentinel/i.test(name);
export const isNewItemName = (name: string): boolean => /new|insert/i.test(name);
export const isTargetName = (name: string): boolean => /target|after|before|anchor|existing/i.test(name);

/** A function that is given a ring, unlike one that makes a ring or looks for one. */
export const takesARing = (name: string): boolean =>
  /circular|ring/i.test(name) && !/^(is|has|make|to|create|detect|check)/.test(name);
export const mentionsACycle = (name: string): boolean => /cycle|loop|circular/i.test(name);

export const isRingName = (name: string): boolean => /circ|ring/i.test(name);
export const isSearchTreeName = (name: string): boolean => /bst|search|avl|splay|red.?black/i.test(name);
export const isStackName = (name: string): boolean => /stack|lifo/i.test(name);
export const isQueueName = (name: string): boolean => /queue|fifo/i.test(name) && !/deque\b/i.test(name);
export const isDequeName = (name: string): boolean => /deque/i.test(name);
export const mayBePriorityQueueName = (name: string): boolean => /queue|heap|pq/i.test(name);
/** A container whose items do not leave in the order of their arrival, or its reverse. */
export const isReorderingName = (name: string): boolean => /heap|priority|sorted|monoton|random|shuffle/i.test(name);
/** Stricter than a capacity parameter: a field called `size` or `length` is a count. */
export const isLimitName = (name: string): boolean => /^_?#?(capacity|cap|limit|max\w*)$/i.test(name);
export const isOffsetName = (name: string): boolean => /lowest|offset/i.test(name);
export const isTakingName = (name: string): boolean => /^(pop|de[qQ](ueue)?|poll|shift)([A-Z]|$)/.test(name);

/** What a callback is to be called on. */
export const isContextName = (name: string): boolean => /^(this|ctx|context|scope)/.test(name);
export const isStartingNodeName = (name: string): boolean => /start|from|cur|parent|root/i.test(name);
export const isRangeStartName = (name: string): boolean => /^(left|start|from|begin|m|lo|low)/i.test(name);
export const isPredicateName = (name: string): boolean => /pred|match|test/i.test(name);

/** A name as part of a regular expression. */
export const patternOf = (name: string): string => name.replace(/\W/g, "\\$&");

export const isPeekName = (name: string): boolean => name === "peek";

export const isRootName = (name: string): boolean => name === "root";

export const isSolutionName = (name: string): boolean => /solution/i.test(name);

export const isLinkSetterName = (name: string): boolean => /^_?(set[A-Z][a-z]*|link)$/.test(name);

export const isFurtherLinkName = (name: string): boolean => /random|child|arbit/i.test(name);

/** Stricter than a size: the `count` of a queue over an object may be the index of its next slot. */
export const isLengthName = (name: string): boolean => /size|length/.test(name);

/** `previousConfig`, `prevTab`: of two links that undo each other, this is the one that leads back. */
export const leadsBack = (name: string): boolean => isPrevName(name) || wordsOf(name).some(isPrevName);

/** A `before` may be the left child of a tree too. */
export const mayLeadBack = (name: string): boolean => leadsBack(name) || wordsOf(name).includes("before");

/** `validateBrackets`, `isValidParentheses`: the name says what the function is for, with or without a stack. */
export const namesAMatcher = (name: string): boolean =>
  /bracket|paren(s\b|th)|braces/i.test(name) && /valid|balanc/i.test(name);

/** A container whose callers ask for items by key, or for all of them, whatever it keeps them in. */
export const isCollectionName = (name: string): boolean =>
  /(cache|lru|queue|deque\w*|hash_?(table|map)|trie)$/i.test(name);
