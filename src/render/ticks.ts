import { ticks, tickStep } from "d3-array";
import { shortNumber } from "../base/numbers.js";
import { printable, truncate } from "../base/text.js";
import { shareOf, type SceneAxis } from "./scene.js";

export interface Tick {
  /** The position along the axis: 0 at `from`, 1 at `to`. */
  readonly share: number;
  readonly text: string;
}

/** About `wanted` round values along an axis, and at least two. */
export function axisTicks(axis: SceneAxis, wanted: number): Tick[] {
  if (axis.categories) {
    const stride = Math.ceil(axis.categories.length / Math.max(1, wanted));
    return axis.categories
      .map((name, at) => ({ share: shareOf(axis, at), text: truncate(printable(name), 14) }))
      .filter(({ share }, at) => at % stride === 0 && share >= 0 && share <= 1);
  }
  let count = Math.max(1, Math.round(wanted));
  while (ticks(axis.from, axis.to, count).length < 2 && count < wanted + 10) count++;
  const step = Math.abs(tickStep(axis.from, axis.to, count));
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const largest = Math.max(Math.abs(axis.from), Math.abs(axis.to));
  const spell = (value: number): string => {
    if (largest < 1e5 && largest >= 1e-3) return value.toFixed(decimals);
    return value === 0 ? "0" : Number(shortNumber(value, 10)).toExponential().replace("e+", "e");
  };
  return ticks(axis.from, axis.to, count).map((value) => ({
    share: shareOf(axis, value),
    text: spell(value),
  }));
}

/** Replaces a number's hyphens with the typographic minus sign, U+2212. */
export function withMinusSign(text: string): string {
  return text.includes("-") && !Number.isNaN(Number(text)) ? text.replaceAll("-", "\u2212") : text;
}
