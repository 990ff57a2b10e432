import type { ts } from "ts-morph";
import { type Names, type Need, type Piece, piecesOf } from "./pieces";

/** How a `Demand` reaches other files. */
export interface Supplier {
  /** The text of the file that an import names. Reading is cheap, and parsing is not. */
  peek(need: Need, from: ts.SourceFile): string | undefined;
  /** Undefined if there is no such file, or if it costs too much. */
  take(need: Need, from: ts.SourceFile): ts.SourceFile | undefined;
}

const PASSES_ON_ALL = /\bexport\s*\*\s*from\b|(?:__exportStar\(|\.\.\.|exports\s*=\s*)require\(/;

/** Takes the files that some code uses, the nearest first. Of an index it takes only those that have a wanted name. */
export class Demand {
  private readonly reached = new Set<Piece>();
  /** The names that have been looked for in each file, and those of them that other files asked for. */
  private readonly sought = new Map<ts.SourceFile, { readonly all: Set<string>; readonly exported: Set<string> }>();
  private readonly queue: { readonly need: Need; readonly from: ts.SourceFile; readonly isStar: boolean }[] = [];

  constructor(private readonly supplier: Supplier) {}

  /** Follows these pieces of a file as far as they lead. */
  follow(file: ts.SourceFile, pieces: readonly Piece[]): void {
    const { queue, supplier } = this;
    this.reach(file, pieces);
    for (const { need, from, isStar } of queue) {
      if (isStar && !mayExport(supplier.peek(need, from) ?? "", need.names)) continue;
      const supplied = supplier.take(need, from);
      if (supplied) this.ask(supplied, need.names);
    }
    queue.length = 0;
  }

  private ask(file: ts.SourceFile, names: Names): void {
    const pieces = piecesOf(file);
    if (names === "all") return this.reach(file, pieces);
    const { exported } = this.soughtIn(file);
    const fresh = names.filter((name) => !exported.has(name));
    for (const name of fresh) exported.add(name);
    // What a file exports by default has another name inside it.
    const own = fresh.includes("default")
      ? pieces.filter(({ node }) => /^export\s+default\b/.test(node.getText()))
      : [];
    this.reach(file, [...this.giving(file, fresh), ...own, ...pieces.filter(({ gives }) => gives === "effect")]);
    if (fresh.length === 0) return;
    for (const need of pieces.flatMap(({ gives, needs }) => (gives === "star" ? needs : [])))
      this.queue.push({ need: { ...need, names: fresh }, from: file, isStar: true });
  }

  private reach(file: ts.SourceFile, pieces: readonly Piece[]): void {
    const pending = [...pieces];
    for (const piece of pending) {
      if (this.reached.has(piece)) continue;
      this.reached.add(piece);
      for (const need of piece.needs)
        this.queue.push({ need: piece.gives === "star" ? { ...need, names: "all" } : need, from: file, isStar: false });
      pending.push(...this.giving(file, piece.mentions));
    }
  }

  /** The pieces that give any of the names that have not been looked for yet. */
  private giving(file: ts.SourceFile, names: readonly string[]): Piece[] {
    const { all } = this.soughtIn(file);
    const fresh = new Set(names.filter((name) => !all.has(name)));
    if (fresh.size === 0) return [];
    for (const name of fresh) all.add(name);
    return piecesOf(file).filter(({ gives }) => typeof gives !== "string" && gives.some((name) => fresh.has(name)));
  }

  private soughtIn(file: ts.SourceFile): { readonly all: Set<string>; readonly exported: Set<string> } {
    const sought = this.sought.get(file) ?? { all: new Set(), exported: new Set() };
    this.sought.set(file, sought);
    return sought;
  }
}

/** Tells from the text alone, which spares parsing each file of an index. */
function mayExport(text: string, names: Names): boolean {
  if (names === "all" || PASSES_ON_ALL.test(text)) return true;
  const name = `(?:${names.map((each) => each.replace(/\W/g, "\\$&")).join("|")})(?![\\w$])`;
  const ways = [
    String.raw`export\s+(?:[\w$*]+\s+){1,3}`,
    String.raw`export\s+(?:const|let|var)\b[^;\n]*[,{]\s*`,
    String.raw`exports?\s*(?:=\s*)?\{[^}]*?(?<![\w$])`,
    String.raw`exports(?:\.|,\s*["'])`,
  ];
  return new RegExp(`\\b(?:${ways.join("|")})${name}`).test(text);
}
