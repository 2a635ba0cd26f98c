// Navigation through the gdb hierarchy by handle: first, last, next, neighbouring cells and search.
import type { ObjectReference } from "../../gdb/hierarchy.js";
import {
  DIRECTIONS,
  endChild,
  neighbour,
  objectsNamed,
  reverse,
  sibling,
  swap,
  type Distance,
  type ListEnd,
} from "../../gdb/navigation.js";
import { required, withDefault, type Command } from "../command.js";
import * as is from "../types.js";
import { gdbCommand } from "./gdb-command.js";
import { objectResult, handle, handleList, mapItems, booleanResult } from "./params.js";

const wholeNumber = is.integer();
const DISTANCE = withDefault<Distance>(
  {
    placeholder: "N|last",
    expectation: "a whole number, or last",
    typeScript: 'number | "last"',
    convert: (value, handles) => (value === "last" ? value : wholeNumber.convert(value, handles)),
  },
  1,
  "how many places; last goes to the end",
);

const endCommand = (name: string, end: ListEnd): Command =>
  gdbCommand({
    name,
    summary: `Return the ${end} dBase of the root, table of a dBase, or entry of a table`,
    details: `Of an entry or a variable it is the ${end} cell. If there is none it is 0.`,
    params: { object: required(handle, "the object, or . for the root") },
    returns: "any",
    example: `${name} [pa]`,
    run({ object }, session) {
      const reference = session.handles.resolve(
        object,
        "root",
        "dBase",
        "table",
        "entry",
        "variable",
      );
      return objectResult(endChild(session.gdb, reference, end), session);
    },
  });

const siblingCommand = (name: string, which: string, sign: 1 | -1): Command =>
  gdbCommand({
    name,
    summary: `Return the ${which} entry, variable, text, table or dBase`,
    details: "Past the end it is 0.",
    params: { objects: required(handleList, "where to start"), n: DISTANCE },
    returns: "any",
    example: `${name} [${sign > 0 ? "gdbFirst" : "gdbLast"} [pa]] 2`,
    run: ({ objects, n }, session) =>
      mapItems(objects, (object) =>
        object === 0
          ? 0
          : objectResult(sibling(session.gdb, session.handles.resolve(object), n, sign), session),
      ),
  });

function neighbourCommand(name: string, direction: keyof typeof DIRECTIONS): Command {
  const { along, sign } = DIRECTIONS[direction];
  return gdbCommand({
    name,
    summary: `Return the cell of the ${sign > 0 ? "next" : "previous"} ${along}`,
    details: "Past the edge it is 0.",
    params: {
      cells: required({ ...handleList, placeholder: "CELLS" }, "where to start"),
      n: DISTANCE,
    },
    returns: "any",
    example: `${name} [gdbFirst [gdbFirst [pa]]] last`,
    run: ({ cells, n }, session) =>
      mapItems(cells, (cell) =>
        cell === 0
          ? 0
          : objectResult(
              neighbour(session.gdb, session.handles.resolve(cell, "cell"), direction, n),
              session,
            ),
      ),
  });
}

const gdbFind = gdbCommand({
  name: "gdbFind",
  aliases: ["gdbFindByName"],
  summary: "Find a dBase, table or variable by its name",
  details:
    "The parent's own members are searched first, then theirs. If there is none the result is 0.",
  params: {
    parent: required(handle, "where to look; . is the root"),
    name: required({ ...is.text, placeholder: "NAME" }, "the name, in its exact letter case"),
    all: withDefault(is.boolean, false, "return a list of all that have the name"),
  },
  returns: "any",
  example: "gdbFind [pa] Height",
  run({ parent, name, all }, session) {
    const found = objectsNamed(
      session.gdb,
      session.handles.resolve(parent, "root", "dBase", "table"),
      name,
    );
    if (all) return Array.from(found, (reference) => objectResult(reference, session));
    return objectResult(found.next().value as ObjectReference | undefined, session);
  },
});

const gdbSwap = gdbCommand({
  name: "gdbSwap",
  summary: "Let two entries, variables, texts, tables or dBases change places",
  details: "They must have the same parent. Two cells exchange their values.",
  params: { one: required(handle, "an object"), other: required(handle, "another of its kind") },
  returns: "boolean",
  example: "set t [pa]\ngdbSwap [gdbFirst $t] [gdbLast $t]",
  run({ one, other }, { gdb, handles }, shell) {
    swap(gdb, handles.resolve(one), handles.resolve(other));
    return booleanResult(true, shell);
  },
});

const gdbReverse = gdbCommand({
  name: "gdbReverse",
  summary: "Reverse a list, and return what is now first",
  details:
    "The list is what the root, a dBase or a table holds, or else the one that an entry, variable or text is in.",
  params: { object: required(handle, "the list's holder, or one of its members") },
  returns: "any",
  example: "gdbReverse [pa]",
  run({ object }, session) {
    const reference = session.handles.resolve(
      object,
      "root",
      "dBase",
      "table",
      "entry",
      "variable",
      "text",
    );
    return objectResult(reverse(session.gdb, reference), session);
  },
});

export const walkingCommands: readonly Command[] = [
  gdbFind,
  endCommand("gdbFirst", "first"),
  endCommand("gdbLast", "last"),
  siblingCommand("gdbNext", "next", 1),
  siblingCommand("gdbPrev", "previous", -1),
  neighbourCommand("gdbEast", "east"),
  neighbourCommand("gdbWest", "west"),
  neighbourCommand("gdbNorth", "north"),
  neighbourCommand("gdbSouth", "south"),
  gdbSwap,
  gdbReverse,
];
