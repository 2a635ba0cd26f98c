// Edits by row number, which is what the table editor logs.
import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { withValueInTwins } from "../../formats/peak-lists/twins.js";
import { IdList } from "../../gdb/id-list.js";
import { roisOf, validRoisOf } from "../../gdb/roi-table.js";
import { variableNamed } from "../../gdb/sheet.js";
import type { Session } from "../../session/session.js";
import { command, required, type Command } from "../command.js";
import { tableEditor } from "../params/table-editor.js";
import * as is from "../types.js";
import { handle } from "./params.js";

/** A range of rows, counted from 1, with both ends included. */
type RowRange = { readonly first: number; readonly last: number };

export const rowRanges = is.many<RowRange>({
  placeholder: "ROW",
  expectation: "row numbers from 1, such as 3 or 5-9",
  typeScript: "number | string",
  convert(value, handles) {
    const match = /^(\d+)(?:-(\d+))?$/.exec(is.text.convert(value, handles) ?? "");
    const [first, last] = [Number(match?.[1]), Number(match?.at(2) ?? match?.[1])];
    return first >= 1 && last >= first ? { first, last } : undefined;
  },
});

/** The indices of the rows in these ranges: counted from 0, ascending, without duplicates. */
export function rowsIn(ranges: readonly RowRange[], length: number): number[] {
  const isChosen = new Uint8Array(length);
  for (const { first, last } of ranges) {
    if (last > length)
      throw new UserError(`there is no row ${last}: the table has ${count(length, "row")}`);
    isChosen.fill(1, first - 1, last);
  }
  return [...isChosen.keys()].filter((row) => isChosen[row]);
}

export function removeRows({ gdb, report }: Session, table: number, rows: readonly number[]): void {
  const ids = gdb.list(table, "entry").ids();
  const doomed = new Set(rows);
  gdb.putList(table, "entry", IdList.of(ids.filter((_, row) => !doomed.has(row))));
  report.note(`deleted ${count(doomed.size, "row")}; ${ids.length - doomed.size} left`);
}

export const EDITED_TABLE = required({ ...handle, placeholder: "TABLE" }, "the table");
const ROWS = required(rowRanges, "the rows, counted from 1; 5-9 is a stretch");

/** Runs `edit`, and throws if it has made a valid ROI table invalid. */
function keepingRoisValid(session: Session, edit: () => void): void {
  const before = session.state.rois;
  edit();
  const after = session.state.rois;
  if (before && after && after !== before && validRoisOf(before).length === before.length)
    roisOf(after);
}

const setCells = command({
  name: "setCells",
  summary: "Give a column one value in some rows of a table",
  params: {
    table: EDITED_TABLE,
    column: required(is.columnName, "the column"),
    value: required({ ...is.text, words: "any" }, 'the value; "" empties the cells'),
    rows: ROWS,
  },
  example: "setCells [pa] Assignment unknown -rows 1 3-5",
  run({ table, column, value, rows }, session) {
    const { gdb, handles, report } = session;
    const { id } = handles.resolve(table, "table");
    let sheet = gdb.sheet(id);
    const [variable, ids] = [variableNamed(sheet, column), sheet.rows.ids()];
    const chosen = rowsIn(rows, ids.length);
    const progress = report.progress("setting cells");
    chosen.forEach((row, done) => {
      if (done % 4096 === 0) progress(done / chosen.length);
      sheet = withValueInTwins(sheet, variable.id, ids[row], value === "" ? null : value);
    });
    keepingRoisValid(session, () => gdb.put(id, sheet));
  },
});

const deleteRows = command({
  name: "deleteRows",
  summary: "Delete rows of a table",
  params: { table: EDITED_TABLE, rows: ROWS },
  example: "deleteRows [pa] 2 4-6",
  run({ table, rows }, session) {
    const { id } = session.handles.resolve(table, "table");
    removeRows(session, id, rowsIn(rows, session.gdb.list(id, "entry").length));
  },
});

export const editTable = command({
  ...tableEditor("editTable"),
  aliases: ["tableEdit"],
  summary: "Edit any table",
  params: { table: EDITED_TABLE },
  screen: ({ table }) => ({
    kind: "table",
    source: ({ handles }) => ({
      title: "Table",
      reference: table,
      table: () => handles.table(table),
    }),
  }),
  example: "editTable [pa]",
});

export const rowCommands: readonly Command[] = [setCells, deleteRows];
