import { appendFileSync, cpSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ROOT = join(__dirname, "../..");

export const WHY = "A list of one node has no `next` to [look](x) at.";

/** Runs before the analysis thread's own code, and amends what it sends. */
const AMENDING = `{
  const { parentPort } = require("node:worker_threads");
  const post = parentPort.postMessage.bind(parentPort);
  let order;
  parentPort.on("message", (given) => (order = given));
  parentPort.postMessage = (reply) => {
    const { name, snapshot: { text } } = order;
    const reference = /\\/\\/ reference: (\\S+)/.exec(text)?.[1];
    const unreached = text.split("\\n").flatMap((line, index) => (line.endsWith("// unreached") ? [index + 1] : []));
    if (reply.kind === "done" && name === "fixes") {
      reply.result = reference ? [] : reply.result.slice(0, 1).map((fix) => ({ ...fix, why: ${JSON.stringify(WHY)} }));
    } else if (reply.kind === "done" && name === "check") {
      for (const finding of reply.result.report.findings) finding.reference = reference;
      for (const entry of reply.result.report.checked) entry.unreached = unreached;
    }
    post(reply);
  };
}
`;

/**
 * Copies the built extension into a temporary folder, so that its reports say what the test needs, whatever the
 * analysis would. Lines that end in "// unreached" are unreached. A finding has one fix, whose reason is `WHY`. In a
 * file that says "// reference: PREFIX" it has that reference instead.
 */
export function annotatedExtension(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "loose-ends-annotated-")));
  for (const part of ["package.json", "dist", "docs/rules", "media", "snippets"]) {
    cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  }
  const worker = join(folder, "dist/server-worker.js");
  const code = readFileSync(worker);
  writeFileSync(worker, `"use strict";\n${AMENDING}`);
  appendFileSync(worker, code);
  return folder;
}
