// Walking the gdb hierarchy: first, last, next and previous objects, neighbouring cells, and search
// by name.
import { UserError } from "../base/errors.js";
import { withValue } from "./cell-values.js";
import type { Database } from "./database.js";
import {
  cellReference,
  memberOf,
  withArticle,
  type ObjectKind,
  type MemberKind,
  type ObjectReference,
} from "./hierarchy.js";
import { NO_ID, type IdList } from "./id-list.js";

export type ListEnd = "first" | "last";
/** A number of steps along a list, or all the way to its end. */
export type Distance = number | "last";

const MAIN_MEMBERS: Partial<Record<ObjectKind, MemberKind>> = {
  root: "dBase",
  dBase: "table",
  table: "entry",
};

function moved(order: IdList, id: number, distance: Distance, sign: 1 | -1): number {
  if (distance === "last") return sign > 0 ? order.last : order.first;
  return order.step(id, sign * distance);
}

/** The first or last member of one of the lists of `owner`; undefined if the list is empty. */
export function endOf(
  database: Database,
  owner: number,
  kind: MemberKind,
  end: ListEnd,
): ObjectReference | undefined {
  const id = database.list(owner, kind)[end];
  return id === NO_ID ? undefined : memberOf(owner, kind, id);
}

/** The cell where an entry meets the variable with id `other`, or a variable meets that entry. */
function cellWhereCrossing({ kind, holder, id }: ObjectReference, other: number): ObjectReference {
  return kind === "entry" ? cellReference(holder, other, id) : cellReference(holder, id, other);
}

const across = (database: Database, { kind, holder }: ObjectReference): IdList =>
  database.list(holder, kind === "entry" ? "variable" : "entry");

/** The cells of an entry (row) or of a variable (column). */
export function cellsAlong(database: Database, line: ObjectReference): ObjectReference[] {
  return Array.from(across(database, line).ids(), (other) => cellWhereCrossing(line, other));
}

/**
 * The first or last dBase of the root, table of a dBase, entry of a table, or cell of an entry or
 * variable.
 */
export function endChild(
  database: Database,
  reference: ObjectReference,
  end: ListEnd,
): ObjectReference | undefined {
  const kind = MAIN_MEMBERS[reference.kind];
  if (kind) return endOf(database, reference.id, kind, end);
  const other = across(database, reference)[end];
  return other === NO_ID ? undefined : cellWhereCrossing(reference, other);
}

/** The list that an object is a member of; undefined for the root, and for a table that is in no dBase. */
function listAround(
  database: Database,
  reference: ObjectReference,
): { owner: number; kind: MemberKind; order: IdList } | undefined {
  const { kind } = reference;
  const owner = database.ownerOf(reference);
  if (kind === "cell")
    throw new UserError("a cell has four neighbours", "use gdbEast, gdbWest, gdbNorth or gdbSouth");
  return kind === "root" || owner === undefined
    ? undefined
    : { owner, kind, order: database.list(owner, kind) };
}

export function sibling(
  database: Database,
  reference: ObjectReference,
  distance: Distance,
  sign: 1 | -1,
): ObjectReference | undefined {
  const list = listAround(database, reference);
  if (!list) return distance === "last" || distance === 0 ? reference : undefined;
  const id = moved(list.order, reference.id, distance, sign);
  return id === NO_ID ? undefined : memberOf(list.owner, list.kind, id);
}

export const DIRECTIONS = {
  east: { along: "variable", sign: 1 },
  west: { along: "variable", sign: -1 },
  north: { along: "entry", sign: -1 },
  south: { along: "entry", sign: 1 },
} as const;

export function neighbour(
  database: Database,
  cell: ObjectReference,
  direction: keyof typeof DIRECTIONS,
  distance: Distance,
): ObjectReference | undefined {
  const { along, sign } = DIRECTIONS[direction];
  const { holder, id: row } = cell;
  const variable = database.variable(cell).id;
  const id = moved(
    database.list(holder, along),
    along === "entry" ? row : variable,
    distance,
    sign,
  );
  if (id === NO_ID) return undefined;
  return along === "entry" ? cellReference(holder, variable, id) : cellReference(holder, id, row);
}

/** Two members of one list change places. Two cells exchange their values. */
export function swap(database: Database, one: ObjectReference, other: ObjectReference): void {
  if (one.kind !== other.kind)
    throw new UserError(
      `${withArticle(one.kind)} cannot change places with ${withArticle(other.kind)}`,
    );
  if (one.kind === "cell") {
    const values = [database.cell(other), database.cell(one)];
    return [one, other].forEach((cell, at) =>
      database.put(
        cell.holder,
        withValue(database.sheet(cell.holder), database.variable(cell).id, cell.id, values[at]),
      ),
    );
  }
  const list = listAround(database, one);
  if (!list || list.owner !== database.ownerOf(other))
    throw new UserError("only two objects of the same parent can change places");
  database.putList(list.owner, list.kind, list.order.swap(one.id, other.id));
}

/** Reverses what the root, a dBase or a table holds, or else the list that the object is in. Returns the new first. */
export function reverse(
  database: Database,
  { kind, holder }: ObjectReference,
): ObjectReference | undefined {
  const members = MAIN_MEMBERS[kind] ?? (kind as MemberKind);
  database.putList(holder, members, database.list(holder, members).reversed());
  return endOf(database, holder, members, "first");
}

/**
 * The objects of this name below the root, a dBase or a table, breadth first. Among dBases or
 * tables, those made since gdbInit come first.
 */
export function* objectsNamed(
  database: Database,
  parent: ObjectReference,
  name: string,
): Generator<ObjectReference> {
  let level = [parent];
  while (level.length > 0 && level[0].kind !== "table") {
    level = level.flatMap(({ kind, id }) =>
      database.members(id, kind === "root" ? "dBase" : "table"),
    );
    const matches = level.filter(({ kind, id }) => {
      const own = database.object(id).name;
      return own === name || (kind === "table" && `${own}.tab` === name);
    });
    yield* matches.filter(({ id }) => database.isSinceInit(id));
    yield* matches.filter(({ id }) => !database.isSinceInit(id));
  }
  for (const { id } of level) {
    const variable = database.sheet(id).schema.find(name);
    if (variable) yield memberOf(id, "variable", variable.id);
  }
}
