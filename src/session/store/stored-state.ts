import type { Table } from "../../gdb/table.js";
import type { State } from "../state.js";

export interface NamedTable {
  readonly name: string;
  readonly table: Table;
}

/** A session as a workspace or a backup holds it: its state, without handles. */
export interface StoredState extends Omit<State, "gdb"> {
  readonly dBases: readonly {
    readonly name: string;
    readonly notes: readonly string[];
    readonly tables: readonly NamedTable[];
  }[];
  /** The top-level variables that hold a table. */
  readonly variables: readonly NamedTable[];
}
