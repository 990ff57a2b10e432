/** Tells the nodes that were taken out of a structure, and that only a stale link still leads to. */
import { type Layout, type NodeForm, ownerOf, peek } from "../../runs/layout";
import { heldBy } from "../../runs/view";
import { FunctionObject, HeapObject, type Value } from "../../machine";

/** More objects than any picture holds. A run that makes more is a loop that never stops adding. */
const MOST_OBJECTS = 500;

export class Removals {
  private readonly members = new Set<HeapObject>();

  constructor(
    private readonly form: NodeForm | undefined,
    private readonly layout: Layout | undefined,
  ) {}

  /** The objects that were in the structure at an earlier look, and now are not. `held` is what variables hold. */
  look(roots: readonly HeapObject[], held: readonly Value[]): Set<HeapObject> {
    // From a cursor that moves both ways, or from the last node of a ring, those links are the way to the contents.
    if (this.layout?.roaming || this.layout?.heldByTail) return new Set();
    const inside = this.ahead(roots.length > 0 ? roots : held, roots);
    const inUse = roots.length > 0 ? this.ahead(held, roots) : inside;
    for (const object of inside) this.members.add(object);
    return new Set([...this.members].filter((object) => !inside.has(object) && !inUse.has(object)));
  }

  /** What the values lead to without a back link or the container's tail. */
  private ahead(starts: readonly Value[], roots: readonly HeapObject[]): Set<HeapObject> {
    const { form, layout } = this;
    const tailOwner = layout?.tail && ownerOf(roots, layout.tail);
    const found = new Set(starts.filter((value) => value instanceof HeapObject));
    for (const object of found) {
      if (found.size > MOST_OBJECTS) break;
      const values = heldBy(object);
      const backward = object === tailOwner ? layout?.tail?.name : form?.back;
      const at = backward === undefined ? -1 : values.indexOf(peek(object, backward));
      for (const [place, value] of values.entries())
        if (place !== at && value instanceof HeapObject && value.id >= 0 && !(value instanceof FunctionObject))
          found.add(value);
    }
    return found;
  }
}
