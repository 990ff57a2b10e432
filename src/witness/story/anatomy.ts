import { ArrayObject, ErrorObject, FunctionObject, HeapObject, MapObject, Opaque, type Value } from "../../machine";
import { keysOf } from "../../runs/entries";
import { type NodeForm, peek } from "../../runs/layout";
import { isPlain } from "../../runs/view";
import { nodeName } from "./scene";
import type { LinkRole } from "./story";

const LONGEST_LABEL = 12;
const LONGEST_TEXT = 48;
/** How far into arrays and objects a text goes. */
const DEEPEST_TEXT = 2;

export class Anatomy {
  /** The node that stands for a missing child, in a tree that has one. It is drawn as null. */
  nil: Value;
  /** An object that may have fields named like links, and yet is no node. */
  container: Value;

  private constructor(
    readonly links: ReadonlyMap<string, LinkRole>,
    private readonly form?: NodeForm,
  ) {}

  static of(form: NodeForm | undefined): Anatomy {
    const links = new Map<string, LinkRole>();
    const [first, second] = form?.links ?? [];
    const isTree = form?.kind === "tree";
    if (first !== undefined) links.set(first, isTree ? "left" : "next");
    if (isTree && second !== undefined) links.set(second, "right");
    if (form?.back !== undefined) links.set(form.back, isTree ? "parent" : "prev");
    return new Anatomy(links, form);
  }

  isNode(value: Value): value is HeapObject & { readonly isNode?: true } {
    if (this.links.size === 0 || !isPlain(value) || value === this.container || value === this.nil) return false;
    const isLink = (key: string): boolean => {
      const target = peek(value, key);
      return target === undefined ? value.shape.indexOf(key) >= 0 : target === null || isPlain(target);
    };
    const lacksLinks = this.form && this.form.end === undefined && value.shape.indexOf(this.form.key) >= 0;
    return [...this.links.keys()].some(isLink) || lacksLinks === true;
  }

  /** Empty for a sentinel that holds nothing. */
  labelOf(node: HeapObject): string {
    const [item, payload] = [this.form?.key, this.form?.payload].map((field) =>
      field === undefined ? undefined : peek(node, field),
    );
    if (item === undefined || item === null) return "";
    const shown = payload === undefined || payload === null ? [item] : [item, payload];
    return clip(shown.map((value) => this.spell(value, DEEPEST_TEXT)).join(":"), LONGEST_LABEL);
  }

  slotText(value: Value): string {
    if (value === undefined) return "";
    return clip(this.isNode(value) ? `→${this.labelOf(value)}` : this.spell(value, 1), LONGEST_LABEL);
  }

  textOf(value: Value): string {
    return clip(this.spell(value, 0), LONGEST_TEXT);
  }

  private spell(value: Value, depth: number): string {
    if (typeof value === "string") return JSON.stringify(value.slice(0, LONGEST_TEXT));
    if (value instanceof Opaque) return value.name;
    if (!(value instanceof HeapObject)) return String(value);
    if (value instanceof FunctionObject) return "a function";
    if (value instanceof ErrorObject) return errorText(value);
    if (depth >= DEEPEST_TEXT) return value instanceof ArrayObject ? "[…]" : "{…}";
    if (value === this.container) return "this";
    if (this.isNode(value)) return nodeName(this.labelOf(value));

    const inner = (each: Value): string => this.spell(each, depth + 1);
    if (value instanceof ArrayObject) return `[${Array.from(value.items.slice(0, LONGEST_TEXT), inner).join(", ")}]`;
    if (value instanceof MapObject) {
      const entries = [...value.entries].slice(0, LONGEST_TEXT);
      return `{${entries.map(([key, each]) => (value.isSet ? inner(key) : `${inner(key)} → ${inner(each)}`)).join(", ")}}`;
    }
    return `{${keysOf(value)
      .slice(0, LONGEST_TEXT)
      .map((key) => `${/^#?[\p{L}\w$]+$/u.test(key) ? key : JSON.stringify(key)}: ${inner(value.own(key))}`)
      .join(", ")}}`;
  }
}

/** The fields of an object, with those that it leaves at a default on its prototype: `List.prototype.head = null`. */
export function fieldNamesOf(object: HeapObject): string[] {
  const { proto } = object;
  const isUsers = isPlain(object) && proto !== null && proto.id >= 0;
  const defaults = isUsers ? fieldNamesOf(proto).filter((key) => peek(proto, key) !== undefined) : [];
  return [...new Set([...keysOf(object), ...defaults])];
}

export function errorText(error: ErrorObject): string {
  const [name, message] = ["name", "message"].map((key) => peek(error, key));
  return [name, message].filter((part) => typeof part === "string" && part !== "").join(": ");
}

export function clip(text: string, longest: number): string {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : text;
}
