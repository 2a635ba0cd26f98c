import { UserError } from "../base/errors.js";
import type { InputFile } from "../base/files.js";
import { parseDecimal } from "../base/numbers.js";
import { quoted } from "../base/text.js";
import { readNumberList, SECONDS } from "./table-list.js";
import { readTextFile } from "./text-encoding.js";

export interface DelayList {
  readonly values: readonly number[];
  /** The list names a unit of time. Otherwise its values stand as written. */
  readonly isInSeconds: boolean;
}

/** In a heading, M is molar, H a nucleus and NS the number of scans. */
const UNIT_WORDS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(ms|msecs?|milliseconds?)$/i, 1e-3],
  [/^([uμ]s|[uμ]secs?|microseconds?)$/i, 1e-6],
  [/^(ns|nsecs?|nanoseconds?)$/, 1e-9],
  [/^(mins?|minutes?)$/i, 60],
  [/^(h|[Hh]rs?|[Hh]ours?|HOURS?)$/, 3600],
];

/** In brackets, after "in", or last: "delay (ms)", "# delays in ms", "t/ms", "delay_ms", "time ms" or "ms". */
const UNIT_PLACES =
  /[([]\s*(\p{L}+)\.?\s*[)\]]|\bin (\p{L}+)|(?:^|[/_,:]|\b(?:delays?|times?|tau|t) )\s*(\p{L}+)[\s,;:".]*$/giu;

function secondsIn(word: string): number | undefined {
  return UNIT_WORDS.find(([pattern]) => pattern.test(word.normalize("NFKC")))?.[1];
}

/** Of an amount with a unit, or else NaN. */
function secondsOf(text: string, amountIfAbsent: number): number {
  const [, amount, unit] = /^(.*?)\s*(\p{L}+)$/u.exec(text.trim().slice(0, 80)) ?? [];
  if (unit === undefined) return NaN;
  const factor = secondsIn(unit) ?? (unit === "m" || unit === "u" ? SECONDS[unit] : NaN);
  return inSeconds(amount === "" ? amountIfAbsent : (parseDecimal(amount) ?? NaN), factor);
}

/** The seconds in a unit such as "ms", or in a duration such as "16.96ms". */
export function parseDuration(text: string): number | undefined {
  const seconds = secondsOf(text, 1);
  return seconds > 0 && seconds < Infinity ? seconds : undefined;
}

/** 9 ms is 0.009, which the product misses by a bit. */
function inSeconds(value: number, unitSeconds: number): number {
  return Number((value * unitSeconds).toPrecision(15));
}

/** The unit that the titles and comments above the first value name. */
function headingUnit(file: InputFile, firstLine: number): number | undefined {
  const units = readTextFile(file)
    .split("\n", firstLine - 1)
    .flatMap((line) => [
      ...line
        .slice(0, 400)
        .normalize("NFKC")
        .replace(/^[\s#";]+/, "")
        .matchAll(UNIT_PLACES),
    ])
    .map((match) => match[1] ?? match[2] ?? match[3])
    .filter((word) => secondsIn(word) !== undefined);
  const other = units.find((word) => secondsIn(word) !== secondsIn(units[0]));
  if (other === undefined) return units.length > 0 ? secondsIn(units[0]) : undefined;
  throw new UserError(
    `${file.path}: the heading names two units, ${quoted(units[0])} and ${quoted(other)}`,
    "leave only that of the values",
  );
}

/**
 * A vclist or vdlist. A value's unit is its suffix, such as Bruker's 50m, or else the heading's.
 * Beside values with suffixes a plain one is in seconds, as in TopSpin.
 */
export function readDelayList(file: InputFile): DelayList {
  const numbers = readNumberList(file, { units: SECONDS });
  const unitSeconds = headingUnit(file, numbers[0].line);
  return {
    values: numbers.map(({ value, unit }) =>
      unit === "" && unitSeconds !== undefined ? inSeconds(value, unitSeconds) : value,
    ),
    isInSeconds: unitSeconds !== undefined || numbers.some(({ unit }) => unit !== ""),
  };
}

/** Values that were typed, as `readDelayList` takes those of a file. Undefined if one is no value. */
export function typedDelays(words: readonly (string | number)[]): DelayList | undefined {
  const plain = words.map((word) => (typeof word === "number" ? word : parseDecimal(word)));
  const values = plain.map((value, at) => value ?? secondsOf(String(words[at]), NaN));
  if (values.length === 0 || !values.every(Number.isFinite)) return undefined;
  return { values, isInSeconds: plain.includes(undefined) };
}

/** `unitSeconds` is what the user says that 1 in the list stands for. */
export function withUnit(
  list: DelayList,
  name: string,
  unitSeconds: number | undefined,
): DelayList {
  if (unitSeconds === undefined) return list;
  if (list.isInSeconds && unitSeconds !== 1)
    throw new UserError(
      `${name} has a unit already, and is in seconds by now`,
      "leave -delayUnit out",
    );
  return { values: list.values.map((value) => inSeconds(value, unitSeconds)), isInSeconds: true };
}
