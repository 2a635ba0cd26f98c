import { withDefault, type Param } from "../command.js";
import * as is from "../types.js";

/** The switch by which a picker or fitter gives the table that the original tool gives. */
export function originalParam(about: string): { original: Param<boolean> } {
  return { original: withDefault(is.boolean, false, about) };
}

export const RNMR_LABELS = originalParam("label new peaks P<Index>, as rNMR does");

export const originalColumns = (tool: string): { original: Param<boolean> } =>
  originalParam(`return ${tool}'s columns without those of the peak table`);
