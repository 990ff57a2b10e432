/** How code inside a structure asks whether it is empty or full. */
import { ts } from "ts-morph";
import { isCapacityName } from "../hints/names";
import type { Operation } from "../runs/operation";
import { descendants, isAssignment, lastName, parametersOf, pathText } from "../source/syntax";
import type { Context } from "./context";
import { countsOf, pathsOf, sizesOf } from "./counters";
import { calledOn } from "./expressions";

/** The ways to ask whether the structure is empty, its own first. */
export function emptinessTests(context: Context): string[] {
  const { fault, style, head, inputs, scope } = context;
  const { subject } = fault.run;
  if (subject.kind === "function") {
    const { problem } = fault;
    const origin = problem.kind === "crash" && ts.isParameter(problem.origin.site) ? problem.origin.site : undefined;
    const names = origin?.parent === scope ? [origin.name.getText()] : inputs;
    return [
      ...names.map((name) => style.missing(name)),
      ...(inputs.length > 1 ? [inputs.map((name) => style.missing(name)).join(" || ")] : []),
    ];
  }
  const own = subject.operations.find(
    ({ intent, declaration }) => intent.verb === "empty" && intent.words[0] === "is" && declaration !== scope,
  );
  const call = own && callOf(context, own);
  const counts = sizesOf(context);
  const arrays = subject.layout ? [] : arraysOf(context);
  return [
    ...(call ? [call] : []),
    ...(head && subject.layout?.leading === 0 ? [style.missing(head)] : []),
    ...counts.flatMap((count) => [style.same(count, 0), ...(subject.layout ? [] : [style.same(count, -1)])]),
    ...arrays.map((array) => style.same(`${array}.length`, 0)),
    ...(counts.length === 2 ? [style.same(counts[0] ?? "", counts[1] ?? "")] : []),
    ...(head && context.link
      ? [style.missing(`${head}.${context.link}`), style.same(`${head}.${context.link}`, context.tail ?? head)]
      : []),
  ];
}

/** The ways to ask whether there is no room left, the container's own first. */
export function fullnessTests(context: Context): string[] {
  const { fault, style, file } = context;
  const own = fault.run.subject.operations.find(({ intent }) => intent.verb === "full");
  const fields = descendants(file, isAssignment).flatMap(({ left }) =>
    isCapacityName(lastName(left) ?? "") && ts.isPropertyAccessExpression(left) ? context.borrowed(left) : [],
  );
  const counts = pathsOf(countsOf(context).filter(({ by }) => by > 0));
  const limits = [...new Set([...fields, ...arraysOf(context).map((array) => `${array}.length`)])];
  return [
    ...(own ? [callOf(context, own)] : []),
    ...["", " - 1"].flatMap((less) =>
      counts.flatMap((count) =>
        limits.filter((limit) => limit !== count).map((limit) => style.same(count, limit + less)),
      ),
    ),
  ];
}

/** A call of another operation of the container, from inside it. */
export function callOf(context: Context, { name, access }: Operation, ...args: string[]): string {
  if (access.kind === "getter") return `this.${name}`;
  const container = parametersOf(context.fn)[0]?.name.getText() ?? "";
  if (access.kind === "record") return `${name}(${[container, ...args].join(", ")})`;
  return `${/\bthis\b/.test(context.scope.getText()) ? "this." : ""}${name}(${args.join(", ")})`;
}

/** The arrays that the function indexes or takes from. */
export function arraysOf(context: Context): string[] {
  const indexed = context.suspects(ts.isElementAccessExpression).map(({ expression }) => expression);
  const called = context
    .suspects(ts.isPropertyAccessExpression)
    .filter(({ name }) => /^(pop|shift|at|length)$/.test(name.text))
    .map(({ expression }) => expression);
  return [...new Set([...indexed, ...called].flatMap((array) => pathText(array) ?? []))];
}

/** The ways to ask how many items a stack holds. One that is an object of the file's own has its own words for it. */
export function heightsOf(context: Context, stack: string): string[] {
  const made = context.declarationOf(stack)?.initializer;
  if (!made || ts.isArrayLiteralExpression(made) || /^new Array\b/.test(made.getText())) return [`${stack}.length`];
  const names = new Set(descendants(context.file, ts.isMemberName).map(({ text }) => text));
  const members = [...names].filter((name) => /^(get)?(size|length|count|height|depth)$/i.test(name));
  const arrays = descendants(context.file, ts.isCallExpression).flatMap(
    (call) => calledOn(call, /^push$/)?.match(/^this\.(\w+)$/)?.[1] ?? [],
  );
  return [
    ...members.flatMap((name) => [`${stack}.${name}()`, `${stack}.${name}`]),
    ...arrays.map((array) => `${stack}.${array}.length`),
  ];
}

/** The ways to ask whether a stack in a variable or a field is empty. */
export function emptinessOf(context: Context, stack: string): string[] {
  const own = /\bisEmpty\b/.test(context.file.text) ? [`${stack}.isEmpty()`] : [];
  return [...own, ...heightsOf(context, stack).map((height) => context.style.same(height, 0))];
}
