import { ts } from "ts-morph";

/** TypeScript's `this` parameter only states a type: no argument goes to it. */
export function withoutThis(parameters: readonly ts.ParameterDeclaration[]): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}
