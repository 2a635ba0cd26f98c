// Models and residuals of whole spectra, at a cost set by the peaks' reach, not the spectrum's
// size.
import { scaleInPlace } from "../../../../math/complex.js";
import type { Slab, Span, Values } from "../../../../math/slab.js";
import { flatIndicesOf, valuesAt, type PointSet } from "../../../../math/solver/points.js";
import { ppmToPoint } from "../../../../spectrum/axis.js";
import { DecayLine } from "./lineshape.js";
import { lineShifts, type Peak2D } from "./peaks.js";
import { byDimension, type Dimension, type Pair, type Spectrum2D } from "./spectra.js";

/** The parts of a peak below this share of its height are left out. */
export const NEGLIGIBLE_SHARE = 1e-6;
const CHUNK_POINTS = 32;

function profileOf(
  peak: Peak2D,
  d: 0 | 1,
  dimension: Dimension,
  span: Span,
  scale = 1,
): Float64Array {
  const out = new Float64Array(4 * span.count);
  const parameters = Float64Array.of(peak.ppm[d], peak.r2Hz[d], peak.couplingHz[d] ?? 0);
  new DecayLine(dimension, true).evaluate(parameters, span, out, 0);
  const values = out.subarray(0, span.count);
  scaleInPlace(values, scale);
  return values;
}

function profilesOf(
  peak: Peak2D,
  volume: number,
  dimensions: Pair<Dimension>,
  [rows, columns]: Slab,
): Pair<Float64Array> {
  return [
    profileOf(peak, 0, dimensions[0], columns),
    profileOf(peak, 1, dimensions[1], rows, volume),
  ];
}

/** The height of a peak of volume 1: at its centre or on one of its lines, whichever is higher. */
export function unitHeight(peak: Peak2D, dimensions: Pair<Dimension>): number {
  const [across, down] = byDimension((d) => {
    const { axis } = dimensions[d];
    const heightAt = (ppm: number): number =>
      profileOf(peak, d, dimensions[d], { start: ppmToPoint(axis, ppm), count: 1 })[0];
    return Math.max(...[peak.ppm[d], ...lineShifts(peak, d, axis.obsMHz)].map(heightAt));
  });
  return across * down;
}

export function largestMagnitude(values: Values, from = 0, to = values.length): number {
  let largest = 0;
  for (let at = from; at < to; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}

export function wholePlaneSlab(dimensions: Pair<Dimension>): Slab {
  return dimensions.map(({ axis }) => ({ start: 0, count: axis.size })).reverse();
}

function negligibleIn([across, down]: Pair<Float64Array>): number {
  return NEGLIGIBLE_SHARE * largestMagnitude(across) * largestMagnitude(down);
}

/** Adds the outer product of two profiles, except for stretches where it stays below `least`. */
function addProduct(values: Values, [across, down]: Pair<Float64Array>, least: number): void {
  const width = across.length;
  const leastFactors = new Float64Array(Math.ceil(width / CHUNK_POINTS));
  for (let chunk = 0; chunk < leastFactors.length; chunk++)
    leastFactors[chunk] =
      least /
      largestMagnitude(across, chunk * CHUNK_POINTS, Math.min(width, (chunk + 1) * CHUNK_POINTS));
  const leastOfAll = least / largestMagnitude(across);
  for (let row = 0; row < down.length; row++) {
    const factor = down[row];
    const size = Math.abs(factor);
    for (let chunk = 0; size > leastOfAll && chunk < leastFactors.length; chunk++) {
      if (!(size > leastFactors[chunk])) continue;
      const end = Math.min(width, (chunk + 1) * CHUNK_POINTS);
      for (let column = chunk * CHUNK_POINTS; column < end; column++)
        values[row * width + column] += factor * across[column];
    }
  }
}

/** Adds a peak of this volume to the row-major values of a box. */
export function addPeak(
  values: Values,
  box: Slab,
  dimensions: Pair<Dimension>,
  peak: Peak2D,
  volume: number,
): void {
  const profiles = profilesOf(peak, volume, dimensions, box);
  addProduct(values, profiles, negligibleIn(profiles));
}

/**
 * Updates a whole spectrum's residual after one peak has changed. A small change reaches few
 * points.
 */
export function replacePeak(
  residual: Values,
  dimensions: Pair<Dimension>,
  before: Peak2D,
  after: Peak2D,
): void {
  const [old, fresh] = [before, after].map((peak) =>
    profilesOf(peak, peak.volumes[0], dimensions, wholePlaneSlab(dimensions)),
  );
  const [across, down] = byDimension((d) => {
    const change = old[d].slice();
    for (let at = 0; at < change.length; at++) change[at] -= fresh[d][at];
    return change;
  });
  const least = Math.max(negligibleIn(old), negligibleIn(fresh));
  addProduct(residual, [fresh[0], down], least);
  addProduct(residual, [across, old[1]], least);
}

/** The model over a box: the sum of the peaks, with their volumes in spectrum `index`. */
export function modelOf(
  peaks: readonly Peak2D[],
  index: number,
  dimensions: Pair<Dimension>,
  box = wholePlaneSlab(dimensions),
): Float64Array {
  const values = new Float64Array(box[0].count * box[1].count);
  for (const peak of peaks) addPeak(values, box, dimensions, peak, peak.volumes[index]);
  return values;
}

/** Residual (data − model) of spectrum `index`. */
export function residualOf(
  { dimensions, values }: Spectrum2D,
  peaks: readonly Peak2D[],
  index: number,
): Float64Array {
  return modelOf(peaks, index, dimensions).map((model, at) => values[at] - model);
}

/**
 * The data to refit these peaks to: the whole spectrum's residual at `points`, plus their model.
 */
export function restoredValues(
  residual: Values,
  peaks: readonly Peak2D[],
  dimensions: Pair<Dimension>,
  points: PointSet,
): Float64Array {
  const own = valuesAt(points, modelOf(peaks, 0, dimensions, points.box));
  const places = flatIndicesOf(points, dimensions[0].axis.size);
  return own.map((value, point) => value + residual[places[point]]);
}
