import { ts } from "ts-morph";
import { type Files, folderOf } from "./files";

const NAMES = ["tsconfig.json", "jsconfig.json"];

/** Finds the compiler options that hold for a file. The compiler reads them, with all that they extend. */
export class Tsconfigs {
  private readonly projects = new Map<string, ts.ParsedCommandLine | undefined>();

  constructor(private readonly files: Files) {}

  /**
   * The likeliest first: those of the projects that include the file, and then the nearest whatever they include. The
   * nearest may hold nothing but references to the projects that have the code.
   */
  optionsFor(path: string): ts.CompilerOptions[] {
    const nearest = this.nearestTo(folderOf(path));
    const references = nearest.flatMap(({ projectReferences = [] }) => projectReferences);
    const referenced = references.flatMap((reference) => this.at(ts.resolveProjectReferencePath(reference)) ?? []);
    const including = [...nearest, ...referenced].filter((project) => includes(project, path));
    return [...new Set([...including, ...nearest])].map(({ options }) => options);
  }

  private nearestTo(folder: string): ts.ParsedCommandLine[] {
    const found = NAMES.flatMap((name) => this.at(folder + name) ?? []);
    const parent = folderOf(folder.slice(0, -1));
    const isTop = folder === "" || /^(?:\/|\w:\/)$/.test(folder);
    return found.length > 0 || isTop ? found : this.nearestTo(parent);
  }

  private at(path: string): ts.ParsedCommandLine | undefined {
    if (!this.projects.has(path)) this.projects.set(path, this.read(path));
    return this.projects.get(path);
  }

  /** Mistakes are the compiler's to report. What it can make out of the file still counts. */
  private read(path: string): ts.ParsedCommandLine | undefined {
    const { files } = this;
    const text = files.textOf(path);
    if (text === undefined) return undefined;
    const host: ts.ParseConfigHost = {
      useCaseSensitiveFileNames: true,
      readDirectory: () => [],
      fileExists: (other) => files.has(other),
      readFile: (other) => files.textOf(other),
    };
    const json = ts.parseJsonText(path, text);
    return ts.parseJsonSourceFileConfigFileContent(json, host, folderOf(path) || ".", undefined, path);
  }
}

function includes({ fileNames, wildcardDirectories = {} }: ts.ParsedCommandLine, path: string): boolean {
  return (
    fileNames.includes(path) ||
    Object.entries(wildcardDirectories).some(([folder, flags]) =>
      flags & ts.WatchDirectoryFlags.Recursive ? path.startsWith(`${folder}/`) : folderOf(path) === `${folder}/`,
    )
  );
}
