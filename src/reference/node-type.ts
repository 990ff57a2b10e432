import { ts } from "ts-morph";
import { type End, endsAdmittedBy, endSpelledBy } from "../source/ends";
import { descendants, isAssignment, isLoop, isNullish, parametersOf, partsOf, unwrap } from "../source/syntax";
import { isKeyName, isLeftName, isNextName, isParentName, isPrevName, isRightName, isValueName } from "../hints/names";
import type { Member, Shape } from "./shapes";

/** The library's names for the fields of a node. */
export const ROLES = ["val", "next", "prev", "left", "right"] as const;
type Role = (typeof ROLES)[number];

/** A shape whose objects link to each other. */
export interface NodeType extends Shape {
  readonly kind: "list" | "tree";
  readonly fields: { readonly val: Member } & Readonly<Partial<Record<Role, Member>>>;
  /** Every link, with those that have no role in the library, such as `parent`. */
  readonly links: readonly Member[];
  readonly end: "null" | "undefined";
  /** What a link's type admits besides a node: `null`, `undefined`, or both. */
  readonly endType: string;
}

/** A node holds a value and at most a little bookkeeping. An object with more is likelier to be something else. */
const FEW_FIELDS = 3;

/** Textbooks call the one link of a list `link`. */
const isForwardName = (name: string): boolean => isNextName(name) || bare(name) === "link";

export function isLinkName(name: string): boolean {
  return [isForwardName, isPrevName, isLeftName, isRightName, isParentName].some((test) => test(name));
}

/** The fields that the code follows from one object to another like it. */
export function followedFields(file: ts.SourceFile): Set<string> {
  const accesses = descendants(file, ts.isPropertyAccessExpression).filter(isStep);
  return new Set(accesses.map((access) => access.name.text).filter((name) => !isValueName(name)));
}

/** `a.below.below`, `cur = cur.below` in a loop, or `walk(node.below)` within `walk(node)`. */
function isStep(access: ts.PropertyAccessExpression): boolean {
  const { parent } = access;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === access.name.text;
  if (isAssignment(parent)) {
    const isInLoop = !!ts.findAncestor(parent, isLoop);
    return isInLoop && parent.left.getText() === access.expression.getText();
  }
  if (!ts.isCallExpression(parent)) return false;
  const caller = ts.findAncestor(parent, ts.isFunctionLike);
  const parameter = parametersOf(caller)[parent.arguments.indexOf(access)];
  const isRecursive = ts.getNameOfDeclaration(caller)?.getText() === parent.expression.getText().replace(/^this\./, "");
  return isRecursive && parameter?.name.getText() === access.expression.getText();
}

export function asNodeType(shape: Shape, followed: ReadonlySet<string>): NodeType | undefined {
  const members = withoutBackingFields(shape.members);
  const links = members.filter((member) => isLink(member, shape, followed));
  const roles = rolesOf(links);
  const link = roles?.left ?? roles?.next;
  if (!roles || !link) return undefined;

  const others = members.filter((member) => !links.includes(member));
  // A tree is ordered by its key; in a list a key only labels the value.
  const values = others.filter(({ name }) => isValueName(name));
  const conventional = values.find(({ name }) => isKeyName(name) === !!roles.left) ?? values[0];
  // Without a type or a conventional name to go by, it takes a small shape and a plausible link.
  const isPlausible = !!roles.left || isNextName(link.name) || (!!shape.maker && followed.has(link.name));
  const val = conventional ?? (link.type || (isPlausible && others.length <= FEW_FIELDS) ? others[0] : undefined);
  if (!val) return undefined;
  return {
    ...shape,
    members,
    kind: roles.left ? "tree" : "list",
    fields: { val, ...roles },
    links,
    ...endOf(link, shape),
  };
}

/** The text of a type, followed by that of the aliases that it names. */
export function spelledOut(type: ts.TypeNode): string {
  const names = namesIn(type);
  const aliases = type.getSourceFile().statements.filter(ts.isTypeAliasDeclaration);
  const used = aliases.filter((alias) => names.includes(alias.name.text)).map((alias) => alias.type.getText());
  return [type.getText(), ...used.map((text) => text.replace(/\{[^]*\}/, "object"))].join(" | ");
}

const bare = (name: string): string => name.replace(/^[_#]/, "");

/** Where `get next()` stands before `#next`, only the accessor counts. */
function withoutBackingFields(members: readonly Member[]): Member[] {
  return members.flatMap((member) => {
    const twin = members.find((other) => other !== member && bare(other.name) === bare(member.name));
    if (!twin) return member;
    return member.name === bare(member.name) ? { ...twin, ...member, initial: twin.initial } : [];
  });
}

function isLink({ name, type, initial }: Member, shape: Shape, followed: ReadonlySet<string>): boolean {
  if (type && type.kind !== ts.SyntaxKind.AnyKeyword) {
    const { declaration } = shape;
    const ownName = ts.getNameOfDeclaration(declaration as ts.Declaration)?.getText() ?? shape.name;
    const text = spelledOut(type);
    const isCollection = /\[|=>|\b(Readonly)?(Array|Map|Set|Record)</.test(text);
    return !isCollection && text.split(/[^\p{ID_Continue}$]+/u).some((word) => word === ownName || word === "this");
  }
  if (initial && [ts.isLiteralExpression, ts.isArrayLiteralExpression, ts.isNewExpression].some((is) => is(initial)))
    return false;
  if (followed.has(name)) return true;
  // `left` and `right` are also the sides of a rectangle, and `next` the address of a page.
  const looksLikeNode = /node/i.test(shape.name ?? "") || shape.members.some((other) => isValueName(other.name));
  return isLinkName(name) && (looksLikeNode || /\b(null|undefined)\b/.test(initial?.getText() ?? ""));
}

function rolesOf(links: readonly Member[]): Partial<Record<Role, Member>> | undefined {
  const [next, prev, left, right] = [isForwardName, isPrevName, isLeftName, isRightName].map((isNamed) =>
    links.find((link) => isNamed(link.name)),
  );
  if (left && right) return { left, right };
  if (next) return { next, prev };
  const [first, second, third] = links.filter((link) => !isLinkName(link.name));
  if (first && second && !third) return { left: first, right: second };
  if (first && !second) return { next: first, prev };
  return prev && !first ? { next: prev } : undefined;
}

function endOf({ type, initial, optional }: Member, { declaration }: Shape): Pick<NodeType, "end" | "endType"> {
  const admitted = endsAdmittedBy(type ? spelledOut(type) : "", optional);
  const ends = admitted.length > 0 ? admitted : [untypedEndOf(initial, declaration.getSourceFile())];
  return { end: `${ends[0]}`, endType: ends.map(String).join(" | ") };
}

/** The value that a link starts with counts for more than the rest of the file. */
function untypedEndOf(initial: ts.Node | undefined, file: ts.SourceFile): End {
  if (initial?.getText() === "undefined") return undefined;
  return endSpelledBy(partsOf(file).filter((node) => isNullish(node) && !ts.isVoidExpression(unwrap(node))));
}

function namesIn(node: ts.Node): string[] {
  return descendants(node, ts.isIdentifier).map((name) => name.text);
}
