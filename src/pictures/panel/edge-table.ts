/** The table of edge cases. Each row opens its run. */
import type { Row, Table } from "../../witness/table/inspection";
import type { FromPanel } from "../messages";
import { button, element, prose } from "./elements";
import { flagOf } from "./outcome";

export function edgeTable({ rows, runs }: Table, send: (message: FromPanel) => void): HTMLElement[] {
  const failing = rows.filter(({ verdict }) => verdict === "fault");
  const operations = [...new Set([...failing, ...rows].map(({ operation }) => operation))];
  const hasBefore = rows.some(({ before }) => before !== undefined);
  const titles = ["Case", ...(hasBefore ? ["Before"] : []), "Call", "Expected", "Got"];
  const bodies = operations.map((operation) => {
    const name = element("th", { colspan: String(titles.length), scope: "rowgroup" }, element("code", {}, operation));
    const lines = rows.flatMap((row, index) =>
      row.operation === operation ? lineOf(row, hasBefore, () => send({ kind: "row", index })) : [],
    );
    return element("tbody", {}, ...(operations.length > 1 ? [element("tr", {}, name)] : []), ...lines);
  });
  const columns = element("tr", {}, ...titles.map((title) => element("th", { scope: "col" }, title)));
  const generate = button("Generate tests", { id: "generate-tests" }, () => send({ kind: "generate-tests" }));
  return [
    element("header", {}, element("p", { id: "tally" }, tallyOf(runs, rows.length, failing.length)), generate),
    element("table", {}, element("thead", {}, columns), ...bodies),
  ];
}

function tallyOf(runs: number, rows: number, faults: number): string {
  const tried =
    runs === 1 ? "1 small input was tried." : `${runs} small inputs were tried, of which ${rows} are listed.`;
  if (faults === 0) return `${tried} No bug was found, but a larger input could still show one.`;
  return `${tried} Of those, ${faults} ${faults === 1 ? "fails" : "fail"}.`;
}

function lineOf(row: Row, hasBefore: boolean, open: () => void): HTMLElement {
  const { edge, before, call, calls, expected, got, rule, verdict } = row;
  const flag = flagOf(row);
  const opener = element(
    "button",
    { type: "button", class: "link", title: `Step through ${calls}` },
    element("code", {}, call),
  );
  const line = element(
    "tr",
    { class: `case ${verdict}` },
    element("th", { scope: "row" }, edge),
    ...(hasBefore ? [element("td", {}, element("code", {}, before ?? ""))] : []),
    element("td", {}, row.input ? opener : element("code", {}, call)),
    element("td", { class: "expected" }, ...(expected ? prose(expected) : [element("em", {}, "not known")])),
    element(
      "td",
      { class: "got" },
      ...(flag ? [flag, " "] : []),
      ...prose(got),
      ...(rule ? [element("small", {}, rule)] : []),
    ),
  );
  if (row.input) line.addEventListener("click", open);
  return line;
}
