/** Whatever comes from the user's code is either inside a code block that it cannot close, or escaped. */

/** Every ASCII sign. The group catches the harmless punctuation of prose, as some editors show each backslash. */
const SIGNS = /([,']|(?<=[a-z])-(?=[a-z])|(?<!^ ?\d+)[.:;](?= |$))|[!-/:-@[-`{-~]/g;

export function fenced(text: string, language: string): string {
  const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Keeps the sentence's code spans, and escapes every other sign that Markdown could act on. */
export function inline(sentence: string): string {
  const parts = sentence.replace(/\s+/g, " ").split(/(?<!`)`([^`]+)`(?!`)/);
  const escaped = (text: string): string => text.replace(SIGNS, (sign, prose?: string) => prose ?? `\\${sign}`);
  return parts.map((part, i) => (i % 2 === 1 ? `\`${part}\`` : escaped(part))).join("");
}
