/** What a call of `console.log` shows, on one line and otherwise much as Node writes it. */
import { ArrayObject, ErrorObject, FunctionObject, HeapObject, MapObject, Opaque, type Value } from "../../machine";
import { keysOf } from "../../runs/entries";
import { nameOf } from "../../source/syntax";
import { clip, errorText } from "./anatomy";

/** Node's own depth. */
const DEEPEST = 2;
const MOST_ENTRIES = 30;
const LONGEST_LINE = 400;

/** Undefined for a built-in that prints nothing. */
export function printedBy(builtin: string, args: readonly Value[]): string | undefined {
  if (!/^console\.(log|info|warn|error|debug|dir|table)$/.test(builtin)) return undefined;
  const word = (value: Value): string => (typeof value === "string" ? value : shown(value, []));
  const [first, ...rest] = args;
  const filled =
    typeof first === "string"
      ? first.replace(/%[sdifoO]/g, (sign) => (rest.length > 0 ? word(rest.shift()) : sign))
      : first;
  return args.length === 0 ? "" : clip([filled, ...rest].map(word).join(" "), LONGEST_LINE);
}

function shown(value: Value, around: readonly HeapObject[]): string {
  if (typeof value === "string") return `'${value}'`;
  if (value instanceof Opaque) return value.name;
  if (!(value instanceof HeapObject)) return String(value);
  if (value instanceof FunctionObject) return "[Function]";
  if (value instanceof ErrorObject) return errorText(value);
  if (around.includes(value)) return "[Circular]";
  const kind = value instanceof ArrayObject ? "Array" : classOf(value);
  if (around.length > DEEPEST) return `[${kind}]`;

  const inner = (each: Value): string => shown(each, [...around, value]);
  const listed = <Entry>([open, close]: string, entries: readonly Entry[], text: (entry: Entry) => string): string => {
    const more = entries.length > MOST_ENTRIES ? [`... ${entries.length - MOST_ENTRIES} more`] : [];
    const texts = [...Array.from(entries.slice(0, MOST_ENTRIES), text), ...more];
    return texts.length === 0 ? `${open}${close}` : `${open} ${texts.join(", ")} ${close}`;
  };
  if (value instanceof ArrayObject) return listed("[]", value.items, inner);
  if (value instanceof MapObject) {
    const entry = ([key, held]: [Value, Value]): string =>
      value.isSet ? inner(key) : `${inner(key)} => ${inner(held)}`;
    return `${value.isSet ? "Set" : "Map"}(${value.entries.size}) ${listed("{}", [...value.entries], entry)}`;
  }
  const keys = keysOf(value).filter((key) => !key.startsWith("#"));
  return (kind === "Object" ? "" : `${kind} `) + listed("{}", keys, (key) => `${key}: ${inner(value.own(key))}`);
}

function classOf({ proto }: HeapObject): string {
  const maker = proto?.own("constructor");
  const name = maker instanceof FunctionObject && maker.node ? nameOf(maker.node) : undefined;
  return name ?? "Object";
}
