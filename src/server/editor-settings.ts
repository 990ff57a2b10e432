import type { Level } from "../report";
import { isLevel, isRule, unknownLevel, unknownRule } from "../settings/rule-list";
import { SECTION } from "./protocol";

/** The `looseEnds.*` settings of one workspace folder. */
export interface EditorSettings {
  readonly enable: boolean;
  readonly run: "onType" | "onSave";
  /** For how many seconds the user must pause before new findings in the code that is being typed show. */
  readonly warningDelay: number;
  readonly exclude: readonly string[];
  readonly rules: Readonly<Record<string, Level>>;
  readonly codeLens: boolean;
}

/** In seconds. Longer than it takes to think of the next line, and short enough for someone who waits for a verdict. */
const USUAL_DELAY = 5;
/** An hour is as good as never, and a timer cannot wait for much more than three weeks. */
const LONGEST_DELAY = 3600;

/** An editor passes on whatever the user wrote, so a value of the wrong kind counts as not set. */
export function readEditorSettings(section: unknown, complain: (mistake: string) => void): EditorSettings {
  const { enable, run, warningDelay, exclude, rules, codeLens } = fieldsOf(section);
  const levels: Record<string, Level> = {};
  for (const [name, level] of Object.entries(fieldsOf(rules))) {
    if (!isRule(name)) complain(`In the setting "${SECTION}.rules", ${unknownRule(name)}`);
    else if (!isLevel(level)) complain(`For "${name}" in the setting "${SECTION}.rules", ${unknownLevel(level)}`);
    else levels[name] = level;
  }
  return {
    enable: enable !== false,
    run: run === "onSave" ? "onSave" : "onType",
    warningDelay:
      typeof warningDelay === "number" && warningDelay >= 0 ? Math.min(warningDelay, LONGEST_DELAY) : USUAL_DELAY,
    exclude: Array.isArray(exclude) ? exclude.filter((glob) => typeof glob === "string" && glob !== "") : [],
    rules: levels,
    codeLens: codeLens !== false,
  };
}

/** Each setting, and each rule, is as `upper` has it, or else as `lower` has it. */
export function layered(lower: unknown, upper: unknown): unknown {
  const [below, above] = [fieldsOf(lower), fieldsOf(upper)];
  return { ...below, ...above, rules: { ...fieldsOf(below.rules), ...fieldsOf(above.rules) } };
}

export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}
