// rNMR's noise estimate, from quartiles. It counts peaks and their tails as noise, and depends on a
// file's tiles, so it serves only to reproduce rNMR, and where a spectrum has no empty part.
import { quartilesOf } from "../math/order-statistics.js";
import { uniformAt } from "../math/random.js";
import { pointsIn, unravel, wholeSlab, type Slab } from "../math/slab.js";
import { spectrumShape, type Spectrum } from "./spectrum.js";

export interface Noise {
  /** One standard deviation. */
  readonly sigma: number;
  /** The level of the baseline. */
  readonly zeroOffset: number;
}

/** The upper quartile of a standard normal distribution, to the three digits that rNMR uses. */
const NORMAL_QUARTILE = 0.674;
/** Smaller spectra are sampled whole, so that the order of their axes does not matter. */
const MAX_WHOLE_SAMPLE = 2 ** 20;
const SAMPLE_RUNS = 128;
const POINTS_PER_RUN = 256;

/** Robust noise estimate from the interquartile range (IQR): σ = (Q3 − Q1)/(2·0.674). */
export function noiseOfSample(sample: Float32Array): Noise {
  const { lower = 0, median = 0, upper = 0 } = quartilesOf(sample) ?? {};
  return { sigma: (upper - lower) / 2 / NORMAL_QUARTILE, zeroOffset: median };
}

/**
 * A stratified sample: a short run of points at a fixed pseudo-random place in each equal part of
 * the data. 1D and small spectra are taken whole.
 */
export function spreadSample(spectrum: Spectrum): Float32Array {
  const shape = spectrumShape(spectrum);
  const whole = wholeSlab(shape);
  if (shape.length === 1 || pointsIn(whole) <= MAX_WHOLE_SAMPLE) return spectrum.read(whole);
  const rowLength = shape[shape.length - 1];
  const runLength = Math.min(POINTS_PER_RUN, rowLength);
  const sample = new Float32Array(SAMPLE_RUNS * runLength);
  for (let run = 0; run < SAMPLE_RUNS; run++) {
    const index = unravel(
      Math.floor(((run + uniformAt(0, run)) / SAMPLE_RUNS) * pointsIn(whole)),
      shape,
    );
    const slab = index.map((start) => ({ start, count: 1 }));
    const column = index[index.length - 1];
    slab[slab.length - 1] = {
      start: Math.min(column - (column % runLength), rowLength - runLength),
      count: runLength,
    };
    sample.set(spectrum.read(slab), run * runLength);
  }
  return sample;
}

/** The first plane of the first tile, without any padding. */
function firstTile(shape: readonly number[], tileShape: readonly number[]): Slab {
  return shape.map((size, axis) => ({
    start: 0,
    count: axis < shape.length - 2 ? 1 : Math.min(size, tileShape[axis]),
  }));
}

/**
 * rNMR's noise estimate: `noiseOfSample` of the first tile of a UCSF file, or else of a sample
 * spread over the data. A noise level stored in the header overrides σ.
 */
export function rnmrNoise(spectrum: Spectrum): Noise {
  const { ucsfTileShape, storedNoise, inheritedNoise } = spectrum.details;
  const shape = spectrumShape(spectrum);
  const ofTile =
    ucsfTileShape && shape.length > 1
      ? noiseOfSample(spectrum.read(firstTile(shape, ucsfTileShape)))
      : undefined;
  // A blanked first tile says nothing about the noise.
  const noise = ofTile && ofTile.sigma > 0 ? ofTile : noiseOfSample(spreadSample(spectrum));
  return { ...noise, sigma: inheritedNoise ?? storedNoise ?? noise.sigma };
}
