import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { Range } from "vscode-languageserver-protocol";
import { CheckWorkspaceRequest, FixesRequest, HAS_COMMANDS, ReproRequest } from "../../src/server/protocol";
import { annotatedExtension, WHY } from "./annotated";
import { CAPABILITIES, TestClient } from "./client";
import { EMPTY_LIST_FAULT, FAULTY, MENDED, STALE_TAIL } from "./samples";

const PARTLY = MENDED.replace("cur.next = null;", "$& // unreached");

describe("what the server says beyond a diagnostic", () => {
  let extension: string;
  let vscode: TestClient;
  let other: TestClient;

  before(async () => {
    extension = annotatedExtension();
    const command = [join(extension, "dist/server.js"), "--stdio"];
    const capabilities = { ...CAPABILITIES, experimental: { [HAS_COMMANDS]: true } };
    vscode = await new TestClient(command).start({ capabilities });
    other = await new TestClient(command).start();
  });
  after(async () => {
    for (const client of [vscode, other]) await client.stop();
    rmSync(extension, { recursive: true });
  });

  async function menuOf(client: TestClient, name: string, text: string) {
    client.open(name, text);
    await client.checked(name);
    return client.actions(name, Range.create(0, 0, 1000, 0));
  }
  const kindsOf = (menu: Awaited<ReturnType<typeof menuOf>>) =>
    menu.map(
      ({ command, isPreferred }) => command?.command.replace("looseEnds.", "") ?? (isPreferred ? "fix" : "dismiss"),
    );

  it("has in the lightbulb the fix, its preview, the failing run, and then the dismissals", async () => {
    const menu = await menuOf(vscode, "order.js", EMPTY_LIST_FAULT);
    assert.deepEqual(kindsOf(menu), ["fix", "previewFix", "showFailingRun", "dismiss", "dismiss", "dismiss"]);
    assert.ok(menu.every(({ diagnostics }) => diagnostics?.length === 1));
  });

  it("keeps that order, and one group of dismissals, for two findings", async () => {
    const menu = await menuOf(vscode, "two.js", FAULTY + STALE_TAIL);
    assert.match(kindsOf(menu).join(" "), /^(fix ){2}(previewFix ){2}(showFailingRun ){2}dismiss( dismiss){1,2}$/);
  });

  it("offers the reference implementation in place of a fix, but only to the extension", async () => {
    const text = `${FAULTY}// reference: list-delete-tail\n`;
    const menu = await menuOf(vscode, "reference.js", text);
    assert.deepEqual(kindsOf(menu).slice(0, 2), ["openReference", "showFailingRun"]);
    assert.equal(menu[0]!.command!.arguments!.at(-1), "list-delete-tail");
    assert.deepEqual([...new Set(kindsOf(await menuOf(other, "reference.js", text)))], ["dismiss"]);
  });

  it("offers no reference that the catalog lacks", async () => {
    assert.equal(kindsOf(await menuOf(vscode, "lacking.js", `${FAULTY}// reference: no-such\n`))[0], "showFailingRun");
  });

  it("gives why a fix works: to the extension on request, and to other editors in the title", async () => {
    const [fix] = await menuOf(vscode, "why.js", FAULTY);
    const { range, code } = fix!.diagnostics![0]!;
    const id = {
      uri: vscode.uri("why.js"),
      line: range.start.line + 1,
      column: range.start.character + 1,
      rule: `${code}`,
    };
    const offer = await vscode.connection.sendRequest(FixesRequest, id);
    assert.deepEqual([offer!.version, offer!.fixes[0]!.title, offer!.fixes[0]!.why], [1, fix!.title, WHY]);
    assert.match((await vscode.connection.sendRequest(ReproRequest, id))!, /dropLast\(/);
    assert.equal(await vscode.connection.sendRequest(ReproRequest, { ...id, line: 1 }), null);
    assert.equal((await menuOf(other, "why.js", FAULTY))[0]!.title, `${fix!.title}. ${WHY}`);
  });

  it("says that a function with an unreached line is partly checked, and which line", async () => {
    for (const client of [vscode, other]) {
      client.open("partly.js", PARTLY);
      await client.checked("partly.js");
      const [summary, lines] = (await client.lenses("partly.js")).map(({ command }) => command!);
      assert.match(summary!.title, /^\d+ small inputs, partly checked$/);
      assert.equal(lines!.title, "line 5 never ran");
      assert.equal(lines!.command, client === vscode ? "looseEnds.showUnreached" : "");
    }
  });

  it("says so of a class too, and counts its methods' lines once", async () => {
    const queue = STALE_TAIL.replace("    return value;", "    if (!this.head) this.tail = null; // unreached\n$&");
    vscode.open("class.js", queue);
    await vscode.checked("class.js");
    const titles = (await vscode.lenses("class.js")).map(({ command }) => command!.title);
    assert.match(titles.join("|"), /^\d+ small inputs, partly checked\|line 14 never ran$/);
  });

  it("puts no line over the functions in a file of generated tests", async () => {
    for (const name of ["list.edge-cases.test.js", "list.List.edge-cases-2.test.js", "edge-cases.js"]) {
      vscode.open(name, MENDED);
      await vscode.checked(name);
      assert.equal((await vscode.lenses(name)).length, name.includes(".test.") ? 0 : 1, name);
    }
  });

  it("counts and logs the partly checked functions of a workspace", async () => {
    other.write("on-disk.js", PARTLY);
    const { partlyChecked } = await other.connection.sendRequest(CheckWorkspaceRequest, {});
    assert.equal(partlyChecked, 1);
    assert.ok(other.log.some((line) => line.endsWith("on-disk.js:1: dropLast was partly checked: line 5 never ran")));
  });
});
