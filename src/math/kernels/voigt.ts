// A Voigt line and its derivatives, two points at a time, by Weideman's series for the Faddeeva
// function. src/math/lineshapes/voigt-line.ts says what the settings mean.
import { linear, scaled, timesIm, timesRe } from "./pairs";

@unmanaged
class Voigt {
  centre: f64 = 0;
  factor: f64 = 0;
  xPerPoint: f64 = 0;
  y: f64 = 0;
}

let series: usize = 0;
let seriesEnd: usize = 0;

/** Weideman's L, then his coefficients, highest first. */
export function setFaddeevaSeries(first: usize, length: usize): void {
  series = first;
  seriesEnd = first + 8 * length;
}

/**
 * Writes rows of `count` doubles: the values, the derivatives by the centre, and those by each
 * further parameter, whose three chain-rule factors (`setRates`) follow the settings. The loop runs
 * backwards, so that what an odd count spills into the next row is overwritten.
 */
export function voigtRows(settings: usize, rows: u32, start: f64, count: i32, out: usize): void {
  const line = changetype<Voigt>(settings);
  const rowBytes: usize = 8 * count;
  const l = load<f64>(series);
  const root = 1 / sqrt(Math.PI);
  for (let i = (count - 1) & ~1; i >= 0; i -= 2) {
    const points = f64x2.add(f64x2.splat(start + i), f64x2(0, 1));
    const x = scaled(f64x2.sub(points, f64x2.splat(line.centre)), line.xPerPoint);
    // q = 1/(L − iz), Z = (L + iz)·q = 2Lq − 1, w = 2·p(Z)·q² + q/√π.
    const norm = f64x2.add(f64x2.splat((l + line.y) * (l + line.y)), f64x2.mul(x, x));
    const qRe = f64x2.div(f64x2.splat(l + line.y), norm);
    const qIm = f64x2.div(x, norm);
    const zRe = linear(qRe, 2 * l, -1);
    const zIm = scaled(qIm, 2 * l);
    let pRe = f64x2.splat(0);
    let pIm = pRe;
    let slopeRe = pRe;
    let slopeIm = pRe;
    for (let term = series + 8; term < seriesEnd; term += 8) {
      const nextSlope = f64x2.add(timesRe(slopeRe, slopeIm, zRe, zIm), pRe);
      slopeIm = f64x2.add(timesIm(slopeRe, slopeIm, zRe, zIm), pIm);
      slopeRe = nextSlope;
      const next = f64x2.add(timesRe(pRe, pIm, zRe, zIm), v128.load64_splat(term));
      pIm = timesIm(pRe, pIm, zRe, zIm);
      pRe = next;
    }
    const pqRe = timesRe(pRe, pIm, qRe, qIm);
    const pqIm = timesIm(pRe, pIm, qRe, qIm);
    const value = scaled(timesRe(linear(pqRe, 2, root), scaled(pqIm, 2), qRe, qIm), line.factor);
    // w′ = iq²·(4L·p′·q² + 4pq + 1/√π). The usual 2i/√π − 2zw cancels far from the origin.
    const squareRe = timesRe(qRe, qIm, qRe, qIm);
    const squareIm = timesIm(qRe, qIm, qRe, qIm);
    const sumRe = f64x2.add(
      scaled(timesRe(slopeRe, slopeIm, squareRe, squareIm), 4 * l),
      linear(pqRe, 4, root),
    );
    const sumIm = f64x2.add(
      scaled(timesIm(slopeRe, slopeIm, squareRe, squareIm), 4 * l),
      scaled(pqIm, 4),
    );
    const byX = scaled(timesIm(squareRe, squareIm, sumRe, sumIm), -line.factor);
    const byY = scaled(timesRe(squareRe, squareIm, sumRe, sumIm), -line.factor);
    let at = out + 8 * i;
    v128.store(at, value);
    v128.store((at += rowBytes), scaled(byX, -line.xPerPoint));
    for (let row: u32 = 2, rates = settings + offsetof<Voigt>(); row < rows; row++, rates += 24) {
      const byScales = f64x2.add(
        scaled(value, load<f64>(rates)),
        scaled(f64x2.mul(x, byX), load<f64>(rates, 8)),
      );
      v128.store((at += rowBytes), f64x2.add(byScales, scaled(byY, load<f64>(rates, 16))));
    }
  }
}
