// Lets gdb commands edit the tables that the state holds: peak lists, the ROI table and the ROI summary.
import { UserError } from "../base/errors.js";
import { Database, type HierarchyStore } from "../gdb/database.js";
import { Handles } from "../gdb/handles.js";
import type { Hierarchy } from "../gdb/hierarchy.js";
import type { Sheet } from "../gdb/sheet.js";
import type { Table } from "../gdb/table.js";
import type { Session } from "./session.js";
import type { OpenSpectrum, State } from "./state.js";

/** A place in the state for tables that other commands and the plot use. gdb commands edit them there. */
interface TableSlot {
  /** The table's name to gdb. */
  readonly name: string;
  readonly title: string;
  /** The command that returns the table now in the slot. */
  readonly command: string;
  /** Columns that an edit may not take away, or change between text and numbers. */
  readonly needs: readonly string[];
  holds(state: State, table: Table): boolean;
  replace(state: State, table: Table, edited: Table | undefined): Partial<State>;
}

/** Empty tables that stand for the ROI table (true), or for the peak list of the spectrum of this name. */
const placeholders = new WeakMap<Table, string | true>();

/** What `peakList` or `roiTable` gives while there is none. An edit makes the empty table the real one. */
export function asPlaceholder(empty: Table, spectrumName?: string): Table {
  placeholders.set(empty, spectrumName ?? true);
  return empty;
}

function hasPeakList({ name, peaks }: OpenSpectrum, table: Table): boolean {
  return peaks ? peaks === table : placeholders.get(table) === name;
}

const SLOTS: readonly TableSlot[] = [
  {
    name: "peaks",
    title: "peak list",
    command: "peakList",
    needs: ["Index", "w1", "w2", "Height", "Assignment"],
    holds: ({ spectra }, table) => spectra.some((spectrum) => hasPeakList(spectrum, table)),
    replace: ({ spectra, settings }, table, peaks) => ({
      settings: placeholders.has(table) ? { ...settings, showPeaks: true } : settings,
      spectra: spectra.map((spectrum) =>
        hasPeakList(spectrum, table) ? { ...spectrum, peaks } : spectrum,
      ),
    }),
  },
  {
    name: "rois",
    title: "ROI table",
    command: "roiTable",
    needs: ["Name", "w2_downfield", "w2_upfield", "w1_downfield", "w1_upfield", "ACTIVE", "nDim"],
    holds: ({ rois }, table) => (rois ? rois === table : placeholders.get(table) === true),
    replace: (_state, _table, rois) => ({ rois }),
  },
  {
    name: "summary",
    title: "ROI summary",
    command: "roiSummary",
    needs: ["File"],
    holds: ({ summary }, table) => summary === table,
    replace: (_state, _table, summary) => ({ summary }),
  },
];

function checkColumns({ needs, title }: TableSlot, before: Sheet, after: Sheet): void {
  if (after.schema === before.schema) return;
  for (const name of needs) {
    const [was, is] = [before.schema.find(name), after.schema.find(name)];
    if (!was || (is && (is.type === "string") === (was.type === "string"))) continue;
    throw new UserError(
      `the ${title} needs ${was.type === "string" ? "text" : "numbers"} in a column ${name}`,
      "gdbSelect -from TABLE makes a copy that may be changed in any way",
    );
  }
}

/** Keeps the hierarchy in the session's state, and the state's tables in step with their edits. */
class StateKeeper implements HierarchyStore {
  readonly handles = new Handles(this);
  /** The slot that each version of a table was in when a script was given it. */
  private readonly seenIn = new WeakMap<Table, TableSlot>();

  constructor(private readonly session: Session) {}

  hierarchy(): Hierarchy {
    return this.session.state.gdb;
  }

  keep(gdb: Hierarchy): void {
    this.session.update({ gdb });
  }

  nameOf(table: Table): string | undefined {
    const slot = SLOTS.find((slot) => slot.holds(this.session.state, table));
    if (slot) this.seenIn.set(table, slot);
    return slot?.name;
  }

  changing(id: number, before: Sheet, after: Sheet | undefined): void {
    const { session, handles, seenIn } = this;
    const table = handles.issuedTable(before);
    if (!table) return;
    const slots = SLOTS.filter((slot) => slot.holds(session.state, table));
    const former = slots.length === 0 && after ? seenIn.get(table) : undefined;
    if (former) {
      session.report.warn(
        `another command has replaced this ${former.title}, so the edit changes only a copy; ${former.command} returns the present one`,
      );
    }
    for (const slot of slots) {
      if (after) checkColumns(slot, before, after);
      const edited = after && handles.tableFor(id, after);
      if (edited) seenIn.set(edited, slot);
      session.update(slot.replace(session.state, table, edited));
    }
  }
}

export function databaseOf(session: Session): Database {
  const keeper = new StateKeeper(session);
  return new Database(keeper.handles, keeper);
}
