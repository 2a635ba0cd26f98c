// A spectrum's axes, contours and 1D trace as parts of a scene.
import { clamp } from "../base/numbers.js";
import { progressOfStep, type Progress } from "../base/progress.js";
import {
  pointToPpm,
  ppmPerPoint,
  ppmToPoint,
  spanOf,
  type Axis,
  type PpmRange,
} from "../spectrum/axis.js";
import type { Signs } from "../spectrum/maxima.js";
import { nucleusOf } from "../spectrum/nucleus.js";
import { ONLY_ROW, type Plane, type Plane2D } from "../spectrum/plane.js";
import { contourLines } from "./contours/contour.js";
import { decimate } from "./contours/decimate.js";
import type { Palette } from "./palette.js";
import { PolylineBuilder } from "./polylines.js";
import type { LineLayer, SceneAxis, Size } from "./scene.js";

const SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Where a 0-based point is drawn: at its chemical shift in ppm, its time point / swHz in seconds, or its number from 1. */
export function coordinateOf(axis: Axis, point: number): number {
  if (axis.domain === "frequency") return pointToPpm(axis, point);
  return axis.domain === "time" ? point / axis.swHz : point + 1;
}

/** An axis that shows `range`, starting downfield. */
export function sceneAxisOf(axis: Axis, range: PpmRange): SceneAxis {
  const name =
    nucleusOf(axis)?.replace(/\d/g, (digit) => SUPERSCRIPT_DIGITS[Number(digit)]) ?? axis.label;
  const unit = { frequency: "ppm", time: "s", pseudo: "point" }[axis.domain];
  // An axis of one point has no extent of its own.
  const slack = range[0] === range[1] ? ppmPerPoint(axis) / 2 : 0;
  const [from, to] = [range[0] + slack, range[1] - slack].map((ppm) =>
    axis.domain === "frequency" ? ppm : coordinateOf(axis, ppmToPoint(axis, ppm)),
  );
  return { label: `${name} (${unit})`.trim(), from, to };
}

export interface ContourStyle {
  /** Positive and rising; the negative contours mirror them. */
  readonly levels: readonly number[];
  readonly signs: Signs;
  readonly palette: Palette;
}

/** The contours inside the ranges `w1` and `w2`: a layer for each sign on display, the positive on top. */
export function contourLayers(
  plane: Plane2D,
  w1: PpmRange,
  w2: PpmRange,
  style: ContourStyle,
  resolution: Size,
  progress: Progress,
): LineLayer[] {
  // A point more on each side carries the lines up to the frame.
  const box = { rows: spanOf(plane.w1, w1, 1), columns: spanOf(plane.w2, w2, 1) };
  const { rows, columns, highest, lowest } = decimate(
    plane,
    box,
    resolution.width,
    resolution.height,
    progressOfStep(progress, 0, 3),
  );
  const shown = (["negative", "positive"] as const).filter(
    (sign) => style.signs === "both" || style.signs === sign,
  );
  return shown.map((sign, index) => {
    const step = progressOfStep(progress, index + 1, 3);
    const lines =
      sign === "positive"
        ? contourLines(highest, 1, style.levels, step)
        : contourLines(lowest, -1, style.levels, step);
    const { coordinates } = lines;
    for (let at = 0; at < coordinates.length; at += 2) {
      coordinates[at] = coordinateOf(plane.w2, columns.pointAt(coordinates[at]));
      coordinates[at + 1] = coordinateOf(plane.w1, rows.pointAt(coordinates[at + 1]));
    }
    return { colour: style.palette[sign], lines };
  });
}

/** A 1D spectrum as a line. Where several points share a pixel, it runs through their maximum and minimum. */
export function traceLayer(
  plane: Plane,
  w2: PpmRange,
  colour: string,
  resolution: Size,
  progress: Progress,
): LineLayer {
  const box = { rows: ONLY_ROW, columns: spanOf(plane.w2, w2, 1) };
  const { columns, highest, lowest } = decimate(plane, box, 2 * resolution.width, 1, progress);
  const lines = new PolylineBuilder();
  const largest = 3.5e38;
  let previous = 0;
  for (let block = 0; block < columns.count; block++) {
    const [high, low] = [highest.values[block], lowest.values[block]];
    if (!(high >= low)) {
      lines.endLine();
      continue;
    }
    // The nearer extreme first, so that a slope is not drawn as a sawtooth.
    const visited =
      high === low
        ? [high]
        : Math.abs(high - previous) < Math.abs(low - previous)
          ? [high, low]
          : [low, high];
    for (const value of visited)
      lines.add(
        coordinateOf(plane.w2, columns.pointAt(block)),
        (previous = clamp(value, -largest, largest)),
      );
  }
  return { colour, lines: lines.finish() };
}
