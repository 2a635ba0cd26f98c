import { roisOf, validRoisOf, type Roi } from "../gdb/roi-table.js";
import { Table } from "../gdb/table.js";
import type { State } from "./state.js";

const parsedTables = new WeakMap<Table, readonly Roi[]>();

/** The rows of the ROI table, parsed once for each table. An incomplete row is an error. */
export function roisIn({ rois: table }: State): readonly Roi[] {
  if (!table) return [];
  const rois = parsedTables.get(table) ?? roisOf(table);
  parsedTables.set(table, rois);
  return rois;
}

/** The ROIs for pictures, without the rows that a table edit has left incomplete. */
export function drawableRois(state: State): readonly Roi[] {
  const { rois: table } = state;
  return table ? (parsedTables.get(table) ?? validRoisOf(table)) : [];
}
