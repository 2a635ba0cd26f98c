import type { Table } from "../../../../gdb/table.js";
import type { XY } from "./models.js";

/** What a row can be flagged with. `level` is the row's `status`, unless another flag is worse. */
export const FLAGS = {
  no_data: { level: "failed", about: "the mask holds values that are not numbers" },
  too_few_points: { level: "failed", about: "the mask has fewer points than the fit has unknowns" },
  too_large: { level: "failed", about: "the cluster has too many peaks for one fit" },
  not_converged: { level: "failed", about: "the fit did not converge" },
  undetermined: { level: "check", about: "the data do not determine the amplitude" },
  bound: { level: "check", about: "a centre or width ended on a bound" },
  residual: { level: "check", about: "the residual is large beside both the signal and the noise" },
  moved: { level: "check", about: "the centre left its mask, or took another peak's place" },
  width: { level: "check", about: "the line is wider than its mask or narrower than half a point" },
  unresolved: { level: "check", about: "it nearly coincides with another peak of its cluster" },
  neighbour: { level: "check", about: "a peak outside its cluster overlaps it" },
  weak: { level: "check", about: "the summed planes show too little of it to define a shape" },
  noise: {
    level: "check",
    about: "a plane shows only noise there: the peak has decayed, or moved away",
  },
  fraction_bound: {
    level: "ok",
    about: "a pure Gaussian or Lorentzian fits best, which is no fault",
  },
} as const;

export type FlagName = keyof typeof FLAGS;
export type FitStatus = (typeof FLAGS)[FlagName]["level"];

/** Worst first. */
const FLAG_NAMES = Object.keys(FLAGS) as FlagName[];

export function flagBit(name: FlagName): number {
  return 1 << FLAG_NAMES.indexOf(name);
}

export function flagsIn(bits: number): FlagName[] {
  return FLAG_NAMES.filter((_, index) => (bits & (1 << index)) !== 0);
}

export function statusOf(bits: number): FitStatus {
  return bits === 0 ? "ok" : FLAGS[flagsIn(bits)[0]].level;
}

/** The flags, in these rows of a table of fits, whose status is `check` or `failed`. */
export function doubtfulFlags(fits: Table, rows: readonly number[]): FlagName[] {
  const cells = fits.find("flags")?.values;
  const words = new Set(rows.flatMap((row) => String(cells?.[row]).split(" ")));
  return FLAG_NAMES.filter((name) => FLAGS[name].level !== "ok" && words.has(name));
}

/**
 * `doubtfulFlags` for the curve of one peak's `column`. A peak that has decayed into the noise of
 * some planes still has an intensity there, which is near zero, but it has no position or width.
 */
export function doubtsOfCurve(fits: Table, rows: readonly number[], column: string): FlagName[] {
  const isMeasured =
    /^(amp|volume|height)$/i.test(column) &&
    rows.some((row) => !doubtfulFlags(fits, [row]).includes("noise"));
  return doubtfulFlags(fits, rows).filter((name) => name !== "noise" || !isMeasured);
}

/** The thresholds of the flags. */
export const FLAG_LIMITS = {
  /** The RMS residual in excess of the noise, as a fraction of the RMS of the data. */
  residualShare: 0.25,
  /** The RSS as a multiple of n·σ², which is about the reduced chi-square. */
  residualOverNoise: 3,
  /** The time of a fit grows with the cube of a cluster's peaks. */
  mostPeaks: 200,
  leastFwhmPoints: 0.5,
  unresolvedOverlap: 0.95,
  /** The fraction of an amplitude that a peak of another cluster may account for. */
  neighbourShare: 0.02,
} as const;

export interface Outline {
  readonly center: XY;
  readonly fwhm: XY;
}

/**
 * The normalised overlap integral of two peaks, taken as Gaussian: 1 if identical, 0 if far apart.
 * For FWHM a and b at a distance d, each axis gives a factor √(2ab/(a² + b²))·exp(−4·ln2·d²/(a² +
 * b²)).
 */
export function overlapOf(a: Outline, b: Outline): number {
  const along = (axis: keyof XY): number => {
    const squares = a.fwhm[axis] ** 2 + b.fwhm[axis] ** 2;
    const distance = a.center[axis] - b.center[axis];
    const likeness = Math.sqrt((2 * a.fwhm[axis] * b.fwhm[axis]) / squares);
    return likeness * Math.exp((-4 * Math.LN2 * distance ** 2) / squares);
  };
  return along("x") * along("y");
}
