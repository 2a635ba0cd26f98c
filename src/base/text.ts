import { eastAsianWidth } from "get-east-asian-width";

// Control characters, and the marks that reorder the text around them.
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

/** The terminal cells that one character takes. */
export function characterWidth(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x300) return 1;
  return /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(code);
}

export function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

/** At most `width` cells; a cut is marked with an ellipsis. */
export function truncate(text: string, width: number): string {
  if (displayWidth(text) <= width) return text;
  let kept = "";
  let used = 1;
  for (const character of text) {
    used += characterWidth(character);
    if (used > width) break;
    kept += character;
  }
  return width > 0 ? `${kept}…` : "";
}

export function pad(text: string, width: number, align: "left" | "right" = "left"): string {
  const blanks = " ".repeat(Math.max(0, width - displayWidth(text)));
  return align === "left" ? text + blanks : blanks + text;
}

/** Breaks at blanks into lines of at most `width` cells. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const last = lines.at(-1);
    if (last !== undefined && displayWidth(`${last} ${word}`) <= width) {
      lines[lines.length - 1] = `${last} ${word}`;
    } else lines.push(word);
  }
  return lines;
}

/** Users' text inside a message: quoted, and cut if long. */
export function quoted(text: string): string {
  return `"${truncate(printable(text.slice(0, 200)), 60)}"`;
}

/** One word for sh, whatever it holds. */
export function shellWord(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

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

/** Orders `run2` before `run10`, the same in every locale. */
export function compareNaturally(a: string, b: string): number {
  const key = (text: string): string => text.replace(/\d+/g, (run) => run.padStart(20, "0"));
  const [keyA, keyB] = key(a) === key(b) ? [a, b] : [key(a), key(b)];
  return keyA < keyB ? -1 : Number(keyA > keyB);
}
