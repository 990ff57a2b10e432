import { ts } from "ts-morph";
import { Notes } from "../notes";
import { descendants, isAssignment, lastName, nameOf, walk } from "../source/syntax";
import { Callees } from "./callees";
import { declaredFields } from "./declared-fields";
import { isConstructorName } from "./names";
import { type Survey, survey } from "./survey";
import { type Uses, usesOf } from "./uses";

/** A class, constructor function, type or literal that has a link among its fields. */
export interface NodeType {
  readonly name: string | undefined;
  readonly declaration: ts.Node;
  readonly fields: readonly string[];
}

/** What the syntax of one file says about its structures. */
export class Outline {
  readonly callees: Callees;
  readonly links: ReadonlySet<string>;
  readonly nodeTypes: readonly NodeType[];
  /** The answers that `mentions` has given. A cached result is good only for a text that gives the same. */
  readonly mentioned = new Map<string, readonly [RegExp, boolean]>();
  private readonly knownUses = new Map<ts.Node, Uses>();

  constructor(
    readonly file: ts.SourceFile,
    readonly survey: Survey,
  ) {
    this.callees = new Callees(file);
    this.links = survey.links;
    this.nodeTypes = (this.links.size > 0 ? typesIn(file) : []).filter(({ fields }) =>
      fields.some((field) => this.links.has(field)),
    );
  }

  uses(parameter: ts.ParameterDeclaration): Uses {
    const uses = this.knownUses.get(parameter) ?? usesOf(parameter, this.links, this.callees);
    this.knownUses.set(parameter, uses);
    return uses;
  }

  /** The uses of the first parameters that have this name and whose links are followed. */
  namesakesOf(name: string): Uses[] {
    const firsts = this.callees.functions.flatMap(({ parameters: [first] }) =>
      first && lastName(first.name) === name ? first : [],
    );
    return firsts.map((first) => this.uses(first)).filter(({ links }) => links.size > 0);
  }

  /** Whether a pattern occurs anywhere in the file. What explores or judges a subject reads the whole text only so. */
  mentions(pattern: RegExp): boolean {
    const answer = this.mentioned.get(String(pattern)) ?? [pattern, pattern.test(this.file.text)];
    this.mentioned.set(String(pattern), answer);
    return answer[1];
  }

  /** The text of a type, with the file's aliases of unions written out. */
  expand(type: string): string {
    return type.replace(/\b[A-Z]\w*/g, (name) => {
      const alias = this.file.statements.filter(ts.isTypeAliasDeclaration).find((each) => each.name.text === name);
      if (!alias || !(ts.isUnionTypeNode(alias.type) || ts.isFunctionTypeNode(alias.type))) return name;
      const members = ts.isUnionTypeNode(alias.type) ? alias.type.types : [alias.type];
      return members.map((member) => (ts.isTypeLiteralNode(member) ? name : member.getText())).join(" | ");
    });
  }
}

function typesIn(file: ts.SourceFile): NodeType[] {
  const types: NodeType[] = [];
  walk(file, (declaration) => {
    const fields = fieldsOf(declaration);
    if (fields.length === 0) return;
    types.push({
      name: ts.isObjectLiteralExpression(declaration) ? undefined : nameOf(declaration),
      declaration,
      fields,
    });
  });
  return types;
}

/** The fields that a declaration gives its objects, in the order in which it lists them. */
function fieldsOf(declaration: ts.Node): string[] {
  if (ts.isObjectLiteralExpression(declaration)) {
    return declaration.properties.flatMap(({ name }) => (name && lastName(name)) ?? []);
  }
  const declared = declaredFields(declaration).flatMap(({ name }) => lastName(name) ?? []);
  const isConstructor = ts.isFunctionDeclaration(declaration) || ts.isFunctionExpression(declaration);
  const setUp = ts.isClassLike(declaration)
    ? declaration.members.find(ts.isConstructorDeclaration)
    : isConstructor && isConstructorName(nameOf(declaration) ?? "") && declaration;
  const assigned = (setUp ? descendants(setUp, isAssignment) : []).flatMap(({ left }) =>
    ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword ? left.name.text : [],
  );
  return [...new Set([...declared, ...assigned])];
}

const outlines = new Notes<ts.SourceFile, Outline>();

/** `known` spares a second walk to a caller that has surveyed the file. */
export const outlineOf = (file: ts.SourceFile, known?: Survey): Outline =>
  outlines.get(file) ?? outlines.set(file, new Outline(file, known ?? survey(file)));
