import { ts } from "ts-morph";
import { Notes } from "../../notes";
import { withoutThis } from "../../this-parameter";
import { type Code, type Flavor, type Register, Template } from "../code";

import { leave, pause } from "../instructions/calls";
import { statement } from "../instructions/control";

import type { MethodKind } from "../runtime/classes";
import { makeClosure, nameFromKey } from "../runtime/functions";
import type { Name } from "../runtime/properties";

import { Builder, type Operation, type Unit } from "./builder";
import { type Environment } from "./environment";
import { lowerWhole } from "./expressions";
import { blockDeclarations, type Declarations, hoistedNames, usageOf } from "./names";
import { codeOfParameters, lowerPrologue } from "./parameters";
import { declineIfBroken, lowerStatements } from "./statements";
import { hasModifier, saysUseStrict } from "./syntax";

/** A function's name, or the register with the key that it is named after. */
export type NameSource = string | Register;

export function nameOperation(name: NameSource, prefix: string = ""): Operation<string> {
  return (_vm, registers) => prefix + (typeof name === "string" ? name : nameFromKey(registers[name] as Name));
}

export function methodKind(node: ts.Node): MethodKind {
  return ts.isGetAccessor(node) ? "get" : ts.isSetAccessor(node) ? "set" : "method";
}

export function arityOf(node: ts.SignatureDeclaration | undefined): number {
  const parameters = withoutThis(node?.parameters ?? []);
  const optional = parameters.findIndex((parameter) => parameter.initializer ?? parameter.dotDotDotToken);
  return optional < 0 ? parameters.length : optional;
}

function flavorOf(node: ts.FunctionLikeDeclaration): Flavor {
  if (hasModifier(node, ts.SyntaxKind.AsyncKeyword)) return node.asteriskToken ? "async generator" : "async";
  return node.asteriskToken ? "generator" : "plain";
}

const lowerings = new Notes<ts.Node, { template: Template; lower(fn: ts.FunctionLikeDeclaration): Code }>();

/**
 * Does the work while the closures of `fn` run `standIn`, which must take the same variables from around it.
 * Undefined for a constructor, and for a function of which no closure was ever made.
 */
export function withStandIn<T>(fn: ts.Node, standIn: ts.FunctionLikeDeclaration, work: () => T): T | undefined {
  const lowering = lowerings.get(fn);
  return lowering?.template.running(lowering.lower(standIn), work);
}

/** Makes a closure. The body is left for its first call. */
export function lowerFunction(b: Builder, node: ts.FunctionLikeDeclaration, name: NameSource): Register {
  const { environment, isStrict } = b;
  const role = ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) ? "function" : "method";
  const flavor = flavorOf(node);
  const kind = ts.isArrowFunction(node) ? "arrow" : "function";
  const lower = (fn = node): Code => lowerBody({ node: fn, kind, flavor }, fn, environment, isStrict);
  const template = new Template(node, role, flavor, arityOf(node), lower);
  lowerings.set(node, { template, lower });
  const nameOf = nameOperation(name, methodKind(node) === "method" ? "" : `${methodKind(node)} `);
  return b.compute(node, (vm, registers, frame) => makeClosure(vm, frame, template, nameOf(vm, registers, frame)));
}

export interface Extras {
  /** Code besides the function's own that runs in its frame. */
  readonly parts?: readonly ts.Node[];
  readonly beforeParameters?: (b: Builder) => void;
  readonly beforeBody?: (b: Builder) => void;
}

/** `fn` is undefined for what a class does without a function: its default constructor and its initializers. */
export function lowerBody(
  what: Omit<Unit, "usage">,
  fn: ts.FunctionLikeDeclaration | ts.ClassStaticBlockDeclaration | undefined,
  outer: Environment,
  isInStrictCode: boolean,
  extras: Extras = {},
): Code {
  const { node } = what;
  const body = fn?.body;
  const statements = body && ts.isBlock(body) ? body.statements : [];
  const parameters = fn && ts.isFunctionLike(fn) ? withoutThis(fn.parameters) : [];
  const usage = usageOf([...codeOfParameters(parameters), body, ...(extras.parts ?? [])]);
  const b = new Builder({ ...what, usage: () => usage }, outer, isInStrictCode || saysUseStrict(statements));
  const registers = parameters.map(() => b.register());
  const variables: Declarations = new Map([...hoistedNames(statements, b.isStrict)].map((name) => [name, "var"]));
  const declarations: Declarations = new Map([...variables, ...blockDeclarations(statements)]);

  if (fn) declineIfBroken(b, fn);
  if (body && ts.isBlock(body)) declineIfBroken(b, body);
  lowerPrologue(b, parameters, registers, declarations, extras.beforeParameters);
  if (what.flavor.endsWith("generator")) b.emit(node, pause("yield", b.constant(undefined)));
  extras.beforeBody?.(b);
  if (body && !ts.isBlock(body)) {
    b.emit(body, statement(body));
    b.emit(body, leave(lowerWhole(b, body), body));
  } else {
    lowerStatements(b, statements);
    b.emit(node, leave(b.constant(undefined), undefined));
  }
  return b.finish(parameters);
}
