import type { Edit, Fix } from "../../report";
import type { Script } from "./scripts";

const LINE = /[^\n]*\n|[^\n]+/g;

/** A fix of a script as a fix of the file that holds it. Undefined if it would touch anything but the script's code. */
export function fileFixOf(fix: Fix, script: Script, text: string): Fix | undefined {
  const isWhole = script.text === text;
  const edits = fix.edits.map((edit) => (isWhole ? edit : narrowed(edit, script.text)));
  const isSafe = ({ start, end, text: added }: Edit): boolean =>
    script.spans.some((span) => span.start <= start && end <= span.end) &&
    script.text.slice(start, end) === text.slice(start, end) &&
    !/<\/script/i.test(added);
  return isWhole || edits.every(isSafe) ? { ...fix, edits: edits.map((edit) => withLineEnds(edit, text)) } : undefined;
}

/** An edit of whole lines takes in the tags on them. This leaves out what it would put back as it was. */
function narrowed({ start, end, text: added }: Edit, text: string): Edit {
  const most = Math.min(end - start, added.length);
  let [leading, trailing] = [0, 0];
  while (leading < most && text[start + leading] === added[leading]) leading++;
  if (added[leading - 1] === "\r") leading--;
  while (leading + trailing < most && text[end - 1 - trailing] === added.at(-1 - trailing)) trailing++;
  if (trailing > 0 && added.at(-trailing) === "\n") trailing--;
  return { start: start + leading, end: end - trailing, text: added.slice(leading, added.length - trailing) };
}

/** A file may mix line ends. New lines get that of the line on which the edit starts, and old lines keep theirs. */
function withLineEnds(edit: Edit, text: string): Edit {
  const next = text.indexOf("\n", edit.start);
  const feed = next >= 0 ? next : text.lastIndexOf("\n");
  if (feed < 0) return edit;
  const lineEnd = text[feed - 1] === "\r" ? "\r\n" : "\n";
  const old = new Set(text.slice(edit.start, edit.end).match(LINE));
  const ended = (line: string): string => (old.has(line) ? line : line.replace(/\r?\n$/, lineEnd));
  return { ...edit, text: edit.text.replace(LINE, ended) };
}
