import { parseDuration, typedDelays } from "../../formats/delays/delay-list.js";
import { isNumberArray } from "../../session/value.js";
import type { DelayList } from "../../spectrum/series.js";
import { optional } from "../command.js";
import * as is from "../types.js";

/** A vclist or vdlist: the name of a file, or the values themselves, with optional units. */
export const fileOrDelays: is.Type<string | DelayList> = {
  ...is.path,
  expectation: "a file name, or a list of values such as {0 20ms 40ms}",
  typeScript: "string | ArrayLike<number | string>",
  convert(value, handles) {
    const words = isNumberArray(value)
      ? [...value]
      : [typeof value === "string" ? value.trim().split(/\s+/) : value].flat();
    const areWords = words.every((word) => typeof word === "string" || typeof word === "number");
    return (areWords ? typedDelays(words) : undefined) ?? is.path.convert(value, handles);
  },
};

/** A time unit or a duration, converted to seconds. */
const duration: is.Type<number> = {
  placeholder: "TIME",
  expectation: "a unit such as s or ms, or a duration such as 16.96ms",
  typeScript: "string",
  convert: (value) => (typeof value === "string" ? parseDuration(value) : undefined),
};

export const DELAY_UNIT_PARAM = optional(
  duration,
  "what 1 stands for in delays that name no unit, such as ms or a loop of 16.96ms; rates are then in s⁻¹",
);
