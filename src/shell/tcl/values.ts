import type { Handles } from "../../gdb/handles.js";
import { Table } from "../../gdb/table.js";
import { isList, isNumberArray, Opaque, type Value } from "../../session/value.js";
import { formatList, parseList } from "./list.js";

/** A value keeps its own form until Tcl needs it as text: a table is then its handle, a record a key-value list. */
export function toTclText(value: Value, handles: Handles): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "string") return value;
  if (typeof value !== "object") return String(Number(value)).replace("Infinity", "Inf");
  if (value instanceof Table) return String(handles.handleOf(value));
  if (value instanceof Opaque) return value.description;
  return formatList(toTclList(value, handles).map((element) => toTclText(element, handles)));
}

export function toTclList(value: Value, handles: Handles): readonly Value[] {
  if (isList(value)) return value;
  if (isNumberArray(value)) return [...value];
  if (
    typeof value !== "object" ||
    value === null ||
    value instanceof Table ||
    value instanceof Opaque
  )
    return parseList(toTclText(value, handles));
  return Object.entries(value).flat();
}
