import type { ts } from "ts-morph";
import { intentOf } from "../../hints/intent";
import { mirrored } from "../../runs/inputs";
import type { Item } from "../../runs/items";
import type { Field, Layout, NodeForm } from "../../runs/layout";
import { itemsOf } from "../../runs/nodes";
import { type Operation, operationOf } from "../../runs/operation";
import type { Arg, Branch, Call, Subject } from "../../runs/scenario";

/** Hangs a made list or tree in a container, as a user would who writes `list.head = …`. */
export class Planter {
  readonly operations: readonly Operation[];

  private constructor(
    private readonly layout: Layout,
    private readonly form: NodeForm,
    declaration: ts.Node,
  ) {
    this.operations = fieldsOfLayout(layout).map(({ name }) => ({
      ...operationOf(name, { kind: "field", key: name }, declaration),
      parameters: [],
      intent: intentOf(""),
    }));
  }

  /** Undefined where the container or its nodes have more to them than a head, a tail, a size and links. */
  static of({ layout, form, declaration, codec }: Subject): Planter | undefined {
    if (!layout || !form || form.kind === "scattered" || form.payload || codec.record) return undefined;
    const isBare =
      layout.leading + layout.trailing === 0 &&
      !layout.index &&
      !layout.hasNil &&
      !layout.heldByTail &&
      !layout.roaming;
    return isBare && fieldsOfLayout(layout).every(({ reachable, keys }) => reachable && keys.length === 1)
      ? new Planter(layout, form, declaration)
      : undefined;
  }

  list(items: readonly Item[]): Call[] {
    const route = items.slice(1).map(() => this.form.links[0] ?? "");
    return this.calls(
      { kind: "list", items },
      { kind: "member", position: route.length, item: items.at(-1) ?? NaN, route },
      items.length,
    );
  }

  tree(tree: Branch | null): Call[] {
    const root: Arg = { kind: "tree", tree: this.form.order === -1 ? mirrored(tree) : tree };
    return this.calls(root, root, itemsOf(tree).length);
  }

  private calls(first: Arg, last: Arg, count: number): Call[] {
    const args: Arg[] = [first, ...(this.layout.tail ? [last] : []), { kind: "index", value: count }];
    return count === 0
      ? []
      : this.operations.map((operation, at) => ({ operation, args: args.slice(at, at + 1), refusable: false }));
  }
}

export const fieldsOfLayout = ({ head, tail, size }: Layout): Field[] => [head, tail ?? [], size ?? []].flat();
