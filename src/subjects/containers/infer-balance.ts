import { balancingOf } from "../../hints/balancing";
import { isHeightName, isSizeName } from "../../hints/names";
import { outlineOf } from "../../hints/outline";
import type { Balance } from "../../runs/layout";
import type { Observations } from "./observations";
import { Snap } from "./snapshot";

/** The rule that a tree keeps, if its insertion rebalances. The first two nodes show how heights and colours are stored. */
export function inferBalance({ candidate, probe, samples, nodes }: Observations): Balance | undefined {
  const code = probe.adders.flatMap(({ operation: { declaration } }) => [
    ...outlineOf(declaration.getSourceFile()).callees.reachedFrom(declaration),
  ]);
  const by = balancingOf(candidate.name, code);
  const { form } = nodes;
  const pair = samples.map(nodes.itemsIn).find(({ length }) => length === 2) ?? [];
  const parent = pair.find((node) => form.links.some((link) => pair.includes(node.get(link) as Snap)));
  const child = pair.find((node) => node !== parent);
  if (!by || !parent || !child) return undefined;
  const differing = [...child.fields.keys()].filter(
    (field) =>
      ![form.key, form.payload, form.back, ...form.links].includes(field) &&
      !isSizeName(field) &&
      child.get(field) !== parent.get(field),
  );
  if (by === "colour") {
    const [field, other] = differing;
    const red = child.get(field);
    return field !== undefined && !other && !(red instanceof Snap) ? { by, field, red } : undefined;
  }
  const field = differing.find(
    (each) => isHeightName(each) && Number(parent.get(each)) === Number(child.get(each)) + 1,
  );
  return { by, field, leaf: Number(child.get(field) ?? 0) };
}
