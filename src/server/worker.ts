/** The thread that analyses, so that the server's own thread is always free to answer. */
import { parentPort, workerData } from "node:worker_threads";
import { Cache, Cancelled, type Options } from "../analyze";
import { readFile, realPathOf } from "../host/files";
import { JOBS, type JobInput } from "./jobs";
import { inEditorLines, inParserLines, type TextAt } from "./line-numbers";
import type { Order, Reply } from "./worker-messages";

const cancelFlag = workerData as Int32Array;
const cache = new Cache();
const openTexts = new Map<string, string>();

parentPort?.on("message", (order: Order) => {
  for (const [path, text] of order.unsaved) {
    if (text === undefined) openTexts.delete(path);
    else openTexts.set(path, text);
  }
  parentPort?.postMessage(carryOut(order));
});

/** An open file is read as it stands in the editor, also by way of a link to it. */
function readAsEdited(path: string): string | undefined {
  const text = openTexts.get(path) ?? readFile(path);
  return text === undefined || openTexts.has(path) ? text : (openTexts.get(realPathOf(path)) ?? text);
}
readAsEdited.realPath = realPathOf;

function carryOut({ name, snapshot: { path, text, rules, onDisk }, params }: Order): Reply {
  const options: Options = {
    path,
    rules,
    cache,
    readFile: onDisk ? readAsEdited : undefined,
    cancelled: () => Atomics.load(cancelFlag, 0) !== 0,
  };
  const job = JOBS[name] as (input: JobInput, params: unknown) => unknown;
  const textAt: TextAt = (other) => (other === undefined ? text : options.readFile?.(other));
  try {
    return { kind: "done", result: inEditorLines(job({ text, options }, inParserLines(params, textAt)), textAt) };
  } catch (error) {
    if (error instanceof Cancelled) return { kind: "cancelled" };
    return { kind: "failed", error: error instanceof Error ? error : new Error(String(error)) };
  }
}
