// What a fitted peak looks like in the spectrum, in the terms that all fitters share.
import { range } from "d3-array";
import { hzPerPoint, hzToPpm, pointToPpm } from "../../../../spectrum/axis.js";
import { DecayLine } from "./lineshape.js";
import type { Peak2D } from "./peaks.js";
import { byDimension, type Dimension, type Pair } from "./spectra.js";

/** Of a peak whose FitNMR volume is 1. */
export interface LineMeasures {
  readonly height: number;
  /** The sum of its model over all points, with its tails beyond the spectrum. */
  readonly sum: number;
  /** The full width at half height, across both lines of a doublet. */
  readonly widthHz: Pair<number>;
}

/** Samples between the centre and J/2, among which a doublet has its top. */
const TOP_SAMPLES = 16;
const BISECTIONS = 24;

function measuresAlong(
  dimension: Dimension,
  r2Hz: number,
  couplingHz = 0,
): [number, number, number] {
  const { axis, window, seconds } = dimension;
  const line = new DecayLine({ ...dimension, periodPoints: undefined }, true);
  const [parameters, out] = [Float64Array.of(0, r2Hz, couplingHz), new Float64Array(4)];
  const valueAt = (offsetHz: number): number => {
    parameters[0] = pointToPpm(axis, 0) + hzToPpm(axis, offsetHz);
    line.evaluate(parameters, { start: 0, count: 1 }, out, 0);
    return out[0];
  };
  const offsets =
    couplingHz > 0 ? range(TOP_SAMPLES + 1).map((at) => (at * couplingHz) / 2 / TOP_SAMPLES) : [0];
  const values = offsets.map(valueAt);
  const top = Math.max(...values);
  let inside = offsets[values.indexOf(top)];
  let step = r2Hz + 1 / (4 * seconds);
  while (valueAt(inside + step) > top / 2) inside += step;
  for (let halving = 0; halving < BISECTIONS; halving++) {
    step /= 2;
    if (valueAt(inside + step) > top / 2) inside += step;
  }
  // The integral of a line over frequency is half the first point of its apodised decay: w(0)/2.
  const first = window.shape === "sp" ? Math.sin(Math.PI * window.off) ** window.power : 1;
  return [top, first / 2 / hzPerPoint(axis), 2 * inside];
}

/** The step of `lineSlopes`, as a share of the line's width. */
const STEP_SHARE = 1e-3;

/** A line's top and width along one dimension, with their slopes by r2 and, for a doublet, by J. */
export function lineSlopes(
  dimension: Dimension,
  r2Hz: number,
  couplingHz?: number,
): { top: number; ofTop: number[]; ofWidth: number[] } {
  const [top, , width] = measuresAlong(dimension, r2Hz, couplingHz);
  const step = STEP_SHARE * width;
  const moved = [measuresAlong(dimension, r2Hz + step, couplingHz)];
  if (couplingHz !== undefined) moved.push(measuresAlong(dimension, r2Hz, couplingHz + step));
  return {
    top,
    ofTop: moved.map((one) => (one[0] - top) / step),
    ofWidth: moved.map((one) => (one[2] - width) / step),
  };
}

export function lineMeasures(
  peaks: readonly Peak2D[],
  dimensions: Pair<Dimension>,
): LineMeasures[] {
  const known = new Map<string, ReturnType<typeof measuresAlong>>();
  return peaks.map(({ r2Hz, couplingHz }) => {
    const [one, other] = byDimension((d) => {
      const key = `${d} ${r2Hz[d]} ${couplingHz[d]}`;
      const measures = known.get(key) ?? measuresAlong(dimensions[d], r2Hz[d], couplingHz[d]);
      known.set(key, measures);
      return measures;
    });
    return { height: one[0] * other[0], sum: one[1] * other[1], widthHz: [one[2], other[2]] };
  });
}
