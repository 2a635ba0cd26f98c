// The Voigt line of src/math/lineshapes/lineshapes.ts in plain JavaScript.
import { faddeevaSeries } from "../../../src/math/lineshapes/voigt-line.js";
import type { Lineshape } from "../../../src/math/solver/problem.js";

const [L, ...terms] = faddeevaSeries();
const series = Float64Array.from(terms);
/** The real part of the Faddeeva function, and its derivatives by x and y. */
const w = new Float64Array(3);

function faddeeva(x: number, y: number): void {
  const perNorm = 1 / ((L + y) * (L + y) + x * x);
  const qRe = (L + y) * perNorm;
  const qIm = x * perNorm;
  const zRe = 2 * L * qRe - 1;
  const zIm = 2 * L * qIm;
  let pRe = 0;
  let pIm = 0;
  let slopeRe = 0;
  let slopeIm = 0;
  for (let k = 0; k < series.length; k++) {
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
  const squareRe = qRe * qRe - qIm * qIm;
  const squareIm = 2 * qRe * qIm;
  const sumRe = 4 * L * (slopeRe * squareRe - slopeIm * squareIm) + 4 * pqRe + root;
  const sumIm = 4 * L * (slopeRe * squareIm + slopeIm * squareRe) + 4 * pqIm;
  w[0] = (2 * pqRe + root) * qRe - 2 * pqIm * qIm;
  w[1] = -(squareRe * sumIm + squareIm * sumRe);
  w[2] = squareIm * sumIm - squareRe * sumRe;
}

/** For widths above 0. */
export const VOIGT: Lineshape = {
  parameterCount: 3,
  evaluate(parameters, { start, count }, out, at) {
    const perGaussWidth = 1 / parameters[1];
    const scale = Math.sqrt(Math.LN2) * perGaussWidth;
    const y = scale * parameters[2];
    faddeeva(0, y);
    const perTop = 1 / w[0];
    const topByY = w[2];
    for (let i = 0, centre = parameters[0]; i < count; i++) {
      const x = 2 * scale * (start + i - centre);
      faddeeva(x, y);
      const value = w[0] * perTop;
      const byX = w[1] * perTop;
      const byY = (w[2] - value * topByY) * perTop;
      out[at + i] = value;
      out[at + count + i] = -2 * scale * byX;
      out[at + 2 * count + i] = -perGaussWidth * (x * byX + y * byY);
      out[at + 3 * count + i] = scale * byY;
    }
  },
};
