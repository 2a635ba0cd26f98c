import { once } from "../base/lazy.js";

const TERMS = 40;
const L = Math.sqrt(TERMS / Math.SQRT2);

/** The Fourier coefficients of (L² + t²)·exp(−t²), t = L·tan(θ/2), highest first. */
const coefficients = once(() => {
  const samples = 2 * TERMS;
  return Float64Array.from({ length: TERMS }, (_, index) => {
    let sum = 0;
    for (let k = 1 - samples; k < samples; k++) {
      const angle = (k * Math.PI) / samples;
      const t = L * Math.tan(angle / 2);
      sum += (L * L + t * t) * Math.exp(-t * t) * Math.cos((TERMS - index) * angle);
    }
    return sum / (2 * samples);
  });
});

/**
 * w(z) = exp(−z²)·erfc(−iz) at z = x + iy, y ≥ 0, to about 1e-15. Writes Re w, Im w, Re w′ and Im w′
 * to `out`. Weideman's rational series, SIAM J. Numer. Anal. 31, 1497 (1994).
 */
export function faddeeva(x: number, y: number, out: Float64Array): void {
  const series = coefficients();
  // q = 1/(L − iz), Z = (L + iz)·q = 2Lq − 1, w = 2·p(Z)·q² + q/√π.
  const norm = (L + y) * (L + y) + x * x;
  const qRe = (L + y) / norm;
  const qIm = x / norm;
  const zRe = 2 * L * qRe - 1;
  const zIm = 2 * L * qIm;
  let pRe = 0;
  let pIm = 0;
  let slopeRe = 0;
  let slopeIm = 0;
  for (let k = 0; k < TERMS; k++) {
    const nextSlope = slopeRe * zRe - slopeIm * zIm + pRe;
    slopeIm = slopeRe * zIm + slopeIm * zRe + pIm;
    slopeRe = nextSlope;
    const next = pRe * zRe - pIm * zIm + series[k];
    pIm = pRe * zIm + pIm * zRe;
    pRe = next;
  }
  const root = 1 / Math.sqrt(Math.PI);
  const pqRe = pRe * qRe - pIm * qIm;
  const pqIm = pRe * qIm + pIm * qRe;
  out[0] = (2 * pqRe + root) * qRe - 2 * pqIm * qIm;
  out[1] = (2 * pqRe + root) * qIm + 2 * pqIm * qRe;
  // w′ = iq²·(4L·p′·q² + 4pq + 1/√π). The usual 2i/√π − 2zw cancels far from the origin.
  const squareRe = qRe * qRe - qIm * qIm;
  const squareIm = 2 * qRe * qIm;
  const sumRe = 4 * L * (slopeRe * squareRe - slopeIm * squareIm) + 4 * pqRe + root;
  const sumIm = 4 * L * (slopeRe * squareIm + slopeIm * squareRe) + 4 * pqIm;
  out[2] = -(squareRe * sumIm + squareIm * sumRe);
  out[3] = squareRe * sumRe - squareIm * sumIm;
}
