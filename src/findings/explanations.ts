import type { ts } from "ts-morph";
import type { Explanation } from "../report";
import { entryFor } from "./places";

/** Gathers what the stages say about their work. */
export class Explanations {
  private readonly notes = new Map<ts.Node, Set<string>>();

  note(declaration: ts.Node, text: string): void {
    this.notes.set(declaration, (this.notes.get(declaration) ?? new Set<string>()).add(text));
  }

  /** Leaves out what was said of imports, and of the edited texts that were tried. */
  about(file: ts.SourceFile): Explanation[] {
    return [...this.notes]
      .filter(([declaration]) => declaration.getSourceFile() === file)
      .flatMap(([declaration, texts]) => [...texts].map((text) => ({ ...entryFor(declaration), text })))
      .toSorted((a, b) => a.line - b.line);
  }
}
