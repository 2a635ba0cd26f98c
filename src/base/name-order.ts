// The order in which a person expects the files of a series.
import { compareNaturally } from "./text.js";

/** Units that may follow a number in a name, as multiples of a second or of a mole per litre. */
const UNITS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ...{ ns: 1e-9, us: 1e-6, µs: 1e-6, μs: 1e-6, ms: 1e-3, msec: 1e-3, s: 1, sec: 1 },
    ...{ min: 60, h: 3600, hr: 3600, hrs: 3600, d: 86400 },
    ...{ nM: 1e-9, uM: 1e-6, µM: 1e-6, μM: 1e-6, mM: 1e-3, M: 1 },
  }),
);

/**
 * A minus sign counts only at the start of a word, since a hyphen usually just joins two. A decimal
 * mark is a point, a comma or the p of 0p5; 2020.10.3 has none.
 */
const DECIMAL =
  /((?:(?<=^|[_/= ])-)?(?:(?<!\d[.,p]?)\d+[.,p]\d+(?![.,p]?\d)|\d+)(?:e-\d{1,2}(?!\d))?)(\p{L}*)/u;
const WHOLE = /(\d+)(\p{L}*)/u;

/** Text and numbers in turn, beginning and ending with text. */
type NameKey = (string | number)[];

function keyOf(name: string, number: RegExp): NameKey {
  const parts = name.split(number);
  const key: NameKey = [parts[0]];
  for (let at = 1; at < parts.length; at += 3) {
    const [digits, letters, rest] = parts.slice(at, at + 3);
    const unit = UNITS.get(letters);
    const value = Number(digits.replace(/[,p]/, ".")) * (unit ?? 1);
    key.push(value, unit === undefined ? letters + rest : rest);
  }
  return key;
}

function compareKeys(a: NameKey, b: NameKey): number {
  for (let at = 0; at < Math.min(a.length, b.length); at++) {
    if (a[at] === b[at]) continue;
    // Text is compared together with the start of the number after it.
    const [left, right] = [a, b].map((key) =>
      typeof key[at] === "string" && at + 1 < key.length ? `${key[at]}0` : key[at],
    );
    return left < right ? -1 : 1;
  }
  return a.length - b.length;
}

/**
 * Sorts by name, with the numbers in the names compared by value: T2_0.05 before T2_0.1, and 500ms
 * before 1s. Where two names would then be equal, as s1.1 and s1.10, the point only separates.
 */
export function inNameOrder<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
  const names = items.map(nameOf);
  const distinct = (keys: readonly NameKey[]): number => new Set(keys.map(String)).size;
  const [decimal, whole] = [DECIMAL, WHOLE].map((kind) => names.map((name) => keyOf(name, kind)));
  const keys = distinct(decimal) < distinct(whole) ? whole : decimal;
  return [...items.keys()]
    .sort((a, b) => compareKeys(keys[a], keys[b]) || compareNaturally(names[a], names[b]))
    .map((at) => items[at]);
}

/**
 * Two neighbours that show the names to be in a shell's alphabetical order, and not in that of their
 * numbers. Most locales sort without regard to punctuation.
 */
export function alphabeticalSlip(names: readonly string[]): [string, string] | undefined {
  const isRising = (keys: readonly string[]): boolean =>
    keys.every((key, at) => at === 0 || keys[at - 1] <= key);
  const bare = names.map((name) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ""));
  if (!isRising(names) && !isRising(bare)) return undefined;
  const places = new Map(inNameOrder(names, String).map((name, place) => [name, place]));
  const at = names.findIndex(
    (name, next) => next > 0 && Number(places.get(name)) < Number(places.get(names[next - 1])),
  );
  return at > 0 ? [names[at - 1], names[at]] : undefined;
}

/** Whether names have as many folders each. test.ft2 and 4/test.ft2 have no order by name. */
export function areOfOneKind(names: readonly string[]): boolean {
  return new Set(names.map((name) => name.split("/").length)).size <= 1;
}
