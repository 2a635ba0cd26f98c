// Edits of a clustered list in place, after which its columns agree with each other again.
import { UserError } from "../../../base/errors.js";
import { quoted } from "../../../base/text.js";
import { peakListIn } from "../../../formats/peak-lists/columns.js";
import { withValue } from "../../../gdb/cell-values.js";
import { variableNamed } from "../../../gdb/sheet.js";
import { cellAt, type Cell, type Table } from "../../../gdb/table.js";
import type { Session } from "../../../session/session.js";
import { ppmToPoint } from "../../../spectrum/axis.js";
import { clusterList, type ClusterSettings } from "./clustering.js";
import { inputListOf } from "./list-columns.js";
import {
  clusterTable,
  placePeaks,
  type InputPeakList,
  type PlacedPeak,
} from "./math/placed-peaks.js";
import type { PlaneSeries } from "./math/plane-series.js";
import { clustersAsPeaks, TWINS, withoutPeakColumns } from "./peak-columns.js";

/** For each derived column, the column that it is computed from. */
const SOURCES: ReadonlyMap<string, string> = new Map([
  ["MEMCNT", "CLUSTID"],
  ["color", "CLUSTID"],
  ...["X", "Y"].flatMap((axis): [string, string][] => [
    [`${axis}_AXIS`, `${axis}_PPM`],
    [`${axis}_AXISf`, `${axis}_PPM`],
    [`${axis}W`, `${axis}W_HZ`],
    [`${axis}_RADIUS`, `${axis}_RADIUS_PPM`],
  ]),
]);

export function checkEditable(column: string): void {
  const source = SOURCES.get(column);
  if (source) throw new UserError(`${column} follows from ${source}`, `change ${source}`);
}

const listOf = (table: Table): InputPeakList =>
  inputListOf(peakListIn({ table: withoutPeakColumns(table), name: "the list" }));

export function placedPeaks(table: Table, series: PlaneSeries): PlacedPeak[] {
  return table.length === 0 ? [] : placePeaks(listOf(table), series, { warn: () => undefined });
}

/** A table from `clusterPeaks`, by its id in gdb. */
export class ClusteredList {
  constructor(
    private readonly session: Session,
    private readonly id: number,
    private readonly series: PlaneSeries,
  ) {
    const lacking = [...SOURCES].flat().find((name) => !this.table.find(name));
    if (lacking)
      throw new UserError(
        `the table has no column ${lacking}`,
        "give one that clusterPeaks returned",
      );
  }

  get table(): Table {
    return this.session.gdb.table(this.id);
  }

  set(rows: readonly number[], column: string, value: Cell): void {
    checkEditable(column);
    if (column === "include" && value !== "yes" && value !== "no")
      throw new UserError(`include must be yes or no, not ${quoted(String(value ?? ""))}`);
    if (value === null && /^[XY]_RADIUS/.test(column))
      throw new UserError(`${column} must be a number above 0`);
    const { gdb } = this.session;
    let sheet = gdb.sheet(this.id);
    const [variable, ids] = [variableNamed(sheet, TWINS.get(column) ?? column), sheet.rows.ids()];
    for (const row of rows) sheet = withValue(sheet, variable.id, ids[row], value);
    gdb.put(this.id, sheet);
  }

  /** Adds a peak in a cluster of its own, with the radii and widths of the nearest peak. */
  add(ppm: { readonly x: number; readonly y: number }): void {
    const { session, series, table } = this;
    const [x, y] = [ppmToPoint(series.x, ppm.x), ppmToPoint(series.y, ppm.y)];
    const peaks = placedPeaks(table, series);
    const distance = ({ center }: PlacedPeak): number => Math.hypot(center.x - x, center.y - y);
    const nearest = peaks.toSorted((a, b) => distance(a) - distance(b)).at(0);
    const next = (name: string): number =>
      1 + table.numbers(name).reduce((a, b) => Math.max(a, b), 0);
    const inherited = ["X_RADIUS_PPM", "Y_RADIUS_PPM", "XW_HZ", "YW_HZ"].map(
      (name): [string, Cell] => [name, nearest ? cellAt(table.column(name), nearest.row) : null],
    );
    const cells = {
      ...Object.fromEntries(inherited),
      INDEX: next("INDEX"),
      X_PPM: ppm.x,
      Y_PPM: ppm.y,
      HEIGHT: series.read(0)[Math.round(y) * series.size.x + Math.round(x)] ?? 0,
      VOL: 0,
      ASS: `added_${next("INDEX")}`,
      include: "yes",
      CLUSTID: next("CLUSTID"),
    };
    const { id: row } = session.gdb.addEntry(this.id);
    let sheet = session.gdb.sheet(this.id);
    for (const [name, cell] of Object.entries(cells))
      sheet = withValue(sheet, variableNamed(sheet, name).id, row, cell);
    session.gdb.put(this.id, sheet);
  }

  /** Recomputes the derived columns; with `settings`, the clusters too. */
  update(settings?: ClusterSettings): void {
    const { session, series, table } = this;
    if (table.length === 0) throw new UserError("a list needs at least one peak");
    const list = listOf(table);
    const warnings: string[] = [];
    const placed = placePeaks(list, series, { warn: (text) => warnings.push(text) });
    if (placed.length < table.length)
      throw new UserError(`that would put a peak outside ${series.name}`);
    const peaks = settings ? clusterList(session, list, series, settings).peaks : placed;
    if (!settings) for (const warning of warnings) session.report.warn(warning);
    let sheet = session.gdb.sheet(this.id);
    const ids = sheet.rows.ids();
    const clusters = clusterTable(peaks, list.extras, series);
    const updated = table.find("w2") ? clustersAsPeaks(clusters, series, 0) : clusters;
    for (const column of updated.columns.filter(({ name }) => table.find(name))) {
      const [old, variable] = [table.column(column.name), variableNamed(sheet, column.name)];
      ids.forEach((id, row) => {
        const cell = cellAt(column, row);
        if (cell !== cellAt(old, row)) sheet = withValue(sheet, variable.id, id, cell);
      });
    }
    session.gdb.put(this.id, sheet);
  }
}
