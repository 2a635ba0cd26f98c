import { scratchMemory } from "../../base/kernel-memory.js";
import { copyInto, type ComplexArray } from "../complex.js";
import { RADIANS_PER_DEGREE, type Phase } from "./phase.js";

/** Addresses of re and im, the length, and the cosine and sine of the first turn and of its step. */
type Turned = [number, number, number, number, number, number, number];

/** Of src/kernels/phasing.ts. */
interface Kernels {
  areaSums(...args: [...Turned, square: number, sums: number]): void;
  runningSums(...args: [...Turned, sums: number]): number;
  greatestExcess(sums: number, width: number, first: number, last: number, stride: number): number;
  firstExcessAbove(sums: number, width: number, first: number, last: number, level: number): number;
}

const AREA_SUMS = 7;
const memoryOf = scratchMemory<Kernels>();

/**
 * Runs the kernels over spectra of one length, which must not change meanwhile. All instances share
 * their memory, so only the latest can be used.
 */
export class Passes {
  readonly kernels: Kernels;
  /** What `accumulate` leaves: for each point from 0 to `length`, re and im of the sum before it. */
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

  private turned(spectrum: ComplexArray, { p0, p1 }: Phase): Turned {
    const { values, length } = this;
    if (spectrum !== this.loaded) copyInto(values, (this.loaded = spectrum));
    const [start, step] = [p0 * RADIANS_PER_DEGREE, (p1 * RADIANS_PER_DEGREE) / length];
    const { cos, sin } = Math;
    const [re, im] = [values.re.byteOffset, values.im.byteOffset];
    return [re, im, length, cos(start), sin(start), cos(step), sin(step)];
  }

  /** Fills `sums` for the phased spectrum, and returns the root mean square of its magnitudes. */
  accumulate(spectrum: ComplexArray, phase: Phase): number {
    const power = this.kernels.runningSums(...this.turned(spectrum, phase), this.sums.byteOffset);
    return Math.sqrt(power / this.length);
  }

  /** The kernel's seven sums, in which √(real² + rounding²) stands for |real|. The next call overwrites them. */
  areaSums(spectrum: ComplexArray, phase: Phase, rounding: number): Float64Array {
    this.kernels.areaSums(...this.turned(spectrum, phase), rounding ** 2, this.area.byteOffset);
    this.area[0] -= (this.length % 2) * rounding;
    return this.area;
  }
}
