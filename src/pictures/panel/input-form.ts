/** The boxes for the user's own input and for the result that they expect of it. */
import type { Table } from "../../witness/table/inspection";
import type { FromPanel } from "../messages";
import { splitPasted } from "../pasted";
import { element, prose } from "./elements";

export class InputForm {
  /** The file and the function that the text in the boxes was typed for. */
  private owner = "";
  private readonly input = box("input");
  private readonly expected = box("expected");
  private readonly running = row(this.input, "Your input", element("button", {}, "Run"));
  private readonly saving = row(
    this.expected,
    "Expected result",
    element("button", { id: "save", title: "Adds an @example line to the function's comment" }, "Save as example"),
  );
  private readonly complaint = element("p", { id: "complaint", role: "alert" });
  readonly root = element("div", { id: "own" }, this.running, this.saving, this.complaint);

  constructor(send: (message: FromPanel) => void) {
    this.running.addEventListener("submit", (event) => {
      event.preventDefault();
      const expected = this.saving.hidden ? "" : this.expected.value.trim();
      send({ kind: "typed", text: this.input.value.trim() || this.input.placeholder, expected });
    });
    this.saving.addEventListener("submit", (event) => {
      event.preventDefault();
      send({ kind: "save", text: this.input.value.trim(), expected: this.expected.value });
    });
    this.input.addEventListener("paste", (event) => this.paste(event));
  }

  /** `isOwn` is for a run of what the boxes hold. Any other run would belie them, so it empties them. */
  show(document: string, { subject, example, rows, takesExamples }: Table, isOwn: boolean): void {
    const owner = JSON.stringify([document, subject]);
    if (owner !== this.owner || !isOwn) this.input.value = this.expected.value = "";
    this.owner = owner;
    this.input.placeholder = example;
    this.root.hidden = rows.length === 0;
    this.saving.hidden = !takesExamples;
    this.complain("");
  }

  complain(message: string, about: "input" | "expected" = "input"): void {
    this.complaint.replaceChildren(...prose(message));
    for (const each of [this.input, this.expected])
      each.setAttribute("aria-invalid", String(message !== "" && each.id === about));
  }

  private paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const { input, expected } = splitPasted(text);
    if (input === text.trim()) return;
    event.preventDefault();
    this.input.value = input;
    if (expected !== undefined) this.expected.value = expected;
  }
}

function box(id: string): HTMLInputElement {
  return element("input", {
    id,
    type: "text",
    spellcheck: "false",
    autocomplete: "off",
    "aria-describedby": "complaint",
  });
}

function row(field: HTMLInputElement, title: string, submit: HTMLElement): HTMLFormElement {
  return element("form", {}, element("label", { for: field.id }, title), field, submit);
}
