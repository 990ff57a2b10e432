/** Holds a fix of a TypeScript file to the compiler, and adds the annotations that it asks for. */
import { Project, ts } from "ts-morph";
import type { Loaded } from "../findings/load";
import type { ImpliedClass } from "../hints/exercise";
import { applyEdits } from "../source/edits";
import { isTypeScript, parse } from "../source/parse";
import { remedyFor } from "./remedies";

const LIBRARY_FOLDER = "/node_modules/typescript/lib";
const IMPLIED_FILE = "/implied.d.ts";
/** An annotation can call for an assertion in its turn. */
const MOST_ROUNDS = 3;

/** Names and modules that are declared somewhere out of sight say nothing about how strict a file is. */
const OUT_OF_SIGHT = [2304, 2307, 2503, 2552, 2580, 2582, 2583, 2584, 2591, 2592, 2593, 2792, 7016, 7026, 17004];

/** The language's own declarations, without the browser's, which are ten times the size. Parsed once. */
const libraries = new Map<string, ts.SourceFile | undefined>();
let libraryHost: ts.ModuleResolutionHost | undefined;

function library(path: string): ts.SourceFile | undefined {
  if (!libraries.has(path)) {
    libraryHost ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
    const text = libraryHost.readFile(path);
    libraries.set(path, text === undefined ? undefined : parse(path, text));
  }
  return libraries.get(path);
}

function declarationOf({ name, fields }: ImpliedClass): string {
  const typed = fields.map((field, at) => [field, at === 0 ? "number" : `${name} | null`]);
  const members = typed.map(([field, type]) => `${field}: ${type};`).join(" ");
  return `declare class ${name} { ${members} constructor(${typed.map(([field, type]) => `${field}?: ${type}`).join(", ")}); }`;
}

interface Compilation {
  readonly checker: ts.TypeChecker;
  readonly errors: readonly ts.Diagnostic[];
}

const wordsOf = ({ code, messageText }: ts.Diagnostic): string =>
  `${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`;

export class TypeCheck {
  private readonly imported = new Map<string, ts.SourceFile>();
  private baseline: { strict: boolean; errors: readonly string[] } | undefined;

  constructor(private readonly loaded: Loaded) {}

  /** The text, with any annotations that it needs, if it compiles as well as the original does. */
  accepted(edited: string): string | undefined {
    let text = edited;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      let compilation = this.compile(text, this.baseline?.strict ?? true);
      if (compilation.errors.length === 0) return text;
      if (!this.baseline) {
        this.baseline = this.measure();
        if (!this.baseline.strict) compilation = this.compile(text, false);
      }
      const errors = newErrors(compilation.errors, this.baseline.errors);
      if (errors.length === 0) return text;
      const remedies = errors.flatMap((error) => remedyFor(error, compilation.checker) ?? []);
      if (remedies.length === 0) return undefined;
      text = applyEdits(text, [...new Map(remedies.map((edit) => [edit.start, edit])).values()]);
    }
    return undefined;
  }

  /** A file that strict checking rejects is held to the lenient rules. */
  private measure(): { strict: boolean; errors: string[] } {
    const { text } = this.loaded.world.file;
    const strictErrors = this.compile(text, true).errors;
    const lenientErrors = strictErrors.length > 0 ? this.compile(text, false).errors : [];
    const strict = strictErrors.length <= lenientErrors.length;
    return { strict, errors: (strict ? strictErrors : lenientErrors).map(wordsOf) };
  }

  private compile(text: string, strict: boolean): Compilation {
    const { world, imports } = this.loaded;
    const file = parse(world.file.fileName, text);
    const implied = parse(IMPLIED_FILE, world.exercise.implied.map(declarationOf).join("\n"));
    const own = new Map([file, implied].map((each) => [each.fileName, each]));
    const sourceAt = (path: string): ts.SourceFile | undefined =>
      own.get(path) ?? (path.startsWith(LIBRARY_FOLDER) ? library(path) : this.imported.get(path));
    const host: ts.CompilerHost = {
      getSourceFile: sourceAt,
      fileExists: (path) => sourceAt(path) !== undefined,
      readFile: () => undefined,
      writeFile: () => undefined,
      getDefaultLibFileName: () => `${LIBRARY_FOLDER}/lib.es2023.d.ts`,
      getCurrentDirectory: () => "/",
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      resolveModuleNameLiterals: (names, _path, _reference, _options, from) =>
        names.map(({ text: specifier }) => {
          const found = imports.resolve(specifier, from);
          if (!found || !isTypeScript(found)) return { resolvedModule: undefined };
          // Binding marks a tree, so the checker gets copies of its own.
          if (!this.imported.has(found.fileName)) this.imported.set(found.fileName, parse(found.fileName, found.text));
          return { resolvedModule: { resolvedFileName: found.fileName, extension: ts.Extension.Ts } };
        }),
    };
    const options: ts.CompilerOptions = {
      strict,
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.Preserve,
      moduleDetection: ts.ModuleDetectionKind.Force,
      jsx: ts.JsxEmit.Preserve,
      types: [],
      noEmit: true,
      skipLibCheck: true,
    };
    const program = ts.createProgram([...own.keys()], options, host);
    return { checker: program.getTypeChecker(), errors: program.getSemanticDiagnostics(file) };
  }
}

function newErrors(errors: readonly ts.Diagnostic[], known: readonly string[]): ts.Diagnostic[] {
  const left = [...known];
  return errors.filter((error) => {
    const at = left.indexOf(wordsOf(error));
    if (at >= 0 && !OUT_OF_SIGHT.includes(error.code)) left.splice(at, 1);
    return at < 0;
  });
}
