import { quoted } from "../base/text.js";
import { isFraction } from "./cell-values.js";
import type { Database } from "./database.js";
import { ROOT_ID } from "./hierarchy.js";
import { NO_ID, type IdList } from "./id-list.js";
import { variableValues } from "./sheet.js";

/** Whether the list's forward and backward links agree. */
function isLinked(order: IdList): boolean {
  const ids = order.ids();
  return (
    order.last === (ids.at(-1) ?? NO_ID) &&
    ids.every(
      (id, at) => id !== NO_ID && order.has(id) && order.step(id, -1) === (ids[at - 1] ?? NO_ID),
    )
  );
}

/**
 * The integrity check of gdbCheck. Only a file can bring in a fraction under %d; any other fault is
 * a bug.
 */
export function integrityFaults(database: Database): string[] {
  const faults: string[] = [];
  for (const { id: dBase } of database.members(ROOT_ID, "dBase")) {
    for (const { id } of database.members(dBase, "table")) {
      const sheet = database.sheet(id);
      const table = `table ${quoted(sheet.name)}`;
      if (sheet.parent !== dBase) faults.push(`${table} does not know its dBase`);
      if (![sheet.rows, sheet.notes.order].every(isLinked))
        faults.push(`${table} has a broken list`);
      for (const variable of sheet.schema.variables) {
        const values =
          variable.type === "int" ? (variableValues(sheet, variable) as Float64Array) : [];
        const row = values.findIndex(isFraction);
        if (row >= 0)
          faults.push(
            `${table}, row ${row + 1}: ${variable.name} should be a whole number, and is ${values[row]}`,
          );
      }
    }
  }
  return faults;
}
