/** Plays a scenario on the machine and tells it as a story. */
import { HeapObject, type Outcome, type Value } from "../../machine";
import { isOwnNode, readField } from "../../runs/layout";
import { type Performance, Player } from "../../runs/player";
import type { Call, Scenario } from "../../runs/scenario";
import { reachable } from "../../runs/view";
import { callText } from "../../runs/wording";
import { isStructure } from "../expressions";
import { contentsText, summaryOf } from "../sentence";
import { Anatomy } from "./anatomy";
import { Camera } from "./camera";
import { endingOf } from "./endings";
import { Hints, RESULT } from "./hints";
import { Recorder } from "./recorder";
import { Removals } from "./removals";
import { isBlank, unmarked } from "./scene";
import { type Blame, stepsOf } from "./steps";
import type { Story } from "./story";
import { Tape } from "./tape";

/** Of the calls that build the input, only the last few get a step. */
const MOST_BUILDING_STEPS = 12;

/** The calls before `focus` build the input, and take one step each. The others are stepped through. */
export function storyOf(scenario: Scenario, focus: number, blame?: Blame): Story {
  return new Teller(scenario).tell(focus, blame);
}

class Teller {
  private readonly player: Player;
  private readonly anatomy: Anatomy;
  private readonly camera: Camera;
  private readonly recorder: Recorder;

  constructor(private readonly scenario: Scenario) {
    const { subject } = scenario;
    this.player = new Player(subject);
    this.anatomy = Anatomy.of(subject.form);
    const hints = new Hints(new Set(this.anatomy.links.keys()));
    for (const { declaration } of subject.operations) hints.study(declaration);
    this.camera = new Camera(this.anatomy, hints, new Removals(subject.form, subject.layout));
    this.recorder = new Recorder(subject.world.machine, this.camera, this.anatomy, hints);
  }

  tell(focus: number, blame: Blame | undefined): Story {
    const { scenario, recorder } = this;
    let start = 0;
    let end = Infinity;
    let brokenAt: number | undefined;
    let failure = this.open();
    for (const [at, call] of scenario.calls.entries()) {
      if (failure !== undefined) break;
      if (at === focus) start = recorder.takes.length;
      if (at < focus - MOST_BUILDING_STEPS) this.player.perform(call);
      else failure = this.perform(call, at >= focus, at === focus);
      if (at === (blame?.broken?.call ?? focus)) end = recorder.takes.length;
      if (at === blame?.broken?.call) brokenAt = recorder.takes.length - 1;
    }
    const steps = stepsOf(recorder.takes, scenario.subject.world.file, { start, end, brokenAt, failure, blame });
    return { title: summaryOf(scenario), steps, start };
  }

  /** Like `perform`, it gives the reason if the call failed. */
  private open(): string | undefined {
    const { opening, subject } = this.scenario;
    const outcome = this.player.open(opening);
    if (!opening || !outcome) return undefined;
    const { roots } = this.player;
    this.anatomy.container = isOwnNode(subject.layout) ? undefined : roots[0];
    this.anatomy.nil = subject.layout?.hasNil ? readField(roots, subject.layout.head) : undefined;
    this.camera.roots = roots;
    this.camera.settle([]);
    const code = opening.operation.access.kind === "existing" ? subject.name : callText(opening, subject);
    const sentence = outcome.kind === "returned" ? "This is how it starts." : this.describe(code, outcome);
    this.recorder.aside(code, sentence, new Map(), false);
    return outcome.kind === "returned" ? undefined : sentence;
  }

  private perform(call: Call, inDetail: boolean, isFocus: boolean): string | undefined {
    const { player, recorder, camera } = this;
    const code = callText(call, this.scenario.subject);
    const args = player.argsOf(call);
    const first = recorder.takes.length;
    if (this.scenario.subject.kind === "algorithm")
      camera.tape = Tape.of(call.operation.parameters[0]?.name ?? "input", args[0]);
    if (isFocus) camera.settle(args);
    const firstId = player.machine.nextId;
    const perform = (): Performance => player.perform(call, args);
    const performance = inDetail ? recorder.during(code, args, perform) : perform();
    const { outcome } = performance;

    const isCrash = outcome.kind === "threw" && outcome.mishap !== undefined;
    const ending =
      isCrash && recorder.overflowed ? undefined : endingOf(recorder.takes.slice(first), outcome, first, this.anatomy);
    if (ending) {
      recorder.takes = [...recorder.takes.slice(0, first), ...ending.takes];
      return ending.why;
    }

    // A dummy node has done its job when the call ends. Only a node that holds an argument is a loss.
    const given = args.map((arg) => this.anatomy.textOf(arg));
    camera.forget((node) => node.id >= firstId && !given.includes(this.anatomy.labelOf(node).split(":")[0] ?? ""));
    const skipped = recorder.overflowed && inDetail ? "There are too many steps to show them all. " : "";
    const kept = this.keptByCaller(call, performance, firstId);
    const sentence = this.describe(code, outcome, kept.size === 1 && kept.has(RESULT));
    recorder.aside(code, skipped + sentence, kept, !camera.tape);
    this.keepLastPicture(first, outcome);
    return isCrash || outcome.kind === "endless" ? sentence : undefined;
  }

  /** An algorithm's stack is gone once it returns, and with it the reason for its answer. So its last picture stays. */
  private keepLastPicture(first: number, outcome: Outcome): void {
    const { takes } = this.recorder;
    const last = takes.at(-1);
    if (!last || (!this.camera.tape && !isBlank(last.scene))) return;
    const inside = takes.slice(first, -1).map(({ scene }) => scene);
    const shown =
      inside.findLast(({ arrays }) => arrays.some(({ role }) => role === "stack")) ??
      inside.findLast((scene) => !isBlank(scene));
    if (!shown) return;
    const result = outcome.kind === "returned" ? [{ name: RESULT, text: this.anatomy.textOf(outcome.value) }] : [];
    const scene = unmarked(shown);
    const values = [...scene.values.filter(({ name }) => name !== RESULT), ...result];
    takes[takes.length - 1] = { ...last, scene: { ...scene, values } };
  }

  /** A new head or root is told as the list or the tree that it leads to. */
  private resultText(value: Value, isWhole: boolean): string {
    return isWhole && this.anatomy.isNode(value)
      ? contentsText(this.player.viewFrom(value), this.scenario.subject)
      : this.anatomy.textOf(value);
  }

  private describe(code: string, outcome: Outcome, givesStructure = false): string {
    switch (outcome.kind) {
      case "returned":
        return outcome.value === undefined
          ? `\`${code}\` is done.`
          : `\`${code}\` gives ${this.resultText(outcome.value, givesStructure)}.`;
      case "threw":
        return `\`${code}\` throws ${this.anatomy.textOf(outcome.value)}.`;
      case "endless":
        return `\`${code}\` never ends.`;
      case "inconclusive":
        return `The run stops here, because ${outcome.reason}.`;
    }
  }

  /** A caller keeps a function's result. It keeps what it passed in too, unless the result takes the place of that. */
  private keptByCaller(call: Call, { outcome, args }: Performance, firstId: number): Map<string, Value> {
    const kept = new Map<string, Value>();
    const result = outcome.kind === "returned" ? outcome.value : undefined;
    if (this.scenario.opening) {
      const isPlainAnswer = result !== undefined && result !== null && !(result instanceof HeapObject);
      return isPlainAnswer ? kept.set(callText(call, this.scenario.subject), result) : kept;
    }
    if (!this.replacesInput(call, args, result, firstId)) {
      call.args.forEach((arg, at) => {
        if (isStructure(arg) || arg.kind === "array")
          kept.set(call.operation.parameters[at]?.name ?? "input", args[at]);
      });
    }
    if (result !== undefined) kept.set(RESULT, result);
    return kept;
  }

  /** Whether a result is the new head or root, rather than an answer, or the node that was taken out or put in. */
  private replacesInput({ operation }: Call, args: readonly Value[], result: Value, firstId: number): boolean {
    const { verb } = operation.intent;
    const isHead = this.anatomy.isNode(result) || (result === null && this.anatomy.links.size > 0);
    const reshapes = this.camera.relinked || verb === "remove" || verb === "clear" || verb === "add";
    const isInInput = reachable(args).some((node) => node === result);
    const isTakenOut = verb === "remove" && result !== null && !isInInput && this.camera.relinked;
    const isPutIn = result instanceof HeapObject && result.id >= firstId && isInInput;
    return isHead && reshapes && !isTakenOut && !isPutIn;
  }
}
