import { withPeakColumns } from "../../../gdb/peak-list.js";
import { cellsOf, numberColumn, Table, textColumn, type Column } from "../../../gdb/table.js";

/** deconv's own columns. The error of the height is the peak table's alone. */
export function asInNmrpy(table: Table): Table {
  return new Table(table.columns.filter(({ name }) => name !== "height_err"));
}

/** deconv's table with the peak table's columns before its own, which count FIDs and peaks from 0. */
export function deconvolutionAsPeaks(table: Table): Table {
  const copy = (name: string, from: string, offset = 0): Column =>
    numberColumn(name, table.find(from) ? table.numbers(from).map((value) => value + offset) : []);
  return withPeakColumns(asInNmrpy(table), [
    copy("Index", "peak", 1),
    copy("w2", "ppm"),
    copy("Height", "height"),
    copy("Plane", "fid", 1),
    copy("Volume", "integral"),
    copy("Volume_err", "integral_err"),
    textColumn(
      "status",
      cellsOf(table.column("flag")).map((flag) => (flag === null ? "ok" : "check")),
    ),
    copy("Height_err", "height_err"),
    copy("w2_err", "ppm_err"),
    copy("w2WidthHz", "width"),
    copy("w2WidthHz_err", "width_err"),
  ]);
}
