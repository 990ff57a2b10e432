import { mkdirSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { scratch } from "./scratch";

/** Makes `folder`, in which a file of the same name leads to `target`, and gives that file's path. */
type Link = (target: string, folder: string) => string;

const toFile: Link = (target, folder) => {
  mkdirSync(folder, { recursive: true });
  symlinkSync(target, join(folder, basename(target)));
  return join(folder, basename(target));
};

/** On Windows this makes a junction, which every user may do. */
const toFolder: Link = (target, folder) => {
  mkdirSync(dirname(folder), { recursive: true });
  symlinkSync(dirname(target), folder, "junction");
  return join(folder, basename(target));
};

function mayLinkFiles(): boolean {
  const root = scratch({ "a.js": "" });
  try {
    toFile(join(root, "a.js"), join(root, "linked"));
    return true;
  } catch (error) {
    if (process.platform !== "win32" || (error as NodeJS.ErrnoException).code !== "EPERM") throw error;
    console.warn("Windows does not let this user link to a file, so links are tested only by way of folders.");
    return false;
  }
}

/** The kinds of link that this user can make, each with its words for the title of a test. */
export const LINKS: readonly (readonly [string, Link])[] = [
  ["a link to its folder", toFolder],
  ...(mayLinkFiles() ? [["a link to it", toFile] as const] : []),
];
