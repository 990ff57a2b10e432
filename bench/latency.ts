import { createRequire } from "node:module";
import { basename, join } from "node:path";
import type * as Api from "../src/analyze";
import { readFile } from "../src/host/files";
import { containers, editsOf, LONE_FUNCTION, type Source } from "./corpus";
import { DIST, duration, median, percentile, repeat, timeOf, warmParseTime, type Figure } from "./measure";

/** V8 has optimised the analyzer by about the tenth round. */
const WARM_UPS = 10;
const SAMPLES = 20;

const { analyze, Cache } = createRequire(__filename)(join(DIST, "index.js")) as typeof Api;

/** Checks as the editor does, and refuses to time a check that did nothing. */
export function timeCheck({ path, text }: Source, cache = new Cache()): number {
  return timeOf(() => {
    const { checked } = analyze(text, { path, readFile, fixes: false, pictures: false, cache });
    if (checked.length === 0) throw new Error(`nothing was checked in ${path}`);
  });
}

/** In warm parses. */
const GOALS = { opening: 100, change: 30 };

/** From a text to its findings, in a warm process. */
export function* latency(): Generator<Figure> {
  const all = containers();
  const sources = all.filter(({ path, text }) => analyze(text, { path, readFile, fixes: false }).checked.length > 0);
  if (sources.length < all.length) {
    const left = all.filter((source) => !sources.includes(source)).map(({ path }) => basename(path));
    yield { name: "Left out, as nothing was checked", value: left.length, unit: "classes", goal: 0, detail: `${left}` };
  }
  repeat(WARM_UPS, () => sources.map((source) => timeCheck(source)));

  yield figureOf("Opening a container class", GOALS.opening, sources, (source) => () => timeCheck(source));
  yield figureOf("Changing one of its functions", GOALS.change, sources, (source) => {
    const [cache, textAfter] = [new Cache(), editsOf(source)];
    return (edit) => {
      timeCheck(source, cache);
      return timeCheck({ ...source, text: textAfter(edit) }, cache);
    };
  });

  const lone = { path: "lone.js", text: LONE_FUNCTION };
  const ms = median(repeat(200, () => timeCheck(lone)));
  const value = ms / warmParseTime(lone.path, lone.text);
  yield { name: "A lone function", value, unit: "× a warm parse", detail: duration(ms) };
}

function figureOf(
  name: string,
  goal: number,
  sources: readonly Source[],
  timerFor: (source: Source) => (sample: number) => number,
): Figure {
  const samples = sources.flatMap((source) => {
    const timer = timerFor(source);
    return repeat(SAMPLES, (sample) => {
      const ms = timer(sample);
      return { file: basename(source.path), ms, ratio: ms / warmParseTime(source.path, source.text) };
    });
  });
  const [ratios, times] = [samples.map(({ ratio }) => ratio), samples.map(({ ms }) => ms)];
  const value = percentile(ratios, 0.95);
  const { file } = samples[ratios.indexOf(value)]!;
  const detail = `${file}; median ${median(ratios).toFixed(0)} ×; ${duration(median(times))}, 95% within ${duration(percentile(times, 0.95))}`;
  return { name: `${name}, 95th percentile`, value, unit: "× a warm parse", goal, detail };
}
