import { product } from "../base/numbers.js";
import { wholeSlab } from "../math/slab.js";
import { heldSpectrum } from "./held.js";
import { hasImaginaryPart, readInto, spectrumShape, type Spectrum } from "./spectrum.js";

/** 128 MB. */
const READ_AHEAD_POINTS = 2 ** 25;

/**
 * Buffers one pass, in order, over a transposed region. Each small band of it would take a pass
 * over its source, so it is read ahead in large slabs along its slowest axis.
 */
export function readingAhead(spectrum: Spectrum, slabPoints = READ_AHEAD_POINTS): Spectrum {
  const { format, axes, directAxis, details } = spectrum;
  const [size, ...inner] = spectrumShape(spectrum);
  const slices = Math.min(size, Math.floor(slabPoints / product(inner)));
  if (slices < 2 || hasImaginaryPart(spectrum)) return spectrum;
  const real = new Float32Array(slices * product(inner));
  const ahead = heldSpectrum({ axes: axes.with(0, { ...axes[0], size: slices }), real });
  let first = Infinity;
  return {
    format,
    axes,
    directAxis,
    details,
    read(slab) {
      const { start, count } = slab[0];
      if (count > slices) return spectrum.read(slab);
      if (start < first || start + count > first + slices) {
        first = Math.min(start, size - slices);
        readInto(spectrum, real, [{ start: first, count: slices }, ...wholeSlab(inner)], "real");
      }
      return ahead.read(slab.with(0, { start: start - first, count }));
    },
  };
}
