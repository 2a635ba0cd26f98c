// Where a spectrum's data comes from: files, a simulation, arrays, or a region of another origin.
// Axes are listed slowest first, and points count from 0.
import { step } from "./steps.js";
import { lazySchema, number, numbers, packed, type Schema, type Stored } from "./values.js";
import { axisRoles } from "./views.js";

const axis = lazySchema((z) =>
  z.object({
    label: z.string(),
    domain: z.enum(["frequency", "time", "pseudo"]),
    size: number(),
    /** `interleaved`: real and imaginary rows alternate, and `size` counts both. `paired`: each point has two parts. */
    imaginary: z.enum(["none", "interleaved", "paired"]),
    obsMHz: number(),
    swHz: number(),
    /** The shift of point 0. */
    firstPpm: number(),
    /** The first-order phase that was applied. */
    firstOrderDegrees: z.optional(number()),
    /** The axis covers only a part of the acquired spectral width. */
    isCropped: z.optional(z.boolean()),
  }),
);

/** What a spectrometer recorded beside its raw data. */
const acquisition = lazySchema((z) => {
  /** Processing parameters, under the vendor's names. */
  const stored = z.record(z.string(), number());
  const fid = z.object({
    startSeconds: number(),
    durationSeconds: number(),
    scans: number(),
    receiverGain: z.optional(number()),
    experiment: z.optional(z.string()),
    firstPpm: number(),
    stored: z.optional(stored),
  });
  return z.object({
    vendor: z.enum(["bruker", "varian", "spinsolve"]),
    groupDelayPoints: number(),
    /** The factor from the stored values to the scale of the spectrometer's own spectra. */
    scale: number(),
    fids: z.array(fid),
    stored,
  });
});

/** What a spectrometer noted about an experiment. */
const recording = lazySchema((z) =>
  z.object({
    vendor: z.enum(["bruker", "varian", "spinsolve"]),
    title: z.optional(z.string()),
    solvent: z.optional(z.string()),
    pulseProgram: z.optional(z.string()),
    scans: z.optional(number()),
    receiverGain: z.optional(number()),
    /** In seconds since 1970. */
    startedAt: z.optional(number()),
    durationSeconds: z.optional(number()),
    /** What the intensities are proportional to. */
    growsWith: z.array(z.enum(["scans", "gain"])),
    /** One unit of the spectrometer's intensity scale, in the data's values. */
    unit: z.optional(number()),
  }),
);

/** Where readROI cut a region from. */
const regionDetails = lazySchema((z) =>
  z.object({
    source: z.string(),
    /** For each axis: the parent's axis, and in its points the region's start and spacing. */
    parents: z.array(z.object({ axis: axis(), first: number(), step: number() })),
    /** What became of the other axes, such as `sum over 13C`. */
    across: z.optional(z.string()),
    /** The user's own labels and values. `z.record` would drop one that is called `__proto__`. */
    key: z.custom<Record<string, string>>(
      (key) =>
        z.record(z.string(), z.unknown()).safeParse(key).success &&
        Object.values(key as object).every((value) => typeof value === "string"),
    ),
  }),
);

/** What a spectrum's file held beyond axes and data. */
const details = lazySchema((z) =>
  z.object({
    /** The 512 words of an NMRPipe header, little-endian. */
    pipeHeader: z.optional(z.instanceof(Uint8Array)),
    ucsfTileShape: z.optional(numbers()),
    /** The noise level that rNMR wrote into a UCSF header. */
    storedNoise: z.optional(number()),
    /** The σ of the spectrum that this one was cut or modelled from. */
    inheritedNoise: z.optional(number()),
    recording: z.optional(recording()),
    acquisition: z.optional(acquisition()),
    /** The group delay of a FID that has no `acquisition`. */
    filterDelayPoints: z.optional(number()),
    /** For each axis: how its points tell the sign of a frequency. */
    quadrature: z.optional(
      z.array(
        z.object({
          mode: z.enum(["states", "states-tppi", "magnitude", "tppi", "sequential"]),
          isNegated: z.optional(z.boolean()),
          /** Four complex weights that make a real and an imaginary row from each pair of rows. */
          pairWeights: z.optional(numbers()),
        }),
      ),
    ),
    /** The length of the fastest axis without zero filling. */
    signalPoints: z.optional(number()),
    /** The values of each parameter that was varied along a series. */
    arrayed: z.optional(z.record(z.string(), z.array(z.union([z.string(), number()])))),
    /** The shape in the file, where that has empty rows after the series. */
    storedShape: z.optional(numbers()),
    tileShape: z.optional(numbers()),
    /** A UCSF header held the shifts of the first and the last point. */
    hasExactEnds: z.optional(z.boolean()),
    region: z.optional(regionDetails()),
  }),
);

const span = lazySchema((z) => z.object({ start: number(), count: number() }));

/** What every kind of origin may have. */
const processing = lazySchema((z) =>
  z.object({
    steps: z.optional(z.array(step())),
    /** Open beside another spectrum of the same files. */
    isCopy: z.optional(z.boolean()),
    /** What referencing has added to the shifts of each axis. */
    referencePpm: z.optional(numbers()),
    /** rNMR's estimate, or the points that the user named as empty. Absent, the empty parts are found. */
    noise: z.optional(
      z.union([z.literal("rnmr"), z.object({ roles: axisRoles(), rows: span(), columns: span() })]),
    ),
  }),
);

const fromFiles = lazySchema((z) => {
  /** Raw data. Its numbers are indices into `files`. */
  const experiment = z.object({
    format: z.string(),
    data: number(),
    /** By their usual names, such as `acqus`. */
    parameterFiles: z.record(z.string(), z.optional(number())),
    indirectNucleus: z.optional(z.string()),
  });
  return z.object({
    /** As the user wrote it. */
    path: z.string(),
    /** Without `experiments`, several files are the planes of an NMRPipe series. */
    files: z.array(packed("file")),
    experiments: z.optional(z.array(experiment)),
    /** The indices in `experiments` of the FIDs that are joined into a series. */
    series: z.optional(numbers()),
    ignoresTimeStamps: z.optional(z.boolean()),
    name: z.optional(z.string()),
    ...processing().shape,
  });
});

/** From `simulate`: Gaussian peaks. `widthHz` is the FWHM, and `noise` is σ. */
const simulated = lazySchema((z) => {
  const peak = z.object({
    ppm: numbers(),
    widthHz: numbers(),
    height: number(),
    decayPerPlane: number(),
  });
  const simulation = z.object({
    axes: z.array(axis()),
    peaks: z.array(peak),
    noise: number(),
    seed: number(),
  });
  return z.object({ simulation, ...processing().shape });
});

/** From `simulateFids`: Lorentzian lines whose concentrations go from `start` towards `end`. */
const simulatedFids = lazySchema((z) => {
  const line = z.object({
    ppm: number(),
    widthHz: number(),
    start: number(),
    end: number(),
    ratePerMinute: number(),
    driftPpmPerMinute: number(),
  });
  const fidSimulation = z.object({
    lines: z.array(line),
    fidCount: number(),
    points: number(),
    minutesPerFid: number(),
    noise: number(),
    seed: number(),
    p0: number(),
    p1: number(),
  });
  return z.object({ fidSimulation, ...processing().shape });
});

/** The data itself, row-major. */
const inMemory = lazySchema((z) => {
  const values = z.union([z.instanceof(Float32Array), z.instanceof(Float64Array)]);
  const held = z.object({
    axes: z.array(axis()),
    directAxis: z.optional(number()),
    details: z.optional(details()),
    real: values,
    imaginary: z.optional(values),
  });
  return z.object({ held, ...processing().shape });
});

/** How a region is made from its source. */
const cutting = lazySchema((z) => {
  /** `count` positions on an axis of the source, in its points. `alternates`: the sign changes with each fold. */
  const along = {
    axis: number(),
    first: number(),
    step: number(),
    count: number(),
    alternates: z.boolean(),
  };
  const cut = z.object({
    kept: z.array(z.object(along)),
    /** Along these axes the values are summed, each times `weight`. */
    dropped: z.array(z.object({ ...along, weight: number() })),
  });
  return z.object({ cut, details: details() });
});

/** Written out, since TypeScript cannot infer a type that contains itself. */
export type StoredOrigin =
  | Stored<typeof fromFiles | typeof simulated | typeof simulatedFids | typeof inMemory>
  | ({ region: { source: StoredOrigin } & Stored<typeof cutting> } & Stored<typeof processing>);

/** The content of a packed "spectrum". */
export const origin = lazySchema((z): Schema<StoredOrigin> => {
  const source: Schema<StoredOrigin> = z.lazy(origin);
  /** Too large to hold, so it is cut from its source whenever it is read. */
  const region = z.object({ source, ...cutting().shape });
  const cutFromSource = z.object({ region, ...processing().shape });
  return z.union([fromFiles(), simulated(), simulatedFids(), inMemory(), cutFromSource]);
});
