import { UserError } from "../../base/errors.js";
import type { Table } from "../../gdb/table.js";
import { holdsLineshapes } from "../fitting/index.js";

/** Files round numbers to no fewer than six digits. */
const SAME_SHARE = 1e-5;

/** A lineshape fit has its volumes twice, and an edit of one column must not be passed over. */
function requireOneVolume(table: Table): void {
  const [ours, theirs] = [table.numbers("Volume"), table.numbers("amp")];
  const row = ours.findIndex(
    (volume, at) =>
      Number.isNaN(volume) !== Number.isNaN(theirs[at]) ||
      Math.abs(volume - theirs[at]) > SAME_SHARE * Math.abs(volume),
  );
  if (row >= 0)
    throw new UserError(
      `row ${row + 1}: Volume and amp differ, so it is not plain which to fit`,
      "name one with -y",
    );
}

/**
 * What is fitted of a peak table with several planes, unless the user names it: volumes or else
 * heights, with a curve for each peak. Where two peaks have one label, Index tells them apart.
 */
export function peakCurves(table: Table, by?: string): { y?: string[]; by?: string } {
  const isOfPeaks = ["Index", "Assignment", "Plane", "Height"].every((name) => table.find(name));
  if (holdsLineshapes(table) && table.find("Volume")) requireOneVolume(table);
  if (!isOfPeaks || holdsLineshapes(table)) return {};
  const distinct = (name: string): number => new Set<unknown>(table.column(name).values).size;
  return {
    y: [table.find("Volume") ? "Volume" : "Height"],
    by: by ?? (distinct("Assignment") === distinct("Index") ? "Assignment" : "Index"),
  };
}
