// NMRWish's gdb (generic database) hierarchy: the root holds dBases, a dBase holds tables, and a
// table has variables (columns), entries (rows) and texts.
import { IdList } from "./id-list.js";
import { notesOf, type TextObjects, type Sheet } from "./sheet.js";
import { PersistentArray } from "./persistent-array.js";

export const ROOT_ID = 0;

/** The root, whose members are dBases, or a dBase, whose members are tables. */
export interface Container {
  readonly kind: "root" | "dBase";
  readonly name: string;
  readonly members: IdList;
  readonly notes: TextObjects;
}

/** All that gdb commands have made or changed. It is immutable, and part of the session's state. */
export interface Hierarchy {
  /** By id. Null marks a destroyed object; an adopted table is absent until it is edited. */
  readonly objects: PersistentArray<Container | Sheet | null>;
  /** Objects with a lower id were there before the last gdbInit. */
  readonly firstIdSinceInit: number;
}

export function newContainer(kind: Container["kind"], name: string): Container {
  return { kind, name, members: IdList.upTo(0), notes: notesOf([]) };
}

export const EMPTY_HIERARCHY: Hierarchy = {
  objects: new PersistentArray<Container | Sheet | null>().with(ROOT_ID, newContainer("root", ".")),
  firstIdSinceInit: 0,
};

/** The kinds of object that are members of an ordered list. */
export type MemberKind = "dBase" | "table" | "variable" | "entry" | "text";
export type ObjectKind = MemberKind | "root" | "cell";

/** A stable address of an object: it survives edits, sorting and undo. */
export interface ObjectReference {
  readonly kind: ObjectKind;
  /** The id of the root, dBase or table that the object is, or is a part of. */
  readonly holder: number;
  /** The object's id in its list. A cell has the id of its entry. */
  readonly id: number;
  /** For a cell, the id of its variable. */
  readonly variable?: number;
}

export const ROOT: ObjectReference = { kind: "root", holder: ROOT_ID, id: ROOT_ID };

/** A member of one of the lists of `owner`. */
export function memberOf(owner: number, kind: MemberKind, id: number): ObjectReference {
  return { kind, holder: kind === "dBase" || kind === "table" ? id : owner, id };
}

export function cellReference(holder: number, variable: number, row: number): ObjectReference {
  return { kind: "cell", holder, id: row, variable };
}

/** One of the lists of a root, dBase or table. */
export function listIn(owner: Container | Sheet, kind: MemberKind): IdList {
  if (kind === "text") return owner.notes.order;
  if (owner.kind !== "table") return owner.members;
  return kind === "variable" ? owner.schema.order : owner.rows;
}

export function withArticle(kind: ObjectKind): string {
  return `${kind === "root" ? "the" : kind === "entry" ? "an" : "a"} ${kind}`;
}
