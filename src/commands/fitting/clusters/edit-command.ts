import { UsageError } from "../../../base/errors.js";
import { command, optional, withDefault } from "../../command.js";
import { EDITED_TABLE, removeRows, rowRanges, rowsIn } from "../../tables/index.js";
import * as is from "../../types.js";
import { ClusteredList } from "./editing.js";
import { chosenSeries } from "./inputs.js";
import { backUp, writeRounded } from "./list-file.js";
import { CLUSTER_PARAMS, INPUT_PARAMS, SPECTRUM_PARAM } from "./params.js";
import { withoutPeakColumns } from "./peak-columns.js";

export const editClusters = command({
  name: "editClusters",
  summary: "Change a table from clusterPeaks, and keep its columns in step",
  details:
    "Points, radii in points, MEMCNT and color are worked out anew. Any of thres, strucEl and strucSize clusters the whole list again.",
  params: {
    table: EDITED_TABLE,
    spectrum: SPECTRUM_PARAM,
    rows: optional(rowRanges, "the rows to change or delete, counted from 1; 5-9 is a stretch"),
    column: optional(is.columnName, "such as CLUSTID, include or X_RADIUS_PPM"),
    value: optional({ ...is.text, words: "any" }, "its value in those rows"),
    delete: withDefault(is.boolean, false, "delete those rows"),
    add: optional(is.tuple(is.ppm, 2, 2, "{W1 W2}"), "add a peak here, in a cluster of its own"),
    thres: CLUSTER_PARAMS.thres,
    strucEl: { ...CLUSTER_PARAMS.strucEl, fallback: undefined },
    strucSize: CLUSTER_PARAMS.strucSize,
    dims: INPUT_PARAMS.dims,
    out: optional(is.path, "write the list for peakipy fit; an older file is kept as FILE.bak"),
  },
  example: "pa\nset list [clusterPeaks]\neditClusters $list -rows 1 2 -column CLUSTID -value 99",
  run({ table, spectrum, rows, column, value, add, thres, strucEl, strucSize, ...args }, session) {
    const sets = column !== undefined && value !== undefined;
    if (
      (rows !== undefined) !== (sets || args.delete) ||
      (!sets && (column ?? value) !== undefined)
    )
      throw new UsageError("editClusters: rows goes with column and value, or with delete");
    const { id } = session.handles.resolve(table, "table");
    const list = new ClusteredList(session, id, chosenSeries(session, { ...args, spectrum }));
    const chosen = rowsIn(rows ?? [], list.table.length);
    if (sets) list.set(chosen, column, value === "" ? null : value);
    if (args.delete) removeRows(session, id, chosen);
    if (add) list.add({ y: add[0], x: add[1] });
    const clustersAnew = [thres, strucEl, strucSize].some((given) => given !== undefined);
    list.update(
      clustersAnew ? { threshold: thres, structure: strucEl, structureSize: strucSize } : undefined,
    );
    if (args.out === undefined) return;
    backUp(session, args.out);
    writeRounded(session, args.out, withoutPeakColumns(list.table));
    session.report.note(`wrote ${args.out}`);
  },
});
