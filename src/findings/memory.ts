import type { ts } from "ts-morph";
import { parse } from "../source/parse";
import type { Examination } from "./examine";
import type { Loaded, Surroundings } from "./load";
import type { Legacy } from "./reuse";

/** A syntax tree with its lowered code takes about 40 bytes for each character. */
const MOST_IMPORTED_CHARACTERS = 400_000;
/** The repros of a few dozen findings. */
const MOST_SCRIPT_CHARACTERS = 160_000;
/** The texts of a few dozen open files. What is kept of their subjects is about as large again. */
const MOST_REMEMBERED_CHARACTERS = 2_000_000;
/** What any entry is taken to weigh, so that many tiny ones are bounded too. */
const LEAST_WEIGHT = 4_000;
/** The runs of a larger examination are not worth their memory. */
const MOST_KEPT_RUNS = 20_000;

/** Forgets the entry that was used longest ago, once all together weigh too much. */
class Recent<T> {
  private readonly entries = new Map<string, { value: T; weight: number }>();
  private weight = 0;

  constructor(private readonly capacity: number) {}

  get(key: string): T | undefined {
    return this.entries.get(key)?.value;
  }

  set(key: string, value: T, characters: number): void {
    const weight = Math.max(characters, LEAST_WEIGHT);
    this.delete(key);
    this.entries.set(key, { value, weight });
    this.weight += weight;
    for (const oldest of this.entries.keys()) {
      if (this.weight <= this.capacity) break;
      this.delete(oldest);
    }
  }

  private delete(key: string): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}

export interface Examined {
  readonly loaded: Loaded;
  readonly examination: Examination;
}

/** What a `Cache` holds. Every entry is checked against the texts that it was made from before it is used. */
export class Memory {
  private readonly imports = new Recent<ts.SourceFile>(MOST_IMPORTED_CHARACTERS);
  private readonly scripts = new Recent<ts.SourceFile>(MOST_SCRIPT_CHARACTERS);
  readonly legacies = new Recent<Legacy>(MOST_REMEMBERED_CHARACTERS);
  private latest: Examined | undefined;

  /** Parsers that remember what they have parsed. */
  parsers(): Pick<Surroundings, "parseImport" | "parseScript"> {
    return { parseImport: this.parseImport.bind(this), parseScript: this.parseScript.bind(this) };
  }

  private parseImport(path: string, text: string): ts.SourceFile {
    const known = this.imports.get(path);
    const file = known?.text === text ? known : parse(path, text);
    this.imports.set(path, file, text.length);
    return file;
  }

  private parseScript(path: string, text: string): ts.SourceFile {
    const file = this.scripts.get(text) ?? parse(path, text);
    this.scripts.set(text, file, text.length);
    return file;
  }

  /** Keeps the last examination that found something, whose fixes are likely to be asked for next. */
  keep(examined: Examined | undefined): void {
    const runs = examined?.examination.studies.reduce((sum, study) => sum + study.runs.length, 0) ?? 0;
    this.latest = examined?.examination.faults.length && runs <= MOST_KEPT_RUNS ? examined : undefined;
  }

  /** Hands that examination over, if it still holds. One that a cancelled call leaves half used is then not kept. */
  take(text: string, { path, rules, readFile }: Surroundings): Examined | undefined {
    const { latest } = this;
    if (!latest) return undefined;
    const { world, imports, surroundings } = latest.loaded;
    const holds =
      world.file.text === text &&
      surroundings.path === path &&
      JSON.stringify(surroundings.rules) === JSON.stringify(rules) &&
      [...imports.consulted].every(([other, known]) => readFile?.(other) === known);
    if (holds) this.latest = undefined;
    return holds ? latest : undefined;
  }
}
