import { ts } from "ts-morph";
import { isOrdering } from "../../hints/uses";
import type { Site, Tracer, Value } from "../../machine";
import { type Codec, payloadOf } from "../../runs/codec";
import { MARKERS, SEED } from "./probe";

/** Hears whether a run compares items by order. */
export class OrderDetector implements Tracer {
  found = false;
  private readonly values: ReadonlySet<Value>;

  constructor(codec: Codec) {
    this.values = new Set([...MARKERS, SEED, ...MARKERS.map(payloadOf)].map(codec.encode));
  }

  compare(site: Site, left: Value, right: Value): void {
    if (this.values.has(left) && this.values.has(right) && isOrdering(site)) this.found = true;
  }

  compute(site: Site, left: Value, right: Value): void {
    if (
      this.values.has(left) &&
      this.values.has(right) &&
      ts.isBinaryExpression(site) &&
      site.operatorToken.kind === ts.SyntaxKind.MinusToken
    )
      this.found = true;
  }

  builtin(_site: Site, name: string, _self: Value, args: readonly Value[]): void {
    if (
      ["Math.min", "Math.max", "String.prototype.localeCompare", "compare"].includes(name) &&
      args.some((arg) => this.values.has(arg))
    )
      this.found = true;
  }
}
