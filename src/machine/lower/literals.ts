import { ts } from "ts-morph";
import { Notes } from "../../notes";
import type { Register } from "../code";
import { type ArrayObject, type Closure, HeapObject, type Key, Opaque, type Value } from "../heap";
import type { Arguments } from "../instructions/calls";
import { makeRecord } from "../instructions/properties";
import type { Interpreter } from "../interpreter";
import { defineMethod } from "../runtime/classes";
import { isNullish, toKey, toObject, toText } from "../runtime/conversions";
import { collect } from "../runtime/iteration";
import { concatenate } from "../runtime/operators";
import { getProperty, isEnumerable, ownKeys, restrict, writeProperty } from "../runtime/properties";
import { CONFIGURABLE, Layout, PLAIN, WRITABLE } from "../shape";
import type { Builder } from "./builder";
import { lowerExpression, lowerNamed } from "./expressions";
import { lowerFunction, methodKind } from "./functions";
import { fixedKey } from "./syntax";

/** The arguments of a call, or the elements of an array literal. */
export function lowerList(b: Builder, nodes: readonly ts.Expression[]): Arguments {
  const sources = nodes.map((node) => {
    if (!ts.isSpreadElement(node)) return lowerExpression(b, node);
    const iterable = lowerExpression(b, node.expression);
    return b.compute(node, (vm, registers) => vm.newScratchArray(collect(vm, registers[iterable])));
  });
  if (nodes.some((node) => ts.isSpreadElement(node) || ts.isOmittedExpression(node))) {
    return (registers) => {
      const values: Value[] = [];
      for (const [index, node] of nodes.entries()) {
        const value = registers[sources[index]!];
        if (ts.isOmittedExpression(node)) values.length++;
        else if (ts.isSpreadElement(node)) for (const item of (value as ArrayObject).items) values.push(item);
        else values.push(value);
      }
      return values;
    };
  }
  const [first = 0, second = 0] = sources;
  if (sources.length === 0) return () => [];
  if (sources.length === 1) return (registers) => [registers[first]];
  if (sources.length === 2) return (registers) => [registers[first], registers[second]];
  return (registers) => sources.map((source) => registers[source]);
}

export function lowerArray(b: Builder, node: ts.ArrayLiteralExpression): Register {
  const items = lowerList(b, node.elements);
  const cells = node.elements.length;
  return b.compute(node, (vm, registers) => {
    vm.payForCells(cells);
    return vm.newArray(items(registers));
  });
}

export function lowerKey(b: Builder, name: ts.PropertyName): Register {
  if (!ts.isComputedPropertyName(name)) return b.constant(fixedKey(name));
  const key = lowerExpression(b, name.expression);
  return b.compute(name, (vm, registers) => toKey(vm, registers[key]));
}

function valueOf(property: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

function setsPrototype(property: ts.ObjectLiteralElementLike): boolean {
  return ts.isPropertyAssignment(property) && fixedKey(property.name) === "__proto__";
}

export function lowerObject(b: Builder, node: ts.ObjectLiteralExpression): Register {
  const { properties } = node;
  const keys = properties.flatMap((each) =>
    valueOf(each) && !setsPrototype(each) ? (fixedKey(each.name!) ?? []) : [],
  );
  if (new Set(keys).size === properties.length) {
    const values = properties.map((property, index) => lowerNamed(b, valueOf(property)!, keys[index]!));
    const to = b.temporary();
    b.emit(node, makeRecord(to, new Layout(keys), values, properties, node));
    return to;
  }
  const object = b.compute(node, (vm) => vm.newObject());
  for (const property of properties) b.withTemporaries(() => lowerProperty(b, object, property));
  return object;
}

function lowerProperty(b: Builder, object: Register, property: ts.ObjectLiteralElementLike): void {
  const ownerIn = (registers: readonly Value[]): HeapObject => registers[object] as HeapObject;
  if (ts.isSpreadAssignment(property)) {
    const source = lowerExpression(b, property.expression);
    return b.perform(property, (vm, r) => copyProperties(vm, ownerIn(r), r[source], []));
  }
  if (setsPrototype(property)) {
    const source = lowerExpression(b, valueOf(property)!);
    return b.perform(property, (vm, r) => {
      const proto = r[source];
      if (proto === null || proto instanceof HeapObject) vm.store.setField(ownerIn(r), "proto", proto);
    });
  }
  const key = lowerKey(b, property.name);
  if (ts.isPropertyAssignment(property) || ts.isShorthandPropertyAssignment(property)) {
    const value = lowerNamed(b, valueOf(property)!, key);
    return b.perform(property, (vm, r) => writeProperty(vm, ownerIn(r), toKey(vm, r[key]), r[value]));
  }
  const method = lowerFunction(b, property, key);
  const kind = methodKind(property);
  b.perform(property, (vm, r) => defineMethod(vm, ownerIn(r), toKey(vm, r[key]), r[method] as Closure, kind, PLAIN));
}

export function copyProperties(vm: Interpreter, target: HeapObject, from: Value, skipped: readonly Key[]): HeapObject {
  if (isNullish(from)) return target;
  const source = toObject(vm, from);
  for (const key of ownKeys(vm, source)) {
    if (!skipped.includes(key) && isEnumerable(source, key))
      writeProperty(vm, target, key, getProperty(vm, source, key));
  }
  return target;
}

export function lowerTemplate(b: Builder, node: ts.TemplateExpression): Register {
  let text = b.constant(node.head.text);
  for (const { expression, literal } of node.templateSpans) {
    const start = text;
    const part = lowerExpression(b, expression);
    text = b.compute(expression, (vm, registers) => {
      const [before, value] = [registers[start], registers[part]];
      if (typeof before !== "string") return before;
      return value instanceof Opaque ? value : concatenate(vm, before, toText(vm, value) + literal.text);
    });
  }
  return text;
}

/** What a tag gets: the strings, and then the values between them. */
export function lowerTagArguments(b: Builder, template: ts.TemplateLiteral): Arguments {
  const spans = ts.isTemplateExpression(template) ? template.templateSpans : [];
  const pieces = [ts.isTemplateExpression(template) ? template.head : template, ...spans.map((span) => span.literal)];
  const raw = pieces.map((piece) => piece.rawText?.replace(/\r\n?/g, "\n") ?? "");
  if (raw.some((text) => /(?<!\\)(\\\\)*\\(0\d|[1-9]|x(?![\da-fA-F]{2})|u(?![\da-fA-F]{4}))/.test(text))) {
    b.decline(template, "an unusual escape in a tagged template");
  }
  const made = new Notes<Interpreter, ArrayObject | undefined>();
  const strings = b.compute(template, (vm) => {
    const known = made.get(vm);
    if (known) return known;
    const cooked = vm.newScratchArray(pieces.map((piece) => piece.text));
    vm.store.define(cooked, "raw", vm.newScratchArray([...raw]), 0);
    for (const array of [cooked, cooked.own("raw") as ArrayObject]) restrict(vm, array, CONFIGURABLE | WRITABLE);
    made.set(vm, cooked);
    vm.store.onRollback(cooked, () => made.set(vm, undefined));
    return cooked;
  });
  const values = lowerList(
    b,
    spans.map((span) => span.expression),
  );
  return (registers) => [registers[strings], ...values(registers)];
}
