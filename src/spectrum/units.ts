import { UserError } from "../base/errors.js";
import { parseDecimal } from "../base/numbers.js";
import { quoted } from "../base/text.js";
import {
  hzToPpm,
  pointCount,
  pointToPpm,
  ppmPerPoint,
  ppmToHz,
  ppmToPoint,
  type Axis,
} from "./axis.js";

export const UNITS = ["pts", "hz", "ppm", "%"] as const;
export type Unit = (typeof UNITS)[number];

/** A position or a width on an axis. Points count from 1, and Hz are ppm × observe MHz. */
export interface Measure {
  readonly value: number;
  readonly unit: Unit;
  /** It was written without its unit. */
  readonly isBare?: boolean;
}

/** Parses text such as `8.7ppm`, `50%` or `008`. */
export function parseMeasure(text: string, bareUnit: Unit = "pts"): Measure {
  const suffix = /(?:pts?|hz|ppm|%)$/i.exec(text);
  const value = parseDecimal(text.slice(0, suffix?.index));
  if (value === undefined) {
    throw new UserError(
      `${quoted(text)} is not a place or a width on an axis`,
      "write a number of points, or a number with hz, ppm or %, such as 8.7ppm",
    );
  }
  const unit = suffix && UNITS.find((known) => known.startsWith(suffix[0].toLowerCase()));
  return unit ? { value, unit } : { value, unit: bareUnit, isBare: true };
}

function checkUnit(axis: Axis, unit: Unit): void {
  if (axis.domain === "frequency" || unit === "pts" || unit === "%") return;
  const kind = axis.domain === "time" ? "is a time axis" : "only counts planes";
  throw new UserError(`axis ${axis.label} ${kind}, so it has no ${unit} scale`, "use points or %");
}

/** The 0-based, possibly fractional, point at a position. */
export function toPoint(axis: Axis, { value, unit }: Measure): number {
  checkUnit(axis, unit);
  if (unit === "pts") return value - 1;
  if (unit === "%") return (value * (pointCount(axis) - 1)) / 100;
  return ppmToPoint(axis, unit === "hz" ? hzToPpm(axis, value) : value);
}

export function fromPoint(axis: Axis, point: number, unit: Unit): number {
  checkUnit(axis, unit);
  if (unit === "pts") return point + 1;
  if (unit === "%") return (100 * point) / Math.max(1, pointCount(axis) - 1);
  const ppm = pointToPpm(axis, point);
  return unit === "hz" ? ppmToHz(axis, ppm) : ppm;
}

export function toWidthPoints(axis: Axis, { value, unit }: Measure): number {
  checkUnit(axis, unit);
  if (unit === "pts") return value;
  if (unit === "%") return (value * pointCount(axis)) / 100;
  return (unit === "hz" ? hzToPpm(axis, value) : value) / ppmPerPoint(axis);
}
