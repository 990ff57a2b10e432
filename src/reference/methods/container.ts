/** The class around the cursor, and where it keeps its head, tail and size. */
import { ts } from "ts-morph";
import { isHeadName, isSizeName, isTailName } from "../../hints/names";
import type { Subject } from "../../runs/scenario";
import { descendants, isAssignment, partsOf } from "../../source/syntax";
import { type Member, type Shape, shapesIn } from "../shapes";

export interface Container {
  readonly name: string;
  readonly declaration: ts.ClassLikeDeclaration;
  readonly head: Member;
  readonly tail?: Member;
  readonly size?: Member;
  /** The names of its fields and methods. */
  readonly taken: ReadonlySet<string>;
  /** Another field that its methods change, and that a new one would leave behind. */
  readonly kept?: string;
  /** Why a method for a plain list or tree would not be right in it: the rest of a sentence. */
  readonly oddity?: string;
}

export function classAt(file: ts.SourceFile, offset: number): Shape | undefined {
  return shapesIn(file).findLast(
    ({ declaration }) => ts.isClassLike(declaration) && declaration.members.pos <= offset && offset < declaration.end,
  );
}

/** `subject` is the class as its own methods show it. One that has none yet goes by the names of its fields. */
export function containerOf(
  { name = "", declaration, members }: Shape,
  subject: Subject | undefined,
): Container | undefined {
  if (!ts.isClassLike(declaration)) return undefined;
  const accessors = declaration.members.filter(ts.isAccessor).map((accessor) => accessor.name.getText());
  const fields = members.filter((member) => !accessors.includes(member.name));
  const { layout, form } = subject ?? {};
  const fieldFor = (role: "head" | "tail" | "size", isNamedSo: (name: string) => boolean): Member | undefined =>
    fields.find((field) => field.name === layout?.[role]?.keys.join(".")) ??
    fields.find((field) => isNamedSo(field.name) && isNumber(field) === (role === "size"));
  const head = fieldFor("head", isHeadName);
  if (!head) return undefined;

  const hasDummy = layout ? layout.leading + layout.trailing > 0 || layout.hasNil : isMadeOfNothing(head);
  const oddities: [boolean | undefined, string][] = [
    [hasDummy, "it has a dummy node"],
    [form?.ring || layout?.backWraps, "its nodes form a ring"],
    [layout?.index !== undefined, "it also keeps its nodes in a map"],
    [layout?.capacity !== undefined, "it has a capacity"],
    [layout?.roaming, "its head moves both ways"],
    [head.readonly, `its \`${head.name}\` is read-only`],
  ];
  const [tail, size] = [fieldFor("tail", isTailName), fieldFor("size", isSizeName)];
  const known = [head, tail, size].map((field) => field?.name);
  return {
    name,
    declaration,
    head,
    tail,
    size,
    kept: fieldsChangedIn(declaration).find((field) => !known.includes(field)),
    taken: new Set([
      ...members.map((each) => each.name),
      ...declaration.members.flatMap((each) => each.name?.getText() ?? []),
    ]),
    oddity: oddities.find(([applies]) => applies)?.[1],
  };
}

function fieldsChangedIn({ members }: ts.ClassLikeDeclaration): string[] {
  const targetOf = (node: ts.Node): ts.Node | undefined => {
    if (isAssignment(node)) return node.left;
    const isStep =
      ts.isPostfixUnaryExpression(node) || (ts.isPrefixUnaryExpression(node) && /^(\+\+|--)/.test(node.getText()));
    return isStep ? node.operand : undefined;
  };
  return members
    .filter((member) => !ts.isConstructorDeclaration(member))
    .flatMap(partsOf)
    .flatMap((node) => /^this\.(#?[\w$]+)/.exec(targetOf(node)?.getText() ?? "")?.[1] ?? []);
}

const isNumber = ({ type, initial }: Member): boolean =>
  type?.kind === ts.SyntaxKind.NumberKeyword || /^-?\d+$/.test(initial?.getText() ?? "");

/** A first node that holds nothing that the constructor was given is a dummy. */
function isMadeOfNothing({ initial }: Member): boolean {
  if (!initial || !(ts.isNewExpression(initial) || ts.isObjectLiteralExpression(initial))) return false;
  const given = ts.findAncestor(initial, ts.isConstructorDeclaration)?.parameters.map(({ name }) => name.getText());
  return !descendants(initial, ts.isIdentifier).some(({ text }) => given?.includes(text));
}

/** The type arguments that the class gives its nodes, as the type of its head writes them. */
export function typeArgumentsOf({ head, declaration }: Container): string[] {
  const reference = head.type && partsOf(head.type).find(ts.isTypeReferenceNode);
  return (
    reference?.typeArguments?.map((type) => type.getText()) ??
    declaration.typeParameters?.map(({ name }) => name.text) ??
    []
  );
}
