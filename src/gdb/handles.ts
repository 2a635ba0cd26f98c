import { UserError } from "../base/errors.js";
import { listOf } from "../base/text.js";
import {
  EMPTY_HIERARCHY,
  listIn,
  withArticle,
  type Container,
  type Hierarchy,
  type ObjectKind,
  type ObjectReference,
} from "./hierarchy.js";
import { sheetOf, tableOfSheet, type Sheet } from "./sheet.js";
import { Table } from "./table.js";

/** The root's handle. It is far from small numbers, so that a count or an index is no handle by chance. */
export const FIRST_HANDLE = 100_000;
/**
 * Entries, variables, cells and texts get their handles on demand, in runs of RUN_LENGTH from this
 * number up.
 */
const FIRST_RUN_HANDLE = 100_000_000;
const RUN_LENGTH = 1000;

type PartKind = "entry" | "variable" | "text";

/**
 * The handle bookkeeping of a root, dBase or table. It is outside undo, so that no handle is ever
 * reused.
 */
interface Registration {
  readonly kind: "root" | "dBase" | "table";
  /** The next unused id for entries, variables and texts. */
  readonly nextIds: Record<PartKind, number>;
  /** The first handle of each run, keyed by kind (for cells, by variable id) and then by run number. */
  readonly runs: Map<PartKind | number, number[]>;
  /** Set for a table that a command outside gdb returned, such as a peak list. */
  readonly adoption?: Adoption;
}

interface Adoption {
  readonly name: string;
  /** Absent once `release` has let the table be garbage-collected. */
  table?: Table;
  /** The table as a sheet before any edit, made on first use. */
  sheet?: Sheet;
  /** A script may know the handle, so the table is never released. */
  isKept?: boolean;
}

export interface HandleContext {
  hierarchy(): Hierarchy;
  /** The name of a table that the session keeps, such as a peak list. */
  nameOf(table: Table): string | undefined;
}

const NO_SESSION: HandleContext = { hierarchy: () => EMPTY_HIERARCHY, nameOf: () => undefined };

function staleHandle(handle: number, kind: ObjectKind): UserError {
  return new UserError(`handle ${handle} is stale: its ${kind} was destroyed, or undone`);
}

/** Scripts know an object by its handle: a positive number that is never given out again. */
export class Handles {
  private registrations: Registration[] = [];
  /** The first object of each run. */
  private runs: ObjectReference[] = [];
  /** Every version of a table maps to the same id. */
  private ids = new WeakMap<Table, number>();
  private tables = new WeakMap<Sheet, Table>();

  constructor(private readonly context = NO_SESSION) {
    this.forgetAll();
  }

  /** Resets the numbering. Only for when no script can hold a handle any more. */
  forgetAll(): void {
    this.registrations = [];
    this.runs = [];
    this.ids = new WeakMap();
    this.tables = new WeakMap();
    this.enrol("root", 0, 0, 0);
  }

  get nextId(): number {
    return this.registrations.length;
  }

  /** Allots the id of a new dBase or table, whose entries, variables and texts are numbered from 0. */
  register(object: Container | Sheet): number {
    const texts = object.notes.order.length;
    return object.kind === "table"
      ? this.enrol("table", object.rows.length, object.schema.order.length, texts)
      : this.enrol(object.kind, 0, 0, texts);
  }

  /** Reserves `count` consecutive ids that `holder` has never used for this kind, and returns the first. */
  newIds(holder: number, kind: PartKind, count = 1): number {
    const { nextIds } = this.registrations[holder];
    return (nextIds[kind] += count) - count;
  }

  /** The present version of a root, dBase or table; undefined if it is gone. */
  object(id: number): Container | Sheet | undefined {
    const object = this.context.hierarchy().objects.get(id);
    return object === undefined ? this.firstSheet(id) : (object ?? undefined);
  }

  handleFor({ kind, holder, id, variable = 0 }: ObjectReference): number {
    if (kind === "root" || kind === "dBase" || kind === "table") return FIRST_HANDLE + holder;
    const { runs } = this.registrations[holder];
    const key = kind === "cell" ? variable : kind;
    let firsts = runs.get(key);
    if (!firsts) runs.set(key, (firsts = []));
    const offset = id % RUN_LENGTH;
    const first = (firsts[(id - offset) / RUN_LENGTH] ??=
      FIRST_RUN_HANDLE +
      RUN_LENGTH * (this.runs.push({ kind, holder, id: id - offset, variable }) - 1));
    return first + offset;
  }

  /** Undefined unless the handle is that of an object that exists. */
  find(handle: number): ObjectReference | undefined {
    const reference = this.decode(handle);
    return reference && this.exists(reference) ? reference : undefined;
  }

  /** The object of a handle, which must be of one of `kinds` if any are given. */
  resolve(handle: number, ...kinds: ObjectKind[]): ObjectReference {
    const reference = this.decode(handle);
    const wanted = (): string => listOf(kinds.map(withArticle), "or") || "an object";
    if (!reference) {
      const hint = handle === 0 ? "0 stands for none, as past the end of a list" : undefined;
      throw new UserError(`${handle} is not the handle of ${wanted()}`, hint);
    }
    if (!this.exists(reference)) throw staleHandle(handle, reference.kind);
    if (kinds.length > 0 && !kinds.includes(reference.kind))
      throw new UserError(
        `${handle} is the handle of ${withArticle(reference.kind)}, not of ${wanted()}`,
      );
    return reference;
  }

  exists({ kind, holder, id, variable = 0 }: ObjectReference): boolean {
    if (kind === "root" || kind === "dBase" || kind === "table") {
      const object = this.context.hierarchy().objects.get(holder);
      return object === undefined
        ? this.registrations[holder].adoption?.table !== undefined
        : object !== null;
    }
    const owner = this.object(holder);
    if (!owner) return false;
    if (kind !== "cell") return listIn(owner, kind).has(id);
    return listIn(owner, "entry").has(id) && listIn(owner, "variable").has(variable);
  }

  /** The handle of any table, adopted for good if it has none, so that gdb commands can edit it. */
  handleOf(table: Table): number {
    const handle = this.lend(table);
    const { adoption } = this.registrations[handle - FIRST_HANDLE];
    if (adoption) adoption.isKept = true;
    return handle;
  }

  /** As `handleOf`, for a caller that never shows the number to a script and will `release` it. */
  lend(table: Table): number {
    let id = this.ids.get(table);
    if (id === undefined) {
      const name = this.context.nameOf(table) ?? `table${this.nextId}`;
      id = this.enrol("table", table.length, table.columns.length, table.notes.length, { name });
      this.ids.set(table, id);
    }
    const { adoption } = this.registrations[id];
    if (adoption) adoption.table ??= table;
    return FIRST_HANDLE + id;
  }

  /** Drops the reference to a table that was only lent. If it is lent again, it gets the same handle. */
  release(handle: number): void {
    const reference = this.decode(handle);
    const adoption = reference && this.registrations[reference.holder].adoption;
    if (adoption && !adoption.isKept && !adoption.sheet) adoption.table = undefined;
  }

  /** The table's handle; undefined if it has none, or has been released. */
  presentHandle(table: Table): number | undefined {
    const id = this.ids.get(table);
    if (id === undefined) return undefined;
    const { adoption } = this.registrations[id];
    return adoption && !adoption.table ? undefined : FIRST_HANDLE + id;
  }

  /** The current version of the table with this handle. */
  table(handle: number): Table {
    const { holder } = this.resolve(handle, "table");
    const edited = this.context.hierarchy().objects.get(holder);
    const adopted = this.registrations[holder].adoption?.table;
    return !edited && adopted ? adopted : this.tableFor(holder, edited as Sheet);
  }

  /**
   * As `table`, but a destroyed table gives a stub that throws only when read, since a JavaScript
   * variable may still hold it.
   */
  tableOrStub(handle: number): Table {
    const reference = this.decode(handle);
    if (reference?.kind !== "table" || this.exists(reference)) return this.table(handle);
    const fail = (): never => {
      throw staleHandle(handle, "table");
    };
    const stub = new Table({ length: 0, columns: fail, notes: fail });
    this.ids.set(stub, reference.holder);
    return stub;
  }

  /** The current version of a table, of which a script's variable may hold an older one. */
  latest(table: Table): Table {
    const handle = this.presentHandle(table);
    return handle === undefined ? table : this.table(handle);
  }

  /** The cached `Table` view of a sheet, so that one version is always the same object. */
  tableFor(id: number, sheet: Sheet): Table {
    let table = this.tables.get(sheet);
    if (!table) {
      this.tables.set(sheet, (table = tableOfSheet(sheet)));
      this.ids.set(table, id);
    }
    return table;
  }

  /** As `tableFor`, but undefined if no view of this version has been made. */
  issuedTable(sheet: Sheet): Table | undefined {
    return this.tables.get(sheet);
  }

  private firstSheet(id: number): Sheet | undefined {
    const { adoption } = this.registrations[id];
    if (adoption?.table && !adoption.sheet) {
      adoption.sheet = sheetOf(adoption.name, adoption.table);
      this.tables.set(adoption.sheet, adoption.table);
    }
    return adoption?.sheet;
  }

  private enrol(
    kind: Registration["kind"],
    entry: number,
    variable: number,
    text: number,
    adoption?: Adoption,
  ): number {
    const nextIds = { entry, variable, text };
    return this.registrations.push({ kind, nextIds, runs: new Map(), adoption }) - 1;
  }

  private decode(handle: number): ObjectReference | undefined {
    if (handle < FIRST_RUN_HANDLE) {
      const id = handle - FIRST_HANDLE;
      const kind = (this.registrations[id] as Registration | undefined)?.kind;
      return kind && { kind, holder: id, id };
    }
    const offset = handle % RUN_LENGTH;
    const first = this.runs.at((handle - offset - FIRST_RUN_HANDLE) / RUN_LENGTH);
    if (!first || !Number.isInteger(handle)) return undefined;
    const { kind, holder, variable } = first;
    const id = first.id + offset;
    const { nextIds } = this.registrations[holder];
    const wasIssued = id < nextIds[kind === "cell" ? "entry" : (kind as PartKind)];
    return wasIssued ? { kind, holder, id, variable } : undefined;
  }
}
