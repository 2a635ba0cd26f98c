export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** A FID, a complex spectrum or a column of a matrix. */
export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export const ONE: Complex = { re: 1, im: 0 };

export const plus = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });
export const scaled = (z: Complex, by: number): Complex => ({ re: z.re * by, im: z.im * by });
export const conjugate = (z: Complex): Complex => ({ re: z.re, im: -z.im });
export const magnitude = (z: Complex): number => Math.hypot(z.re, z.im);
export const angle = (z: Complex): number => Math.atan2(z.im, z.re);

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function polar(radius: number, radians: number): Complex {
  return { re: radius * Math.cos(radians), im: radius * Math.sin(radians) };
}

export function inverse(z: Complex): Complex {
  const size = magnitude(z);
  return { re: z.re / size / size, im: -z.im / size / size };
}

export function zeros(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/**
 * A reusable work array: the same memory for as long as the length stays the same, since allocating
 * large arrays is slow.
 */
export function scratch(): (length: number) => ComplexArray {
  let kept: ComplexArray | undefined;
  return (length) => (kept?.re.length === length ? kept : (kept = zeros(length)));
}

export function at({ re, im }: ComplexArray, index: number): Complex {
  return { re: re[index], im: im[index] };
}

export function put({ re, im }: ComplexArray, index: number, z: Complex): void {
  re[index] = z.re;
  im[index] = z.im;
}

export function arrayOf(values: readonly Complex[]): ComplexArray {
  return {
    re: Float64Array.from(values, (z) => z.re),
    im: Float64Array.from(values, (z) => z.im),
  };
}

/** A view of points `start` to `end` − 1, sharing memory with the whole array. */
export function part({ re, im }: ComplexArray, start: number, end?: number): ComplexArray {
  return { re: re.subarray(start, end), im: im.subarray(start, end) };
}

export function copyInto(target: ComplexArray, { re, im }: ComplexArray): ComplexArray {
  target.re.set(re);
  target.im.set(im);
  return target;
}

export function copyOf({ re, im }: ComplexArray): ComplexArray {
  return { re: re.slice(), im: im.slice() };
}

export function reversed({ re, im }: ComplexArray): ComplexArray {
  return { re: re.slice().reverse(), im: im.slice().reverse() };
}

/** A copy, cut short or padded with zeros. */
export function resized(values: ComplexArray, length: number): ComplexArray {
  const result = zeros(length);
  result.re.set(values.re.subarray(0, length));
  result.im.set(values.im.subarray(0, length));
  return result;
}

export function joined(first: ComplexArray, second: ComplexArray): ComplexArray {
  const result = resized(first, first.re.length + second.re.length);
  result.re.set(second.re, first.re.length);
  result.im.set(second.im, first.re.length);
  return result;
}

function dot(a: Float64Array, b: Float64Array, start: number): number {
  let sum = 0;
  for (let i = start; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Σ conj(a)·b over the points from `start` on. */
export function innerProduct(a: ComplexArray, b: ComplexArray, start = 0): Complex {
  return {
    re: dot(a.re, b.re, start) + dot(a.im, b.im, start),
    im: dot(a.re, b.im, start) - dot(a.im, b.re, start),
  };
}

export function norm({ re, im }: ComplexArray, start = 0): number {
  return Math.sqrt(dot(re, re, start) + dot(im, im, start));
}

/** target += factor·source, in place, from `start` on. */
export function addMultiple(
  target: ComplexArray,
  factor: Complex,
  source: ComplexArray,
  start = 0,
): void {
  const { re, im } = factor;
  for (let i = start; i < source.re.length; i++) {
    target.re[i] += re * source.re[i] - im * source.im[i];
    target.im[i] += re * source.im[i] + im * source.re[i];
  }
}

/**
 * Gram-Schmidt step: subtracts from `values` its projection on `direction`, and returns the
 * coefficient of that projection.
 */
export function projectOut(values: ComplexArray, direction: ComplexArray): Complex {
  const share = scaled(innerProduct(direction, values), 1 / norm(direction) ** 2);
  addMultiple(values, scaled(share, -1), direction);
  return share;
}

export function scaleInPlace(values: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}

/** `rotateInPlace` restarts its recurrence after this many points, to limit rounding error. */
const EXACT_EVERY = 256;

/** Linear phase shift: multiplies point i by exp(j·(start + step·i)), in radians. */
export function rotateInPlace({ re, im }: ComplexArray, start: number, step: number): void {
  const stepCos = Math.cos(step);
  const stepSin = Math.sin(step);
  for (let block = 0; block < re.length; block += EXACT_EVERY) {
    let cos = Math.cos(start + step * block);
    let sin = Math.sin(start + step * block);
    for (let i = block, end = Math.min(re.length, block + EXACT_EVERY); i < end; i++) {
      const real = re[i] * cos - im[i] * sin;
      im[i] = re[i] * sin + im[i] * cos;
      re[i] = real;
      const nextCos = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = nextCos;
    }
  }
}

export function isAllZero({ re, im }: ComplexArray): boolean {
  return re.every((value) => value === 0) && im.every((value) => value === 0);
}
