import { ts } from "ts-morph";
import type { SlotExploration } from "../../explore/slots";
import { scalesANumber } from "../../hints/code";
import { ArrayObject, type Site } from "../../machine";
import { type Field, readField } from "../../runs/layout";
import { simpleCall } from "../../runs/plans";
import { Player } from "../../runs/player";
import type { Call, Run } from "../../runs/scenario";
import { type Event, framesOf, Recorder } from "../../runs/trace";
import { callCode } from "../../runs/wording";
import { holds } from "../../source/syntax";
import type { Suspicion } from "../failure";
import { AMPLE_BUDGET, expressionOf, fieldCode, runOf, wasteful } from "./measure";

/** Code may add a constant while the array is small, so growth is watched up to this size, and this often. */
const WATCHED = { items: 130, growths: 4 };
/** Filling stops here, whatever was seen. */
const MOST = { items: 4200, steps: 1_000_000 };
/** In a smaller array, half full and a quarter full are only a few items apart. */
const SMALLEST_THRASHED = 16;
/** An array may shrink at half full, or an item or two below. */
const SWINGS = [1, 2, 3];
const ROUNDS = 3;

/** One replacement of the backing array by a longer one. */
interface Growth {
  /** The items in it after the insertion that made it grow. */
  readonly count: number;
  readonly from: number;
  readonly to: number;
}

/** Fills a container, and watches when its backing array is replaced. */
export function resizesOf(exploration: SlotExploration): Suspicion[] {
  const opening = exploration.runs.find(({ before }) => before.items.length > 1)?.opening;
  if (!opening) return [];
  const player = new Player(exploration.subject, AMPLE_BUDGET);
  player.open(opening);
  return exploration.discipline.fields
    .filter((field) => readField(player.roots, field) instanceof ArrayObject)
    .slice(0, 1)
    .flatMap((field) => new Filling(exploration, opening, field, player).failures());
}

class Filling {
  constructor(
    private readonly exploration: SlotExploration,
    private readonly opening: Call,
    private readonly field: Field,
    private readonly player: Player,
  ) {}

  failures(): Suspicion[] {
    const growths: Growth[] = [];
    const { machine } = this.player;
    const lastStep = machine.steps + MOST.steps;
    for (let count = 1; count <= MOST.items && machine.steps < lastStep; count++) {
      const [array, from] = [this.array(), this.capacity()];
      if (from > MOST.items / WATCHED.growths && growths.length === 0) break;
      if (this.player.perform(this.add(count)).outcome.kind !== "returned") break;
      const to = this.capacity();
      if (this.array() === array || to <= from) {
        if (count > from) break;
        continue;
      }
      const growth = { count, from, to };
      growths.push(growth);
      const swing = from >= SMALLEST_THRASHED ? SWINGS.find((each) => this.thrashes(each)) : undefined;
      if (swing) return this.thrash(growth, swing);
      const steps = new Set(growths.slice(1 - WATCHED.growths).map(({ from, to }) => to - from));
      if (count < WATCHED.items) continue;
      if (steps.size > 1) break;
      if (growths.length >= WATCHED.growths) return this.linear(growths, to - from);
    }
    return [];
  }

  private array(): ArrayObject | undefined {
    const array = readField(this.player.roots, this.field);
    return array instanceof ArrayObject ? array : undefined;
  }

  private capacity(): number {
    return this.array()?.items.length ?? 0;
  }

  private add(item: number): Call {
    return simpleCall(this.exploration.discipline.add, item);
  }

  private takes(count: number): Call[] {
    return Array<Call>(count).fill(simpleCall(this.exploration.discipline.take, 0));
  }

  /** Whether so many removals and as many insertions replace the array twice, time after time. */
  private thrashes(swing: number): boolean {
    const { machine } = this.player;
    const checkpoint = machine.checkpoint();
    const scales = (calls: readonly Call[]): number => {
      const [array, before] = [this.array(), this.capacity()];
      for (const call of calls) this.player.perform(call);
      return this.array() === array ? 1 : this.capacity() / before;
    };
    let rounds = 0;
    while (rounds < ROUNDS && scales(this.takes(swing)) < 0.75 && scales(Array(swing).fill(this.add(1))) > 1) rounds++;
    machine.rollback(checkpoint);
    return rounds === ROUNDS;
  }

  private linear(growths: readonly Growth[], step: number): Suspicion[] {
    const growth = growths.find(({ from, to }) => from > 0 && to - from === step) as Growth;
    const { run, events, made } = this.traced(growth.count, []);
    const sum = events.findLast(
      (event) =>
        event.kind === "compute" &&
        ts.isBinaryExpression(event.site) &&
        [ts.SyntaxKind.PlusToken, ts.SyntaxKind.PlusEqualsToken].includes(event.site.operatorToken.kind) &&
        Number(event.left) + Number(event.right) === growth.to,
    );
    // Without a sum, a step of one is a copy on each change, as in `[...items, item]`, and no capacity at all.
    const site = sum?.site ?? (step > 1 ? made?.site : undefined);
    if (!site) return [];
    const array = fieldCode(this.field, run);
    const isThrifty = expressionOf(
      "const arrays = new Set();",
      `for (let i = 0; i < ${step * 200}; i++) { ${callCode(this.add(1), run.subject)}; arrays.add(${array}); }`,
      "return arrays.size < 100;",
    );
    return [wasteful(run, site, { kind: "linear-growth", step, from: growth.from }, array && isThrifty)];
  }

  private thrash({ count, from, to }: Growth, swing: number): Suspicion[] {
    for (let taken = 1; taken <= swing; taken++) {
      const { run, events, made } = this.traced(count, this.takes(taken));
      if (!made) continue;
      const array = fieldCode(this.field, run);
      const repeated = (call: Call): string => `${callCode(call, run.subject)}; `.repeat(swing);
      const isThrifty = expressionOf(
        "const arrays = new Set();",
        `for (let i = 0; i < 10; i++) { ${repeated(this.add(1))}arrays.add(${array}); ${repeated(run.call)}}`,
        "return arrays.size < 5;",
      );
      const waste = { kind: "resize-thrash", small: from, large: to, add: this.add(count) } as const;
      return [wasteful(run, shrinkCondition(events, made), waste, array && isThrifty)];
    }
    return [];
  }

  /** Adds so many items and makes the further calls. `events` are those of the last call, up to the making of a new array. */
  private traced(count: number, further: readonly Call[]): { run: Run; events: Event[]; made: Event | undefined } {
    const items = Array.from({ length: count }, (_, at) => at + 1);
    const calls = [...items.map((item) => this.add(item)), ...further];
    const scenario = { subject: this.exploration.subject, opening: this.opening, calls };
    const run = runOf(scenario, further.length > 0 ? items : items.slice(0, -1));
    const player = Player.after(scenario, calls.length - 1, AMPLE_BUDGET);
    const recorder = new Recorder();
    player.machine.tracer = recorder;
    player.perform(run.call);
    player.machine.tracer = undefined;
    const array = readField(player.roots, this.field);
    const at = recorder.events.findIndex((event) => event.kind === "allocate" && event.value === array);
    return { run, events: recorder.events.slice(0, Math.max(at, 0)), made: recorder.events[at] };
  }
}

/** The last comparison with a fraction or a multiple in it, or else the last in the condition that the new array was made under. */
function shrinkCondition(events: readonly Event[], made: Event): Site {
  const halving = events.findLast(({ kind, site }) => kind === "compare" && scalesANumber(site));
  const places = [made.site, ...framesOf(made.frame).flatMap(({ call }) => call ?? [])];
  const branch = places.map((place) => ts.findAncestor(place, ts.isIfStatement)).find(Boolean);
  const last = events.findLast(({ kind, site }) => kind === "compare" && (!branch || holds(branch.expression, site)));
  return halving?.site ?? last?.site ?? branch?.expression ?? made.site;
}
