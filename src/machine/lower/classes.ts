import { ts } from "ts-morph";
import { type Code, type Instruction, type Register, Template, THIS } from "../code";
import { type Closure, HeapObject, UNSET, type Value } from "../heap";
import { bindThis, constructParent, initializeFields } from "../instructions/calls";
import { statement } from "../instructions/control";
import { defineNamed } from "../instructions/properties";
import type { Site } from "../outcome";
import { defineField, defineMethod, makeClass } from "../runtime/classes";
import { toKey } from "../runtime/conversions";
import { makeClosure } from "../runtime/functions";
import { brandOf, enrol, PrivateName } from "../runtime/private-names";
import { keyOf, ownProperty } from "../runtime/properties";
import { HIDDEN } from "../shape";
import type { Builder } from "./builder";
import { type Environment, loadVariable, storeVariable, withEnvironment } from "./environment";
import { asWhole, lowerExpression, lowerNamed } from "./expressions";
import { arityOf, lowerBody, lowerFunction, methodKind, nameOperation, type NameSource } from "./functions";
import { lowerKey, lowerList } from "./literals";
import type { Declarations } from "./names";
import { propertyReference } from "./references";
import { declineIfBroken } from "./statements";
import { fixedKey, hasModifier, isErased } from "./syntax";

const { SyntaxKind } = ts;

function isStatic(member: ts.ClassElement): boolean {
  return hasModifier(member, SyntaxKind.StaticKeyword) || ts.isClassStaticBlockDeclaration(member);
}

/** The variable that keeps a field's computed key from the definition of the class to the making of an instance. */
function keyVariable(field: ts.PropertyDeclaration): string {
  return `%key${field.pos}`;
}

/** The variable that holds a class for the sake of its private names. */
function ownerVariable(node: ts.ClassLikeDeclaration): string {
  return `%class${node.pos}`;
}

function isPrivate(member: ts.ClassElement): member is ts.ClassElement & { name: ts.PrivateIdentifier } {
  return member.name !== undefined && ts.isPrivateIdentifier(member.name);
}

function isPrivateMethod(member: ts.ClassElement): boolean {
  return isPrivate(member) && !isStatic(member) && !ts.isPropertyDeclaration(member);
}

/** Whether each new instance must be given something for it. */
function needsInitializer(member: ts.ClassElement): boolean {
  return isPrivateMethod(member) || (ts.isPropertyDeclaration(member) && !isStatic(member));
}

export function lowerClass(b: Builder, node: ts.ClassLikeDeclaration, name: NameSource): Register {
  const members = node.members.filter((member) => !isErased(member));
  const declarations: Declarations = new Map(node.name ? [[node.name.text, "const"]] : []);
  for (const member of members) {
    if (ts.isPropertyDeclaration(member) && ts.isComputedPropertyName(member.name)) {
      declarations.set(keyVariable(member), "const");
    }
  }
  if (members.some(isPrivate)) declarations.set(ownerVariable(node), "var");
  if (members.some((member) => ts.isConstructorDeclaration(member) && isStatic(member)))
    b.decline(node, "a static method named `constructor`");
  const result = b.temporary();
  const wasStrict = b.isStrict;
  b.isStrict = true;
  withEnvironment(b, node, declarations, () => lowerDefinition(b, node, members, name, result), { capturesAll: true });
  b.isStrict = wasStrict;
  return result;
}

function lowerDefinition(
  b: Builder,
  node: ts.ClassLikeDeclaration,
  members: readonly ts.ClassElement[],
  name: NameSource,
  fn: Register,
): void {
  const { environment } = b;
  for (const member of members.filter(isPrivate)) {
    const { text } = member.name;
    environment.privateNames.set(text, new PrivateName(text, ownerVariable(node), isPrivateMethod(member)));
  }
  const heritage = node.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword)?.types[0];
  const parent = heritage ? lowerExpression(b, heritage.expression) : b.constant(UNSET);
  const template = constructorTemplate(node, members, heritage !== undefined, environment);
  const nameOf = nameOperation(name);
  b.compute(node, (vm, r, frame) => makeClass(vm, frame, template, nameOf(vm, r, frame), r[parent]), fn);

  if (members.some(isPrivate)) storeVariable(b, ownerVariable(node), fn, node, true);
  for (const member of members) b.withTemporaries(() => lowerMember(b, member, fn));
  if (node.name) storeVariable(b, node.name.text, fn, node, true);

  if (members.some(needsInitializer)) {
    const initializer = initializerTemplate(node, members.filter(needsInitializer), environment);
    b.perform(node, (vm, r, frame) => {
      const owner = r[fn] as Closure;
      owner.fields = Object.assign(makeClosure(vm, frame, initializer, ""), { home: owner.home });
    });
  }
  for (const member of members.filter(isStatic)) {
    if (!ts.isPropertyDeclaration(member) && !ts.isClassStaticBlockDeclaration(member)) continue;
    const initializer = initializerTemplate(node, [member], environment);
    b.perform(member, (vm, r, frame) => {
      vm.call(Object.assign(makeClosure(vm, frame, initializer, ""), { home: r[fn] }), r[fn], []);
    });
  }
}

function lowerMember(b: Builder, member: ts.ClassElement, fn: Register): void {
  if (ts.isPropertyDeclaration(member) && ts.isComputedPropertyName(member.name)) {
    return storeVariable(b, keyVariable(member), lowerKey(b, member.name), member, true);
  }
  if (!ts.isMethodDeclaration(member) && !ts.isAccessor(member)) return;
  const key = lowerKey(b, member.name);
  const method = lowerFunction(b, member, key);
  const privateName = ts.isPrivateIdentifier(member.name) ? b.environment.privateName(member.name.text) : undefined;
  const onClass = isStatic(member);
  const kind = methodKind(member);
  b.perform(member, (vm, r) => {
    const owner = r[fn] as Closure;
    const home = onClass ? owner : owner.home!;
    const name = privateName?.keyIn(home, owner) ?? toKey(vm, r[key]);
    defineMethod(vm, home, name, r[method] as Closure, kind, privateName ? brandOf(owner) : HIDDEN);
  });
}

function constructorTemplate(
  node: ts.ClassLikeDeclaration,
  members: readonly ts.ClassElement[],
  isDerived: boolean,
  outer: Environment,
): Template {
  const fn = members.find(ts.isConstructorDeclaration);
  const properties = fn?.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, fn)) ?? [];
  const hasFields = members.some(needsInitializer);
  const site = fn ?? node;
  // Initializers may use parameter properties, so those come first.
  const setUp = (b: Builder): void => {
    for (const parameter of properties) {
      const { text } = parameter.name;
      propertyReference(b, parameter, parameter, THIS, text).store(loadVariable(b, text, parameter), parameter);
    }
    if (hasFields) b.emit(site, initializeFields(b.temporary()));
  };
  const lower = (): Code => {
    const unit = { node: site, kind: "function", flavor: "plain" } as const;
    if (!isDerived)
      return lowerBody(unit, fn, outer, true, { [properties.length > 0 ? "beforeBody" : "beforeParameters"]: setUp });
    const beforeBody = fn ? undefined : (b: Builder) => lowerSuperCall(b, node, undefined);
    return lowerBody({ ...unit, afterSuper: setUp }, fn, outer, true, { beforeBody });
  };
  return new Template(node, isDerived ? "derived class" : "base class", "plain", arityOf(fn), lower);
}

export function lowerSuperCall(b: Builder, site: Site, args: readonly ts.Expression[] | undefined): Register {
  if (!b.unit.afterSuper) return b.decline(site, "`super()` outside the body of a constructor");
  const list = args && lowerList(b, args);
  const made = b.temporary();
  b.emit(site, constructParent(made, list));
  b.emit(site, bindThis(made));
  if (b.unit.usage().captured.has("this")) storeVariable(b, "this", made, site, true);
  b.unit.afterSuper(b);
  return made;
}

function initializerTemplate(
  node: ts.ClassLikeDeclaration,
  members: readonly ts.ClassElement[],
  outer: Environment,
): Template {
  const fields = members.filter(ts.isPropertyDeclaration);
  const block = members.find(ts.isClassStaticBlockDeclaration);
  const parts = fields.flatMap((field) => field.initializer ?? []);
  const beforeBody = (b: Builder): void => {
    if (members.some(isPrivateMethod)) {
      const owner = loadVariable(b, ownerVariable(node), node);
      b.perform(node, (vm, registers) => enrol(vm, registers[THIS], registers[owner] as Closure));
    }
    for (const field of fields) b.withTemporaries(() => lowerField(b, field));
  };
  const lower = (): Code =>
    lowerBody({ node, kind: "initializer", flavor: "plain" }, block, outer, true, { parts, beforeBody });
  return new Template(node, "method", "plain", 0, lower);
}

function lowerField(b: Builder, field: ts.PropertyDeclaration): void {
  const { name, initializer } = field;
  const key = ts.isComputedPropertyName(name) ? loadVariable(b, keyVariable(field), name) : b.constant(fixedKey(name));
  declineIfBroken(b, field);
  if (initializer) b.emit(field, statement(field));
  const value = initializer ? asWhole(b, field, () => lowerNamed(b, initializer, key)) : b.constant(undefined);
  const privateName = ts.isPrivateIdentifier(name) ? b.environment.privateName(name.text) : undefined;
  if (privateName) {
    const owner = loadVariable(b, privateName.ownerVariable, field);
    return b.perform(field, (vm, r) => privateName.define(vm, r[THIS], r[owner] as Closure, r[value]));
  }
  // In TypeScript a field without a value may only be there to give a type, and then overwrites nothing.
  const yields = !initializer && b.environment.file.isTypeScript;
  const define: Instruction = ({ registers: r }, vm) => {
    const self: Value = r[THIS];
    const property = keyOf(toKey(vm, r[key]));
    if (!(yields && self instanceof HeapObject && ownProperty(self, property)))
      defineField(vm, self, property, r[value]);
  };
  b.emit(field, ts.isIdentifier(name) ? defineNamed(name.text, value, field, define) : define);
}
