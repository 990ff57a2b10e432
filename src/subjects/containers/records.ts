import { ts } from "ts-morph";
import { callsItems } from "../../hints/code";
import { isKeyName, isLinkName, isParentName, isValueName } from "../../hints/names";
import { isComparison } from "../../hints/uses";
import type { Site, Value } from "../../machine";
import { asRecords, type Codec } from "../../runs/codec";
import { planFor, simpleCall } from "../../runs/plans";
import type { Subject } from "../../runs/scenario";
import { isNullish, unwrap, wrapped } from "../../source/syntax";
import { filled, MARKERS, type Probe } from "./probe";

/** Code that asks for a field of one of these has found no item. */
const isPartOfANode = (field: string): boolean => isLinkName(field) || isParentName(field) || field === "length";

/** A record needs some field by which runs and scripts can tell it from the others. */
const SPARE_KEY = "id";

/**
 * Made-up items are open: they get each field that the code reads of them, as a key where it is compared or computed
 * with, and as a method where it is called. Gives the plain codec if the code does neither.
 */
export function codecFor(subject: Subject, probe: Probe): Codec {
  const { codec, world, operations } = subject;
  const key = subject.form?.key;
  if (
    key !== undefined &&
    !isValueName(key) &&
    !isKeyName(key) &&
    operations.some(({ declaration }) => callsItems(declaration, key))
  )
    return asRecords(codec, { keys: [SPARE_KEY], methods: [], isCalled: true });
  // The last marker is not stored. It is the target, which may stand for anything.
  const items = new Set<Value>(MARKERS.slice(0, -1).map(codec.encode));
  const [keys, methods] = [new Set<string>(), new Set<string>()];
  let isAdding = true;
  const miss = (site: Site, owner: Value): void => {
    const access = ts.isCallExpression(site) ? site.expression : site;
    if (!items.has(owner) || !ts.isPropertyAccessExpression(access) || isPartOfANode(access.name.text)) return;
    // A value was handed on in the place of its node.
    if (access.name.text === subject.form?.key && !isAdding) return;
    const { parent } = wrapped(access);
    if (ts.isCallExpression(parent) && unwrap(parent.expression) === access) methods.add(access.name.text);
    else if (ts.isBinaryExpression(parent) && isOperand(parent)) keys.add(access.name.text);
  };
  world.machine.tracer = { miss };
  const player = filled(subject, probe);
  isAdding = false;
  for (const operation of operations)
    player.undone(() => player.perform(simpleCall(planFor(operation, "target"), MARKERS.at(-1) ?? 0)));
  world.machine.tracer = undefined;
  const [first = SPARE_KEY, ...others] = keys;
  return keys.size + methods.size === 0 ? codec : asRecords(codec, { keys: [first, ...others], methods: [...methods] });
}

/** A test for a missing field or for a word asks what kind of thing the item is, and is no use of a key. */
function isOperand(binary: ts.BinaryExpression): boolean {
  const isQuestion = [binary.left, binary.right].some((side) => isNullish(side) || ts.isStringLiteralLike(side));
  return !isQuestion && (binary.operatorToken.kind === ts.SyntaxKind.MinusToken || isComparison(binary));
}
