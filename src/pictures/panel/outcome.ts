/** What a run should give, beside what it gave. */
import type { Outcome } from "../../witness/table/inspection";
import { element, prose } from "./elements";

/** A sign that says in shape and in words what the colour says. A run that nothing judges has none. */
export function flagOf({ verdict, expected }: Outcome): HTMLElement | undefined {
  const flag = (sign: string, meaning: string): HTMLElement =>
    element("strong", { class: `flag ${verdict}`, role: "img", "aria-label": meaning, title: meaning }, sign);
  if (verdict === "fault") return flag("✗", "Wrong");
  if (verdict === "note") return flag("ⓘ", "Worth a look");
  return verdict === "none" && expected ? flag("✓", "Right") : undefined;
}

/** `title` names the whole run. Where that is more than one call, the outcome says which it speaks of. */
export function outcomeList(outcome: Outcome | undefined, title: string): HTMLElement[] {
  if (!outcome) return [];
  const flag = flagOf(outcome);
  const { call, expected, got } = outcome;
  const entry = (term: string, ...parts: (Node | string)[]): HTMLElement =>
    element("div", { class: term.toLowerCase() }, element("dt", {}, term), element("dd", {}, ...parts));
  return [
    ...(call === title ? [] : [entry("Call", element("code", {}, call))]),
    ...(expected ? [entry("Expected", ...prose(expected))] : []),
    entry("Got", ...prose(got), ...(flag ? [" ", flag] : [])),
  ];
}
