import { once } from "../../base/lazy.js";
import { KernelMemory } from "../kernel-memory.js";
import type { Span } from "../slab.js";
import type { Lineshape } from "../solver/problem.js";

/** The exports of src/math/kernels/voigt.ts. */
interface VoigtKernels {
  setFaddeevaSeries(first: number, length: number): void;
  voigtRows(settings: number, rows: number, start: number, count: number, out: number): void;
}

const TERMS = 40;
const POINTS_AT_ONCE = 512;
const MOST_PARAMETERS = 3;

/**
 * Weideman's rational series for the Faddeeva function w(z) = exp(−z²)·erfc(−iz), Im z ≥ 0, good to
 * about 1e-15: SIAM J. Numer. Anal. 31, 1497 (1994). First comes his L, then the Fourier coefficients
 * of (L² + t²)·exp(−t²), t = L·tan(θ/2), highest first.
 */
export function faddeevaSeries(): number[] {
  const l = Math.sqrt(TERMS / Math.SQRT2);
  const samples = 2 * TERMS;
  const sums = new Array<number>(TERMS).fill(l * l);
  for (let k = 1; k < samples; k++) {
    const angle = (k * Math.PI) / samples;
    const t = l * Math.tan(angle / 2);
    const bothSides = 2 * (l * l + t * t) * Math.exp(-t * t);
    for (let index = 0; index < TERMS; index++)
      sums[index] += bothSides * Math.cos((TERMS - index) * angle);
  }
  return [l, ...sums.map((sum) => sum / (2 * samples))];
}

/** factor · Re w(x + iy), where x = xPerPoint · (point − centre) and y ≥ 0. */
class VoigtLine {
  private readonly memory = new KernelMemory<VoigtKernels>(
    8 * (MOST_PARAMETERS + 1) * POINTS_AT_ONCE + 1024,
  );
  /**
   * The centre, `factor`, `xPerPoint` and y, then `setRates`'s three for each further parameter.
   */
  private readonly settings = this.memory.array(Float64Array, 1 + 3 * MOST_PARAMETERS);
  private readonly results = this.memory.array(
    Float64Array,
    (MOST_PARAMETERS + 1) * POINTS_AT_ONCE + 1,
  );
  /**
   * Views of the start of `results`, by length: making a view costs as much as computing a point.
   */
  private readonly views = new Array<Float64Array | undefined>(this.results.length);

  constructor() {
    const series = this.memory.array(Float64Array, 1 + TERMS);
    series.set(faddeevaSeries());
    this.memory.kernels.setFaddeevaSeries(series.byteOffset, series.length);
  }

  set(factor: number, xPerPoint: number, y: number): void {
    this.setRates(0, factor, xPerPoint, y);
  }

  /** Chain rule: the derivatives of ln `factor`, ln `xPerPoint` and y by one parameter. */
  setRates(parameter: number, factor: number, xPerPoint: number, y: number): void {
    const { settings } = this;
    settings[1 + 3 * parameter] = factor;
    settings[2 + 3 * parameter] = xPerPoint;
    settings[3 + 3 * parameter] = y;
  }

  /** Writes the values and `rows` − 1 derivatives, as `Lineshape.evaluate` does. */
  write(centre: number, rows: number, { start, count }: Span, out: Float64Array, at: number): void {
    const { settings, results, views } = this;
    const { kernels } = this.memory;
    settings[0] = centre;
    if (count <= POINTS_AT_ONCE) {
      kernels.voigtRows(settings.byteOffset, rows, start, count, results.byteOffset);
      out.set((views[rows * count] ??= results.subarray(0, rows * count)), at);
      return;
    }
    for (let done = 0; done < count; done += POINTS_AT_ONCE) {
      const length = Math.min(POINTS_AT_ONCE, count - done);
      kernels.voigtRows(settings.byteOffset, rows, start + done, length, results.byteOffset);
      for (let row = 0; row < rows; row++)
        out.set(results.subarray(row * length, (row + 1) * length), at + row * count + done);
    }
  }
}

const sharedLine = once(() => new VoigtLine());

/**
 * A Voigt lineshape whose first parameter is the centre. From the others, `describe` calls the
 * line's `set`, and `setRates` for each.
 */
export function voigtShape(
  parameterCount: 2 | 3,
  describe: (parameters: Float64Array, line: VoigtLine) => void,
): Lineshape {
  return {
    parameterCount,
    evaluate(parameters, span, out, at) {
      const line = sharedLine();
      describe(parameters, line);
      line.write(parameters[0], parameterCount + 1, span, out, at);
    },
  };
}
