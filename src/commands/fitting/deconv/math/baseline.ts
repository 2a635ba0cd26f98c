// The local baseline of a range, which is fitted together with its lines.
import { median, pairs, quantile, range } from "d3-array";
import type { Span } from "../../../../math/slab.js";
import type { Lineshape } from "../../../../math/solver/problem.js";

/** The number of coefficients of each kind of baseline. */
export const BASELINE_TERMS = { linear: 2, constant: 1, none: 0 } as const;
export type BaselineKind = keyof typeof BASELINE_TERMS;

/** c₀ + c₁·u, where u runs from −1 at a range's first point to 1 at its last. */
export type Baseline = readonly number[];

/** The last parameter of `withBaselineTerms` for a line. */
export const NO_POWER = -1;
const BLOCKS = 12;

/**
 * A lineshape with one more parameter, which is never varied. At 0 or 1 it turns the peak into that
 * power of u, whose amplitude is then a coefficient of the baseline.
 */
export function withBaselineTerms(line: Lineshape): Lineshape {
  return {
    parameterCount: line.parameterCount + 1,
    evaluate(parameters, span, out, at, wantsDerivatives) {
      const power = parameters[line.parameterCount];
      if (power === NO_POWER) return line.evaluate(parameters, span, out, at, wantsDerivatives);
      const step = 2 / (span.count - 1);
      for (let i = 0; i < span.count; i++) out[at + i] = power === 0 ? 1 : i * step - 1;
    },
  };
}

export function baselineAt(baseline: Baseline, { start, count }: Span, point: number): number {
  return (baseline.at(0) ?? 0) + (baseline.at(1) ?? 0) * ((2 * (point - start)) / (count - 1) - 1);
}

/**
 * The values less a rough straight baseline, as a guide to starting values. Its slope is the median
 * of those between the medians of neighbouring blocks. It runs through the lowest block, the
 * highest or the middle one, as the peaks are positive, negative or either.
 */
export function aboveBackground(
  values: Float64Array,
  signs: "positive" | "negative" | "both",
): Float64Array {
  const length = Math.max(1, Math.floor(values.length / BLOCKS));
  const medians = range(0, values.length - length + 1, length).map(
    (start) => median(values.subarray(start, start + length)) ?? 0,
  );
  const slope = (median(pairs(medians, (left, right) => right - left)) ?? 0) / length;
  const levels = medians.map((level, block) => level - slope * ((block + 0.5) * length - 0.5));
  const level = quantile(levels, { positive: 0, both: 0.5, negative: 1 }[signs]) ?? 0;
  return values.map((value, i) => value - level - slope * i);
}
