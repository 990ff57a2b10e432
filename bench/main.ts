// Prints the figures of docs/figures.md. Each time is a ratio to a baseline that is measured in the same run.
// Usage: npm run bench [-- PART…]. It exits with 1 if a figure misses its goal.
import { availableParallelism, cpus, loadavg } from "node:os";
import { accuracy } from "./accuracy/accuracy";
import { latency } from "./latency";
import type { Figure } from "./measure";
import { scaling } from "./scaling";
import { eslint, scan } from "./scan";
import { server } from "./server";
import { startUp } from "./start-up";

const PARTS = new Map<string, () => Iterable<Figure> | AsyncIterable<Figure>>(
  Object.entries({ latency, "start-up": startUp, scaling, server, scan, eslint, accuracy }),
);

const meetsGoal = ({ value, goal = Infinity }: Figure): boolean => value <= goal;

function lineOf(figure: Figure): string {
  const { name, value, unit, goal, detail } = figure;
  const verdict = goal === undefined ? "" : `${meetsGoal(figure) ? "within" : "OVER"} ${goal}`;
  const number = value.toFixed(value < 10 && !Number.isInteger(value) ? 2 : 0);
  return `  ${name.padEnd(50)}${number.padStart(6)} ${unit.padEnd(28)}${verdict.padEnd(13)}${detail}`;
}

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !PARTS.has(name));
  if (unknown) throw new Error(`there is no part "${unknown}": choose from ${[...PARTS.keys()].join(", ")}`);

  const load = loadavg()[0]!.toFixed(1);
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, load ${load}`);
  for (const name of names.length > 0 ? names : PARTS.keys()) {
    console.log(`\n${name}`);
    for await (const figure of PARTS.get(name)!()) {
      console.log(lineOf(figure));
      if (!meetsGoal(figure)) process.exitCode = 1;
    }
  }
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
