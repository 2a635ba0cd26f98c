import { UserError } from "../../base/errors.js";
import type { Table } from "../../gdb/table.js";
import type { Command } from "../command.js";
import { needsTerminal, PANEL_DETAILS } from "../screens.js";

/** What the commands that open the table editor have in common. */
export function tableEditor(
  name: string,
): Pick<Command, "name" | "details"> & ReturnType<typeof needsTerminal> {
  return {
    name,
    details: PANEL_DETAILS,
    ...needsTerminal(name, "setCells, deleteRows and gdbSort edit a table"),
  };
}

export function requireTable(table: Table | undefined, lack: string, hint: string): Table {
  if (!table) throw new UserError(lack, hint);
  return table;
}
