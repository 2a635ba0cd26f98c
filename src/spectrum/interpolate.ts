import { product } from "../base/numbers.js";
import { reachOf, type AxisCut } from "./cut.js";

/** Whether a cut takes the points of its source as they are. */
export function isOnPoints({ first, step }: Pick<AxisCut, "first" | "step">): boolean {
  return Number.isInteger(first) && step === 1;
}

/** The fractional source point of each position of a cut, counted from the start of `reachOf`. */
function placesOf(cut: AxisCut): Float64Array {
  const reach = reachOf(cut);
  const places = new Float64Array(cut.count);
  for (let index = 0; index < places.length; index++)
    places[index] = Math.min(cut.first - reach.start + index * cut.step, reach.count - 1);
  return places;
}

/** The weight of each source point in the sum of a cut's linearly interpolated values. */
export function summingWeights(cut: AxisCut, weight: number): Float64Array {
  const weights = new Float64Array(reachOf(cut).count);
  if (isOnPoints(cut)) return weights.fill(weight);
  for (const place of placesOf(cut)) {
    const [below, share] = [Math.floor(place), place % 1];
    weights[below] += weight * (1 - share);
    if (share > 0) weights[below + 1] += weight * share;
  }
  return weights;
}

/**
 * Linear interpolation of `values`, from `from`, into `result`, from `to`. Each position has
 * `inner` values.
 */
function blend(
  values: Float64Array,
  from: number,
  places: Float64Array,
  inner: number,
  result: Float64Array,
  to: number,
): void {
  for (let index = 0, at = to; index < places.length; index++) {
    const below = places[index] | 0;
    const share = places[index] - below;
    const next = share > 0 ? inner : 0;
    for (let low = from + below * inner, end = low + inner; low < end; low++)
      result[at++] = values[low] + share * (values[low + next] - values[low]);
  }
}

/** Linear interpolation along one axis of a row-major array, whose memory the result may take over. */
export function resample(
  values: Float64Array,
  shape: readonly number[],
  axis: number,
  cut: AxisCut,
): Float64Array {
  const [outer, inner] = [product(shape.slice(0, axis)), product(shape.slice(axis + 1))];
  const [places, length] = [placesOf(cut), cut.count * inner];
  // With steps of a point or more, no value is written before it has been read.
  const result = cut.step >= 1 ? values : new Float64Array(outer * length);
  for (let index = 0; index < outer; index++)
    blend(values, index * shape[axis] * inner, places, inner, result, index * length);
  return result.subarray(0, outer * length);
}
