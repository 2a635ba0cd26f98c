import type { Progress } from "../base/progress.js";
import { rowBands, type Plane, type PlaneBox } from "./plane.js";

/** `absMax` is the signed value of largest magnitude; `magnitude` is the same without its sign. */
export type ProjectionType = "absMax" | "max" | "min" | "magnitude";

/** Of two extremes of equal magnitude, the negative one, as in rNMR. */
export function signedExtreme(min: number, max: number): number {
  return Math.abs(max) > Math.abs(min) ? max : min;
}

const COLLAPSE: Readonly<Record<ProjectionType, (min: number, max: number) => number>> = {
  absMax: signedExtreme,
  max: (_, max) => max,
  min: (min) => min,
  magnitude: (min, max) => Math.abs(signedExtreme(min, max)),
};

/**
 * Skyline projection of a box: one value for each column (along w2) or row (along w1), downfield
 * first.
 */
export function projection(
  plane: Plane,
  box: PlaneBox,
  along: "w1" | "w2",
  type: ProjectionType,
  progress: Progress,
): Float32Array {
  const { rows, columns } = box;
  const lowest = new Float32Array((along === "w2" ? columns : rows).count).fill(Infinity);
  const highest = new Float32Array(lowest.length).fill(-Infinity);
  const step = along === "w2" ? 1 : 0;
  for (const band of rowBands(box)) {
    progress((band.start - rows.start) / rows.count);
    const values = plane.read(band, columns);
    for (let row = 0, at = 0; row < band.count; row++) {
      let target = along === "w2" ? 0 : band.start - rows.start + row;
      for (const end = at + columns.count; at < end; at++, target += step) {
        const value = values[at];
        if (value < lowest[target]) lowest[target] = value;
        if (value > highest[target]) highest[target] = value;
      }
    }
  }
  return lowest.map((min, at) => (min <= highest[at] ? COLLAPSE[type](min, highest[at]) : NaN));
}
