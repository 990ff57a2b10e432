import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { until } from "../editor/harness/until";
import { withServer } from "./client";
import { FAULTY, MENDED } from "./samples";

describe("the server's settings", () => {
  const server = withServer();
  const severityBecomes = (severity: number) =>
    until(`severity ${severity}`, () => server().last("src/list.js")?.diagnostics[0]?.severity === severity);

  beforeEach(async () => {
    server().open("src/list.js", FAULTY);
    await server().marks("src/list.js", 1);
  });

  for (const [settings, reason] of [
    [{ enable: false }, /looseEnds\.enable/],
    [{ exclude: ["src"] }, /looseEnds\.exclude/],
  ] as const) {
    it(`switch a file off and on at once: ${JSON.stringify(settings)}`, async () => {
      const client = server();
      client.configure(settings);
      const status = await until("the status", () => [...client.statuses.values()].find(({ kind }) => kind === "off"));
      assert.match(JSON.stringify(status), reason);
      await client.marks("src/list.js", 0);
      client.configure({});
      await client.marks("src/list.js", 1);
    });
  }

  it("take severities from loose-ends.json, and from the editor over that", async () => {
    const client = server();
    client.write("loose-ends.json", '{ /* strict */ "rules": { "unsafe-lookahead": "error" } }');
    await severityBecomes(1);
    client.configure({ rules: { "unsafe-lookahead": "info" } });
    await severityBecomes(3);
    client.configure({});
    await severityBecomes(1);
    client.remove("loose-ends.json");
    await severityBecomes(2);
    client.write("loose-ends.json", '{ "exclude": ["list.js"] }');
    await client.marks("src/list.js", 0);
  });

  it("mark a mistake in loose-ends.json, and keep checking", async () => {
    const client = server();
    client.write("loose-ends.json", '{ "rules": { "null-hed": "off", "unsafe-lookahead": "error" } }');
    const [mistake] = await client.marks("loose-ends.json", 1);
    assert.match(String(mistake!.message), /loose-ends\.json.*"null-hed"/);
    await severityBecomes(1);
    assert.equal(client.messages.length, 1);
    client.write("loose-ends.json", "{}");
    await client.marks("loose-ends.json", 0);
  });

  it("clear the marks of a loose-ends.json whose folder is deleted", async () => {
    const client = server();
    client.write("src/loose-ends.json", '{ "rules": { "null-hed": "off" } }');
    await client.marks("src/loose-ends.json", 1);
    client.remove("src");
    await client.marks("src/loose-ends.json", 0);
  });

  it("name a mistake in the editor's settings, and pass over values of the wrong kind", async () => {
    const client = server();
    client.configure({ exclude: [3, ""], run: 7, rules: { "null-head": "loud", "unsafe-lookahead": "error" } });
    await severityBecomes(1);
    assert.match(client.messages.join(), /"null-head".*looseEnds\.rules.*"loud"/);
  });

  it("wait for a save if asked to", async () => {
    const client = server();
    client.configure({ run: "onSave", rules: { "unsafe-lookahead": "error" } });
    await severityBecomes(1);
    client.change("src/list.js", MENDED);
    // Well past the typing pause. A check that it wrongly started would come before that of a file opened now.
    await sleep(500);
    client.open("other.js", FAULTY);
    await client.checked("other.js");
    assert.equal(client.last("src/list.js")!.version, 1);
    client.save("src/list.js");
    assert.deepEqual(await client.checked("src/list.js"), []);
  });
});
