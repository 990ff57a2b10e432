/** Tests of how a name or a value is written. */

export const isWordLike = (symbol: string): boolean => /^\w/.test(symbol);

/** Among other words, "undefined" is part of a message about the input, and no accident. */
export function spellsAMissingValue(text: string): boolean {
  const words = text.split(/NaN|undefined/);
  return words.length > 1 && !words.some((between) => /[a-z]{3}/i.test(between));
}

export const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

export const memberCode = (key: string): string => (isIdentifier(key) ? `.${key}` : `[${JSON.stringify(key)}]`);

export const numbersIn = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);

/** Not those that end a word, as in `Stack1`. */
export const loneNumbersIn = (text: string): number[] => numbersIn(text.replace(/\p{L}\d+/gu, ""));

export const isNumeral = (text: string): boolean => /^\d+$/.test(text);

export const isOneWord = (symbol: string): boolean => /^[\w-]+$/.test(symbol);
