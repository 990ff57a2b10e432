import { parseArgs } from "node:util";
import type { Level } from "../report";
import { isLevel, isRule, unknownLevel, unknownRule } from "../settings/rule-list";
import { suggestion } from "../settings/suggestion";

/** The command cannot do what it was asked. The message is all that the user sees. */
export class UsageError extends Error {}

export const HELP = `Finds edge-case bugs in linked lists, stacks, queues and binary search trees.

Usage: loose-ends [options] [files, folders or globs]

With no path it checks the current folder. The path - stands for standard input.
It reads JavaScript, TypeScript, and the script blocks of .html, .vue and .svelte files.

Checking
  --fix                  Apply the best fix for each bug, and report what is left
  --rule NAME=LEVEL      Set a rule to off, info, warning or error; may be repeated
  --max-warnings N       Allow N warnings before exiting with 1 (default 0; -1 allows any)
  --stdin-filename PATH  Read standard input as if it were this file
  --threads N            Use N threads (default: as many as pay)

Output
  -f, --format FORMAT    pretty (default), json or sarif
  -q, --quiet            Report warnings and errors, and nothing else
  --verbose              List each function, and how it was read and judged

Other
  --list-rules           List the rules
  --explain NAME         Show a rule's page
  --stdio                Run as a language server
  -v, --version          Show the version
  -h, --help             Show this help

Settings come from the nearest loose-ends.json.
Exits with 0 if there is no warning or error, 1 if there is, and 2 if it could not do the job.
`;

const FLAGS = {
  fix: { type: "boolean" },
  rule: { type: "string" },
  "max-warnings": { type: "string" },
  "stdin-filename": { type: "string" },
  threads: { type: "string" },
  format: { type: "string", short: "f" },
  quiet: { type: "boolean", short: "q" },
  verbose: { type: "boolean" },
  "list-rules": { type: "boolean" },
  explain: { type: "string" },
  stdio: { type: "boolean" },
  version: { type: "boolean", short: "v" },
  help: { type: "boolean", short: "h" },
  // Language clients add this one beside --stdio, and the server reads it for itself.
  clientProcessId: { type: "string" },
} as const;

type Flag = keyof typeof FLAGS;

const FORMATS = ["pretty", "json", "sarif"] as const;

export interface CheckCommand {
  readonly kind: "check";
  readonly paths: readonly string[];
  /** Present when the text comes from standard input. */
  readonly stdin?: { readonly filename?: string };
  readonly format: (typeof FORMATS)[number];
  readonly fix: boolean;
  readonly rules: Readonly<Record<string, Level>>;
  readonly maxWarnings: number;
  readonly threads?: number;
  readonly detail: "quiet" | "normal" | "verbose";
}

export type Command =
  | CheckCommand
  | { readonly kind: "help" | "version" | "list-rules" | "stdio" }
  | { readonly kind: "explain"; readonly rule: string };

export function commandOf(args: string[]): Command {
  const { flags, paths } = split(args);
  const last = (flag: Flag): string | undefined => flags.get(flag)?.at(-1);

  const kind = (["help", "version", "list-rules", "stdio"] as const).find((flag) => flags.has(flag));
  if (kind) return { kind };
  const explained = last("explain");
  if (explained !== undefined) return { kind: "explain", rule: knownRule(explained) };

  const filename = last("stdin-filename");
  const readsStdin = filename !== undefined || paths.includes("-");
  if (readsStdin && paths.some((path) => path !== "-")) {
    throw new UsageError("give either standard input or paths, not both");
  }
  const maxWarnings = wholeNumber("max-warnings", last("max-warnings"), -1) ?? 0;
  return {
    kind: "check",
    paths: paths.length > 0 ? paths : ["."],
    stdin: readsStdin ? { filename } : undefined,
    format: formatOf(last("format") ?? "pretty"),
    fix: flags.has("fix"),
    rules: Object.fromEntries((flags.get("rule") ?? []).flatMap((list) => list.split(",")).map(ruleSetting)),
    maxWarnings: maxWarnings < 0 ? Infinity : maxWarnings,
    threads: wholeNumber("threads", last("threads"), 1),
    detail: flags.has("quiet") ? "quiet" : flags.has("verbose") ? "verbose" : "normal",
  };
}

const isFlag = (name: string): name is Flag => Object.hasOwn(FLAGS, name);

/** Checks the flags itself, because the messages of a strict `parseArgs` run over several lines. */
function split(args: string[]): { flags: Map<Flag, string[]>; paths: string[] } {
  const { tokens, positionals } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  const flags = new Map<Flag, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    if (!isFlag(name)) {
      const known = Object.keys(FLAGS).map((flag) => `--${flag}`);
      throw new UsageError(`there is no option ${rawName}${suggestion(rawName, known) || " (see --help)"}`);
    }
    if (FLAGS[name].type === "boolean") {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
    } else if (!value || value.startsWith("--")) {
      throw new UsageError(`${rawName} needs a value`);
    }
    flags.set(name, [...(flags.get(name) ?? []), value ?? ""]);
  }
  return { flags, paths: positionals };
}

function formatOf(name: string): CheckCommand["format"] {
  const format = FORMATS.find((known) => known === name);
  if (!format) throw new UsageError(`--format must be pretty, json or sarif, not ${JSON.stringify(name)}`);
  return format;
}

function knownRule(name: string): string {
  if (!isRule(name)) throw new UsageError(`${unknownRule(name)}; --list-rules lists them`);
  return name;
}

function ruleSetting(setting: string): [string, Level] {
  const [, name, level] = /^\s*(.*?)\s*=\s*(.*?)\s*$/.exec(setting) ?? [];
  if (!name) throw new UsageError(`--rule takes NAME=LEVEL, such as stale-slot=off, not ${JSON.stringify(setting)}`);
  const rule = knownRule(name);
  if (!isLevel(level)) throw new UsageError(`in --rule ${rule}, ${unknownLevel(level)}`);
  return [rule, level];
}

function wholeNumber(flag: Flag, text: string | undefined, least: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^-?\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new UsageError(`--${flag} takes a whole number from ${least} up, not ${JSON.stringify(text)}`);
}
