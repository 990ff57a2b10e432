/** When snippets are welcome in the list of suggestions. In most files `stack` and `test` are just names. */
import { FAMILIES } from "../../reference/reference";

export interface Occasion {
  /** What the user has typed of a prefix. */
  readonly typed: string;
  readonly families: readonly string[];
}

/** A field that starts out null, or whose type is a node or may be missing. */
const declaresLink = (name: string): string =>
  String.raw`\b${name}(\s*[:=]\s*null|\??:\s*\w*Node\b|\??:\s*[A-Z][\w<>]*\s*\|\s*(null|undefined)|\?:\s*[A-Z][\w<>]*;)`;

/** How a file shows that it has a structure. An iterator's `next()` and a rectangle's `left` do not. */
const SIGNS: Readonly<Record<string, RegExp>> = {
  list: new RegExp(String.raw`${declaresLink("next")}|\.next\s*(=[^=>]|[!=]==?\s*null)|=\s*\w+\.next\b(?!\s*\()`),
  stack: /\b(class|function)\s+\w*Stack\b|[sS]tack\.pop\(/,
  queue: /\b(class|function)\s+\w*(Queue|Deque)\b|[qQ]ueue\.shift\(|\bdequeue\s*\(/,
  cache: /\b(class|function)\s+\w*(LRU|Lru)/,
  bst: new RegExp(String.raw`${declaresLink("left")}|\b(root|node)\.left\b`),
};

const ASKED = new RegExp(`(?<![\\w$.#-])(${Object.keys(FAMILIES).join("|")})-[\\w-]*$`);

/** A snippet is a whole declaration, so without being asked for it is offered only where one could start. */
const STARTED = /^\s*(?:export\s+)?([a-z]*)$/;

/** `before` is the line up to the cursor. */
export function occasionFor(before: string, textOfFile: () => string): Occasion | undefined {
  const asked = ASKED.exec(before);
  if (asked) return isProse(before) ? undefined : { typed: asked[0], families: [asked[1] ?? ""] };

  const typed = STARTED.exec(before)?.[1];
  if (typed === undefined) return undefined;
  const meant = Object.entries(SIGNS).filter(([family]) => family.startsWith(typed));
  const text = meant.length > 0 ? textOfFile() : "";
  const families = meant.filter(([, sign]) => sign.test(text)).map(([family]) => family);
  return families.length > 0 ? { typed, families } : undefined;
}

/** Whether the line so far leaves a comment or a string open, as with `class="list-`. */
function isProse(before: string): boolean {
  const open = before.replace(/(["'`])(?:\\.|(?!\1)[^\\])*\1|\/\*.*?\*\//g, "");
  return /["'`]|\/[/*]|^\s*\*/.test(open);
}
