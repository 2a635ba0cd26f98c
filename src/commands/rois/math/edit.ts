import { UserError } from "../../../base/errors.js";
import { shortNumber } from "../../../base/numbers.js";
import { quoted } from "../../../base/text.js";
import { boxOfRoi, type Roi } from "../../../gdb/roi-table.js";
import { pointToPpm } from "../../../spectrum/axis.js";
import type { Signs } from "../../../spectrum/maxima.js";
import type { Plane } from "../../../spectrum/plane.js";
import { rangeAround, widthOf } from "../../../spectrum/ranges.js";
import { strongestPoint } from "../../../spectrum/strongest-point.js";

/** Which way each edge goes: 1 is downfield. */
export interface Step {
  readonly axis: "w1" | "w2";
  readonly downfieldEdge: 1 | -1;
  readonly upfieldEdge: 1 | -1;
}

export type StepSize = { readonly percent: number } | { readonly ppm: number };

/** Upward and outward steps raise the top of a 1D ROI's picture. It never falls to zero. */
function rescaled(roi: Roi, step: Step, size: StepSize, sigma: () => number): Roi {
  if ("ppm" in size)
    throw new UserError(
      `${quoted(roi.name)} is a 1D ROI, so its height has no ppm`,
      "give the step in percent, or choose 2D ROIs",
    );
  const top = roi.w1[1] * (1 - (step.upfieldEdge * size.percent) / 50);
  return { ...roi, w1: [roi.w1[0], top <= 0 ? sigma() : top] };
}

export function steppedRoi(roi: Roi, step: Step, size: StepSize, sigma: () => number): Roi {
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

/** Moved to its strongest point, with its size kept; undefined if it lies outside. */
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
