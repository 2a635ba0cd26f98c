// Views, settings and preferences. Colours are `#rrggbb`.
import { lazySchema, number, numbers, ppmRange, strings } from "./values.js";

export const axisName = lazySchema((z) => z.enum(["w1", "w2"]));

/** Indices into a spectrum's axes: the horizontal one, the vertical one, and those that are stepped through. */
export const axisRoles = lazySchema((z) =>
  z.object({ w2: number(), w1: z.optional(number()), planes: numbers() }),
);

/** `top` is the top of a 1D intensity scale. */
export const view = lazySchema((z) =>
  z.object({ w1: z.optional(ppmRange()), w2: ppmRange(), top: z.optional(number()) }),
);

export const contours = lazySchema((z) =>
  z.object({
    /** The lowest contour, in σ of the noise. */
    clevel: number(),
    nlevels: number(),
    spacing: z.enum(["geometric", "linear"]),
    /** The ratio of neighbouring levels, if they are geometric. */
    factor: number(),
    signs: z.enum(["both", "positive", "negative"]),
  }),
);

export const colours = lazySchema((z) => {
  const colour = z.optional(z.string());
  return z.object({
    positive: colour,
    negative: colour,
    trace: colour,
    peaks: colour,
    axes: colour,
    background: colour,
  });
});

export const drawing = lazySchema((z) =>
  z.object({
    type: z.optional(z.enum(["auto", "contour", "filled", "image", "persp"])),
    /** The rotation and the tilt of a perspective plot in degrees, and its vertical stretch. */
    theta: z.optional(number()),
    phi: z.optional(number()),
    asp: z.optional(number()),
  }),
);

/** What all spectra share. docs/preferences.md gives the meaning and the unit of each. */
export const settings = lazySchema((z) => {
  const noiseFilter = z.literal([0, 1, 2]);
  const labelPosition = z.enum(["top", "bottom", "left", "right", "center"]);
  const lineType = z.enum(["blank", "solid", "dashed", "dotted", "dotdash", "longdash", "twodash"]);
  return z.object({
    thresh1D: number(),
    prominence: number(),
    noiseFilter,
    showPeaks: z.boolean(),
    peakSymbol: z.string(),
    peakLabelPosition: labelPosition,
    peakLabelOffset: z.optional(number()),
    peakSize: number(),
    roomBelow: number(),
    offset: number(),
    legend: z.boolean(),
    showProjection: z.boolean(),
    projectionAxis: axisName(),
    projectionType: z.enum(["absMax", "max", "min", "magnitude"]),
    gridLines: z.enum(["w1", "w2", "both", "none"]),
    textSize: number(),
    plotSize: numbers(),
    rvsSize: numbers(),
    rvmSize: numbers(),
    showRois: z.boolean(),
    roiMaxima: z.boolean(),
    roiScale: z.optional(z.enum(["shared", "each", "roi"])),
    roiW1: number(),
    roiW2: number(),
    roiPad: number(),
    roiNoiseFilter: noiseFilter,
    roiColours: z.optional(strings()),
    roiLabelColours: z.optional(strings()),
    roiLines: z.array(lineType),
    roiLineWidths: numbers(),
    roiLabelSizes: numbers(),
    roiLabelPosition: labelPosition,
  });
});

/** Only those that the user has chosen. A backup holds them; a workspace holds none. */
export const preferences = lazySchema((z) =>
  z.partial(
    z.object({
      ...contours().shape,
      clevel: z.union([number(), z.literal("auto")]),
      noise: z.enum(["measured", "rnmr"]),
      ...drawing().shape,
      ...colours().shape,
      ...settings().shape,
      dataFolders: strings(),
    }),
  ),
);
