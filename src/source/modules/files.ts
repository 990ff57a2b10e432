/** Gives the text of a file, or undefined if there is none. */
export interface ReadFile {
  (path: string): string | undefined;
  /** Where a path leads once every symbolic link in it is followed. Without it, no path is taken for a link. */
  readonly realPath?: (path: string) => string;
}

/** The files around the one that is checked. Each is read once, so all of an analysis sees the same text. */
export class Files {
  /** The text of each path that was tried, or undefined where there is no file. */
  readonly consulted = new Map<string, string | undefined>();
  private readonly realPaths = new Map<string, string>();

  constructor(
    private readonly main: { readonly fileName: string; readonly text: string },
    private readonly readFile: ReadFile | undefined,
  ) {}

  textOf(path: string): string | undefined {
    if (path === this.main.fileName) return this.main.text;
    if (!this.consulted.has(path)) this.consulted.set(path, this.readFile?.(path));
    return this.consulted.get(path);
  }

  has(path: string): boolean {
    return this.textOf(path) !== undefined;
  }

  realPathOf(path: string): string {
    const real = this.realPaths.get(path) ?? this.readFile?.realPath?.(path) ?? path;
    this.realPaths.set(path, real);
    return real;
  }
}

/** With its closing slash, so that a name can be appended. Empty for a path that has no folder. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
