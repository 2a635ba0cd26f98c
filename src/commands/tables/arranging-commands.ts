// Sorting, appending and joining gdb tables.
import { UserError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { appendRows, joinColumns } from "../../gdb/combine.js";
import { cellReference } from "../../gdb/hierarchy.js";
import { copySheet, type Sheet } from "../../gdb/sheet.js";
import { byKeys, sortedRows, type RowComparison, type SortKey } from "../../gdb/sort.js";
import { Table } from "../../gdb/table.js";
import type { Session } from "../../session/session.js";
import { ScriptFunction, type Value } from "../../session/value.js";
import { optional, required, type Command, type Shell } from "../command.js";
import * as is from "../types.js";
import { cellValue, variableIn } from "./cell-commands.js";
import { gdbCommand } from "./gdb-command.js";
import {
  handle,
  itemsOf,
  listedTexts,
  NAME,
  tableList,
  textOrFunction,
  toHandle,
  booleanResult,
  nameOrNames,
} from "./params.js";

/** Declares a command that merges tables into a new or existing one, each by `add`. */
function mergeCommand(
  name: string,
  summary: string,
  details: string,
  add: (table: number, source: Sheet, session: Session) => void,
): Command {
  return gdbCommand({
    name,
    summary,
    details,
    params: {
      src: required(tableList, "the tables to add"),
      dest: optional(
        handle,
        "the table to change, or the dBase of a new one; a new one if not given",
      ),
      name: NAME,
    },
    returns: "Table",
    example: `set t [pa]\n${name} -src [list $t $t]`,
    run({ src, dest, name: given }, session) {
      const { gdb, handles } = session;
      const ids = itemsOf(src).map((source) => handles.resolve(source, "table").id);
      if (ids.length === 0) throw new UserError("-src names no table");
      const sources = ids.map((id) => gdb.sheet(id));
      const target = dest === undefined ? undefined : handles.resolve(dest, "table", "dBase");
      const [first] = sources;
      const isNew = target?.kind !== "table";
      const table = isNew
        ? gdb.add(target?.id ?? gdb.homeOf(ids[0]), copySheet(first, target ? first.name : ""))
        : target.id;
      if (given !== undefined) gdb.put(table, { ...gdb.sheet(table), name: given });
      for (const source of sources.slice(Number(isNew))) add(table, source, session);
      return gdb.table(table);
    },
  });
}

const gdbAppend = mergeCommand(
  "gdbAppend",
  "Add the rows of tables to a table",
  "Variables are matched by name. One that a table lacks is empty in its rows.",
  (table, source, { gdb, report }) =>
    appendRows(gdb, table, source, report.progress("appending rows")),
);

const gdbJoin = mergeCommand(
  "gdbJoin",
  "Add the columns of tables to a table",
  "Rows are paired by position; gdbSelect pairs them by a condition. A name that is taken gets a suffix such as _1.",
  (table, source, { gdb, report }) =>
    joinColumns(gdb, table, source, report.progress("joining columns")).forEach((text) =>
      report.warn(text),
    ),
);

interface ParsedSortKey {
  readonly word: string;
  readonly isDescending: boolean;
}

/**
 * Parses sort keys. `<` (ascending) or `>` (descending) may be joined to its key or be a word
 * before it.
 */
function parseKeys(texts: readonly string[]): ParsedSortKey[] {
  return texts.flatMap((text, at) => {
    const word = text.replace(/^[<>]/, "");
    return word === ""
      ? []
      : { word, isDescending: text.startsWith(">") || (word === text && texts[at - 1] === ">") };
  });
}

/**
 * The table to sort when none is named, as in NMRWish's manual: that of a variable's handle, or
 * else the newest table that has all the keys.
 */
function tableOfKeys(keys: readonly ParsedSortKey[], { gdb, handles, report }: Session): number {
  const number = keys
    .map(({ word }) => toHandle(word, handles))
    .find((found) => found !== undefined);
  if (number !== undefined) return handles.resolve(number, "variable").holder;
  const having = gdb
    .tableIds()
    .filter((id) => keys.every(({ word }) => gdb.sheet(id).schema.find(word)));
  if (having.length === 0 || keys.length === 0)
    throw new UserError(
      "no table in a dBase has these variables",
      "name the table first: gdbSort $table >HEIGHT",
    );
  if (having.length > 1)
    report.warn(
      `sorting ${quoted(gdb.sheet(having[0]).name)}, the newest of ${having.length} tables with these variables`,
    );
  return having[0];
}

/** A row comparator that calls the user's Tcl proc or JavaScript function. */
function scriptComparator(
  proc: string | ScriptFunction,
  table: number,
  keys: readonly SortKey[],
  session: Session,
  shell: Shell,
): RowComparison {
  const { rows, schema } = session.gdb.sheet(table);
  const variables = keys.length > 0 ? keys.map(({ variable }) => variable) : schema.variables;
  const values = Array.from(rows.ids(), (row) =>
    variables.map(({ id }) => cellValue(cellReference(table, id, row), session, shell)),
  );
  const sign = keys.at(0)?.isDescending ? -1 : 1;
  return (a, b) => {
    const pair = [values[a], values[b]];
    const verdict =
      proc instanceof ScriptFunction ? proc.call(...pair) : shell.tcl.callProc(proc, pair);
    if (typeof verdict === "number" && !Number.isNaN(verdict)) return sign * verdict;
    throw new UserError("the procedure that compares two entries must return a number: -1, 0 or 1");
  };
}

const sortWord: is.Type<NonNullable<Value>> = {
  ...nameOrNames,
  placeholder: "KEY",
  expectation: "a table, or a variable's name or handle",
  typeScript: "Handle | string",
  convert: (value, handles) =>
    value instanceof Table ? handles.handleOf(value) : nameOrNames.convert(value, handles),
};

const gdbSort = gdbCommand({
  name: "gdbSort",
  summary: "Sort a table's entries",
  details:
    "Equal entries keep their order, and empty cells come last. Handles stay with their entries.",
  params: {
    keys: required(
      is.many(sortWord),
      "the table, then variables by name or handle, each rising (<) or falling (>)",
    ),
    proc: optional(
      textOrFunction("PROC", "(a: any[], b: any[]) => number"),
      "a proc or function that gets the keys' values of two entries, and returns -1, 0 or 1",
    ),
  },
  returns: "boolean",
  example: "gdbSort [pa] {>Height <w2}",
  run({ keys: given, proc }, session, shell) {
    const { gdb, handles, report } = session;
    const texts = given.flatMap((word) => listedTexts(word, shell));
    const number = toHandle(texts.at(0), handles);
    const first = number === undefined ? undefined : handles.resolve(number, "table", "variable");
    const named = first?.kind === "table" ? first.id : undefined;
    // A column's name may contain blanks, so a word that names one is not split as a list.
    const isWhole = (word: Value): boolean =>
      named !== undefined &&
      typeof word === "string" &&
      Boolean(gdb.sheet(named).schema.find(word.replace(/^[<>]/, "")));
    const parsed = parseKeys(
      given
        .flatMap((word) => (isWhole(word) ? (word as string) : listedTexts(word, shell)))
        .slice(named === undefined ? 0 : 1),
    );
    if (parsed.length === 0 && proc === undefined)
      throw new UserError("there is no key to sort by", "for instance: gdbSort $table >HEIGHT");
    const table = named ?? tableOfKeys(parsed, session);
    const keys = parsed.map(({ word, isDescending }) => ({
      variable: variableIn(table, word, session),
      isDescending,
    }));
    const sheet = gdb.sheet(table);
    const compare =
      proc === undefined
        ? byKeys(sheet, keys)
        : scriptComparator(proc, table, keys, session, shell);
    const rows = sortedRows(sheet.rows, compare, report.progress("sorting"));
    const now = handles.object(table) as Sheet | undefined;
    if (now?.rows !== sheet.rows)
      throw new UserError("the table's entries were changed while they were being sorted");
    gdb.putList(table, "entry", rows);
    return booleanResult(true, shell);
  },
});

export const arrangingCommands: readonly Command[] = [gdbSort, gdbAppend, gdbJoin];
