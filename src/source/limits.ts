/** About 50,000 ordinary lines. The syntax tree of this much text fits a 512 MB heap several times over. */
const MOST_CHARACTERS = 2_000_000;

/** The parser and the passes after it recurse once or more for each bracket. Written code stays under 50. */
const DEEPEST_NESTING = 200;

/** No one writes a line of code this long. Strings, comments and indentation do not count towards it. */
const MINIFIED_LINE = 400;

/** Less code than this is quick to check and to read, however it is laid out. */
const SHORTEST_MINIFIED = 1000;

/** Text has next to no control characters, and other data has one in ten. */
const BINARY_SAMPLE = 4096;
const BINARY_SHARE = 0.02;

const code = (character: string): number => character.charCodeAt(0);

/** Why a text should not be parsed, if there is a reason. It costs a small fraction of a parse. */
export function reasonToSkip(text: string): string | undefined {
  if (isBinary(text)) return "the file is binary";
  if (text.length > MOST_CHARACTERS) {
    return `the file is too large (over ${MOST_CHARACTERS / 1_000_000} million characters)`;
  }
  const { depth, minified } = shapeOf(text);
  if (depth > DEEPEST_NESTING) return `the file is nested too deeply (over ${DEEPEST_NESTING} brackets)`;
  return minified ? "the file is minified" : undefined;
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, BINARY_SAMPLE);
  // eslint-disable-next-line no-control-regex -- control characters are what it looks for
  const controls = sample.match(/[\0-\x08\x0e-\x1a]/g)?.length ?? 0;
  return controls > 1 && controls > sample.length * BINARY_SHARE;
}

/** A comment, a string, a template or, after an operator, a regular expression: brackets in these open nothing. */
const NOT_CODE =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]+|\\[^])*"?|'(?:[^'\\\n]+|\\[^])*'?|`(?:[^`\\]+|\\[^])*`?|(?<=(?:[(,=:!&|?;[]|return) ?)\/(?:[^/\\\n]+|\\.)*\/?/y;

const [SLASH, QUOTE, APOSTROPHE, BACKTICK] = [..."/\"'`"].map(code);
const [LINE_FEED, RETURN, SEMICOLON, SPACE] = [..."\n\r; "].map(code);
const [PAREN, BRACKET, BRACE, END_PAREN, END_BRACKET, END_BRACE] = [..."([{)]}"].map(code);

/**
 * An estimate, made without parsing. A file is minified when most of its code lies on very long lines that hold
 * statements, so one long table of data does not make it so.
 */
function shapeOf(text: string): { depth: number; minified: boolean } {
  let [open, depth] = [0, 0];
  let [onLine, statementsOnLine, onLongLines, total] = [0, 0, 0, 0];

  for (let at = 0; at <= text.length; at++) {
    const character = at < text.length ? text.charCodeAt(at) : LINE_FEED;
    if (onLine === 0 && character === SPACE) total++;
    else onLine++;
    if (character === PAREN || character === BRACKET || character === BRACE) {
      if (++open > depth) depth = open;
    } else if (character === END_PAREN || character === END_BRACKET || character === END_BRACE) {
      if (open > 0) open--;
    } else if (character === SEMICOLON) {
      statementsOnLine++;
    } else if (character === LINE_FEED || character === RETURN) {
      if (onLine > MINIFIED_LINE && statementsOnLine > 1) onLongLines += onLine;
      total += onLine;
      onLine = statementsOnLine = 0;
    } else if (character === SLASH || character === QUOTE || character === APOSTROPHE || character === BACKTICK) {
      NOT_CODE.lastIndex = at;
      if (NOT_CODE.test(text)) at = NOT_CODE.lastIndex - 1;
    }
  }
  return { depth, minified: onLongLines > total / 2 && total > SHORTEST_MINIFIED };
}
