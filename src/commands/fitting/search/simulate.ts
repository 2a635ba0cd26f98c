// Spectra made the way real ones are: sampled decays and white noise, apodised and transformed.
import type { Progress } from "../../../base/progress.js";
import { pipeHeaderFor } from "../../../formats/pipe/new-header.js";
import { zeros } from "../../../math/complex.js";
import { fftInPlace, nextPowerOfTwo } from "../../../math/fft.js";
import { normalAt, uniformAt, uniformSequence } from "../../../math/random.js";
import { exponential, windowWeights } from "../../../process/windows.js";
import {
  fullRange,
  hzToPpm,
  ppmToHz,
  pseudoAxis,
  sweepPpm,
  type Axis,
} from "../../../spectrum/axis.js";
import { heldSpectrum, type HeldData } from "../../../spectrum/held.js";
import { lineShifts, type Peak2D } from "./math/peaks.js";
import { byDimension, DIMENSIONS, type DecayWindow, type Pair } from "./math/spectra.js";
import { WINDOW_CODES } from "./processing.js";

/** An HSQC at 600 MHz, of which a region about the middle is kept. */
const AMIDES = [
  { label: "1H", obsMHz: 600.13, middlePpm: 8.2, hzPerPoint: 5, leastTransform: 1024 },
  { label: "15N", obsMHz: 60.82, middlePpm: 119, hzPerPoint: 6, leastTransform: 512 },
] as const;
const ZERO_FILLING = 3;

export interface DecaySimulation {
  readonly axes: Pair<Axis>;
  readonly windows: Pair<DecayWindow>;
  /** With a volume for each plane. */
  readonly peaks: readonly Peak2D[];
  readonly planes: number;
  /** The noise σ in the transformed spectrum. */
  readonly noise: number;
  readonly seed: number;
}

export function amideAxes(sizes: Pair<number>): Pair<Axis> {
  return byDimension((d) => {
    const { label, obsMHz, middlePpm, hzPerPoint } = AMIDES[d];
    const swHz = hzPerPoint * sizes[d];
    return {
      label,
      obsMHz,
      swHz,
      domain: "frequency",
      size: sizes[d],
      imaginary: "none",
      firstPpm: middlePpm + sweepPpm({ obsMHz, swHz }) / 2,
    };
  });
}

/** Doublets at random places, every fourth of them overlapping the one before. */
export function randomDoublets(axes: Pair<Axis>, count: number, seed: number): Peak2D[] {
  const uniform = uniformSequence(~seed);
  const peaks: Peak2D[] = [];
  for (let index = 0; index < count; index++) {
    const partner = index % 4 === 3 ? peaks[index - 1] : undefined;
    const ppm = byDimension((d) => {
      const [downfield, upfield] = fullRange(axes[d]);
      if (partner) return partner.ppm[d] + hzToPpm(axes[d], 10 + 6 * uniform());
      return upfield + (downfield - upfield) * (0.08 + 0.84 * uniform());
    });
    const shape = partner ?? {
      group: (peaks.at(-1)?.group ?? 0) + 1,
      r2Hz: [4 + 3 * uniform(), 2 + 2 * uniform()] as const,
      couplingHz: [5 + 4 * uniform(), undefined] as const,
    };
    peaks.push({ ...shape, ppm, volumes: [3e8 + 7e8 * uniform()] });
  }
  return peaks;
}

/**
 * Each peak with a volume for every plane: volume·exp(−rate·plane), at a random rate of 0.1 to 0.5.
 */
export function decaying(peaks: readonly Peak2D[], planes: number, seed: number): Peak2D[] {
  return peaks.map((peak, index) => {
    const rate = 0.1 + 0.4 * uniformAt(seed + 1, index);
    return {
      ...peak,
      volumes: Array.from(
        { length: planes },
        (_, plane) => peak.volumes[0] * Math.exp(-rate * plane),
      ),
    };
  });
}

/** How one dimension is sampled and processed. The axis is the first part of the transform. */
class SimulatedDimension {
  readonly transformPoints: number;
  readonly sweepHz: number;
  /** The window, with the first point halved. */
  readonly weights: Float64Array;

  constructor(
    private readonly d: 0 | 1,
    private readonly axis: Axis,
    window: DecayWindow,
  ) {
    this.transformPoints = Math.max(AMIDES[d].leastTransform, nextPowerOfTwo(axis.size));
    this.sweepHz = (axis.swHz * this.transformPoints) / axis.size;
    const length = Math.round(this.transformPoints / ZERO_FILLING);
    const applied =
      window.shape === "sp"
        ? { ...window, shape: "sine" as const, endSeconds: (length - 1) / this.sweepHz }
        : exponential(window.shape === "em" ? window.lbHz : 0);
    this.weights = windowWeights(applied, length, this.sweepHz, 0);
    this.weights[0] /= 2;
  }

  /** The real spectrum of a decay whose point n is `sample(n)`. */
  transformed(sample: (n: number) => readonly [re: number, im: number]): Float64Array {
    const values = zeros(this.transformPoints);
    this.weights.forEach((weight, n) => {
      const [re, im] = sample(n);
      values.re[n] = weight * re;
      values.im[n] = weight * im;
    });
    fftInPlace(values);
    return values.re;
  }

  /** The line of a peak of volume 1 along this dimension. */
  profile(peak: Peak2D): Float64Array {
    const { d, axis, sweepHz } = this;
    const offsetsHz = lineShifts(peak, d, axis.obsMHz).map((ppm) =>
      ppmToHz(axis, axis.firstPpm - ppm),
    );
    return this.transformed((n) => {
      const radiansPerHz = (2 * Math.PI * n) / sweepHz;
      const size = Math.exp(-radiansPerHz * peak.r2Hz[d]) / offsetsHz.length / sweepHz;
      const sum = (part: (radians: number) => number): number =>
        offsetsHz.reduce((total, hz) => total + size * part(radiansPerHz * hz), 0);
      return [sum(Math.cos), sum(Math.sin)];
    });
  }
}

function addNoise(
  plane: Float32Array,
  { axes, noise }: DecaySimulation,
  channels: Pair<SimulatedDimension>,
  normal: () => number,
): void {
  const [width, height] = [axes[0].size, axes[1].size];
  const [across, down] = channels.map(({ weights }) =>
    weights.reduce((sum, weight) => sum + weight ** 2, 0),
  );
  const scale = noise / Math.sqrt(across * down);
  // A cosine and a sine row for each increment.
  const rows = Array.from({ length: 2 * channels[1].weights.length }, () =>
    channels[0].transformed(() => [normal(), normal()]),
  );
  for (let column = 0; column < width; column++) {
    const values = channels[1].transformed((n) => [rows[2 * n][column], rows[2 * n + 1][column]]);
    for (let row = 0; row < height; row++) plane[row * width + column] += scale * values[row];
  }
}

/** The header records the processing, as NMRPipe's would. */
function withHeader(
  held: HeldData,
  { axes, windows }: DecaySimulation,
  channels: Pair<SimulatedDimension>,
): HeldData {
  const header = pipeHeaderFor(heldSpectrum(held));
  for (const d of DIMENSIONS) {
    const [window, { size }, { transformPoints, weights }] = [windows[d], axes[d], channels[d]];
    header.setFields(header.slots(2)[d], {
      acquiredPoints: weights.length,
      validTimePoints: Math.floor((weights.length * size) / transformPoints),
      transformSize: transformPoints,
      zeroFilledSize: -transformPoints,
      ...(size < transformPoints && { firstKept: 1, lastKept: size }),
      firstPointFactor: -0.5,
      windowCode: WINDOW_CODES[window.shape],
      ...(window.shape === "em" && { windowQ1: window.lbHz }),
      ...(window.shape === "sp" && {
        windowQ1: window.off,
        windowQ2: window.end,
        windowQ3: window.power,
      }),
    });
  }
  return { ...held, details: { pipeHeader: header.bytes } };
}

export function simulateDecays(simulation: DecaySimulation, progress: Progress): HeldData {
  const { axes, windows, peaks, planes, noise, seed } = simulation;
  const [width, height] = [axes[0].size, axes[1].size];
  const channels = byDimension((d) => new SimulatedDimension(d, axes[d], windows[d]));
  const real = new Float32Array(planes * height * width);
  const steps = peaks.length + planes;
  peaks.forEach((peak, index) => {
    progress(index / steps);
    const [across, down] = channels.map((channel) => channel.profile(peak));
    for (let row = 0; row < planes * height; row++) {
      const factor = peak.volumes[Math.floor(row / height)] * down[row % height];
      for (let column = 0; column < width; column++)
        real[row * width + column] += factor * across[column];
    }
  });
  for (let plane = 0, drawn = 0; plane < planes && noise > 0; plane++) {
    progress((peaks.length + plane) / steps);
    addNoise(real.subarray(plane * height * width), simulation, channels, () =>
      normalAt(seed, drawn++),
    );
  }
  const spectral = byDimension((d) => ({
    ...axes[d],
    isCropped: axes[d].size < channels[d].transformPoints,
  }));
  const stored = [...(planes > 1 ? [pseudoAxis("ID", planes)] : []), spectral[1], spectral[0]];
  return withHeader({ axes: stored, directAxis: stored.length - 1, real }, simulation, channels);
}
