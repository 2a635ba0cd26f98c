import type { Palette } from "../render/palette.js";
import type { LabelPosition, LineType } from "../render/scene.js";
import type { NoiseFilter, Signs } from "../spectrum/maxima.js";
import type { ProjectionType } from "../spectrum/projection.js";

export type AxisName = "w1" | "w2";
/** For active ROIs, then for inactive ones. */
export type ByActivity<T> = readonly T[];

/** The intensity scale of a 1D ROI's plots: common to all spectra, fitted to each, or the ROI's own limits. */
export type RoiScale = "shared" | "each" | "roi";

/** Settings that all spectra share. */
export interface Settings {
  /** The 1D picking threshold, in σ above the zero offset. */
  readonly thresh1D: number;
  /** How far the data must fall between a peak and a higher one, in σ; see `leastProminence`. */
  readonly prominence: number;
  readonly noiseFilter: NoiseFilter;
  readonly showPeaks: boolean;
  readonly peakSymbol: string;
  readonly peakLabelPosition: LabelPosition;
  /** The gap between a marker and its label, in character widths. The default is about 0.5. */
  readonly peakLabelOffset?: number;
  readonly peakSize: number;
  /** The room below a 1D baseline, as a multiple of the room above it. */
  readonly roomBelow: number;
  /** The vertical offset between stacked 1D traces, in % of the plot's height. */
  readonly offset: number;
  readonly legend: boolean;
  readonly showProjection: boolean;
  /** The axis that the projection runs along. */
  readonly projectionAxis: AxisName;
  readonly projectionType: ProjectionType;
  readonly gridLines: AxisName | "both" | "none";
  readonly textSize: number;
  /** The width and height in pixels of the picture files of `plot`, `rvs` and `rvm`. */
  readonly plotSize: readonly number[];
  readonly rvsSize: readonly number[];
  readonly rvmSize: readonly number[];
  readonly showRois: boolean;
  readonly roiMaxima: boolean;
  /** The default is `shared`. */
  readonly roiScale?: RoiScale;
  /** The size of automatic ROIs in ppm; 0 follows the peaks. */
  readonly roiW1: number;
  readonly roiW2: number;
  /** The padding on each side of an automatic 2D ROI, in % of the peak's width. */
  readonly roiPad: number;
  readonly roiNoiseFilter: NoiseFilter;
  /** The default is red, and the colour of the axes. */
  readonly roiColours?: ByActivity<string>;
  /** The default is `roiColours`. */
  readonly roiLabelColours?: ByActivity<string>;
  readonly roiLines: ByActivity<LineType>;
  readonly roiLineWidths: ByActivity<number>;
  readonly roiLabelSizes: ByActivity<number>;
  readonly roiLabelPosition: LabelPosition;
}

export const DEFAULT_SETTINGS: Settings = {
  thresh1D: 6,
  prominence: 6,
  noiseFilter: 0,
  showPeaks: false,
  peakSymbol: "x",
  peakLabelPosition: "top",
  peakLabelOffset: undefined,
  peakSize: 1,
  roomBelow: 0.1,
  offset: 0,
  legend: true,
  showProjection: false,
  projectionAxis: "w2",
  projectionType: "absMax",
  gridLines: "none",
  textSize: 1,
  plotSize: [1200, 800],
  rvsSize: [1200, 800],
  rvmSize: [1200, 800],
  showRois: true,
  roiMaxima: false,
  roiScale: "shared",
  roiW1: 0,
  roiW2: 0,
  roiPad: 15,
  roiNoiseFilter: 0,
  roiColours: undefined,
  roiLabelColours: undefined,
  roiLines: ["solid", "dashed"],
  roiLineWidths: [2, 1],
  roiLabelSizes: [1, 1],
  roiLabelPosition: "top",
};

export interface Contours {
  /** The lowest contour, in σ. */
  readonly clevel: number;
  readonly nlevels: number;
  readonly spacing: "geometric" | "linear";
  /** The ratio of neighbouring levels, if geometric. */
  readonly factor: number;
  readonly signs: Signs;
}

export const DEFAULT_CONTOURS: Omit<Contours, "clevel"> = {
  nlevels: 20,
  spacing: "geometric",
  factor: 1.4,
  signs: "both",
};

/** How 2D data is drawn. */
export interface Drawing {
  readonly type: "auto" | "contour" | "filled" | "image" | "persp";
  /** The rotation and the tilt of a perspective plot, in degrees. */
  readonly theta: number;
  readonly phi: number;
  /** The vertical stretch of a perspective plot. */
  readonly asp: number;
}

export const DEFAULT_DRAWING: Drawing = { type: "auto", theta: 10, phi: 10, asp: 4 };

/** What a spectrum starts with when it is opened. Colours that are not set are chosen to suit the background. */
export interface SpectrumDefaults extends Omit<Contours, "clevel">, Drawing, Partial<Palette> {
  readonly clevel: number | "auto";
  /** From the empty parts of the spectrum, or as rNMR estimates it. */
  readonly noise: "measured" | "rnmr";
}

export interface Preferences extends Settings, SpectrumDefaults {
  /** Folders that macros may read. Only the preferences file grants this access, never a session's state. */
  readonly dataFolders: readonly string[];
}

export const NO_COLOURS: Record<keyof Palette, undefined> = {
  positive: undefined,
  negative: undefined,
  trace: undefined,
  peaks: undefined,
  axes: undefined,
  background: undefined,
};

export const DEFAULT_PREFERENCES: Preferences = {
  clevel: "auto",
  noise: "measured",
  ...DEFAULT_CONTOURS,
  ...DEFAULT_DRAWING,
  ...NO_COLOURS,
  ...DEFAULT_SETTINGS,
  dataFolders: [],
};

/** The entries of `values` that are set, under the keys that `model` has. */
export function entriesLike<Model extends object, Values extends object>(
  model: Model,
  values: Values,
): { [Key in keyof Model & keyof Values]?: NonNullable<Values[Key]> } {
  return Object.fromEntries(
    Object.entries(values).filter(([key, value]) => key in model && value !== undefined),
  ) as { [Key in keyof Model & keyof Values]?: NonNullable<Values[Key]> };
}

/** rNMR's scheme for print: all black on white, but for the active ROIs. */
export const HIGH_CONTRAST: Palette = {
  background: "#ffffff",
  axes: "#000000",
  positive: "#000000",
  negative: "#000000",
  trace: "#000000",
  peaks: "#000000",
};
