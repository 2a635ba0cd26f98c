import { ROOT_ID, type Container } from "../../gdb/hierarchy.js";
import { noteTexts, type Sheet } from "../../gdb/sheet.js";
import { FileVersion } from "../files/disk.js";
import { LoadedSpectrum } from "../loaded-spectrum.js";
import type { Session } from "../session.js";
import type { State } from "../state.js";
import type { Packer } from "./graph.js";
import type { NamedTable, StoredState } from "./stored-state.js";
import { TABLE_PACKER } from "./tables.js";

/** `packFile` gives what is stored for a spectrum's file: see schema/files.ts. */
export function statePackers(packFile: (version: FileVersion) => object): Packer[] {
  return [
    TABLE_PACKER,
    {
      kind: "spectrum",
      pack: (value) => (value instanceof LoadedSpectrum ? value.origin : undefined),
    },
    {
      kind: "file",
      pack: (value) => (value instanceof FileVersion ? packFile(value) : undefined),
    },
  ];
}

/** A state with its dBases as plain lists of tables. `state` is the session's present state, or an earlier one. */
export function storedState(
  { handles }: Session,
  { gdb: { objects }, ...state }: State,
  variables: readonly NamedTable[],
): StoredState {
  const members = (id: number): number[] => [...(objects.get(id) as Container).members.ids()];
  const dBases = members(ROOT_ID).map((dBase) => {
    const { name, notes } = objects.get(dBase) as Container;
    const tables = members(dBase).map((id) => {
      const sheet = objects.get(id) as Sheet;
      return { name: sheet.name, table: handles.tableFor(id, sheet) };
    });
    return { name, notes: noteTexts(notes), tables };
  });
  return { ...state, dBases, variables };
}
