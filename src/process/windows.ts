/** exp(−π·lbHz·t) times a Gaussian about `centerSeconds` that broadens a line by `gbHz`. */
export interface GaussWindow {
  readonly shape: "gauss";
  readonly lbHz: number;
  readonly gbHz: number;
  readonly centerSeconds: number;
}

/** sin(π·x)^power, where x runs from `off` at time zero to `end` at `endSeconds`. */
export interface SineWindow {
  readonly shape: "sine";
  readonly off: number;
  readonly end: number;
  readonly endSeconds: number;
  readonly power: number;
}

export type Window = GaussWindow | SineWindow;

/** exp(−(GAUSS_RATE·w·t)²) transforms to a line whose full width at half height is w. */
export const GAUSS_RATE = Math.PI / (2 * Math.sqrt(Math.LN2));

export function exponential(lbHz: number): Window {
  return { shape: "gauss", lbHz, gbHz: 0, centerSeconds: 0 };
}

function weightAt(window: Window, seconds: number): number {
  if (window.shape === "gauss") {
    const gauss = GAUSS_RATE * window.gbHz * (seconds - window.centerSeconds);
    return Math.exp(-Math.PI * window.lbHz * seconds - gauss * gauss);
  }
  const x = window.off + ((window.end - window.off) * seconds) / window.endSeconds;
  return x <= 0 || x >= 1 ? 0 : Math.sin(Math.PI * x) ** window.power;
}

/** The weight of each point of a FID whose time zero is at `delayPoints`. */
export function windowWeights(
  window: Window,
  length: number,
  swHz: number,
  delayPoints: number,
): Float64Array {
  const weights = new Float64Array(length);
  for (let n = 0; n < length; n++) weights[n] = weightAt(window, (n - delayPoints) / swHz);
  return weights;
}
