import type { Span } from "../math/slab.js";
import type { PickedPoint } from "./maxima.js";
import { pointReader } from "./patches.js";
import { wholeBox, type Plane } from "./plane.js";

/** The values along one axis through a point, by their distance from it; NaN off the spectrum. */
type AxisProfile = (step: number) => number;

function linesThrough(
  plane: Plane,
): (point: PickedPoint) => { rows: AxisProfile; columns: AxisProfile } {
  const whole = wholeBox(plane);
  const valueAt = pointReader(plane);
  const isOn = (point: number, { count }: Span): boolean => point >= 0 && point < count;
  return ({ row, column }) => ({
    rows: (step) => (isOn(row + step, whole.rows) ? valueAt(row + step, column) : NaN),
    columns: (step) => (isOn(column + step, whole.columns) ? valueAt(row, column + step) : NaN),
  });
}

/**
 * Parabolic interpolation through values a, b, c at −1, 0, 1. The vertex lies at offset = (a −
 * c)/(2·(a − 2b + c)), and gain = (c − a)·offset/4 above b. Both are 0 unless b is the extreme of
 * the three.
 */
function vertexOf(line: AxisProfile): { offset: number; gain: number } {
  const [before, here, after] = [line(-1), line(0), line(1)];
  const offset = (before - after) / (2 * (before - 2 * here + after));
  return Math.abs(offset) <= 0.5
    ? { offset, gain: ((after - before) * offset) / 4 }
    : { offset: 0, gain: 0 };
}

/** Refines the position and height of peaks by parabolic interpolation along each axis. */
export function interpolator(plane: Plane): <Peak extends PickedPoint>(peak: Peak) => Peak {
  const linesAt = linesThrough(plane);
  return (peak) => {
    const { rows, columns } = linesAt(peak);
    const [down, across] = [vertexOf(rows), vertexOf(columns)];
    return {
      ...peak,
      row: peak.row + down.offset,
      column: peak.column + across.offset,
      height: peak.height + down.gain + across.gain,
    };
  };
}

/**
 * Half width at half height on one side, in points, from the interpolated top to the linearly
 * interpolated crossing. Undefined if the line rises again or ends first.
 */
function halfWidth(line: AxisProfile, direction: 1 | -1): number | undefined {
  const { offset, gain } = vertexOf(line);
  const top = line(0) + gain;
  for (let step = 1, previous = line(0) / top; ; step++) {
    const share = line(direction * step) / top;
    if (share <= 0.5) return step - (0.5 - share) / (previous - share) - direction * offset;
    if (!(share <= previous)) return undefined;
    previous = share;
  }
}

/**
 * Measures a peak's FWHM along each axis, in points. A side that runs into a neighbour takes the
 * other side's half width; if both do, the FWHM is NaN.
 */
export function fwhmMeasurer(
  plane: Plane,
): (point: PickedPoint) => { rows: number; columns: number } {
  const linesAt = linesThrough(plane);
  const fullWidth = (line: AxisProfile): number => {
    const [back, forth] = [halfWidth(line, -1), halfWidth(line, 1)];
    return (back ?? forth ?? NaN) + (forth ?? back ?? NaN);
  };
  return (point) => {
    const { rows, columns } = linesAt(point);
    return { rows: fullWidth(rows), columns: fullWidth(columns) };
  };
}
