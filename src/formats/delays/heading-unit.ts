// The unit of time that a heading or a comment names, as in "delay (ms)", "t/ms" or "# delays in ms".
import { secondsInWord } from "./time-units.js";

export type HeadingUnit =
  | { readonly kind: "unit"; readonly word: string; readonly seconds: number }
  /** It may or may not be meant as the unit; the user can settle that. */
  | { readonly kind: "doubtful"; readonly word: string }
  /** It is meant as a unit, but is none that we know: a µ may have been decoded as another letter. */
  | { readonly kind: "unknown"; readonly word: string };

const QUANTITY = String.raw`(?:delays?|times?|durations?|tau|τ|t|t[12](?:rho|ρ)?|d\d{1,2}|v[cd](?:list)?|values?|units?)`;
const NAMES_QUANTITY = new RegExp(String.raw`(?<![\p{L}\d])${QUANTITY}(?![\p{L}\d])`, "iu");
const ENDS_IN_QUANTITY = new RegExp(
  String.raw`(?:^|(?<![\p{L}\d])${QUANTITY}(?: (?:list|are|is|given))*)[\s:=,_]*$`,
  "iu",
);
/** In brackets, after "in", or as the last word. */
const PLACES =
  /[([]\s*(?:in )?([^\s()[\]]+?)\.?\s*[)\]]|\bin ([^\s,;:.()]+)|(?<=^|[/_,:=\s])([^\s/_,:=()[\]]+)$/giu;
const COUNTS = /^(loops?|cycles?|counts?|echoes|n|nc|ncyc|#|a\.?u)$/i;
/** Short, or with one or two stray characters before the s of seconds. */
const LIKE_A_UNIT = /^(\p{L}{1,2}|\S{0,3}(s|secs?))$/iu;
const GARBLED = /^\S{0,2}[^\w\s'’]\S?(s|secs?)$/i;
/** More words than this before a unit make a sentence, and not a heading. */
const MOST_HEADING_WORDS = 3;

export const namesTime = (heading: string): boolean => NAMES_QUANTITY.test(heading);

function unitAt(match: RegExpExecArray): HeadingUnit | undefined {
  const [, bracketed, afterIn, last] = match as (string | undefined)[];
  const word = bracketed ?? afterIn ?? last ?? "";
  const before = match.input.slice(0, match.index);
  const lead = before.replace(/\/\s*$/, "");
  const isAttached = ENDS_IN_QUANTITY.test(lead);
  const isSetOff = last === undefined || /[/_,:]\s*$/.test(before);
  const isShort = lead.trim().split(/\s+/).length <= MOST_HEADING_WORDS;
  const seconds = secondsInWord(word);
  if (seconds === undefined) {
    if (GARBLED.test(word)) return { kind: "unknown", word };
    if (!isAttached || lead === "" || COUNTS.test(word) || namesTime(word)) return undefined;
    const isMarked = bracketed !== undefined || before.trimEnd().endsWith("/");
    if (isMarked) return { kind: LIKE_A_UNIT.test(word) ? "unknown" : "doubtful", word };
    return /^\S{1,2}(s|sec)$/.test(word) ? { kind: "doubtful", word } : undefined;
  }
  if (isAttached) return { kind: "unit", word, seconds };
  if (!isSetOff) return undefined;
  // Away from a word for time, capitals are more likely someone's initials.
  if (/^[A-Z]{1,2}$/.test(word)) return isShort ? { kind: "doubtful", word } : undefined;
  const isPlural = word === "s" && /\p{L}$/u.test(before);
  return (isShort || namesTime(before)) && !isPlural
    ? { kind: "unit", word, seconds }
    : { kind: "doubtful", word };
}

/** All that a line says about the unit. */
export function unitsIn(line: string): HeadingUnit[] {
  const text = line
    .slice(0, 400)
    .normalize("NFKC")
    .replace(/^[\s#";]+|[\s,;:".]+$/g, "");
  const found = [...text.matchAll(PLACES)].flatMap((match) => unitAt(match) ?? []);
  return found.some(({ kind }) => kind === "unit")
    ? found.filter(({ kind }) => kind !== "doubtful")
    : found;
}
