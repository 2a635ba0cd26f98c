// The noise of a spectrum, for contours, picking, signal to noise and fits. docs/peaks.md has the method.
import { deviation, mean, median } from "d3-array";
import { product } from "../base/numbers.js";
import { NoisePoints } from "../math/noise/noise-model.js";
import { tileShapeFor } from "../math/noise/noise-tiles.js";
import { unravel } from "../math/slab.js";
import { pointCount } from "./axis.js";
import {
  assignRoles,
  planeOf,
  wholeBox,
  type AxisRoles,
  type Plane,
  type PlaneBox,
} from "./plane.js";
import { noiseOfSample, spreadSample, type Noise } from "./rnmr-noise.js";
import type { Spectrum } from "./spectrum.js";

/** rNMR's fixed contour level, in σ, and the lowest that is ever chosen automatically. */
export const LOWEST_CLEVEL = 6;

/** A plane of more than `wholeRows` and `wholePoints` is sampled in this many bands of rows, spread evenly. */
const BANDS = { wholeRows: 256, wholePoints: 2 ** 18, count: 4, rows: 48 } as const;
/**
 * A plane of up to `points` may be all signal. That is so if its quietest tiles vary `excess` times
 * more than its quartiles imply.
 */
const SMALL = { points: 4096, excess: 1.3 } as const;
/** Of a series or a cube, this many planes are measured. */
const MOST_PLANES = 5;

function measuredNoise(plane: Plane): Noise | undefined {
  const { rows, columns } = wholeBox(plane);
  let shape = [rows.count, columns.count];
  let values: Float32Array;
  const tileShape = tileShapeFor(shape);
  if (rows.count <= BANDS.wholeRows || product(shape) <= BANDS.wholePoints)
    values = plane.read(rows, columns);
  else {
    // No tile may straddle two bands.
    const count = BANDS.rows - (BANDS.rows % tileShape[0]);
    shape = [BANDS.count * count, columns.count];
    values = new Float32Array(product(shape));
    for (let band = 0; band < BANDS.count; band++) {
      const start = Math.round((band * (rows.count - count)) / (BANDS.count - 1));
      values.set(plane.read({ start, count }, columns), band * count * columns.count);
    }
  }
  const found = NoisePoints.find(values, shape, [], tileShape);
  if (
    !found ||
    (values.length <= SMALL.points && found.sigma > SMALL.excess * noiseOfSample(values).sigma)
  )
    return undefined;
  return { sigma: found.sigma, zeroOffset: found.baseline };
}

/** The plain standard deviation and mean, as a user would work them out. */
export function noiseInBox(plane: Plane, { rows, columns }: PlaneBox): Noise {
  const values = plane.read(rows, columns);
  return { sigma: deviation(values) ?? 0, zeroOffset: mean(values) ?? 0 };
}

/**
 * The noise of one plane of a spectrum, whose axes have these `roles`. Undefined if too little of
 * it is empty, or if it has no noise.
 */
export function planeNoise(spectrum: Spectrum, roles: AxisRoles, plane: Plane): Noise | undefined {
  const { emptyBox, details } = spectrum;
  if (emptyBox)
    return emptyBox.roles.w1 === roles.w1 && emptyBox.roles.w2 === roles.w2
      ? noiseInBox(plane, emptyBox)
      : spectrumNoise(spectrum);
  const measured = measuredNoise(plane);
  return details.inheritedNoise === undefined
    ? measured
    : { sigma: details.inheritedNoise, zeroOffset: measured?.zeroOffset ?? 0 };
}

/** The median of `planeNoise` over planes from the first to the last. */
export function spectrumNoise(spectrum: Spectrum): Noise {
  const roles = spectrum.emptyBox?.roles ?? assignRoles(spectrum);
  const shape = roles.planes.map((axis) => pointCount(spectrum.axes[axis]));
  const sampled = Math.min(MOST_PLANES, product(shape));
  const found = Array.from({ length: sampled }, (_, at) => {
    const index = Math.round((at * (product(shape) - 1)) / Math.max(1, sampled - 1));
    return planeNoise(spectrum, roles, planeOf(spectrum, roles, unravel(index, shape))) ?? [];
  }).flat();
  if (found.length === 0) return noiseOfSample(spreadSample(spectrum));
  const middle = (key: keyof Noise): number => median(found, (noise) => noise[key]) ?? 0;
  return { sigma: middle("sigma"), zeroOffset: middle("zeroOffset") };
}
