import { normalAt, uniformSequence } from "../math/random.js";
import {
  indicesIn,
  pointsIn,
  ravel,
  shapeOf,
  spanAround,
  stridesOf,
  type Slab,
  type Span,
} from "../math/slab.js";
import {
  fullRange,
  hzPerPoint,
  hzToPpm,
  pointToPpm,
  ppmPerPoint,
  ppmToHz,
  ppmToPoint,
  pseudoAxis,
  type Axis,
} from "./axis.js";
import type { Spectrum } from "./spectrum.js";

/**
 * A Gaussian peak, height·Π exp(−4·ln2·(offset/FWHM)²). `ppm` and `widthHz` (the FWHM) go by
 * frequency axis, slowest first.
 */
export interface SimulatedPeak {
  readonly ppm: readonly number[];
  readonly widthHz: readonly number[];
  readonly height: number;
  /** In a series, plane k (from 0) has height · exp(−decayPerPlane · k). */
  readonly decayPerPlane: number;
}

/**
 * All that determines a simulated spectrum. Data is computed as it is read, so any size is cheap.
 */
export interface Simulation {
  readonly axes: readonly Axis[];
  readonly peaks: readonly SimulatedPeak[];
  readonly noise: number;
  readonly seed: number;
}

/** The axes of an HNCO at 600 MHz; an HSQC has the last two. */
const AMIDE_AXES = [
  { label: "13C", obsMHz: 150.9, firstPpm: 182, widthPpm: 12 },
  { label: "15N", obsMHz: 60.82, firstPpm: 134, widthPpm: 32 },
  { label: "1H", obsMHz: 600.13, firstPpm: 10.5, widthPpm: 4.5 },
];
const PROTON_1D_AXIS = { label: "1H", obsMHz: 600.13, firstPpm: 10, widthPpm: 10.5 };

/** One to three frequency axes of these sizes, after a pseudo axis if `planes` is above 1. */
export function simulatedAxes(shape: readonly number[], planes: number): Axis[] {
  const models = shape.length === 1 ? [PROTON_1D_AXIS] : AMIDE_AXES.slice(-shape.length);
  const axes = models.map(({ widthPpm, ...model }, index): Axis => {
    const swHz = ppmToHz(model, widthPpm);
    return { ...model, domain: "frequency", size: shape[index], imaginary: "none", swHz };
  });
  return planes === 1 ? axes : [pseudoAxis("ID", planes), ...axes];
}

/** A line width that the axis digitises well. */
export function typicalWidthHz(axis: Axis): number {
  return Math.max(axis.swHz / (axis.size > 4096 ? 2000 : 160), 2.5 * hzPerPoint(axis));
}

/** Peaks at seeded random places, more crowded in the middle, with heights from 3e5 to 1e6. */
export function randomPeaks(
  axes: readonly Axis[],
  peakCount: number,
  seed: number,
): SimulatedPeak[] {
  const uniform = uniformSequence(~seed);
  const spectral = axes.filter((axis) => axis.domain === "frequency");
  return Array.from({ length: peakCount }, () => ({
    ppm: spectral.map((axis) => {
      const [downfield, upfield] = fullRange(axis);
      return upfield + (downfield - upfield) * (0.04 + 0.46 * (uniform() + uniform()));
    }),
    widthHz: spectral.map((axis) => typicalWidthHz(axis) * (1 + 0.4 * uniform())),
    height: 3e5 + 7e5 * uniform(),
    decayPerPlane: 0.1 + 0.4 * uniform(),
  }));
}

/** Beyond this many FWHM from its centre a Gaussian is below 1e-10 of its height. */
const REACH_IN_WIDTHS = 3;

/** A peak's factor at each point of `span` that it reaches; `start` counts from the span's start. */
function profile(
  axis: Axis,
  span: Span,
  ppm: number,
  widthHz: number,
): { start: number; factors: number[] } {
  const widthPpm = hzToPpm(axis, widthHz);
  const centre = ppmToPoint(axis, ppm) - span.start;
  const reach = (REACH_IN_WIDTHS * widthPpm) / ppmPerPoint(axis);
  const { start, count } = spanAround(centre, reach, span.count);
  const factors = Array.from({ length: count }, (_, offset) => {
    const distance = (pointToPpm(axis, span.start + start + offset) - ppm) / widthPpm;
    return Math.exp(-4 * Math.LN2 * distance ** 2);
  });
  return { start, factors };
}

function addPeak(
  values: Float32Array,
  slab: Slab,
  axes: readonly Axis[],
  peak: SimulatedPeak,
): void {
  const pseudoAxes = axes.length - peak.ppm.length;
  const profiles = axes.map((axis, index) => {
    const span = slab[index];
    if (index >= pseudoAxes)
      return profile(axis, span, peak.ppm[index - pseudoAxes], peak.widthHz[index - pseudoAxes]);
    const decay = (_: unknown, offset: number): number =>
      Math.exp(-peak.decayPerPlane * (span.start + offset));
    return { start: 0, factors: Array.from({ length: span.count }, decay) };
  });
  const strides = stridesOf(shapeOf(slab));
  const add = (axis: number, position: number, height: number): void => {
    if (axis === axes.length) values[position] += height;
    else {
      const { start, factors } = profiles[axis];
      factors.forEach((factor, offset) =>
        add(axis + 1, position + (start + offset) * strides[axis], height * factor),
      );
    }
  };
  if (profiles.every(({ factors }) => factors.length > 0)) add(0, 0, peak.height);
}

export function simulatedSpectrum({ axes, peaks, noise, seed }: Simulation): Spectrum {
  const strides = stridesOf(axes.map((axis) => axis.size));
  return {
    format: "simulated",
    axes,
    details: {},
    read(slab) {
      const values = new Float32Array(pointsIn(slab));
      const row = slab[slab.length - 1];
      let filled = 0;
      for (const outer of noise > 0 ? indicesIn(slab.slice(0, -1)) : []) {
        const first = ravel([...outer, row.start], strides);
        for (let i = 0; i < row.count; i++) values[filled++] = noise * normalAt(seed, first + i);
      }
      for (const peak of peaks) addPeak(values, slab, axes, peak);
      return values;
    },
  };
}
