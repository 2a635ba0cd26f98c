import type { Progress } from "../base/progress.js";
import { splitSlab, wholeSlab } from "../math/slab.js";
import { spectrumShape, type Spectrum } from "./spectrum.js";

export interface Extremes {
  readonly min: number;
  readonly max: number;
}

/** NaN is passed over; with no other value, `min` exceeds `max`. */
function extremesOf(
  values: Float32Array,
  soFar: Extremes = { min: Infinity, max: -Infinity },
): Extremes {
  let { min, max } = soFar;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

/** Over the real part of every point. */
export function spectrumExtremes(spectrum: Spectrum, progress: Progress): Extremes {
  const bands = splitSlab(wholeSlab(spectrumShape(spectrum)));
  let extremes: Extremes | undefined;
  for (const [index, band] of bands.entries()) {
    progress(index / bands.length);
    extremes = extremesOf(spectrum.read(band), extremes);
  }
  return extremes && extremes.min <= extremes.max ? extremes : { min: NaN, max: NaN };
}
