import { ts } from "ts-morph";
import type { Site, Tracer, Value } from "../../machine";
import type { Operation } from "../../runs/operation";
import { descendants, wrapped } from "../../source/syntax";

/** Hears whether code wants another kind of comparator than the explorer's, which subtracts two items. */
export class ComparatorWatch implements Tracer {
  private readonly calls = new Set<Site>();
  private getsOtherThings = false;
  private readonly tested = new Set<Site>();
  /** The variables that hold the result of a call. */
  private readonly kept = new Map<string, Site>();
  private isThreeWay = false;

  get isMisused(): boolean {
    return this.getsOtherThings || this.isLessThan;
  }

  /** Its result is only ever tested, as that of a `lessThan` is. */
  get isLessThan(): boolean {
    return !this.getsOtherThings && !this.isThreeWay && this.tested.size > 0 && this.tested.size === this.calls.size;
  }

  builtin(site: Site, name: string, _self: Value, args: readonly Value[]): void {
    if (name !== "compare") return;
    this.calls.add(site);
    this.getsOtherThings ||= args.slice(0, 2).every((arg) => typeof arg === "object" && arg !== null);
  }

  assign(site: Site, name: string): void {
    const call = [...this.calls].find((each) => wrapped(each).parent === site);
    if (call) this.kept.set(name, call);
  }

  test(site: Site): void {
    const call = ts.isIdentifier(site) ? this.kept.get(site.text) : site;
    if (call && this.calls.has(call)) this.tested.add(call);
  }

  compare(site: Site): void {
    this.isThreeWay ||= descendants(site, ts.isIdentifier).some(({ text }) => this.kept.has(text));
  }
}

/** A constructor that is left to its own comparator, if it has one. */
export function withOwnComparator(maker: Operation): Operation | undefined {
  const comparator = maker.parameters.find(({ role }) => role === "comparator");
  if (!comparator || !(comparator.optional || comparator.uses.tested)) return undefined;
  const parameters = maker.parameters.map((each) => (each === comparator ? { ...each, role: "flag" as const } : each));
  return { ...maker, parameters };
}

/** A constructor, with its set-up method, that gets `a < b` wherever it takes a comparator. */
export const withLessThan = (maker: Operation): Operation => ({
  ...maker,
  parameters: maker.parameters.map((parameter) => ({ ...parameter, isLessThan: true })),
  setUp: maker.setUp && withLessThan(maker.setUp),
});
