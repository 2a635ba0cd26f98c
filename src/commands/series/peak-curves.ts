import type { Table } from "../../gdb/table.js";
import { holdsLineshapes } from "../fitting/index.js";

/**
 * What is fitted of a peak table with several planes, unless the user names it: volumes or else
 * heights, with a curve for each peak. Where two peaks have one label, Index tells them apart.
 */
export function peakCurves(table: Table, by?: string): { y?: string[]; by?: string } {
  const isOfPeaks = ["Index", "Assignment", "Plane", "Height"].every((name) => table.find(name));
  if (!isOfPeaks || holdsLineshapes(table)) return {};
  const distinct = (name: string): number => new Set<unknown>(table.column(name).values).size;
  return {
    y: [table.find("Volume") ? "Volume" : "Height"],
    by: by ?? (distinct("Assignment") === distinct("Index") ? "Assignment" : "Index"),
  };
}
