/** The script of the panel's page: two tabs for the steps and for the edge cases, and the user's own input. */
import type { FromPanel, Tab, ToPanel } from "../messages";
import { edgeTable } from "./edge-table";
import { button, element, prose } from "./elements";
import { InputForm } from "./input-form";
import { Stepper } from "./stepper";

declare function acquireVsCodeApi(): { postMessage(message: FromPanel): void };

const host = acquireVsCodeApi();
const send = (message: FromPanel): void => host.postMessage(message);

const stepper = new Stepper(send);
const form = new InputForm(send);
const pages: Record<Tab, HTMLElement> = {
  steps: stepper.root,
  table: element("section", { id: "table", role: "tabpanel", "aria-labelledby": "table-tab" }),
};
const tabs: Record<Tab, HTMLElement> = { steps: tabFor("steps", "Steps"), table: tabFor("table", "Edge cases") };
const demo = button("Step through the demo", { id: "demo", class: "link" }, () => send({ kind: "demo" }));
const nav = element("nav", {}, element("div", { role: "tablist" }, tabs.steps, tabs.table), demo);
const notice = element("p", { id: "notice", role: "status" });
const done = element("p", { id: "done", role: "status" });

function tabFor(tab: Tab, title: string): HTMLElement {
  return button(title, { id: `${tab}-tab`, role: "tab", "aria-controls": tab }, () => select(tab));
}

function select(chosen: Tab): void {
  for (const tab of ["steps", "table"] as const) {
    pages[tab].hidden = tab !== chosen;
    tabs[tab].setAttribute("aria-selected", String(tab === chosen));
  }
  stepper.announce();
}

function show({ document: uri, table, run, tab }: ToPanel & { kind: "show" }): void {
  const cameFromTable = pages.table.contains(document.activeElement);
  if (!nav.isConnected) document.body.append(nav, form.root, notice, done, pages.steps, pages.table);
  notice.replaceChildren();
  if (tab) done.replaceChildren();
  form.show(
    uri,
    { ...table, takesExamples: table.takesExamples && !run.input.isDemo },
    !tab || run.input.words !== undefined,
  );
  tabs.table.hidden = table.rows.length === 0;
  demo.hidden = !table.hasDemo || run.input.isDemo === true;
  pages.table.replaceChildren(...edgeTable(table, send));
  stepper.show(run, tab === undefined);
  if (tab) select(tabs.table.hidden ? "steps" : tab);
  if (cameFromTable) document.getElementById("next")?.focus();
}

function receive(message: ToPanel): void {
  switch (message.kind) {
    case "bad-input":
      done.replaceChildren();
      return form.complain(message.message, message.about);
    case "outdated":
      return notice.replaceChildren(...prose(message.message));
    case "done":
      return done.replaceChildren(...prose(message.message));
    case "show":
      return show(message);
  }
}

document.addEventListener("keydown", (event) => {
  const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  const isTyping = event.target instanceof HTMLInputElement && event.target.type === "text";
  if (!modified && !isTyping && !pages.steps.hidden && stepper.press(event.key)) event.preventDefault();
});
window.addEventListener("message", (event: MessageEvent<ToPanel>) => receive(event.data));
send({ kind: "ready" });
