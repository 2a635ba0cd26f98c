import { quoted } from "../base/text.js";
import { isFraction } from "./cell-values.js";
import type { Database } from "./database.js";
import { ROOT_ID } from "./hierarchy.js";
import { NONE, type Order } from "./order.js";
import { valuesOf } from "./sheet.js";

function isLinked(order: Order): boolean {
  const ids = order.ids();
  return (
    order.last === (ids.at(-1) ?? NONE) &&
    ids.every(
      (id, at) => id !== NONE && order.has(id) && order.step(id, -1) === (ids[at - 1] ?? NONE),
    )
  );
}

/** What is wrong in the hierarchy. A file can bring in the one fault that no command would make: a fraction under %d. */
export function faultsIn(database: Database): string[] {
  const faults: string[] = [];
  for (const { id: dBase } of database.members(ROOT_ID, "dBase")) {
    for (const { id } of database.members(dBase, "table")) {
      const sheet = database.sheet(id);
      const table = `table ${quoted(sheet.name)}`;
      if (sheet.parent !== dBase) faults.push(`${table} does not know its dBase`);
      if (![sheet.rows, sheet.notes.order].every(isLinked))
        faults.push(`${table} has a broken list`);
      for (const variable of sheet.schema.variables) {
        const values = variable.type === "int" ? (valuesOf(sheet, variable) as Float64Array) : [];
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
