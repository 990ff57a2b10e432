import { ts } from "ts-morph";
import { reasonToSkip } from "../source/limits";
import { isTypeScript, parse } from "../source/parse";
import { referenceNamed } from "./catalog";
import { commentedTypes } from "./commented-types";
import { blankArguments } from "./construction";
import { type Demands, demandsOf } from "./demands";
import { type FileNode, nodesOf } from "./file-nodes";
import { layOutLike } from "./layout";
import { fitMethod } from "./methods/fit-method";
import { type NodeType, ROLES } from "./node-type";
import { place } from "./placement";
import type { Language, Reference } from "./reference";
import { namesUsedIn, rewrite } from "./rewrite";
import { objectionTo } from "./suitability";
import { namesDeclaredBy } from "./syntax";
import type { Fitted, Target } from "./target";
import { valueTypeOf } from "./value-type";

export type { Fitted, Target };

/** What an editor knows of an insertion, apart from the file. */
export type Wanted = Pick<Target, "offset" | "indent"> & { readonly prefix: string };

/** Which node the inserted code works on. */
interface Choice {
  /** The file's node type, if the code can use it. */
  readonly used?: FileNode;
  /** The node type whose field names and ends the code follows, used or not. */
  readonly model?: FileNode;
  readonly notes: readonly string[];
}

/** The edit that adds a reference implementation to a file, written in that file's own terms. */
export function fit(prefix: string, target: Target): Fitted {
  const reference = referenceNamed(prefix);
  if (!reference) return { notes: [`There is no reference implementation named \`${prefix}\`.`] };
  const reason = reasonToSkip(target.text);
  if (reason) return { notes: [`Nothing was inserted, because ${reason}.`] };

  const file = parse(target.path, target.text);
  const language: Language = isTypeScript(file) ? "typescript" : "javascript";
  const demands = demandsOf(withNode(reference, "typescript"));
  const method = demands && fitMethod(reference, demands, file, target);
  if (method?.edit) return method;
  const { used, model, notes } = demands ? choose(demands, file, target) : { notes: [] };
  if (used && demands?.onlyNode) return { notes: [`This file already has such a node: ${describe(used)}.`] };

  const whole = parse(language === "typescript" ? "code.ts" : "code.js", withNode(reference, language));
  const code = used ? parse(whole.fileName, whole.text.slice(whole.statements[0]?.end).trimStart()) : whole;
  const { names, renamings } = freeNames(code, file, used);
  const rewritten = rewrite(code, {
    names,
    fields: fieldNames(model, used ? undefined : demands?.node),
    nodeName: demands?.node.name,
    ends: model,
    substitute: used && { node: used, value: valueTypeOf(used, used.origin === "imported") },
  });
  const edit = place(layOutLike(file, rewritten, target.indent), file, target.offset, used?.statement);
  return { edit, notes: [...(method?.notes ?? []), ...notes, ...renamings] };
}

/** The code of a reference, beginning with its node if it has one. */
function withNode({ needs, code }: Reference, language: Language): string {
  const node = needs === undefined ? undefined : referenceNamed(needs);
  return node ? `${node.code[language]}\n${code[language]}` : code[language];
}

function choose(demands: Demands, file: ts.SourceFile, { offset, readFile }: Target): Choice {
  const isVisible = ({ statement }: FileNode): boolean =>
    !statement || statement.parent === file || (statement.parent.getStart() < offset && offset < statement.parent.end);
  const alike = nodesOf(file, readFile).filter((node) => node.kind === demands.node.kind && isVisible(node));
  const real = alike.filter(({ origin }) => origin !== "implied");
  // Literals in a file that has a node type are its dummies and its test data.
  const literalsCount = real[0]?.origin === "literal" && !demands.onlyNode;
  const candidates = real.filter(({ origin }) => origin !== "literal" || literalsCount);

  const suitable = candidates.filter((node) => objectionTo(node, demands) === undefined);
  const used = suitable.find((node) => blankArguments(node).length === 0) ?? suitable[0];
  if (used) {
    const blanks = demands.makesNodes && used.name !== demands.node.name ? blankArguments(used) : [];
    const notes = blanks.map(({ name }) => `New nodes also need \`${name}\`, which the inserted code leaves blank.`);
    return { used, model: used, notes };
  }
  const [refused] = candidates;
  if (!refused) return { model: alike[0], notes: [] };
  const note = `The code comes with a node type of its own, because ${describe(refused)} ${objectionTo(refused, demands)}.`;
  return { model: refused, notes: [note] };
}

/** The model's name for each role. If the code declares a node, `declared`, no name may go to two of its fields. */
function fieldNames(model?: NodeType, declared?: NodeType): Map<string, string> {
  const names = ROLES.flatMap((role) => {
    const field = model?.fields[role];
    const isFree = field && !field.hidden && !declared?.members.some(({ name }) => name === field.name);
    return isFree ? [[role, field.name] as const] : [];
  });
  return new Map(names);
}

function describe({ name }: FileNode): string {
  return name ? `\`${name}\`` : "the file's node literal";
}

/** New names for whatever the code declares that the file has already, and for locals that would hide its node. */
function freeNames(
  code: ts.SourceFile,
  file: ts.SourceFile,
  used?: FileNode,
): { names: Map<string, string>; renamings: string[] } {
  const scopes: ts.Node[] = [file, commentedTypes(file)];
  for (let scope = used?.statement?.parent; scope; scope = scope.parent) scopes.push(scope);
  const taken = new Set(scopes.flatMap(namesDeclaredIn));
  const own = namesUsedIn(code);
  const freeName = (name: string): string => {
    let suffix = 2;
    while (taken.has(name + suffix) || own.has(name + suffix)) suffix++;
    return name + suffix;
  };

  const clashing = namesDeclaredIn(code).filter((name) => taken.has(name));
  const hiding = used?.maker && own.has(used.maker.name) ? [used.maker.name] : [];
  return {
    names: new Map([...clashing, ...hiding].map((name) => [name, freeName(name)])),
    renamings: clashing.map((name) => `\`${name}\` is taken, so the new one is \`${freeName(name)}\`.`),
  };
}

function namesDeclaredIn(scope: ts.Node): string[] {
  const statements = ts.isSourceFile(scope) || ts.isBlock(scope) || ts.isModuleBlock(scope) ? scope.statements : [];
  return statements.flatMap(namesDeclaredBy).map((name) => name.text);
}
