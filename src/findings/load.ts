import { hasStatedExamples } from "../hints/examples/briefs";
import { mayStateExamples } from "../hints/examples/statement";
import { outlineOf } from "../hints/outline";
import { survey } from "../hints/survey";
import type { Level } from "../report";
import { BUDGET } from "../runs/budget";
import { type Services, World } from "../runs/world";
import { Imports, type Parse, type ReadFile } from "../source/imports";
import { parseBare } from "../source/parse";
import { adopt } from "../source/preorder";
import { mayHoldSubject } from "./prefilter";

/** What a caller wants to be told. */
export interface Presentation {
  readonly rules?: Readonly<Record<string, Level>>;
  readonly pictures?: boolean;
}

/** Where a text lives, and what its analysis may use. Edited versions of the text are loaded in the same surroundings. */
export interface Surroundings extends Presentation, Services {
  readonly path: string;
  readonly readFile?: ReadFile;
  readonly parseImport: Parse;
  /** The text is checked only to see what it shows of its own faults. */
  readonly isImport?: boolean;
  /** What all loads so far have cost, in steps. */
  spent?: number;
}

export interface Loaded {
  readonly world: World;
  readonly imports: Imports;
  readonly surroundings: Surroundings;
  /** The same file on a new machine, with nothing spent. */
  again(): Loaded;
}

/** Parses a text and runs its top-level code. Undefined if it shows no sign of a structure. */
export function load(text: string, surroundings: Surroundings): Loaded | undefined {
  const file = parseBare(surroundings.path, text);
  const found = survey(file);
  if (found.links.size + found.anchors.length + found.takes.length === 0 && !mayStateExamples(text)) return undefined;
  const outline = outlineOf(adopt(file), found);
  if (!mayHoldSubject(outline) && !hasStatedExamples(outline)) return undefined;
  const start = (spent: number): Loaded => {
    const imports = new Imports(file, surroundings.readFile, surroundings.parseImport);
    const world = new World(outline, imports, surroundings);
    surroundings.spent = spent + text.length * BUDGET.character + world.machine.steps;
    return { world, imports, surroundings, again: () => start(0) };
  };
  return start(surroundings.spent ?? 0);
}
