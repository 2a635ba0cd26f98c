import { isUtf8 } from "node:buffer";
import type Iconv from "iconv-lite";
import { UserError } from "../base/errors.js";
import { readStart, type InputFile } from "../base/files.js";
import { lazyPackage } from "../base/lazy.js";
import { quoted } from "../base/text.js";

export const MAX_TEXT_BYTES = 256 * 2 ** 20;
const SINGLE_BYTES = "windows-1252";

// Node 20's TextDecoder reads Windows-1252 as Latin-1.
const iconv = lazyPackage<typeof Iconv>("iconv-lite");

function encodingOf(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return "utf-32";
  if (mark.startsWith("fffe") || mark.startsWith("feff")) return "utf-16";
  // Without a mark, UTF-16 shows in the zero half of its ASCII characters.
  const sample = bytes.subarray(0, 400);
  const zeros = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > sample.length / 4) return "utf-16le";
  if (zeros(0) > sample.length / 4) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : SINGLE_BYTES;
}

/** Text that is mostly UTF-8 stays so, although an editor has added a few letters in Windows-1252. */
function decodeSingleBytes(bytes: Buffer): string {
  const pieces =
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  const raw = bytes.toString("latin1");
  let surplus = 0;
  for (const [piece] of raw.matchAll(pieces)) surplus += piece.length > 1 ? 1 : -1;
  if (surplus < 0) return iconv().decode(bytes, SINGLE_BYTES);
  return raw.replace(pieces, (piece) =>
    iconv().decode(Buffer.from(piece, "latin1"), piece.length > 1 ? "utf-8" : SINGLE_BYTES),
  );
}

/** UTF-8, UTF-16 or Windows-1252 as a string whose lines end in `\n`. `name` is for messages. */
export function decodeText(bytes: Buffer, name: string): string {
  const encoding = encodingOf(bytes);
  const decoded =
    encoding === "utf-8"
      ? bytes.toString()
      : encoding === SINGLE_BYTES
        ? decodeSingleBytes(bytes)
        : iconv().decode(bytes, encoding);
  if (decoded.includes("\0")) {
    const isWorkbook = ["504b0304", "d0cf11e0"].includes(bytes.toString("hex", 0, 4));
    throw new UserError(
      `cannot read ${name}: it is not a text file`,
      isWorkbook ? "save the workbook as CSV" : undefined,
    );
  }
  // Ctrl-Z ends the files of some DOS programs.
  // eslint-disable-next-line no-control-regex
  return decoded.replace(/^\ufeff+|\x1a$/g, "").replace(/\r+\n|\r/g, "\n");
}

function readAll(file: InputFile): Buffer {
  if (file.byteLength > MAX_TEXT_BYTES) {
    throw new UserError(
      `cannot read ${file.path}: text files may have at most ${MAX_TEXT_BYTES / 2 ** 20} MB`,
    );
  }
  return readStart(file, file.byteLength);
}

/** Signs that Western text may have beside an accented letter. */
const USUAL_SIGNS = /[\u00a0°µ±²³«»‘’“”–—…]/g;

/** In Western words, letters with accents stand alone or in pairs. Other scripts come out as runs of them. */
function looksForeign(word: string): boolean {
  const runs = word.replace(USUAL_SIGNS, " ").matchAll(/([a-z]?)(\P{ASCII}{2,})([a-z]?)/giu);
  return [...runs].some(
    ([, before, run, after]) => before + after === "" || !/^\p{L}{2}$/u.test(run),
  );
}

/** Bytes do not tell one code page from another, so a label in GBK or CP1251 can only be suspected. */
function warnOfOtherCodePage(file: InputFile, text: string): void {
  const lines = text.split("\n");
  const at = lines.findIndex((line) => !/^\s*#/.test(line) && looksForeign(line));
  if (at < 0) return;
  const word = lines[at].split(/[\t ,;]/).find(looksForeign) ?? lines[at];
  file.warn?.(
    `${file.path}, line ${at + 1}: ${quoted(word)} was read as Windows-1252, and may be in another code page, ` +
      "such as GBK or CP1251; save the file as UTF-8",
  );
}

function decodeFile(file: InputFile, bytes: Buffer): string {
  const text = decodeText(bytes, file.path);
  if (file.warn && encodingOf(bytes) === SINGLE_BYTES) warnOfOtherCodePage(file, text);
  return text;
}

export function readTextFile(file: InputFile): string {
  return decodeFile(file, readAll(file));
}

/** The same text as UTF-8. A large file that is clean already is not copied. */
export function readTextBytes(file: InputFile): Buffer {
  const bytes = readAll(file);
  const isClean =
    bytes[0] !== 0xef &&
    bytes.at(-1) !== 0x1a &&
    !bytes.includes(0) &&
    !bytes.includes("\r") &&
    isUtf8(bytes);
  return isClean ? bytes : Buffer.from(decodeFile(file, bytes));
}

/** By its start alone, since a spectrum may be too large to read through. */
export function isTextFile(file: InputFile): boolean {
  const start = readStart(file, 4096);
  const encoding = encodingOf(start);
  return file.byteLength <= MAX_TEXT_BYTES && !iconv().decode(start, encoding).includes("\0");
}
