import { UsageError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { isList, isRecord, type Value } from "../../session/value.js";
import { AXIS_LETTERS } from "../../spectrum/axis-names.js";
import type { Alignment, CutLimits } from "../../spectrum/cut.js";
import { parseMeasure } from "../../spectrum/units.js";
import { optional, withDefault, type Arguments } from "../command.js";
import * as is from "../types.js";
import type { AxisRequest } from "./math/region-request.js";

const texts = is.many(is.text);

/**
 * A list of words, given singly, in an array or in one string. A unit that stands apart from its
 * number, as in `9 ppm`, is joined to it.
 */
function words(
  placeholder: string,
  expectation: string,
  fewest: number,
  most: number,
): is.Type<string[]> {
  return {
    ...texts,
    placeholder,
    expectation,
    typeScript: "string | (string | number)[]",
    convert(value, handles) {
      const joined = texts
        .convert(value, handles)
        ?.join(" ")
        .replace(/(?<=\s\S*[\d.])\s+(?=(pts?|hz|ppm|%)(\s|$))/gi, "");
      const list = joined?.match(/\S+/g);
      return list && list.length >= fewest && list.length <= most ? list : undefined;
    },
  };
}

const axisWords = words(
  "AXIS [FROM TO]",
  "an axis, alone or with two limits, such as HN 9ppm 8ppm",
  1,
  3,
);
/** The value of -x, -y, -z or -a: an axis alone, or with both limits. */
const axisWithLimits: is.Type<string[]> = {
  ...axisWords,
  convert: (value, handles) =>
    [axisWords.convert(value, handles)].find((list) => list?.length !== 2),
};
/** The value of -dx, -dy, -dz or -da: an axis, a centre and an optional half width. */
const axisWithCentre = words(
  "AXIS AT [WIDTH]",
  "an axis, a place and perhaps a ± width, such as N 120ppm 1",
  2,
  3,
);

/** Some of the letters X, Y, Z and A, converted to the indices 0 to 3. */
const axisLetters: is.Type<number[]> = {
  ...texts,
  placeholder: "X|Y|Z|A...",
  expectation: "some of X, Y, Z and A",
  typeScript: "string | string[]",
  convert(value, handles) {
    const typed = texts
      .convert(value, handles)
      ?.join("")
      .toUpperCase()
      .replace(/_AXIS|NONE|[\s,]/g, "");
    const places = [...(typed ?? "?")].map((letter) =>
      AXIS_LETTERS.findIndex((known) => known === letter),
    );
    return places.includes(-1) ? undefined : places;
  },
};

export const keyPairs: is.Type<Record<string, string>> = {
  ...texts,
  placeholder: "LABEL VALUE...",
  expectation: "pairs of a label and a value",
  typeScript: "Record<string, string | number> | (string | number)[]",
  convert(value, handles) {
    const listed: Value = isRecord(value)
      ? Object.entries(value).flat()
      : isList(value)
        ? value
        : texts.convert(value, handles)?.[0].match(/\S+/g);
    const items = texts.convert(listed, handles);
    if (items?.join() === "None") return {};
    if (!items || items.length % 2 !== 0) return undefined;
    return Object.fromEntries(
      items.flatMap((label, at) => (at % 2 === 0 ? [[label, items[at + 1]]] : [])),
    );
  },
};

export const regionId: is.Type<string> = {
  ...is.spectrumName,
  placeholder: "ID",
  expectation: "a region's number or name",
  convert: (value, handles) => is.text.convert(value, handles) || undefined,
};

export const VERBOSITY_PARAMS = {
  verb: withDefault(is.boolean, false, "report what was done"),
  noverb: withDefault(is.boolean, false, "do not, which is the default"),
};

export const POINTS_PARAM = {
  points: withDefault(
    is.boolean,
    false,
    "take numbers without a unit as points, even those that look like shifts",
  ),
};

export const AXIS_PARAMS = {
  x: optional(axisWithLimits, "the source of the region's X axis, and its limits"),
  y: optional(axisWithLimits, "the same for Y"),
  z: optional(axisWithLimits, "the same for Z"),
  a: optional(axisWithLimits, "the same for A"),
  dx: optional(axisWithCentre, "the source of X, its centre and its ± width"),
  dy: optional(axisWithCentre, "the same for Y"),
  dz: optional(axisWithCentre, "the same for Z"),
  da: optional(axisWithCentre, "the same for A"),
  center: optional(axisLetters, "interpolate these axes so that the centre is exact", "centre"),
  left: optional(axisLetters, "the same for the left edge"),
  right: optional(axisLetters, "the same for the right edge"),
  edge: optional(axisLetters, "the same for both edges"),
  alternate: optional(
    axisLetters,
    "axes whose sign changes with each fold, where the file does not record a phase",
  ),
};

const ALIGNMENTS: readonly Alignment[] = ["center", "left", "right", "edge"];

/** What readROI's options ask of each axis of the region, X first. */
export function axisRequests(args: Arguments<typeof AXIS_PARAMS>): AxisRequest[] {
  return (["x", "y", "z", "a"] as const).map((option, place) => {
    const [bounds, around] = [args[option], args[`d${option}`]];

    const alignments = ALIGNMENTS.filter((kind) => args[kind]?.includes(place));
    if (alignments.length > 1)
      throw new UsageError(
        `readROI: ${quoted(AXIS_LETTERS[place])} is in both -${alignments[0]} and -${alignments[1]}`,
      );
    const [name, ...figures] = bounds ?? around ?? [];
    const [first, second = parseMeasure("0")] = figures.map((figure) => parseMeasure(figure));
    const limits: CutLimits | undefined =
      figures.length === 0
        ? undefined
        : around
          ? { centre: first, halfWidth: second }
          : { from: first, to: second };
    return {
      name,
      limits,
      alignment: alignments.at(0),
      alternates: args.alternate?.includes(place) || undefined,
    };
  });
}
