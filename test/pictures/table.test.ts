import assert from "node:assert/strict";
import { Cache } from "../../src/analyze";
import { inspect } from "../../src/inspect";
import * as samples from "./samples";
import { OPTIONS, shown, tryTyping, typed } from "./samples";

describe("the table of edge cases", () => {
  it("has the empty, one, two, first, middle, last, absent and duplicate cases, each with its result", () => {
    const { rows } = shown(samples.ENDLESS.mended).table;
    const results = Object.fromEntries(rows.map(({ edge, got }) => [edge, got]));
    for (const edge of ["empty", "one node, absent", "absent"]) assert.equal(results[edge], "gives `false`", edge);
    for (const edge of ["one node", "two nodes, last", "first", "middle", "last"])
      assert.equal(results[edge], "gives `true`", edge);
    assert.ok("duplicates" in results);
    assert.ok(rows.every(({ verdict }) => verdict === "none"));
  });

  it("marks the rows that fail, and only those", () => {
    const { rows } = shown(samples.DROP_LAST.faulty).table;
    const failing = rows.filter(({ verdict }) => verdict === "fault");
    assert.deepEqual(
      [failing[0]?.edge, failing[0]?.rule, failing[0]?.got],
      ["one node", "unsafe-lookahead", "crashes: `cur.next` is null"],
    );
    assert.ok(failing.every(({ call }) => !call.includes(",")));
    assert.ok(rows.length > failing.length);
  });

  describe("of a list whose nodes do the linking", () => {
    function lastSceneOf(calls: string) {
      const row = shown(samples.INTRUSIVE).table.rows.find((each) => each.calls === calls);
      assert.ok(row, calls);
      const inspection = inspect(samples.INTRUSIVE, OPTIONS, { kind: "input", input: row.input! });
      assert.equal(inspection.kind, "shown");
      return inspection.run.story.steps.at(-1)!.scene;
    }

    it("draws nodes and ends that are still at their prototype's default", () => {
      assert.deepEqual(samples.pointersIn(lastSceneOf("toArray()")), { head: "null", tail: "null" });
      const scene = lastSceneOf("append(new node 1)");
      assert.deepEqual(samples.pointersIn(scene), { head: "1", tail: "1" });
      assert.deepEqual(
        scene.nodes.map(({ links }) => links[0]!.to),
        ["null"],
      );
    });

    it("runs a node's method, and not the list's method of the same name", () => {
      const scene = lastSceneOf("append(new node 1), (node 1).append(new node 2)");
      assert.deepEqual(samples.pointersIn(scene), { head: "1", tail: "2" });
    });
  });

  it("opens the run of each row, after a trip through JSON", () => {
    const text = samples.DOUBLY.faulty;
    const options = { ...OPTIONS, cache: new Cache() };
    const { rows } = shown(text).table;
    assert.deepEqual([...new Set(rows.map(({ operation }) => operation))].sort(), ["popBack", "pushBack", "pushFront"]);
    for (const { input, calls } of rows) {
      const inspection = inspect(text, options, JSON.parse(JSON.stringify({ kind: "input", input })));
      assert.ok(inspection.kind === "shown" && inspection.run.story.title.startsWith(calls), calls);
    }
  });

  it("asks which subject is meant between two, and says why there is none", () => {
    const two = `\n${samples.DROP_LAST.faulty}${samples.MERGE}`;
    assert.deepEqual(inspect(two, OPTIONS, { kind: "subject", line: 1 }), {
      kind: "ambiguous",
      subjects: [
        { name: "dropLast", line: 2 },
        { name: "merge", line: 9 },
      ],
    });
    assert.equal(inspect("const sum = 1 + 1;", OPTIONS, { kind: "subject", line: 1 }).kind, "unavailable");
  });
});

describe("typed input", () => {
  const titleOf = (text: string, input: string) => typed(text, input).story.title;

  it("takes a function's arguments, or the whole call", () => {
    const text = samples.LOST_NODES.mended;
    assert.equal(titleOf(text, "[1, 2, 3], 2"), "insertSorted([1, 2, 3], 2)");
    assert.equal(titleOf(text, "insertSorted([-4, 0.5], 0);"), "insertSorted([-4, 0.5], 0)");
    assert.equal(titleOf(text, "[], 1"), "insertSorted(null, 1)");
    assert.equal(titleOf(text, `["b", "d;"], 'c'`), `insertSorted(["b", "d;"], "c")`);
  });

  it("takes a tree level by level", () => {
    assert.equal(titleOf(samples.TREE.mended, "[2, 1, 4, null, null, 3], 2"), "remove([2, 1, 4, null, null, 3], 2)");
  });

  it("takes a container's calls, with or without its contents first", () => {
    const text = samples.DOUBLY.mended;
    assert.equal(titleOf(text, "pushFront(5); popBack()"), "pushFront(5), popBack()");
    assert.equal(titleOf(text, "[1, 2], pushFront(3)"), "pushBack(1), pushBack(2), pushFront(3)");
  });

  it("takes a method that is named like a keyword", () => {
    assert.equal(
      titleOf(samples.DOUBLY.mended.replace("popBack", "delete"), "pushBack(1), delete()"),
      "pushBack(1), delete()",
    );
  });

  it("accepts the example that it offers", () => {
    for (const { faulty } of Object.values(samples.FAULTY)) typed(faulty, shown(faulty).table.example);
  });

  const mistakes: [string, string, RegExp][] = [
    [samples.LOST_NODES.mended, "[1, 2", /could not be read/],
    [samples.LOST_NODES.mended, "[1, 2]", /takes 2 arguments here, not 1/],
    [samples.LOST_NODES.mended, "1, 2", /`head` must be an array/],
    [samples.LOST_NODES.mended, "[1, x], 2", /Each item of `head` must be a number/],
    [samples.LOST_NODES.mended, "[1], 1]; [2", /could not be read|must be/],
    [samples.LOST_NODES.mended, `[${Array(13).fill(1)}], 2`, /too many to draw/],
    [samples.TREE.mended, "[null, 1], 1", /node with no parent/],
    [samples.DOUBLY.mended, "push(1)", /`push` cannot be run here. Choose from .*`pushBack`/],
  ];
  for (const [text, input, message] of mistakes) {
    it(`says what is wrong with ${input}, and shows the form`, () => {
      const inspection = tryTyping(text, input);
      assert.equal(inspection.kind, "bad-input");
      assert.match(inspection.message, message);
      assert.ok(inspection.message.endsWith(`\`${shown(text).table.example}\``));
    });
  }
});
