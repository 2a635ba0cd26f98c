import type { Progress } from "../../../../base/progress.js";
import { NoisePoints } from "../../../../math/noise/noise-model.js";
import type { Slab } from "../../../../math/slab.js";
import type { NoiseModel } from "../../../../math/solver/correlated-noise.js";
import { flatIndicesOf, type PointSet } from "../../../../math/solver/points.js";
import type { PlaneSeries } from "./plane-series.js";

/** The noise's autocorrelation depends only on the processing, so a few planes give it for all. */
const PLANES_FOR_CORRELATION = 3;

export interface MaskedPlanes {
  /** For each mask, its values plane after plane, in memory that threads share. */
  readonly values: Float32Array[];
  /** Each plane's noise σ; 0 where it has too little empty space to measure it. */
  readonly sigmas: number[];
  readonly correlations?: NoiseModel["correlations"];
}

function copyPoints(plane: Float32Array, places: Int32Array, out: Float32Array, at: number): void {
  for (let point = 0; point < places.length; point++) out[at + point] = plane[places[point]];
}

function meanOf(lists: readonly (readonly number[])[]): number[] {
  const length = Math.max(...lists.map((list) => list.length));
  return Array.from(
    { length },
    (_, lag) => lists.reduce((sum, list) => sum + (list.at(lag) ?? 0), 0) / lists.length,
  );
}

/** One pass over the planes, which takes the masks' values and measures the noise outside `occupied`. */
export function samplePlanes(
  series: PlaneSeries,
  planes: readonly number[],
  masks: readonly PointSet[],
  noise: { readonly occupied: readonly Slab[]; readonly wantsCorrelation: boolean },
  progress: Progress,
): MaskedPlanes {
  const { size } = series;
  const total = masks.reduce((sum, mask) => sum + mask.count * planes.length, 0);
  const shared = new Float32Array(new SharedArrayBuffer(total * Float32Array.BYTES_PER_ELEMENT));
  let used = 0;
  const values = masks.map((mask) => shared.subarray(used, (used += mask.count * planes.length)));
  const places = masks.map((mask) => flatIndicesOf(mask, size.x));
  const sigmas: number[] = [];
  const measured: number[][][] = [];
  for (const plane of series.readEach(planes)) {
    const index = sigmas.length;
    progress(index / planes.length);
    for (let at = 0; at < masks.length; at++)
      copyPoints(plane, places[at], values[at], index * masks[at].count);
    sigmas.push(series.noise(planes[index], plane));
    const isDue = measured.length * planes.length <= index * PLANES_FOR_CORRELATION;
    const empty =
      noise.wantsCorrelation && isDue && NoisePoints.find(plane, [size.y, size.x], noise.occupied);
    if (empty) measured.push(empty.correlations());
  }
  const correlations = [0, 1].map((axis) => meanOf(measured.map((axes) => axes[axis])));
  return { values, sigmas, correlations: measured.length > 0 ? correlations : undefined };
}
