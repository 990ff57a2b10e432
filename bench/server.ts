import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { TestClient } from "../test/server/client";
import { containers, editsOf, LONE_FUNCTION } from "./corpus";
import { CLI, duration, median, percentile, repeat, warmParseTime, type Figure } from "./measure";

const EDITS = 1000;
/** Ten edits to each class, before those that are timed. */
const WARM_UPS = 90;
const EDITS_PER_READING = 10;

/** The functions in a file whose analysis takes seconds. */
const LONG_FILE = 500;

const FAULT = { line: 3, character: 12 };

/** The language server, driven through `--stdio` as an editor would. */
export async function* server(): AsyncGenerator<Figure> {
  for (const session of [editing, answering]) {
    // Checking on save takes the typing delay out of the times.
    const client = await new TestClient([CLI, "--stdio"]).start();
    client.configure({ run: "onSave" });
    try {
      yield* session(client);
    } finally {
      await client.stop();
    }
  }
}

async function* editing(client: TestClient): AsyncGenerator<Figure> {
  const files = containers().map((source) => ({
    ...source,
    uri: pathToFileURL(source.path).href,
    textAfter: editsOf(source),
  }));
  for (const { uri, text } of files) client.open(uri, text);
  for (const { uri } of files) await diagnosticsOf(client, uri);

  const [ratios, readings]: number[][] = [[], []];
  for (let edit = 0; edit < WARM_UPS + EDITS; edit++) {
    const { uri, textAfter, path, text } = files[Math.floor(edit / EDITS_PER_READING) % files.length]!;
    const start = performance.now();
    client.change(uri, textAfter(edit));
    client.notify("textDocument/didSave", { textDocument: { uri } });
    await diagnosticsOf(client, uri);
    const [ms, parseMs] = [performance.now() - start, warmParseTime(path, text)];
    if (edit >= WARM_UPS) ratios.push(ms / parseMs);
    if (edit % EDITS_PER_READING === 0) readings.push(residentMegabytes(client.process.pid!));
  }

  for (const { uri, path } of files) {
    const status = client.statuses.get(uri);
    if (status?.kind !== "checked" || status.checked.length === 0) throw new Error(`nothing was checked in ${path}`);
  }

  const name = "From an edit to its diagnostics, 95th percentile";
  const detail = `median ${median(ratios).toFixed(0)} ×, ${EDITS} edits in ${files.length} open classes`;
  yield { name, value: percentile(ratios, 0.95), unit: "× a warm parse", goal: 100, detail };
  yield { name: "The server's peak memory", value: Math.max(...readings), unit: "MB", goal: 250, detail: "resident" };

  const quarter = Math.floor(readings.length / 4);
  const [early, late] = [median(readings.slice(quarter, 2 * quarter)), median(readings.slice(-quarter))];
  yield {
    name: "Its memory in the last quarter of the edits",
    value: late / early,
    unit: "× the second quarter",
    goal: 1.1,
    detail: `${late.toFixed(0)} MB against ${early.toFixed(0)} MB`,
  };
}

async function* answering(client: TestClient): AsyncGenerator<Figure> {
  client.open("short.js", LONE_FUNCTION);
  await diagnosticsOf(client, client.uri("short.js"));
  const textDocument = { uri: client.uri("short.js") };
  const questions = {
    "A hover": () => client.connection.sendRequest("textDocument/hover", { textDocument, position: FAULT }),
    "A code action": async () => (await client.actions("short.js", { start: FAULT, end: FAULT }))[0],
  };

  for (const [name, ask] of Object.entries(questions)) {
    const long = `${name}.js`;
    const start = performance.now();
    client.open(long, repeat(LONG_FILE, (copy) => LONE_FUNCTION.replace("dropLast", `$&_${copy}`)).join(""));
    const analysed = diagnosticsOf(client, client.uri(long));
    await sleep(200);

    const asked = performance.now();
    if (!(await ask())) throw new Error(`${name} got an empty answer`);
    const answerMs = performance.now() - asked;
    await analysed;
    const analysisMs = performance.now() - start;
    yield {
      name: `${name} during a long analysis`,
      value: answerMs / analysisMs,
      unit: "× that analysis",
      goal: 0.25,
      detail: `${duration(answerMs)} against ${duration(analysisMs)}`,
    };
    client.close(long);
  }
}

/** Resolves as soon as the diagnostics of the document's current text are in. */
function diagnosticsOf(client: TestClient, uri: string): Promise<void> {
  const { version } = [...client.documents.values()].find((document) => document.uri === uri)!;
  return new Promise((resolve) => {
    if (client.last(uri)?.version === version) resolve();
    client.connection.onNotification("textDocument/publishDiagnostics", (params) => {
      client.published.push(params);
      if (params.uri === uri && params.version === version) resolve();
    });
  });
}

function residentMegabytes(pid: number): number {
  const [command, ...args] =
    process.platform === "win32"
      ? ["powershell", "-Command", `[int]((Get-Process -Id ${pid}).WorkingSet64 / 1KB)`]
      : ["ps", "-o", "rss=", "-p", `${pid}`];
  return Number(execFileSync(command, args, { encoding: "utf8" })) / 1024;
}
