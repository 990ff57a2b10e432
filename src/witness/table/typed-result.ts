/** Holds a call of a function to the result that the user expects of it, read as that of an example would be. */
import { resultOf } from "../../explore/examples/results";
import { type Datum, datumText } from "../../hints/examples/example";
import { outletOf } from "../../hints/examples/signature";
import { evidenceOf } from "../../judge/examples";
import { Player } from "../../runs/player";
import { inputIndexOf } from "../../runs/scenario";
import type { Ruling } from "./referee";

export function heldTo(expected: Datum, ruling: Ruling): Ruling {
  const { run } = ruling;
  const { subject, call } = run;
  if (run.outcome.kind === "inconclusive") return ruling;
  const player = new Player(subject);
  player.open(undefined);
  const args = player.argsOf(call);
  const { outcome } = player.perform(call, args);
  const value = outcome.kind === "returned" ? outcome.value : undefined;
  const at = inputIndexOf(call.args);
  const outlet = outletOf(call.operation.declaration);
  const isInPlace = outlet === "input" || (outlet === "either" && value === undefined);
  const from = at >= 0 && Array.isArray(expected) && isInPlace ? "input" : "result";
  const result =
    outcome.kind === "returned" ? resultOf(from === "input" ? args[at] : value, expected, subject.form) : undefined;
  const { check, got } = evidenceOf({ run, expected: { value: expected }, from, result });
  const isMet = result?.kind === "datum" && isSame(result.value, expected);
  const verb = from === "input" ? "leaves" : "gives";
  const demand = { isMet, expected: `${verb} \`${datumText(expected)}\``, got: got && `${verb} \`${got}\``, check };
  // The user may expect something else than a finding does, so only a crash is still laid at its door.
  return { run, verdict: isMet ? "none" : "fault", demands: [demand], fault: result ? undefined : ruling.fault };
}

const isSame = (one: Datum, other: Datum): boolean =>
  Array.isArray(one) && Array.isArray(other)
    ? one.length === other.length && one.every((each: Datum, at) => isSame(each, other[at] as Datum))
    : one === other;
