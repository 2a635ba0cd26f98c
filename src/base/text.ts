import type * as CliTruncate from "cli-truncate";
import type * as StringWidth from "string-width";
import type * as WrapAnsi from "wrap-ansi";
import { lazyPackage } from "./lazy.js";

const cliTruncate = lazyPackage<typeof CliTruncate>("cli-truncate");
const stringWidth = lazyPackage<typeof StringWidth>("string-width");
const wrapAnsi = lazyPackage<typeof WrapAnsi>("wrap-ansi");

// Control characters, and the bidirectional marks that reorder the text around them.
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]/g;

function spellOut(character: string): string {
  const code = character.charCodeAt(0);
  const named = { "\n": "\\n", "\t": "\\t", "\r": "\\r" }[character];
  return named ?? (code < 256 ? "\\x" : "\\u") + code.toString(16).padStart(2, "0");
}

/** One line that a terminal or a picture shows as it is: control characters are spelt out. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, spellOut);
}

/** As `printable`, but line ends and tabs stay. */
export function printableLines(text: string): string {
  return text
    .replaceAll("\r\n", "\n")
    .replace(UNPRINTABLE, (found) => (found === "\n" || found === "\t" ? found : spellOut(found)));
}

/**
 * Finds a character that may not be one terminal cell wide: any but Latin, Greek, punctuation,
 * super- and subscripts, arrows, mathematical signs, box drawing and braille. Text without one needs
 * none of the three libraries, whose loading takes half as long as the start of nmrsh.
 */
const NEEDS_MEASURING =
  /[^\0-\u02ff\u0370-\u03ff\u2010-\u2027\u2070-\u209c\u2190-\u22ff\u2500-\u25fc\u2800-\u28ff]/;

/** The libraries use `Intl.Segmenter`, whose time in Node 20 is quadratic in the length of a text. */
const MAX_SEGMENTED = 4096;
const PIECE = new RegExp(`.{1,${MAX_SEGMENTED}}`, "gsu");
const piecesOf = (text: string): string[] => text.match(PIECE) ?? [];

/** The terminal cells that a line of text takes. */
export function displayWidth(text: string): number {
  if (!NEEDS_MEASURING.test(text)) return text.length;
  return piecesOf(text).reduce((width, piece) => width + stringWidth().default(piece), 0);
}

/** At most `width` terminal cells; a cut is marked with an ellipsis. */
export function truncate(text: string, width: number): string {
  if (displayWidth(text) <= width) return text;
  if (width < 1) return "";
  if (!NEEDS_MEASURING.test(text)) return `${text.slice(0, width - 1)}…`;
  const cutTo = (cells: number): string => cliTruncate().default(`${piecesOf(text)[0]}…`, cells);
  const cut = cutTo(width);
  // cli-truncate keeps a wide character that straddles the cut, which is one cell too many.
  return displayWidth(cut) <= width ? cut : cutTo(width - 1);
}

/** Adds blanks up to `width` terminal cells. */
export function pad(text: string, width: number, align: "left" | "right" = "left"): string {
  const blanks = " ".repeat(Math.max(0, width - displayWidth(text)));
  return align === "left" ? text + blanks : blanks + text;
}

/** Breaks at blanks into lines of at most `width` terminal cells. A longer word stays whole. */
export function wrap(text: string, width: number): string[] {
  const words = text.replace(/\s+/g, " ").trim();
  if (NEEDS_MEASURING.test(words))
    return piecesOf(words).flatMap((piece) => wrapAnsi().default(piece, width).split("\n"));
  if (words.length <= width) return [words];
  return words.match(new RegExp(`\\S.{0,${Math.max(0, width - 1)}}(?= |$)|\\S+`, "g")) ?? [""];
}

/** Users' text inside a message: quoted, and cut if long. */
export function quoted(text: string): string {
  return `"${truncate(printable(text.slice(0, 200)), 60)}"`;
}

/** Quotes any text as one word for a POSIX shell. */
export function shellWord(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** "1 peak", "3 peaks" */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}

/** "a, b or c" */
export function listOf(items: readonly string[], conjunction: "and" | "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "a, b, c and 7 more". One more than `most` is named, since "1 more" would save nothing. */
export function someOf(names: readonly string[], most = 5): string {
  if (names.length <= most + 1) return listOf(names, "and");
  return listOf([...names.slice(0, most), `${names.length - most} more`], "and");
}

/** A name without letter case and separators: `noise-filt`, `noise_filt` and `noiseFilt` agree. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[-_.\s]/g, "");
}

/** Natural sort order: `run2` before `run10`, the same in every locale. */
export function compareNaturally(a: string, b: string): number {
  const key = (text: string): string => text.replace(/\d+/g, (run) => run.padStart(20, "0"));
  const [keyA, keyB] = key(a) === key(b) ? [a, b] : [key(a), key(b)];
  return keyA < keyB ? -1 : Number(keyA > keyB);
}
