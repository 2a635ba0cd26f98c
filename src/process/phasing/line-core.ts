// The phase of a line from a Lorentzian fit to its core, which in high noise is more precise than
// the phase of its flanks.
import {
  copyInto,
  inverse,
  magnitude,
  norm,
  projectOut,
  scaled,
  times,
  zeros,
  type Complex,
  type ComplexArray,
} from "../../math/complex.js";
import { orthonormal, removeParts } from "./orthonormal.js";
import { RADIANS_PER_DEGREE } from "./phase.js";
import type { CumulativeProfile } from "./profile.js";

/** To either side, in bins of about half the line's width. */
const CORE_BINS = 24;
const BINS = 2 * CORE_BINS + 1;
const MOST_STEPS = 12;
/** An RMS residual above this multiple of the noise means that the line is no single Lorentzian. */
const WORST_MISFIT = 1.3;

const PLACES = new Float64Array(BINS).map((_, k) => k - CORE_BINS);
const SLOPING_BASELINE = orthonormal([PLACES.map(() => 1), PLACES]);
const [data, line, byPole, own, rest] = [0, 1, 2, 3, 4].map(() => zeros(BINS));

function level({ re, im }: ComplexArray): void {
  removeParts(re, SLOPING_BASELINE);
  removeParts(im, SLOPING_BASELINE);
}

/** Fills `line` with 1/(u − pole) and `byPole` with its derivative, both less a baseline. */
function drawLine(pole: Complex): void {
  for (let k = 0; k < BINS; k++) {
    const u = PLACES[k] - pole.re;
    const size = u * u + pole.im * pole.im;
    const re = (line.re[k] = u / size);
    const im = (line.im[k] = pole.im / size);
    byPole.re[k] = re * re - im * im;
    byPole.im[k] = 2 * re * im;
  }
  level(line);
  level(byPole);
}

/** The norm of what a line with this pole leaves of `data`. */
function misfitAt(pole: Complex): number {
  drawLine(pole);
  projectOut(copyInto(rest, data), line);
  return norm(rest);
}

/**
 * Fits a complex Lorentzian a/(u − pole) on a sloping baseline by Gauss-Newton steps, with the pole
 * on either side of the real axis. Its flanks are a/u, as in `Flanks`. Returns a as `strength`,
 * and the standard error of its angle; undefined if the line has another shape.
 */
export function readCore(
  profile: CumulativeProfile,
  center: number,
  width: number,
): { strength: Complex; errorDegrees: number } | undefined {
  const bin = Math.ceil(width / 3);
  const first = center - (bin >> 1) - CORE_BINS * bin;
  if (first < 0 || first + BINS * bin > profile.length) return undefined;
  for (let k = 0; k < BINS; k++)
    ({ re: data.re[k], im: data.im[k] } = profile.mean(first + k * bin, bin));
  level(data);
  const [above, below] = [1, -1].map((sense) => ({ re: 0, im: (sense * width) / 2 / bin }));
  let pole = misfitAt(above) < misfitAt(below) ? above : below;
  for (let step = 0; step < MOST_STEPS; step++) {
    drawLine(pole);
    const strength = projectOut(copyInto(rest, data), line);
    // Only the part of the line orthogonal to its derivative by the pole determines a.
    projectOut(copyInto(own, line), byPole);
    projectOut(byPole, line);
    const move = times(projectOut(rest, byPole), inverse(strength));
    const size = magnitude(move);
    if (size < 1e-3) {
      const noise = profile.noise(bin);
      if (!(norm(rest) / Math.sqrt(2 * (BINS - 4)) < WORST_MISFIT * noise)) return undefined;
      const errorDegrees =
        profile.effectiveNoise(bin) / norm(own) / magnitude(strength) / RADIANS_PER_DEGREE;
      return { strength: scaled(strength, bin), errorDegrees };
    }
    const taken = scaled(move, Math.min(1, Math.abs(pole.im) / 2 / size));
    pole = { re: pole.re + taken.re, im: pole.im + taken.im };
  }
  return undefined;
}
