import { optional } from "../command.js";
import * as is from "../types.js";

export const roiName: is.Type<string> = {
  ...is.text,
  placeholder: "ROI",
  expectation: "an ROI's name or row number",
  typeScript: "string | number",
};

export const ROIS = {
  rois: optional(
    is.many(roiName),
    "the ROIs, if not the active ones; * in a name stands for any text",
    "roiNames",
  ),
};

export const PLANES = {
  planes: optional(
    is.many(is.integer({ min: 1 })),
    "of a series or 3D spectrum, only these planes",
  ),
};
