import { normalAt } from "../math/random.js";
import { ppmToHz, pseudoAxis, type Axis } from "../spectrum/axis.js";
import { readersFrom, type Spectrum } from "../spectrum/spectrum.js";
import { RADIANS_PER_DEGREE } from "./phasing/phase.js";

/**
 * A Lorentzian line with FWHM `widthHz`, whose concentration follows first-order kinetics: end +
 * (start − end)·exp(−rate·t).
 */
export interface ReactingLine {
  readonly ppm: number;
  readonly widthHz: number;
  readonly start: number;
  readonly end: number;
  readonly ratePerMinute: number;
  readonly driftPpmPerMinute: number;
}

export interface FidSimulation {
  readonly lines: readonly ReactingLine[];
  readonly fidCount: number;
  readonly points: number;
  readonly minutesPerFid: number;
  /** σ of the real and of the imaginary part, where a line of concentration 1 starts at 1. */
  readonly noise: number;
  readonly seed: number;
  /** The phase correction that the spectra will need, in degrees. */
  readonly p0: number;
  readonly p1: number;
}

/** 31P at 162 MHz, from 12 to −8 ppm. */
export const SIMULATED_AXIS = { label: "31P", obsMHz: 162, swHz: 3240, firstPpm: 12 } as const;

/** 8 mM of a substrate comes to equilibrium with the two anomers of a product, beside 5 mM of a standard. */
export function isomerisation(driftPpmPerMinute: number): ReactingLine[] {
  const reacting = { ratePerMinute: 0.08, driftPpmPerMinute };
  return [
    { ppm: 4.75, widthHz: 4, start: 0.3, end: 3.9, ...reacting },
    { ppm: 4.62, widthHz: 4, start: 0.2, end: 2.4, ...reacting },
    { ppm: 4.15, widthHz: 5, start: 7.5, end: 1.7, ...reacting },
    { ppm: 0.57, widthHz: 2, start: 5, end: 5, ratePerMinute: 0, driftPpmPerMinute: 0 },
  ];
}

/** A line's time, shift and concentration at the middle of one FID's acquisition. */
export function lineInFid(
  line: ReactingLine,
  fid: number,
  minutesPerFid: number,
): { minutes: number; ppm: number; concentration: number } {
  const minutes = (fid + 0.5) * minutesPerFid;
  return {
    minutes,
    ppm: line.ppm + line.driftPpmPerMinute * minutes,
    concentration: line.end + (line.start - line.end) * Math.exp(-line.ratePerMinute * minutes),
  };
}

/** An array of FIDs as a Varian spectrometer would record it. */
export function simulatedFids(simulation: FidSimulation): Spectrum {
  const { lines, fidCount, points, minutesPerFid, noise, seed, p0, p1 } = simulation;
  const { obsMHz, swHz, firstPpm } = SIMULATED_AXIS;
  const axis: Axis = { ...SIMULATED_AXIS, domain: "time", imaginary: "paired", size: points };
  const durationSeconds = 60 * minutesPerFid;
  const fids = Array.from({ length: fidCount }, (_, fid) => ({
    startSeconds: fid * durationSeconds,
    durationSeconds,
    scans: 1,
    firstPpm,
  }));
  return {
    format: "simulated",
    axes: fidCount === 1 ? [axis] : [pseudoAxis("ID", fidCount), axis],
    details: { acquisition: { vendor: "varian", groupDelayPoints: 0, scale: 1, fids, stored: {} } },
    ...readersFrom((target, slab, part) => {
      const rows = fidCount === 1 ? { start: 0, count: 1 } : slab[0];
      const { start, count } = slab[slab.length - 1];
      const quarterTurns = part === "real" ? 0 : 1;
      for (let row = 0; row < rows.count; row++) {
        const fid = rows.start + row;
        const firstDraw = (2 * fid + quarterTurns) * points + start;
        const values = new Float64Array(count).map((_, i) => noise * normalAt(seed, firstDraw + i));
        for (const line of lines) {
          const { ppm, concentration } = lineInFid(line, fid, minutesPerFid);
          const place = ppmToHz({ obsMHz }, firstPpm - ppm) / swHz;
          const radians = -(p0 + p1 * place + 90 * quarterTurns) * RADIANS_PER_DEGREE;
          const [turn, decay] = [2 * Math.PI * (place - 0.5), (Math.PI * line.widthHz) / swHz];
          for (let i = 0, n = start; i < count; i++, n++)
            values[i] += concentration * Math.exp(-decay * n) * Math.cos(radians + turn * n);
        }
        target.set(values, row * count);
      }
    }),
  };
}
