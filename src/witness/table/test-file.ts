import { preludeOf } from "../../hints/exercise";
import { HeapObject } from "../../machine";
import { keysOf } from "../../runs/entries";
import { groupBy } from "../../runs/grouping";
import type { Subject } from "../../runs/scenario";
import type { ReadFile } from "../../source/imports";
import { isTypeScript } from "../../source/parse";
import { indented } from "../script";
import type { Case } from "./cases";
import { DIALECTS } from "./dialects";
import { DEFAULT, Exports } from "./exports";
import { freeVariablesOf, freshImports, importLine, sourceImports, WHOLE_MODULE } from "./imports";
import type { TestFile } from "./inspection";
import { commandFor, placeFor, projectOf } from "./project";
import { commented, GUARD, quoted, type Test, testOf } from "./test-cases";

const GUARD_SOURCE = [
  "// An endless loop would hang the runner. This stops it after a second, and fails the test.",
  `const ${GUARD} = (run) => vm.runInNewContext("run()", { run }, { timeout: 1000 });`,
].join("\n");

const SUITES: readonly { kind: Test["kind"]; title: string; note: string }[] = [
  { kind: "failing", title: "fails until the bug is fixed", note: "" },
  { kind: "expected", title: "gives the expected result", note: "" },
  {
    kind: "recorded",
    title: "as it behaves today",
    note: "The right result of these is not known, so they record what the code did. Read each one before you rely on it.",
  },
  { kind: "to-do", title: "left for you to write", note: "" },
];

export function testFileOf(explored: Subject, cases: readonly Case[], readFile: ReadFile | undefined): TestFile {
  const { file, exercise } = explored.world;
  const project = projectOf(file.fileName, readFile);
  const exports = new Exports(explored.world, project.isModule);
  const subject = withReachableNodes(explored, exports);
  const dialect = DIALECTS[project.runner];

  const suite = (title: string, note: string, blocks: readonly (readonly string[])[]): string[] => {
    const body = blocks.flatMap((lines, at) => (at === 0 ? lines : ["", ...lines]));
    const opening = `describe(${quoted(`${subject.name}: ${title}`)}, () => {`;
    return body.length === 0 ? [] : [[...commented(note), opening, ...indented(body), "});"].join("\n")];
  };
  const tests = cases.filter(({ run }) => !run.subject.isFromExamples).map((each) => testOf(each, subject, dialect));
  const aidsOf = (group: readonly Test[]): string[] => [...new Set(group.flatMap((test) => test.aids))];
  // Examples may build their nodes otherwise than the small inputs do, so they declare their own aids where those differ.
  const exampleSuites = groupBy(cases, ({ run }) => (run.subject.isFromExamples ? run.subject : undefined)).flatMap(
    (group) => {
      const own = group.map((each) => testOf(each, withReachableNodes(each.run.subject, exports), dialect));
      const aids = aidsOf(own).filter((aid) => !aidsOf(tests).includes(aid));
      return suite("the examples in its comment", "", [...aids.map((aid) => [aid]), ...own.map(({ lines }) => lines)]);
    },
  );
  const suites = [
    ...exampleSuites,
    ...SUITES.flatMap(({ kind, title, note }) =>
      suite(
        title,
        note,
        tests.filter((test) => test.kind === kind).map(({ lines }) => lines),
      ),
    ),
  ];
  const isGuarded = suites.some((text) => text.includes(`${GUARD}(`));
  const aids = [preludeOf(exercise), ...aidsOf(tests), isGuarded ? GUARD_SOURCE : ""];
  const code = [...aids, ...suites].filter(Boolean).join("\n\n");
  const body = code.replace(/(?<![\w$."])module\.exports\b/g, WHOLE_MODULE);

  const place = placeFor(file.fileName, subject.name, project, exports.isModule, readFile);
  const variables = freeVariablesOf(body).filter((name) => keysOf(subject.world.scope).includes(name));
  const hidden = variables.filter((name) => exports.nameOf(name) === undefined);
  const keepsState = cases.some(({ run }) => run.opening?.operation.access.kind === "existing");
  const imports = [
    ...dialect.imports,
    ...(keepsState && dialect.hooks ? [dialect.hooks] : []),
    ...(isGuarded ? [{ from: "node:vm", names: "vm" }] : []),
  ].map((each) => importLine(each, place.isModule));
  const bindings = [
    ...variables.map((name) => ({ name, as: exports.nameOf(name) ?? name })),
    ...(body === code ? [] : [{ name: WHOLE_MODULE, as: DEFAULT }]),
  ];

  const source = file.fileName.split("/").at(-1);
  const missing = hidden.length > 0 ? exports.linesFor(hidden) : [];
  const heading = [
    ...commented(`The edge cases of ${subject.name}, written by Loose Ends.`),
    ...commandFor(place.path, project),
    ...(missing.length > 0 ? commented(`They need this at the end of ${source}. Add it if it is not there yet:`) : []),
    ...missing.map((line) => `//   ${line}`),
    ...(isTypeScript(file)
      ? ["// @ts-nocheck: these tests build their inputs without types, and look at private fields."]
      : []),
  ];
  // Without this, a test that only expects an error would take "is not a function" for it.
  const advice = `Add this at the end of ${source}:\n${missing.join("\n")}`;
  const guards = hidden.map(
    (name) =>
      `if (${name} === undefined) throw new Error(${JSON.stringify(`${source} must export ${name} for these tests. ${advice}`)});`,
  );
  const loading = keepsState
    ? freshImports(bindings, place.specifier, place.isModule, project.runner, guards)
    : [...sourceImports(bindings, place.specifier, place.isModule, exports.isModule), ...guards];
  return {
    kind: "written",
    path: place.path,
    text: `${[...heading, ...imports, ...loading].join("\n")}\n\n${body}\n`,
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
