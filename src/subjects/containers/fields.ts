import type { ts } from "ts-morph";
import { hidesField, isPrivate, isReadByDemo } from "../../hints/visibility";
import { FunctionObject, type HeapObject } from "../../machine";
import type { Field } from "../../runs/layout";
import { type Held, Snap, type Snapshot } from "./snapshot";

/** A container may keep its parts in a state object, or in another container, which may do the same. */
const DEEPEST_FIELD = 3;

export const valueIn = ({ roots }: Snapshot, { root, keys }: Field): Held => roots[root]?.at(keys);

/** The fields that any of the snapshots has, outside its nodes. */
export function fieldsIn(
  snapshots: readonly Snapshot[],
  isNode: (snap: Snap) => boolean,
  file: ts.SourceFile,
): Field[] {
  const fields = new Map<string, Field>();
  for (const { roots } of snapshots) {
    const seen = new Set<Snap>(roots);
    const gather = (holder: Snap, path: Omit<Field, "name">): void => {
      for (const [name, held] of holder.fields) {
        if (holder.isScope && (name === "module" || name === "exports")) continue;
        const keys = [...path.keys, name];
        const id = `${path.root} ${keys.join(".")}`;
        const field = fields.get(id) ?? {
          root: path.root,
          keys,
          name,
          open: path.open && !holder.isScope && !isHidden(holder.object, name, file),
          reachable: path.reachable && !name.startsWith("#"),
        };
        fields.set(id, field);
        if (held instanceof Snap && held.plain && !isNode(held) && !seen.has(held) && keys.length < DEEPEST_FIELD) {
          seen.add(held);
          gather(held, field);
        }
      }
    };
    roots.forEach((holder, root) => gather(holder, { root, keys: [], open: root === 0, reachable: root === 0 }));
  }
  return [...fields.values()];
}

/** Whether the class of an object, or a base of it, keeps a field from callers. */
function isHidden(object: HeapObject, name: string, file: ts.SourceFile): boolean {
  if (isPrivate(name, undefined)) return !isReadByDemo(file, name);
  for (let proto = object.proto; proto; proto = proto.proto) {
    const maker = proto.own("constructor");
    const declaration = maker instanceof FunctionObject ? maker.node : undefined;
    if (declaration && hidesField(declaration, name)) return true;
  }
  return false;
}
