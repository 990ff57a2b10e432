import { ts } from "ts-morph";
import type { ImportKind } from "../../machine";
import { isTypeScriptPath } from "../parse";
import { type Files, folderOf } from "./files";
import { Tsconfigs } from "./tsconfig";

/** Whatever a project says, only code that runs is wanted, and a bundler's rules take in the most ways to name it. */
const FIXED: ts.CompilerOptions = {
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  noDtsResolution: true,
  resolveJsonModule: false,
  traceResolution: false,
};

/** Bundlers add these to a name, where the compiler wants them spelt out. */
const SPELT_OUT = [".mjs", ".cjs", "/index.mjs", "/index.cjs"];

/** Finds the file that an import names, with TypeScript's resolver. It does not look into installed packages. */
export class Resolver {
  private readonly tsconfigs: Tsconfigs;
  private readonly known = new Map<string, string | undefined>();

  constructor(private readonly files: Files) {
    this.tsconfigs = new Tsconfigs(files);
  }

  /**
   * The imports of a symbolic link start where it leads, as they do in Node. A file keeps the path by way of the link if
   * that reaches it too, since an editor knows the files of a linked folder by those paths.
   */
  pathOf(specifier: string, from: string, kind: ImportKind): string | undefined {
    const { files } = this;
    const realFrom = files.realPathOf(from);
    const isTyped = isTypeScriptPath(from);
    const [named, real] = [from, realFrom].map((start) => this.remembered({ specifier, from: start, kind, isTyped }));
    if (named === undefined || real === undefined) return real ?? named;
    return named === real || files.realPathOf(named) === files.realPathOf(real) ? named : real;
  }

  private remembered(request: Request): string | undefined {
    const key = JSON.stringify({ ...request, from: folderOf(request.from) });
    if (!this.known.has(key)) this.known.set(key, this.search(request));
    return this.known.get(key);
  }

  private search(request: Request): string | undefined {
    const { specifier, from } = request;
    const isRelative = ts.isExternalModuleNameRelative(specifier);
    // Nearly every relative import is found without the project's options, and then does not depend on them.
    const plain = isRelative ? this.sourceFor(request, {}) : undefined;
    if (plain !== undefined || /^[a-z]{2,}:/.test(specifier)) return plain;

    const projects = this.tsconfigs.optionsFor(from);
    const endings = isRelative && !/\.[cm]?[jt]sx?$/.test(specifier) ? SPELT_OUT : [];
    const attempts = [
      ...(projects.length > 0 ? projects : [{}]).map((options) => ({ options, ending: "" })),
      ...endings.map((ending) => ({ options: {}, ending })),
    ];
    for (const { options, ending } of attempts) {
      const path = this.sourceFor({ ...request, specifier: specifier + ending }, options);
      if (path !== undefined) return path;
    }
    return undefined;
  }

  /** Of `node.ts` and `node.js`, TypeScript means the source, and JavaScript the file that Node would run. */
  private sourceFor(request: Request, options: ts.CompilerOptions): string | undefined {
    const found = this.ask(request, options, () => true);
    if (found === undefined || request.isTyped || !isTypeScriptPath(found) || isTypeScriptPath(request.specifier))
      return found;
    return this.ask(request, options, (path) => !isTypeScriptPath(path)) ?? found;
  }

  private ask(request: Request, options: ts.CompilerOptions, isVisible: (path: string) => boolean): string | undefined {
    const { files } = this;
    const { specifier, from, kind } = request;
    const host: ts.ModuleResolutionHost = {
      fileExists: (path) => isVisible(path) && files.has(path),
      readFile: (path) => files.textOf(path),
      directoryExists: (path) => !/(?:^|\/)node_modules\/?$/.test(path),
    };
    const all = { ...options, ...FIXED, customConditions: ["node", ...(options.customConditions ?? [])] };
    const mode = kind === "require" ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
    const { resolvedModule } = ts.resolveModuleName(specifier, from, all, host, undefined, undefined, mode);
    const path = resolvedModule?.resolvedFileName;
    const isInstalled = !ts.isExternalModuleNameRelative(specifier) && packageOf(path ?? "") !== packageOf(from);
    return isInstalled || /\.d\.[cm]?ts$/.test(path ?? "") ? undefined : path;
  }
}

interface Request {
  readonly specifier: string;
  readonly from: string;
  readonly kind: ImportKind;
  /** Whether the importing file is TypeScript. */
  readonly isTyped: boolean;
}

/** The folder of the installed package that holds a path, if one does. */
const packageOf = (path: string): string | undefined => /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
