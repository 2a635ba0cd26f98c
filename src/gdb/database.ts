import { UserError } from "../base/errors.js";
import { quoted } from "../base/text.js";
import type { Handles } from "./handles.js";
import {
  listIn,
  memberOf,
  newContainer,
  ROOT_ID,
  type Container,
  type Hierarchy,
  type MemberKind,
  type ObjectReference,
} from "./hierarchy.js";
import { NO_ID, IdList } from "./id-list.js";
import {
  cellOf,
  notesOf,
  noteTexts,
  Schema,
  sheetOf,
  tableOfSheet,
  withCell,
  type Sheet,
  type Variable,
} from "./sheet.js";
import { Table, type Cell, type PlainTable } from "./table.js";

const DEFAULT_DBASE = "default";

/** Holds the current hierarchy; the session implements it on its undoable state. */
export interface HierarchyStore {
  hierarchy(): Hierarchy;
  keep(hierarchy: Hierarchy): void;
  /** Called before a table is changed, or destroyed (`after` is undefined). It may veto by throwing. */
  changing(id: number, before: Sheet, after: Sheet | undefined): void;
}

/** A dBase as plain data. */
export interface PlainDBase {
  readonly name: string;
  readonly notes: readonly string[];
  readonly tables: readonly (PlainTable & { readonly name: string })[];
}

/** A mutable interface to the immutable hierarchy: each edit saves a new version in the store. */
export class Database {
  constructor(
    readonly handles: Handles,
    private readonly store: HierarchyStore,
  ) {}

  /** `object`, `sheet` and `container` do not check the id: the object must exist. */
  object(id: number): Container | Sheet {
    return this.handles.object(id) as Container | Sheet;
  }

  sheet(id: number): Sheet {
    return this.object(id) as Sheet;
  }

  container(id: number): Container {
    return this.object(id) as Container;
  }

  table(id: number): Table {
    return this.handles.tableFor(id, this.sheet(id));
  }

  /** The variable that a reference names, or that a cell belongs to. */
  variable({ kind, holder, id, variable = id }: ObjectReference): Variable {
    return this.sheet(holder).schema.at(kind === "cell" ? variable : id);
  }

  cell(reference: ObjectReference): Cell {
    return cellOf(this.sheet(reference.holder), this.variable(reference).id, reference.id);
  }

  put(id: number, object: Container | Sheet | undefined): void {
    const before = this.handles.object(id);
    if (object === before) return;
    if (before?.kind === "table") this.store.changing(id, before, object as Sheet | undefined);
    const { objects, firstIdSinceInit } = this.store.hierarchy();
    this.store.keep({ objects: objects.with(id, object ?? null), firstIdSinceInit });
  }

  /**
   * gdbInit. Nothing is destroyed, but later objects are found first by name, and later tables go
   * into a new dBase.
   */
  init(): void {
    const hierarchy = this.store.hierarchy();
    if (this.container(ROOT_ID).members.length > 0)
      this.store.keep({ ...hierarchy, firstIdSinceInit: this.handles.nextId });
  }

  isSinceInit(id: number): boolean {
    return id >= this.store.hierarchy().firstIdSinceInit;
  }

  /** Adds a dBase to the root or a table to a dBase, and returns its id. */
  add(parent: number, object: Container | Sheet): number {
    const id = this.handles.register(object);
    const name = object.name || `${object.kind}${id}`;
    this.put(id, { ...object, name, ...(object.kind === "table" && { parent }) });
    this.putList(parent, "table", this.container(parent).members.append(id));
    return id;
  }

  /** The default dBase for new tables: the newest since gdbInit, created if there is none. */
  newestDBase(): number {
    const newest = this.container(ROOT_ID)
      .members.ids()
      .reduce((a, b) => Math.max(a, b), NO_ID);
    return this.isSinceInit(newest)
      ? newest
      : this.add(ROOT_ID, newContainer("dBase", DEFAULT_DBASE));
  }

  /** The dBase for a table derived from `table`. */
  homeOf(table: number): number {
    return (this.handles.object(table) as Sheet | undefined)?.parent ?? this.newestDBase();
  }

  /** The tables of all dBases, the newest first. */
  tableIds(): number[] {
    return [...this.container(ROOT_ID).members.ids()]
      .flatMap((id) => [...this.container(id).members.ids()])
      .sort((a, b) => b - a);
  }

  /** The id of the object in whose list a member is; undefined for a table that is in no dBase. */
  ownerOf({ kind, holder }: ObjectReference): number | undefined {
    if (kind === "root") return undefined;
    return kind === "dBase" ? ROOT_ID : kind === "table" ? this.sheet(holder).parent : holder;
  }

  list(owner: number, kind: MemberKind): IdList {
    return listIn(this.object(owner), kind);
  }

  members(owner: number, kind: MemberKind): ObjectReference[] {
    return Array.from(this.list(owner, kind).ids(), (id) => memberOf(owner, kind, id));
  }

  putList(owner: number, kind: MemberKind, order: IdList): void {
    const object = this.object(owner);
    if (kind === "text") this.put(owner, { ...object, notes: { ...object.notes, order } });
    else if (object.kind !== "table") this.put(owner, { ...object, members: order });
    else if (kind === "entry") this.put(owner, { ...object, rows: order });
    else {
      const schema = new Schema(Array.from(order.ids(), (id) => object.schema.at(id)));
      this.put(owner, { ...object, schema });
    }
  }

  addEntry(table: number): ObjectReference {
    const { rows, schema, name } = this.sheet(table);
    if (schema.variables.length === 0)
      throw new UserError(
        `table ${quoted(name)} has no variables yet`,
        "create them before its entries",
      );
    const id = this.handles.newIds(table, "entry");
    this.putList(table, "entry", rows.append(id));
    return memberOf(table, "entry", id);
  }

  addVariable(table: number, description: Omit<Variable, "id">): Variable {
    const variable = { ...description, id: this.handles.newIds(table, "variable") };
    this.putVariable(table, variable);
    return variable;
  }

  putVariable(table: number, variable: Variable): void {
    const sheet = this.sheet(table);
    if (variable.name === "") throw new UserError("a variable needs a name");
    if ((sheet.schema.find(variable.name) ?? variable).id !== variable.id)
      throw new UserError(
        `table ${quoted(sheet.name)} has a variable ${quoted(variable.name)} already`,
      );
    this.put(table, { ...sheet, schema: sheet.schema.with(variable) });
  }

  /** Sets a text object (a REMARK or DATA line); without `id`, appends a new one. */
  putText(holder: number, text: string, id = this.handles.newIds(holder, "text")): void {
    const object = this.object(holder);
    const { order, texts } = object.notes;
    const notes = { order: order.has(id) ? order : order.append(id), texts: texts.with(id, text) };
    this.put(holder, { ...object, notes });
  }

  /** Removes an object with all that it holds. A cell or the root is only emptied. */
  destroy(reference: ObjectReference): void {
    const { kind, holder, id } = reference;
    if (kind === "cell")
      return this.put(holder, withCell(this.sheet(holder), this.variable(reference).id, id, null));
    if (kind === "root" || kind === "dBase")
      for (const member of this.members(holder, kind === "root" ? "dBase" : "table"))
        this.destroy(member);
    if (kind === "root") return;
    const owner = this.ownerOf(reference);
    if (owner !== undefined) this.putList(owner, kind, this.list(owner, kind).remove(id));
    if (kind === "dBase" || kind === "table") this.put(id, undefined);
    // Entries without cells could be neither written nor stored.
    else if (kind === "variable" && this.list(holder, kind).length === 0)
      this.putList(holder, "entry", IdList.upTo(0));
  }

  addDBase({ name, notes, tables }: PlainDBase): number {
    const id = this.add(ROOT_ID, { ...newContainer("dBase", name), notes: notesOf(notes) });
    for (const table of tables) this.add(id, sheetOf(table.name, Table.fromPlain(table)));
    return id;
  }
}

/** Every dBase with its tables as plain data, for the workspace. */
export function plainDBases({ objects }: Hierarchy): PlainDBase[] {
  const membersOf = <T>(container: Container): T[] =>
    Array.from(container.members.ids(), (id) => objects.get(id) as T);
  return membersOf<Container>(objects.get(ROOT_ID) as Container).map((dBase) => ({
    name: dBase.name,
    notes: noteTexts(dBase.notes),
    tables: membersOf<Sheet>(dBase).map((sheet) => ({
      name: sheet.name,
      ...tableOfSheet(sheet).toPlain(),
    })),
  }));
}
