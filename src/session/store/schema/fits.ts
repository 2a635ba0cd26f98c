// What deconv and fitSeries keep. An error is one standard deviation, or NaN where there is none.
import { byFid, lazySchema, number, numbers, ppmRange, span, strings } from "./values.js";

/** The peaks and ranges that are marked for deconv. `isTrace`: the peak was traced through the FIDs. */
export const marks = lazySchema((z) =>
  z.object({
    peaks: z.array(z.object({ ppm: byFid(number()), isTrace: z.boolean() })),
    ranges: byFid(z.array(ppmRange())),
  }),
);

/** Positions and widths are in points. */
const fittedLine = lazySchema((z) =>
  z.object({
    /** Centre, Lorentzian width, Gaussian width, and the Gaussian's fraction of the height. */
    parameters: z.tuple([number(), number(), number(), number()]),
    centerError: number(),
    height: number(),
    heightError: z.optional(number()),
    width: number(),
    widthError: number(),
    integral: number(),
    /** The covariance of its integral with that of each line in the range. */
    covariances: numbers(),
    flags: z.array(
      z.enum([
        "width on bound",
        "shift on bound",
        "absent",
        "within noise",
        "poor fit",
        "moved",
        "baseline off zero",
        "not converged",
      ]),
    ),
  }),
);

/** The fitted ranges of each FID. */
export const deconvolution = lazySchema((z) => {
  const range = z.object({
    span: span(),
    lines: z.array(fittedLine()),
    /** c₀ and c₁ of the baseline c₀ + c₁·u, where u runs from −1 to 1 over the span; 0 if absent. */
    baseline: z.optional(numbers()),
    /** The residual sum of squares. */
    rss: number(),
    /** For each line: its number in the results, and where it was marked. */
    peaks: numbers(),
    markedPpm: numbers(),
  });
  return byFid(z.array(range));
});

/** One group of fitSeries. */
const fittedCurve = lazySchema((z) =>
  z.object({
    name: z.string(),
    /** For pictures, in place of the name. */
    label: z.optional(z.string()),
    /** What is wrong with the data points. */
    doubt: z.optional(z.string()),
    x: numbers(),
    y: numbers(),
    /** The error of each y. */
    err: z.optional(numbers()),
    /** Of the model's parameters. */
    values: numbers(),
    errors: numbers(),
    reducedChiSquare: number(),
    /** Of a weighted fit: its errors over those that follow from the weights alone. */
    errorFactor: z.optional(number()),
    /** "ok", or what is wrong. */
    status: z.string(),
    /** The model at each x, and at even steps over the range of x. */
    fitted: numbers(),
    drawn: numbers(),
  }),
);

export const seriesFit = lazySchema((z) =>
  z.object({
    model: z.string(),
    parameters: strings(),
    /** The parameter of most interest, such as the rate, and its unit. */
    chief: z.string(),
    unit: z.optional(z.string()),
    xLabel: z.string(),
    yLabel: z.string(),
    groupLabel: z.string(),
    curves: z.array(fittedCurve()),
  }),
);
