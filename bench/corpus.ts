// The code that is measured: published packages, installed once into a temporary folder without running their scripts.
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ts } from "ts-morph";
import { withForwardSlashes } from "../src/host/files";

/** Ordinary code: about 290,000 lines. */
const PROJECTS = [
  { name: "rxjs", version: "7.8.2", path: "src" },
  { name: "three", version: "0.187.0", path: "src" },
  { name: "undici", version: "8.12.4", path: "lib" },
  { name: "css-tree", version: "3.2.1", path: "lib" },
  { name: "earcut", version: "3.2.4", path: "src" },
  { name: "lodash-es", version: "4.18.1", path: "." },
];

/** Container classes of 240 to 750 lines. */
const CONTAINERS = [
  { name: "yallist", version: "5.0.0", path: "dist/esm/index.js" },
  { name: "mnemonist", version: "0.40.8", path: "linked-list.js" },
  { name: "mnemonist", version: "0.40.8", path: "fixed-stack.js" },
  { name: "mnemonist", version: "0.40.8", path: "fixed-deque.js" },
  { name: "dsa.js", version: "2.7.6", path: "src/data-structures/linked-lists/linked-list.js" },
  { name: "dsa.js", version: "2.7.6", path: "src/data-structures/trees/binary-search-tree.js" },
  { name: "@datastructures-js/binary-search-tree", version: "5.4.0", path: "src/binarySearchTree.js" },
  { name: "@seald-io/binary-search-tree", version: "1.0.3", path: "lib/bst.js" },
  { name: "splaytree", version: "3.2.3", path: "src/index.ts" },
];

export interface Source {
  readonly path: string;
  readonly text: string;
}

export const LONE_FUNCTION = `function dropLast(head) {
  if (head === null) return null;
  let cur = head;
  while (cur.next.next !== null) cur = cur.next;
  cur.next = null;
  return head;
}
`;

/** Gives the node_modules folder that holds the packages. */
export function installed(
  packages: readonly { name: string; version: string }[] = [...PROJECTS, ...CONTAINERS],
  folderName = "loose-ends-bench",
): string {
  const folder = join(tmpdir(), folderName);
  const dependencies = Object.fromEntries(packages.map(({ name, version }) => [name, version]));
  const [manifest, done] = [JSON.stringify({ dependencies }), join(folder, "installed.json")];
  if (!existsSync(done) || readFileSync(done, "utf8") !== manifest) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), manifest);
    execSync("npm install --ignore-scripts --no-audit --no-fund --loglevel=error", { cwd: folder, stdio: [0, 2, 2] });
    writeFileSync(done, manifest);
  }
  return join(folder, "node_modules");
}

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "loose-ends-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packages are copied out of node_modules, where checkers would pass over them. */
export function projects(): string {
  const [modules, folder] = [installed(), temporaryFolder()];
  for (const { name, path } of PROJECTS) cpSync(join(modules, name, path), join(folder, name), { recursive: true });
  return folder;
}

export function containers(): Source[] {
  const [modules, folder] = [installed(), temporaryFolder()];
  return CONTAINERS.map(({ name, path }) => {
    cpSync(join(modules, name), join(folder, name), { recursive: true });
    const copy = withForwardSlashes(join(folder, name, path));
    return { path: copy, text: readFileSync(copy, "utf8") };
  });
}

/** Gives the text after an edit: a new statement in one function. Each number picks the next function and a new text. */
export function editsOf({ path, text }: Source): (edit: number) => string {
  const bodies: number[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isBlock(node) && ts.isFunctionLike(node.parent)) bodies.push(node.statements.pos);
    else ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  return (edit) => {
    const at = bodies[edit % bodies.length]!;
    return `${text.slice(0, at)}\nconst edit = ${edit};${text.slice(at)}`;
  };
}
