import type { ComplexArray } from "./complex.js";
import { KernelMemory } from "./kernel-memory.js";

/** Of src/math/kernels/fft.ts. Each address of a complex array is two numbers. */
interface Kernels {
  radix4Pass(length: number, stride: number, ...fromToTwiddles: number[]): void;
  radix2Pass(length: number, part: number): void;
  radix3Pass(length: number, re: number, im: number): void;
  multiplyComplex(length: number, re: number, im: number, byRe: number, byIm: number): void;
}

/** After each array: passes may run over its end, and arrays a power of two apart would fight for the cache. */
const SPARE_POINTS = 40;

/** The least of 1, 2 or 3 times a power of four that is as long as this. */
export function nextQuickLength(length: number): number {
  let power = 1;
  while (4 * power <= length) power *= 4;
  return power * Math.ceil(length / power);
}

/** Exchanging the parts before and after a transform inverts it, but for the factor 1/N. */
export const exchanged = ({ re, im }: ComplexArray): ComplexArray => ({ re: im, im: re });

/** The FFT of one quick length, in the kernels' memory. */
export class Stockham {
  /** What is worked on. Each transform may leave it in other arrays. */
  values: ComplexArray;
  private other: ComplexArray;
  private readonly twiddles: ComplexArray;
  private readonly memory: KernelMemory<Kernels>;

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

  /** Zeros, in a place where `multiply` can use them. */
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

  /** The first `count` values, point by point. An odd count spoils the next value. */
  multiply(factors: ComplexArray, count: number): void {
    const { re, im } = this.values;
    const [byRe, byIm] = [factors.re.byteOffset, factors.im.byteOffset];
    this.memory.kernels.multiplyComplex(count, re.byteOffset, im.byteOffset, byRe, byIm);
  }

  /** The circular convolution with a kernel, given as its transform over N. */
  convolve(transformedKernel: ComplexArray): void {
    this.transform();
    this.multiply(transformedKernel, this.length);
    this.values = exchanged(this.values);
    this.transform();
    this.values = exchanged(this.values);
  }
}
