import { ts } from "ts-morph";
import { NUMBERS } from "../explore/codec";
import { formFrom } from "../explore/forms";
import { operationOf } from "../explore/operation";
import { Player } from "../explore/player";
import type { Call, Check, Run, Subject } from "../explore/scenario";
import { reachable } from "../explore/view";
import { World } from "../explore/world";
import { HeapObject, type Outcome } from "../machine";
import { descendants, enclosingFunction, pathText } from "../source/syntax";
import { conditionOf } from "./blame";
import { droppedResults } from "./clues";
import { crashOf } from "./crashes";
import type { Failure } from "./failure";
import { Recorder } from "./trace";

/** Top-level code runs once, on input of its own. A crash, a hang or a dropped head there is a witness too. */
export function judgeTopLevel(loaded: World): Failure[] {
  const { outline, file } = loaded;
  const hasMishap = loaded.mishaps.some(
    ({ outcome }) => outcome.kind === "endless" || (outcome.kind === "threw" && outcome.mishap?.kind === "nullish"),
  );
  const mayDrop = file.statements.some(
    (statement) =>
      !ts.isFunctionLike(statement) &&
      !ts.isClassLike(statement) &&
      descendants(statement, ts.isCallExpression).some((call) => {
        const around = enclosingFunction(call);
        return (
          (!around || ts.isCallExpression(around.parent)) &&
          call.arguments.some(ts.isIdentifier) &&
          outline.callees.of(call) !== undefined
        );
      }),
  );
  const form =
    (hasMishap || mayDrop) && outline.links.size > 0
      ? formFrom(loaded, { links: new Set(), fields: new Set(), type: "", code: [] })
      : undefined;
  if (!form) return [];

  const recorder = new Recorder();
  const world = new World(outline, loaded.modules, loaded.poll, () => recorder);
  const subject: Subject = {
    kind: "top-level",
    name: "top level",
    declaration: file,
    world,
    operations: [],
    codec: NUMBERS,
    form,
  };
  const call: Call = {
    operation: operationOf("", { kind: "existing", value: world.scope, code: "" }, file),
    args: [],
    refusable: false,
  };
  const nothing = { items: [] };
  const runOf = (outcome: Outcome): Run => ({
    subject,
    opening: call,
    calls: [],
    call,
    outcome,
    answer: { kind: "failed" },
    before: nothing,
    after: nothing,
    breaches: [],
  });
  const player = new Player(subject);
  const { events } = recorder;

  for (const dropped of droppedResults(events)) {
    const keys = pathText(dropped.argument)?.split(".") ?? [];
    const [name = ""] = keys;
    if (
      keys.length > 1 ||
      world.scope.shape.indexOf(name) < 0 ||
      (enclosingFunction(dropped.call) && !ts.isCallExpression(enclosingFunction(dropped.call)?.parent ?? file))
    )
      continue;
    const kept = reachable([world.scope.own(name)]);
    const isLost = dropped.result instanceof HeapObject && !kept.includes(dropped.result);
    const value = player.valueOf(isLost ? dropped.result : dropped.given);
    if (typeof value !== "number" && typeof value !== "string") continue;
    const from = { root: 0, keys, name, open: true, reachable: true };
    const check: Check = {
      look: { kind: "walk", from },
      expected: isLost ? { kind: "including", values: [value] } : { kind: "lacking", value },
    };
    return [
      {
        run: runOf({ kind: "returned", value: undefined }),
        problem: { kind: "dropped" },
        site: dropped.call,
        clues: { dropped },
        evidence: [{ calls: [], check }],
        excused: false,
      },
    ];
  }

  const [first] = world.mishaps;
  if (!first) return [];
  const { outcome, statement } = first;
  const run = runOf(outcome);
  if (outcome.kind === "endless") {
    const followsLinks = form.links.some((link) =>
      (ts.findAncestor(outcome.site, ts.isFunctionLike) ?? outcome.site).getText().includes(`.${link}`),
    );
    return followsLinks
      ? [
          {
            run,
            problem: { kind: "hang", through: outcome.through, loop: outcome.site },
            site: conditionOf(outcome.site),
            clues: {},
            evidence: [{ calls: [] }],
            excused: false,
          },
        ]
      : [];
  }
  const end = events.findIndex(
    ({ kind, site }) => kind === "statement" && site.parent === file && site.pos >= statement.end,
  );
  const performance = { outcome, args: [], visited: [], printed: [], drained: false };
  const crash = crashOf({
    run,
    player,
    events: end < 0 ? events : events.slice(0, end),
    performance,
    before: player.view(),
    firstNew: 0,
  });
  return crash ? [{ ...crash, excused: false }] : [];
}
