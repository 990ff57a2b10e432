import { ts } from "ts-morph";
import { mentionsField, passesArgumentsOn, writesToThis } from "../../hints/code";
import { intentOf } from "../../hints/intent";
import * as names from "../../hints/names";
import { outlineOf } from "../../hints/outline";
import type { Parameter } from "../../hints/roles";
import { admitsNothing, namesAType } from "../../hints/types";
import { callersOf } from "../../hints/visibility";
import { FunctionObject, HeapObject, type Outcome } from "../../machine";
import { onceFor } from "../../notes";
import { type Entry, keysOf } from "../../runs/entries";
import { type Access, operationOf } from "../../runs/operation";
import { Player } from "../../runs/player";
import { isPlain } from "../../runs/view";
import type { World } from "../../runs/world";
import { descendants, isFn, lastName, nameOf, parametersOf, pathText, returnsOf, unwrap } from "../../source/syntax";
import { type Candidate, subjectOf } from "./candidate";
import { membersOf, methodsOf, recordFunctions } from "./members";
import { moduleCandidate } from "./module-state";
import { AMPLE_CAPACITY, openingOf, takesAnArray } from "./openings";
import { withContainerParameters } from "./owners";

export function candidatesIn(world: World): Candidate[] {
  const candidates = [
    ...world.entries.flatMap((entry) => (world.isWeary ? [] : (candidateFor(entry, world) ?? []))),
    moduleCandidate(world) ?? [],
  ].flat();
  // An instance that top-level code made is already covered by its class or its factory.
  const covered = new Set(
    candidates
      .filter(({ maker }) => maker.access.kind !== "existing")
      .flatMap(({ operations }) => operations.map(({ declaration }) => declaration)),
  );
  return candidates.filter(
    ({ maker, operations }) =>
      maker.access.kind !== "existing" || !operations.some(({ declaration }) => covered.has(declaration)),
  );
}

function candidateFor(entry: Entry, world: World): Candidate | undefined {
  const { value, code } = entry;
  const declaration = value instanceof FunctionObject ? value.node : value.origin;
  if (declaration?.getSourceFile() !== world.file) return undefined;
  const name = nameOf(declaration) ?? entry.name;
  const access = accessOf(value, declaration, code);
  if (!access || names.isPrivateName(name) || !showsStructure(value, declaration, access, world)) return undefined;
  let maker = operationOf(
    name,
    access,
    declaration,
    value instanceof FunctionObject ? signatureOf(value) : declaration,
  );
  if (maker.parameters.some((parameter) => demandsALink(parameter, world))) return undefined;
  const player = new Player(subjectOf({ name, declaration, world, maker, operations: [] }));
  const open = (isSeeded: boolean): Outcome | undefined =>
    player.open(openingOf(maker, { capacity: AMPLE_CAPACITY, seed: 1, isSeeded }));
  const first = open(false);
  let outcome = first?.kind === "threw" && takesAnArray(maker) ? open(true) : first;
  // What was taken for a first item may be something that the container can do without.
  if (outcome?.kind === "threw" && outcome.mishap && maker.parameters.every(({ role }) => role === "value")) {
    maker = { ...maker, parameters: [] };
    outcome = open(false);
  }
  if (outcome && outcome.kind !== "returned")
    world.obstacles.set(
      declaration,
      outcome.kind === "inconclusive"
        ? outcome.reason
        : `\`${name}\` could not be made with the arguments that were tried`,
    );
  const [container] = player.roots;
  if (!isPlain(container)) return undefined;
  const methods = methodsOf(container, "method");
  const setUp = methods.find(
    (method) =>
      names.isSetUpName(method.name) &&
      !callersOf(method.declaration, method.name).some(
        (caller) => caller === declaration || ts.isConstructorDeclaration(caller),
      ),
  );
  const own = methods.filter((method) => method !== setUp).map((method) => withContainerParameters(method, container));
  const onRecord = methods.some(({ parameters }) => parameters.length > 0)
    ? []
    : recordFunctions(container, value, world);
  const operations = onRecord.length > 0 ? onRecord : own;
  return operations.length > 0 ? { name, declaration, world, maker: { ...maker, setUp }, operations } : undefined;
}

/** Whatever a constructor wants for a link, it is nothing that could be made up here. */
function demandsALink({ optional, uses, type, name }: Parameter, { outline }: World): boolean {
  const isNeverEmpty = namesAType(type) && !admitsNothing(type);
  return !optional && !uses.tested && isNeverEmpty && outline.links.has(name);
}

function accessOf(value: HeapObject, declaration: ts.Node, code: string): Access | undefined {
  if (!(value instanceof FunctionObject))
    return isPlain(value) && ts.isObjectLiteralExpression(declaration) ? { kind: "existing", value, code } : undefined;
  if (ts.isClassLike(declaration)) {
    return ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Abstract
      ? undefined
      : { kind: "new", fn: value, code };
  }
  if (!isFn(declaration)) return undefined;
  const prototype = value.own("prototype");
  const hasMethods = prototype instanceof HeapObject && keysOf(prototype).some((key) => key !== "constructor");
  const setsUpThis =
    (ts.isFunctionDeclaration(declaration) || ts.isFunctionExpression(declaration)) && writesToThis(declaration);
  const results = ts.isBlock(declaration.body)
    ? returnsOf(declaration).map(({ expression }) => expression)
    : [declaration.body];
  const makesObject = results.some((result) => result && makesAnObject(unwrap(result), declaration));
  if (hasMethods || (setsUpThis && !makesObject)) return { kind: "new", fn: value, code };
  return makesObject ? { kind: "function", fn: value, self: undefined, code } : undefined;
}

function makesAnObject(result: ts.Node, fn: ts.Node): boolean {
  if (ts.isCallExpression(result)) return !!pathText(result.expression)?.startsWith("Object.");
  if (!ts.isIdentifier(result)) return ts.isObjectLiteralExpression(result);
  const declared = descendants(fn, ts.isVariableDeclaration).find(
    ({ name }) => lastName(name) === result.text,
  )?.initializer;
  return !!declared && !ts.isIdentifier(unwrap(declared)) && makesAnObject(unwrap(declared), fn);
}

const hasAdder = onceFor(({ functions }: World) => functions.some(({ name }) => intentOf(name).verb === "add"));

/** Spares the machine the many classes whose code, with that of their methods and bases, has no sign of a structure. */
function showsStructure(value: HeapObject, declaration: ts.Node, access: Access, world: World): boolean {
  if (access.kind === "new" && names.isCollectionName(nameOf(declaration) ?? "")) return true;
  const prototype = value.own("prototype");
  const methods =
    access.kind === "new" && prototype instanceof HeapObject
      ? [...membersOf(prototype).values()].flatMap(({ node }) => node ?? [])
      : [];
  const isRecord = methods.length === 0 && descendants(declaration, isFn).length <= 1;
  if (isRecord) return hasAdder(world) || world.outline.survey.takes.length > 0 || world.outline.links.size > 0;
  const { callees } = world.outline;
  const parts = descendants(declaration, ts.isNewExpression).flatMap((made) => callees.of(made) ?? []);
  const reached = new Set(
    [declaration, ...parts, ...methods].flatMap((node) => [
      ...(node.getSourceFile() === world.file ? callees.reachedFrom(node) : [node]),
    ]),
  );
  return [...reached].some((node) => {
    const { survey, links } = outlineOf(node.getSourceFile());
    const within = (at: number): boolean => at >= node.pos && at < node.end;
    if (survey.anchors.some(within) || survey.takes.some(within)) return true;
    return [...links].some((link) => !names.isParentName(link) && mentionsField(node, link));
  });
}

/** The declaration whose parameters `new` fills: a class without a constructor, compiled or not, takes its base's. */
function signatureOf(fn: FunctionObject): ts.Node | undefined {
  const { node } = fn;
  const inherits =
    node &&
    (ts.isClassLike(node)
      ? !node.members.some(ts.isConstructorDeclaration)
      : parametersOf(node).length === 0 && passesArgumentsOn(node));
  return inherits && fn.proto instanceof FunctionObject && fn.proto.node ? signatureOf(fn.proto) : fn.node;
}
