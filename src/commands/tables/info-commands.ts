import { UserError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { quoted } from "../../base/text.js";
import { withFormat } from "../../gdb/cell-values.js";
import {
  memberOf,
  withArticle,
  type ObjectKind,
  type MemberKind,
  type ObjectReference,
} from "../../gdb/hierarchy.js";
import { cellsAlong, endOf, neighbour, endChild, sibling } from "../../gdb/navigation.js";
import { notationFor } from "../../gdb/notation.js";
import { columnOfVariable } from "../../gdb/sheet.js";
import type { Session } from "../../session/session.js";
import type { Value } from "../../session/value.js";
import { optional, required, type Command, type Shell } from "../command.js";
import * as is from "../types.js";
import { cellValue, fillCells } from "./cell-commands.js";
import { gdbCommand } from "./gdb-command.js";
import { FORMAT_CODE } from "./object-commands.js";
import { cellValues, handle, listedTexts, oneCell, booleanResult, nameOrNames } from "./params.js";

/** The parameters that gdbGetInfo gives of one object, each computed lazily. */
type ObjectParameters = Record<string, () => Value>;

function parametersOf(object: ObjectReference, session: Session, shell: Shell): ObjectParameters {
  const { gdb, handles } = session;
  const { kind, holder, id } = object;
  const handleOf = (other: ObjectReference | undefined): number =>
    other ? handles.handleFor(other) : 0;
  const ends = (key: string, members: MemberKind): ObjectParameters => ({
    [key]: () => handleOf(endOf(gdb, holder, members, "first")),
    [`${key}N`]: () => handleOf(endOf(gdb, holder, members, "last")),
  });
  const all = (members: MemberKind) => () => gdb.members(holder, members).map(handleOf);
  const size = (members: MemberKind) => () => gdb.list(holder, members).length;
  const name = (): string => gdb.object(holder).name;
  const inList: ObjectParameters = {
    next: () => handleOf(sibling(gdb, object, 1, 1)),
    prev: () => handleOf(sibling(gdb, object, 1, -1)),
    parent() {
      const owner = gdb.ownerOf(object);
      return owner === undefined
        ? 0
        : handleOf({ kind: gdb.object(owner).kind, holder: owner, id: owner });
    },
  };
  const cells: ObjectParameters = {
    cell: () => handleOf(endChild(gdb, object, "first")),
    cellN: () => handleOf(endChild(gdb, object, "last")),
    cells: () => cellsAlong(gdb, object).map(handleOf),
    values: () => cellsAlong(gdb, object).map((cell) => cellValue(cell, session, shell)),
  };
  const byKind: Record<ObjectKind, () => ObjectParameters> = {
    root: () => ({ ...ends("dBase", "dBase"), dBases: all("dBase") }),
    dBase: () => ({
      name,
      ...inList,
      ...ends("table", "table"),
      tabCount: size("table"),
      ...ends("text", "text"),
      tables: all("table"),
    }),
    table: () => ({
      name,
      varCount: size("variable"),
      entryCount: size("entry"),
      ...ends("var", "variable"),
      ...ends("entry", "entry"),
      ...inList,
      ...ends("text", "text"),
      vars: all("variable"),
      varNames: () => gdb.sheet(holder).schema.variables.map((variable) => variable.name),
      entries: all("entry"),
    }),
    variable: () => {
      const variable = gdb.variable(object);
      return {
        name: () => variable.name,
        varFmt: () =>
          variable.format ?? notationFor(columnOfVariable(gdb.sheet(holder), variable)).format,
        varType: () => variable.type,
        ...inList,
        ...cells,
      };
    },
    entry: () => ({ ...inList, ...cells }),
    text: () => ({ ...inList, value: () => gdb.object(holder).notes.texts.get(id) }),
    cell: () => ({
      north: () => handleOf(neighbour(gdb, object, "north", 1)),
      south: () => handleOf(neighbour(gdb, object, "south", 1)),
      east: () => handleOf(neighbour(gdb, object, "east", 1)),
      west: () => handleOf(neighbour(gdb, object, "west", 1)),
      value: () => cellValue(object, session, shell),
      empty: () => booleanResult(gdb.cell(object) === null, shell),
      var: () => handleOf(memberOf(holder, "variable", gdb.variable(object).id)),
      entry: () => handleOf(memberOf(holder, "entry", id)),
    }),
  };
  return { type: () => kind, handle: () => handleOf(object), ...byKind[kind]() };
}

const gdbGetInfo = gdbCommand({
  name: "gdbGetInfo",
  summary: "Return the parameters of an object",
  details:
    "One parameter gives its value, several a list, and none all names with their values. A handle is 0 where there is no such object.",
  params: {
    object: required(handle, "the object, or . for the root"),
    parms: optional(is.many(nameOrNames), "the parameters, such as name, entryCount or varNames"),
    array: optional({ ...is.text, placeholder: "VARIABLE" }, "an array to put them in, by name"),
  },
  returns: "any",
  example: "gdbGetInfo [pa] -parms {entryCount varNames}",
  run({ object, parms, array }, session, shell) {
    const reference = session.handles.resolve(object);
    const info = parametersOf(reference, session, shell);
    const known = Object.keys(info);
    const names = parms?.flatMap((word) => listedTexts(word, shell)) ?? known;
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined) {
      const hint = didYouMean(unknown, known) ?? `it has ${known.join(" ")}`;
      throw new UserError(
        `${withArticle(reference.kind)} has no parameter ${quoted(unknown)}`,
        hint,
      );
    }
    const values = names.map((name) => info[name]());
    const byName = Object.fromEntries(names.map((name, at) => [name, values[at]]));
    if (array !== undefined) shell.tcl.setVariable(array, byName);
    return !parms ? byName : values.length === 1 ? values[0] : values;
  },
});

const gdbSetInfo = gdbCommand({
  name: "gdbSetInfo",
  summary: "Rename an object, or set a variable's format or the value of a cell or text",
  details: "A format that is set here rounds what is written, even if more digits were read.",
  params: {
    object: required(handle, "the object"),
    name: optional({ ...is.text, placeholder: "NAME" }, "for a dBase, table or variable"),
    varFmt: optional(FORMAT_CODE, "for a variable: a printf code such as %8.3f"),
    value: optional(
      { ...cellValues, placeholder: "VALUE", words: undefined },
      "for a cell or text",
    ),
  },
  returns: "boolean",
  example: "gdbSetInfo [gdbFind [pa] w2] -varFmt %8.3f",
  run({ object, name, varFmt, value }, session, shell) {
    const { gdb, handles } = session;
    if ((name ?? varFmt ?? value) === undefined)
      throw new UserError("there is nothing to set", "give -name, -varFmt or -value");
    if (name !== undefined) {
      const named = handles.resolve(object, "dBase", "table", "variable");
      if (named.kind === "variable")
        gdb.putVariable(named.holder, { ...gdb.variable(named), name });
      else gdb.put(named.id, { ...gdb.object(named.id), name });
    }
    if (varFmt !== undefined) {
      const variable = handles.resolve(object, "variable");
      gdb.put(
        variable.holder,
        withFormat(gdb.sheet(variable.holder), gdb.variable(variable), varFmt),
      );
    }
    if (value !== undefined) {
      const valued = handles.resolve(object, "cell", "text");
      if (valued.kind === "cell") fillCells([valued], value, session, shell);
      else gdb.putText(valued.holder, String(oneCell(value, shell)), valued.id);
    }
    return booleanResult(true, shell);
  },
});

export const infoCommands: readonly Command[] = [gdbGetInfo, gdbSetInfo];
