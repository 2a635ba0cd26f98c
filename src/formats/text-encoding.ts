// The one place where the bytes of users' files become text.
import { ensureString } from "ensure-string";
import { UserError } from "../base/errors.js";
import { readStart, type InputFile } from "../base/files.js";

export const MAX_TEXT_BYTES = 256 * 2 ** 20;
const START_BYTES = 4096;
/** Ends the text files of some DOS programs. */
const CTRL_Z = "\x1a";

/** From UTF-8, UTF-16 with a byte-order mark, or Windows-1252. Line ends and NULs stay as they are. */
export function decodeBytes(bytes: Buffer): string {
  return ensureString(bytes);
}

/** A file is binary if `text`, decoded from its `bytes`, holds a NUL. */
export function refuseBinary(text: string, bytes: Buffer, name: string): void {
  if (!text.includes("\0")) return;
  // The signatures of .xlsx (zip) and .xls files.
  const isWorkbook = ["504b0304", "d0cf11e0"].includes(bytes.toString("hex", 0, 4));
  throw new UserError(
    `cannot read ${name}: it is not a text file`,
    isWorkbook ? "save the workbook as CSV" : "if it is UTF-16 text, save it as UTF-8",
  );
}

/** Turns the line ends of Windows, DOS and classic Mac OS into `\n`. */
export function withUnixLineEnds(text: string): string {
  const body = text.endsWith(CTRL_Z) ? text.slice(0, -1) : text;
  return body.includes("\r") ? body.replace(/\r+\n|\r/g, "\n") : body;
}

/** Text whose lines end in `\n`. `name` is for messages. */
export function decodeText(bytes: Buffer, name: string): string {
  const text = decodeBytes(bytes);
  refuseBinary(text, bytes, name);
  return withUnixLineEnds(text);
}

export function readTextFile(file: InputFile): string {
  if (file.byteLength > MAX_TEXT_BYTES) {
    throw new UserError(
      `cannot read ${file.path}: text files may have at most ${MAX_TEXT_BYTES / 2 ** 20} MB`,
    );
  }
  return decodeText(readStart(file, file.byteLength), file.path);
}

/** The same text as UTF-8. */
export function readTextBytes(file: InputFile): Buffer {
  return Buffer.from(readTextFile(file));
}

/** By its start alone, since a spectrum may be too large to read through. */
export function isTextFile(file: InputFile): boolean {
  if (file.byteLength > MAX_TEXT_BYTES) return false;
  return !decodeBytes(readStart(file, START_BYTES)).includes("\0");
}
