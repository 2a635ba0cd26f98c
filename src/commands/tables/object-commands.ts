// Creating, checking and destroying gdb objects, and their REMARK and DATA lines.
import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { integrityFaults } from "../../gdb/check.js";
import {
  memberOf,
  newContainer,
  ROOT,
  ROOT_ID,
  type ObjectReference,
} from "../../gdb/hierarchy.js";
import {
  checkedFormat,
  typeOfFormat,
  USUAL_FORMATS,
  type VariableType,
} from "../../gdb/notation.js";
import { IdList } from "../../gdb/id-list.js";
import { newSheet } from "../../gdb/sheet.js";
import type { Session } from "../../session/session.js";
import { optional, required, withDefault, type Command } from "../command.js";
import * as is from "../types.js";
import { gdbCommand } from "./gdb-command.js";
import {
  objectResult,
  cellValues,
  assignResult,
  handle,
  handleList,
  NAME,
  oneCell,
  RESULT,
  booleanResult,
} from "./params.js";

const VARIABLE_TYPES = {
  int: "int",
  integer: "int",
  float: "float",
  double: "float",
  real: "float",
  string: "string",
  text: "string",
  char: "string",
} as const satisfies Record<string, VariableType>;

export const VERBOSE = withDefault(is.boolean, false, "say what is done");
export const FORMAT_CODE = { ...is.text, placeholder: "CODE" };

/** The id of the dBase that the handle `parent` names, or else of the newest. */
export function dBaseFor(parent: number | undefined, { gdb, handles }: Session): number {
  return parent === undefined ? gdb.newestDBase() : handles.resolve(parent, "dBase").id;
}

function tableFor(parent: number | undefined, { gdb, handles }: Session): number {
  const table = parent === undefined ? gdb.tableIds().at(0) : handles.resolve(parent, "table").id;
  if (table === undefined)
    throw new UserError("there is no table yet", "create one, or name one with -parent");
  return table;
}

/** A new column's name, type and printf format. Either of type and format implies the other. */
function variableFrom(
  name: string | undefined,
  typeName: keyof typeof VARIABLE_TYPES | undefined,
  code: string | undefined,
): { name: string; type: VariableType; format: string } {
  const stated = typeName && VARIABLE_TYPES[typeName];
  const format = code === undefined ? stated && USUAL_FORMATS[stated] : checkedFormat(code);
  if (name === undefined || format === undefined)
    throw new UserError(
      "a variable needs -name, and -varType or -varFmt",
      "for instance: -name SHIFT -varType float -varFmt %8.3f",
    );
  const type = typeOfFormat(format);
  if (stated && stated !== type)
    throw new UserError(
      `${format} is not a format for the type ${typeName}`,
      `use one like ${USUAL_FORMATS[stated]}`,
    );
  return { name, type, format };
}

const gdbInit = gdbCommand({
  name: "gdbInit",
  summary: "Start a script's work with tables, and return the root",
  details:
    "It is never needed, and it destroys nothing. Afterwards new tables go into a new dBase, and gdbFind prefers new objects.",
  params: {},
  returns: "number",
  example: "gdbInit",
  run(_, { gdb, handles }) {
    gdb.init();
    return handles.handleFor(ROOT);
  },
});

const gdbCheck = gdbCommand({
  name: "gdbCheck",
  summary: "Test handles, or count the faults in the hierarchy",
  details: "Each handle comes back as it is, or as 0 if it is stale or no handle.",
  params: {
    handles: optional(
      is.many({
        ...is.text,
        placeholder: "HANDLE",
        typeScript: "Handle",
        convert: (value, handles) => handleList.convert(value, handles) ?? 0,
      }),
      "the handles to test",
    ),
    verb: VERBOSE,
  },
  returns: "any",
  example: "gdbCheck [gdbFirst [pa]]",
  run({ handles: wanted, verb }, { gdb, handles, report }) {
    if (wanted) {
      const tested = wanted.flat().map((number) => (handles.find(number) ? number : 0));
      return tested.length === 1 ? tested[0] : tested;
    }
    const faults = integrityFaults(gdb);
    if (verb) for (const fault of faults) report.warn(fault);
    if (verb)
      report.note(`${count(faults.length, "fault")} in ${count(gdb.tableIds().length, "table")}`);
    return faults.length;
  },
});

const gdbCreate = gdbCommand({
  name: "gdbCreate",
  summary: "Create a dBase, a table, a variable or an entry",
  details: "It comes last among its kind. New cells are empty.",
  params: {
    kind: required(is.choice("dBase", "table", "variable", "entry"), "what to create"),
    name: NAME,
    parent: optional(
      handle,
      "the dBase of a table, or the table of a variable or entry; the newest if not given",
    ),
    varType: optional(
      {
        ...is.choice(...(Object.keys(VARIABLE_TYPES) as (keyof typeof VARIABLE_TYPES)[])),
        placeholder: "TYPE",
      },
      "a variable's type: int, float or string",
    ),
    varFmt: optional(FORMAT_CODE, "a variable's printf code, such as %8.3f"),
    result: RESULT,
  },
  returns: "any",
  example:
    "set t [gdbCreate table -name shifts]\ngdbCreate variable -name SHIFT -varType float -varFmt %8.3f\ngdbSet [gdbCreate entry -parent $t] SHIFT 8.25",
  run({ kind, name, parent, varType, varFmt, result }, session, shell) {
    const { gdb, handles } = session;
    let made: ObjectReference;
    if (kind === "entry") made = gdb.addEntry(tableFor(parent, session));
    else if (kind === "variable") {
      const table = tableFor(parent, session);
      made = memberOf(table, kind, gdb.addVariable(table, variableFrom(name, varType, varFmt)).id);
    } else if (kind === "table") {
      const dBase = dBaseFor(parent, session);
      made = memberOf(dBase, kind, gdb.add(dBase, newSheet(name ?? "", 0, [], [])));
    } else {
      if (parent !== undefined) handles.resolve(parent, "root");
      made = memberOf(ROOT_ID, kind, gdb.add(ROOT_ID, newContainer(kind, name ?? "")));
    }
    return assignResult(result, kind, objectResult(made, session), session, shell);
  },
});

const gdbDestroy = gdbCommand({
  name: "gdbDestroy",
  summary: "Destroy objects with all that they hold, and return how many were named",
  details: "Their handles become stale. A cell is emptied, and so is the root.",
  params: { handles: required(is.many(handleList), "the objects"), verb: VERBOSE },
  returns: "number",
  example: "gdbDestroy [gdbSelect -from [pa] -inPlace -M -cond {w2 < 8}]",
  run({ handles: named, verb }, { gdb, handles, report }) {
    const doomed = [...new Set(named.flat())].map((number) => handles.resolve(number));
    for (const reference of doomed) {
      report.poll();
      if (!handles.exists(reference)) continue;
      if (verb) report.note(`destroying ${reference.kind} ${handles.handleFor(reference)}`);
      gdb.destroy(reference);
    }
    return doomed.length;
  },
});

const gdbAddAnnotation = gdbCommand({
  name: "gdbAddAnnotation",
  summary: "Add a line of text to a table or dBase",
  details: "It is written as a REMARK, unless it starts with REMARK, DATA or #.",
  params: {
    object: required(handle, "the table or dBase"),
    text: required(
      { ...cellValues, placeholder: "TEXT", expectation: "text", typeScript: "string" },
      "the line",
    ),
  },
  returns: "boolean",
  example: 'gdbAddAnnotation [pa] "DATA TEMPERATURE 298"',
  run({ object, text }, { gdb, handles }, shell) {
    gdb.putText(handles.resolve(object, "dBase", "table").id, String(oneCell(text, shell)));
    return booleanResult(true, shell);
  },
});

const gdbDeleteAnnotation = gdbCommand({
  name: "gdbDeleteAnnotation",
  summary: "Delete all REMARK and DATA lines of a table or dBase",
  details: "gdbDestroy deletes a single one.",
  params: { object: required(handle, "the table or dBase") },
  returns: "boolean",
  example: "gdbDeleteAnnotation [pa]",
  run({ object }, { gdb, handles }, shell) {
    gdb.putList(handles.resolve(object, "dBase", "table").id, "text", IdList.upTo(0));
    return booleanResult(true, shell);
  },
});

export const objectCommands: readonly Command[] = [
  gdbInit,
  gdbCheck,
  gdbCreate,
  gdbDestroy,
  gdbAddAnnotation,
  gdbDeleteAnnotation,
];
