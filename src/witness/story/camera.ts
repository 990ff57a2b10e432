/** Takes scenes of the machine's heap, and marks what differs from the scene before. */
import { ArrayObject, FunctionObject, HeapObject, type Value } from "../../machine";
import { peek } from "../../runs/layout";
import { isPlain, reachable } from "../../runs/view";
import { type Anatomy, fieldNamesOf } from "./anatomy";
import type { Hints } from "./hints";
import type { Removals } from "./removals";
import type { ArrayView, Index, Mark, NamedValue, NodeView, Pointer, Scene, Target } from "./story";
import type { Tape } from "./tape";

/** More than fit on a screen. A run that makes more is a loop that never stops adding. */
const MOST_NODES = 24;
const MOST_SLOTS = 12;

/** The tag on a container that is its own first node. */
const OWN_NODE = "this";

/** The variables of one call in progress, or those of the caller. */
export interface Variables {
  /** Tells the calls of one function apart. */
  readonly serial: number;
  readonly values: ReadonlyMap<string, Value>;
  /** They came from the caller, so none counts as written. */
  readonly isGiven: boolean;
  /** They are the top-level variables, which stay in sight like the fields of a container. */
  readonly isOfFile?: boolean;
}

interface Variable {
  readonly name: string;
  /** What the code calls it, less any object before the dot. */
  readonly key: string;
  readonly kind: Pointer["kind"];
  readonly value: Value;
  readonly mark: Mark | undefined;
}

export class Camera {
  /** The container, and the scopes that its methods close over. */
  roots: readonly HeapObject[] = [];
  /** Has any link of a node been written since `settle`? */
  relinked = false;
  /** The input of the algorithm that is running, if one is. */
  tape: Tape | undefined;
  private readonly nodes = new Set<HeapObject>();
  private readonly lastSeen = new Map<string, Value>();
  private marking = true;

  constructor(
    private readonly anatomy: Anatomy,
    private readonly hints: Hints,
    private readonly removals?: Removals,
  ) {}

  /** Starts afresh from the present state: nothing in it counts as written, and nodes that are gone are forgotten. */
  settle(held: readonly Value[]): void {
    this.nodes.clear();
    this.marking = false;
    this.take([], held);
    this.marking = true;
    this.relinked = false;
  }

  /** Leaves out of later scenes those of the nodes that pass the test, unless something leads to them again. */
  forget(test: (node: HeapObject) => boolean): void {
    for (const node of this.nodes) if (test(node)) this.nodes.delete(node);
  }

  /** `frames` come innermost first. `held` keeps nodes from counting as lost, though no name shows it. */
  take(frames: readonly Variables[], held: readonly Value[]): Scene {
    const variables = this.variablesOf(frames);
    const live = new Set(reachable([...this.roots, ...variables.map(({ value }) => value), ...held]));
    this.gather(live);
    const inHand = [...variables.filter(({ kind }) => kind !== "field").map(({ value }) => value), ...held];
    const removed = this.removals?.look(this.roots, inHand);

    const arrays = new Map<Value, ArrayView>();
    const { tape } = this;
    if (typeof tape?.source === "string") {
      const names = variables.filter(({ value }) => value === tape.source).map(({ key }) => key);
      arrays.set(tape.source, tape.textView(tape.source, this.indexesInto(names, variables)));
    }
    const pointers: Pointer[] = [];
    const values: NamedValue[] = [];
    for (const variable of variables) {
      const { name, key, kind, value, mark } = variable;
      const isMissing = value === null || value === undefined || value === this.anatomy.nil;
      if (value instanceof ArrayObject) {
        if (arrays.has(value)) continue;
        const view = this.arrayView(value, variable, variables);
        arrays.set(value, value === tape?.source ? tape.withPosition(view) : view);
      } else if (isMissing ? this.hints.isPointer(key) : this.isDrawn(value) || this.anatomy.isNode(value)) {
        const to = this.targetOf(value);
        const addsNothing =
          kind === "waiting" && (isMissing || pointers.some((other) => other.name === name && other.to === to));
        if (!addsNothing) pointers.push({ name, kind, to, mark });
      } else if (kind !== "waiting" && !(name === tape?.name && value === tape.source)) {
        const text = this.anatomy.textOf(value);
        values.push({
          name,
          text,
          mark: mark ?? (value instanceof HeapObject ? this.markOf(`${value.id}`, text, false) : undefined),
        });
      }
    }

    const tags = [...arrays.values()].flatMap((array) => array.indexes);
    const indexes = new Set(tags.filter(({ implied }) => !implied).map(({ name }) => name));
    const nodeView = (node: HeapObject): NodeView =>
      live.has(node) && removed?.has(node)
        ? { ...this.nodeView(node, true), removed: true }
        : this.nodeView(node, !live.has(node));
    return {
      nodes: [...this.nodes].sort((a, b) => a.id - b.id).map(nodeView),
      arrays: [...arrays.values()],
      pointers,
      values: values.filter(({ name }) => !indexes.has(name)),
    };
  }

  /** Adds the nodes among the live objects, and then whatever a node links to, even if that has no links of its own. */
  private gather(live: ReadonlySet<HeapObject>): void {
    const add = (node: HeapObject): void => {
      if (this.nodes.size < MOST_NODES) this.nodes.add(node);
    };
    for (const object of live) if (this.anatomy.isNode(object)) add(object);
    for (const node of this.nodes) {
      for (const key of this.anatomy.links.keys()) {
        const target = peek(node, key);
        if (isPlain(target) && target !== this.anatomy.nil && !this.roots.includes(target)) add(target);
      }
    }
  }

  private isDrawn(value: Value): value is HeapObject & { readonly isDrawn?: true } {
    return value instanceof HeapObject && this.nodes.has(value);
  }

  private variablesOf(frames: readonly Variables[]): Variable[] {
    const [container, ...scopes] = this.roots;
    const fields = this.anatomy.isNode(container)
      ? [{ name: OWN_NODE, key: OWN_NODE, kind: "field" as const, value: container, mark: undefined }]
      : this.roots.flatMap((root) => this.fieldsOf(root, "", "field").flatMap((field) => this.unpacked(field)));
    const locals = frames.flatMap(({ serial, values, isGiven, isOfFile }, depth) =>
      [...values].flatMap(([name, value]) => {
        const isField = scopes.some((scope) => scope.shape.indexOf(name) >= 0 && scope.own(name) === value);
        if (isField || !this.isWorthShowing(value) || (name === OWN_NODE && value === container)) return [];
        const mark = this.markOf(`${serial}:${name}`, value, value !== undefined && !isGiven);
        return this.unpacked({
          name,
          key: name,
          kind: isOfFile ? "field" : depth === 0 ? "local" : "waiting",
          value,
          mark,
        });
      }),
    );
    const isTaken = (name: string): boolean => locals.some((local) => local.name === name);
    return [
      ...fields.map((field) => (isTaken(field.name) ? { ...field, name: `this.${field.name}` } : field)),
      ...locals,
    ];
  }

  /** An object that wraps a structure shows as its fields: `list.head`, `stack.items`. */
  private unpacked(variable: Variable): Variable[] {
    const { name, kind, value } = variable;
    if (!isPlain(value) || value === this.anatomy.nil || this.anatomy.isNode(value)) return [variable];
    const isPart = (key: string): boolean => this.hints.isPointer(key) || peek(value, key) instanceof ArrayObject;
    return fieldNamesOf(value).some(isPart) ? this.fieldsOf(value, `${name}.`, kind) : [variable];
  }

  private fieldsOf(owner: HeapObject, prefix: string, kind: Pointer["kind"]): Variable[] {
    return fieldNamesOf(owner).flatMap((key) => {
      const value = peek(owner, key);
      if (!/^#?[\p{L}\w$]+$/u.test(key) || !this.isWorthShowing(value)) return [];
      return [{ name: prefix + key, key, kind, value, mark: this.markOf(`${owner.id}.${key}`, value, true) }];
    });
  }

  private isWorthShowing(value: Value): boolean {
    return !(value instanceof FunctionObject) && (value === undefined || value !== this.anatomy.container);
  }

  private nodeView(node: HeapObject, lost: boolean): NodeView {
    const label = this.anatomy.labelOf(node);
    const links = [...this.anatomy.links].map(([key, role]) => {
      const to = this.targetOf(peek(node, key));
      const mark = this.markOf(`${node.id}.${key}`, to, typeof to === "number");
      this.relinked ||= mark !== undefined;
      return { key, role, to, mark };
    });
    return { id: node.id, label, links, lost, mark: this.markOf(`${node.id}`, label, true) };
  }

  private arrayView(array: ArrayObject, { name, key }: Variable, variables: readonly Variable[]): ArrayView {
    const { length } = array.items;
    const slots = Array.from(array.items.slice(0, MOST_SLOTS), (item, at) => {
      const text = this.anatomy.slotText(item);
      return { text, mark: this.markOf(`${array.id}[${at}]`, text, text !== "") };
    });
    for (let at = length; at < MOST_SLOTS; at++) this.lastSeen.delete(`${array.id}[${at}]`);

    const indexes = this.indexesInto([key], variables);
    const role = this.hints.roleOf(key);
    if (indexes.length === 0 && length > 0 && role === "stack")
      indexes.push({ name: "(top)", at: length - 1, implied: true });
    return { id: array.id, name, role, slots, more: length - slots.length, indexes };
  }

  /** The variables that the code uses as positions in an array that has one of these names. */
  private indexesInto(arrays: readonly string[], variables: readonly Variable[]): Index[] {
    return variables.flatMap(({ name, key, kind, value, mark }): Index[] =>
      kind !== "waiting" && Number.isInteger(value) && arrays.some((array) => this.hints.isIndexInto(array, key))
        ? [{ name, at: Number(value), mark }]
        : [],
    );
  }

  private targetOf(value: Value): Target {
    if (this.isDrawn(value)) return value.id;
    if (this.anatomy.isNode(value)) return "…";
    return value === undefined ? "undefined" : "null";
  }

  /** `ifNew` says whether something that was never seen before counts as written. */
  private markOf(place: string, value: Value, ifNew: boolean): Mark | undefined {
    const changed = this.lastSeen.has(place) ? !Object.is(this.lastSeen.get(place), value) : ifNew;
    this.lastSeen.set(place, value);
    return changed && this.marking ? "written" : undefined;
  }
}
