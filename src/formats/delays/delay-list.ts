import { UserError } from "../../base/errors.js";
import type { InputFile } from "../../base/files.js";
import { parseDecimal } from "../../base/numbers.js";
import { quoted } from "../../base/text.js";
import type { DelayList } from "../../spectrum/series.js";
import { faultAt } from "../tables/splitter.js";
import { readTextFile } from "../text-encoding.js";
import { readNumberList } from "./number-list.js";
import { inSeconds, secondsInSuffix, secondsInWord, splitSuffix } from "./time-units.js";

/** Where a heading names its unit: "delay (ms)", "# delays in ms", "t/ms", "delay_ms", "time ms" or "ms". */
const UNIT_PLACES =
  /[([]\s*(\p{L}+)\.?\s*[)\]]|\bin (\p{L}+)|(?:^|[/_,:]|\b(?:delays?|times?|tau|t) )\s*(\p{L}+)[\s,;:".]*$/giu;

/** The seconds in an amount with a unit, such as "50m"; NaN for other text. */
function secondsOf(text: string, amountIfAbsent: number): number {
  const [amount, suffix] = splitSuffix(text.trim());
  const factor = secondsInSuffix(suffix) ?? NaN;
  return inSeconds(amount === "" ? amountIfAbsent : (parseDecimal(amount) ?? NaN), factor);
}

/** The seconds in a unit such as "ms", or in a duration such as "16.96ms". */
export function parseDuration(text: string): number | undefined {
  const seconds = secondsOf(text, 1);
  return seconds > 0 && seconds < Infinity ? seconds : undefined;
}

/** The unit that the titles and comments above the first value name. */
function headingUnit(path: string, heading: readonly string[]): number | undefined {
  const units = heading
    .flatMap((line) => [
      ...line
        .slice(0, 400)
        .normalize("NFKC")
        .replace(/^[\s#";]+/, "")
        .matchAll(UNIT_PLACES),
    ])
    .map((match) => match[1] ?? match[2] ?? match[3])
    .filter((word) => secondsInWord(word) !== undefined);
  const other = units.find((word) => secondsInWord(word) !== secondsInWord(units[0]));
  if (other === undefined) return units.length > 0 ? secondsInWord(units[0]) : undefined;
  throw new UserError(
    `${path}: the heading names two units, ${quoted(units[0])} and ${quoted(other)}`,
    "leave only that of the values",
  );
}

/**
 * A vclist or vdlist. A value's unit is its suffix, such as Bruker's 50m, or else the heading's.
 * Beside values with suffixes a plain one is in seconds, as in TopSpin.
 */
export function readDelayList(file: InputFile): DelayList {
  const lines = readTextFile(file).split("\n");
  const numbers = readNumberList(file.path, lines);
  const usualSeconds = headingUnit(file.path, lines.slice(0, numbers[0].line - 1));
  const values = numbers.map(({ line, text, amount, suffix }) => {
    if (suffix === "") return usualSeconds === undefined ? amount : inSeconds(amount, usualSeconds);
    const unitSeconds = secondsInSuffix(suffix);
    if (unitSeconds !== undefined) return inSeconds(amount, unitSeconds);
    const hint =
      "use s, ms, us, ns, min, h, or Bruker's m, u or n; write what is no time as a number alone";
    throw faultAt(file.path, line, undefined, `${quoted(text)} has an unknown unit`, hint);
  });
  return {
    values,
    isInSeconds: usualSeconds !== undefined || numbers.some(({ suffix }) => suffix !== ""),
  };
}

/** Delays given as arguments, with suffixes as in a vdlist. Undefined if one is not a number. */
export function typedDelays(words: readonly (string | number)[]): DelayList | undefined {
  const plain = words.map((word) => (typeof word === "number" ? word : parseDecimal(word)));
  const values = plain.map((value, at) => value ?? secondsOf(String(words[at]), NaN));
  if (values.length === 0 || !values.every(Number.isFinite)) return undefined;
  return { values, isInSeconds: plain.includes(undefined) };
}

/** Applies -delayUnit: each value is multiplied by `unitSeconds`. */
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
