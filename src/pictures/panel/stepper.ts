/** The drawing of one step, what it says, and the controls that move through the story. */
import { isBlank } from "../../witness/story/scene";
import type { Step, Story } from "../../witness/story/story";
import type { Showing } from "../../witness/table/inspection";
import { describeScene } from "../description";
import type { FromPanel } from "../messages";
import { layOut, type Picture } from "../picture";
import { button, element, prose, svgOf } from "./elements";
import { outcomeList } from "./outcome";

/** A small drawing grows to fill the panel, and a large one shrinks until its text would be hard to read. */
const LARGEST_SCALE = 1.35;
const SMALLEST_SCALE = 0.6;
/** The height of the controls and of a step's caption, which should be in sight along with the drawing. */
const ROOM_FOR_TEXT = 480;

const TROUBLE_TITLES = { cause: "The bug is here", failure: "It fails here" };

export class Stepper {
  private shown: { readonly run: Showing; readonly story: Story; readonly picture: Picture } | undefined;
  private at = 0;

  private readonly title = element("h2", { id: "title" });
  private readonly asWritten = button("As written", { id: "as-written" }, () => this.switchTo(false));
  private readonly afterFix = button("After the fix", { id: "after-fix" }, () => this.switchTo(true));
  private readonly fixTitle = element("span");
  private readonly fix = element("p", { id: "fix" }, this.fixTitle);
  private readonly versions = element(
    "div",
    { class: "switch", role: "group", "aria-label": "Version of the code" },
    this.asWritten,
    this.afterFix,
  );
  private readonly outcome = element("dl", { id: "outcome" });
  private readonly copy = button(
    "Copy repro",
    { id: "copy-repro", title: "Copy a few lines of code that show this bug when you run them" },
    () => this.send({ kind: "copy-repro" }),
  );
  private readonly printed = element("pre", { id: "printed", tabindex: "0" });
  private readonly output = element("div", { id: "output" }, element("h3", {}, "Printed so far"), this.printed);
  private readonly back = button("‹ Back", { id: "back", title: "Left arrow" }, () => this.go(this.at - 1));
  private readonly forward = button("Next ›", { id: "next", class: "primary", title: "Right arrow" }, () =>
    this.go(this.at + 1),
  );
  private readonly last = button("", { id: "last", title: "End" }, () => this.go(Infinity));
  private readonly slider = element("input", { id: "slider", type: "range", min: "0", "aria-label": "Step" });
  private readonly counter = element("span", { id: "counter" });
  private readonly drawing = element("div", { id: "drawing", role: "img" });
  private readonly values = element("ul", { id: "values", "aria-label": "Other variables" });
  private readonly caption = element("div", { id: "caption", "aria-live": "polite", "aria-atomic": "true" });
  private readonly inWords = element("p", { id: "in-words" });

  readonly root = element(
    "section",
    { id: "steps", role: "tabpanel", "aria-labelledby": "steps-tab" },
    element("header", {}, this.title, this.copy, this.versions),
    this.fix,
    this.outcome,
    element("div", { class: "controls" }, this.back, this.forward, this.slider, this.counter, this.last),
    element("figure", {}, this.drawing, this.values),
    this.caption,
    this.output,
    element("details", {}, element("summary", {}, "The picture in words"), this.inWords),
  );

  constructor(private readonly send: (message: FromPanel) => void) {
    this.slider.addEventListener("input", () => this.go(this.slider.valueAsNumber));
    this.fix.append(button("Apply this fix", { id: "apply-fix", class: "link" }, () => send({ kind: "apply-fix" })));
  }

  show(run: Showing, keepStep: boolean): void {
    this.tell(run, run.story);
    this.go(keepStep ? this.at : run.story.start);
  }

  /** Gives whether the key was one of the stepper's. */
  press(key: string): boolean {
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: this.at - 1,
      ArrowRight: this.at + 1,
      Home: 0,
      End: Infinity,
    };
    const target = targets[key];
    if (target !== undefined) this.go(target);
    return target !== undefined;
  }

  /** Tells the editor which line to highlight. */
  announce(): void {
    const step = this.root.hidden ? undefined : this.shown?.story.steps[this.at];
    // A failure that only the caller sees has no line of its own, so the line that caused it stands in.
    const cause = step?.trouble && this.shown?.story.steps.find(({ trouble }) => trouble?.kind === "cause");
    this.send({ kind: "step", place: step?.place ?? cause?.place, failing: step?.trouble !== undefined });
  }

  private switchTo(fixed: boolean): void {
    const story = fixed ? this.shown?.run.fixed?.story : this.shown?.run.story;
    if (!this.shown || !story) return;
    const wasAtEnd = this.at === this.shown.story.steps.length - 1;
    this.tell(this.shown.run, story);
    this.go(wasAtEnd ? Infinity : story.start);
  }

  private tell(run: Showing, story: Story): void {
    this.shown = { run, story, picture: layOut(story.steps.map(({ scene }) => scene)) };
    const fixed = story !== run.story;
    this.title.replaceChildren(run.input.isDemo ? story.title : element("code", {}, story.title));
    this.outcome.replaceChildren(...outcomeList(fixed ? run.fixed?.outcome : run.outcome, story.title));
    this.drawing.hidden = story.steps.every(({ scene }) => isBlank(scene));
    this.copy.hidden = run.repro === undefined;
    this.output.hidden = story.steps.every(({ printed }) => printed.length === 0);
    this.versions.hidden = !run.fixed;
    this.asWritten.setAttribute("aria-pressed", String(!fixed));
    this.afterFix.setAttribute("aria-pressed", String(fixed));
    this.fix.hidden = !fixed;
    this.fixTitle.replaceChildren(...prose(`${run.fixed?.fix.title ?? ""}. ${run.fixed?.fix.why ?? ""} `));
    this.slider.max = String(story.steps.length - 1);
    this.last.textContent = story.steps.at(-1)?.trouble ? "To the failure »" : "To the end »";
  }

  private go(wanted: number): void {
    if (!this.shown) return;
    const { story, picture } = this.shown;
    const end = story.steps.length - 1;
    this.at = Math.max(0, Math.min(wanted, end));
    const step = story.steps[this.at];
    if (!step) return;

    // A button that is `disabled` would drop the keyboard's focus at either end of the story.
    this.back.setAttribute("aria-disabled", String(this.at === 0));
    for (const onward of [this.forward, this.last]) onward.setAttribute("aria-disabled", String(this.at === end));
    this.slider.value = String(this.at);
    this.slider.setAttribute("aria-valuetext", `Step ${this.at + 1} of ${end + 1}`);
    this.counter.textContent = `${this.at + 1} / ${end + 1}`;

    const svg = svgOf(picture.draw(step.scene));
    svg.style.maxWidth = `${picture.width * LARGEST_SCALE}px`;
    svg.style.minWidth = `${picture.width * SMALLEST_SCALE}px`;
    svg.style.maxHeight = `max(${picture.height * SMALLEST_SCALE}px, 100vh - ${ROOM_FOR_TEXT}px)`;
    this.drawing.replaceChildren(svg);
    this.inWords.textContent = describeScene(step.scene);
    this.drawing.setAttribute("aria-label", this.inWords.textContent);
    this.values.hidden = story.steps.every(({ scene }) => scene.values.length === 0);
    this.values.replaceChildren(
      ...step.scene.values.map(({ name, text, mark }) => element("li", { class: mark ?? "" }, `${name} = ${text}`)),
    );
    this.caption.replaceChildren(...captionOf(step));
    const earlier = story.steps.slice(0, this.at).flatMap(({ printed }) => printed.map((line) => `${line}\n`));
    this.printed.replaceChildren(...earlier, element("mark", {}, step.printed.join("\n")));
    this.printed.scrollTop = this.printed.scrollHeight;
    this.root.dataset.trouble = step.trouble?.kind ?? "";
    this.announce();
  }
}

function whereIs({ place, isAdded }: Step): string {
  if (!place) return isAdded ? "new line" : "call";
  return place.path === undefined ? `line ${place.line}` : `${place.path.split("/").at(-1)}, line ${place.line}`;
}

function captionOf(step: Step): HTMLElement[] {
  const { code, sentence, calls, trouble } = step;

  const parts = [
    ...(code ? [element("p", { id: "code" }, element("span", {}, whereIs(step)), element("code", {}, code))] : []),
    element("p", { id: "sentence" }, ...prose(sentence)),
  ];
  if (trouble) {
    parts.push(
      element("p", { id: "trouble" }, element("strong", {}, TROUBLE_TITLES[trouble.kind]), ...prose(trouble.why)),
    );
  }
  if (calls.length > 1) parts.push(element("p", { id: "calls" }, "Inside ", element("code", {}, calls.join(" › "))));
  return parts;
}
