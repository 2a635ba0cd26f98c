// FitNMR's lineshape, that of a truncated, apodised decay (Dudley et al., J. Magn. Reson. 318
// (2020) 106773): the real part of ∫₀ᵀ w(t)·e^(−st) dt, with s = 2π(r2 + i(δ − δ₀)·OBS). T is the
// acquisition time and w the window. Each term of w gives an E(u) = (1 − e^(−uT))/u.
import type { Span } from "../../../../math/slab.js";
import type { Lineshape } from "../../../../math/solver/problem.js";
import { hzPerPoint, ppmToPoint } from "../../../../spectrum/axis.js";
import type { Dimension } from "./spectra.js";

/** Below this |u·T|², E(u) comes from its series, since the closed form cancels. */
const SERIES_BELOW = 1e-6;

/** A window as Σ (re + i·im)·e^(−i·shift·t/T), so that each term moves the line by `shift`/T. */
function termsOf({ window }: Dimension): { re: number; im: number; shift: number }[] {
  if (window.shape !== "sp") return [{ re: 1, im: 0, shift: 0 }];
  const a = Math.PI * window.off * window.power;
  const shift = Math.PI * (window.end - window.off) * window.power;
  const [re, im] =
    window.power === 1 ? [Math.sin(a) / 2, Math.cos(a) / 2] : [-Math.cos(a) / 4, Math.sin(a) / 4];
  const sides = [
    { re, im, shift },
    { re, im: -im, shift: -shift },
  ];
  return window.power === 1 ? sides : [...sides, { re: 0.5, im: 0, shift: 0 }];
}

/**
 * The lineshape along one dimension. Its parameters are the shift in ppm, r2 in Hz and, for a
 * doublet, the coupling J in Hz. A doublet is the mean of two lines at ±J/2.
 */
export class DecayLine implements Lineshape {
  readonly parameterCount: number;
  private readonly terms: ReturnType<typeof termsOf>;
  private readonly hzPerPoint: number;
  private readonly broadeningHz: number;

  constructor(
    private readonly dimension: Dimension,
    isCoupled: boolean,
  ) {
    const { axis, window } = dimension;
    this.parameterCount = isCoupled ? 3 : 2;
    this.terms = termsOf(dimension);
    this.hzPerPoint = hzPerPoint(axis);
    this.broadeningHz = window.shape === "em" ? window.lbHz / 2 : 0;
  }

  evaluate(parameters: Float64Array, span: Span, out: Float64Array, at: number): void {
    const centre = ppmToPoint(this.dimension.axis, parameters[0]);
    const r2Hz = parameters[1] + this.broadeningHz;
    const half = this.parameterCount === 3 ? parameters[2] / 2 / this.hzPerPoint : 0;
    out.fill(0, at, at + (this.parameterCount + 1) * span.count);
    if (half === 0) return this.addLine(centre, r2Hz, 0, span, out, at);
    this.addLine(centre - half, r2Hz, 1, span, out, at);
    this.addLine(centre + half, r2Hz, -1, span, out, at);
  }

  /** Each point sees the alias of the line that is nearest to it. `side` is ±1 in a doublet, else 0. */
  private addLine(
    centre: number,
    r2Hz: number,
    side: number,
    span: Span,
    out: Float64Array,
    at: number,
  ): void {
    const { periodPoints, foldsInverted } = this.dimension;
    for (let from = 0; from < span.count;) {
      const folds = periodPoints ? Math.round((span.start + from - centre) / periodPoints) : 0;
      const alias = centre + folds * (periodPoints ?? 0) - span.start;
      const end = periodPoints ? Math.max(from + 1, Math.ceil(alias + periodPoints / 2)) : Infinity;
      const to = end < span.count ? end : span.count;
      const weight = (side === 0 ? 1 : 0.5) * (foldsInverted && folds % 2 !== 0 ? -1 : 1);
      this.addStretch(alias - from, r2Hz, side, weight, out, at + from, to - from, span.count);
      from = to;
    }
  }

  /** With z = u·T = x + iy: E/T = (1 − e^(−z))/z, whose derivative by z is (e^(−z) − E/T)/z. */
  private addStretch(
    centre: number,
    r2Hz: number,
    side: number,
    weight: number,
    out: Float64Array,
    at: number,
    count: number,
    stride: number,
  ): void {
    const { seconds, axis } = this.dimension;
    const perHz = 2 * Math.PI * seconds;
    const x = perHz * r2Hz;
    const step = perHz * this.hzPerPoint;
    const stepCos = Math.cos(step);
    const stepSin = Math.sin(step);
    const decay = Math.exp(-x);
    for (const term of this.terms) {
      const re = weight * seconds * term.re;
      const im = weight * seconds * term.im;
      const first = centre * step + term.shift;
      let tailRe = decay * Math.cos(first);
      let tailIm = -decay * Math.sin(first);
      for (let i = 0; i < count; i++) {
        const y = first - i * step;
        const square = x * x + y * y;
        let valueRe, valueIm, slopeRe, slopeIm;
        if (square < SERIES_BELOW) {
          valueRe = 1 - x / 2 + (x * x - y * y) / 6;
          valueIm = (x / 3 - 0.5) * y;
          slopeRe = x / 3 - 0.5;
          slopeIm = y / 3;
        } else {
          const inverseRe = x / square;
          const inverseIm = -y / square;
          valueRe = (1 - tailRe) * inverseRe + tailIm * inverseIm;
          valueIm = (1 - tailRe) * inverseIm - tailIm * inverseRe;
          slopeRe = (tailRe - valueRe) * inverseRe - (tailIm - valueIm) * inverseIm;
          slopeIm = (tailRe - valueRe) * inverseIm + (tailIm - valueIm) * inverseRe;
        }
        const byOffsetHz = perHz * (re * slopeIm + im * slopeRe);
        out[at + i] += re * valueRe - im * valueIm;
        out[at + stride + i] += axis.obsMHz * byOffsetHz;
        out[at + 2 * stride + i] += perHz * (re * slopeRe - im * slopeIm);
        if (side !== 0) out[at + 3 * stride + i] += (side / 2) * byOffsetHz;
        const turned = tailRe * stepCos - tailIm * stepSin;
        tailIm = tailRe * stepSin + tailIm * stepCos;
        tailRe = turned;
      }
    }
  }
}
