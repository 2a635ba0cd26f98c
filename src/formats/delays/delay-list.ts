import { UserError } from "../../base/errors.js";
import type { InputFile } from "../../base/files.js";
import { parseDecimal } from "../../base/numbers.js";
import { quoted } from "../../base/text.js";
import type { DelayList } from "../../spectrum/series.js";
import { faultAt } from "../tables/splitter.js";
import { readTextFile } from "../text-encoding.js";
import { unitsIn } from "./heading-unit.js";
import { readNumberList } from "./number-list.js";
import { inSeconds, secondsInSuffix, splitSuffix } from "./time-units.js";

export interface WrittenDelays extends DelayList {
  /** The seconds in the unit that all values are written in, if they name one. */
  readonly writtenIn?: number;
}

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

const KNOWN_UNITS = "s, ms, us, ns, min or h";

/**
 * The seconds in the unit that some headings name, which `given` must agree with; or else `given`.
 * `name` says whose headings they are.
 */
export function headingUnit(
  name: string,
  headings: readonly string[],
  given?: number,
): number | undefined {
  const found = headings.flatMap(unitsIn);
  const units = found.filter((unit) => unit.kind === "unit");
  const unknown = found.find(({ kind }) => kind === "unknown");
  if (unknown)
    throw new UserError(
      `${name}: the heading's unit ${quoted(unknown.word)} is unknown`,
      `write ${KNOWN_UNITS}, or no unit`,
    );
  if (units.length === 0) {
    if (given !== undefined || found.length === 0) return given;
    throw new UserError(
      `${name}: it is not plain whether ${quoted(found[0].word)} is the unit of the values`,
      `say which it is with -delayUnit: ${KNOWN_UNITS}`,
    );
  }
  const [{ word, seconds }] = units;
  const other = units.find((unit) => unit.seconds !== seconds);
  if (other)
    throw new UserError(
      `${name}: the heading names two units, ${quoted(word)} and ${quoted(other.word)}`,
      "leave only that of the values",
    );
  if (given === undefined || given === seconds) return seconds;
  throw new UserError(
    `${name} has a unit already, ${quoted(word)}, and -delayUnit names another`,
    "leave -delayUnit out, or correct the heading",
  );
}

/** The one unit of all values but 0, given the seconds in that of each. */
function commonUnit(values: readonly number[], units: readonly number[]): number | undefined {
  const used = new Set(units.filter((_, at) => values[at] !== 0));
  return used.size === 1 ? [...used][0] : undefined;
}

/**
 * A vclist or vdlist. A value's unit is its suffix, such as Bruker's 50m, or else the heading's, or
 * else `unitSeconds`. Beside values with suffixes a plain one is in seconds, as in TopSpin.
 */
export function readDelayList(file: InputFile, unitSeconds?: number): DelayList {
  const { path } = file;
  const { numbers, remarks } = readNumberList(path, readTextFile(file).split("\n"));
  const hasSuffixes = numbers.some(({ suffix }) => suffix !== "");
  const hasPlain = numbers.some(({ suffix, amount }) => suffix === "" && amount !== 0);
  const headings = hasPlain || !hasSuffixes ? remarks.map(({ text }) => text) : [];
  const usual = headingUnit(path, headings, unitSeconds);
  const late = remarks.find(({ line, text }) => line > numbers[0].line && unitsIn(text).length > 0);
  if (
    late &&
    hasPlain &&
    usual !== headingUnit(path, headings.slice(0, remarks.indexOf(late)), unitSeconds)
  )
    throw faultAt(
      path,
      late.line,
      undefined,
      "a unit is named below the first value",
      "move it to the top",
    );
  const units = numbers.map(({ line, text, suffix }) => {
    const seconds = suffix === "" ? (usual ?? 1) : secondsInSuffix(suffix);
    if (seconds !== undefined) return seconds;
    const hint = `use ${KNOWN_UNITS}, or Bruker's m, u or n; write what is no time as a number alone`;
    throw faultAt(path, line, undefined, `${quoted(text)} has an unknown unit`, hint);
  });
  const isInSeconds = usual !== undefined || hasSuffixes;
  const values = numbers.map(({ amount }, at) =>
    isInSeconds ? inSeconds(amount, units[at]) : amount,
  );
  const list = { values, isInSeconds, writtenIn: commonUnit(values, units) };
  return hasSuffixes ? withUnit(list, path, unitSeconds) : list;
}

/** Delays given as arguments, with suffixes as in a vdlist. Undefined if one is not a number. */
export function typedDelays(words: readonly (string | number)[]): WrittenDelays | undefined {
  const plain = words.map((word) => (typeof word === "number" ? word : parseDecimal(word)));
  const values = plain.map((value, at) => value ?? secondsOf(String(words[at]), NaN));
  if (values.length === 0 || !values.every(Number.isFinite)) return undefined;
  const units = words.map((word) => secondsInSuffix(splitSuffix(String(word))[1]) ?? 1);
  return { values, isInSeconds: plain.includes(undefined), writtenIn: commonUnit(values, units) };
}

/** Applies -delayUnit. A list that has a unit of its own must agree with it. */
export function withUnit(
  list: WrittenDelays,
  name: string,
  unitSeconds: number | undefined,
): DelayList {
  if (unitSeconds === undefined) return list;
  if (!list.isInSeconds)
    return { values: list.values.map((value) => inSeconds(value, unitSeconds)), isInSeconds: true };
  if (unitSeconds === 1 || unitSeconds === list.writtenIn) return list;
  throw new UserError(
    `${name} has a unit already, and is in seconds by now`,
    "leave -delayUnit out",
  );
}
