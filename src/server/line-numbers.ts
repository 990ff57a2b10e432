/**
 * JavaScript also ends a line at U+2028 and U+2029, and editors do not. Places are renumbered as they enter and leave
 * the analysis thread, so all the rest of the server, and the client, count lines as the editor does.
 */

const PARSER_LINE_END = /\r\n|[\n\r\u2028\u2029]/g;
const EDITOR_LINE_END = /\r\n|[\n\r]/g;

/** Gives the text of the file that a place names, or of the job's own file if it names none. */
export type TextAt = (path: string | undefined) => string | undefined;

export const inEditorLines = <T>(data: T, textAt: TextAt): T =>
  renumbered(data, textAt, PARSER_LINE_END, EDITOR_LINE_END);

export const inParserLines = <T>(data: T, textAt: TextAt): T =>
  renumbered(data, textAt, EDITOR_LINE_END, PARSER_LINE_END);

type Move = (line: number, column?: number) => readonly [line: number, column: number];

/** A place is any object in the plain data that has a `line`, so a new kind of result needs nothing here. */
function renumbered<T>(data: T, textAt: TextAt, from: RegExp, to: RegExp): T {
  const moves = new Map<string | undefined, Move | undefined>();
  const moveIn = (path: string | undefined): Move | undefined => {
    if (!moves.has(path)) moves.set(path, moveWithin(textAt(path) ?? "", from, to));
    return moves.get(path);
  };
  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit);
    if (typeof value !== "object" || value === null) return value;
    const fields = Object.fromEntries(Object.entries(value).map(([key, field]) => [key, visit(field)]));
    const move = typeof fields.line === "number" && moveIn(typeof fields.path === "string" ? fields.path : undefined);
    return move ? movedPlace(fields, move) : fields;
  };
  return visit(data) as T;
}

function movedPlace(place: Readonly<Record<string, unknown>>, move: Move): Record<string, unknown> {
  const moved = { ...place };
  for (const [lineKey, columnKey] of [
    ["line", "column"],
    ["endLine", "endColumn"],
  ] as const) {
    const [line, column] = [place[lineKey], place[columnKey]];
    if (typeof line !== "number") continue;
    if (typeof column === "number") [moved[lineKey], moved[columnKey]] = move(line, column);
    else [moved[lineKey]] = move(line);
  }
  if (Array.isArray(place.unreached)) moved.unreached = place.unreached.map((line: number) => move(line)[0]);
  return moved;
}

/** Undefined for a text whose lines are the same by both counts, as nearly all are. */
function moveWithin(text: string, from: RegExp, to: RegExp): Move | undefined {
  if (!/[\u2028\u2029]/.test(text)) return undefined;
  const startsBy = (ends: RegExp): number[] => [0, ...[...text.matchAll(ends)].map((end) => end.index + end[0].length)];
  const [oldStarts, newStarts] = [startsBy(from), startsBy(to)];
  return (line, column = 1) => {
    const offset = (oldStarts[line - 1] ?? text.length) + column - 1;
    const index = newStarts.findLastIndex((start) => start <= offset);
    return [index + 1, offset - (newStarts[index] ?? 0) + 1];
  };
}
