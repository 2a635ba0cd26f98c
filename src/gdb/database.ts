import { UserError } from "../base/errors.js";
import { quoted } from "../base/text.js";
import type { Handles } from "./handles.js";
import {
  listIn,
  memberOf,
  newFolder,
  ROOT_ID,
  type Folder,
  type Hierarchy,
  type MemberKind,
  type Reference,
} from "./hierarchy.js";
import { NONE, Order } from "./order.js";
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

/** Where the hierarchy is kept. */
export interface Keeper {
  hierarchy(): Hierarchy;
  keep(hierarchy: Hierarchy): void;
  /** Told of a table's next version, or that it has none. It may refuse by throwing. */
  changing(id: number, before: Sheet, after: Sheet | undefined): void;
}

/** A dBase as plain data. */
export interface PlainDBase {
  readonly name: string;
  readonly notes: readonly string[];
  readonly tables: readonly (PlainTable & { readonly name: string })[];
}

/** The hierarchy as something that changes: each change puts a new version in the keeper's hands. */
export class Database {
  constructor(
    readonly handles: Handles,
    private readonly keeper: Keeper,
  ) {}

  /** These three are for ids that are known to be alive. */
  object(id: number): Folder | Sheet {
    return this.handles.object(id) as Folder | Sheet;
  }

  sheet(id: number): Sheet {
    return this.object(id) as Sheet;
  }

  folder(id: number): Folder {
    return this.object(id) as Folder;
  }

  table(id: number): Table {
    return this.handles.tableFor(id, this.sheet(id));
  }

  /** That of a variable or a cell. */
  variable({ kind, holder, id, variable = id }: Reference): Variable {
    return this.sheet(holder).schema.at(kind === "cell" ? variable : id);
  }

  cell(reference: Reference): Cell {
    return cellOf(this.sheet(reference.holder), this.variable(reference).id, reference.id);
  }

  put(id: number, object: Folder | Sheet | undefined): void {
    const before = this.handles.object(id);
    if (object === before) return;
    if (before?.kind === "table") this.keeper.changing(id, before, object as Sheet | undefined);
    const { objects, firstIdSinceInit } = this.keeper.hierarchy();
    this.keeper.keep({ objects: objects.with(id, object ?? null), firstIdSinceInit });
  }

  /** Nothing is lost, but what comes now is found first, and does not go into an older dBase. */
  init(): void {
    const hierarchy = this.keeper.hierarchy();
    if (this.folder(ROOT_ID).members.length > 0)
      this.keeper.keep({ ...hierarchy, firstIdSinceInit: this.handles.nextId });
  }

  isSinceInit(id: number): boolean {
    return id >= this.keeper.hierarchy().firstIdSinceInit;
  }

  /** Adds a dBase to the root or a table to a dBase, and returns its id. */
  add(parent: number, object: Folder | Sheet): number {
    const id = this.handles.register(object);
    const name = object.name || `${object.kind}${id}`;
    this.put(id, { ...object, name, ...(object.kind === "table" && { parent }) });
    this.putList(parent, "table", this.folder(parent).members.append(id));
    return id;
  }

  /** Where a table goes unless told. It is made if there is none. */
  newestDBase(): number {
    const newest = this.folder(ROOT_ID)
      .members.ids()
      .reduce((a, b) => Math.max(a, b), NONE);
    return this.isSinceInit(newest) ? newest : this.add(ROOT_ID, newFolder("dBase", DEFAULT_DBASE));
  }

  /** Where a table that is made from this one goes. */
  homeOf(table: number): number {
    return (this.handles.object(table) as Sheet | undefined)?.parent ?? this.newestDBase();
  }

  /** The tables of all dBases, the newest first. */
  tableIds(): number[] {
    return [...this.folder(ROOT_ID).members.ids()]
      .flatMap((id) => [...this.folder(id).members.ids()])
      .sort((a, b) => b - a);
  }

  /** The id of the object in whose list a member is; undefined for a table that is in no dBase. */
  ownerOf({ kind, holder }: Reference): number | undefined {
    if (kind === "root") return undefined;
    return kind === "dBase" ? ROOT_ID : kind === "table" ? this.sheet(holder).parent : holder;
  }

  list(owner: number, kind: MemberKind): Order {
    return listIn(this.object(owner), kind);
  }

  members(owner: number, kind: MemberKind): Reference[] {
    return Array.from(this.list(owner, kind).ids(), (id) => memberOf(owner, kind, id));
  }

  putList(owner: number, kind: MemberKind, order: Order): void {
    const object = this.object(owner);
    if (kind === "text") this.put(owner, { ...object, notes: { ...object.notes, order } });
    else if (object.kind !== "table") this.put(owner, { ...object, members: order });
    else if (kind === "entry") this.put(owner, { ...object, rows: order });
    else {
      const schema = new Schema(Array.from(order.ids(), (id) => object.schema.at(id)));
      this.put(owner, { ...object, schema });
    }
  }

  addEntry(table: number): Reference {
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

  /** Without `id`, the text is a new one. */
  putText(holder: number, text: string, id = this.handles.newIds(holder, "text")): void {
    const object = this.object(holder);
    const { order, texts } = object.notes;
    const notes = { order: order.has(id) ? order : order.append(id), texts: texts.with(id, text) };
    this.put(holder, { ...object, notes });
  }

  /** A cell is emptied, and so is the root. */
  destroy(reference: Reference): void {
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
      this.putList(holder, "entry", Order.upTo(0));
  }

  addDBase({ name, notes, tables }: PlainDBase): number {
    const id = this.add(ROOT_ID, { ...newFolder("dBase", name), notes: notesOf(notes) });
    for (const table of tables) this.add(id, sheetOf(table.name, Table.fromPlain(table)));
    return id;
  }
}

/** All that the root holds. */
export function plainDBases({ objects }: Hierarchy): PlainDBase[] {
  const membersOf = <T>(folder: Folder): T[] =>
    Array.from(folder.members.ids(), (id) => objects.get(id) as T);
  return membersOf<Folder>(objects.get(ROOT_ID) as Folder).map((dBase) => ({
    name: dBase.name,
    notes: noteTexts(dBase.notes),
    tables: membersOf<Sheet>(dBase).map((sheet) => ({
      name: sheet.name,
      ...tableOfSheet(sheet).toPlain(),
    })),
  }));
}
