import { UserError } from "../../base/errors.js";
import { withValueInTwins } from "../../formats/peak-lists/twins.js";
import { cellText } from "../../gdb/cell-values.js";
import { cellReference, type ObjectReference } from "../../gdb/hierarchy.js";
import { cellOf, variableNamed, type Variable } from "../../gdb/sheet.js";
import type { Session } from "../../session/session.js";
import { isList, type Value } from "../../session/value.js";
import { optional, required, withDefault, type Command, type Shell } from "../command.js";
import * as is from "../types.js";
import { gdbCommand } from "./gdb-command.js";
import {
  booleanResult,
  cellsFor,
  cellValues,
  handle,
  handleList,
  itemsOf,
  listedTexts,
  mapItems,
  nameOrNames,
  toHandle,
  type OneOrMany,
} from "./params.js";

const ENTRY = required({ ...handle, placeholder: "ENTRY" }, "the row");
const VARIABLES = required(nameOrNames, "variables, by name or handle");
const ALL_VARIABLES = required({ ...nameOrNames, words: "many" }, "variables, by name or handle");
const CELLS = required({ ...handleList, placeholder: "CELLS" }, "the cells");
const VALUES = optional(cellValues, "one for each; null or (Null) empties a cell");
const NO_TRIM = withDefault(is.boolean, false, "give text, padded to the format's width");

/** A table's variable (column), by its name or else by its handle. */
export function variableIn(table: number, word: string, { gdb, handles }: Session): Variable {
  const sheet = gdb.sheet(table);
  const named = sheet.schema.find(word);
  if (named) return named;
  const number = toHandle(word, handles);
  if (number === undefined) return variableNamed(sheet, word);
  const reference = handles.resolve(number, "variable");
  if (reference.holder !== table)
    throw new UserError(`variable ${number} belongs to another table`);
  return gdb.variable(reference);
}

function cellsOfEntry(
  entry: number,
  variables: Value,
  session: Session,
  shell: Shell,
): OneOrMany<ObjectReference> {
  const { holder, id } = session.handles.resolve(entry, "entry");
  const cell = (word: string): ObjectReference =>
    cellReference(holder, variableIn(holder, word, session).id, id);
  // A column's name may contain blanks, so a word that names one is not split as a list.
  if (typeof variables === "string" && session.gdb.sheet(holder).schema.find(variables))
    return cell(variables);
  const cells = listedTexts(variables, shell).map(cell);
  return cells.length === 1 && !isList(variables) ? cells[0] : cells;
}

function cellsNamed(cells: OneOrMany<number>, { handles }: Session): OneOrMany<ObjectReference> {
  const resolve = (cell: number): ObjectReference => handles.resolve(cell, "cell");
  return typeof cells === "number" ? resolve(cells) : cells.map(resolve);
}

/**
 * A cell's value. Tcl gets text in the column's format, as in NMRWish; JavaScript gets the value
 * itself, or null, unless `isPadded`.
 */
export function cellValue(
  cell: ObjectReference,
  { gdb }: Session,
  shell: Shell,
  isPadded = false,
): Value {
  const variable = gdb.variable(cell);
  const value = cellOf(gdb.sheet(cell.holder), variable.id, cell.id);
  return isPadded || shell.language() === "tcl" ? cellText(variable, value, isPadded) : value;
}

function cellValuesOf(
  cells: OneOrMany<ObjectReference>,
  isPadded: boolean,
  session: Session,
  shell: Shell,
): Value {
  return mapItems(cells, (cell) => cellValue(cell, session, shell, isPadded));
}

function haveValues(cells: OneOrMany<ObjectReference>, { gdb }: Session, shell: Shell): Value {
  return mapItems(cells, (cell) => booleanResult(gdb.cell(cell) !== null, shell));
}

/** Sets each cell to its value, and returns the number of cells. */
export function fillCells(
  cells: readonly ObjectReference[],
  values: Value,
  { gdb }: Session,
  shell: Shell,
): number {
  const contents = cellsFor(cells.length, values, shell);
  cells.forEach((cell, at) =>
    gdb.put(
      cell.holder,
      withValueInTwins(gdb.sheet(cell.holder), gdb.variable(cell).id, cell.id, contents[at]),
    ),
  );
  return cells.length;
}

const gdbGet = gdbCommand({
  name: "gdbGet",
  summary: "Return values of an entry",
  details:
    "Tcl gets each through its variable's format, and (Null) for an empty cell. JavaScript gets numbers with all their digits, and null.",
  params: { entry: ENTRY, vars: ALL_VARIABLES, notrim: NO_TRIM },
  returns: "any",
  example: "gdbGet [gdbFirst [pa]] {w1 w2}",
  run: ({ entry, vars, notrim }, session, shell) =>
    cellValuesOf(cellsOfEntry(entry, vars, session, shell), notrim, session, shell),
});

const gdbGetVal = gdbCommand({
  name: "gdbGetVal",
  summary: "Return the values of cells",
  params: { cells: CELLS, notrim: NO_TRIM },
  returns: "any",
  example: "gdbGetVal [gdbGetInfo [gdbFirst [pa]] -parms cells]",
  run: ({ cells, notrim }, session, shell) =>
    cellValuesOf(cellsNamed(cells, session), notrim, session, shell),
});

const gdbTest = gdbCommand({
  name: "gdbTest",
  summary: "Tell which of an entry's cells have a value",
  params: { entry: ENTRY, vars: ALL_VARIABLES },
  returns: "any",
  example: "gdbTest [gdbFirst [pa]] Assignment",
  run: ({ entry, vars }, session, shell) =>
    haveValues(cellsOfEntry(entry, vars, session, shell), session, shell),
});

const gdbTestVal = gdbCommand({
  name: "gdbTestVal",
  summary: "Tell which cells have a value",
  params: { cells: CELLS },
  returns: "any",
  example: "gdbTestVal [gdbFirst [gdbFirst [pa]]]",
  run: ({ cells }, session, shell) => haveValues(cellsNamed(cells, session), session, shell),
});

const gdbSet = gdbCommand({
  name: "gdbSet",
  aliases: ["gdbSetValByVar"],
  summary: "Set values of an entry, and return how many",
  details: "An edit of a peak list or of the ROI table shows in the plot. ud undoes any edit.",
  params: { entry: ENTRY, vars: VARIABLES, values: VALUES },
  returns: "number",
  example: "gdbSet [gdbFirst [pa]] Assignment G12",
  run: ({ entry, vars, values }, session, shell) =>
    fillCells(itemsOf(cellsOfEntry(entry, vars, session, shell)), values, session, shell),
});

const gdbSetVal = gdbCommand({
  name: "gdbSetVal",
  summary: "Set the values of cells, and return how many",
  params: { cells: CELLS, values: VALUES },
  returns: "number",
  example: "gdbSetVal [gdbLast [gdbFirst [pa]]] G12",
  run: ({ cells, values }, session, shell) =>
    fillCells(itemsOf(cellsNamed(cells, session)), values, session, shell),
});

export const cellCommands: readonly Command[] = [
  gdbGet,
  gdbGetVal,
  gdbTest,
  gdbTestVal,
  gdbSet,
  gdbSetVal,
];
