/** Units and their seconds. Some keep their case: in a heading, H is a nucleus and NS the number of scans. */
const UNIT_WORDS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(ms|msecs?|milliseconds?)$/i, 1e-3],
  [/^([uμ]s|[uμ]secs?|microseconds?)$/i, 1e-6],
  [/^(ns|nsecs?|nanoseconds?)$/, 1e-9],
  [/^(mins?|minutes?)$/i, 60],
  [/^(h|[Hh]rs?|[Hh]ours?|HOURS?)$/, 3600],
  [/^days?$/i, 86400],
];

/** The suffixes of Bruker's delay lists. */
const BRUKER_SUFFIXES: ReadonlyMap<string, number> = new Map([
  ["m", 1e-3],
  ["u", 1e-6],
  ["n", 1e-9],
]);

/** The seconds in the unit that a word of a heading names, if it names one. */
export function secondsInWord(word: string): number | undefined {
  return UNIT_WORDS.find(([pattern]) => pattern.test(word.normalize("NFKC")))?.[1];
}

/** The seconds in a number's suffix, in any case but for M: 0.5 M is a concentration. */
export function secondsInSuffix(suffix: string): number | undefined {
  if (suffix === "M") return undefined;
  return secondsInWord(suffix.toLowerCase()) ?? BRUKER_SUFFIXES.get(suffix.toLowerCase());
}

/** value · unitSeconds, rounded to 15 digits so that 9 ms is exactly 0.009. */
export function inSeconds(value: number, unitSeconds: number): number {
  return Number((value * unitSeconds).toPrecision(15));
}

export function splitSuffix(text: string): [amount: string, suffix: string] {
  let end = text.length;
  while (end > 0 && /\p{L}/u.test(text[end - 1])) end--;
  return [text.slice(0, end).trim(), text.slice(end)];
}
