// The script variables that hold a table, which workspaces and backups keep. Listing them allocates
// no handle, so that a replay, which writes no backup, gets the same handle numbers.
import { Table } from "../gdb/table.js";
import type { NamedTable } from "../session/store/stored-state.js";
import { withLatestTables, type Value } from "../session/value.js";
import type { Engine } from "./engine.js";
import { toWord } from "./tcl/exchange.js";

export function tableVariablesOf({ js, tcl, session: { handles } }: Engine): NamedTable[] {
  const values = new Map<string, Value>(Object.entries(js.tableVariables()));
  for (const name of tcl.variables.names()) {
    const { value } = tcl.variables.variable(name);
    const word =
      value === undefined || !tcl.variables.isOwn(name) ? values.get(name) : toWord(value);
    const isHandle = typeof word === "number" && handles.find(word)?.kind === "table";
    values.set(name, isHandle ? handles.table(word) : word);
  }
  return [...values]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, value]) => {
      const table = value instanceof Table && withLatestTables(value, handles);
      return table instanceof Table ? { name, table } : [];
    });
}

/** Sets the variables, except any that would shadow a command. Returns the names that were set. */
export function setTableVariables(engine: Engine, variables: readonly NamedTable[]): string[] {
  const settable = variables.filter(
    ({ name }) => /^[A-Za-z_]\w*$/.test(name) && name !== "__proto__" && !engine.commands.has(name),
  );
  if (settable.length === 0) return [];
  return engine.inJavaScript((js) =>
    settable.filter(({ name, table }) => js.set(name, table)).map(({ name }) => name),
  );
}
