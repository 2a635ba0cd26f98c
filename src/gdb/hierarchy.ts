import { Order } from "./order.js";
import { notesOf, type Notes, type Sheet } from "./sheet.js";
import { Sparse } from "./sparse.js";

export const ROOT_ID = 0;

/** The root, whose members are dBases, or a dBase, whose members are tables. */
export interface Folder {
  readonly kind: "root" | "dBase";
  readonly name: string;
  readonly members: Order;
  readonly notes: Notes;
}

/** All that gdb commands have made or changed. It is immutable, and part of the session's state. */
export interface Hierarchy {
  /** By id. Null for a table that another command returned and that was destroyed. */
  readonly objects: Sparse<Folder | Sheet | null>;
  /** Objects with a lower id were there before the last gdbInit. */
  readonly firstIdSinceInit: number;
}

export function newFolder(kind: Folder["kind"], name: string): Folder {
  return { kind, name, members: Order.upTo(0), notes: notesOf([]) };
}

export const EMPTY_HIERARCHY: Hierarchy = {
  objects: new Sparse<Folder | Sheet | null>().with(ROOT_ID, newFolder("root", ".")),
  firstIdSinceInit: 0,
};

/** What lists are made of. */
export type MemberKind = "dBase" | "table" | "variable" | "entry" | "text";
export type Kind = MemberKind | "root" | "cell";

/** Names an object for good, whatever happens to it. */
export interface Reference {
  readonly kind: Kind;
  /** The id of the root, dBase or table that it is, or is a part of. */
  readonly holder: number;
  /** Its id in its list. A cell has that of its entry. */
  readonly id: number;
  /** A cell's variable. */
  readonly variable?: number;
}

export const ROOT: Reference = { kind: "root", holder: ROOT_ID, id: ROOT_ID };

/** A member of one of the lists of `owner`. */
export function memberOf(owner: number, kind: MemberKind, id: number): Reference {
  return { kind, holder: kind === "dBase" || kind === "table" ? id : owner, id };
}

export function cellReference(holder: number, variable: number, row: number): Reference {
  return { kind: "cell", holder, id: row, variable };
}

/** One of the lists of a root, dBase or table. */
export function listIn(owner: Folder | Sheet, kind: MemberKind): Order {
  if (kind === "text") return owner.notes.order;
  if (owner.kind !== "table") return owner.members;
  return kind === "variable" ? owner.schema.order : owner.rows;
}

export function withArticle(kind: Kind): string {
  return `${kind === "root" ? "the" : kind === "entry" ? "an" : "a"} ${kind}`;
}
