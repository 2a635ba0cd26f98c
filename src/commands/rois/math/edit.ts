// Moving, resizing and centring one ROI.
import { UserError } from "../../../base/errors.js";
import { shortNumber } from "../../../base/numbers.js";
import { quoted } from "../../../base/text.js";
import { boxOfRoi, type Roi } from "../../../gdb/roi-table.js";
import { pointToPpm } from "../../../spectrum/axis.js";
import type { Signs } from "../../../spectrum/maxima.js";
import type { Plane } from "../../../spectrum/plane.js";
import { rangeAround, widthOf } from "../../../spectrum/ranges.js";
import { strongestPoint } from "../../../spectrum/strongest-point.js";

/** The direction in which each edge of an ROI moves: 1 is downfield, -1 upfield. */
export interface EdgeStep {
  readonly axis: "w1" | "w2";
  readonly downfieldEdge: 1 | -1;
  readonly upfieldEdge: 1 | -1;
}

export type EdgeStepSize = { readonly percent: number } | { readonly ppm: number };

/**
 * A w1 step of a 1D ROI scales the top of its intensity range by 1 ± 2 · percent / 100: up for an
 * upward or outward step. A top that would be ≤ 0 becomes σ.
 */
function rescaled(roi: Roi, step: EdgeStep, size: EdgeStepSize, sigma: () => number): Roi {
  if ("ppm" in size)
    throw new UserError(
      `${quoted(roi.name)} is a 1D ROI, so its height has no ppm`,
      "give the step in percent, or choose 2D ROIs",
    );
  const top = roi.w1[1] * (1 - (step.upfieldEdge * size.percent) / 50);
  return { ...roi, w1: [roi.w1[0], top <= 0 ? sigma() : top] };
}

/** Moves each edge by the step: in ppm, or in percent of the ROI's width on that axis. */
export function steppedRoi(roi: Roi, step: EdgeStep, size: EdgeStepSize, sigma: () => number): Roi {
  if (step.axis === "w1" && roi.nDim === 1) return rescaled(roi, step, size, sigma);
  const range = roi[step.axis];
  const ppm = "ppm" in size ? size.ppm : (widthOf(range) * size.percent) / 100;
  if (step.downfieldEdge < step.upfieldEdge && 2 * ppm >= widthOf(range) * (1 - 1e-9))
    throw new UserError(
      `that would leave nothing of ${quoted(roi.name)}, which is ${shortNumber(widthOf(range))} ppm across in ${step.axis}`,
      "each of its two edges moves by the step",
    );
  return {
    ...roi,
    [step.axis]: [range[0] + step.downfieldEdge * ppm, range[1] + step.upfieldEdge * ppm],
  };
}

/** The ROI centred on its strongest point, with its size kept; undefined if it lies outside the plane. */
export function centredRoi(
  plane: Plane,
  roi: Roi,
  signs: Signs,
  massCenter: boolean,
): Roi | undefined {
  const box = boxOfRoi(plane, roi);
  if (!box) return undefined;
  const { row, column } = strongestPoint(plane, box, signs, massCenter);
  return {
    ...roi,
    w2: rangeAround(pointToPpm(plane.w2, column), widthOf(roi.w2)),
    w1:
      plane.w1 && roi.nDim === 2 ? rangeAround(pointToPpm(plane.w1, row), widthOf(roi.w1)) : roi.w1,
  };
}
