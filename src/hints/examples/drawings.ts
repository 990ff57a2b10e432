/** Reads a binary tree that is drawn as rows of values, with a row of slashes between each two. */

interface Drawn {
  readonly value: string;
  readonly column: number;
  left?: Drawn;
  right?: Drawn;
}

/** A row of a drawing, whose indentation matters. */
export const isDrawnRow = (line: string): boolean => /^[-\d /\\]+$/.test(line) && !/-(?!\d)/.test(line);

const DRAWING = /^\s*(-?\d+) *((?:\n[ /\\]+\n[-\d ]+(?=\n|$))+)/;

/** A text that starts with a drawing, with that tree in level order in its place. A doubtful drawing stays as it is. */
export function withTreeWritten(text: string): string {
  const [whole, value = "", below = ""] = DRAWING.exec(text) ?? [];
  if (whole === undefined || /^\n *[/\\|]/.test(text.slice(whole.length))) return text;
  const rows = below.split("\n").slice(1);
  const root: Drawn = { value, column: 0 };
  let parents: Drawn[] | undefined = [root];
  for (let at = 0; parents && at < rows.length; at += 2)
    parents = childrenOf(parents, rows[at] ?? "", rows[at + 1] ?? "");
  if (!parents) return text;
  const queue: (Drawn | undefined)[] = [root];
  for (const node of queue) if (node) queue.push(node.left, node.right);
  const values = queue.slice(0, queue.findLastIndex(Boolean) + 1).map((node) => node?.value ?? "null");
  return `[${values.join(",")}]${text.slice(whole.length)}`;
}

/** Each slash leads from the parent that it points at to the next value below. */
function childrenOf(parents: readonly Drawn[], slashRow: string, valueRow: string): Drawn[] | undefined {
  const slashes = [...slashRow.matchAll(/[/\\]/g)];
  const children = [...valueRow.matchAll(/-?\d+/g)].map((match): Drawn => ({
    value: match[0],
    column: match.index + (match[0].length - 1) / 2,
  }));
  if (slashes.length !== children.length) return undefined;
  for (const [at, { 0: slash, index }] of slashes.entries()) {
    const side = slash === "/" ? "left" : "right";
    const distance = ({ column }: Drawn): number => Math.abs(column - index - (side === "left" ? 1 : -1));
    const [parent, rival] = parents.toSorted((a, b) => distance(a) - distance(b));
    if (!parent || parent[side] || (rival && distance(rival) - distance(parent) <= 1)) return undefined;
    parent[side] = children[at];
  }
  return children;
}
