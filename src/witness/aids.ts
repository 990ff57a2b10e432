import { payloadOf } from "../runs/codec";
import { extraKind } from "../runs/nodes";
import type { Subject } from "../runs/scenario";
import { memberCode } from "../source/lexicon";
/** The small functions that a script may declare for itself, each after those that it needs. */
const NEEDS = {
  attempt: [],
  refuses: ["attempt"],
  plain: [],
  isFound: [],
  itemsOf: ["plain"],
  drain: ["attempt", "plain", "isFound"],
  printedBy: [],
  answerPrintedBy: [],
  valuesOf: [],
  linkLast: [],
  makeNode: [],
  makeList: ["makeNode"],
  makeTree: ["makeNode"],
  nodesFrom: [],
  walk: ["nodesFrom"],
  mirrors: ["nodesFrom"],
} as const;

export type Aid = keyof typeof NEEDS;
type NodeAid = "linkLast" | "makeNode" | "makeList" | "makeTree" | "nodesFrom" | "walk" | "mirrors";
/** Gives the name under which a script declares an aid. */
type Namer = (aid: Aid) => string;

/** More nodes or items than any witness has. */
const LIMIT = 5000;

export function aidsFor(used: ReadonlySet<Aid>, subject: Subject, name: Namer): string[] {
  const wanted = new Set<Aid>([...used].flatMap((aid) => [aid, ...NEEDS[aid]]));
  const sources = { ...callAids(subject, name), ...nodeAids(subject, name) };
  return (Object.keys(NEEDS) as Aid[])
    .filter((aid) => wanted.has(aid))
    .map((aid) => `const ${name(aid)} = ${sources[aid]};`);
}

const property = (key: string): string => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key));

const block = (head: string, ...lines: (string | false | undefined)[]): string =>
  [`${head} {`, ...lines.filter(Boolean).map((line) => `  ${line}`), "}"].join("\n");

/** The aids that make calls and read their answers. */
function callAids({ form, codec }: Subject, name: Namer): Record<Exclude<Aid, NodeAid>, string> {
  const key = memberCode(form?.key ?? "");
  return {
    attempt: block(
      "(call) =>",
      "// An error of the code's own is a fair reply where there is no answer. A crash is not.",
      "try { return call(); } catch (error) { if (/^Cannot (read|set|destructure|use)|call stack|not iterable|not defined|not a function|constant variable|^Invalid \\w+ length/.test(error?.message)) throw error; }",
    ),
    refuses: block(
      "(call, accepted) =>",
      "let refused = true;",
      `${name("attempt")}(() => { const reply = call(); refused = reply !== accepted && !(reply > 0); });`,
      "return refused;",
    ),
    plain: codec.record
      ? `(x) => { const item = ${form ? `x?${key} ?? x` : "x"}; return item?${memberCode(codec.record.keys[0])} ?? item; }`
      : form
        ? `(x) => (x && typeof x === "object" && ${JSON.stringify(form.key)} in x ? x${key} : x)`
        : "(x) => x",
    isFound: "(x) => x != null && x !== false && x !== -1 && !(Array.isArray(x) && x.length === 0)",
    itemsOf: block(
      "(source) =>",
      "const items = [];",
      'const steps = source?.[Symbol.iterator]?.() ?? (typeof source?.next === "function" ? source : [].values());',
      "for (let step = steps.next(); !step.done; step = steps.next()) {",
      `  if (items.push(${name("plain")}(step.value)) > ${LIMIT}) throw new Error("the items never end");`,
      "}",
      "return items;",
    ),
    drain: `(take, times) => Array.from({ length: times }, () => ${name("plain")}(${name("attempt")}(take))).filter(${name("isFound")})`,
    valuesOf: block(
      "(first, key, ...links) =>",
      "if (first === undefined || Array.isArray(first)) return first;",
      "const nodes = [first];",
      "for (const node of nodes) {",
      `  if (nodes.length > ${LIMIT}) throw new Error("the links never end");`,
      form?.ring && "  if (node?.[links[0]] === first) break;",
      "  if (node) nodes.push(...links.map((link) => node[link]));",
      "}",
      "while (nodes.length > 0 && !nodes.at(-1)) nodes.pop();",
      "return nodes.map((node) => (node ? node[key] : null));",
    ),
    answerPrintedBy: block(
      "(call, mayEcho) =>",
      "const [real, words] = [globalThis.console, []];",
      "globalThis.console = { log: (...values) => void words.push(...values) };",
      "let result;",
      "try { result = call(); } finally { globalThis.console = real; }",
      'const text = words.filter((word) => typeof word !== "object").map(String).join(" ").trim().toLowerCase();',
      "const [number, other] = text.match(/\\d+/g) ?? [];",
      "if (result !== undefined) return result;",
      'if (text === "true" || text === "false") return text === "true";',
      "return number && !other && (!mayEcho || text === number) ? Number(number) : undefined;",
    ),
    printedBy: block(
      "(call) =>",
      "const [real, words] = [globalThis.console, []];",
      "globalThis.console = { log: (...values) => words.push(...values) };",
      "try { call(); } finally { globalThis.console = real; }",
      'return words.join(" ");',
    ),
  };
}

/** The fields of a new node that holds `value`, as in an object literal. */
function fieldsOf({ form, codec }: Subject): string {
  const end = String(form?.end);
  return [
    `${property(form?.key ?? "")}: value`,
    ...(form?.payload
      ? [`${property(form.payload)}: ${codec.encode(1) === 1 ? `value * ${payloadOf(1)}` : "value"}`]
      : []),
    ...(form?.extras ?? []).map(
      (extra) => `${property(extra)}: ${{ height: "1", size: "1", link: end, item: "value" }[extraKind(extra)]}`,
    ),
    ...[...(form?.links ?? []), ...(form?.back ? [form.back] : [])].map((each) => `${property(each)}: ${end}`),
  ].join(", ");
}

/** The aids that build nodes and walk them. */
function nodeAids(subject: Subject, name: Namer): Record<NodeAid, string> {
  const { form, layout } = subject;
  const fields = fieldsOf(subject);
  const [link, right] = (form?.links ?? []).map(memberCode);
  const key = memberCode(form?.key ?? "");
  const back = form?.back && memberCode(form.back);
  const end = String(form?.end);
  const sized = (kind: string): string[] =>
    (form?.extras ?? []).filter((extra) => extraKind(extra) === kind).map(memberCode);
  const isReal = layout?.hasNil ? `node && node${key} != null` : "node";
  const endless = `if (nodes.length > ${LIMIT}) throw new Error("the links never end");`;

  return {
    makeNode: `(value) => ${form?.maker ? `Object.assign(new ${form.maker.code}(value), { ${fields} })` : `({ ${fields} })`}`,
    makeList: block(
      "(values) =>",
      `const nodes = values.map((value) => ${name("makeNode")}(value));`,
      "nodes.forEach((node, i) => {",
      `  node${link} = nodes[i + 1] ?? ${form?.ring ? "nodes[0]" : end};`,
      back && `  if (node${link}) node${link}${back} = node;`,
      ...[...sized("size"), ...sized("height")].map((extra) => `  node${extra} = nodes.length - i;`),
      "});",
      "return nodes[0];",
    ),
    linkLast: block(
      "(head, position, other = head) =>",
      "let [last, target] = [head, other];",
      `for (let i = 0; i < position; i++) target = target${link};`,
      "if (!head) return target;",
      `while (last${link}) last = last${link};`,
      `last${link} = target;`,
      "return head;",
    ),
    makeTree: block(
      `(value, left = ${end}, right = ${end}) =>`,
      `const node = ${name("makeNode")}(value);`,
      `[node${link}, node${right}] = [left, right];`,
      back && `for (const child of [left, right]) if (child) child${back} = node;`,
      ...sized("height").map((extra) => `node${extra} += Math.max(left?${extra} ?? 0, right?${extra} ?? 0);`),
      ...sized("size").map((extra) => `node${extra} += (left?${extra} ?? 0) + (right?${extra} ?? 0);`),
      "return node;",
    ),
    nodesFrom:
      form?.kind === "tree"
        ? block(
            "(node, nodes = [], seen = new Set()) =>",
            `if (!(${isReal})) return nodes;`,
            'if (seen.has(node)) throw new Error("a node is linked twice");',
            `${name("nodesFrom")}(node${link}, nodes, seen.add(node)).push(node);`,
            `return ${name("nodesFrom")}(node${right}, nodes, seen);`,
          )
        : block(
            "(first) =>",
            "const nodes = [];",
            `for (let node = first; node; node = node${link}) {`,
            form?.ring && "  if (node === nodes[0]) return nodes;",
            `  ${endless}`,
            "  nodes.push(node);",
            "}",
            form?.ring && 'if (first) throw new Error("the ring is open");',
            "return nodes;",
          ),
    walk: `(first) => ${name("nodesFrom")}(first).map((node) => node${key}${subject.codec.record ? memberCode(subject.codec.record.keys[0]) : ""})`,
    mirrors: block(
      "(first) =>",
      !form?.ring && !layout?.hasNil && `if (first?${back}) return false;`,
      `return ${name("nodesFrom")}(first).every((node) => [${[link, right]
        .filter(Boolean)
        .map((each) => `node${each}`)
        .join(", ")}].every((next) => !next || next${back} === node));`,
    ),
  };
}
