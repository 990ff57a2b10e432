import { ts } from "ts-morph";
import { type NodeType, spelledOut } from "./node-type";
import { optionsOf } from "./syntax";

/** The type of what a node holds, as TypeScript code beside the node should write it. */
export interface ValueType {
  readonly text: string;

  /** Whether the field may also be null or undefined, which `text` leaves out. */
  readonly nullable: boolean;
  readonly holdsNumbers: boolean;
  /** Whether `<` orders its values. */
  readonly ordered: boolean;
}

/** `imported` is for a node from another file, whose types have no name in this one. */
export function valueTypeOf(node: NodeType, imported = false): ValueType {
  const { name, type: declared, optional, initial } = node.fields.val;
  const type = declared ?? node.maker?.parameters.find((parameter) => parameter.member === name)?.type;
  if (!type) {
    const text = typeSuggestedBy(initial);
    return { text, nullable: false, holdsNumbers: text !== "string", ordered: true };
  }

  const options = optionsOf(type);
  const present = options.map((option) => option.getText()).filter((text) => !/^(null|undefined)$/.test(text));
  const text = present.join(" | ");
  const parameter = node.typeParameters.find((candidate) => candidate.name.text === text);
  const bound = parameter ? parameter.constraint : type;
  const meaning = bound ? spelledOut(bound) : "any";
  const isFlat = !/[[{<]/.test(meaning);
  const isForeign = imported && node.typeParameters.length === 0 && /\p{Lu}/u.test(text);
  return {
    text: isForeign ? `NonNullable<${node.name}["${name}"]>` : text,

    nullable: !!optional || present.length < options.length,
    holdsNumbers: isFlat && /\b(number|any|unknown)\b/.test(meaning),
    ordered: isFlat && /\b(number|string|bigint|any)\b/.test(meaning),
  };
}

function typeSuggestedBy(initial: ts.Expression | undefined): string {
  if (!initial || !ts.isLiteralExpression(initial)) return "any";
  return ts.isNumericLiteral(initial) ? "number" : "string";
}
