// Groups the lines of 1D spectra into multiplets, and gives each an ROI that holds all of it.
import { bisector, extent, least, mean } from "d3-array";
import { clamp } from "../../../base/numbers.js";
import { UNNAMED, type Roi } from "../../../gdb/roi-table.js";
import type { Span } from "../../../math/slab.js";
import {
  hzToPpm,
  pointToPpm,
  ppmPerPoint,
  type Axis,
  type PpmRange,
} from "../../../spectrum/axis.js";
import { pick1D, type Picking1D } from "../../../spectrum/maxima.js";
import { nucleusOf } from "../../../spectrum/nucleus.js";
import { ONLY_ROW, wholeBox, type Plane } from "../../../spectrum/plane.js";
import { centreOf, widthOf } from "../../../spectrum/ranges.js";
import { HEADROOM } from "./automatic.js";
import { withoutRipples } from "./ripples.js";

/** A singlet or a multiplet. */
export interface Signal {
  /** From its first line to its last. */
  readonly core: PpmRange;
  /** The full width at half height of its tallest line. */
  readonly linePpm: number;
  /** How far that line rises above the local baseline. */
  readonly rise: number;
  /** The intensity limits of its picture. */
  readonly picture: readonly [bottom: number, top: number];
}

/** The distances, in ppm, by which lines are grouped. */
export interface Spacing {
  /** The widest coupling, and a usual one. */
  readonly coupling: number;
  readonly usualCoupling: number;
  /** The widest multiplet. */
  readonly multiplet: number;
  /** How far the hump that imperfect shimming leaves under a line reaches. */
  readonly hump: number;
  /** The least width of an ROI that has room. */
  readonly roi: number;
}

/** In Hz. ³J(H,H) reaches 18 Hz, and a nonet of 7 Hz spans 56. ¹J(C,C) is about 40 Hz. */
const COUPLINGS = {
  proton: { coupling: 18.5, usualCoupling: 8.5, multiplet: 60, hump: 15 },
  other: { coupling: 50, usualCoupling: 25, multiplet: 140, hump: 4 },
} as const;
/**
 * A line joins a multiplet from this share of the tallest line on: across the widest coupling, and
 * across a usual one, as the outer lines of a septet do (1:6:15:20).
 */
const SHARES = { wide: 0.2, usual: 0.04 } as const;
/** A valley parts two multiplets if it is lower than this share of the level where they would be cut. */
const VALLEY_SHARE = 0.5;
/** ± n widths hold (2/π)·atan(2n) of a Lorentzian's area: 95% for 7, and 89% for 3. */
const TAIL_WIDTHS = { narrow: 7, broad: 3 } as const;
/** From sample to sample a signal may wander until it covers this many of the widest multiplets. */
const WANDERING = 1.5;

/** `granularity`, in points, stands in for the widest coupling. */
export function spacingOn(axis: Axis, roiPpm: number, granularity?: number): Spacing {
  const hz = COUPLINGS[nucleusOf(axis) === "1H" ? "proton" : "other"];
  const coupling = granularity ? granularity * ppmPerPoint(axis) : hzToPpm(axis, hz.coupling);
  return {
    coupling,
    usualCoupling: Math.min(coupling, hzToPpm(axis, hz.usualCoupling)),
    multiplet: Math.max(coupling, hzToPpm(axis, hz.multiplet)),
    hump: Math.min(coupling, hzToPpm(axis, hz.hump)),
    roi: roiPpm,
  };
}

/** The distance within which lower lines, or those of another sample, count as part of a multiplet. */
const shadowOf = ({ coupling, usualCoupling, roi }: Spacing): number =>
  clamp(roi / 2, usualCoupling, coupling);

/** How far an ROI reaches past the outer lines, for lines of this width. */
const tailOf = (linePpm: number, { roi, hump }: Spacing): number =>
  Math.max(hump, clamp(roi, TAIL_WIDTHS.broad * linePpm, TAIL_WIDTHS.narrow * linePpm));

/** Whether a line of this relative height, this far from a multiplet, gets no ROI of its own. */
const isOvershadowed = (
  share: number,
  gapPpm: number,
  linePpm: number,
  spacing: Spacing,
): boolean =>
  (share < SHARES.wide && gapPpm <= shadowOf(spacing)) ||
  (share < SHARES.usual && gapPpm <= tailOf(linePpm, spacing));

/** The height of a line above the lowest point within ± `reach` points. */
function riseAt(values: Float32Array, top: number, reach: number): number {
  const sign = Math.sign(values[top]);
  let lowest = sign * values[top];
  const end = Math.min(values.length, top + reach + 1);
  for (let at = Math.max(0, top - reach); at < end; at++)
    lowest = Math.min(lowest, sign * values[at]);
  return sign * values[top] - Math.max(0, lowest);
}

/** The full width at half height in points: twice the narrower side, which has no neighbour on it. */
function widthAt(values: Float32Array, top: number, rise: number): number {
  const sign = Math.sign(values[top]);
  const level = sign * values[top] - rise / 2;
  const sides = [-1, 1].map((step) => {
    let at = top;
    while (sign * values[at + step] > level) at += step;
    const [inside, outside] = [sign * values[at], sign * values[at + step]];
    return Math.abs(at - top) + ((inside - level) / (inside - outside) || 0);
  });
  return 2 * Math.min(...sides);
}

/**
 * The signals whose tallest lines lie in `span`. From the tallest line on, each takes in the lines
 * that a coupling could join to it, the nearest first, and then the lower ones in its shadow.
 */
export function signalsIn(
  plane: Plane,
  span: Span,
  picking: Omit<Picking1D, "granularity">,
  spacing: Spacing,
): Signal[] {
  const { w2: axis } = plane;
  const step = ppmPerPoint(axis);
  const { baseline = 0 } = picking;
  const values = plane.read(ONLY_ROW, wholeBox(plane).columns).map((value) => value - baseline);
  const reach = Math.ceil(spacing.multiplet / step);
  const maxima = pick1D(plane, wholeBox(plane).columns, {
    ...picking,
    noiseFilter: 0,
    granularity: 1,
  }).map(({ column }) => ({
    column,
    height: values[column],
    ppm: pointToPpm(axis, column),
    rise: riseAt(values, column, Math.max(reach, 8)),
  }));
  const lines = withoutRipples(maxima, values, picking.threshold - baseline, {
    place: reach,
    fall: Math.max(3, Math.ceil(spacing.usualCoupling / 2 / step)),
  }).filter(
    ({ column }) => column >= span.start - reach && column < span.start + span.count + reach,
  );
  const granularity = Math.ceil(spacing.roi / step);
  const passed = picking.noiseFilter
    ? new Set(pick1D(plane, span, { ...picking, granularity }).map(({ column }) => column))
    : undefined;
  const isTaken = new Uint8Array(lines.length);
  const isFree = (at: number): boolean => isTaken[at] === 0;
  const gap = (a: number, b: number): number => Math.abs(lines[a].ppm - lines[b].ppm);

  /** The next line beyond `end`, in the direction `way`, that could be of the multiplet of `top`. */
  const nextMember = (top: number, end: number, way: number): number | undefined => {
    for (let at = end + way; isFree(at) && gap(at, end) <= spacing.coupling; at += way) {
      const share = gap(at, end) <= spacing.usualCoupling ? SHARES.usual : SHARES.wide;
      // The outermost lines of a multiplet fall off steeply, which a row of specks does not.
      const isOuter = lines[at].rise < SHARES.wide * lines[top].rise;
      if (isOuter && lines[at].rise > lines[end].rise / 2 && end !== top) continue;
      if (lines[at].rise >= share * lines[top].rise) return at;
    }
    return undefined;
  };

  /** The mean height midway between two lines, over a usual coupling. */
  const levelBetween = (a: number, b: number): number => {
    const middle = (lines[a].column + lines[b].column) >> 1;
    const half = Math.round(spacing.usualCoupling / step / 2);
    return mean(values.subarray(Math.max(0, middle - half), middle + half + 1), Math.abs) ?? 0;
  };

  /** Lines that run on past the widest multiplet are of several, and part in their deepest valley. */
  const partedEnd = (top: number, end: number, way: number): number => {
    const beyond = nextMember(top, end, way);
    if (beyond === undefined) return end;
    const inner = Array.from({ length: Math.abs(end - top) }, (_, k) => top + k * way);
    const levelAfter = (at: number): number => levelBetween(at, at + way);
    const deepest = least(inner, levelAfter) ?? end;
    return levelAfter(deepest) < VALLEY_SHARE * levelBetween(end, beyond) ? deepest : end;
  };

  const signals: Signal[] = [];
  for (const top of [...lines.keys()].sort((a, b) => lines[b].rise - lines[a].rise)) {
    if (!isFree(top)) continue;
    let [first, last] = [top, top];
    for (;;) {
      const [before, after] = [nextMember(top, first, -1), nextMember(top, last, 1)];
      const [left, right] = [
        before !== undefined && gap(before, last) <= spacing.multiplet
          ? gap(before, first)
          : Infinity,
        after !== undefined && gap(first, after) <= spacing.multiplet ? gap(last, after) : Infinity,
      ];
      if (before !== undefined && left < right) first = before;
      else if (after !== undefined && right < Infinity) last = after;
      else break;
    }
    [first, last] = [partedEnd(top, first, -1), partedEnd(top, last, 1)];
    const { column, height, rise } = lines[top];
    const linePpm = Math.max(1, widthAt(values, column, rise)) * step;
    isTaken.fill(1, first, last + 1);
    for (const [end, way] of [
      [first, -1],
      [last, 1],
    ])
      for (
        let at = end + way;
        isFree(at) && isOvershadowed(lines[at].rise / rise, gap(at, end), linePpm, spacing);
        at += way
      )
        isTaken[at] = 1;
    if (column < span.start || column >= span.start + span.count) continue;
    if (passed && !lines.slice(first, last + 1).some((line) => passed.has(line.column))) continue;
    signals.push({
      core: [lines[first].ppm, lines[last].ppm],
      linePpm,
      rise,
      picture: [baseline, baseline + HEADROOM.automatic * height],
    });
  }
  return signals;
}

/**
 * One signal for those of several spectra that lie at one place: the strongest, widened over the
 * others as far as its neighbours leave room. The result is in order of falling shift.
 */
export function mergedSignals<Found extends Signal>(
  signals: readonly Found[],
  spacing: Spacing,
): Found[] {
  const byCore = bisector(({ core }: Signal) => -core[1]);
  const merged: Found[] = [];
  for (const signal of signals.toSorted((a, b) => b.rise - a.rise)) {
    const [high, low] = signal.core;
    const shadow = shadowOf(spacing);
    const start = byCore.left(merged, -(high + shadow));
    let end = start;
    while (end < merged.length && merged[end].core[0] >= low - shadow) end++;
    if (end === start) {
      merged.splice(start, 0, signal);
      continue;
    }
    const near = merged[start];
    const [lowest = low, highest = high] = extent([...near.core, high, low]);
    const isComparable = signal.rise >= SHARES.wide * near.rise;
    if (end === start + 1 && isComparable && highest - lowest <= WANDERING * spacing.multiplet)
      merged[start] = { ...near, core: [highest, lowest] };
  }
  return merged;
}

/** The limits that hold a signal's tails, were it alone. */
function roomFor({ core, linePpm }: Signal, spacing: Spacing): PpmRange {
  const half = Math.max(spacing.roi / 2, widthOf(core) / 2 + tailOf(linePpm, spacing));
  return [centreOf(core) + half, centreOf(core) - half];
}

/**
 * The valley between two neighbours. The sum of two Lorentzian tails, h·w²/d², is lowest where the
 * distances d are as ∛(h·w²).
 */
function valleyBetween(downfield: Signal, upfield: Signal): number {
  const [a, b] = [downfield, upfield].map(({ rise, linePpm }) => Math.cbrt(rise * linePpm ** 2));
  const share = clamp(a / (a + b), 0.1, 0.9);
  return downfield.core[1] + share * (upfield.core[0] - downfield.core[1]);
}

/** An ROI for each signal, in order of falling shift. Neighbours that would overlap meet in their valley. */
export function roisOfSignals<Found extends Signal>(
  signals: readonly Found[],
  spacing: Spacing,
): (Roi & Found)[] {
  const sorted = signals.toSorted((a, b) => b.core[0] - a.core[0]);
  const rooms = sorted.map((signal) => roomFor(signal, spacing));
  const border = (at: number): number =>
    clamp(valleyBetween(sorted[at], sorted[at + 1]), rooms[at][1], rooms[at + 1][0]);
  const overlapsNext = (at: number): boolean =>
    at >= 0 && at + 1 < sorted.length && rooms[at][1] < rooms[at + 1][0];
  return sorted.map((signal, at) => ({
    ...signal,
    name: UNNAMED,
    w2: [
      overlapsNext(at - 1) ? border(at - 1) : rooms[at][0],
      overlapsNext(at) ? border(at) : rooms[at][1],
    ],
    w1: signal.picture,
    isActive: true,
    nDim: 1,
  }));
}
