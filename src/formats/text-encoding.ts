// The one place where the bytes of users' files become text.
import { isAscii } from "node:buffer";
import type Chardet from "chardet";
import type Iconv from "iconv-lite";
import { UserError } from "../base/errors.js";
import { readStart, type InputFile } from "../base/files.js";
import { lazyPackage } from "../base/lazy.js";

export const MAX_TEXT_BYTES = 256 * 2 ** 20;
const SAMPLE_BYTES = 4096;
/** chardet is sure of UTF-8 only after four characters beyond ASCII, and a table may have a single µ. */
const SAMPLE_COPIES = 4;
/** Enough for chardet to tell ASCII from UTF-16 and UTF-32. */
const ASCII_SAMPLE_BYTES = 64;
/** Ends the text files of some DOS programs. */
const CTRL_Z = "\x1a";

const chardet = lazyPackage<typeof Chardet>("chardet");
const iconv = lazyPackage<typeof Iconv>("iconv-lite");

/** chardet takes 0.2 s for each MB, so it sees one block: the first that is not all ASCII, if any. */
function sampleOf(bytes: Buffer): Buffer {
  for (let start = 0; start < bytes.length; start += SAMPLE_BYTES) {
    if (isAscii(bytes.subarray(start, start + SAMPLE_BYTES))) continue;
    // To a line's end, so that no character is cut.
    const lineEnd = bytes.indexOf("\n", start + SAMPLE_BYTES);
    const block = bytes.subarray(
      start,
      Math.min(lineEnd < 0 ? Infinity : lineEnd, start + 16 * SAMPLE_BYTES),
    );
    return Buffer.alloc(SAMPLE_COPIES * block.length, block);
  }
  return bytes.subarray(0, ASCII_SAMPLE_BYTES);
}

/** chardet's name for the encoding, such as "ASCII", "UTF-8" or "windows-1252". */
export function encodingOf(bytes: Buffer): string {
  return String(chardet().detect(sampleOf(bytes)));
}

/** Line ends and NULs stay as they are. `name` is for messages. */
export function decodeBytes(bytes: Buffer, name: string, encoding = encodingOf(bytes)): string {
  // Loading iconv-lite would add a tenth to the time of a short macro.
  if (encoding === "ASCII") return bytes.toString();
  if (iconv().encodingExists(encoding)) return iconv().decode(bytes, encoding);
  throw new UserError(
    `cannot read ${name}: its encoding, ${encoding as string}, is not supported`,
    "save it as UTF-8",
  );
}

/** A file is binary if `text`, decoded from its `bytes`, holds a NUL. */
export function refuseBinary(text: string, bytes: Buffer, name: string): void {
  if (!text.includes("\0")) return;
  // The signatures of .xlsx (zip) and .xls files.
  const isWorkbook = ["504b0304", "d0cf11e0"].includes(bytes.toString("hex", 0, 4));
  throw new UserError(
    `cannot read ${name}: it is not a text file`,
    isWorkbook ? "save the workbook as CSV" : undefined,
  );
}

/** Turns the line ends of Windows, DOS and classic Mac OS into `\n`. */
export function withUnixLineEnds(text: string): string {
  return (text.endsWith(CTRL_Z) ? text.slice(0, -1) : text).replace(/\r+\n|\r/g, "\n");
}

/** Text whose lines end in `\n`. `name` is for messages. */
export function decodeText(bytes: Buffer, name: string, encoding = encodingOf(bytes)): string {
  const text = decodeBytes(bytes, name, encoding);
  refuseBinary(text, bytes, name);
  return withUnixLineEnds(text);
}

function readAll(file: InputFile): Buffer {
  if (file.byteLength > MAX_TEXT_BYTES) {
    throw new UserError(
      `cannot read ${file.path}: text files may have at most ${MAX_TEXT_BYTES / 2 ** 20} MB`,
    );
  }
  return readStart(file, file.byteLength);
}

export function readTextFile(file: InputFile): string {
  return decodeText(readAll(file), file.path);
}

/** The same text as UTF-8. ASCII with Unix line ends is that already, and is not copied. */
export function readTextBytes(file: InputFile): Buffer {
  const bytes = readAll(file);
  const encoding = encodingOf(bytes);
  const isReady =
    encoding === "ASCII" && !["\0", "\r", CTRL_Z].some((character) => bytes.includes(character));
  return isReady ? bytes : Buffer.from(decodeText(bytes, file.path, encoding));
}

/** By its start alone, since a spectrum may be too large to read through. */
export function isTextFile(file: InputFile): boolean {
  if (file.byteLength > MAX_TEXT_BYTES) return false;
  return !decodeBytes(readStart(file, SAMPLE_BYTES), file.path).includes("\0");
}
