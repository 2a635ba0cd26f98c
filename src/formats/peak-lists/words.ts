import { printable } from "../../base/text.js";
import { assignmentsOf } from "../../gdb/peak-labels.js";
import type { Table } from "../../gdb/table.js";

/** Assignments with _ for blanks, since Sparky's and NMRDraw's lists split at blanks. */
export function labelWords(peaks: Table): (string | undefined)[] {
  return assignmentsOf(peaks).map((label) =>
    label === null ? undefined : printable(label.trim().replace(/\s+/g, "_")),
  );
}

export const lines = (rows: readonly string[]): string => rows.map((row) => `${row}\n`).join("");
