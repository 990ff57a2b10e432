import type { Site, Tracer, Value } from "../../machine";
import type { Codec } from "../../runs/codec";
import type { Operation } from "../../runs/operation";

/** Hears whether code wants another kind of comparator than the explorer's, which subtracts two items. */
export class ComparatorWatch implements Tracer {
  /** The differences that it gave. Those between markers are numbers that code has no other reason to hold. */
  private readonly results = new Set<Value>();
  private getsOtherThings = false;
  private isTested = false;
  private isThreeWay = false;

  constructor(private readonly codec: Codec) {}

  get isMisused(): boolean {
    return this.getsOtherThings || this.isLessThan;
  }

  /** Its result is only ever tested, as that of a `lessThan` is. */
  get isLessThan(): boolean {
    return !this.getsOtherThings && this.isTested && !this.isThreeWay;
  }

  builtin(_site: Site, name: string, _self: Value, [a, b]: readonly Value[]): void {
    if (name !== "compare") return;
    this.getsOtherThings ||= [a, b].every((arg) => typeof arg === "object" && arg !== null);
    const result = this.codec.decode(a) - this.codec.decode(b);
    if (result) this.results.add(result);
  }

  test(_site: Site, value: Value): void {
    this.isTested ||= this.results.has(value);
  }

  compare(_site: Site, left: Value, right: Value): void {
    this.isThreeWay ||= this.results.has(left) || this.results.has(right);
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
