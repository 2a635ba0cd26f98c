import { UserError } from "../base/errors.js";
import type { Table } from "./table.js";

/** Scripts know a table by its handle: a positive number that is never given out again. */
export class Handles {
  private readonly tables = new Map<number, Table>();
  private readonly handles = new Map<Table, number>();

  handleOf(table: Table): number {
    let handle = this.handles.get(table);
    if (handle === undefined) {
      handle = this.tables.size + 1;
      this.tables.set(handle, table);
      this.handles.set(table, handle);
    }
    return handle;
  }

  table(handle: number): Table {
    const table = this.tables.get(handle);
    if (!table) throw new UserError(`${handle} is not the handle of a table`);
    return table;
  }
}
