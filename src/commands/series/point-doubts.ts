// A rate is no better than its points, so a curve inherits what their command said of them.
import type { Table } from "../../gdb/table.js";
import { DECONV_FLAGS, doubtsOfCurve, holdsLineshapes } from "../fitting/index.js";

const IN_NOISE = "within noise";
/** Positions, widths and shapes, which a peak within the noise does not have. */
const SHAPE_COLUMN = /^(w\d(WidthHz)?|ppm|width|fracGauss|(omega0_ppm|r2_hz|sc_hz)_\d)$/;
/** timeCourse names the peak before each of deconv's flags. */
const PEAK_NUMBER = /^peak \d+ /;

/**
 * The flags of a row whose `status` is check or failed, or else that status. A table without a
 * status has deconv's flags alone. Other words in such columns are the user's own.
 */
function faultsOfRow(table: Table, row: number): string[] {
  const [status, flag] = ["status", "flag"].map((name) => table.find(name)?.values[row]);
  const flags =
    typeof flag === "string" ? flag.split("; ").map((one) => one.replace(PEAK_NUMBER, "")) : [];
  if (status === "check" || status === "failed")
    return flags.length > 0 ? flags : [`marked ${status}`];
  return status === undefined ? flags.filter((one) => Object.hasOwn(DECONV_FLAGS, one)) : [];
}

/**
 * What is wrong with these rows as points of a curve of `column`. A peak that has decayed into the
 * noise of some of them still has an intensity there, which is near zero.
 */
export function doubtOfPoints(
  table: Table,
  rows: readonly number[],
  column: string,
): string | undefined {
  if (holdsLineshapes(table)) {
    const flags = doubtsOfCurve(table, rows, column);
    return flags.length > 0 ? `lineshape ${flags.join(", ")}` : undefined;
  }
  const byRow = rows.map((row) => faultsOfRow(table, row));
  const faults = new Set(byRow.flat());
  if (!SHAPE_COLUMN.test(column) && byRow.some((ofRow) => !ofRow.includes(IN_NOISE)))
    faults.delete(IN_NOISE);
  return faults.size > 0 ? `points: ${[...faults].join(", ")}` : undefined;
}
