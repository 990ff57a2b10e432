/** The little English that messages, titles and names share. */

const NUMBER_WORDS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

/** "two", and from ten on in digits. */
export const inWords = (count: number): string => NUMBER_WORDS[count] ?? String(count);

export const capitalized = (phrase: string): string => phrase.charAt(0).toUpperCase() + phrase.slice(1);

/** A sentence as the second half of another. */
export const lowered = (phrase: string): string => phrase.charAt(0).toLowerCase() + phrase.slice(1);
