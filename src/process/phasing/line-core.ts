// The phase of a line from a Lorentzian fit to its core, which in high noise is more precise than
// the phase of its flanks.
import { range } from "d3-array";
import {
  arrayOf,
  copyOf,
  inverse,
  magnitude,
  norm,
  ONE,
  projectOut,
  scaled,
  times,
  type Complex,
  type ComplexArray,
} from "../../math/complex.js";
import { RADIANS_PER_DEGREE } from "./phase.js";
import type { CumulativeProfile } from "./profile.js";

/** To either side, in bins of about half the line's width. */
const CORE_BINS = 12;
const MOST_STEPS = 12;
/** An RMS residual above this multiple of the noise means that the line is no single Lorentzian. */
const WORST_MISFIT = 1.3;

/**
 * Fits a complex Lorentzian a/(u − pole) on a sloping baseline by Gauss-Newton steps, with the pole
 * on either side of the real axis. Its flanks are a/u, as in `readFlanks`. Returns a as `strength`,
 * and the standard error of its angle; undefined if the line has another shape.
 */
export function readCore(
  profile: CumulativeProfile,
  center: number,
  width: number,
): { strength: Complex; errorDegrees: number } | undefined {
  const bin = Math.ceil(width / 3);
  const first = center - (bin >> 1);
  if (first < CORE_BINS * bin || first + (CORE_BINS + 1) * bin > profile.length) return undefined;
  const places = range(-CORE_BINS, CORE_BINS + 1);
  const baselines = [arrayOf(places.map(() => ONE)), arrayOf(places.map((re) => ({ re, im: 0 })))];
  const levelled = (valueAt: (u: number) => Complex): ComplexArray => {
    const values = arrayOf(places.map(valueAt));
    for (const baseline of baselines) projectOut(values, baseline);
    return values;
  };
  const data = levelled((u) => profile.mean(first + u * bin, bin));
  const noise = profile.noise(bin);
  const fits = [1, -1].map((sense) => {
    let pole: Complex = { re: 0, im: (sense * width) / 2 / bin };
    for (let step = 1; ; step++) {
      const lineAt = (u: number): Complex => inverse({ re: u - pole.re, im: -pole.im });
      const [line, byPole] = [levelled(lineAt), levelled((u) => times(lineAt(u), lineAt(u)))];
      const rest = copyOf(data);
      const strength = projectOut(rest, line);
      // Only the part of the line orthogonal to its derivative by the pole determines a.
      const own = copyOf(line);
      projectOut(own, byPole);
      projectOut(byPole, line);
      const misfit = norm(rest);
      const move = times(projectOut(rest, byPole), inverse(strength));
      const size = magnitude(move);
      if (size < 1e-4 || step === MOST_STEPS)
        return { strength, misfit, isSettled: size < 1e-2, error: noise / norm(own) };
      const taken = scaled(move, Math.min(1, Math.abs(pole.im) / 2 / size));
      pole = { re: pole.re + taken.re, im: pole.im + taken.im };
    }
  });
  const { strength, misfit, isSettled, error } =
    fits[0].misfit < fits[1].misfit ? fits[0] : fits[1];
  if (!isSettled || !(misfit / Math.sqrt(2 * (places.length - 4)) < WORST_MISFIT * noise))
    return undefined;
  return {
    strength: scaled(strength, bin),
    errorDegrees: error / magnitude(strength) / RADIANS_PER_DEGREE,
  };
}
