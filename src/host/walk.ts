import { readdirSync, statSync, type Dirent } from "node:fs";
import { join, relative, resolve } from "node:path";
import picomatch from "picomatch";
import { isMarkup } from "../source/scripts/markup";
import { withForwardSlashes } from "./files";
import { entering, gitignoresAbove, isIgnored, withGitignoreOf, type Gitignores } from "./gitignore";

/** Dependencies and build output. Folders whose names start with a dot are passed over as well. */
const PASSED_OVER = new Set(["node_modules", "bower_components", "jspm_packages", "dist", "build", "out", "coverage"]);

/** Told of a folder that cannot be listed. The walk goes on without it. */
export type OnUnreadable = (folder: string, error: unknown) => void;

export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/i.test(path);

export const isSourceFile = (path: string): boolean =>
  isMarkup(path) || (/\.([cm]?[jt]s|[jt]sx)$/i.test(path) && !isDeclarationFile(path));

/**
 * The absolute paths of the source files under a folder, in the order of their names. The folder itself was asked for,
 * so it is walked even if it is ignored. Links to folders are not followed, since they can form a cycle.
 */
export function sourcesUnder(folder: string, onUnreadable?: OnUnreadable): string[] {
  const sources: string[] = [];
  const visit = (current: string, outer: Gitignores): void => {
    const entries = entriesOf(current, onUnreadable);
    const gitignores = entries.some(({ name }) => name === ".gitignore") ? withGitignoreOf(current, outer) : outer;
    for (const entry of entries) {
      const path = join(current, entry.name);
      if (entry.isDirectory()) {
        const passedOver = entry.name.startsWith(".") || PASSED_OVER.has(entry.name);
        if (!passedOver && !isIgnored(gitignores, path, true)) visit(path, entering(path, gitignores));
      } else if (isSourceFile(entry.name) && leadsToFile(entry, path) && !isIgnored(gitignores, path, false)) {
        sources.push(path);
      }
    }
  };
  const root = resolve(folder);
  const above = gitignoresAbove(root);
  visit(root, isIgnored(above, root, true) ? [] : entering(root, above));
  return sources;
}

export const isGlob = (pattern: string): boolean => picomatch.scan(withForwardSlashes(pattern)).isGlob;

/** The source files that a glob matches, or that lie in a folder that it matches. */
export function sourcesMatching(pattern: string, onUnreadable?: OnUnreadable): string[] {
  const { base, glob } = picomatch.scan(withForwardSlashes(pattern).replace(/\/$/, ""), { unescape: true });
  const root = resolve(base);
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) return [];
  const matches = picomatch([glob, `${glob}/**`]);
  return sourcesUnder(root, onUnreadable).filter((path) => matches(withForwardSlashes(relative(root, path))));
}

function entriesOf(folder: string, onUnreadable?: OnUnreadable): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    onUnreadable?.(folder, error);
    return [];
  }
}

function leadsToFile(entry: Dirent, path: string): boolean {
  try {
    return entry.isSymbolicLink() ? statSync(path).isFile() : entry.isFile();
  } catch {
    return false;
  }
}
