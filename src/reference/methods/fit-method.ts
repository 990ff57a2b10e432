/** Inside a class, a reference implementation becomes a method, which is run there before it is handed over. */
import type { ts } from "ts-morph";
import { type Examination, examine } from "../../findings/examine";
import { load } from "../../findings/load";
import { Memory } from "../../findings/memory";
import { hasRepair } from "../../fixes/search";
import { isParentName } from "../../hints/names";
import type { Edit } from "../../report";
import type { Subject } from "../../runs/scenario";
import { applyEdits } from "../../source/edits";
import { referenceNamed } from "../catalog";
import { blankArguments } from "../construction";
import type { Demands } from "../demands";
import { type FileNode, nodesOf } from "../file-nodes";
import type { Reference } from "../reference";
import { objectionTo } from "../suitability";
import type { Fitted, Target } from "../target";
import { classAt, containerOf } from "./container";
import { hasMethod } from "./source";
import { type Site, writeMethod, type Written } from "./writing";

/** Has no edit where no method is due. Its notes then say why, if the user may have expected one. */
export function fitMethod(reference: Reference, demands: Demands, file: ts.SourceFile, target: Target): Fitted {
  const shape = hasMethod(reference.prefix) ? classAt(file, target.offset) : undefined;
  if (!shape?.name) return { notes: [] };
  const subject = examined(file.text, shape.name, target)?.studies[0]?.subject;
  const container = containerOf(shape, subject);
  const node = nodeFor(shape.declaration, demands, subject, target);
  if (!container || !node) return { notes: [] };

  const back = node.fields.prev ?? node.members.find(({ name }) => node.kind === "tree" && isParentName(name));
  const site = { container, node, back, offset: target.offset, indent: target.indent };
  const declined = (reason: string): Fitted => ({
    notes: [`It is a function and not a method of \`${container.name}\`, because ${reason}.`],
  });
  const objection = container.oddity ?? objectionToNode(site, demands, reference);
  if (objection) return declined(objection);

  const method = writeMethod(reference, site);
  const { runs, bug } = trialOf(method, site, target);
  if (bug) return declined(`a method would go wrong there: ${bug.replace(/\.$/, "")}`);
  const blanks = demands.makesNodes ? blankArguments(node) : [];
  const notes = [
    ...(method.taken ? [`\`${method.taken}\` is taken, so the new one is \`${method.name}\`.`] : []),
    ...blanks.map(({ name }) => `New nodes also need \`${name}\`, which the inserted code leaves blank.`),
    runs > 0
      ? `No bug found in \`${method.name}\` on ${runs} small inputs.`
      : `\`${method.name}\` could not be run in \`${container.name}\`, so it is not checked.`,
  ];
  return { edit: method.edit, notes };
}

function examined(text: string, name: string, { path, readFile }: Target): Examination | undefined {
  const loaded = load(text, { path, readFile, ...new Memory().parsers() });
  return loaded && examine(loaded, (prospect) => prospect.name === name, hasRepair);
}

/** The node type of the right kind that the class names, or else the file's first. */
function nodeFor(
  declaration: ts.Node,
  demands: Demands,
  subject: Subject | undefined,
  target: Target,
): FileNode | undefined {
  const { kind } = demands.node;
  if (subject && subject.form?.kind !== kind) return undefined;
  const words = new Set(declaration.getText().split(/[^\w$]+/));
  const nodes = nodesOf(declaration.getSourceFile(), target.readFile).filter(
    (node) =>
      node.kind === kind && node.declaration !== declaration && !(node.origin === "implied" && demands.makesNodes),
  );
  return nodes.find(({ name, maker }) => words.has(name ?? "") || words.has(maker?.name ?? "")) ?? nodes[0];
}

function objectionToNode({ node, back, container }: Site, demands: Demands, { prefix }: Reference): string | undefined {
  // Dropping the head writes no link in a function, but in a class it may.
  const writesLinks = demands.writesLinks || prefix === "list-delete-head";
  const links = node.links.filter((link) => link !== back);
  const objection = objectionTo({ ...node, links }, { ...demands, writesLinks });
  if (objection) return `its node ${objection}`;
  if (writesLinks && container.kept) return `it also has to keep \`${container.kept}\` up to date`;
  if (demands.comparesValues && [...container.taken].some((name) => /compar|cmp/i.test(name)))
    return "it has its own way to compare values";
  const extra = node.members.find(
    (member) => member !== node.fields.val && member !== back && !node.links.includes(member),
  );
  return writesLinks && node.kind === "tree" && extra
    ? `its node has a \`${extra.name}\` to keep up to date`
    : undefined;
}

/** A class that cannot add an item yet is lent a method that can, or there would be nothing to run the new one on. */
function trialOf(method: Written, site: Site, target: Target): { runs: number; bug?: string } {
  const { container, node } = site;
  const attempt = (edits: readonly Edit[]): { runs: number; bug?: string } => {
    const { studies = [], faults = [] } = examined(applyEdits(target.text, edits), container.name, target) ?? {};
    const runs = studies.flatMap((study) => study.runs).filter(({ call }) => call.operation.name === method.name);
    const isTelling = runs.some(({ answer, before }) => answer.kind !== "failed" && before.items.length > 1);
    const bug = faults.find(({ run, excused }) => !excused && run.call.operation.name === method.name)?.message;
    return { runs: isTelling ? runs.length : 0, bug };
  };
  const alone = attempt([method.edit]);
  const adder = referenceNamed(node.kind === "list" ? "list-insert-tail" : "bst-insert");
  if (alone.runs > 0 || alone.bug || !adder) return alone;
  const taken = new Set([...container.taken, method.name]);
  return attempt([method.edit, writeMethod(adder, { ...site, container: { ...container, taken } }).edit]);
}
