import assert from "node:assert/strict";
import { join } from "node:path";
import { analyze, Cache, type Report } from "../../src/analyze";
import { readFile, withForwardSlashes } from "../../src/host/files";
import { LINKS } from "../host/links";
import { scratch } from "../host/scratch";

type Project = Record<string, string>;

const ITEM = "class Item { constructor(value) { this.value = value; this.next = null; } link(to) { this.next = to; } }";
const SOUND = `export ${ITEM}`;
/** With this one the list loses its nodes, which shows that it was the one taken. */
const BROKEN = SOUND.replace("this.next = to;", "");
const LIST = `export class List {
  head = null;
  prepend(value) { const item = new Item(value); item.link(this.head); this.head = item; }
  toArray() { const all = []; for (let at = this.head; at; at = at.next) all.push(at.value); return all; }
}`;
const listFrom = (specifier: string) => `import { Item } from "${specifier}";\n${LIST}`;
const json = JSON.stringify;

const reportOn = (path: string, files: Project, root = "/app/"): Report =>
  analyze(files[path], {
    path: root + path,
    fixes: false,
    readFile: (other) => (other.startsWith(root) ? files[other.slice(root.length)] : undefined),
  });

function verdictOf({ findings, checked }: Report): string {
  if (findings.length > 0) return findings.map(({ rule }) => rule).join();
  return checked.some(({ name }) => name === "List.prepend") ? "sound" : "not checked";
}

describe("an import is followed", () => {
  const ALIAS = { compilerOptions: { paths: { "@/*": ["./src/*"] } } };
  const WAYS: Record<string, [specifier: string, target: string, others?: Project]> = {
    "through tsconfig's paths": ["@/item", "src/item.ts", { "tsconfig.json": json(ALIAS) }],
    "through jsconfig's paths": ["@/item", "src/item.js", { "jsconfig.json": json(ALIAS) }],
    "through baseUrl, in a file with comments and a mistake": [
      "lib/item",
      "src/lib/item.ts",
      { "tsconfig.json": '{ // ours\n"compilerOptions": { "baseUrl": "src", "strikt": true, }, }' },
    ],
    "through paths in a file that is extended, from that file's folder": [
      "@/item",
      "config/src/item.ts",
      { "tsconfig.json": json({ extends: ["./missing", "./config/base"] }), "config/base.json": json(ALIAS) },
    ],
    "through paths in a package that is extended": [
      "~/item",
      "src/item.ts",
      {
        "tsconfig.json": json({ extends: "@team/config/base.json" }),
        "node_modules/@team/config/base.json": json({ compilerOptions: { paths: { "~/*": ["${configDir}/src/*"] } } }),
      },
    ],
    "through the referenced project that includes the file": [
      "@/item",
      "src/item.ts",
      {
        "tsconfig.json": json({ files: [], references: [{ path: "./tools" }, { path: "./tsconfig.app.json" }] }),
        "tsconfig.app.json": json({ ...ALIAS, include: ["src"] }),
        "tools/tsconfig.json": json(ALIAS),
        "tools/src/item.ts": SOUND,
      },
    ],
    "through rootDirs": [
      "./item",
      "generated/item.ts",
      { "tsconfig.json": json({ compilerOptions: { rootDirs: ["src", "generated"] } }) },
    ],
    "through a package's imports": [
      "#lib/item",
      "lib/item.js",
      { "package.json": json({ imports: { "#lib/*": { types: "./types/*.d.ts", node: "./lib/*.js" } } }) },
    ],
    "through a package's own name": [
      "lists/item",
      "lib/item.js",
      { "package.json": json({ name: "lists", exports: { "./item": "./lib/item.js" } }) },
    ],
    "through a folder's main": [
      "../item",
      "item/lib/entry.js",
      { "item/package.json": json({ main: "lib/entry", types: "entry.d.ts" }), "item/entry.d.ts": "" },
    ],
    "from item.js to item.tsx": ["./item.js", "src/item.tsx"],
    "from item.mjs to item.mts": ["./item.mjs", "src/item.mts"],
    "from item to item.mjs": ["./item", "src/item.mjs"],
    "from a folder to its index.cts": ["./item", "src/item/index.cts"],
    "past a declaration file": ["./item", "src/item.js", { "src/item.d.ts": "export declare class Item {}" }],
    "to the source, past its stale output": ["./item.js", "src/item.ts", { "src/item.js": SOUND }],
    "from a dot to the folder's index": [".", "src/index.js", { "src.js": SOUND }],
    "past settings that cannot be read": ["./item", "src/item.mjs", { "tsconfig.json": "[", "package.json": "{" }],
    "past settings that extend themselves": [
      "@/item",
      "src/item.ts",
      { "tsconfig.json": json({ ...ALIAS, extends: "./tsconfig.json" }) },
    ],
  };
  for (const [way, [specifier, target, others]] of Object.entries(WAYS)) {
    it(way, () => {
      const files = { ...others, "src/list.ts": listFrom(specifier), [target]: BROKEN };
      assert.equal(verdictOf(reportOn("src/list.ts", files)), "lost-nodes");
    });
  }

  it("from a path that is relative, or on a drive", () => {
    const files = { "tsconfig.json": json(ALIAS), "src/list.ts": listFrom("@/item"), "src/item.ts": BROKEN };
    for (const root of ["", "/", "app/", "c:/app/"])
      assert.equal(verdictOf(reportOn("src/list.ts", files, root)), "lost-nodes", root);
  });

  it("from JavaScript to the file that Node would run, unless it names the other", () => {
    const verdict = (specifier: string, files: Project) =>
      verdictOf(reportOn("list.js", { ...files, "list.js": listFrom(specifier) }));
    const both = { "item.js": SOUND, "item.ts": BROKEN };
    assert.deepEqual([verdict("./item", both), verdict("./item.js", both)], ["sound", "sound"]);
    assert.equal(verdict("./item.ts", both), "lost-nodes");
    assert.equal(verdict("./item.js", { "item.ts": BROKEN }), "lost-nodes");
  });

  it("to one file for import, and another for require", () => {
    const files = {
      "package.json": json({ imports: { "#item": { require: "./item.cjs", import: "./item.mjs" } } }),
      "item.cjs": `exports.Item = ${ITEM}`,
      "item.mjs": BROKEN,
      "list.mjs": listFrom("#item"),
      "list.cjs": `const { Item } = require("#item");\n${LIST.replace("export ", "")}`,
    };
    assert.deepEqual(
      ["list.mjs", "list.cjs"].map((path) => verdictOf(reportOn(path, files))),
      ["lost-nodes", "sound"],
    );
  });

  it("but not into an installed package", () => {
    const tsconfig = json({ compilerOptions: { paths: { alias: ["./node_modules/item"] } } });
    for (const specifier of ["item", "alias"]) {
      const files = { "list.js": listFrom(specifier), "node_modules/item/index.js": BROKEN, "tsconfig.json": tsconfig };
      assert.equal(verdictOf(reportOn("list.js", files)), "not checked");
    }
  });

  it("anew when a settings file changes, which the report names", () => {
    const cache = new Cache();
    const pointingAt = (target: string) => {
      const files = {
        "/tsconfig.json": json({ extends: "./base.json" }),
        "/base.json": json({ compilerOptions: { paths: { item: [target] } } }),
        "/sound.ts": SOUND,
        "/broken.ts": BROKEN,
      };
      return analyze(listFrom("item"), { path: "/src/list.ts", fixes: false, cache, readFile: (path) => files[path] });
    };
    assert.deepEqual(["./sound", "./broken"].map(pointingAt).map(verdictOf), ["sound", "lost-nodes"]);
    const { imports } = pointingAt("./sound");
    for (const path of ["/tsconfig.json", "/base.json", "/src/tsconfig.json"]) assert.ok(imports.includes(path), path);
  });
});

for (const [way, link] of LINKS) {
  describe(`a file that is reached by ${way}`, () => {
    const check = (path: string) => analyze(readFile(path)!, { path: withForwardSlashes(path), readFile });

    it("has its imports followed from where it really is", () => {
      const root = scratch({
        "real/src/list.js": listFrom("../item.js"),
        "real/item.js": BROKEN,
        "app/item.js": SOUND,
      });
      assert.equal(verdictOf(check(link(join(root, "real/src/list.js"), join(root, "app/src")))), "lost-nodes");
    });

    it("is one module under both of its paths", () => {
      const guarded = LIST.replace("item.link", "if (item instanceof Same) item.link");
      const root = scratch({
        "real/item.js": SOUND,
        "list.js": `import { Item } from "./linked/item.js";\nimport { Item as Same } from "./real/item.js";\n${guarded}`,
      });
      link(join(root, "real/item.js"), join(root, "linked"));
      assert.equal(verdictOf(check(join(root, "list.js"))), "sound");
    });
  });
}

describe("in a large project, the node class is found", () => {
  const names = Array.from({ length: 80 }, (_, at) => `part${at}`);
  const each = (line: (name: string) => string) => names.map(line).join("\n");
  /** Nothing in it says that it is a node, and it is longer than a small file. */
  const plainly = (text: string) =>
    `${text.replace("this.next = null", "this['next'] = null")}\n${"// …\n".repeat(600)}`;
  const parts = (text: (name: string) => string) => Object.fromEntries(names.map((name) => [`${name}.js`, text(name)]));
  const ES = { ...parts((name) => `export const ${name} = () => Item;`), "item.js": plainly(BROKEN) };
  const COMMON = {
    ...parts((name) => `exports.${name} = () => Item;`),
    "item.js": plainly(BROKEN.replace("export", "exports.Item =")),
  };
  const STARS = each((name) => `export * from "./${name}";`);
  const COMMON_LIST = LIST.replace("export ", "");

  const PROJECTS: Record<string, Project> = {
    "after an index that other code uses all of": {
      ...ES,
      "index.js": STARS,
      "list.js": `import * as all from "./index";\nexport const keys = Object.keys(all);\n${listFrom("./item")}`,
    },
    "after an index of large structures": {
      ...ES,
      ...parts((name) => `export class ${name}List {}\n${"// …\n".repeat(1200)}`),
      "index.js": STARS,
      "list.js": `import "./index";\n${listFrom("./item")}`,
    },
    "after many imports that other code uses": {
      ...ES,
      "list.js": `${each((name) => `import { ${name} } from "./${name}"; ${name}();`)}\n${listFrom("./item")}`,
    },
    "at the end of an index of stars, two deep": {
      ...ES,
      "index.js": `${STARS}\nexport * from "./inner";`,
      "inner.js": `export * from "./item";`,
      "list.js": listFrom("."),
    },
    "at the end of an index of names, as a default export": {
      ...ES,
      "item.js": `import { Item as Base } from "./base";\nexport default class Cell extends Base {}`,
      "base.js": ES["item.js"],
      "index.js": `${each((name) => `export { ${name} } from "./${name}";`)}\nexport { default as Item } from "./item";`,
      "list.js": listFrom("."),
    },
    "as a member of a namespace": {
      ...ES,
      "index.js": `${STARS}\nexport * from "./item";`,
      "list.js": `import * as lib from ".";\n${LIST.replace("new Item", "new lib.Item")}`,
    },
    "at the end of a CommonJS index": {
      ...COMMON,
      "index.js": `module.exports = {\n${each((name) => `${name}: require("./${name}"),`)}\n...require("./item") };`,
      "list.js": `const { Item } = require(".");\n${COMMON_LIST}`,
    },
    "at the end of a compiled index": {
      ...COMMON,
      "index.js": [...names, "Item"]
        .map((name) => [name, `${name}_1`, `./${name.toLowerCase()}`])
        .map(
          ([name, local, from]) =>
            `var ${local} = require("${from}");\nObject.defineProperty(exports, "${name}", { get: () => ${local}.${name} });`,
        )
        .join("\n"),
      "list.js": `const lib_1 = require(".");\n${COMMON_LIST.replace("new Item", "new lib_1.Item")}`,
    },
  };
  for (const [where, files] of Object.entries(PROJECTS)) {
    it(where, () => assert.equal(verdictOf(reportOn("list.js", files)), "lost-nodes"));
  }
});
