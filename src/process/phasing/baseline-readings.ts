// The phase from the baseline. Dispersion falls off as 1/u and absorption as 1/u², so only at the
// right phase does the real part run level between and beside the signals. This needs no resolved
// line, and so serves where they all overlap, as in a protein.
import { least, max, median, quantile, range, sum } from "d3-array";
import { once } from "../../base/lazy.js";
import { magnitude, minus, scaled, type Complex } from "../../math/complex.js";
import { phaseAt, varianceAt, type PhaseEstimate } from "./estimate.js";
import { dot, orthonormal, removeParts } from "./orthonormal.js";
import { P1_RANGE_DEGREES, p1Cost, RADIANS_PER_DEGREE, wrapped, type Phase } from "./phase.js";
import type { CumulativeProfile } from "./profile.js";
import { errorOf, LEAST_BIAS_DEGREES, type PhaseReading } from "./reading.js";
import { SOLVENT_SKIRT } from "./solvent.js";

const BINS = 256;
/** Digital filters bend this share of the spectrum at either edge. */
const EDGE = 0.04;
/**
 * The baseline is a straight line, or a parabola where that halves a large error. How far two
 * more degrees move the phase shows how wrong that may be.
 */
const DEGREES = { line: 1, parabola: 2, more: 2 } as const;
const LEAST_EMPTY_BINS = 24;
/** The imaginary part must depart this many times further from a baseline than the real part. */
const LEAST_CONTRAST = 1.5;
/**
 * Shares of the imaginary part that the signal's dispersion may leave unexplained. Its rough
 * calculation leaves the first two. Any more adds to the error, up to `mostExcess`.
 */
const UNEXPLAINED = { plain: 0.1, withSolvent: 0.2, mostExcess: 0.1 } as const;
/** A baseline whose shape visibly matters by more than this is no polynomial, and hides more. */
const ROLLING_DEGREES = 3;
const GOOD_ERROR_DEGREES = 3;
const WORST_ERROR_DEGREES = 20;
/** Around a narrower signal than this share of the spectrum, p1 would only straighten the baseline. */
const LEAST_SPREAD_FOR_P1 = 0.1;
const P1_GRID_DEGREES = 20;
/** Where the phase is read: at these quantiles of the signal. */
const SIGNAL_QUANTILES = [0.05, 0.5, 0.95];

/** The mean of a stretch of the spectrum. */
interface Bin extends Complex {
  readonly place: number;
  /** 1/σ of its real part about the baseline; 0 if it holds signal. */
  readonly weight: number;
}

interface Binned {
  readonly bins: readonly Bin[];
  readonly pointsPerBin: number;
  /**
   * The largest |a| of a tail a/(place − ½) that the carrier's line could leave in the real part.
   * A suppressed solvent has a phase of its own. 0 if nothing sharp lies there.
   */
  readonly solvent: number;
}

/** |a| in a/u + b·u through the odd part about the carrier, 2½ and 6½ bins away. */
function tailAtCarrier(means: readonly Complex[]): number {
  const middle = means.length >> 1;
  const [near, far] = [2, 6].map((k) => {
    const u = (k + 0.5) / means.length;
    return { u, slope: scaled(minus(means[middle + k], means[middle - 1 - k]), 0.5 / u) };
  });
  return magnitude(minus(near.slope, far.slope)) / (near.u ** -2 - far.u ** -2);
}

/** Empty bins are told by their fourth difference, which ignores tails and does not depend on phase. */
function binned(profile: CumulativeProfile, mayHaveSolvent: boolean): Binned {
  const count = Math.min(BINS, profile.length);
  const edges = range(count + 1).map((k) => Math.round((k * profile.length) / count));
  const means = range(count).map((k) => profile.mean(edges[k], edges[k + 1] - edges[k]));
  const inner = range(
    Math.max(3, Math.ceil(EDGE * count)),
    Math.min(count - 3, (1 - EDGE) * count),
  );
  const roughness = means.map((_, k) => {
    if (k < 2 || k >= count - 2) return 0;
    const [a, b, c, d, e] = means.slice(k - 2, k + 3);
    const re = a.re - 4 * b.re + 6 * c.re - 4 * d.re + e.re;
    const im = a.im - 4 * b.im + 6 * c.im - 4 * d.im + e.im;
    return Math.sqrt((re * re + im * im) / 70);
  });
  // The lower quartile of a Rayleigh distribution is 0.7585 σ.
  const sigma = (quantile(inner, 0.25, (k) => roughness[k]) ?? 0) / 0.7585;
  const bins = inner.map((k) => {
    const rough = Math.max(roughness[k - 1], roughness[k], roughness[k + 1]);
    const excess = Math.max(0, rough ** 2 - (2.5 * sigma) ** 2);
    // A Lorentzian's absorptive tail is its half width times the slope of its dispersive one.
    const tail = (0.3 * magnitude(minus(means[k + 1], means[k - 1]))) / 2;
    return {
      re: means[k].re,
      im: means[k].im,
      place: (edges[k] + edges[k + 1] - 1) / 2 / profile.length,
      weight: rough < 5 * sigma ? (sigma ** 2 + 9 * excess + tail ** 2) ** -0.5 : 0,
    };
  });
  const atCarrier = Math.max(roughness[(count >> 1) - 1], roughness[count >> 1]);
  return {
    bins,
    pointsPerBin: profile.length / count,
    solvent:
      mayHaveSolvent && atCarrier > (max(roughness) ?? 0) / 4 ? 1.5 * tailAtCarrier(means) : 0,
  };
}

/**
 * Weighted least squares of a baseline through the empty bins: a polynomial, and the tails of the
 * solvent. Every vector ends in two further rows, which hold those tails to the solvent's size.
 */
class LevelFit {
  private readonly units: Float64Array[];

  constructor(
    readonly empty: readonly Bin[],
    private readonly degree: number,
    private readonly solvent: number,
  ) {
    const power = (n: number): Float64Array => this.weighted(({ place }) => (place - 0.5) ** n);
    const tails = (solvent > 0 ? [solvent, solvent / BINS] : []).map((size, k) => {
      const tail = power(-1 - k);
      tail[empty.length + k] = 1 / size;
      return tail;
    });
    this.units = orthonormal([...range(degree + 1).map(power), ...tails]);
  }

  /** The same fit with other weights, or with a freer baseline. */
  with(empty: readonly Bin[], moreDegrees = 0): LevelFit {
    return new LevelFit(empty, this.degree + moreDegrees, this.solvent);
  }

  private weighted(valueOf: (bin: Bin) => number): Float64Array {
    const values = new Float64Array(this.empty.length + 2);
    this.empty.forEach((bin, k) => (values[k] = bin.weight * valueOf(bin)));
    return values;
  }

  /** The weighted bins after a phase. */
  private turned(phase: Phase): [re: Float64Array, im: Float64Array] {
    const { empty } = this;
    const [real, imaginary] = [
      new Float64Array(empty.length + 2),
      new Float64Array(empty.length + 2),
    ];
    for (let k = 0; k < empty.length; k++) {
      const { re, im, place, weight } = empty[k];
      const radians = phaseAt(phase, place) * RADIANS_PER_DEGREE;
      const cos = weight * Math.cos(radians);
      const sin = weight * Math.sin(radians);
      real[k] = re * cos - im * sin;
      imaginary[k] = re * sin + im * cos;
    }
    return [real, imaginary];
  }

  /** The real part less its baseline, in σ. */
  residuals(phase: Phase): Float64Array {
    return removeParts(this.turned(phase)[0], this.units).subarray(0, -2);
  }

  /**
   * The share of the imaginary part that is not the dispersion Σ signal/(π·u) of the signal in the
   * other bins (Kramers–Kronig), of either sign. A rolling baseline has tails of no signal.
   */
  unexplained(phase: Phase, bins: readonly Bin[], signal: readonly number[]): number {
    const full = range(bins.length).filter((k) => bins[k].weight === 0);
    const perBin = (bins[1].place - bins[0].place) / Math.PI;
    const tails = this.weighted(({ place }) => {
      let total = 0;
      for (const k of full) total += signal[k] / (place - bins[k].place);
      return perBin * total;
    });
    const [found, meant] = [this.turned(phase)[1], tails].map((one) =>
      removeParts(one, this.units),
    );
    const scale = dot(found, meant) / dot(meant, meant);
    if (!(Math.abs(Math.log2(Math.abs(scale))) < 1)) return 1;
    const explained = scale * dot(found, meant);
    const residuals = this.residuals(phase);
    const ofNoise = Math.min(residuals.length, dot(residuals, residuals));
    return Math.sqrt(Math.max(0, dot(found, found) - explained - ofNoise) / explained);
  }

  /** The best p0 for this p1: the minor axis of the residuals' ellipse in the complex plane. */
  withP1(p1: number): Phase & { squares: number; contrast: number } {
    const [re, im] = this.turned({ p0: 0, p1 }).map((part) => removeParts(part, this.units));
    const [a, b, c] = [dot(re, re), dot(im, im), dot(re, im)];
    const [mean, swing] = [(a + b) / 2, Math.hypot((a - b) / 2, c)];
    return {
      p0: Math.atan2(2 * c, b - a) / 2 / RADIANS_PER_DEGREE,
      p1,
      squares: mean - swing,
      contrast: Math.sqrt((mean + swing) / (mean - swing)),
    };
  }

  /** One Gauss-Newton step. The variances allow for residuals that follow their neighbours. */
  step(from: Phase, fitsP1: boolean): PhaseEstimate {
    const [rest, byP0] = this.turned(from);
    const byP1 = byP0.map((value, k) => value * (this.empty.at(k)?.place ?? 0));
    for (const values of [rest, byP0, byP1]) removeParts(values, this.units);
    const pivot = dot(byP0, byP1) / dot(byP0, byP0);
    for (let k = 0; k < rest.length; k++) byP1[k] -= pivot * byP0[k];
    const [ofP0, ofP1] = [dot(byP0, byP0), fitsP1 ? dot(byP1, byP1) : Infinity];
    const [turn, slope] = [dot(rest, byP0) / ofP0, dot(rest, byP1) / ofP1];
    for (let k = 0; k < rest.length; k++) rest[k] -= turn * byP0[k] + slope * byP1[k];
    const squares = dot(rest, rest);
    // n correlated values count as n·(1 − ρ)/(1 + ρ) independent ones.
    const rho = Math.max(0, dot(rest.subarray(1), rest) / squares);
    const variance =
      (squares / (rest.length - this.units.length - 2) / RADIANS_PER_DEGREE ** 2) *
      ((1 + rho) / (1 - rho));
    return {
      p0: from.p0 + (turn - slope * pivot) / RADIANS_PER_DEGREE,
      p1: from.p1 + slope / RADIANS_PER_DEGREE,
      pivot,
      pivotVariance: variance / ofP0,
      p1Variance: variance / ofP1,
    };
  }
}

/** The real part of every bin after a phase, less the median of the empty ones. */
function signalAfter(bins: readonly Bin[], phase: Phase): number[] {
  const reals = bins.map(({ re, im, place }) => {
    const radians = phaseAt(phase, place) * RADIANS_PER_DEGREE;
    return re * Math.cos(radians) - im * Math.sin(radians);
  });
  const level = median(reals.filter((_, k) => bins[k].weight > 0)) ?? 0;
  return reals.map((real) => real - level);
}

/** The signal without the solvent's, whose sign says nothing. */
function ofSolutes(signal: number[], bins: readonly Bin[], solvent: number): number[] {
  return signal.filter((_, k) => solvent === 0 || Math.abs(bins[k].place - 0.5) > SOLVENT_SKIRT);
}

/** Of the values of p1 that level the baseline, a small one that gives the signal one sign. */
function searched(fit: LevelFit, { bins, solvent }: Binned): Phase | undefined {
  const grid = range(-P1_RANGE_DEGREES, P1_RANGE_DEGREES + 1, P1_GRID_DEGREES).map((p1) =>
    fit.withP1(p1),
  );
  const minima = grid.filter(
    ({ squares }, k) => squares <= grid[k - 1]?.squares && squares <= grid[k + 1]?.squares,
  );
  return least(minima, (phase) => {
    const signal = ofSolutes(signalAfter(bins, phase), bins, solvent);
    const oneSided = Math.abs(sum(signal)) / sum(signal, Math.abs);
    return 2 * Math.log(phase.squares) - 5 * oneSided + p1Cost(phase);
  });
}

/** Refits with Cauchy weights, which take out the weak and broad signals that passed for empty. */
function refined(first: LevelFit, start: Phase, fitsP1: boolean): [LevelFit, PhaseEstimate] {
  let [fit, estimate] = [first, first.step(start, fitsP1)];
  for (let round = 0; round < 4; round++) {
    const misfits = fit
      .residuals(estimate)
      .map((rest, k) => Math.abs((rest * first.empty[k].weight) / fit.empty[k].weight));
    const scale = 3 * Math.max(1, (median(misfits) ?? 0) / 0.6745);
    const empty = first.empty.map(({ re, im, place, weight }, k) => ({
      re,
      im,
      place,
      weight: weight / Math.sqrt(1 + (misfits[k] / scale) ** 2),
    }));
    fit = first.with(empty);
    estimate = fit.step(estimate, fitsP1);
  }
  return [fit, estimate];
}

/** The places below which these shares of the signal lie. */
function placesOf(bins: readonly Bin[], phase: Phase): number[] {
  const signal = signalAfter(bins, phase);
  const sizes = signal.map((value, k) => (bins[k].weight > 0 ? 0 : Math.abs(value)));
  return SIGNAL_QUANTILES.map((share) => {
    let rest = share * sum(sizes);
    return bins[
      Math.max(
        0,
        sizes.findIndex((size) => (rest -= size) <= 0),
      )
    ].place;
  });
}

/** The readings at these places under one kind of baseline. None if it does not suit the data. */
function readingsBy(
  first: LevelFit,
  start: Phase,
  { bins, solvent, pointsPerBin }: Binned,
  places: readonly number[],
): PhaseReading[] {
  const fitsP1 = places.length > 1;
  const [fit, estimate] = refined(first, start, fitsP1);
  if (!(fit.withP1(estimate.p1).contrast > LEAST_CONTRAST)) return [];
  const signal = signalAfter(bins, estimate);
  const excess =
    fit.unexplained(estimate, bins, signal) - UNEXPLAINED[solvent > 0 ? "withSolvent" : "plain"];
  if (!(excess < UNEXPLAINED.mostExcess)) return [];
  // A roll in the imaginary part means one of that size in the real part, where the fit hides it.
  const ofRoll = (2 * Math.max(0, excess)) / RADIANS_PER_DEGREE;
  const check = fit.with(fit.empty, DEGREES.more).step(estimate, fitsP1);
  const area = sum(ofSolutes(signal, bins, solvent)) * pointsPerBin;
  // With p1, the readings share what two numbers know.
  const sharing = fitsP1 ? Math.sqrt(places.length / 2) : 1;
  const shifts = places.map((place) =>
    Math.abs(wrapped(phaseAt(check, place) - phaseAt(estimate, place), 180)),
  );
  return places.map((place, k) => {
    // Two lines cross somewhere, which makes neither right there.
    const shift = Math.max(shifts[k], Math.max(...shifts) / 2);
    const ofShape = Math.hypot(shift, ofRoll);
    return {
      source: "baseline",
      place,
      reach: 1,
      degrees: phaseAt(estimate, place) + (area < 0 ? 180 : 0),
      noiseDegrees: sharing * Math.sqrt(varianceAt(estimate, place)),
      biasDegrees:
        sharing * Math.hypot(ofShape, ofShape ** 2 / ROLLING_DEGREES, LEAST_BIAS_DEGREES),
      area: Math.abs(area) / places.length,
    };
  });
}

/**
 * The phase that levels the baseline, read at the signal's middle and near its ends. None if too
 * little is empty, the tails are lost in the noise, or the baseline has a shape of its own.
 */
export function readBaseline(profile: CumulativeProfile, mayHaveSolvent: boolean): PhaseReading[] {
  if (profile.length < 2 * LEAST_EMPTY_BINS) return [];
  const all = binned(profile, mayHaveSolvent);
  const { bins, solvent } = all;
  const empty = bins.filter(({ weight }) => weight > 0);
  if (empty.length < LEAST_EMPTY_BINS || empty.length === bins.length) return [];
  const [line, parabola] = [DEGREES.line, DEGREES.parabola].map(
    (degree) => new LevelFit(empty, degree, solvent),
  );
  const withoutP1 = parabola.withP1(0);
  const [left, middle, right] = placesOf(bins, withoutP1);
  const isSpread = right - left > LEAST_SPREAD_FOR_P1;
  if (!isSpread && !(withoutP1.contrast > LEAST_CONTRAST)) return [];
  const start = isSpread ? searched(parabola, all) : withoutP1;
  if (!start) return [];
  const places = isSpread ? placesOf(bins, start) : [middle];
  const [byLine, byParabola] = [line, parabola].map((fit) =>
    once(() => readingsBy(fit, start, all, places)),
  );
  const worstError = (readings: PhaseReading[]): number => max(readings, errorOf) ?? Infinity;
  const ofLine = worstError(byLine());
  const isCurved = ofLine > GOOD_ERROR_DEGREES && worstError(byParabola()) < ofLine / 2;
  const readings = isCurved ? byParabola() : byLine();
  return worstError(readings) < WORST_ERROR_DEGREES ? readings : [];
}
