import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { withForwardSlashes } from "../host/files";
import { DOCUMENTS } from "./protocol";

const ENDINGS: Readonly<Record<string, readonly [string, ...string[]]>> = {
  javascript: [".js", ".mjs", ".cjs", ".jsx"],
  javascriptreact: [".jsx", ".js", ".mjs", ".cjs"],
  typescript: [".ts", ".mts", ".cts", ".tsx"],
  typescriptreact: [".tsx", ".ts"],
  html: [".html", ".htm", ".vue", ".svelte"],
  vue: [".vue"],
  svelte: [".svelte"],
};

export const isOnDisk = (uri: string): boolean => URI.parse(uri).scheme === "file";

export const isCheckable = ({ uri, languageId }: TextDocument): boolean =>
  DOCUMENTS.some(({ scheme, language }) => language === languageId && scheme === URI.parse(uri).scheme);

export const pathOf = (uri: string): string => withForwardSlashes(URI.parse(uri).fsPath);

/** The analyzer picks the language by the path's ending, so a path gets the ending of the language that the user set. */
export function analysisPathOf({ uri, languageId }: Pick<TextDocument, "uri" | "languageId">): string {
  const path = isOnDisk(uri) ? pathOf(uri) : `/untitled/${pathOf(uri).split("/").at(-1)}`;
  const endings = ENDINGS[languageId];
  return !endings || endings.some((ending) => path.endsWith(ending)) ? path : path + endings[0];
}
