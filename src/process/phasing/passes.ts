import { copyInto, type ComplexArray } from "../../math/complex.js";
import { scratchMemory } from "../../math/kernel-memory.js";
import { RADIANS_PER_DEGREE, type Phase } from "./phase.js";

type PhaseRotation = [number, number, number, number];

/** The exports of src/math/kernels/phasing.ts. */
interface PhasingKernels {
  /** The rotation is the cosine and sine of the first point's phase, then those of its step. */
  areaSums(
    re: number,
    im: number,
    length: number,
    ...turnSquareSums: [...PhaseRotation, number, number]
  ): void;
  greatestExcess(sums: number, width: number, first: number, last: number, stride: number): number;
  firstExcessAbove(sums: number, width: number, first: number, last: number, level: number): number;
}

const AREA_SUMS = 7;
const memoryOf = scratchMemory<PhasingKernels>();

/**
 * Runs the phasing kernels over spectra of one length, which must not change meanwhile. All
 * instances share their memory, so only the latest can be used.
 */
export class PhasingPasses {
  readonly kernels: PhasingKernels;
  /** Cumulative sums from `accumulate`: re and im of the sum before each point, 0 to `length`. */
  readonly sums: Float64Array;
  private readonly values: ComplexArray;
  private readonly area: Float64Array;
  private loaded?: ComplexArray;

  constructor(readonly length: number) {
    const memory = memoryOf(8 * (4 * (length + 1) + AREA_SUMS));
    const part = (): Float64Array => memory.array(Float64Array, length + 1).fill(0, length);
    this.kernels = memory.kernels;
    this.values = { re: part(), im: part() };
    this.sums = memory.array(Float64Array, 2 * (length + 1));
    this.area = memory.array(Float64Array, AREA_SUMS);
  }

  private phaseRotation({ p0, p1 }: Phase): PhaseRotation {
    const [start, step] = [p0 * RADIANS_PER_DEGREE, (p1 * RADIANS_PER_DEGREE) / this.length];
    return [Math.cos(start), Math.sin(start), Math.cos(step), Math.sin(step)];
  }

  /** Fills `sums` for the phased spectrum, and returns the root mean square of its magnitudes. */
  accumulate({ re, im }: ComplexArray, phase: Phase): number {
    const { sums, length } = this;
    const [startCos, startSin, stepCos, stepSin] = this.phaseRotation(phase);
    let power = 0;
    sums.fill(0, 0, 2);
    for (let i = 0, cos = startCos, sin = startSin, sumRe = 0, sumIm = 0; i < length; i++) {
      const real = re[i] * cos - im[i] * sin;
      const imaginary = re[i] * sin + im[i] * cos;
      sums[2 * i + 2] = sumRe += real;
      sums[2 * i + 3] = sumIm += imaginary;
      power += real * real + imaginary * imaginary;
      const nextCos = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = nextCos;
    }
    return Math.sqrt(power / length);
  }

  /** The kernel's seven sums, in which √(real² + rounding²) stands for |real|. The next call overwrites them. */
  areaSums(spectrum: ComplexArray, phase: Phase, rounding: number): Float64Array {
    const { values, length, area } = this;
    if (spectrum !== this.loaded) copyInto(values, (this.loaded = spectrum));
    const [re, im] = [values.re.byteOffset, values.im.byteOffset];
    this.kernels.areaSums(
      re,
      im,
      length,
      ...this.phaseRotation(phase),
      rounding ** 2,
      area.byteOffset,
    );
    area[0] -= (length % 2) * rounding;
    return area;
  }
}
