import { UserError } from "../base/errors.js";
import { withValue } from "./cell-values.js";
import type { Database } from "./database.js";
import {
  cellReference,
  memberOf,
  withArticle,
  type Kind,
  type MemberKind,
  type Reference,
} from "./hierarchy.js";
import { NONE, type Order } from "./order.js";

export type End = "first" | "last";
/** A number of places, or all the way. */
export type Distance = number | "last";

const MAIN_MEMBERS: Partial<Record<Kind, MemberKind>> = {
  root: "dBase",
  dBase: "table",
  table: "entry",
};

function moved(order: Order, id: number, distance: Distance, sign: 1 | -1): number {
  if (distance === "last") return sign > 0 ? order.last : order.first;
  return order.step(id, sign * distance);
}

export function endOf(
  database: Database,
  owner: number,
  kind: MemberKind,
  end: End,
): Reference | undefined {
  const id = database.list(owner, kind)[end];
  return id === NONE ? undefined : memberOf(owner, kind, id);
}

/** Where an entry or a variable crosses one of the other kind. */
function crossing({ kind, holder, id }: Reference, other: number): Reference {
  return kind === "entry" ? cellReference(holder, other, id) : cellReference(holder, id, other);
}

const across = (database: Database, { kind, holder }: Reference): Order =>
  database.list(holder, kind === "entry" ? "variable" : "entry");

export function cellsAlong(database: Database, line: Reference): Reference[] {
  return Array.from(across(database, line).ids(), (other) => crossing(line, other));
}

/** A dBase of the root, a table of a dBase, an entry of a table, or a cell of an entry or variable. */
export function outermost(
  database: Database,
  reference: Reference,
  end: End,
): Reference | undefined {
  const kind = MAIN_MEMBERS[reference.kind];
  if (kind) return endOf(database, reference.id, kind, end);
  const other = across(database, reference)[end];
  return other === NONE ? undefined : crossing(reference, other);
}

/** The list that an object is in. The root, and a table that is in no dBase, are alone. */
function listAround(
  database: Database,
  reference: Reference,
): { owner: number; kind: MemberKind; order: Order } | undefined {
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
  reference: Reference,
  distance: Distance,
  sign: 1 | -1,
): Reference | undefined {
  const list = listAround(database, reference);
  if (!list) return distance === "last" || distance === 0 ? reference : undefined;
  const id = moved(list.order, reference.id, distance, sign);
  return id === NONE ? undefined : memberOf(list.owner, list.kind, id);
}

export const DIRECTIONS = {
  east: { along: "variable", sign: 1 },
  west: { along: "variable", sign: -1 },
  north: { along: "entry", sign: -1 },
  south: { along: "entry", sign: 1 },
} as const;

export function neighbour(
  database: Database,
  cell: Reference,
  direction: keyof typeof DIRECTIONS,
  distance: Distance,
): Reference | undefined {
  const { along, sign } = DIRECTIONS[direction];
  const { holder, id: row } = cell;
  const variable = database.variable(cell).id;
  const id = moved(
    database.list(holder, along),
    along === "entry" ? row : variable,
    distance,
    sign,
  );
  if (id === NONE) return undefined;
  return along === "entry" ? cellReference(holder, variable, id) : cellReference(holder, id, row);
}

/** Two members of one list change places. Two cells exchange their values. */
export function swap(database: Database, one: Reference, other: Reference): void {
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
export function reverse(database: Database, { kind, holder }: Reference): Reference | undefined {
  const members = MAIN_MEMBERS[kind] ?? (kind as MemberKind);
  database.putList(holder, members, database.list(holder, members).reversed());
  return endOf(database, holder, members, "first");
}

/** The objects of this name below the root, a dBase or a table: the nearest first, then those since gdbInit. */
export function* named(database: Database, parent: Reference, name: string): Generator<Reference> {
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
