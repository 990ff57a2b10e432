import { Tokenizer, type TokenizerCallbacks } from "htmlparser2";

/** The code between `<script>` and `</script>`, by its offsets. */
export interface Block {
  readonly start: number;
  readonly end: number;
  /** The ending that a file of this code would have. */
  readonly ending: Ending;
  readonly isModule: boolean;
}

/** Each can hold the code of those before it, as nearly as can be. */
export const ENDINGS = ["js", "ts", "tsx"] as const;
type Ending = (typeof ENDINGS)[number];

/** By the value of `lang`, or of `type` without its `text/`. Any other block holds data or a template. */
const LANGUAGES: ReadonlyMap<string, Ending> = new Map([
  ...["", "module", "js", "jsx", "javascript", "ecmascript", "babel"].map((name) => [name, "js"] as const),
  ["ts", "ts"],
  ["typescript", "ts"],
  ["tsx", "tsx"],
]);

/** The script blocks of a page or a component, in order. One that is commented out is not among them. */
export function blocksIn(markup: string): Block[] {
  if (!/<script/i.test(markup)) return [];
  const reader = new BlockReader(markup);
  // The tokenizer knows where a block ends. A tree is not needed, and a component's markup would not make a sound one.
  const tokenizer = new Tokenizer({ decodeEntities: false }, reader);
  tokenizer.write(markup);
  tokenizer.end();
  return reader.blocks;
}

class BlockReader implements TokenizerCallbacks {
  readonly blocks: Block[] = [];
  /** Of the script tag that is being read, or whose code is. */
  private attributes: Map<string, string> | undefined;
  private attribute = "";

  constructor(private readonly markup: string) {}

  onopentagname(start: number, end: number): void {
    this.attributes = this.markup.slice(start, end).toLowerCase() === "script" ? new Map() : undefined;
  }

  onattribname(start: number, end: number): void {
    this.attribute = this.markup.slice(start, end).toLowerCase();
    this.attributes?.set(this.attribute, "");
  }

  onattribdata(start: number, end: number): void {
    this.attributes?.set(this.attribute, this.markup.slice(start, end).trim().toLowerCase());
  }

  ontext(start: number, end: number): void {
    const { attributes } = this;
    // A browser does not run what stands in a block that has a `src`.
    if (!attributes || attributes.has("src")) return;
    const type = (attributes.get("type") ?? "").replace(/^(?:text|application)\/(?:x-)?|\s*;.*/g, "");
    const ending = LANGUAGES.has(type) ? LANGUAGES.get(attributes.get("lang") || type) : undefined;
    if (ending) this.blocks.push({ start, end, ending, isModule: type === "module" });
  }

  onclosetag(): void {
    this.attributes = undefined;
  }

  onselfclosingtag(): void {
    this.attributes = undefined;
  }

  onattribentity(): void {}
  onattribend(): void {}
  oncdata(): void {}
  oncomment(): void {}
  ondeclaration(): void {}
  onend(): void {}
  onopentagend(): void {}
  onprocessinginstruction(): void {}
  ontextentity(): void {}
}
