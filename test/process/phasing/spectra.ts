import { range } from "d3-array";
import { zeros, type ComplexArray } from "../../../src/math/complex.js";
import { fftInPlace } from "../../../src/math/fft.js";
import { normalAt, uniformSequence } from "../../../src/math/random.js";

export interface Line {
  /** From 0 at the left edge to 1. */
  place: number;
  /** Full width, as a share of the spectrum. */
  width: number;
  area: number;
  degrees?: number;
}

/**
 * The spectrum of a FID, zero filled once, whose first point is recorded `delay` dwell times late.
 * A p1 of −360°·delay about the carrier puts that right. The tallest point is `signalToNoise` σ.
 */
export function spectrumOf(
  lines: readonly Line[],
  { points = 2048, delay = 0, signalToNoise = Infinity, seed = 1 },
): ComplexArray {
  const values = zeros(2 * points);
  for (const { place, width, area, degrees = 0 } of lines) {
    const decay = Math.exp(-Math.PI * width);
    const [cos, sin] = [Math.cos, Math.sin].map((part) => decay * part(2 * Math.PI * place));
    const start = 2 * Math.PI * (degrees / 360 + delay * (place - 0.5));
    let [re, im] = [area * Math.cos(start), area * Math.sin(start)];
    for (let n = 0; n < Math.min(points, 5 / width); n++) {
      values.re[n] += n === 0 ? re / 2 : re;
      values.im[n] += n === 0 ? im / 2 : im;
      const next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
  }
  const noise = zeros(2 * points);
  for (let n = 0; n < points; n++) {
    noise.re[n] = normalAt(seed, 2 * n);
    noise.im[n] = normalAt(seed, 2 * n + 1);
  }
  fftInPlace(values);
  fftInPlace(noise);
  const scale = Math.max(...values.re.map(Math.abs)) / signalToNoise / Math.sqrt(points);
  return {
    re: values.re.map((value, i) => value + scale * noise.re[i]),
    im: values.im.map((value, i) => value + scale * noise.im[i]),
  };
}

/** Shifts and spreads in ppm of amide, aromatic, α, β and methyl protons. */
const PROTONS = [
  [8.3, 0.5],
  [7.1, 0.3],
  [4.3, 0.4],
  [3, 0.35],
  [1.9, 0.35],
  [0.9, 0.3],
];

/** The overlapping lines of a protein at 500 MHz, in a spectrum of 16 ppm. */
export function proteinLines(seed: number, count: number, widthHz: number): Line[] {
  const random = uniformSequence(seed);
  return range(count).map((k) => {
    const [ppm, spread] = PROTONS[Math.floor(random() * PROTONS.length)];
    return {
      place: 0.5 - (ppm + spread * normalAt(seed + 1e6, k) - 4.7) / 16,
      width: ((0.6 + 0.8 * random()) * widthHz) / 8000,
      area: 1,
    };
  });
}
