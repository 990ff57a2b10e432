import type { ts } from "ts-morph";
import type { ImportKind, ModuleSource } from "../machine";
import { reasonToSkip } from "./limits";
import { Demand } from "./modules/demand";
import { Files, type ReadFile } from "./modules/files";
import { piecesOf } from "./modules/pieces";
import { Resolver } from "./modules/resolver";
import { parse, parsedUnlessTooDeep } from "./parse";

export type { ReadFile };
export type Parse = (path: string, text: string) => ts.SourceFile;

/** A file that draws in no more text than this, directly or not, has all of its imports followed. */
const SMALL_PROJECT = 100_000;

/** In a larger project, running everything would cost seconds for each file. So many characters are run. */
const LARGE_PROJECT = { structures: 400_000, others: 40_000 };
/** Every file is taken to be at least this long. */
const SMALL_FILE = 2_000;

const DECLARES_STRUCTURE =
  /\bthis\.[_#]?(?:next|prev|left|head|tail)\w* ?=[^=]|\b(?:class|function) \w*(?:Stack|Queue|Deque|List|Tree|Comparator)(?:Node|Base)?\b|\bnext[?!]?: \w*Node/;
const WORKS_ON_STRUCTURE = /\.[_#]?(?:next|prev|left|right|head|tail|root|top|pop|shift)/;
const IS_INDEX = /^export (?:\*|\{[^}]*\}) from /m;
const IMPORT = /\b(from|import|require) ?\(?["']([^"'\s]+)["']/g;

/** Follows the imports of one file as far as it can afford to, and remembers what it looked at. */
export class Imports implements ModuleSource {
  private readonly files: Files;
  private readonly resolver: Resolver;
  /** By real path, so that a file is one module under all of its names. */
  private readonly parsed = new Map<string, ts.SourceFile | undefined>();
  private readonly allowance = { ...LARGE_PROJECT };
  private project: "small" | "large" | undefined;

  constructor(
    private readonly main: ts.SourceFile,
    private readonly readFile?: ReadFile,
    private readonly parseFile: Parse = parse,
  ) {
    this.files = new Files(main, readFile);
    this.resolver = new Resolver(this.files);
  }

  /** The text of each path that was tried, or undefined where there is no file. Settings files are among them. */
  get consulted(): ReadonlyMap<string, string | undefined> {
    return this.files.consulted;
  }

  resolve(specifier: string, from: ts.SourceFile, kind: ImportKind = "import"): ts.SourceFile | undefined {
    const path = this.readFile && this.resolver.pathOf(specifier, from.fileName, kind);
    if (path === undefined) return undefined;
    if (!this.project) this.plan();
    if (this.project === "small") return this.open(path, () => true);
    // The checked file may be asked for more than its code uses, such as its types.
    return this.open(path, (text) => from === this.main && this.affords(text, SMALL_FILE));
  }

  /** In a large project, what the code of a structure uses is paid for first, wherever it is among the imports. */
  private plan(): void {
    const { main, files, resolver } = this;
    this.parsed.set(files.realPathOf(main.fileName), main);
    this.project = this.isSmall() ? "small" : "large";
    if (this.project === "small") return;

    let longest = Infinity;
    const demand = new Demand({
      peek({ specifier, kind }, from) {
        const path = resolver.pathOf(specifier, from.fileName, kind);
        return path && files.textOf(path);
      },
      take: ({ specifier, kind }, from) => {
        const path = resolver.pathOf(specifier, from.fileName, kind);
        return path === undefined ? undefined : this.open(path, (text) => this.affords(text, longest));
      },
    });
    const code = piecesOf(main).filter(({ mentions }) => mentions.length > 0);
    const structures = code.filter(({ node }) => WORKS_ON_STRUCTURE.test(node.getText()));
    demand.follow(main, structures);
    longest = SMALL_FILE;
    demand.follow(main, [...code, ...piecesOf(main).filter(({ gives }) => gives === "effect")]);
  }

  private open(path: string, isWanted: (text: string) => boolean): ts.SourceFile | undefined {
    const real = this.files.realPathOf(path);
    if (this.parsed.has(real)) return this.parsed.get(real);
    const text = this.files.textOf(path) ?? "";
    if (!isWanted(text)) return undefined;
    // An edit is made to the file that a link leads to, so the report depends on that path as well.
    this.files.textOf(real);
    this.parsed.set(real, reasonToSkip(text) ? undefined : parsedUnlessTooDeep(() => this.parseFile(path, text)));
    return this.parsed.get(real);
  }

  /** Pays for a text if it can. `longest` is for one that neither declares a structure nor is an index. */
  private affords(text: string, longest: number): boolean {
    const { allowance } = this;
    const cost = Math.max(text.length, SMALL_FILE);
    const isStructure = cost <= allowance.structures && (DECLARES_STRUCTURE.test(text) || IS_INDEX.test(text));
    if (!isStructure && cost > Math.min(allowance.others, longest)) return false;
    allowance[isStructure ? "structures" : "others"] -= cost;
    return true;
  }

  /** It reads texts, and parses none. */
  private isSmall(): boolean {
    const paths = new Set([this.main.fileName]);
    let characters = 0;
    for (const from of paths) {
      for (const [, word, specifier = ""] of this.files.textOf(from)?.matchAll(IMPORT) ?? []) {
        const path = this.resolver.pathOf(specifier, from, word === "require" ? "require" : "import");
        if (path === undefined || paths.has(path)) continue;
        characters += Math.max(this.files.textOf(path)?.length ?? 0, SMALL_FILE);
        if (characters > SMALL_PROJECT) return false;
        paths.add(path);
      }
    }
    return true;
  }
}
