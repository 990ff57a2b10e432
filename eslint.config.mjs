import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** The layers of src/, lowest first. Each may import only from those before it. */
const CORE = [
  "machine",
  "source",
  "hints",
  "runs",
  "subjects",
  "explore",
  "contracts",
  "judge",
  "witness",
  "rules",
  "findings",
  "fixes",
  "inspection",
  "reference",
];
const HOSTS = ["pictures", "settings", "host", "server", "cli", "eslint", "extension"];
const LAYERS = [...CORE, ...HOSTS];
const WITHOUT_IO = [...CORE, "pictures", "settings"];

/** Either makes V8 keep all of an analysis until its next full collection, which doubles the pauses between edits. */
const KEEPS_GARBAGE = [
  {
    selector:
      "PropertyDefinition > ArrowFunctionExpression.value, AssignmentExpression[left.type=MemberExpression] > :function.right",
    message: "V8 allocates a function that is assigned to a property in the old generation. Use a method.",
  },
  { selector: "NewExpression[callee.name=WeakMap]", message: "A WeakMap frees its entries late. Use `Notes`." },
];

/** The stages that go by runs. What a name, a type or a comment suggests is worked out for them in src/hints. */
const STAGES = ["runs", "subjects", "explore", "contracts", "judge"];
const IN_HINTS = "Only src/hints reads spellings and source text.";
const READS_SPELLINGS = [
  { selector: "Literal[regex]", message: IN_HINTS },
  { selector: "NewExpression[callee.name=RegExp]", message: IN_HINTS },
  { selector: "CallExpression[callee.name=/^(says|wordSet|wordsOf|docOf|patternOf)$/]", message: IN_HINTS },
  { selector: "CallExpression[callee.property.name=/^(getText|getFullText|mentions)$/]", message: IN_HINTS },
  { selector: "MemberExpression[property.name=words], ObjectPattern > Property[key.name=words]", message: IN_HINTS },
  {
    selector:
      "MemberExpression[property.name=text]:matches([object.name=file], [object.property.name=file], [object.callee])",
    message: IN_HINTS,
  },
];

function importsOf(layer) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [];
  if (later.length > 0) {
    patterns.push({
      regex: `^(\\.\\./)+(${later.join("|")})/`,
      message: "Imports run one way: see docs/architecture.md.",
    });
  }
  if (CORE.includes(layer)) patterns.push({ regex: "^(\\.\\./)+analyze$", message: "The core lies below its entry." });
  if (WITHOUT_IO.includes(layer)) patterns.push({ regex: "^(node:|vscode)", message: "This layer does no I/O." });
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["dist/", "out/", ".vscode-test/", "examples/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "no-undef": "off", "no-eval": "error", "no-new-func": "error" } },
  {
    files: ["src/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: CORE.map((layer) => `src/${layer}/**`),
    rules: { "no-restricted-syntax": ["error", ...KEEPS_GARBAGE] },
  },
  {
    files: STAGES.map((layer) => `src/${layer}/**`),
    rules: { "no-restricted-syntax": ["error", ...KEEPS_GARBAGE, ...READS_SPELLINGS] },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  LAYERS.map(importsOf),
);
