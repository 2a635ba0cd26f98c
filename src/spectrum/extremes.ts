import type { Progress } from "../base/progress.js";
import { splitSlab, wholeSlab } from "../math/slab.js";
import { spectrumShape, type Spectrum } from "./spectrum.js";

export interface IntensityRange {
  readonly min: number;
  readonly max: number;
}

/** NaN is passed over; with no other value, `min` exceeds `max`. */
function extremesOf(
  values: Float32Array,
  soFar: IntensityRange = { min: Infinity, max: -Infinity },
): IntensityRange {
  let { min, max } = soFar;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

/** The minimum and maximum of the real part of a whole spectrum. */
export function spectrumExtremes(spectrum: Spectrum, progress: Progress): IntensityRange {
  const bands = splitSlab(wholeSlab(spectrumShape(spectrum)));
  let extremes: IntensityRange | undefined;
  for (const [index, band] of bands.entries()) {
    progress(index / bands.length);
    extremes = extremesOf(spectrum.read(band), extremes);
  }
  return extremes && extremes.min <= extremes.max ? extremes : { min: NaN, max: NaN };
}
