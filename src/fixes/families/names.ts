/** Names that are wrong: misspelt, without their `this`, or declared in the wrong way. */
import { ts } from "ts-morph";
import { membersIn, nearestTo, usesOfName } from "../../hints/spelling";
import { insert, replace } from "../../source/edits";
import { enclosingStatement, isAssigned, isAssignment, isMemberName, isName } from "../../source/syntax";
import { type Candidate, evident, guess } from "../candidate";
import type { Context } from "../context";

/** The judge has seen what was meant. The same slip is mended wherever the function makes it. */
export function* mendSlip(context: Context): Generator<Candidate> {
  const { problem } = context.fault;
  if (problem.kind !== "slip") return;
  const { slip } = problem;
  const { written } = slip;
  const isMember = slip.kind === "member" || slip.kind === "field";
  const uses = context
    .all(ts.isMemberName)
    .filter((name) => name.text === written && (isMember ? isMemberName(name) : !isName(name)));
  switch (slip.kind) {
    case "name":
    case "member": {
      const why = slip.meant.startsWith("this.")
        ? `\`${written}\` belongs to the object, so it can be reached only through \`this\`.`
        : `Nothing is called \`${written}\`, and \`${slip.meant}\` is the name that was meant.`;
      for (const chosen of [uses, [slip.site]]) {
        const edits = chosen.map((use) => replace(use, slip.meant));
        yield evident(why)(`Change \`${written}\` to \`${slip.meant}\``, edits);
      }
      return;
    }
    case "constant": {
      const fix = evident("A variable that is declared with `let` can be given a new value.");
      yield fix(`Declare \`${written}\` with \`let\``, context.assignable(written));
      return;
    }
    case "undeclared":
      return yield* declaring(context, written, uses);
    case "hidden": {
      const isField = ({ parent }: ts.Node): boolean =>
        ts.isPropertyDeclaration(parent) ||
        (ts.isPropertyAccessExpression(parent) &&
          !(ts.isCallExpression(parent.parent) && parent.parent.expression === parent));
      const edits = usesOfName(context.file, written)
        .filter(isField)
        .map((use) => replace(use, `_${written}`));
      yield evident("An object has only one member of each name, so the field needs a name of its own.")(
        `Rename the field to \`_${written}\``,
        edits,
      );
      return;
    }
    case "field": {
      const calls = uses.map(({ parent }) => parent.parent).filter(ts.isCallExpression);
      const edits = calls.map(({ expression, end }) => ({ start: expression.end, end, text: "" }));
      yield evident(`\`${written}\` holds a value, so it is read without parentheses.`)(
        `Do not call \`${written}\``,
        edits,
      );
    }
  }
}

function* declaring({ style, place, body }: Context, name: string, [first]: readonly ts.Node[]): Generator<Candidate> {
  const fix = evident("Strict code, such as a class or a module, must declare a variable before it sets it.");
  const title = `Declare \`${name}\``;
  const statement = first && enclosingStatement(first);
  const isHeading = statement && ts.isIterationStatement(statement, false) && first.end <= statement.statement.pos;
  const isWhole = statement && body.includes(statement) && statement.getStart() === first.getStart();
  if (first && (isHeading || (isWhole && isAssignment(first.parent))))
    yield fix(title, insert(first.getStart(), "let "));
  if (body[0]) yield fix(title, place.before(body[0], style.statement(`let ${name}`)));
}

/** A field of a node that no node has, or that only this function knows: `nxt` for `next`, `value` for `val`. */
export function* renameField(context: Context): Generator<Candidate> {
  const { file, allLinks, fault } = context;
  const { form } = fault.run.subject;
  const members = membersIn(file);
  const fields = form ? [form.key, ...allLinks] : [];
  const accesses = context.suspects(ts.isPropertyAccessExpression);
  const strangers = accesses.filter((access) => {
    const { name, expression, parent } = access;
    const isOfNode = context.isNode(expression) && !fields.includes(name.text) && !ts.isCallExpression(parent);
    const isOwn = isOfNode || expression.kind === ts.SyntaxKind.ThisKeyword;
    return isOwn && (!members.has(name.text) || (isOfNode && isAssigned(access)));
  });
  for (const written of new Set(strangers.map(({ name }) => name.text))) {
    const uses = strangers.filter(({ name }) => name.text === written);
    for (const meant of new Set([nearestTo(written, members) ?? [], fields].flat())) {
      const fix = guess(`The rest of the code calls this field \`${meant}\`, not \`${written}\`.`);
      yield fix(
        `Change \`${written}\` to \`${meant}\``,
        uses.map(({ name }) => replace(name, meant)),
      );
    }
  }
}
