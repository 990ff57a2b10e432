import { ts } from "ts-morph";
import { writesField } from "../hints/code";
import { isHeadName, isSizeName, isTailName } from "../hints/names";
import { mayBeSupplied, type Misspelling, misspellingOf, misspeltMember } from "../hints/spelling";
import type { Outcome, Site } from "../machine";
import { isAssignment, lastName, nameNode, pathText, unwrap } from "../source/syntax";
import type { Ending, Run } from "./scenario";

/** An error that the code raises by itself, whatever it is given. */
export type Slip = { readonly site: Site } & (
  | ({ readonly kind: "name" | "member" } & Misspelling)
  /** A write to a `const`, or to a variable that strict code never declared. */
  | { readonly kind: "constant" | "undeclared"; readonly written: string }
  /** A field has the name of a method, and so hides it. */
  | { readonly kind: "hidden"; readonly written: string }
  /** A field that holds a node is called. */
  | { readonly kind: "field"; readonly written: string }
);

/** Undefined for every other way to end, among them an error that a wrong guess at the input may have caused. */
export function slipOf(outcome: Ending | Outcome): Slip | undefined {
  const site = outcome.kind === "threw" ? outcome.stack[0]?.site : undefined;
  if (outcome.kind !== "threw" || !site) return undefined;
  switch (outcome.mishap?.kind) {
    case "constant":
      return { kind: "constant", site, written: variableSetBy(site) };
    case "undeclared": {
      const misspelling = misspellingOf(site);
      if (misspelling) return { kind: "name", site, ...misspelling };
      const written = variableSetBy(site);
      return mayBeSupplied(written, site.getSourceFile()) ? undefined : { kind: "undeclared", site, written };
    }
    case "not-callable":
      return ts.isCallExpression(site) ? slipInCall(unwrap(site.expression)) : undefined;
    default:
      return undefined;
  }
}

function variableSetBy(site: Site): string {
  const isStep = ts.isPostfixUnaryExpression(site) || ts.isPrefixUnaryExpression(site);
  return lastName(isAssignment(site) ? site.left : isStep ? site.operand : site) ?? "";
}

/** Only `this` is sure to be an object of the code's own making. */
function slipInCall(callee: ts.Node): Slip | undefined {
  if (!ts.isPropertyAccessExpression(callee) || pathText(callee.expression) !== "this") return undefined;
  const misspelling = misspeltMember(callee);
  if (misspelling) return { kind: "member", site: callee.name, ...misspelling };
  const written = callee.name.text;
  const isField =
    (isHeadName(written) || isTailName(written) || isSizeName(written)) && writesField(callee.getSourceFile(), written);
  return isField ? { kind: "field", site: callee.name, written } : undefined;
}

/** As `slipOf`, or else the method itself could not be called. */
export function slipIn({ outcome, call: { operation } }: Run): Slip | undefined {
  const site = nameNode(operation.declaration);
  const isHidden =
    outcome.kind === "threw" &&
    outcome.mishap?.kind === "not-callable" &&
    outcome.stack.length === 0 &&
    operation.access.kind === "method";
  return isHidden && site && writesField(site.getSourceFile(), operation.name)
    ? { kind: "hidden", site, written: operation.name }
    : slipOf(outcome);
}
