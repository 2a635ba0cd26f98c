import { tickStep, ticks } from "d3-array";
import { shortNumber } from "../base/numbers.js";
import type { Polylines } from "./polylines.js";

/** `from` is at the left or the bottom. Shifts run the NMR way by having `from` above `to`. */
export interface SceneAxis {
  readonly label: string;
  readonly from: number;
  readonly to: number;
}

export interface LineLayer {
  readonly colour: string;
  readonly lines: Polylines;
}

export interface Marker {
  readonly x: number;
  readonly y: number;
  readonly label: string;
  /** The tip of a negative line, whose label goes below it. */
  readonly pointsDown?: boolean;
}

/** A picture as plain data, in the units of its axes. */
export interface Scene {
  readonly title: string;
  /** The settings behind the picture, shown beside the title. */
  readonly caption: string;
  readonly x: SceneAxis;
  readonly y: SceneAxis;
  readonly background: string;
  readonly axisColour: string;
  readonly layers: readonly LineLayer[];
  readonly markerColour: string;
  /** Where labels compete for room, earlier markers win. */
  readonly markers: readonly Marker[];
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Builds a scene with the detail that this many pixels can show. */
export type SceneSource = (resolution: Size) => Scene;

export interface Tick {
  /** From 0 at `from` to 1 at `to`. */
  readonly share: number;
  readonly text: string;
}

export function shareOf(axis: SceneAxis, value: number): number {
  return (value - axis.from) / (axis.to - axis.from);
}

/** About `wanted` round values along an axis, and at least two. */
export function axisTicks(axis: SceneAxis, wanted: number): Tick[] {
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

/** The markers that lie inside the axes. */
export function visibleMarkers({ markers, x, y }: Scene): Marker[] {
  const inside = (share: number): boolean => share >= -1e-9 && share <= 1 + 1e-9;
  return markers.filter((marker) => inside(shareOf(x, marker.x)) && inside(shareOf(y, marker.y)));
}
