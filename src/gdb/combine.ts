// Combining two tables: appending rows, and adding columns side by side.
import { UserError } from "../base/errors.js";
import type { Progress } from "../base/progress.js";
import { count, quoted } from "../base/text.js";
import { isBlankVariable, withBlankVariable } from "./cell-values.js";
import type { Database } from "./database.js";
import { ALL_DIGITS } from "./notation.js";
import { IdList } from "./id-list.js";
import {
  cellOf,
  emptyValues,
  variableValues,
  withCell,
  type Sheet,
  type Variable,
} from "./sheet.js";
import { PersistentArray } from "./persistent-array.js";
import type { Column } from "./table.js";

/**
 * Below this fraction of the table's length, rows are appended as edits instead of by copying each
 * column, so that appending in a loop takes linear time.
 */
const SMALL_SHARE = 1 / 32;

/** Rebuilds a variable's column from `parts`, each an array of values and the row ids to put them at. */
function withValues(
  sheet: Sheet,
  { id, type }: Variable,
  parts: readonly (readonly [rows: Int32Array, values: Column["values"]])[],
): Sheet {
  const end = parts.reduce((most, [rows]) => rows.reduce((a, b) => Math.max(a, b + 1), most), 0);
  const stored = emptyValues(type, end);
  for (const [rows, values] of parts)
    for (let at = 0; at < values.length; at++) stored[rows[at]] = values[at];
  return {
    ...sheet,
    cells: sheet.cells.with(id, { original: () => stored, edits: new PersistentArray() }),
  };
}

/** Widens the type and precision of `target` to hold the numbers of `source` without losing a digit. */
function widened(target: Variable, source: Variable): Variable {
  if (target.type === "string") return target;
  const { format } = target;
  if (target.type === "int" && source.type === "float")
    return { ...target, type: "float", format: source.format, precisionRead: source.precisionRead };
  const [lowest, highest] = target.precisionRead ?? [0, 0];
  const isAlike = format === source.format;
  const needed = isAlike ? (source.precisionRead?.[1] ?? 0) : ALL_DIGITS;
  const fewest = Math.min(lowest, isAlike ? (source.precisionRead?.[0] ?? 0) : 0);
  if (target.type === "int" || (needed <= highest && fewest === lowest)) return target;
  return { ...target, precisionRead: [fewest, Math.max(highest, needed)] };
}

/**
 * Adds or widens the table's variable that will take the cells of `variable`. False if `variable`
 * is all empty and of an incompatible type, and so is to be skipped.
 */
function prepareTargetVariable(
  database: Database,
  table: number,
  source: Sheet,
  variable: Variable,
): boolean {
  const sheet = database.sheet(table);
  const target = sheet.schema.find(variable.name);
  if (!target) database.addVariable(table, variable);
  else if ((target.type === "string") === (variable.type === "string")) {
    const wider = widened(target, variable);
    if (wider !== target) database.putVariable(table, wider);
  } else if (isBlankVariable(source, variable)) return false;
  else if (isBlankVariable(sheet, target))
    database.put(table, withBlankVariable(sheet, { ...variable, id: target.id }));
  else {
    const [withText, withNumbers] = target.type === "string" ? [sheet, source] : [source, sheet];
    throw new UserError(
      `${variable.name} holds text in table ${quoted(withText.name)} and numbers in table ${quoted(withNumbers.name)}`,
      "rename one of them with gdbSetInfo",
    );
  }
  return true;
}

/**
 * Appends the rows of `source`, matching variables by name. A variable that one table lacks is
 * empty in that table's rows.
 */
export function appendRows(
  database: Database,
  table: number,
  source: Sheet,
  progress: Progress,
): void {
  const taken = source.schema.variables.filter((variable) => {
    progress(0);
    return prepareTargetVariable(database, table, source, variable);
  });
  let sheet = database.sheet(table);
  const old = sheet;
  const first = database.handles.newIds(table, "entry", source.rows.length);
  const added = Int32Array.from({ length: source.rows.length }, (_, at) => first + at);
  const isSmall = added.length < SMALL_SHARE * old.rows.length;
  for (const [done, variable] of taken.entries()) {
    progress(done / taken.length);
    const target = old.schema.find(variable.name) as Variable;
    if (isSmall) {
      for (const [at, row] of source.rows.ids().entries())
        sheet = withCell(sheet, target.id, added[at], cellOf(source, variable.id, row));
    } else {
      const kept = [old.rows.ids(), variableValues(old, target)] as const;
      sheet = withValues(sheet, target, [kept, [added, variableValues(source, variable)]]);
    }
  }
  database.put(table, { ...sheet, rows: extended(old.rows, added) });
}

function extended(rows: IdList, added: Int32Array): IdList {
  if (rows.isPlain && added[0] === rows.length) return IdList.upTo(rows.length + added.length);
  if (added.length <= SMALL_SHARE * rows.length)
    return added.reduce((order, id) => order.append(id), rows);
  const ids = new Int32Array(rows.length + added.length);
  ids.set(rows.ids());
  ids.set(added, rows.length);
  return IdList.of(ids);
}

/**
 * Adds the variables of `source`, pairing rows by position. A name that is taken gets the first
 * free suffix of _1, _2 and so on. Returns warnings.
 */
export function joinColumns(
  database: Database,
  table: number,
  source: Sheet,
  progress: Progress,
): string[] {
  const { rows, schema, name } = database.sheet(table);
  const warnings: string[] = [];
  const missing = source.rows.length - rows.length;
  if (missing !== 0 && schema.variables.length > 0) {
    warnings.push(
      `table ${quoted(name)} has ${count(rows.length, "row")} and table ${quoted(source.name)} ${source.rows.length}; the shorter is filled with empty cells`,
    );
  }
  if (missing > 0) {
    const first = database.handles.newIds(table, "entry", missing);
    database.putList(
      table,
      "entry",
      extended(
        rows,
        Int32Array.from({ length: missing }, (_, at) => first + at),
      ),
    );
  }
  const renamed: string[] = [];
  for (const [done, variable] of source.schema.variables.entries()) {
    progress(done / source.schema.variables.length);
    let free = variable.name;
    const isTaken = (): boolean =>
      Boolean(
        database.sheet(table).schema.find(free) ??
        (free !== variable.name && source.schema.find(free)),
      );
    for (let suffix = 1; isTaken(); suffix++) free = `${variable.name}_${suffix}`;
    if (free !== variable.name) renamed.push(free);
    const added = database.addVariable(table, { ...variable, name: free });
    const sheet = database.sheet(table);
    database.put(
      table,
      withValues(sheet, added, [[sheet.rows.ids(), variableValues(source, variable)]]),
    );
  }
  if (renamed.length > 0) warnings.push(`names that were taken became ${renamed.join(" ")}`);
  return warnings;
}
