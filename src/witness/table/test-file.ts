import { preludeOf } from "../../hints/exercise";
import { HeapObject } from "../../machine";
import { keysOf } from "../../runs/entries";
import type { Subject } from "../../runs/scenario";
import type { ReadFile } from "../../source/imports";
import { isTypeScript } from "../../source/parse";
import { indented } from "../script";
import type { Case } from "./cases";
import { DIALECTS } from "./dialects";
import { DEFAULT, Exports } from "./exports";
import { freeVariablesOf, importLine, sourceImports, WHOLE_MODULE } from "./imports";
import type { TestFile } from "./inspection";
import { placeFor, projectOf } from "./project";
import { commented, GUARD, quoted, testOf } from "./test-cases";

const GUARD_SOURCE = [
  "// An endless loop would hang the runner. This stops it after a second, and fails the test.",
  `const ${GUARD} = (run) => vm.runInNewContext("run()", { run }, { timeout: 1000 });`,
].join("\n");

export function testFileOf(explored: Subject, cases: readonly Case[], readFile: ReadFile | undefined): TestFile {
  const { file, exercise } = explored.world;
  const project = projectOf(file.fileName, readFile);
  const exports = new Exports(explored.world, project.isModule);
  const subject = withReachableNodes(explored, exports);
  const dialect = DIALECTS[project.runner];

  const suite = (title: string, group: readonly Case[]): { aids: string[]; text: string } => {
    const tests = group.map((each) => testOf(each, subject, dialect));
    const body = tests.flatMap(({ lines }, at) => (at === 0 ? lines : ["", ...lines]));
    return {
      aids: tests.flatMap(({ aids }) => aids),
      text: group.length === 0 ? "" : [`describe(${quoted(title)}, () => {`, ...indented(body), "});"].join("\n"),
    };
  };
  const failing = suite(
    `${subject.name}: fails until it is mended`,
    cases.filter(({ fault }) => fault),
  );
  const recorded = suite(
    `${subject.name}: as it behaves today`,
    cases.filter(({ fault }) => !fault),
  );
  const isGuarded = failing.text.includes(`${GUARD}(`);
  const aids = [preludeOf(exercise), ...new Set([...failing.aids, ...recorded.aids]), isGuarded ? GUARD_SOURCE : ""];
  const caveat = commented(
    "These record what the code did when they were written, which may not be what it should do. Read each one before you rely on it.",
  );
  const code = [...aids, failing.text, recorded.text && [...caveat, recorded.text].join("\n")]
    .filter(Boolean)
    .join("\n\n");
  const body = code.replace(/(?<![\w$."])module\.exports\b/g, WHOLE_MODULE);

  const place = placeFor(file.fileName, subject.name, project, exports.isModule, readFile);
  const variables = freeVariablesOf(body).filter((name) => keysOf(subject.world.scope).includes(name));
  const hidden = variables.filter((name) => exports.nameOf(name) === undefined);
  const imports = [...dialect.imports, ...(isGuarded ? [{ from: "node:vm", names: "vm" }] : [])].map((each) =>
    importLine(each, place.isModule),
  );
  const bindings = [
    ...variables.map((name) => ({ name, as: exports.nameOf(name) ?? name })),
    ...(body === code ? [] : [{ name: WHOLE_MODULE, as: DEFAULT }]),
  ];

  const heading = [
    ...commented(`The edge cases of ${subject.name}, written by Loose Ends.`),
    ...(isTypeScript(file)
      ? ["// @ts-nocheck: these tests build their inputs without types, and look at private fields."]
      : []),
  ];
  const top = [...heading, ...imports, ...sourceImports(bindings, place.specifier, place.isModule, exports.isModule)];
  return {
    kind: "written",
    path: place.path,
    text: `${top.join("\n")}\n\n${body}\n`,
    runner: project.runner,
    exporting: hidden.length > 0 ? exports.exporting(hidden) : undefined,
  };
}

/** A node class that is not exported need not be, if plain objects do as well. */
function withReachableNodes(subject: Subject, exports: Exports): Subject {
  const { form, world } = subject;
  const maker = form?.maker;
  if (!form || !maker || !keysOf(world.scope).includes(maker.code) || exports.nameOf(maker.code) !== undefined)
    return subject;
  const prototype = maker.value.own("prototype");
  const hasMethods = prototype instanceof HeapObject && prototype.shape.keys.some((key) => key !== "constructor");
  return hasMethods || world.file.text.includes("instanceof")
    ? subject
    : { ...subject, form: { ...form, maker: undefined } };
}
