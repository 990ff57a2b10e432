import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ignore, { type Ignore } from "ignore";
import { readFile, withForwardSlashes } from "./files";

/** The .gitignore files that hold in a folder, the innermost first. */
export type Gitignores = readonly { readonly folder: string; readonly patterns: Ignore }[];

export function withGitignoreOf(folder: string, outer: Gitignores): Gitignores {
  const text = readFile(join(folder, ".gitignore"));
  return text === undefined ? outer : [{ folder, patterns: ignore({ ignorecase: false }).add(text) }, ...outer];
}

/** Those above `folder`, up to the root of its repository or, outside one, up to the working folder. */
export function gitignoresAbove(folder: string): Gitignores {
  const ancestors = ancestorsOf(folder);
  const top = ancestors.indexOf(repositoryOf(folder) ?? process.cwd());
  return ancestors
    .slice(1, top + 1)
    .reduceRight<Gitignores>(
      (outer, ancestor) =>
        withGitignoreOf(ancestor, isIgnored(outer, ancestor, true) ? outer : entering(ancestor, outer)),
      [],
    );
}

/**
 * The same files, for use inside a folder that is not ignored. If an inner one has brought the folder back, an outer one
 * must no longer ignore what lies in it on the folder's account. Its other patterns still hold there.
 */
export function entering(inner: string, gitignores: Gitignores): Gitignores {
  return gitignores.map(({ folder, patterns }) => {
    const way = withForwardSlashes(relative(folder, inner));
    if (!patterns.ignores(`${way}/`)) return { folder, patterns };
    const exception = `!/${way.replace(/[\\*?[\]]/g, "\\$&")}/`;
    return { folder, patterns: ignore({ ignorecase: false }).add(patterns).add(exception) };
  });
}

export const repositoryOf = (folder: string): string | undefined =>
  ancestorsOf(folder).find((ancestor) => existsSync(join(ancestor, ".git")));

const ancestorsOf = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];

export function isIgnored(gitignores: Gitignores, path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of gitignores) {
    const { ignored, unignored } = patterns.test(withForwardSlashes(relative(folder, path)) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
