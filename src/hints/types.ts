/** What a declared or documented type says. Such types are facts. */

/** It names a class or an interface, as opposed to anything at all. */
export const namesAType = (type: string): boolean => /\b(?!Object\b)[A-Z]\w+/.test(type);

export const admitsNothing = (type: string): boolean => /\b(null|undefined|any)\b|^\?|[?=]$/.test(type);
