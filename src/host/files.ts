import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { getSystemErrorMap } from "node:util";
import { decode, encode, type Decoded } from "./encoding";

/** Far above the size that the analyzer takes on, so a file that it would skip anyway never fills the heap. */
const MOST_BYTES = 16 * 1024 * 1024;

export class FileTooLarge extends Error {}

/** The form of a path that the analyzer takes. */
export const withForwardSlashes = (path: string): string => path.replaceAll(sep, "/");

/** The way from a folder down to a path: empty for the folder itself, and undefined for what lies outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  return way.split(sep)[0] === ".." || isAbsolute(way) ? undefined : withForwardSlashes(way);
}

/** Throws if the path is not a regular file that can be read. */
export function readSource(path: string): Decoded {
  const stats = fs.statSync(path);
  if (!stats.isFile()) throw new Error("it is not a regular file");
  if (stats.size > MOST_BYTES) throw new FileTooLarge(`the file is too large (${Math.round(stats.size / 1e6)} MB)`);
  return decode(fs.readFileSync(path));
}

/** The `readFile` of the analyzer's options: the text on disk, or undefined where there is none to be had. */
export function readFile(path: string): string | undefined {
  try {
    // Most paths that an import might mean do not exist, and an exception for each is slow.
    return fs.existsSync(path) ? readSource(path).text : undefined;
  } catch {
    return undefined;
  }
}
readFile.realPath = realPathOf;

/** Where a path leads once its links are followed, with forward slashes. A path that leads nowhere stays as it is. */
export function realPathOf(path: string): string {
  try {
    return withForwardSlashes(fs.realpathSync(path));
  } catch {
    return withForwardSlashes(path);
  }
}

/**
 * Replaces a file that was read as `original`, in one step, with the same encoding, mode and owner. A symbolic link
 * stays a link. Throws, and leaves the file as it is, rather than lose a byte.
 */
export function rewriteSource(path: string, original: Decoded, text: string): void {
  const target = fs.realpathSync(path);
  fs.accessSync(target, fs.constants.W_OK);
  if (!fs.readFileSync(target).equals(encode(original))) {
    throw new Error("it has changed since it was read, or holds bytes that its encoding does not allow");
  }
  const bytes = encode({ text, encoding: original.encoding });
  if (original.encoding.name === "latin1" && bytes.toString("latin1") !== text) {
    throw new Error("its encoding cannot hold the new text");
  }

  const { mode, uid, gid } = fs.statSync(target);
  const draft = join(dirname(target), `.loose-ends-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(draft, bytes, { flag: "wx", mode: 0o600, flush: true });
    keepOwner(draft, uid, gid);
    fs.chmodSync(draft, mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function keepOwner(path: string, uid: number, gid: number): void {
  try {
    fs.chownSync(path, uid, gid);
  } catch {
    // Only a privileged user may give a file away. Anyone else becomes its owner, as when an editor saves it.
  }
}

/** Why something failed, in words: "permission denied" rather than "EACCES: permission denied, open '…'". */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const known = "errno" in error && typeof error.errno === "number" ? getSystemErrorMap().get(error.errno) : undefined;
  return known?.[1] ?? error.message;
}
