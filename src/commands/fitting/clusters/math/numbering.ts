// nmrsh's own commands and tables count from 1. The command peakipy and its files count from 0.
import { UserError } from "../../../../base/errors.js";
import type { Table } from "../../../../gdb/table.js";

export type Numbering = "nmrsh" | "peakipy";

/** The number of the first plane, and of a list's first peak. */
export const FIRST_NUMBER = { nmrsh: 1, peakipy: 0 } as const;
export const PLANE_COLUMN = { nmrsh: "Plane", peakipy: "plane" } as const;

/** How a table numbers its planes, by the name of their column, if it has one. */
export function numberingOf(table: Table): Numbering | undefined {
  const numbering = (["peakipy", "nmrsh"] as const).find((one) => table.find(PLANE_COLUMN[one]));
  const doubtful = table.names.find((name) => name.toLowerCase() === "plane");
  if (numbering ?? doubtful === undefined) return numbering;
  throw new UserError(
    `the column ${doubtful} does not say where its planes start`,
    "call it Plane if they count from 1, or plane if from 0, as in peakipy's files",
  );
}
