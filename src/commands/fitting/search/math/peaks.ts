import type { PointSet } from "../../../../math/solver/points.js";
import type {
  Fit,
  FitBounds,
  FitParameter,
  FitProblem,
  Sampling,
} from "../../../../math/solver/problem.js";
import { hzToPpm } from "../../../../spectrum/axis.js";
import { DecayLine } from "./lineshape.js";
import { byDimension, DIMENSIONS, type Dimension, type Pair } from "./spectra.js";

/** One standard deviation: 0 for what was held fixed, and NaN for what the data do not give. */
export interface ShapeErrors {
  /** In each spectrum. */
  readonly heights: readonly number[];
  readonly ppm: Pair<number>;
  /** Of the full width at half height, in each spectrum. */
  readonly widthsHz: readonly Pair<number>[];
}

export interface Peak2D {
  /** Peaks of one group share the widths and couplings that are fitted. */
  readonly group: number;
  readonly ppm: Pair<number>;
  /** The natural half width at half height. The decay rate R₂, in s⁻¹, is 2π times this. */
  readonly r2Hz: Pair<number>;
  /** The scalar coupling J; undefined for a singlet. */
  readonly couplingHz: Pair<number | undefined>;
  /**
   * The volume of all its lines together, in each spectrum. The peak's model is volume·F₁·F₂, where
   * F is `DecayLine`; so a volume is the decay's amplitude at time zero times both acquired sweep
   * widths.
   */
  readonly volumes: readonly number[];
  /** One standard deviation of each volume. */
  readonly errors?: readonly number[];
  readonly shapeErrors?: ShapeErrors;
  /** The sign that its volumes must have, if any. */
  readonly sign?: 1 | -1;
  /** The p-value of the F-test that admitted the peak. */
  readonly pValue?: number;
  /** What a fit must not vary, since the peak is within the noise: its centre, or all its shape. */
  readonly held?: "centre" | "shape";
  /** What the user should know of its fit. */
  readonly flags?: readonly string[];
}

export type Range = readonly [lowest: number, highest: number];

/** What a fit varies besides the volumes, with its bounds. What is absent is held fixed. */
export interface VariedParameters {
  readonly r2Hz?: Range;
  readonly couplingHz?: Range;
  /** Where a peak's centre may go. */
  readonly ppm?: (peak: Peak2D, index: number) => Pair<Range>;
}

/** Bounds within `factor` half widths of the peak's present centre. */
export function shiftBounds(
  peak: Peak2D,
  axes: Pair<{ obsMHz: number }>,
  factor: number,
): Pair<Range> {
  return byDimension((d) => {
    const reach = hzToPpm(axes[d], factor * peak.r2Hz[d]);
    return [peak.ppm[d] - reach, peak.ppm[d] + reach];
  });
}

/** The shifts of a peak's one or two lines along a dimension. */
export function lineShifts({ ppm, couplingHz }: Peak2D, d: 0 | 1, obsMHz: number): number[] {
  const half = hzToPpm({ obsMHz }, (couplingHz[d] ?? 0) / 2);
  return half === 0 ? [ppm[d]] : [ppm[d] - half, ppm[d] + half];
}

function volumeBounds({ sign }: Peak2D): FitBounds {
  return sign === undefined ? {} : sign > 0 ? { lower: 0 } : { upper: 0 };
}

/** One spectrum as a fit sees it: its values at the points. */
export interface FitTarget {
  readonly dimensions: Pair<Dimension>;
  readonly values: Float64Array;
}

export function problemFor(
  peaks: readonly Peak2D[],
  varied: VariedParameters,
  points: PointSet,
  targets: readonly FitTarget[],
): FitProblem {
  const parameters: FitParameter[] = [];
  const shared = new Map<string, number>();
  const add = (start: number, range: Range | undefined, key?: string): number => {
    const known = range && key !== undefined ? shared.get(key) : undefined;
    if (known !== undefined) return known;
    if (range && key !== undefined) shared.set(key, parameters.length);
    return (
      parameters.push(
        range ? { start, lower: range[0], upper: range[1] } : { start, isFixed: true },
      ) - 1
    );
  };
  const isCoupled = byDimension((d) => peaks.some((peak) => peak.couplingHz[d] !== undefined));
  const indicesOf = (peak: Peak2D, index: number, d: 0 | 1): number[] => {
    const coupling = peak.couplingHz[d];
    const ofShape = peak.held === "shape" ? {} : varied;
    const range = coupling === undefined ? undefined : ofShape.couplingHz;
    return [
      add(peak.ppm[d], peak.held ? undefined : varied.ppm?.(peak, index)[d]),
      add(peak.r2Hz[d], ofShape.r2Hz, `r2 ${d} ${peak.group}`),
      ...(isCoupled[d] ? [add(coupling ?? 0, range, `J ${d} ${peak.group}`)] : []),
    ];
  };
  const samplings = new Map<Pair<Dimension>, Sampling>();
  return {
    parameters,
    // The solver lists axes slowest first.
    peaks: peaks.map((peak, index) => ({
      parameters: [indicesOf(peak, index, 1), indicesOf(peak, index, 0)],
      amplitude: volumeBounds(peak),
    })),
    datasets: targets.map(({ dimensions, values }) => {
      const shapes = DIMENSIONS.map((d) => new DecayLine(dimensions[d], isCoupled[d])).reverse();
      const sampling = samplings.get(dimensions) ?? { points, shapes };
      samplings.set(dimensions, sampling);
      return { sampling, values };
    }),
  };
}

/** The peaks that `problem` was made for, with their fitted values. */
export function fittedPeaks(peaks: readonly Peak2D[], problem: FitProblem, fit: Fit): Peak2D[] {
  return peaks.map((peak, index) => {
    const value = (d: 0 | 1, k: number): number =>
      fit.parameters[problem.peaks[index].parameters[1 - d][k]];
    return {
      ...peak,
      ppm: byDimension((d) => value(d, 0)),
      r2Hz: byDimension((d) => value(d, 1)),
      couplingHz: byDimension((d) => (peak.couplingHz[d] === undefined ? undefined : value(d, 2))),
      volumes: fit.amplitudes.map((amplitudes) => amplitudes[index]),
    };
  });
}

/** The peak, flagged with what has ended on a bound, and if its fit did not converge. */
export function flagged(
  peak: Peak2D,
  varied: VariedParameters,
  index: number,
  isConverged: boolean,
): Peak2D {
  const flag = (name: string, value: number | undefined, range: Range | undefined): string[] =>
    value !== undefined && range && range[0] !== range[1] && range.includes(value)
      ? [`${name} on bound`]
      : [];
  const flags = DIMENSIONS.flatMap((d) => [
    ...flag(`omega0_ppm_${d + 1}`, peak.ppm[d], varied.ppm?.(peak, index)[d]),
    ...flag(`sc_hz_${d + 1}`, peak.couplingHz[d], varied.couplingHz),
    ...flag(`r2_hz_${d + 1}`, peak.r2Hz[d], varied.r2Hz),
  ]);
  if (peak.volumes.includes(0)) flags.push("zero volume");
  else if (peak.held) flags.push("within noise");
  return { ...peak, flags: isConverged ? flags : [...flags, "not converged"] };
}
