import { foldName } from "../../base/text.js";
import type { Session } from "../../session/session.js";
import { DEFAULT_PREFERENCES, type Preferences, type Settings } from "../../session/settings.js";
import type { Value, ValueRecord } from "../../session/value.js";
import { command, given, optional, type Command, type Param } from "../command.js";
import * as is from "../types.js";
import { noiseFilter } from "./picking.js";
import { labelPosition, lineType, markerSymbol } from "./r-graphics.js";

const level = is.number({ unit: "σ", min: 0 });
const magnification = is.number({ min: 0.2, max: 5 });
const pageSize = is.tuple(is.integer({ unit: "px", min: 100, max: 10_000 }), 2, 2, "{W H}");
const angle = is.number({ unit: "°", min: -1e6, max: 1e6 });
/** A pair of values: for active ROIs, and for inactive ones. */
const byActivity = <T>(type: is.Type<T>): is.Type<T[]> => is.tuple(type, 2, 2, "{ACTIVE INACTIVE}");

export const roiSize = is.number({ unit: "ppm", min: 0 });
export const roiPadding = is.number({ unit: "%", min: 0, max: 10_000 });

const fullPath: is.Type<string> = {
  ...is.path,
  placeholder: "FOLDER",
  expectation: "a path that starts with / or ~/",
  convert: (value) => (typeof value === "string" && /^~?\/[^\0]*$/.test(value) ? value : undefined),
};

type Entry<T> = readonly [type: is.Type<NonNullable<T>>, about: string, rnmrName?: string];

/** Every preference: its type, its description, and rNMR's name for it. */
const PREFERENCES: { readonly [Key in keyof Preferences]-?: Entry<Preferences[Key]> } = {
  clevel: [is.numberOr("auto", level), "the lowest contour"],
  noise: [
    is.choice("measured", "rnmr"),
    "σ: measured in the empty parts of a spectrum, or estimated from quartiles as in rNMR",
  ],
  nlevels: [is.integer({ min: 1, max: 1000 }), "contours of each sign"],
  spacing: [
    is.choice("geometric", "linear"),
    "geometric: each level is factor times the last; linear: multiples of the lowest",
  ],
  factor: [is.number({ above: 1, max: 100 }), "the ratio of geometric levels"],
  signs: [is.choice("both", "positive", "negative"), "which contours to show"],
  type: [is.choice("auto", "contour", "filled", "image", "persp"), "how 2D data is drawn"],
  theta: [angle, "the turn of a perspective plot"],
  phi: [is.number({ unit: "°", min: -90, max: 90 }), "its tilt"],
  asp: [is.number({ min: 0.1, max: 20 }), "its vertical stretch"],
  positive: [is.colour, "positive contours", "pos.color"],
  negative: [is.colour, "negative contours", "neg.color"],
  trace: [is.colour, "1D spectra, slices and projections", "proj.color"],
  peaks: [is.colour, "peak markers and labels", "peak.color"],
  axes: [is.colour, "axes and titles", "fg"],
  background: [is.colour, "the background", "bg"],
  thresh1D: [level, "the 1D picking threshold above the zero offset", "thresh.1D"],
  prominence: [
    level,
    "how far 1D data must fall between a peak and a higher one; half of it in 2D; 0 takes every maximum",
  ],
  noiseFilter: [noiseFilter, "the noise filter of picking, as in nf", "peak.noiseFilt"],
  showPeaks: [is.boolean, "whether peak markers are drawn", "peak.disp"],
  peakSymbol: [markerSymbol, "the peak marker", "peak.pch"],
  peakLabelPosition: [labelPosition, "the side of its marker that a label is on", "peak.labelPos"],
  peakLabelOffset: [
    is.number({ min: 0, max: 20 }),
    "the gap between a marker and its label, in character widths",
  ],
  peakSize: [magnification, "the magnification of peak markers and labels", "peak.cex"],
  roomBelow: [
    is.number({ min: 0, max: 1e6 }),
    "the room below a 1D baseline, over the room above it",
    "position.1D",
  ],
  offset: [
    is.number({ unit: "%", min: -100, max: 100 }),
    "the lift of each overlaid 1D trace, as a share of the height",
  ],
  legend: [is.boolean, "whether overlays are named in the picture", "overlay.text"],
  showProjection: [is.boolean, "whether a projection is drawn over 2D data", "proj.mode"],
  projectionAxis: [is.choice("w2", "w1"), "the axis that the projection runs along"],
  projectionType: [
    is.choice("absMax", "max", "min", "magnitude"),
    "what a projection keeps; absMax is the largest magnitude with its sign",
  ],
  gridLines: [is.choice("none", "w1", "w2", "both"), "the axes whose ticks get grid lines"],
  textSize: [magnification, "the magnification of all text in pictures", "cex"],
  plotSize: [pageSize, "the size of plot's files", "size.main"],
  rvsSize: [pageSize, "the size of rvs's files", "size.sub"],
  rvmSize: [pageSize, "the size of rvm's files", "size.multi"],
  showRois: [is.boolean, "whether ROI boxes are drawn", "roiMain"],
  roiMaxima: [is.boolean, "whether rvs and rvm print each ROI's maximum", "roiMax"],
  roiScale: [
    is.choice("shared", "each", "roi"),
    "the height of an ROI's 1D pictures: one that fits all its spectra, one that fits each, or the ROI's own limits",
  ],
  roiW1: [roiSize, "the height of automatic ROIs; 0 follows the peak", "roi.w1"],
  roiW2: [roiSize, "the width of automatic ROIs; 0 follows the peak", "roi.w2"],
  roiPad: [roiPadding, "the padding of automatic 2D ROIs", "roi.pad"],
  roiNoiseFilter: [noiseFilter, "the noise filter of automatic ROIs", "roi.noiseFilt"],
  roiColours: [byActivity(is.colour), "the colours of ROI boxes", "roi.bcolor"],
  roiLabelColours: [byActivity(is.colour), "the colours of ROI names", "roi.tcolor"],
  roiLines: [byActivity(lineType), "the lines of ROI boxes", "roi.lty"],
  roiLineWidths: [byActivity(is.number({ min: 0.1, max: 10 })), "their widths", "roi.lwd"],
  roiLabelSizes: [byActivity(magnification), "the magnification of ROI names", "roi.cex"],
  roiLabelPosition: [labelPosition, "the side of its box that a name is on", "roi.labelPos"],
  dataFolders: [is.many(fullPath), "folders that macros and logs may read, from the next start"],
};

export type PreferenceName = keyof Preferences;
type ParamOf<Key extends PreferenceName> = Param<NonNullable<Preferences[Key]> | undefined>;

export const PREFERENCE_NAMES = Object.keys(PREFERENCES) as PreferenceName[];

/** The parameter, called `name`, that sets one preference. rNMR's name is an alias. */
export function preferenceParam<Key extends PreferenceName>(
  key: Key,
  name: string = key,
): ParamOf<Key> {
  const [type, about, rnmrName = name] = PREFERENCES[key];
  const initial = DEFAULT_PREFERENCES[key];
  const spelt = typeof initial === "object" ? `{${initial.join(" ")}}` : String(initial);
  const atFirst = initial === undefined || spelt === "{}" ? "" : `; ${spelt} at first`;
  const aliases = foldName(rnmrName) === foldName(name) ? [] : [rnmrName];
  return optional(
    type as is.Type<NonNullable<unknown>>,
    about + atFirst,
    ...aliases,
  ) as ParamOf<Key>;
}

export function preferenceParams<Key extends PreferenceName>(
  keys: readonly Key[],
): { readonly [Name in Key]: ParamOf<Name> } {
  return Object.fromEntries(keys.map((key) => [key, preferenceParam(key)])) as {
    [Name in Key]: ParamOf<Name>;
  };
}

export const COLOUR_PARAMS = preferenceParams([
  "positive",
  "negative",
  "trace",
  "peaks",
  "axes",
  "background",
]);

/** The preferences keyed by rNMR's names, where rNMR has one. */
export function underRnmrNames(values: Partial<Preferences>): ValueRecord {
  return Object.fromEntries(
    PREFERENCE_NAMES.filter((key) => key in values).map((key) => [
      PREFERENCES[key][2] ?? key,
      values[key] ?? null,
    ]),
  );
}

/**
 * Declares a command that sets some of the shared settings or, given none, returns them.
 * `settingOf` maps each parameter's name to its setting.
 */
export function settingsCommand(
  declaration: Pick<Command, "name" | "summary" | "details" | "panel" | "example">,
  settingOf: Readonly<Record<string, keyof Settings>>,
): Command {
  const pairs = Object.entries(settingOf);
  return command({
    ...declaration,
    params: Object.fromEntries(pairs.map(([name, key]) => [name, preferenceParam(key, name)])),
    returns: "Record<string, any> | undefined",
    run(args, session: Session): Value | void {
      const { settings } = session.state;
      const change = given(Object.fromEntries(pairs.map(([name, key]) => [key, args[name]])));
      if (Object.keys(change).length > 0) return session.updateSettings(change);
      return Object.fromEntries(pairs.map(([name, key]) => [name, settings[key] ?? null]));
    },
  });
}
