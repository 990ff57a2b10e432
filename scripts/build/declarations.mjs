import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { posix } from "node:path";

/** Stands for every export of a file. */
const ALL = "*";

/**
 * Writes the types of `entry`, and of other files only the declarations that those lead to. So the package's types
 * hold none of its insides, and the build does not wait for a type check.
 */
export function writeDeclarations(entry, outfile) {
  const ts = compiler();
  const files = new Map();

  /** Keeps the statements of `source` that bind `name`, and all that they mention. */
  function keep(source, name) {
    if (!files.has(source)) files.set(source, { statements: declarationsOf(ts, source), kept: new Set() });
    const { statements, kept } = files.get(source);
    for (const statement of statements) {
      const from = statement.moduleSpecifier?.text;
      const bindings = bindingsOf(ts, statement);
      const binding = bindings.find((each) => each.name?.text === name);
      if (name === ALL ? ts.isImportDeclaration(statement) : !binding) continue;
      if (kept.has(binding ?? statement)) continue;
      kept.add(statement).add(binding);
      if (from) keep(resolve(source, from), binding ? (binding.propertyName ?? binding.name).text : ALL);
      else for (const mentioned of identifiersIn(ts, statement)) keep(source, mentioned);
    }
  }
  keep(entry, ALL);

  const typesOf = (source) => source.replace(/^src\//, "types/").replace(/\.ts$/, "");
  for (const [source, { statements, kept }] of files) {
    const target = posix.join(posix.dirname(outfile), `${typesOf(source)}.d.ts`);
    const texts = statements.filter((statement) => kept.has(statement)).map((statement) => statement.getFullText());
    mkdirSync(posix.dirname(target), { recursive: true });
    writeFileSync(target, `${texts.join("").trim()}\nexport {};\n`);
  }
  writeFileSync(outfile, `export * from "./${typesOf(entry)}";\n`);
}

/** For an entry whose types need no other file of ours. */
export function writeOwnDeclarations(entry, outfile) {
  writeFileSync(outfile, declarationTextOf(compiler(), entry));
}

const compiler = () => createRequire(import.meta.url)("../../dist/load-ts-morph.js").ts;

function declarationTextOf(ts, source) {
  const options = { fileName: source, compilerOptions: { stripInternal: true } };
  return ts.transpileDeclaration(readFileSync(source, "utf8"), options).outputText;
}

function declarationsOf(ts, source) {
  return ts.createSourceFile("types.d.ts", declarationTextOf(ts, source), ts.ScriptTarget.Latest, true).statements;
}

function bindingsOf(ts, statement) {
  if (ts.isImportDeclaration(statement)) return statement.importClause?.namedBindings?.elements ?? [];
  if (ts.isExportDeclaration(statement))
    return statement.moduleSpecifier ? (statement.exportClause?.elements ?? []) : [];
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
}

function identifiersIn(ts, node) {
  const names = ts.isIdentifier(node) ? [node.text] : [];
  ts.forEachChild(node, (child) => void names.push(...identifiersIn(ts, child)));
  return names;
}

function resolve(source, specifier) {
  if (!specifier.startsWith(".")) {
    throw new Error(`The public types in ${source} need "${specifier}", which users lack. Mark the use @internal.`);
  }
  const base = posix.join(posix.dirname(source), specifier);
  return existsSync(`${base}.ts`) ? `${base}.ts` : `${base}/index.ts`;
}
