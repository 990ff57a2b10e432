/** The function or class that examples are meant for, as a subject. */
import { ts } from "ts-morph";
import { inputsOf } from "../../hints/examples/entries";
import { type Brief, type Datum, isSeveral } from "../../hints/examples/example";
import { linksFollowedFrom, notationOf, otherReadingOf, takesMany, USUAL } from "../../hints/examples/signature";
import { FunctionObject } from "../../machine";
import { type Codec, NUMBERS } from "../../runs/codec";
import { type NodeForm, peek } from "../../runs/layout";
import { type Operation, operationOf } from "../../runs/operation";
import type { Subject } from "../../runs/scenario";
import type { World } from "../../runs/world";
import { memberCode } from "../../source/lexicon";
import { nameOf } from "../../source/syntax";
import { formFrom } from "../../subjects/functions/forms";
import { functionPlanFor } from "../../subjects/functions/plans";

/** `entry` is the function itself, or the constructor. */
export interface Addressee {
  readonly subject: Subject;
  readonly entry: Operation;
}

/** One for each way to read its inputs, the likelier first. None if code at the end of the file cannot reach it. */
export function addresseesOf(declaration: ts.Node, brief: Brief, world: World): Addressee[] {
  const isSession = brief.examples.some(({ kind }) => kind === "session") || ts.isClassLike(declaration);
  const entry = entryOf(declaration, isSession, world);
  if (!entry) return [];
  const parameters = otherReadingOf(entry.parameters, inputsOf(brief.examples));
  return [entry, ...(parameters ? [{ ...entry, parameters }] : [])].map((each) => addresseeOf(each, brief, world));
}

function addresseeOf(entry: Operation, brief: Brief, world: World): Addressee {
  const isSession = entry.access.kind === "new";
  const subject: Subject = {
    kind: isSession ? "slots" : "function",
    name: entry.name,
    declaration: entry.declaration,
    world,
    operations: isSession ? methodsOf(entry, brief) : [entry],
    codec: codecFor(entry, brief),
    form: formOf(entry, brief, world),
    isFromExamples: true,
  };
  return { subject, entry };
}

function entryOf(declaration: ts.Node, isSession: boolean, { functions }: World): Operation | undefined {
  const name = nameOf(declaration) ?? "";
  const own = functions.find(({ value }) => value.node === declaration);
  if (own) {
    const { value: fn, holder: self, code } = own;
    return operationOf(name, isSession ? { kind: "new", fn, code } : { kind: "function", fn, self, code }, declaration);
  }
  const owner = functions.find(({ value }) => value.node === declaration.parent);
  const fn = owner && peek(owner.value.own("prototype"), name);
  if (!owner || !(fn instanceof FunctionObject) || isSession) return undefined;
  const code = `new ${owner.code}()${memberCode(name)}`;
  return operationOf(name, { kind: "function", fn, self: undefined, maker: owner.value, code }, declaration);
}

/** A method that the class does not show before it has made an object is put down to the class. */
function methodsOf({ access, declaration }: Operation, { examples }: Brief): Operation[] {
  const prototype = "fn" in access ? access.fn.own("prototype") : undefined;
  const steps = examples.flatMap((example) => (example.kind === "session" ? example.steps : []));
  return [...new Map(steps.map(({ name, inputs }) => [name, inputs])).entries()].map(([key, inputs]) => {
    const method = peek(prototype, key);
    const node = method instanceof FunctionObject ? method.node : undefined;
    const operation = operationOf(key, { kind: inputs ? "method" : "getter", key }, node ?? declaration);
    return node ? operation : { ...operation, parameters: [] };
  });
}

function formOf(entry: Operation, { isExercise }: Brief, world: World): NodeForm | undefined {
  const parameter = entry.parameters.find((each) => notationOf(each) !== "plain");
  const notation = parameter && notationOf(parameter);
  if (notation === "branching") return undefined;
  const planned = isExercise ? undefined : functionPlanFor({ ...entry, exported: true }, world)?.subject.form;
  const links = notation === "list" || notation === "tree" ? USUAL[notation] : undefined;
  const followed = parameter ? linksFollowedFrom(parameter, world.outline) : new Set<string>();
  const isUsual = links && (followed.size === 0 || links.some((link) => followed.has(link)));
  const form =
    planned ??
    formFrom(world, {
      links: isUsual ? new Set(links) : followed,
      // What is read from an array of lists is no field of their nodes.
      fields: parameter && !takesMany(parameter, [[]]) ? parameter.uses.fields : new Set(),
      type: parameter?.type ?? "",
      code: isExercise ? [] : [entry.declaration],
    });
  // The site's nodes have a value and links, and whatever else a solution reads from them is its own doing.
  return form && isExercise && isUsual ? { ...form, back: undefined, extras: [] } : form;
}

/** Items are numbers. Where nodes hold words, each value stands for its place among them all. */
function codecFor({ parameters }: Operation, { examples }: Brief): Codec {
  const flat = (value: Datum): Datum[] => (isSeveral(value) ? value.flatMap(flat) : [value]);
  const held = examples
    .flatMap((example) => (example.kind === "unread" ? [] : [example.inputs]))
    .flatMap((inputs) => inputs.filter((_, at) => parameters[at] && notationOf(parameters[at]) !== "plain"))
    .flatMap(({ value }) => (isSeveral(value) ? flat(value) : []));
  const values = [...new Set(held)].filter((value) => typeof value === "string" || typeof value === "number");
  if (values.every((value) => typeof value === "number")) return NUMBERS;
  return {
    encode: (item) => values[item - 1] ?? item,
    decode: (value) => values.findIndex((each) => each === value) + 1 || NaN,
  };
}
