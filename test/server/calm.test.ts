import assert from "node:assert/strict";
import { TextDocumentSaveReason } from "vscode-languageserver-protocol";
import { isKeystroke } from "../../src/server/calm/change";
import { withServer } from "./client";
import { FAULTY, GUARD, IMPORTER, MENDED, SHORT_IF_SINGLE, STALE_TAIL, WHOLE_GUARD } from "./samples";

const NAME = "list.js";
/** A pause that never comes, so that no test depends on how fast it runs. */
const NEVER = { warningDelay: 3600 };

const LENGTH =
  "export function length(head) {\n  let n = 0;\n  for (let c = head; c; c = c.next) n++;\n  return n;\n}\n";
/** Lacks only the `.next` that makes it `FAULTY`. */
const ALMOST = `${FAULTY.replace("cur.next.next", "cur.next").replace("dropLast", "walk").replace("  cur.next = null;\n", "")}${LENGTH}`;

describe("while the user types", () => {
  const server = withServer({ initializationOptions: NEVER });
  const text = () => server().documents.get(NAME)!.getText();
  const after = (piece: string) => text().indexOf(piece) + piece.length;

  function moveCursor(offset: number, end = offset): void {
    const document = server().documents.get(NAME)!;
    const selections = [{ start: document.positionAt(offset), end: document.positionAt(end) }];
    server().notify("looseEnds/cursor", { uri: document.uri, version: document.version, selections });
  }

  /** The marks once the server has dealt with everything that was sent. */
  async function marks(): Promise<string[]> {
    await server().checked(NAME);
    await server().lenses(NAME);
    return server()
      .last(NAME)!
      .diagnostics.map(({ code }) => String(code));
  }

  async function lenses(): Promise<string[]> {
    await server().checked(NAME);
    return (await server().lenses(NAME)).map(({ range, command }) => `${range.start.line + 1}: ${command!.title}`);
  }

  async function open(start: string): Promise<void> {
    server().open(NAME, start);
    await server().checked(NAME);
  }

  describe("a new warning", () => {
    beforeEach(async () => {
      await open(ALMOST);
      assert.deepEqual(await marks(), []);
      server().type(NAME, after("while (cur.next"), ".next");
      assert.deepEqual(await marks(), []);
    });
    const isShown = async () => assert.deepEqual(await marks(), ["unsafe-lookahead"]);

    it("has no hover while it waits, and nothing claims that there is no bug", async () => {
      const position = server().documents.get(NAME)!.positionAt(after("while (cur.next"));
      assert.equal(await server().hover(NAME, position), null);
      assert.equal((await lenses())[0], "1: waiting until you finish typing");
      const status = server().statuses.get(server().uri(NAME));
      assert.ok(status?.kind === "checked" && status.isWaiting);
    });

    it("waits while the cursor moves in the function, and shows when it leaves", async () => {
      moveCursor(after("let cur"));
      assert.deepEqual(await marks(), []);
      moveCursor(after("let n"));
      await isShown();
    });

    it("shows when the user types in another function, in an editor that reports no cursor", async () => {
      server().type(NAME, after("let n = 0;"), " ");
      await isShown();
    });

    it("shows at a save, but not at one that the editor makes on a timer", async () => {
      const textDocument = { uri: server().uri(NAME) };
      server().notify("textDocument/willSave", { textDocument, reason: TextDocumentSaveReason.AfterDelay });
      server().save(NAME);
      assert.deepEqual(await marks(), []);
      server().save(NAME);
      await isShown();
    });

    it("shows after a pause", async () => {
      server().configure({ warningDelay: 0.5 });
      server().type(NAME, after("let cur = head;"), " ");
      await server().marks(NAME, 1);
    });

    it("shows at once if the delay is 0", async () => {
      server().configure({ warningDelay: 0 });
      server().type(NAME, after("let cur = head;"), " ");
      await isShown();
    });

    it("shows at a paste", async () => {
      server().edit(NAME, after("let cur = head;"), 0, "\n  const first = head;");
      moveCursor(after("const first = head;"));
      await isShown();
    });

    it("waits on at a template whose placeholder is selected", async () => {
      server().edit(NAME, after("let cur = head;"), 0, "\n  const first = head;");
      moveCursor(after("const "), after("const first"));
      assert.deepEqual(await marks(), []);
      server().save(NAME);
      await isShown();
    });

    it("shows when the editor says that an edit was an undo or a fix", async () => {
      server().type(NAME, after("let cur = head;"), " ");
      server().notify("looseEnds/finished", { uri: server().uri(NAME) });
      await isShown();
    });
  });

  it("an old warning stays and moves along, and goes at once when it is cured", async () => {
    await open(FAULTY);
    server().type(NAME, after(GUARD), "\n\n");
    assert.equal((await server().checked(NAME))[0]!.range.start.line, 5);
    server().type(NAME, after("head === null"), " || head.next === null");
    assert.ok(text().includes(WHOLE_GUARD));
    assert.deepEqual(await marks(), []);
    assert.deepEqual(await lenses(), ["1: waiting until you finish typing"]);
  });

  it("a method whose first line was just typed draws no warning on its name", async () => {
    await open(STALE_TAIL.replace(/ {2}dequeue[^]*/, "}\n"));
    server().type(NAME, text().lastIndexOf("}"), "  dequeue() {}");
    assert.deepEqual(await marks(), []);
  });

  it("a warning that the half-typed function causes in another waits too", async () => {
    await open(SHORT_IF_SINGLE + IMPORTER.replace(/^import.*\n/, ""));
    assert.deepEqual(await marks(), []);
    const extra = " || head.next === null";
    for (let left = extra.length; left > 0; left--) server().edit(NAME, after("head === null") + left - 1, 1, "");
    assert.deepEqual(await marks(), []);
    server().save(NAME);
    assert.equal((await marks()).length, 1);
  });

  it("an editor that sends the whole text for each key is as calm", async () => {
    await open(ALMOST);
    for (const typed of [".n", ".nex", ".next"]) server().change(NAME, ALMOST.replace("while (cur.next", `$&${typed}`));
    assert.deepEqual(await marks(), []);
    server().save(NAME);
    assert.equal((await marks()).length, 1);
  });

  it("a CodeLens stays over its function, even while that does not parse", async () => {
    await open(MENDED + LENGTH);
    const lines = async () => (await lenses()).map((lens) => parseInt(lens));
    assert.deepEqual(await lines(), [1, 8]);
    server().type(NAME, after("let cur = head;"), "\n  if (");
    assert.deepEqual(await lines(), [1, 9]);
    server().type(NAME, after("head;\n  if ("), "!cur) return null;\n");
    assert.deepEqual(await lines(), [1, 10]);
  });

  it("a new function gets its CodeLens only once the user has left it and paused", async () => {
    await open(MENDED);
    server().configure({ warningDelay: 0 });
    server().type(NAME, text().length, LENGTH.trimEnd());
    assert.equal((await lenses()).length, 1);
    moveCursor(0);
    assert.equal((await lenses()).length, 2);
  });

  it("a method keeps its CodeLens until the save, after its bug is fixed", async () => {
    await open(STALE_TAIL);
    const lines = (await lenses()).length;
    assert.equal(lines, 2);
    server().type(NAME, after("this.head = this.head.next;"), " if (!this.head) this.tail = null;");
    moveCursor(after("const node"));
    assert.deepEqual(await marks(), []);
    assert.deepEqual(
      (await lenses()).map((lens) => /small inputs/.test(lens)),
      [true, true],
    );
    server().save(NAME);
    assert.equal((await lenses()).length, 1);
  });
});

describe("a keystroke", () => {
  for (const [what, removed, inserted, isOne, isOneWhileTyping = isOne] of [
    ["a letter", "", "a", true],
    ["a pair of brackets", "", "()", true],
    ["a new line with its indentation", "", "\r\n        \r\n    ", true],
    ["a completed name", "", "previousNode", true],
    ["a completed field", "", "this.previous", true],
    ["a deleted word", "previousNode", "", true],
    ["a letter over a selection", "a && b.next", "c", true],
    ["a deleted line", "cur = cur.next;\n", "", false, true],
    ["a pasted line", "", "cur = cur.next;", false],
  ] as [string, string, string, boolean, boolean?][]) {
    it(`${isOne ? "is" : "is not"} ${what}`, () => {
      assert.equal(isKeystroke({ start: 0, removed, inserted }, false), isOne);
      assert.equal(isKeystroke({ start: 0, removed, inserted }, true), isOneWhileTyping);
    });
  }
});
