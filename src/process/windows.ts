// Apodisation: exponential, Gaussian and sine-bell window functions.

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

export type WindowFunction = GaussWindow | SineWindow;

/** exp(−(GAUSS_RATE·w·t)²) transforms to a Gaussian line of FWHM w Hz. */
export const GAUSS_RATE = Math.PI / (2 * Math.sqrt(Math.LN2));

export function exponential(lbHz: number): WindowFunction {
  return { shape: "gauss", lbHz, gbHz: 0, centerSeconds: 0 };
}

function weightAt(window: WindowFunction, seconds: number): number {
  if (window.shape === "gauss") {
    const gauss = GAUSS_RATE * window.gbHz * (seconds - window.centerSeconds);
    return Math.exp(-Math.PI * window.lbHz * seconds - gauss * gauss);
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
