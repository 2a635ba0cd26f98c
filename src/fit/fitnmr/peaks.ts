import { ppmToPoint } from "../../spectrum/axis.js";
import type { Region, Values } from "../../spectrum/region.js";
import type { PointSet } from "../solver/points.js";
import type { Bounds, Fit, FitProblem, Parameter, Sampling } from "../solver/problem.js";
import { DecayLine } from "./lineshape.js";
import { byDimension, DIMENSIONS, type Dimension, type Pair } from "./spectra.js";

export interface Peak2D {
  /** Peaks of one group share the widths and couplings that are fitted. */
  readonly group: number;
  readonly ppm: Pair<number>;
  /** The natural half width. */
  readonly r2Hz: Pair<number>;
  /** Undefined for a singlet. */
  readonly couplingHz: Pair<number | undefined>;
  /** Of all its lines together, in each spectrum. */
  readonly volumes: readonly number[];
  /** One standard deviation of each volume. */
  readonly errors?: readonly number[];
  /** The sign that its volumes must have, if any. */
  readonly sign?: 1 | -1;
  /** Of the F-test that admitted it. */
  readonly pValue?: number;
  /** What the user should know of its fit. */
  readonly flags?: readonly string[];
}

export type Range = readonly [lowest: number, highest: number];

/** What a fit varies besides the volumes. What is absent stays. */
export interface Freedom {
  readonly r2Hz?: Range;
  readonly couplingHz?: Range;
  /** Where a peak's centre may go. */
  readonly ppm?: (peak: Peak2D, index: number) => Pair<Range>;
}

/** Within `factor` half widths of where the peak is. */
export function shiftBounds(
  peak: Peak2D,
  axes: Pair<{ obsMHz: number }>,
  factor: number,
): Pair<Range> {
  return byDimension((d) => {
    const reach = (factor * peak.r2Hz[d]) / axes[d].obsMHz;
    return [peak.ppm[d] - reach, peak.ppm[d] + reach];
  });
}

/** The shifts of a peak's one or two lines along a dimension. */
export function lineShifts({ ppm, couplingHz }: Peak2D, d: 0 | 1, obsMHz: number): number[] {
  const half = (couplingHz[d] ?? 0) / 2 / obsMHz;
  return half === 0 ? [ppm[d]] : [ppm[d] - half, ppm[d] + half];
}

function volumeBounds({ sign }: Peak2D): Bounds {
  return sign === undefined ? {} : sign > 0 ? { lower: 0 } : { upper: 0 };
}

/** One spectrum as a fit sees it: its values at the points. */
export interface Target {
  readonly dimensions: Pair<Dimension>;
  readonly values: Float64Array;
}

export function problemFor(
  peaks: readonly Peak2D[],
  freedom: Freedom,
  points: PointSet,
  targets: readonly Target[],
): FitProblem {
  const parameters: Parameter[] = [];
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
    const range = coupling === undefined ? undefined : freedom.couplingHz;
    return [
      add(peak.ppm[d], freedom.ppm?.(peak, index)[d]),
      add(peak.r2Hz[d], freedom.r2Hz, `r2 ${d} ${peak.group}`),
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

/** The peaks that `problem` was made for, as the fit leaves them. */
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
  freedom: Freedom,
  index: number,
  isConverged: boolean,
): Peak2D {
  const flag = (name: string, value: number | undefined, range: Range | undefined): string[] =>
    value !== undefined && range && range[0] !== range[1] && range.includes(value)
      ? [`${name} on bound`]
      : [];
  const flags = DIMENSIONS.flatMap((d) => [
    ...flag(`omega0_ppm_${d + 1}`, peak.ppm[d], freedom.ppm?.(peak, index)[d]),
    ...flag(`sc_hz_${d + 1}`, peak.couplingHz[d], freedom.couplingHz),
    ...flag(`r2_hz_${d + 1}`, peak.r2Hz[d], freedom.r2Hz),
  ]);
  if (peak.volumes.includes(0)) flags.push("zero volume");
  return { ...peak, flags: isConverged ? flags : [...flags, "not converged"] };
}

/** The parts of a peak below this share of its height are left out of a whole spectrum's model. */
const NEGLIGIBLE_SHARE = 1e-6;
const CHUNK_POINTS = 32;

function profileOf(peak: Peak2D, d: 0 | 1, dimension: Dimension, box: Region): Float64Array {
  const span = box[1 - d];
  const out = new Float64Array(4 * span.count);
  const parameters = Float64Array.of(peak.ppm[d], peak.r2Hz[d], peak.couplingHz[d] ?? 0);
  new DecayLine(dimension, true).evaluate(parameters, span, out, 0);
  return out.subarray(0, span.count);
}

/** Of a peak of volume 1, midway between its lines or on one of them, whichever is higher. */
export function unitHeight(peak: Peak2D, dimensions: Pair<Dimension>): number {
  const [across, down] = byDimension((d) => {
    const { axis } = dimensions[d];
    const heightAt = (ppm: number): number => {
      const span = { start: ppmToPoint(axis, ppm), count: 1 };
      return profileOf(peak, d, dimensions[d], [span, span])[0];
    };
    return Math.max(...[peak.ppm[d], ...lineShifts(peak, d, axis.obsMHz)].map(heightAt));
  });
  return across * down;
}

export function largestMagnitude(values: Values, from = 0, to = values.length): number {
  let largest = 0;
  for (let at = from; at < to; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}

export function wholeBox(dimensions: Pair<Dimension>): Region {
  return dimensions.map(({ axis }) => ({ start: 0, count: axis.size })).reverse();
}

/** Adds a peak of this volume to the row-major values of a box. */
export function addPeak(
  values: Values,
  box: Region,
  dimensions: Pair<Dimension>,
  peak: Peak2D,
  volume: number,
): void {
  const [across, down] = byDimension((d) => profileOf(peak, d, dimensions[d], box));
  const least = NEGLIGIBLE_SHARE * largestMagnitude(across) * largestMagnitude(down);
  const width = across.length;
  const leastFactors = new Float64Array(Math.ceil(width / CHUNK_POINTS)).map(
    (_, chunk) => least / largestMagnitude(across, chunk * CHUNK_POINTS, Math.min(width, (chunk + 1) * CHUNK_POINTS)),
  );
  for (let row = 0; row < down.length; row++) {
    const size = Math.abs(down[row]);
    const factor = volume * down[row];
    for (let chunk = 0; chunk < leastFactors.length; chunk++) {
      if (!(size > leastFactors[chunk])) continue;
      const end = Math.min(width, (chunk + 1) * CHUNK_POINTS);
      for (let column = chunk * CHUNK_POINTS; column < end; column++) values[row * width + column] += factor * across[column];
    }
  }
}

/** The sum of the peaks over a box, with their volumes in spectrum number `index`. */
export function modelOf(
  peaks: readonly Peak2D[],
  index: number,
  dimensions: Pair<Dimension>,
  box = wholeBox(dimensions),
): Float64Array {
  const values = new Float64Array(box[0].count * box[1].count);
  for (const peak of peaks) addPeak(values, box, dimensions, peak, peak.volumes[index]);
  return values;
}
