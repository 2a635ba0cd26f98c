// The processing of FIDs. A step holds whatever was searched for, such as phases, so that loading
// only applies it again.
import { byFid, lazySchema, number, numbers, span } from "./values.js";

/** Apodisation. */
const simpleWindow = lazySchema((z) =>
  z.discriminatedUnion("shape", [
    // exp(−π·lbHz·t), times a Gaussian about `centerSeconds` that broadens a line by `gbHz`.
    z.object({
      shape: z.literal("gauss"),
      lbHz: number(),
      gbHz: number(),
      centerSeconds: number(),
    }),
    // sin(π·x)^power, where x runs from `off` at time zero to `end` at `endSeconds`.
    z.object({
      shape: z.literal("sine"),
      off: number(),
      end: number(),
      endSeconds: number(),
      power: number(),
    }),
    // Rises between the first two times, and falls between the last two.
    z.object({ shape: z.literal("trapezoid"), cornerSeconds: numbers() }),
  ]),
);

const window = lazySchema((z) =>
  z.union([
    simpleWindow(),
    // The product of the factors, plus the constant.
    z.object({ shape: z.literal("raised"), factors: z.array(simpleWindow()), constant: number() }),
  ]),
);

/** The solvent's signal is the FID after a low-pass filter, a polynomial fit, or both. */
const solventFilter = lazySchema((z) =>
  z.object({
    offsetHz: number(),
    lowPass: z.optional(
      z.discriminatedUnion("shape", [
        z.object({ shape: z.literal("gauss"), reach: number() }),
        z.object({ shape: z.literal("sinc"), reach: number(), decimation: number() }),
      ]),
    ),
    degree: z.optional(number()),
  }),
);

export const step = lazySchema((z) => {
  const fids = byFid(z.literal(true));
  /** The complex coefficients of linear prediction. */
  const filters = byFid(z.object({ re: numbers(), im: numbers() }));
  const end = z.enum(["after", "before"]);
  /** The first point and the settings with which the coefficients were fitted. */
  const fitted = z.optional(
    z.object({
      start: number(),
      prediction: z.object({
        slice: z.optional(numbers()),
        mirror: z.optional(z.literal([0, 180])),
        order: number(),
        method: z.enum(["svd", "qr", "cholesky", "tls", "hsvd"]),
        mode: z.enum(["f", "b", "fb", "bf"]),
        append: end,
        badRoots: z.enum(["auto", "incr", "decr", "none"]),
        fixMode: z.enum(["on", "reflect"]),
      }),
    }),
  );
  /** In degrees. Point i of N turns by p0 + p1·i/N. */
  const phases = byFid(z.object({ p0: number(), p1: number() }));
  return z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("window"), window: window(), fids }),
    // Zero filling or truncation.
    z.object({ kind: z.literal("resize"), points: number() }),
    // The group delay of a digital filter.
    z.object({ kind: z.literal("removeFilter"), method: z.enum(["exact", "nmrpy"]) }),
    z.object({ kind: z.literal("removeOffset") }),
    // Drops the first points of a FID; if negative, puts zeros first.
    z.object({ kind: z.literal("shift"), points: number() }),
    // Moves all lines of a FID towards higher shifts.
    z.object({ kind: z.literal("modulate"), hz: number() }),
    z.object({ kind: z.literal("removeSolvent"), filter: solventFilter(), start: number() }),
    z.object({
      kind: z.literal("predict"),
      filters,
      points: number(),
      end,
      fitted,
    }),
    // Backward linear prediction in place of the first points.
    z.object({ kind: z.literal("repair"), filters, points: number(), fitted }),
    // The Fourier transform, with the factor for the first point.
    z.object({ kind: z.literal("transform"), firstPoint: number() }),
    z.object({ kind: z.literal("phase"), phases }),
    z.object({ kind: z.literal("reverse") }),
    z.object({ kind: z.literal("crop"), span: span() }),
    z.object({ kind: z.literal("real") }),
    z.object({ kind: z.literal("magnitude"), power: number() }),
    z.object({ kind: z.literal("scale"), factors: byFid(number()) }),
    z.object({ kind: z.literal("slide"), shiftsPpm: byFid(number()) }),
    // A polynomial baseline.
    z.object({
      kind: z.literal("baseline"),
      degree: number(),
      spans: z.optional(z.array(span())),
      /** How points are found where there are no spans; `clip` if absent. */
      search: z.optional(z.enum(["quiet", "clip"])),
      within: z.optional(span()),
      flattensEnds: z.optional(z.boolean()),
      fids,
    }),
    z.object({ kind: z.literal("keep"), fids: numbers() }),
    z.object({ kind: z.literal("times"), minutes: byFid(number()) }),
  ]);
});
