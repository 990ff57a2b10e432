import type { Site, Tracer, Value } from "../../machine";
import type { Operation } from "../../runs/operation";

/** Hears whether code wants another kind of comparator than the explorer's, which subtracts two items. */
export class ComparatorWatch implements Tracer {
  private readonly calls = new Set<Site>();
  private getsOtherThings = false;
  private readonly tested = new Set<Site>();

  /** It is handed nodes or entries, or it is taken for a `lessThan`. */
  get isMisused(): boolean {
    return this.getsOtherThings || (this.tested.size > 0 && this.tested.size === this.calls.size);
  }

  builtin(site: Site, name: string, _self: Value, args: readonly Value[]): void {
    if (name !== "compare") return;
    this.calls.add(site);
    this.getsOtherThings ||= args.slice(0, 2).every((arg) => typeof arg === "object" && arg !== null);
  }

  test(site: Site): void {
    if (this.calls.has(site)) this.tested.add(site);
  }
}

/** A constructor that is left to its own comparator, if it has one. */
export function withOwnComparator(maker: Operation): Operation | undefined {
  const comparator = maker.parameters.find(({ role }) => role === "comparator");
  if (!comparator || !(comparator.optional || comparator.uses.tested)) return undefined;
  const parameters = maker.parameters.map((each) => (each === comparator ? { ...each, role: "flag" as const } : each));
  return { ...maker, parameters };
}
