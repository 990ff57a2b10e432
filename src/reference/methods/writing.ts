/** Writes a method in the terms of a class, and finds its place there. */
import { ts } from "ts-morph";
import type { Edit } from "../../report";
import { applyEdits, insert, replace } from "../../source/edits";
import { lineEndOf } from "../../source/habits";
import { isTypeScript, parse } from "../../source/parse";
import { descendants } from "../../source/syntax";
import type { FileNode } from "../file-nodes";
import { layOutLike } from "../layout";
import { ROLES } from "../node-type";
import { afterTrailingComment } from "../placement";
import type { Reference } from "../reference";
import { rewrite } from "../rewrite";
import type { Member } from "../shapes";
import { valueTypeOf } from "../value-type";
import { type Container, typeArgumentsOf } from "./container";
import { sourceOf } from "./source";

export interface Site {
  readonly container: Container;
  readonly node: FileNode;
  /** The node's link to the previous node, or to the parent. */
  readonly back: Member | undefined;
  readonly offset: number;
  readonly indent: string;
}

export interface Written {
  readonly name: string;
  /** The name that it would have had, if that is taken. */
  readonly taken?: string;
  readonly edit: Edit;
}

export function writeMethod(reference: Reference, site: Site): Written {
  const { container, node, back } = site;
  const { head, tail, size, declaration } = container;
  const file = declaration.getSourceFile();
  const typed = isTypeScript(file);
  const source = sourceOf(reference, { tail: !!tail, size: !!size, back: !!back }, typed);
  let name = source.name;
  for (let suffix = 2; container.taken.has(name); suffix++) name = source.name + suffix;

  const members = {
    ...Object.fromEntries(ROLES.map((role) => [role, node.fields[role]])),
    head,
    tail,
    size,
    prev: back,
  };
  const code = rewrite(parse(typed ? "code.ts" : "code.js", source.code), {
    names: new Map(),
    fields: new Map(Object.entries(members).flatMap(([role, member]) => (member ? [[role, member.name]] : []))),
    nodeName: node.kind === "list" ? "ListNode" : "TreeNode",
    ends: node,
    substitute: { node, value: valueTypeOf(node, node.origin === "imported") },
  });
  const method = layOutLike(file, withClassTypes(code, site), site.indent).replace(/^function method/m, () => name);
  return { name, taken: name === source.name ? undefined : source.name, edit: placed(method, site) };
}

/** The node's own type parameters mean nothing in the class, which has its own. */
function withClassTypes(code: string, { container, node }: Site): string {
  const given = typeArgumentsOf(container);
  const edits = descendants(parse("code.ts", code), ts.isTypeReferenceNode).flatMap((type) => {
    const at = node.typeParameters.findIndex(({ name }) => name.text === type.getText());
    const text = given[at] ?? "any";
    return at < 0 ? [] : replace(type, ts.isArrayTypeNode(type.parent) && /\||=>/.test(text) ? `(${text})` : text);
  });
  return applyEdits(code, edits);
}

/** After the member that the cursor is in or behind, and never above the fields and the constructor. */
function placed(method: string, { container: { declaration }, offset, indent }: Site): Edit {
  const { text } = declaration.getSourceFile();
  const { members } = declaration;
  const marginAt = (at: number): string => /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", at) + 1))?.[0] ?? "";
  const outer = marginAt(declaration.getStart());
  const [first] = members;
  const margin =
    first && text.slice(first.pos, first.getStart()).includes("\n") ? marginAt(first.getStart()) : outer + indent;

  const isSetUp = (member: ts.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) || ts.isConstructorDeclaration(member);
  const last = members.findLast((member, at) => member.getStart() <= offset || members.slice(0, at + 1).every(isSetUp));
  const at = afterTrailingComment(last?.end ?? members.pos, text);
  const [, gap = "", next] = /^([ \t]*(?:\r?\n\s*)?)(\S?)/.exec(text.slice(at)) ?? [];
  const breaks = gap.split("\n").length - 1;
  const after = breaks === 0 ? `\n${next === "}" ? outer : ""}` : breaks === 1 && next !== "}" ? "\n" : "";
  return insert(at, `\n\n${method.trimEnd().replace(/^(?=.)/gm, margin)}${after}`.replaceAll("\n", lineEndOf(text)));
}
