import type { ComplexArray } from "./complex.js";
import { KernelMemory } from "./kernel-memory.js";

/** The exports of src/math/kernels/fft.ts. A complex array is passed as two addresses. */
interface FftKernels {
  radix4Pass(length: number, stride: number, ...fromToTwiddles: number[]): void;
  radix2Pass(length: number, part: number): void;
  radix3Pass(length: number, re: number, im: number): void;
  multiplyComplex(length: number, re: number, im: number, byRe: number, byIm: number): void;
}

/**
 * Padding after each array: passes may overrun its end, and arrays a power of two apart would
 * collide in the CPU's cache.
 */
const SPARE_POINTS = 40;

/** The shortest length from `length` up that `Stockham` can transform: 1, 2 or 3 times 4ⁿ. */
export function nextFastLength(length: number): number {
  let power = 1;
  while (4 * power <= length) power *= 4;
  return power * Math.ceil(length / power);
}

/** Swapping real and imaginary parts before and after an FFT gives N times the inverse FFT. */
export const swappedParts = ({ re, im }: ComplexArray): ComplexArray => ({ re: im, im: re });

/** Stockham's autosort FFT for one length from `nextFastLength`, in WebAssembly memory. */
export class Stockham {
  /** The input and the result. Each transform may replace these arrays with others. */
  values: ComplexArray;
  private other: ComplexArray;
  private readonly twiddles: ComplexArray;
  private readonly memory: KernelMemory<FftKernels>;

  /** There is room for `factorCount` calls of `newFactors`. */
  constructor(
    readonly length: number,
    factorCount: number,
  ) {
    this.memory = new KernelMemory(16 * (3 + factorCount) * (length + SPARE_POINTS));
    this.values = this.newFactors();
    this.other = this.newFactors();
    const quarter = length >> 2;
    const { re, im } = (this.twiddles = this.newFactors(quarter));
    for (let k = 0; k < quarter; k++) re[k] = Math.cos((2 * Math.PI * k) / length);
    for (let k = 1; k < quarter; k++) im[k] = -re[quarter - k];
  }

  /** A new array of zeros in WebAssembly memory, where `multiply` can use it. */
  newFactors(length = this.length): ComplexArray {
    const part = (): Float64Array =>
      this.memory.array(Float64Array, length + SPARE_POINTS).subarray(0, length);
    return { re: part(), im: part() };
  }

  transform(): void {
    const { length, twiddles } = this;
    const { kernels } = this.memory;
    let stride = 1;
    for (; 4 * stride <= length; stride *= 4) {
      const { values: from, other: to } = this;
      kernels.radix4Pass(
        length,
        stride,
        from.re.byteOffset,
        from.im.byteOffset,
        to.re.byteOffset,
        to.im.byteOffset,
        twiddles.re.byteOffset,
        twiddles.im.byteOffset,
      );
      this.values = to;
      this.other = from;
    }
    const { re, im } = this.values;
    if (length === 3 * stride) kernels.radix3Pass(length, re.byteOffset, im.byteOffset);
    else if (length === 2 * stride) {
      kernels.radix2Pass(length, re.byteOffset);
      kernels.radix2Pass(length, im.byteOffset);
    }
  }

  /** Multiplies the first `count` values by `factors`. An odd count spoils the next value. */
  multiply(factors: ComplexArray, count: number): void {
    const { re, im } = this.values;
    const [byRe, byIm] = [factors.re.byteOffset, factors.im.byteOffset];
    this.memory.kernels.multiplyComplex(count, re.byteOffset, im.byteOffset, byRe, byIm);
  }

  /** Circular convolution with a kernel, given as FFT(kernel)/N. */
  convolve(transformedKernel: ComplexArray): void {
    this.transform();
    this.multiply(transformedKernel, this.length);
    this.values = swappedParts(this.values);
    this.transform();
    this.values = swappedParts(this.values);
  }
}
