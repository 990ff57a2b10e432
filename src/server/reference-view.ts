import { ts } from "ts-morph";
import type { Options } from "../analyze";
import { fit } from "../reference/fit";
import { isTypeScript, parse } from "../source/parse";
import { scriptsIn } from "../source/scripts/scripts";
import { descendants, nameOf } from "../source/syntax";
import { holds } from "./calm/change";
import type { ReferenceView } from "./protocol";

/** A reference implementation as it would be inserted at an offset, made into a text that stands by itself. */
export function referenceView(text: string, options: Options, prefix: string, offset: number): ReferenceView {
  const script = scriptsIn(text, options.path).find(({ spans }) => spans.some((span) => holds(span, offset)));
  if (!script) return { kind: "unavailable", message: "There is no code here." };
  const indent = /^[ \t]+(?=[^\s*])/m.exec(script.text)?.[0] ?? "  ";
  const { edit, notes } = fit(prefix, { ...script, offset, indent, readFile: options.readFile });
  if (!edit) return { kind: "unavailable", message: notes.join(" ") };

  const file = parse(script.path, script.text);
  const code = outdented(edit.text);
  const owner = descendants(file, ts.isClassLike).findLast(({ members, end }) =>
    holds({ start: members.pos, end: end - 1 }, edit.start),
  );
  const whole = owner ? `class ${nameOf(owner) ?? "YourClass"} {\n${code.replace(/^(?=.)/gm, indent)}\n}` : code;
  return { kind: "shown", text: `${whole}\n`, ending: isTypeScript(file) ? ".ts" : ".js" };
}

function outdented(code: string): string {
  const lines = code
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split(/\r?\n/);
  const margin = lines[0]?.search(/\S/) ?? 0;
  return lines.map((line) => line.slice(margin)).join("\n");
}
