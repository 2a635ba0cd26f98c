// Apodisation: exponential, Gaussian, sine-bell and trapezoidal window functions.

/**
 * exp(−π·lbHz·t − (GAUSS_RATE·gbHz·(t − centerSeconds))²), with t in seconds. `lbHz` is the
 * Lorentzian line broadening and `gbHz` the Gaussian, both as FWHM.
 */
export interface GaussWindow {
  readonly shape: "gauss";
  readonly lbHz: number;
  readonly gbHz: number;
  readonly centerSeconds: number;
}

/**
 * Sine bell: sin(π·x)^power, where x runs from `off` at time zero to `end` at `endSeconds`. It is 0
 * outside 0 < x < 1.
 */
export interface SineWindow {
  readonly shape: "sine";
  readonly off: number;
  readonly end: number;
  readonly endSeconds: number;
  readonly power: number;
}

/** Rises from 0 to 1 between the first two times, and falls to 0 between the last two. */
export interface TrapezoidWindow {
  readonly shape: "trapezoid";
  readonly cornerSeconds: readonly number[];
}

export type SimpleWindow = GaussWindow | SineWindow | TrapezoidWindow;

/** A product of windows plus a constant, and 0 where that is negative. */
export interface RaisedWindow {
  readonly shape: "raised";
  readonly factors: readonly SimpleWindow[];
  readonly constant: number;
}

export type WindowFunction = SimpleWindow | RaisedWindow;

/** exp(−(GAUSS_RATE·w·t)²) transforms to a Gaussian line of FWHM w Hz. */
export const GAUSS_RATE = Math.PI / (2 * Math.sqrt(Math.LN2));

export function exponential(lbHz: number): GaussWindow {
  return { shape: "gauss", lbHz, gbHz: 0, centerSeconds: 0 };
}

function weightAt(window: WindowFunction, seconds: number): number {
  if (window.shape === "gauss") {
    const gauss = GAUSS_RATE * window.gbHz * (seconds - window.centerSeconds);
    return Math.exp(-Math.PI * window.lbHz * seconds - gauss * gauss);
  }
  if (window.shape === "raised") {
    const weight = window.factors.reduce((all, factor) => all * weightAt(factor, seconds), 1);
    return Math.max(0, weight + window.constant);
  }
  if (window.shape === "trapezoid") {
    const [start, top, fall, end] = window.cornerSeconds;
    const rising = top > start ? (seconds - start) / (top - start) : 1;
    const falling = end > fall ? (end - seconds) / (end - fall) : 1;
    return Math.max(0, Math.min(1, rising, falling));
  }
  const x = window.off + ((window.end - window.off) * seconds) / window.endSeconds;
  return x <= 0 || x >= 1 ? 0 : Math.sin(Math.PI * x) ** window.power;
}

/** The window's value at each point n of a FID, at t = (n − delayPoints)/swHz. */
export function windowWeights(
  window: WindowFunction,
  length: number,
  swHz: number,
  delayPoints: number,
): Float64Array {
  const weights = new Float64Array(length);
  for (let n = 0; n < length; n++) weights[n] = weightAt(window, (n - delayPoints) / swHz);
  return weights;
}
