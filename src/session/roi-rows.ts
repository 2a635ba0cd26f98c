import { roisOf, validRoisOf, type Roi } from "../gdb/roi-table.js";
import { Table } from "../gdb/table.js";
import type { State } from "./state.js";

const parsedTables = new WeakMap<Table, readonly Roi[]>();

export function roisIn({ rois: table }: State): readonly Roi[] {
  if (!table) return [];
  const rois = parsedTables.get(table) ?? roisOf(table);
  parsedTables.set(table, rois);
  return rois;
}

/** A table edit may leave a row incomplete for a while. Pictures pass over it. */
export function drawableRois(state: State): readonly Roi[] {
  const { rois: table } = state;
  return table ? (parsedTables.get(table) ?? validRoisOf(table)) : [];
}
