import type { PpmRange } from "./axis.js";

export function rangeAround(centrePpm: number, widthPpm: number): PpmRange {
  return [centrePpm + widthPpm / 2, centrePpm - widthPpm / 2];
}

export function widthOf(range: PpmRange): number {
  return range[0] - range[1];
}

export function centreOf(range: PpmRange): number {
  return (range[0] + range[1]) / 2;
}

export function shiftedRange(range: PpmRange, byPpm: number): PpmRange {
  return [range[0] + byPpm, range[1] + byPpm];
}
