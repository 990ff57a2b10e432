/** Reads what a problem's statement says about the input that its solution will get. */
import { END } from "./comments";

/** Something that a constraint compares. Names are those of the statement's inputs. */
export type Quantity =
  | { readonly kind: "constant"; readonly value: number }
  /** The number of nodes of each list or tree that is among `names`, or of all if none is. */
  | { readonly kind: "size"; readonly names: readonly string[] }
  | { readonly kind: "values" }
  | { readonly kind: "argument" | "length" | "elements"; readonly name: string };

export interface Term {
  readonly quantity: Quantity;
  readonly offset: number;
}

export interface Bound {
  readonly left: Term;
  readonly is: "<" | "<=" | "==" | "!=";
  readonly right: Term;
}

/** `present`: what a call asks for is there. `answerable`: nothing is taken from or asked of an empty container. */
export type Trait = "unique" | "sorted" | "even" | "odd" | "complete" | "perfect" | "full" | "present" | "answerable";

export interface Constraints {
  readonly bounds: readonly Bound[];
  readonly traits: readonly Trait[];
  /** There is a list of constraints, and all of it was understood. So input that keeps to these is legal. */
  readonly isWhole: boolean;
  readonly isListed: boolean;
}

const HEADING = /^(?:Constraints?|Notes?|提示|限制|说明|注意|约束(?:条件)?)[ \t]*(?:[:：]|$)/gim;
const AFTER_LIST =
  /^(?:Follow[- ]?up|进阶|Examples?\b|示例|Definition for|@\w|Your \w+ object|Related|This question is|本题与|https?:)/im;

export const mayStateConstraints = (text: string): boolean => /Constraints?\b|提示|限制|约束/.test(text);

export const listsConstraints = (text: string): boolean =>
  /^(?:Constraints?|提示|限制|约束条件)[ \t]*(?:[:：]|$)/im.test(text);

export function constraintsIn(text: string): Constraints {
  const [story = "", ...sections] = text.split(HEADING);
  const lines = sections.flatMap((section) => linesOf(section.split(END)[0]?.split(AFTER_LIST)[0] ?? ""));
  const reader = new ConstraintReader();
  // A name may be used before the line that says what it stands for.
  const short = lines.slice(0, MOST_LINES).filter(({ length }) => length <= LONGEST_LINE);
  const unread = short.filter((line) => !reader.readsAlias(line)).filter((line) => !reader.reads(line));
  for (const premise of story.replace(/\s+/g, " ").match(PREMISE) ?? []) reader.readsTraits(premise);
  const isListed = listsConstraints(text) && reader.bounds.length > 0;
  return {
    bounds: reader.bounds,
    traits: [...reader.traits],
    isWhole: isListed && unread.length === 0 && short.length === lines.length,
    isListed,
  };
}

/** More than any list of constraints has. What goes beyond is not understood. */
const MOST_LINES = 40;
const LONGEST_LINE = 250;

/** The part of a sentence that says what is given, before it goes on to the task. */
const PREMISE = /(?:\bgiven\b|\bassume\b|\bguaranteed\b|给定|给你|给出|假设|保证)[^,.，。]{0,200}/gi;

/** A header is wrapped at about this width. */
const WRAPPED = 60;

function linesOf(section: string): string[] {
  const lines: string[] = [];
  for (const line of section.split("\n").map((each) => each.replace(/`|^(?:[-*•]|\d+\.) /g, "").trim())) {
    const last = lines.at(-1) ?? "";
    const goesOn = last.length > WRAPPED && !/[.。]$/.test(last) && !/^[A-Z]|<|>/.test(line);
    if (goesOn) lines[lines.length - 1] = `${last} ${line}`;
    else lines.push(line);
  }
  return lines.map((line) => line.trim().replace(/[.。;；]$/, "")).filter(Boolean);
}

const SIZE =
  /\bcontains? between \S+ and \S+ nodes|\b(?:number|count) of (?:the )?(?:\w+ )?nodes\b|\b(?:length|size) of (?:the |each |both )?(?:given )?(?:linked )?(?:list|tree)|\b(?:list|tree)(?:'s)? (?:length|size)|[节结]点的?(?:总|个)?数|链表的?长度/i;
const VALUES =
  /^node\.(?:val|value|data|key)\b(?! ?[-+*])|\bvalues in the range|\bvalues? of (?:each|every|the|all) nodes?|\bnode(?:'s)? values?|[节结]点的?值/i;
const RANGE =
  /\[\s*([^,，\]]+)[,，]([^\]]+)\]|\bbetween (\S+) and (\S+)|介于 ?(\S+) ?[和到] ?(\S+?) ?之间|\b(0) or (1)$/;
const RELATION = /\s*(<=|>=|==|!=|≤|≥|<|>)\s*/;

const TRAITS: readonly (readonly [Trait, RegExp])[] = [
  ["unique", /\b(?:unique|distinct|no duplicates?)\b|唯一|[互各]不相同|不同|独一无二|没有重复|无重复/i],
  [
    "sorted",
    /\b(?:sorted|ascending|non-?decreasing|increasing|binary search tree|BST)\b|升序|递增|非递减|有序|排序|二叉搜索树/i,
  ],
  ["even", /\beven (?:integer|number|length)\b|\b(?:is|be) even\b|偶数/i],
  ["odd", /\bodd (?:integer|number|length)\b|\b(?:is|be) odd\b|奇数/i],
  ["complete", /\bcomplete (?:binary )?tree\b|\b(?:is|be) complete\b|完全二叉树/i],
  ["perfect", /\bperfect (?:binary )?tree\b|完美二叉树|满二叉树/i],
  ["full", /\bfull binary tree\b|\b(?:0|zero) or (?:2|two) children\b|\b(?:2|two) or (?:0|zero)\b/i],
  ["present", /\b(?<!not )exists? in\b|\bis (?:in|a node (?:in|of)|the value of)\b(?! the range)|(?<!不)存在于/i],
  [
    "answerable",
    /\bcalled (?:on|in) (?:a )?non-?empty|\b(?:calls|operations)\b.*\b(?:are|be) valid|非空栈|(?:操作|调用)都是有效/i,
  ],
];

const NOT_EMPTY = /\bnon-? ?empty\b|\bis not empty\b|\bat least one node\b|非空/i;

/** Limits that no small input comes near. */
const FAR_OFF =
  /\bat most\b.*\bcalls\b|最多被?(?:调用|执行|进行)|\b32-bit\b|32 ?位|\b(?:depth|height) of the\b|树的深度|\bpos\b|do not use the built-in|请不要使用/i;

const constant = (value: number): Term => ({ quantity: { kind: "constant", value }, offset: 0 });

class ConstraintReader {
  readonly bounds: Bound[] = [];
  readonly traits = new Set<Trait>();
  private readonly aliases = new Map<string, Term>();

  /** "The number of nodes in the list is sz", "n == nums.length". */
  readsAlias(line: string): boolean {
    const [, name, meaning] = /^([a-z]\w?) ?== ?([^=<>]+)$/.exec(line) ?? [];
    const size = SIZE.test(line) ? /(?:\bis(?: in)?(?: the)?|为|是) ?([a-z]{1,3})$/.exec(line)?.[1] : undefined;
    const term = size ? this.sizeIn(line) : meaning && this.termOf(meaning);
    if (!term || term.quantity.kind === "constant" || term.quantity.kind === "argument") return false;
    this.aliases.set(size ?? name ?? "", term);
    return true;
  }

  reads(line: string): boolean {
    if (RELATION.test(line)) return this.readsComparison(line);
    const hasTraits = this.readsTraits(line);
    if (SIZE.test(line) || VALUES.test(line)) return this.readsRange(line) || hasTraits;
    return hasTraits || FAR_OFF.test(line);
  }

  readsTraits(line: string): boolean {
    const found = TRAITS.filter(([, pattern]) => pattern.test(line)).map(([trait]) => trait);
    for (const trait of found) this.traits.add(trait);
    const isFilled = NOT_EMPTY.test(line) && !found.includes("answerable");
    if (isFilled) this.bounds.push({ left: constant(1), is: "<=", right: this.sizeIn(line) });
    return found.length > 0 || isFilled;
  }

  private readsRange(line: string): boolean {
    const [low, high] = (RANGE.exec(line)?.slice(1) ?? []).filter(Boolean).map((text) => this.termOf(text));
    const term: Term = SIZE.test(line) ? this.sizeIn(line) : { quantity: { kind: "values" }, offset: 0 };
    if (!low || !high) return false;
    this.bounds.push({ left: low, is: "<=", right: term }, { left: term, is: "<=", right: high });
    return true;
  }

  /** `1 <= left <= right <= n`, `0 <= key, value <= 100`. */
  private readsComparison(line: string): boolean {
    const parts = line.split(RELATION);
    const sides = parts
      .filter((_, at) => at % 2 === 0)
      .map((side) => side.split(/[,，] /).map((text) => this.termOf(text)));
    sides.slice(1).forEach((after, at) => {
      const sign = (parts[2 * at + 1] ?? "").replace("≤", "<=").replace("≥", ">=");
      const is = sign.replace(">", "<") as Bound["is"];
      for (const one of sides[at] ?? [])
        for (const other of after)
          if (one && other)
            this.bounds.push(is === sign ? { left: one, is, right: other } : { left: other, is, right: one });
    });
    return sides.flat().every(Boolean);
  }

  private sizeIn(text: string): Term {
    return { quantity: { kind: "size", names: text.match(/\w+/g) ?? [] }, offset: 0 };
  }

  private termOf(written: string): Term | undefined {
    const [, text = "", shift = "0"] = /^(.*?)(?:(?<=[\w\]]) ?([-+] ?\d+))?$/.exec(written.trim()) ?? [];
    const term = this.aliases.get(text) ?? this.plainTermOf(text);
    return term && { ...term, offset: term.offset + Number(shift.replace(" ", "")) };
  }

  private plainTermOf(text: string): Term | undefined {
    const [, sign, factor = "1", base, power = "1"] =
      /^(-?)(?:(\d+) ?[*x×] ?)?(\d+(?:,\d{3})*(?:e\d+)?)(?:(?:\^|\*\*)(\d+))?$/.exec(text) ?? [];
    if (base) return constant((sign ? -1 : 1) * Number(factor) * Number(base.replaceAll(",", "")) ** Number(power));
    if (SIZE.test(text)) return this.sizeIn(text);
    if (VALUES.test(text)) return { quantity: { kind: "values" }, offset: 0 };
    const [, name, part] = /^([A-Za-z_]\w*)(\.length|\.size|\[i\]|\.val)?$/.exec(text) ?? [];
    const kind = part === undefined ? "argument" : part === "[i]" || part === ".val" ? "elements" : "length";
    return name === undefined ? undefined : { quantity: { kind, name }, offset: 0 };
  }
}
