import { copyOf, zeros, type ComplexArray } from "../../src/math/complex.js";
import { normalAt, uniformSequence } from "../../src/math/random.js";
import { phaseInPlace, wrapped, type Phase } from "../../src/process/phasing/phase.js";

export interface Scenario {
  points: number;
  peaks: number;
  /** Of the tallest possible peak, whose height is 1. */
  noise: number;
  roll: number;
  negativeShare: number;
  p1: number;
}

export function phased(spectrum: ComplexArray, phase: Phase) {
  const copy = copyOf(spectrum);
  phaseInPlace(copy, phase);
  return copy;
}

/** Complex Lorentzians in closed form on a rolling baseline, turned so that `truth` puts them right. */
export function dephasedSpectrum(seed: number, scenario: Scenario) {
  const { points, noise, roll } = scenario;
  const random = uniformSequence(seed);
  const spectrum: ComplexArray = zeros(points);
  const places = Array.from({ length: scenario.peaks }, () => 0.1 + 0.8 * random());
  for (const place of places) {
    const height = (0.3 + 0.7 * random()) * (random() < scenario.negativeShare ? -1 : 1);
    const halfWidth = 1.5 + 3 * random();
    for (let i = 0; i < points; i++) {
      const u = (i - place * points) / halfWidth;
      spectrum.re[i] += height / (1 + u * u);
      spectrum.im[i] -= (height * u) / (1 + u * u);
    }
  }
  // Spoilt first points of a FID give the lowest Fourier terms.
  for (let n = 0; n < 4; n++) {
    const [size, start] = [roll * random(), 2 * Math.PI * random()];
    for (let i = 0; i < points; i++) {
      spectrum.re[i] += size * Math.cos(start - (2 * Math.PI * n * i) / points);
      spectrum.im[i] += size * Math.sin(start - (2 * Math.PI * n * i) / points);
    }
  }
  for (let i = 0; i < points; i++) {
    spectrum.re[i] += noise * normalAt(seed, 2 * i);
    spectrum.im[i] += noise * normalAt(seed, 2 * i + 1);
  }
  const truth = { p0: 360 * random(), p1: scenario.p1 * (2 * random() - 1) };
  return {
    spectrum: phased(spectrum, { p0: -truth.p0, p1: -truth.p1 }),
    truth,
    /** The largest error at any peak, in degrees. */
    errorOf: ({ p0, p1 }: Phase, period = 180) =>
      Math.max(
        ...places.map((x) => Math.abs(wrapped(p0 - truth.p0 + (p1 - truth.p1) * x, period))),
      ),
  };
}
