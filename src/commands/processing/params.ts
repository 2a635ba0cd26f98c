import { MAX_POINTS } from "../../process/steps.js";
import { isList, isNumberArray, isRecord, type Value } from "../../session/value.js";
import type { PpmRange } from "../../spectrum/axis.js";
import { optional } from "../command.js";
import * as is from "../types.js";

const MAX_LIST = 2 ** 22;

/** A FID's number from 0, or NMRPy's id for it, such as fid03. */
export const fidNumber: is.Type<number> = {
  placeholder: "FID",
  expectation: "a FID's number from 0, or its id such as fid03",
  typeScript: "number | string",
  convert(value, handles) {
    const digits = typeof value === "string" ? value.replace(/^fid(?=\d+$)/i, "") : value;
    return is.integer({ min: 0 }).convert(digits, handles);
  },
};

/** Flattens nested lists, whether they come as arrays or as Tcl text with braces. */
export function flattened(value: Value): Value[] {
  if (isList(value)) return value.flatMap(flattened);
  if (isNumberArray(value)) return [...value];
  return typeof value === "string" ? value.split(/[\s{}]+/).filter((word) => word !== "") : [value];
}

function flatList<T>(item: is.Type<T>, fewest: number, placeholder: string): is.Type<T[]> {
  const list = is.tuple(item, fewest, MAX_LIST, placeholder);
  return {
    ...list,
    expectation: `a list, each item ${item.expectation}`,
    typeScript: `${item.typeScript} | (${item.typeScript})[]`,
    convert: (value, handles) => list.convert(flattened(value), handles),
  };
}

export const fidList = flatList(fidNumber, 1, "{FID...}");
export const shiftList = flatList(is.ppm, 0, "{PPM...}");

export function numberList(unit: string, placeholder = "{N...}"): is.Type<number[]> {
  return flatList(is.number({ unit }), 1, placeholder);
}

/** A list of pairs of numbers, nested or flat. */
export function pairList(placeholder: string, expectation: string): is.Type<[number, number][]> {
  return {
    placeholder,
    expectation,
    typeScript: "number[] | number[][]",
    words: "numbers",
    convert(value, handles) {
      const isRagged = isList(value) && value.some((pair) => isList(pair) && pair.length !== 2);
      const numbers = shiftList.convert(value, handles);
      if (!numbers || numbers.length % 2 === 1 || isRagged) return undefined;
      return numbers.flatMap((first, at) => (at % 2 === 0 ? [[first, numbers[at + 1]]] : []));
    },
  };
}

const shiftPairs = pairList("{{HI LO}...}", "pairs of different shifts, such as {{6 3} {1 0}}");

/** A list of ppm ranges, each converted to [high, low]. */
export const rangeList: is.Type<PpmRange[]> = {
  ...shiftPairs,
  unit: "ppm",
  convert(value, handles) {
    const pairs = shiftPairs.convert(value, handles);
    if (pairs?.some(([a, b]) => a === b)) return undefined;
    return pairs?.map(([a, b]) => [Math.max(a, b), Math.min(a, b)]);
  },
};

/** The compounds of a time course: each has a name and the numbers of its peaks. */
export const speciesList: is.Type<{ name: string; peaks: number[] }[]> = {
  placeholder: "NAME=PEAK[+PEAK]...",
  expectation: "names with their peaks, such as g6p=0+1 f6p=2",
  typeScript: "string | string[] | Record<string, number | number[]>",
  words: "many",
  convert(value, handles) {
    const entries = isRecord(value)
      ? Object.entries(value)
      : flattened(value).map((word): [string, Value] => {
          const [, name = "", peaks = ""] =
            /^([^=]+)=(.+)$/.exec(typeof word === "string" ? word : "") ?? [];
          return [name, peaks.split(/[+,]/)];
        });
    const peakList = flatList(is.integer({ min: 0 }), 1, "");
    const species = entries.flatMap(([name, given]) => {
      const peaks = peakList.convert(given, handles);
      return peaks ? [{ name, peaks: [...new Set(peaks)] }] : [];
    });
    return species.length === entries.length && species.length > 0 ? species : undefined;
  },
};

export const pointCount = is.integer({ min: 2, max: MAX_POINTS });

export const SOME_FIDS = { fid: optional(fidList, "only these FIDs, counted from 0") };

/**
 * `-fid` for a command that changes the axis. All FIDs of an array share one axis, so the chosen
 * ones are copied to a new spectrum.
 */
export const COPIED_FIDS = {
  fid: optional(fidList, "only these FIDs, counted from 0, which become a spectrum of their own"),
};
