/** A curve y(x) with named parameters. */
export interface SeriesModel {
  readonly name: string;
  readonly parameters: readonly string[];
  /** The parameter of interest, such as the rate, D or Kd. */
  readonly chief: string;
  /** The unit of `chief`, where that does not depend on the unit of x. */
  readonly unit?: string;
  /** `chief` may end below 0, but a decay or a recovery that does so runs the wrong way. */
  readonly isChiefPositive?: boolean;
  /** The lower bound of each parameter. */
  readonly lowest?: readonly number[];
  value(x: number, parameters: readonly number[]): number;
  /** The derivative by each parameter. Without it, central differences are used. */
  gradient?(x: number, parameters: readonly number[]): number[];
  /** Sets of starting values. The best few are refined. */
  starts(points: CurvePoints): number[][];
}

export interface CurvePoints {
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The standard deviation of each y. */
  readonly err?: readonly number[];
}

/** A model that is linear in all but one of its parameters, `k`. */
interface Separable extends Omit<SeriesModel, "starts"> {
  /** The values of k to try, for these x. */
  trials(x: readonly number[]): number[];
  /** The curves whose weighted sum is the model. */
  basis(x: number, k: number): number[];
  parametersFrom(weights: readonly number[], k: number): number[];
}

const TRIALS_PER_DECADE = 5;

function logSpaced(low: number, high: number): number[] {
  const steps = Math.min(100, Math.ceil(TRIALS_PER_DECADE * Math.log10(high / low)));
  return Array.from({ length: steps + 1 }, (_, step) => low * (high / low) ** (step / steps));
}

/** The smallest and the largest magnitude that is not 0. */
export function magnitudes(values: readonly number[]): [number, number] {
  const sizes = Float64Array.from(values, Math.abs)
    .filter((size) => size > 0)
    .sort();
  return [sizes.at(0) ?? 1, sizes.at(-1) ?? 1];
}

/**
 * Trial rates: from a decay that barely shows to one that is over at the first point, and some
 * negative ones for growth.
 */
function rates(x: readonly number[]): number[] {
  const [first, last] = magnitudes(x);
  return [
    ...logSpaced(0.01 / last, 10 / first),
    ...logSpaced(0.01 / last, 20 / last).map((rate) => -rate),
  ];
}

/** Weighted least squares for one or two basis curves. */
function linearWeights({ x, y, err }: CurvePoints, basis: (x: number) => number[]): number[] {
  let [aa, ab, bb, ay, by, size] = [0, 0, 0, 0, 0, 1];
  for (let at = 0; at < x.length; at++) {
    const curves = basis(x[at]);
    const [a, b = 0] = curves;
    const weight = err ? err[at] ** -2 : 1;
    size = curves.length;
    aa += weight * a * a;
    ab += weight * a * b;
    bb += weight * b * b;
    ay += weight * a * y[at];
    by += weight * b * y[at];
  }
  const determinant = aa * bb - ab * ab;
  return size === 1
    ? [ay / aa]
    : [(ay * bb - by * ab) / determinant, (by * aa - ay * ab) / determinant];
}

function separable(model: Separable): SeriesModel {
  return {
    ...model,
    isChiefPositive: true,
    starts: (points) =>
      model.trials(points.x).map((k) =>
        model.parametersFrom(
          linearWeights(points, (x) => model.basis(x, k)),
          k,
        ),
      ),
  };
}

/** An exponential decay: amplitude·exp(−rate·argument(x)). */
function decay(name: string, rateName: string, argument: (x: number) => number): SeriesModel {
  return separable({
    name,
    parameters: ["amplitude", rateName],
    chief: rateName,
    value: (x, [amplitude, rate]) => amplitude * Math.exp(-rate * argument(x)),
    gradient(x, [amplitude, rate]) {
      const left = Math.exp(-rate * argument(x));
      return [left, -amplitude * argument(x) * left];
    },
    trials: (x) => rates(x.map(argument)),
    basis: (x, rate) => [Math.exp(-rate * argument(x))],
    parametersFrom: ([amplitude], rate) => [amplitude, rate],
  });
}

const decayAndConstant = {
  chief: "rate",
  trials: rates,
  basis: (x: number, rate: number) => [Math.exp(-rate * x), 1],
};

export const PLAIN_MODELS = {
  exp: decay("exp", "rate", (x) => x),
  expOffset: separable({
    ...decayAndConstant,
    name: "expOffset",
    parameters: ["amplitude", "rate", "offset"],
    value: (x, [amplitude, rate, offset]) => amplitude * Math.exp(-rate * x) + offset,
    gradient: (x, [amplitude, rate]) => [
      Math.exp(-rate * x),
      -amplitude * x * Math.exp(-rate * x),
      1,
    ],
    parametersFrom: ([amplitude, offset], rate) => [amplitude, rate, offset],
  }),
  inversionRecovery: separable({
    ...decayAndConstant,
    name: "inversionRecovery",
    parameters: ["amplitude", "rate", "inversion"],
    value: (x, [amplitude, rate, inversion]) => amplitude * (1 - inversion * Math.exp(-rate * x)),
    gradient(x, [amplitude, rate, inversion]) {
      const left = Math.exp(-rate * x);
      return [1 - inversion * left, amplitude * inversion * x * left, -amplitude * left];
    },
    parametersFrom: ([step, amplitude], rate) => [amplitude, rate, -step / amplitude],
  }),
  saturationRecovery: separable({
    name: "saturationRecovery",
    parameters: ["amplitude", "rate"],
    chief: "rate",
    value: (x, [amplitude, rate]) => -amplitude * Math.expm1(-rate * x),
    gradient: (x, [amplitude, rate]) => [
      -Math.expm1(-rate * x),
      amplitude * x * Math.exp(-rate * x),
    ],
    trials: rates,
    basis: (x, rate) => [-Math.expm1(-rate * x)],
    parametersFrom: ([amplitude], rate) => [amplitude, rate],
  }),
  firstOrder: separable({
    ...decayAndConstant,
    name: "firstOrder",
    parameters: ["initial", "rate", "final"],
    value: (x, [initial, rate, final]) => final + (initial - final) * Math.exp(-rate * x),
    gradient(x, [initial, rate, final]) {
      const left = Math.exp(-rate * x);
      return [left, (final - initial) * x * left, 1 - left];
    },
    parametersFrom: ([step, final], rate) => [final + step, rate, final],
  }),
} as const;

export interface GradientPulses {
  readonly gammaRadPerSecondTesla: number;
  /** δ, the length of a gradient pulse. */
  readonly pulseSeconds: number;
  /** Δ, from the start of one pulse to that of the next. */
  readonly diffusionSeconds: number;
  /** The gradient strength g at x = 1. */
  readonly teslaPerMetre: number;
}

/** The Stejskal-Tanner equation: amplitude · exp(−D·(γ·δ·g)²·(Δ − δ/3)), with D in m²/s. */
export function diffusionModel(pulses: GradientPulses): SeriesModel {
  const { gammaRadPerSecondTesla, pulseSeconds, diffusionSeconds, teslaPerMetre } = pulses;
  const bAtOne =
    (gammaRadPerSecondTesla * pulseSeconds * teslaPerMetre) ** 2 *
    (diffusionSeconds - pulseSeconds / 3);
  return { ...decay("diffusion", "D", (x) => bAtOne * x * x), unit: "m²/s" };
}

/**
 * The binding isotherm of one site, with ligand depletion:
 *   offset + amplitude·(s − √(s² − 4·P·x))/(2·P), where s = P + x + Kd
 * P is `protein` and x the total ligand, both in the unit of Kd.
 */
export function bindingModel(protein: number): SeriesModel {
  // √(s² − 4Px) and the bound fraction, rearranged to avoid cancellation.
  const root = (ligand: number, kd: number): number =>
    Math.sqrt((protein - ligand) ** 2 + kd * (kd + 2 * (protein + ligand)));
  const boundShare = (ligand: number, kd: number): number =>
    (2 * ligand) / (protein + ligand + kd + root(ligand, kd));
  return separable({
    name: "binding",
    parameters: ["amplitude", "Kd", "offset"],
    chief: "Kd",
    lowest: [-Infinity, 0, -Infinity],
    value: (x, [amplitude, kd, offset]) => offset + amplitude * boundShare(x, kd),
    gradient(x, [amplitude, kd]) {
      const share = boundShare(x, kd);
      return [share, (-amplitude * share) / Math.max(root(x, kd), 1e-8 * protein), 1];
    },
    trials(x) {
      const [first, last] = magnitudes([...x, protein]);
      return logSpaced(first / 1000, last * 100);
    },
    basis: (x, kd) => [boundShare(x, kd), 1],
    parametersFrom: ([amplitude, offset], kd) => [amplitude, kd, offset],
  });
}
