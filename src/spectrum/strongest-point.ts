import { smoothingSpline } from "../math/smoothing-spline.js";
import { strength, type PickedPoint, type Signs } from "./maxima.js";
import { is2D, rowBands, type Plane, type PlaneBox } from "./plane.js";

const MASS_CENTRE_DEGREES_OF_FREEDOM = 5;

/**
 * The strongest point of a box; of equals, the first. With `massCenter`, 1D data is first smoothed
 * by a spline of 5 degrees of freedom. That is rNMR's meaning of the word: it is no centre of mass,
 * and 2D data ignores it.
 */
export function strongestPoint(
  plane: Plane,
  box: PlaneBox,
  signs: Signs,
  massCenter: boolean,
): PickedPoint {
  let best = { row: box.rows.start, column: box.columns.start, height: NaN };
  let bestStrength = -Infinity;
  for (const band of rowBands(box)) {
    const values = plane.read(band, box.columns);
    const searched =
      massCenter && !is2D(plane) ? smoothingSpline(values, MASS_CENTRE_DEGREES_OF_FREEDOM) : values;
    for (let at = 0; at < values.length; at++) {
      const candidate = strength(searched[at], is2D(plane) ? signs : "both");
      if (!(candidate > bestStrength)) continue;
      bestStrength = candidate;
      const row = band.start + Math.floor(at / box.columns.count);
      best = { row, column: box.columns.start + (at % box.columns.count), height: values[at] };
    }
  }
  return best;
}
