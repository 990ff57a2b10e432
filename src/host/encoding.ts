import { isUtf8 } from "node:buffer";

interface Encoding {
  readonly name: "utf8" | "utf16le" | "utf16be" | "latin1";
  readonly byteOrderMark: boolean;
}

export interface Decoded {
  /** Without a byte-order mark, and with the line ends as they were. */
  readonly text: string;
  readonly encoding: Encoding;
}

const MARK = "\uFEFF";

/** Enough of a file's start to tell UTF-16 without a mark by its zero bytes. */
const SAMPLE_BYTES = 512;

export function decode(bytes: Buffer): Decoded {
  const name = encodingOf(bytes);
  const text = name === "utf16be" ? swapped(bytes).toString("utf16le") : bytes.toString(name);
  const byteOrderMark = text.startsWith(MARK);
  return { text: byteOrderMark ? text.slice(1) : text, encoding: { name, byteOrderMark } };
}

export function encode({ text, encoding: { name, byteOrderMark } }: Decoded): Buffer {
  const marked = byteOrderMark ? MARK + text : text;
  return name === "utf16be" ? swapped(Buffer.from(marked, "utf16le")) : Buffer.from(marked, name);
}

/** Latin-1 stands for every one-byte code page: they agree on the syntax, and it gives each byte back unchanged. */
function encodingOf(bytes: Buffer): Encoding["name"] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf16be";
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf8";
  return unmarkedUtf16(bytes.subarray(0, SAMPLE_BYTES)) ?? (isUtf8(bytes) ? "utf8" : "latin1");
}

/** Source code has many ASCII characters, and in UTF-16 each of those has a zero byte on the same side. */
function unmarkedUtf16(sample: Buffer): Encoding["name"] | undefined {
  if (!sample.includes(0)) return undefined;
  const zerosAt = (side: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) < sample.length / 8) return undefined;
  return odd > even ? "utf16le" : "utf16be";
}

const swapped = (bytes: Buffer): Buffer => Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2))).swap16();
