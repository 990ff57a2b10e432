/** Whether a file holds its code in script blocks. It is apart from the rest, so that asking loads no parser. */
export const isMarkup = (path: string): boolean => /\.(?:html?|vue|svelte)$/i.test(path);
