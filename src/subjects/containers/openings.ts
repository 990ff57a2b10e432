import { ts } from "ts-morph";
import { endKeptIn } from "../../hints/chains";
import { isRaised } from "../../hints/code";
import * as names from "../../hints/names";
import { outlineOf } from "../../hints/outline";
import type { Parameter } from "../../hints/roles";
import { limitsASize } from "../../hints/slots";
import { isGeneric } from "../../hints/types";
import { payloadOf } from "../../runs/codec";
import type { Item } from "../../runs/items";
import type { Operation } from "../../runs/operation";
import { type Arg, argOf, type Call } from "../../runs/scenario";
import { descendants } from "../../source/syntax";

/** Room for every item that probing adds. */
export const AMPLE_CAPACITY = 8;
/** These are full within the few calls that a search makes. */
const SMALL_CAPACITIES = [1, 2, 3];

interface Settings {
  /** Undefined asks for the default, where there is one. */
  readonly capacity: number | undefined;
  /** The first item, for a constructor that wants one. */
  readonly seed: Item;
  /** An array of first items holds the seed too, for a container that cannot start empty. */
  readonly isSeeded?: boolean;
}

export function openingOf(maker: Operation, settings: Settings): Call {
  // A node's `parent` may come before its value.
  const leading = Math.max(
    0,
    maker.parameters.findIndex(({ name }) => !names.isParentName(name)),
  );
  const args = maker.parameters.map((parameter, at): Arg | undefined =>
    at < leading ? { kind: "plain", value: null } : settingFor(parameter, settings, at - leading),
  );
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  return {
    operation: maker,
    args: given.map((arg) => arg ?? { kind: "plain", value: undefined }),
    refusable: false,
    setUp: maker.setUp && openingOf(maker.setUp, settings),
  };
}

const isDispensable = ({ optional, uses, declaration }: Parameter): boolean =>
  optional || uses.tested || !!declaration.dotDotDotToken;

/** Undefined leaves the parameter to its default. */
function settingFor(parameter: Parameter, { capacity, seed, isSeeded }: Settings, position: number): Arg | undefined {
  const { name, role, uses, declaration } = parameter;
  const holdsCapacity = role === "value" && !names.isCapacityName(name) && [...uses.fields].some(names.isCapacityName);
  if (role === "options" || holdsCapacity) return optionsFor(parameter, capacity);
  if (role === "array" && isSeeded) return { kind: "array", items: [seed] };
  if (role === "comparator") return comparatorFor(parameter);
  if ((role === "value" || role === "index") && !declaration.dotDotDotToken) {
    if (isDispensable(parameter) && isRaised(outlineOf(declaration.getSourceFile()), name)) return undefined;
    if (names.isDimensionName(name) || uses.sizes || limitsASize(name, declaration))
      return capacityFor(parameter, capacity);
    // Slots start empty, so a number that their constructor needs is their capacity, whatever it is called.
    const hasNodes =
      outlineOf(declaration.getSourceFile()).links.size > 0 ||
      [...uses.storedIn].some(names.isValueName) ||
      uses.storedIn.size === 0;
    if (!hasNodes && position === 0 && !isDispensable(parameter) && uses.fields.size === 0)
      return capacityFor(parameter, capacity);
    if (wantsAnItem(parameter, position))
      return position === 0 ? { kind: "item", item: seed } : { kind: "payload", item: payloadOf(seed) };
  }
  return isDispensable(parameter) ? undefined : blankFor(parameter);
}

const comparatorFor = ({ isLessThan }: Parameter): Arg => ({ kind: "callback", does: isLessThan ? "less" : "compare" });

function optionsFor(parameter: Parameter, capacity: number | undefined): Arg | undefined {
  const dispensable = isDispensable(parameter);
  const fields = [...parameter.uses.fields].flatMap((field): [string, Arg][] => {
    if (names.isComparatorName(field) && !dispensable) return [[field, comparatorFor(parameter)]];
    const isCapacity = names.isCapacityName(field) && field !== "length";
    return isCapacity && capacity !== undefined ? [[field, { kind: "capacity", value: capacity }]] : [];
  });
  return fields.length === 0 && dispensable ? undefined : { kind: "options", fields: Object.fromEntries(fields) };
}

function capacityFor(parameter: Parameter, capacity: number | undefined): Arg | undefined {
  if (capacity !== undefined) return { kind: "capacity", value: capacity };
  const { initializer } = parameter.declaration;
  // A default of 0 stands for "no limit", or for "holds nothing".
  if (initializer && ts.isNumericLiteral(initializer))
    return { kind: "capacity", value: Number(initializer.text) || AMPLE_CAPACITY };
  return isDispensable(parameter) ? undefined : { kind: "capacity", value: AMPLE_CAPACITY };
}

function wantsAnItem(parameter: Parameter, position: number): boolean {
  const { name, type, uses, declaration } = parameter;
  const isItem = position === 0 || names.isValueName(name) || isGeneric(type);
  const hasDefaultItem =
    !!declaration.initializer &&
    ts.isLiteralExpression(declaration.initializer) &&
    [...uses.storedIn].some((key) => key === name || names.isValueName(key)) &&
    descendants(declaration.parent, ts.isMemberName).some(({ text }) => names.isNextName(text));
  return isItem && (!isDispensable(parameter) || hasDefaultItem);
}

/** The plainest argument that fits a role. */
function blankFor({ role, uses, name, declaration }: Parameter): Arg | undefined {
  if (role === "equality") return { kind: "callback", does: "equal" };
  if (role === "callback") return { kind: "callback", does: uses.arity === 2 ? "compare" : "map" };
  if (role === "class") return { kind: "global", name: "Array" };
  if (role === "array") return { kind: "array", items: [] };
  return role === "node" ? { kind: "plain", value: endKeptIn(name, declaration.getSourceFile()) } : undefined;
}

/** The different ways to make a container: with its own capacity first, then with each small one, and then without a seed. */
export function openingsOf(probed: Call, seed: Item): Call[] {
  const { operation: maker } = probed;
  const openings = [undefined, ...SMALL_CAPACITIES].map((capacity) =>
    openingOf(maker, { capacity, seed, isSeeded: isSeeded(probed) }),
  );
  const all = [...openings, openingOf(maker, { capacity: undefined, seed })];
  return [...new Map(all.map((opening) => [JSON.stringify([opening.args, opening.setUp?.args]), opening])).values()];
}

const isSeeded = (opening: Call): boolean => !!argOf(opening, "array")?.items.length;

export const startsEmpty = (opening: Call): boolean => !argOf(opening, "item") && !isSeeded(opening);

/** The capacity that an opening asks for, as an argument or as an option. */
export function capacityIn(opening: Call): number | undefined {
  const options = Object.values(argOf(opening, "options")?.fields ?? {});
  return (
    argOf({ ...opening, args: [...opening.args, ...options] }, "capacity")?.value ??
    (opening.setUp && capacityIn(opening.setUp))
  );
}

export const takesAnArray = ({ parameters }: Operation): boolean => parameters.some(({ role }) => role === "array");

export function givesComparator({ args, setUp }: Call): boolean {
  const isComparator = (arg: Arg): boolean =>
    arg.kind === "options"
      ? Object.values(arg.fields).some(isComparator)
      : arg.kind === "callback" && arg.does === "compare";
  return args.some(isComparator) || (!!setUp && givesComparator(setUp));
}
