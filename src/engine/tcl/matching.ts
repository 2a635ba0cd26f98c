// String matching for Tcl's -exact, -glob and -regexp modes.
import type { Limits } from "./limits.js";
import { regexFor } from "./regex/regex.js";

export type MatchMode = "-exact" | "-glob" | "-regexp";

/** Tcl changes case one character at a time, so ß stays ß and no position moves. */
function keepingLength(text: string, convert: (text: string) => string): string {
  const converted = convert(text);
  if (converted.length === text.length && !text.includes("Σ")) return converted;
  return text.replace(/[^]/g, (unit) => (convert(unit).length === 1 ? convert(unit) : unit));
}

export function toLowerCase(text: string): string {
  return keepingLength(text, (part) => part.toLowerCase());
}

export function toUpperCase(text: string): string {
  return keepingLength(text, (part) => part.toUpperCase());
}

/** The position after the piece of the pattern at `start`, or -1 if the character does not fit it. */
function afterPiece(pattern: string, start: number, character: string): number {
  const first = pattern[start];
  if (first === "?") return start + 1;
  if (first === "\\") return pattern[start + 1] === character ? start + 2 : -1;
  if (first !== "[") return first === character ? start + 1 : -1;
  for (let at = start + 1; at < pattern.length && pattern[at] !== "]";) {
    const isRange = pattern[at + 1] === "-";
    const [from, to] = [pattern[at], pattern[isRange ? at + 2 : at]];
    at += isRange ? 3 : 1;
    if ((from <= character && character <= to) || (to <= character && character <= from))
      return pattern.indexOf("]", at) + 1 || pattern.length;
  }
  return -1;
}

/**
 * Glob matching, as `string match`. It backtracks only to the last `*`, so no pattern takes
 * exponential time.
 */
export function matchesGlob(pattern: string, text: string, limits: Limits): boolean {
  let place = 0;
  let afterStar = -1;
  let starEnd = 0;
  for (let at = 0; at < text.length;) {
    if (pattern[place] === "*") {
      afterStar = ++place;
      starEnd = at;
      if (place === pattern.length) return true;
    } else if ((place = afterPiece(pattern, place, text[at++])) < 0) {
      if (afterStar < 0) return false;
      limits.work(at - starEnd);
      place = afterStar;
      at = ++starEnd;
    }
  }
  while (pattern[place] === "*") place++;
  return place === pattern.length;
}

export function hasWildcard(pattern: string): boolean {
  return /[*?[\\]/.test(pattern);
}

export function matcherFor(
  mode: MatchMode,
  pattern: string,
  ignoresCase: boolean,
  limits: Limits,
): (text: string) => boolean {
  if (mode === "-regexp")
    return (text) => regexFor(pattern, ignoresCase ? "i" : "").test({ text, origin: 0, limits });
  if (ignoresCase) {
    const matches = matcherFor(mode, toLowerCase(pattern), false, limits);
    return (text) => matches(toLowerCase(text));
  }
  return mode === "-exact" || !hasWildcard(pattern)
    ? (text) => text === pattern
    : (text) => matchesGlob(pattern, text, limits);
}
