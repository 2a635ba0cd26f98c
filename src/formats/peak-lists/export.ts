import { UserError } from "../../base/errors.js";
import { printable } from "../../base/text.js";
import { cellsOf, numberColumn, Table, textColumn, type Column } from "../../gdb/table.js";
import { hzPerPoint, ppmToHz, ppmToPoint, type Axis } from "../../spectrum/axis.js";
import { tableText, writePipeTable } from "../tables/write.js";

/** An axis of a peak list, with each peak's shift and its FWHM in points. */
export interface ListAxis {
  readonly axis: Axis;
  readonly ppm: Float64Array;
  readonly widthPoints: readonly number[];
}

/** Assignments with _ for blanks, since Sparky's and NMRDraw's lists split at blanks. */
function labelsOf(peaks: Table): (string | undefined)[] {
  return cellsOf(peaks.column("Assignment")).map(
    (cell) =>
      printable(
        String(cell ?? "")
          .trim()
          .replace(/\s+/g, "_"),
      ) || undefined,
  );
}

const lines = (rows: readonly string[]): string => rows.map((row) => `${row}\n`).join("");

/** A Sparky peak list. Sparky numbers the axes from w1, also in 1D. A peak that only has our P<number> is unassigned. */
export function sparkyList(peaks: Table, shifts: readonly Float64Array[]): string {
  const measures = [
    ["Data Height", peaks.find("Height")],
    ["Volume", peaks.find("Volume")],
  ] as const;
  const complete = measures.flatMap(([heading, column]) =>
    column?.type === "number" && column.values.every(Number.isFinite) ? { heading, column } : [],
  );
  const row = (label: string, ppm: readonly string[], values: readonly string[]): string =>
    [
      label.padStart(16),
      ...ppm.map((cell) => cell.padStart(10)),
      ...values.map((cell) => cell.padStart(15)),
    ].join(" ");
  const unassigned = shifts.map(() => "?").join("-");
  return lines([
    row(
      "Assignment",
      shifts.map((_, index) => `w${index + 1}`),
      complete.map(({ heading }) => heading),
    ),
    "",
    ...labelsOf(peaks).map((label, at) =>
      row(
        label === undefined || /^P\d+$/.test(label) ? unassigned : label,
        shifts.map((ppm) => ppm[at].toFixed(5)),
        complete.map(({ column }) => column.values[at].toExponential(7)),
      ),
    ),
  ]);
}

/**
 * An NMRDraw peak table. `axes` start with the fastest stored one, which is NMRPipe's X. Points count
 * from 1. XW is the FWHM in points, and XW_HZ = XW · Hz per point.
 */
export function nmrDrawList(peaks: Table, axes: readonly ListAxis[]): string {
  const perAxis = (
    suffix: string,
    format: string,
    of: (axis: ListAxis) => ArrayLike<number>,
  ): Column[] =>
    axes.map((axis, index) => ({ ...numberColumn("XY"[index] + suffix, of(axis)), format }));
  const intensity = (name: string, ours: string): Column[] => {
    const column = peaks.find(ours);
    return column?.type === "number" ? [{ ...column, name, format: "%+.7e" }] : [];
  };
  const labels = labelsOf(peaks).map((label) => label ?? "None");
  const table = new Table([
    {
      ...numberColumn(
        "INDEX",
        labels.map((_, row) => row + 1),
      ),
      format: "%5d",
    },
    ...perAxis("_AXIS", "%9.3f", ({ axis, ppm }) =>
      ppm.map((shift) => 1 + ppmToPoint(axis, shift)),
    ),
    ...perAxis("_PPM", "%10.5f", ({ ppm }) => ppm),
    ...perAxis("_HZ", "%9.3f", ({ axis, ppm }) => ppm.map((shift) => ppmToHz(axis, shift))),
    ...perAxis("W", "%7.3f", ({ widthPoints }) => widthPoints),
    ...perAxis("W_HZ", "%8.3f", ({ axis, widthPoints }) =>
      widthPoints.map((points) => points * hzPerPoint(axis)),
    ),
    ...intensity("HEIGHT", "Height"),
    ...intensity("VOL", "Volume"),
    { ...textColumn("ASS", labels), format: "%s" },
  ]);
  return tableText(table, writePipeTable);
}

/** Nothing but a line of shifts for each peak, as the query forms of metabolite databases take them. */
export function shiftLines(shifts: readonly Float64Array[]): string {
  if (shifts[0].length === 0) throw new UserError("the peak list is empty");
  return lines(
    Array.from(shifts[0], (_, row) => shifts.map((ppm) => ppm[row].toFixed(4)).join("\t")),
  );
}
