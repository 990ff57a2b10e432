import type { Edit } from "../report";
import type { ReadFile } from "../source/imports";

export interface Target {
  readonly text: string;
  /** Its extension picks the language, and relative imports start from it. */
  readonly path: string;
  /** The cursor, as a UTF-16 offset. */
  readonly offset: number;
  /** One level of indentation. */
  readonly indent: string;
  readonly readFile?: ReadFile;
}

export interface Fitted {
  /** Absent if there is nothing to insert. The notes then say why. */
  readonly edit?: Edit;
  /** What the user should know about the result, a sentence each. */
  readonly notes: readonly string[];
}
